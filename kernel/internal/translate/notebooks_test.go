package translate

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Correct work gets no note, and the notebooks that we ship are the test of that.
func TestTheShippedNotebooksGetNoNote(t *testing.T) {
	top, _ := filepath.Glob("../../../notebooks/*.ipynb")
	below, _ := filepath.Glob("../../../notebooks/*/*.ipynb")
	if len(top) == 0 || len(below) == 0 {
		t.Fatal("there are no notebooks")
	}
	for _, path := range append(top, below...) {
		var file struct {
			Cells []struct {
				Type     string `json:"cell_type"`
				Source   []string
				Metadata struct{ Tags []string }
			}
		}
		data, err := os.ReadFile(path)
		if err != nil || json.Unmarshal(data, &file) != nil {
			t.Fatal(path, err)
		}
		n := &notebook{state: &State{}}
		for _, cell := range file.Cells {
			code := strings.Join(cell.Source, "")
			if cell.Type != "code" || slices.Contains(cell.Metadata.Tags, "raises-exception") || IsScript(code) {
				continue
			}
			if program, source, err := n.translate(code); err != nil {
				t.Errorf("%s\n%s\n%v", path, code, shown(err, source))
			} else if len(program.Notes) > 0 {
				t.Errorf("%s\n%s\n%s", path, code, program.Notes)
			}
		}
	}
}
