package notebook

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/publish"
)

// oneCell is a notebook with one code cell, whose tags and outputs are given in JSON.
func oneCell(t *testing.T, tags, outputs string) *Notebook {
	t.Helper()
	nb, err := Parse(fmt.Appendf(nil, `{"nbformat": 4, "cells": [{"cell_type": "code", "source": ["%%%%\n", "show()"],
		"metadata": {"tags": [%s]}, "outputs": [%s]}]}`, tags, outputs))
	check(t, err)
	return nb
}

func printed(text string) string {
	return fmt.Sprintf(`{"output_type": "stream", "name": "stdout", "text": %q}`, text)
}

func shown(html, text string) string {
	return fmt.Sprintf(`{"output_type": "display_data", "data": {"text/html": %q, "text/plain": %q}}`, html, text)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

func TestCompare(t *testing.T) {
	long, note := strings.Repeat("a", 5000), shown(`<div role="note">Advice.</div>`, "Advice.")
	warned := func(text string) string { return strings.Replace(printed(text), "stdout", "stderr", 1) }
	cut := shown(`<div role="note">`, publish.CutNote+", after 2 lines.")
	for _, test := range []struct{ name, tags, saved, fresh, want string }{
		{"a stream cut elsewhere", "", printed("ab") + "," + printed("c\n"), printed("abc\n"), ""},
		{"print and display swapped", "", printed("a") + "," + shown("b", "b"), shown("b", "b") + "," + printed("a"),
			""},
		{"timing", `"timing"`, printed("1 s"), printed("2 s"), ""},
		{"a line", "", printed("a\nb\nc\nd\n"), printed("a\nb\nX\nd\n"),
			"cell 1 (show()): the output differs (stdout; - saved, + now)\n      b\n    - c\n    + X"},
		{"plain text before HTML", "", shown("<b>1</b>", "1"), shown("<b>2</b>", "2"),
			"(text/plain; - saved, + now)\n    - 1\n    + 2"},
		{"HTML alone", "", shown(long+"1"+long, "x"), shown(long+"2"+long, "x"), "aa2aa"},
		{"displays swapped", "", shown("a", "a") + "," + shown("b", "b"), shown("b", "b") + "," + shown("a", "a"),
			"- a\n    - b\n    + b"},
		{"skipped", `"skip-execution"`, printed("1"), "", ""},
		{"a new note", "", "", note, ""},
		{"a note of release 0.2.0", "", warned("Old advice.\nown\n"), note + "," + warned("own\n"), ""},
		{"a warning that is gone", "", warned("Old advice.\nown\n"), note, "- own"},
		{"a warning that is gone, beside a note", "", note + "," + warned("own\n"), note, "- own"},
		{"text that is now cut", "", printed("a\nb\nc\nd\n"), printed("a\nb\n") + "," + cut + "," + printed("d\n"), ""},
		{"a change before the cut", "", printed("a\nX\nc\nd\n"), printed("a\nb\n") + "," + cut, "- X"},
		{"never run", "", "", printed("5\n"), "+ 5"},
		{"no longer printed", "", printed(strings.Repeat("5\n", 20)), "", "- … and 8 more"},
	} {
		got := strings.Join(Compare(oneCell(t, test.tags, test.saved), oneCell(t, test.tags, test.fresh)), "\n")
		if (got == "") != (test.want == "") || !strings.Contains(got, test.want) || len(got) > 500 {
			t.Errorf("%s: got\n%s\nwant a short text with\n%s", test.name, got, test.want)
		}
	}
}

func TestResult(t *testing.T) {
	withResult := oneCell(t, `"result"`, shown("<p>", "All agree.\nResult: 5 at (2, 2)\n"))
	if got, err := withResult.Result(); got != "5 at (2, 2)" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := oneCell(t, "", printed("Result: 5")).Result(); err == nil {
		t.Errorf("took %q from a cell with no tag", got)
	}
}

func TestParseNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "not a notebook",
		"{\n\"cells\": [\n<<<<<<< ": "line 3",
		`{"nbformat": 3}`:           `"nbformat": 4`,
		`{"cells": 7}`:              "cells",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
}

func TestOpenAllFindsEachNotebookOnce(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"b.ipynb", "sub/a.ipynb", ".ipynb_checkpoints/b.ipynb", "notes.txt"} {
		check(t, WriteFile(filepath.Join(dir, name), oneCell(t, "", "").Content))
	}
	files, err := OpenAll(filepath.Join(dir, "sub/a.ipynb"), dir)
	check(t, err)
	if len(files) != 2 || filepath.Base(files[0].Path) != "a.ipynb" || files[1].Path != filepath.Join(dir, "b.ipynb") {
		t.Errorf("got %v", files)
	}
	if _, err := OpenAll(t.TempDir()); err == nil {
		t.Error("an empty folder passed")
	}
}

func TestSave(t *testing.T) {
	dir := t.TempDir()
	target, name := filepath.Join(dir, "real.ipynb"), filepath.Join(dir, "link.ipynb")
	old, fresh := oneCell(t, "", ""), oneCell(t, "", printed("5"))
	check(t, os.WriteFile(target, old.Content, 0o600))
	check(t, os.Symlink(target, name))
	file, err := Open(name)
	check(t, err)

	check(t, file.Save(fresh))
	info, err := os.Stat(target)
	check(t, err)
	if content(t, target) != string(fresh.Content) || info.Mode() != 0o600 {
		t.Errorf("the link's target has mode %v and content %s", info.Mode(), content(t, target))
	}
	if err := file.Save(old); err == nil || content(t, target) != string(fresh.Content) {
		t.Errorf("overwrote a file that changed after it was read (error %v)", err)
	}

	check(t, os.Chmod(target, 0o400))
	file, err = Open(name)
	check(t, err)
	if err := file.Save(old); err == nil || content(t, target) != string(fresh.Content) {
		t.Errorf("overwrote a read-only file (error %v)", err)
	}
}

func TestCopyNeverReplacesEdits(t *testing.T) {
	originals, folder := t.TempDir(), t.TempDir()
	put := func(dir, text string, names ...string) {
		for _, name := range names {
			check(t, WriteFile(filepath.Join(dir, name), []byte(text)))
		}
	}
	expect := func(written, outdated []string) {
		t.Helper()
		got, err := Copy(originals, folder)
		check(t, err)
		if !slices.Equal(got.Written, written) || !slices.Equal(got.Outdated, outdated) {
			t.Errorf("wrote %v and kept %v, want %v and %v", got.Written, got.Outdated, written, outdated)
		}
	}
	put(originals, "first", "a/edited.ipynb", "deleted.ipynb", "plain.ipynb", "same-name.ipynb")
	put(folder, "mine", "same-name.ipynb")
	expect([]string{"a/edited.ipynb", "deleted.ipynb", "plain.ipynb"}, []string{"same-name.ipynb"})

	put(folder, "mine", "a/edited.ipynb")
	check(t, os.Remove(filepath.Join(folder, "deleted.ipynb")))
	expect([]string{"deleted.ipynb"}, []string{"same-name.ipynb"})

	put(originals, "second", "a/edited.ipynb", "plain.ipynb")
	expect([]string{"plain.ipynb"}, []string{"a/edited.ipynb", "same-name.ipynb"})

	put(folder, "damaged", recordName)
	expect(nil, []string{"a/edited.ipynb", "same-name.ipynb"})
	for name, want := range map[string]string{"a/edited.ipynb": "mine", "same-name.ipynb": "mine",
		"plain.ipynb": "second"} {
		if got := content(t, filepath.Join(folder, name)); got != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
}
