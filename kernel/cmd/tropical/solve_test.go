package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// An outcome is what one call of the command printed, and its exit status.
type outcome struct {
	out, err string
	status   int
}

func callWith(ctx context.Context, stdin io.Reader, args ...string) outcome {
	var out, errs strings.Builder
	for _, cmd := range root.Commands() { // cobra keeps both from the last call
		cmd.SetContext(ctx)
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if f.Changed {
				_, f.Changed = f.Value.Set(f.DefValue), false
			}
		})
	}
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(&out)
	root.SetErr(&errs)
	status := exitStatus(root.ExecuteContext(ctx), &errs)
	return outcome{out.String(), errs.String(), status}
}

func call(stdin string, args ...string) outcome {
	return callWith(context.Background(), strings.NewReader(stdin), args...)
}

// inFolderWith makes the test run in a new folder that holds the files.
func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func decoded(t *testing.T, o outcome) (object map[string]any) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.out), &object); err != nil || o.status != exitAnswer {
		t.Fatalf("%+v: %v", o, err)
	}
	return object
}

func checkKeys(t *testing.T, object map[string]any, want string) {
	t.Helper()
	if got := strings.Join(slices.Sorted(maps.Keys(object)), " "); got != want {
		t.Errorf("the keys are %s, want %s", got, want)
	}
}

func TestSolveTraceAndVerifyOnTheNamedCases(t *testing.T) {
	file, err := os.Open("../../../tropical/testdata/cases/named.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	solveKeys := map[any]string{
		"optimal": "certificate names status value x", "unbounded": "certificate names status value",
		"infeasible": "certificate names status",
	}
	for lines := bufio.NewScanner(file); lines.Scan(); {
		var c struct {
			Name         string
			Problem      json.RawMessage
			Solve, Trace map[string]any
		}
		if err := json.Unmarshal(lines.Bytes(), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Name, func(t *testing.T) {
			inFolderWith(t, map[string]string{"p.json": string(c.Problem)})
			solved := call("", "solve", "--json", "p.json")
			solution, run := decoded(t, solved), decoded(t, call(string(c.Problem), "trace", "--json", "-"))
			checkKeys(t, solution, solveKeys[c.Solve["status"]])
			if solution["status"] != c.Solve["status"] || solution["value"] != c.Solve["value"] ||
				!reflect.DeepEqual(run["optimum"], any(c.Solve)) {
				t.Errorf("got %v and %v, want %v", solution, run["optimum"], c.Solve)
			}
			for _, key := range []string{"claim", "value", "pivots"} {
				if !reflect.DeepEqual(run[key], c.Trace[key]) {
					t.Errorf("%s is %v, want %v", key, run[key], c.Trace[key])
				}
			}
			o := call(solved.out, "verify", "p.json", "-")
			if o.status != exitAnswer || !strings.HasPrefix(o.out, "proved ") {
				t.Errorf("verify: %+v", o)
			}
		})
	}
}

const counterexample = "minimize x2\nx2 >= x1\nmax(x1, x2 + 1) >= -1\n"

func TestTraceJSON(t *testing.T) {
	for problem, want := range map[string]string{
		counterexample: `{"claim":"value","value":-1,"x":[-1,-1],"pivots":[[2,1],[1,2]],` +
			`"optimum":{"status":"optimal","value":-2},"agrees":false}`,
		"min 0; 0 >= 1": `{"claim":"infeasible","pivots":[],"optimum":{"status":"infeasible"},"agrees":true}`,
		"min 3": `{"claim":"value","value":3,"x":[],"pivots":[],` +
			`"optimum":{"status":"optimal","value":3},"agrees":true}`,
	} {
		if o := call(problem, "trace", "--json", "-"); o.out != want+"\n" {
			t.Errorf("%s: got %+v", problem, o)
		}
	}
}

func TestTraceCancels(t *testing.T) {
	const problem = "min x2 - (x1 + 3); 0 >= max(x1 - 3, x2 - 4); x2 >= max(x1 - 1, x2, 1); x1 >= 0; max(x1, 3) >= " +
		"max(x1 + 1, x3)"
	plain, cancelled := decoded(t, call(problem, "trace", "--json", "-")),
		decoded(t, call(problem, "trace", "--json", "--cancel", "-"))
	if plain["claim"] != "none" || cancelled["value"] != -4.0 {
		t.Errorf("got %v, and with cancelling %v", plain, cancelled)
	}
}

var partFiles = map[string]string{
	"p.txt":    counterexample,
	"A.csv":    "a;b\n;0\n0;1\n",
	"C.csv":    "a,b\n0,-inf\n-inf,-inf\n",
	"bad.csv":  "b,a\n0,-inf\n-inf,-inf\n",
	"cone.txt": "[-oo,0,0,-oo]\n[0,1,-oo,-oo]\n",
	"d.csv":    "d\n-inf\n-1\n",
}

func TestAnswersAndMistakes(t *testing.T) {
	inFolderWith(t, partFiles)
	proof := call("", "solve", "--json", "p.txt").out
	const parts = " sense=min cost=.,0 d=d.csv "
	for _, c := range []struct {
		args, stdin string
		status      int
		want        string
	}{
		{"solve p.txt", "", 0, "the minimum is −2"},
		{"solve -", "min x; 0 >= 1", 0, "Infeasible"},
		{"solve --to latex --notation paper p.txt", "", 0, `1 \otimes x_{2}`},
		{"solve --to smtlib p.txt", "", 0, "A point reaches -2"},
		{"trace p.txt", "", 0, "They disagree"},
		{"trace --to latex p.txt", "", 0, `Step 2: `},
		{"convert p.txt --to matlab", "", 0, "A = [-Inf 0;"},
		{"convert --matrix --blank-is-neginf --to json A.csv", "", 0, `"column_labels": ["a", "b"]`},
		{"convert" + parts + "A=A.csv C=C.csv --blank-is-neginf", "", 0,
			"minimize b\nsubject to\n    b >= a\n    max(a, b + 1) >= -1\n"},
		{"convert sense=max cost=0,. cost_constant=1 denominator=.,2 names=u,v", "", 0, "maximize max(u, 1) - (v + 2)"},
		{"verify" + parts + "system=cone.txt -", proof, 0, "proved optimal: -2 at ("},
		{"verify p.txt -", strings.Replace(proof, `"value":-2`, `"value":-3`, 1), 1,
			"not proved: the value is given as -3"},
		{"verify p.txt -", `{"status": "infeasible", "names": ["x1", "x2"]}`, 1, "no certificate"},
		{"verify p.txt -", proof[:40], 2, "standard input: line 1"},
		{"verify - -", "", 2, "only one"},
		{"verify p.txt", "", 2, "usage: tropical verify PROBLEM SOLUTION"},
		{"solve -", "min x\nx < 1", 2, "standard input: line 2, column 3: a strict inequality"},
		{"solve none.txt", "", 2, "none.txt: no such file"},
		{"solve .", "", 2, "is a directory"},
		{"solve cone.txt", "", 2, "system=FILE"},
		{"solve p.txt p.txt", "", 2, "one argument too many"},
		{"solve --to csv p.txt", "", 2, "the formats are text, json, latex, smtlib"},
		{"solve --json --to latex p.txt", "", 2, "exclude each other"},
		{"solve --notation odd p.txt", "", 2, "usual or paper"},
		{"solve" + parts + "A=A.csv C=C.csv", "", 2, "A.csv: line 2, column 1: this cell is empty"},
		{"solve" + parts + "A=C.csv C=bad.csv", "", 2, `A labels the variables ["a" "b"], but C labels them ["b" "a"]`},
		{"solve" + parts + "A=none.csv", "", 2, "there is no file none.csv"},
		{"solve" + parts + "A=C.csv", "", 2, "go together"},
		{"solve" + parts + "B=C.csv", "", 2, "the parts are"},
		{"solve sense=min cost=C.csv", "", 2, "cost: a vector is one row or one column"},
		{"solve cost=1", "", 2, "sense=… is missing"},
	} {
		o := call(c.stdin, strings.Fields(c.args)...)
		if o.status != c.status || !strings.Contains(o.out+o.err, c.want) || (o.out == "") != (c.status != 0) {
			t.Errorf("%s: got %+v", c.args, o)
		}
	}
}

func TestOutputFiles(t *testing.T) {
	inFolderWith(t, partFiles)
	want := call("", "convert", "p.txt").out
	for _, name := range []string{"q.json", "q.csv", "q.m", "q.tex", "q"} {
		if o := call("", "convert", "p.txt", "-o", name); o != (outcome{}) {
			t.Fatalf("%s: %+v", name, o)
		}
		if o := call("min 2*x", "convert", "-", "-o", name); o.status != exitBadInput {
			t.Errorf("%s: %+v", name, o)
		}
		text, err := os.ReadFile(name)
		if o := call("", "convert", name); o.out != want || err != nil || (string(text) == want) != (name == "q") {
			t.Errorf("%s holds\n%s\nand reads as %+v", name, text, o)
		}
	}
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	stdin, silent := io.Pipe()
	defer silent.Close()
	ctx, interrupt := context.WithCancel(context.Background())
	go func() {
		_, _ = io.WriteString(silent, "minimize x") // returns once the command is reading
		interrupt()
	}()
	if o := callWith(ctx, stdin, "solve", "-"); o.status != exitInterrupted {
		t.Errorf("got %+v", o)
	}
}
