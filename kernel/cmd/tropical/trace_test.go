package main

import (
	"strings"
	"testing"
)

func TestTraceOfARivalAnswersAsSolveDoes(t *testing.T) {
	for _, problem := range []string{
		"minimize x2\nx2 >= x1\nmax(x1, x2 + 1) >= -1/3", "maximize x - y\nx <= y + 2\ny >= 1",
		"maximize x\nx >= 1", "minimize x\nx <= 1", "minimize x\nx >= 2\nx <= 1", "maximize x\nx <= -inf",
	} {
		want := decoded(t, call(problem, "solve", "--json", "-"))
		for _, method := range traceMethods[1:] {
			got := decoded(t, call(problem, "trace", "--json", "--method", method, "-"))
			steps, _ := got["steps"].([]any)
			if got["status"] != want["status"] || got["value"] != want["value"] || len(steps) == 0 {
				t.Errorf("%q by %s gives %v, but solve gives %v", problem, method, got, want)
			}
		}
	}
}

func TestFlagsOfTrace(t *testing.T) {
	for _, c := range []struct {
		flags  string
		status int
		want   string
	}{
		{"--method Newton", 0, "Newton's method: the minimum is 3"},
		{"--method substitution", 0, "They agree"},
		{"--method strategy --to latex", 0, `\begin{tabular}`},
		{"--method bisection --cap 1", 0, "cap of 1 sweep"},
		{"--method bisection --cap 0 --json", 0, `"status":"stopped"`},
		{"--method simplex", 2, "must be one of substitution, bisection"},
		{"--method newton --cancel", 2, "--cancel is for the substitution method"},
		{"--method newton --cap -1", 2, "cannot be negative"},
		{"--cap 5", 2, "--cap needs --method"},
	} {
		o := call("minimize x\nx >= 3", strings.Fields("trace - "+c.flags)...)
		if o.status != c.status || !strings.Contains(o.out+o.err, c.want) {
			t.Errorf("%s gives %+v, want the status %d and %q", c.flags, o, c.status, c.want)
		}
	}
}
