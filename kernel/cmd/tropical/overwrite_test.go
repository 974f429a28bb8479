package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

func TestAResultNeverReplacesItsInput(t *testing.T) {
	files := map[string]string{"p.txt": "min x # my notes\nx >= 3\n", "a.csv": "0\n", "p.html": "min x\n"}
	inFolderWith(t, files)
	err := errors.Join(os.Symlink("p.txt", "soft.txt"), os.Link("p.txt", "hard.txt"), os.Symlink(".", "here"))
	if err != nil {
		t.Fatal(err)
	}
	check := func(how string, got outcome) {
		t.Helper()
		if got.status != exitBadInput || !strings.Contains(got.err, "this input would be lost") {
			t.Errorf("%s: got %+v", how, got)
		}
		for name, want := range files {
			if text := tropical.Must(os.ReadFile(name)); string(text) != want {
				t.Fatalf("%s changed %s to %q", how, name, text)
			}
		}
	}
	for _, line := range []string{
		"solve p.txt -o p.txt", "trace p.txt -o ./p.txt", "convert p.txt -o here/p.txt", "report p.html -o p.html",
		"solve p.txt -o soft.txt", "solve soft.txt -o p.txt", "solve p.txt -o hard.txt",
		"convert --matrix a.csv -o a.csv", "convert sense=min cost=0 A=a.csv C=1 -o a.csv",
	} {
		check(line, call("", strings.Fields(line)...))
	}
	check("a pipe", call(files["p.txt"], "solve", "-", "-o", "p.txt"))
	file := tropical.Must(os.OpenFile("p.txt", os.O_RDWR|os.O_APPEND, 0))
	defer file.Close()
	check("standard input", callWith(t.Context(), file, "solve", "-", "-o", "soft.txt"))

	if got := call("max x; x <= 1", "solve", "-", "-o", "a.csv", "--to", "text"); got.status != exitAnswer {
		t.Errorf("a file that is no input was not replaced: %+v", got)
	}
}

func TestAResultIsNotAppendedToItsInput(t *testing.T) {
	inFolderWith(t, map[string]string{"p.txt": "min x\n"})
	file := tropical.Must(os.OpenFile("p.txt", os.O_WRONLY|os.O_APPEND, 0))
	defer file.Close()
	call("", "solve", "p.txt") // which resets the flags
	root.SetOut(file)
	err := root.ExecuteContext(t.Context())
	if text := tropical.Must(os.ReadFile("p.txt")); err == nil || string(text) != "min x\n" {
		t.Errorf("the file holds %q, and the error is %v", text, err)
	}
}

func TestAReadOnlyFileIsKept(t *testing.T) {
	inFolderWith(t, map[string]string{"kept.txt": "precious"})
	err := errors.Join(os.Chmod("kept.txt", 0o444), os.Symlink("kept.txt", "link.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"kept.txt", "link.txt"} {
		got, text := call("min x", "solve", "-", "-o", name), tropical.Must(os.ReadFile("kept.txt"))
		if got.status != exitBadInput || !strings.Contains(got.err, "read-only") || string(text) != "precious" {
			t.Errorf("%s: got %+v, and the file holds %q", name, got, text)
		}
	}
}
