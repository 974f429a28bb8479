package plots_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

var update = flag.Bool("update", false, "write the files in testdata/ again")

// golden compares text with a file of testdata.
func golden(t *testing.T, name, text string) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if *update {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want := string(tropical.Must(os.ReadFile(path))); text != want {
		t.Errorf("%s has changed. If that is meant, run go test -update and read the difference. Now:\n%s", path, text)
	}
}

func TestLaTeXIsAsPinned(t *testing.T) {
	spec := tropical.Must(tropical.Generator{Rows: 7, Vars: len(awkwardNames), Terms: 5, Seed: 1}.Problem()).Spec()
	spec.Names = awkwardNames
	kinds := map[string][]any{
		"numbers": {tropical.MustNumber("-7/3"), tropical.NegInf, tropical.MustVector(0, "-inf", 1.5, "inf")},
		"matrices": {tropical.Matrix{}, tropical.MustMatrix("[0 -inf 7/3; -1.5 inf 2]"),
			tropical.MustMatrix(",a,x2\nParis,0,.\nNice,1,2"), tropical.MustMatrix("a,b\n0,.\n1,2")},
		"problems": {tropical.Must(tropical.NewProblem(spec)),
			tropical.Must(tropical.Generator{Rows: 2, Vars: 12}.Problem())},
		"runs": {runOf(latexProblems[2]), subst.Start(tropical.MustParse(latexProblems[1])).Next()},
	}
	for _, text := range latexProblems {
		p := tropical.MustParse(text)
		kinds["problems"] = append(kinds["problems"], p)
		kinds["solutions"] = append(kinds["solutions"], tropical.MustSolve(p))
	}
	for kind, values := range kinds {
		text := ""
		for _, n := range []plots.Notation{plots.Usual, plots.Paper} {
			for k, v := range values {
				text += fmt.Sprintf("%% value %d in notation %d\n%s\n", k+1, n, tropical.Must(plots.LaTeX(v, n)))
			}
		}
		golden(t, kind+".tex", text)
	}
}
