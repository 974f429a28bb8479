// Package cases reads the reference problems in testdata, for the tests of several packages.
package cases

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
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
	var all []Case
	for _, name := range []string{"named.jsonl", "random.jsonl"} {
		data, err := os.ReadFile(filepath.Join(moduleFolder(t), "tropical", "testdata", "cases", name))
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

// moduleFolder looks for go.mod from the test's folder upwards. The path of this file would not do, since
// the flag -trimpath removes it.
func moduleFolder(t testing.TB) string {
	folder, err := os.Getwd()
	for ; err == nil && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, missing := os.Stat(filepath.Join(folder, "go.mod")); missing == nil {
			return folder
		}
	}
	t.Fatalf("the test does not run inside the module: %v", err)
	return ""
}
