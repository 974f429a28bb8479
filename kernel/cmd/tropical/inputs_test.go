package main

import (
	"os"
	"strings"
	"testing"
)

const asMatrix = "convert --matrix --to json"

// broughtFiles gives, for each file in testdata/inputs, the command, the start of
// what it prints without spaces, and a part of its note or error. No note is due where none is given.
var broughtFiles = []struct{ file, command, out, err string }{
	{"matrix-market.mtx", asMatrix, `[["-inf",6.5],[1.5,"-inf"]]`, ""},
	{"edge-list.csv", asMatrix, `[["-inf","-inf",2],[9,"-inf","-inf"],["-inf",4,"-inf"]]`, ""},
	{"dimacs.gr", asMatrix, `[["-inf",3],[9,"-inf"]]`, ""},
	{"min-plus-print.txt", asMatrix, `[[0,6,"+inf"],["+inf",0,2],[9,"+inf",0]]`, ""},
	{"julia-columns.txt", asMatrix, `[[1,3],[2,4]]`, ""},
	{"thousands.tsv", asMatrix, `[[1000,2],[3000,4]]`, ""},
	{"matlab-prompt.txt", asMatrix, `[[6,"-inf"],[1,9]]`, ""},
	{"r-print.txt", asMatrix, `[[6,"-inf"],[1,9]]`, ""},
	{"pandas-print.txt", asMatrix, `[[6,"-inf"],[1,9]]`, ""},
	{"julia-tropical.txt", asMatrix, `[[6,"-inf"],[1,9]]`, ""},
	{"octave-wrapped.txt", asMatrix, `[[6,"-inf",2,3,8],[1,9,4,"-inf",5]]`, ""},
	{"julia-sparse.txt", asMatrix, `[["-inf","-inf",-4],[6,"-inf","-inf"],["-inf","-inf","-inf"]]`, ""},
	{"sage-call.txt", asMatrix, `[[6,2],[1,9]]`, ""},
	{"bold-name.tex", asMatrix, `[["-inf",6],[2,9]]`, ""},
	{"commas-in-brackets.txt", asMatrix, `[[1,5,2,5],[3,5,4,5]]`, "note: commas-in-brackets.txt: line 1, column 3"},
	{"cp1250.csv", asMatrix, `{"values":[[0,1],[2,0]]`, "Windows-1252 was assumed"},
	{"cp1250.csv", asMatrix + " --encoding windows-1250", `{"values":[[0,1],[2,0]],"row_labels":["Łódź","Plzeň"]`, ""},
	{"clock-time.txt", "solve --json", "", "line 2, column 1: 8:30 is not a number"},
	{"unit-e.tex", "solve --json", `{"status":"unbounded"`, "the tropical unit is written 0"},
	{"eps-variable.txt", "solve --json", `{"status":"infeasible"`, "eps was read as -inf"},
	{"letter-case.txt", "solve --json", `{"status":"unbounded"`, `"X1" and "x1" were read as two variables`},
	{"underset.tex", "solve --json", `{"status":"optimal","value":7,`, ""},
	{"and.txt", "solve --json", `{"status":"optimal","value":1,`, ""},
	{"numbered.txt", "solve --json", `{"status":"optimal","value":3,`, ""},
	{"vee.txt", "solve --json", `{"status":"optimal","value":1,`, ""},
	{"empty-rows.json", "solve", "", "the limit is 100000 more than the input has bytes"},
	{"empty-rows.json", "convert --to smtlib", "", "the limit is 100000 more than the input has bytes"},
	{"packed.pg.bz2", "game --json", `{"won_by_even":[0,1,2],`, ""},
	{"no-semicolon.gm", "game --json", `{"won_by_even":[0,1],`, "a semicolon is missing"},
	{"large-header.gm", "game --json", `{"won_by_even":[0,1],`, "the header allows ids up to 7"},
	{"small-header.gm", "game --json", `{"won_by_even":[0,1,2,3],`, "the header says 1, but the ids go up to 3"},
	{"parity.dot", "game --json", `{"won_by_even":[0,1],`, ""},
}

func TestFilesThatPeopleBring(t *testing.T) {
	t.Chdir("testdata/inputs")
	tested := map[string]bool{}
	for _, c := range broughtFiles {
		got, status := call("", append(strings.Fields(c.command), c.file)...), exitAnswer
		if c.out == "" {
			status = exitBadInput
		}
		if got.status != status || !strings.HasPrefix(strings.Join(strings.Fields(got.out), ""), c.out) ||
			!strings.Contains(got.err, c.err) || c.err == "" && got.err != "" {
			t.Errorf("%s %s: got %+v, want %s and %q", c.command, c.file, got, c.out, c.err)
		}
		tested[c.file] = true
	}
	files, err := os.ReadDir(".")
	if err != nil || len(files) != len(tested) {
		t.Errorf("%d of %d files were tested: %v", len(tested), len(files), err)
	}
}

func TestANoteOnAPartNamesIt(t *testing.T) {
	got := call("", "solve", "sense=min", "cost=[1,5 2,5]")
	if got.status != exitAnswer || !strings.HasPrefix(got.err, "tropical: note: cost: line 1, column 3: this comma") {
		t.Errorf("got %+v", got)
	}
}
