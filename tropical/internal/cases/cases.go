// Package cases reads the reference problems in testdata, for the tests of several packages.
package cases

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"tropicalnb/tropical"
)

// Case is a problem with its optimum, which Z3 confirms, and the run of a
// separate implementation of the substitution method, if there is one.
type Case struct {
	Name    string
	Problem *tropical.Problem `json:"-"`
	Solve   struct {
		Status tropical.Status
		Value  *tropical.Number
	}
	Trace *struct {
		Claim  string
		Value  *tropical.Number
		Pivots [][2]int
	}
}

// All returns the named cases and then the random ones.
func All(t testing.TB) []Case {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	var all []Case
	for _, name := range []string{"named.jsonl", "random.jsonl"} {
		data, err := os.ReadFile(filepath.Join(filepath.Dir(here), "..", "..", "testdata", "cases", name))
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(data) {
			var c struct {
				Case
				Raw json.RawMessage `json:"problem"`
			}
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatal(err)
			}
			c.Problem, err = tropical.Parse(string(c.Raw))
			if err != nil {
				t.Fatalf("%s: %v", c.Name, err)
			}
			all = append(all, c.Case)
		}
	}
	return all
}

// Named returns the problem of the case with that name.
func Named(t testing.TB, name string) *tropical.Problem {
	t.Helper()
	for _, c := range All(t) {
		if c.Name == name {
			return c.Problem
		}
	}
	t.Fatalf("no case is named %q", name)
	return nil
}
