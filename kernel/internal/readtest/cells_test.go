//go:build e2e

// Package readtest tests reading files in the cells of the installed kernel.
package readtest

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/xuri/excelize/v2"

	"tropicalnb/kernel/internal/notebook"
	"tropicalnb/tropical"
)

func writeFiles(t *testing.T, folder string) {
	book := excelize.NewFile()
	_, errSheet := book.NewSheet("Other")
	var packed bytes.Buffer
	w := tropical.Must(xz.NewWriter(&packed))
	_, errPack := w.Write([]byte("digraph { a [player=0, priority=2]; a -> a }"))
	err := errors.Join(errSheet, errPack, w.Close(),
		book.SetSheetRow("Sheet1", "A1", &[]any{41.5, "eps"}), book.SetCellValue("Other", "A1", 77),
		book.SaveAs(filepath.Join(folder, "a.xlsx")),
		os.WriteFile(filepath.Join(folder, "g.dot.xz"), packed.Bytes(), 0o600))
	if err != nil {
		t.Fatal(err)
	}
}

func TestHeavyFormatsAndNotesInCells(t *testing.T) {
	const doubtful = "var a = tropical.MustMatrix(`[1,5 2,5]`)"
	cells := []struct {
		source, want string
		notes        int
	}{
		{`tropical.ReadMatrixFile("a.xlsx")`, "41.5", 1},
		{"%%\nfmt.Println(tropical.ReadMatrixFile(\"a.xlsx\", tropical.Sheet(2)))", "77 <nil>", 0},
		{"%%\nfmt.Println(games.Read(tropical.Must(os.Open(\"g.dot.xz\"))))", "parity game (vertices: 1) <nil>", 0},
		{"%%\n_, err := games.Parse(`digraph { -> }`)\nbad, _ := errors.AsType[*tropical.SyntaxError](err)\n" +
			"fmt.Println(`column`, bad.Column)", "column 11", 0},
		{"[1,2; 3,4] ⊗ [[2, 1], [3, -inf]]", "7", 0},
		{"[1,5 2,5; 3,5 4,75]", "75", 1},
		{"minimize eps\neps >= 3", "nfeasible", 1},
		{doubtful, "", 1},
		{"%%\nfmt.Println(a.Size())", "1 4", 0},
		{"%%\nkernel.Show(a)", "5", 0},
		{"a ⊕ a", "5", 0},
		{doubtful + "\n%%\nkernel.Show(a.Scale(tropical.Int(90)))", "95", 1},
	}
	var sources []string
	for _, c := range cells {
		sources = append(sources, c.source)
	}
	folder := t.TempDir()
	path := filepath.Join(folder, "read.ipynb")
	writeFiles(t, folder)
	tropical.Must(0, notebook.WriteFile(path, tropical.Must(notebook.New(sources...)).Content))
	out, err := exec.Command("tropical", "run", "--timeout=10m", path).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for k, cell := range tropical.Must(notebook.Open(path)).Cells {
		text, c := cell.PlainText(), cells[k]
		if !strings.Contains(text, c.want) || strings.Count(text, "note: ") != c.notes ||
			c.notes > 0 && !strings.HasPrefix(text, "note: ") {
			t.Errorf("%s\ngave\n%s\nwant %d notes and then %q", c.source, text, c.notes, c.want)
		}
	}
}

func TestTheInstalledCommandLacksNothing(t *testing.T) {
	folder := t.TempDir()
	writeFiles(t, folder)
	for line, want := range map[string]string{
		"tropical game --json g.dot.xz":                                     `{"won_by_even":[0],"strategy":[0]}`,
		"tropical game --json - < g.dot.xz":                                 `{"won_by_even":[0],"strategy":[0]}`,
		"tropical solve sense=min cost=a.xlsx A='0 -inf' C='-inf -inf' d=1": "42.5",
		"tropical --help":                                                   "doctor",
		"tropical help run":                                                 "--check",
		"tropical __complete note":                                          "notebook",
		"tropical note || true":                                             "Did you mean this?\n\tnotebook",
	} {
		cmd := exec.Command("sh", "-c", line)
		cmd.Dir = folder
		out, err := cmd.CombinedOutput()
		if err != nil || !strings.Contains(string(out), want) {
			t.Errorf("%s printed no %q (%v):\n%s", line, want, err, out)
		}
	}
}
