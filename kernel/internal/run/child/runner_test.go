package child

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/library/librarytest"
	"tropicalnb/kernel/internal/run/interpret/table"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newNotebook builds the interpreter from the checkout, and returns a notebook that has no compiler.
func newNotebook(t *testing.T) *core.Notebook {
	folder := t.TempDir()
	config := Config{Program: folder + "/interpreter", Types: folder + "/types", Temp: folder + "/tmp",
		Started: func(int) {}}
	must(t, os.CopyFS(config.Types, librarytest.Files(table.Standard...)))
	var err error
	config.Library, err = library.Open(os.DirFS(config.Types), nil)
	must(t, err)
	source, err := table.Source(t.Context(), config.Library)
	must(t, err)
	must(t, os.WriteFile(folder+"/main.go", source, 0o600))
	main, err := filepath.Abs("generated/main.go") // It must seem to lie here, to import internal packages.
	must(t, err)
	overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{main: folder + "/main.go"}})
	must(t, err)
	must(t, os.WriteFile(folder+"/overlay.json", overlay, 0o600))
	build := exec.CommandContext(t.Context(), "go", "build", "-overlay", folder+"/overlay.json", "-ldflags=-w",
		"-tags=tropicalcell", "-o", config.Program, main)
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	runner := New(config)
	t.Cleanup(runner.Close)
	return core.New(core.Config{Library: config.Library, Store: keep.Folder(folder + "/values"), Interpreter: runner})
}

// A page is a sink that holds the plain text of all outputs.
type page struct{ strings.Builder }

func (p *page) Print(_, text string)   { p.WriteString(text) }
func (p *page) Note(text string)       { fmt.Fprintln(p, text) }
func (p *page) Display(d core.Display) { fmt.Fprintln(p, d.Data["text/plain"]) }

func TestCellsWithoutACompiler(t *testing.T) {
	notebook := newNotebook(t)
	for _, compile := range []string{"", "never"} { // with the fast path, and without
		t.Setenv(core.CompileVariable, compile)
		for _, cell := range [][2]string{
			{"A = tropical.NewMatrix([][]int{{2, 1}, {3, 0}})\n(A ⊗ A).At(1, 0)", "5"},
			{"type Best[T any] struct{ of []T }\nbest = Best[tropical.Number]{}", ""},
			{"for _, a := range A.Terms(1) { best.of = append(best.of, a) }", ""},
			{"slices.MaxFunc(best.of, tropical.Number.Cmp)", "3"},
			{"type One struct{ p *int }\ntype Other One\nn = 7\n*Other(One{&n}).p", "7"},
			{"min(1, math.NaN())", "NaN"},
			{"list = []int{1}\nlist[n]", "The index 7 is out of range. Go counts from 0, so with length 1 the " +
				"last index is 0.\n\n  2 | list[n]\n          ^"},
			{"%capture a.txt\nn", "The command %capture cannot be used: " + library.ErrNeedsGo.Error()},
			{"%env WORD yes\n!echo $WORD\nos.Getenv(`WORD`)", "Set: WORD=\"yes\"\nyes\nyes"},
			{"%reset", "Removed all declared and kept names."},
		} {
			var got page
			result := notebook.Execute(t.Context(), core.Request{Code: cell[0], Sink: &got})
			if text := strings.TrimSpace(got.String() + strings.Join(result.Lines, "\n")); text != cell[1] {
				t.Errorf("%s=%s\n%s\ngot  %q\nwant %q", core.CompileVariable, compile, cell[0], text, cell[1])
			}
		}
	}
}
