package main

import (
	"os"
	"strings"
	"testing"
)

func TestReport(t *testing.T) {
	const problem = "minimize x2 \n x2 >= x1 \n max(x1, x2 + 1) >= -1"
	inFolderWith(t, map[string]string{"p.txt": problem, "kept.html": "earlier"})
	t.Setenv("TROPICAL_ECHARTS", "missing.js")
	for line, want := range map[string]string{
		"p.txt":                               "needs -o",
		"p.txt -o p.txt":                      "ends in .html",
		"none.txt -o kept.html":               "none.txt",
		"p.txt -o kept.html":                  "cannot read the chart library",
		"p.txt -o kept.html --notation greek": "usual or paper",
	} {
		got := call("", strings.Fields("report "+line)...)
		if got.status != exitBadInput || !strings.Contains(got.err, want) {
			t.Errorf("%s: got %+v, want %q", line, got, want)
		}
	}
	if kept, err := os.ReadFile("kept.html"); string(kept) != "earlier" {
		t.Errorf("a failed report left %q, %v", kept, err)
	}
	got := call("", "report", "p.txt", "--static", "--notation", "paper", "-o", "-")
	for _, want := range []string{"<title>p.txt</title>", "Step 0 loses the optimum", "They disagree", "(−1)⊗h"} {
		if got.status != exitAnswer || !strings.Contains(got.out, want) {
			t.Errorf("status %d, %s; the page should hold %q", got.status, got.err, want)
		}
	}
}
