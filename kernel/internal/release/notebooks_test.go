//go:build e2e

package release

import (
	"archive/zip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/tropical"
)

// TestTheNotebooksOfEachReleaseRun runs each notebook as the release saved it. In an archive,
// start-here.ipynb is whole, and the others keep only the text and the values of their outputs.
func TestTheNotebooksOfEachReleaseRun(t *testing.T) {
	for _, release := range releases(t) {
		archive, folder := tropical.Must(zip.OpenReader(release+"/notebooks.zip")), t.TempDir()
		check(t, os.CopyFS(folder, archive))
		check(t, archive.Close())
		version := filepath.Base(release)
		for _, saved := range tropical.Must(notebook.OpenAll(folder)) {
			t.Run(version+"/"+filepath.Base(saved.Path), func(t *testing.T) {
				t.Parallel()
				if version == "0.1.0" {
					runAndCompare(t, saved)
				} else {
					output(t, exec.Command("tropical", "run", "--check", "--timeout=10m", saved.Path))
				}
			})
		}
	}
}

// runAndCompare stands in for --check where the saved displays do not carry their values.
func runAndCompare(t *testing.T, saved *notebook.File) {
	output(t, exec.Command("tropical", "run", "--timeout=10m", saved.Path))
	fresh := tropical.Must(notebook.Open(saved.Path))
	if len(fresh.Cells) != len(saved.Cells) {
		t.Fatalf("%d cells became %d", len(saved.Cells), len(fresh.Cells))
	}
	for k, cell := range saved.Cells {
		compareCells(t, cell, fresh.Cells[k])
	}
}

// compareCells holds a cell to the text that it printed, and to the numbers that
// it displayed. The words and the layout of a display may change, and so may the
// way that it explains a proof.
func compareCells(t *testing.T, saved, fresh notebook.Cell) {
	t.Helper()
	was, now := resultOf(saved, proof), resultOf(fresh, versions)
	lost := slices.DeleteFunc(was.numbers, func(n string) bool { return slices.Contains(now.numbers, n) })
	if strings.Contains(string(saved.Source), "kernel.ChoosePivot") { // a widget, whose saved text is only a stand-in
		lost = nil
	}
	switch {
	case saved.Source != fresh.Source:
		t.Errorf("the cell\n%s\nbecame\n%s", saved.Source, fresh.Source)
	case saved.Tagged("timing"):
	case saved.Tagged("raises-exception"):
		if !now.failed {
			t.Errorf("the cell\n%s\nno longer fails", saved.Source)
		}
	case was.printed != now.printed, was.failed != now.failed, len(lost) > 0:
		t.Errorf("the cell\n%s\ngave\n%s\nand now gives\n%s\nwithout the numbers %v",
			saved.Source, saved.PlainText(), fresh.PlainText(), lost)
	}
}

type result struct {
	printed string
	numbers []string
	failed  bool
}

var (
	number   = regexp.MustCompile(`-?(?:\d+(?:[./]\d+)?|∞)`)
	versions = regexp.MustCompile(`tropicalnb \S+, GoNB \S+, go\S+`)
	proof    = regexp.MustCompile(`(?s)\nWhy\b.*`)
	plain    = strings.NewReplacer("−", "-", "inf", "∞")
)

// resultOf reads the outputs of a cell, without the versions and what else is to be ignored.
func resultOf(cell notebook.Cell, ignored *regexp.Regexp) (r result) {
	for _, out := range cell.Outputs {
		text := ignored.ReplaceAllString(versions.ReplaceAllString(out.PlainText(), ""), "")
		switch {
		case out.Type == "error" || out.Stream == "stderr":
			r.failed = true
		case out.Type == "stream":
			r.printed += text
		default:
			r.numbers = append(r.numbers, number.FindAllString(plain.Replace(text), -1)...)
		}
	}
	return r
}
