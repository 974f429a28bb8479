//go:build e2e

package kernel_test

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"regexp"
	"testing"

	"tropicalnb/kernel/internal/jupyter"
)

// endlessSurvey is work that reports its progress, and would take hours.
const endlessSurvey = "subst.Survey{Sizes: []int{8}, Problems: 100_000_000, Like: tropical.Generator{Planted: true}}"

func TestCellsOnTheKernel(t *testing.T) {
	// The wanted outputs are regular expressions. Left is what stays on the page.
	type outcome struct{ Status, Shown, Left, Printed string }
	cells := []struct {
		Code        string `json:"code"`
		InterruptAt string `json:"interruptAt"`
		want        outcome
	}{
		{"%%\nkernel.Show(kernel.Versions())", "",
			outcome{Status: "ok", Left: `^tropicalnb \S+, GoNB v\S+, go1\.`}},
		{"%%\nkernel.Show(tropical.Identity(2).Otimes(tropical.Identity(3)))", "",
			outcome{Status: "error", Left: "^$", Printed: "^[^\n]*2×2[^\n]*\n+(exit status 2\n*)?$"}},
		{"%%\nctx, stop := context.WithTimeout(kernel.Context(), 3*time.Second)\ndefer stop()\n_, err := " + endlessSurvey + ".Run(ctx)\nkernel.Show(err.Error())", "",
			outcome{Status: "ok", Shown: `Surveying, problem \d+ of 200000000`, Left: "^context deadline exceeded$"}},
		{"%%\nkernel.Show(" + endlessSurvey + ".Run(kernel.Context()))", "Surveying",
			outcome{Status: "error", Left: "^$", Printed: "^interrupted"}},
		{"%%\nkernel.Show(" + endlessSurvey + ".Run(context.Background()))", "Surveying",
			outcome{Status: "error", Left: "^$", Printed: "^interrupted"}},
		{"%%\nkernel.Show(\"asleep\")\ntime.Sleep(time.Hour)", "asleep",
			outcome{Status: "error", Printed: "signal: interrupt"}},
		{"var ctx = kernel.Context()\n%%\nkernel.Show(\"asleep\")\ntime.Sleep(time.Hour)", "asleep",
			outcome{Status: "error", Printed: "^interrupted"}},
	}
	j, err := jupyter.Find(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	input, err := json.Marshal(cells)
	if err != nil {
		t.Fatal(err)
	}
	var log bytes.Buffer
	driver := exec.CommandContext(t.Context(), j.Python, "testdata/cells.py")
	driver.Stdin, driver.Stderr = bytes.NewReader(input), &log
	output, err := driver.Output()
	var outcomes []outcome
	if err == nil {
		err = json.Unmarshal(output, &outcomes)
	}
	if err != nil || len(outcomes) != len(cells) {
		t.Fatalf("%v\n%s\n%s", err, output, &log)
	}
	for i, got := range outcomes {
		want := cells[i].want
		for _, pair := range [][2]string{{want.Status, got.Status}, {want.Shown, got.Shown}, {want.Left, got.Left}, {want.Printed, got.Printed}} {
			if !regexp.MustCompile(pair[0]).MatchString(pair[1]) {
				t.Errorf("%s\n%q does not match %q", cells[i].Code, pair[1], pair[0])
			}
		}
	}
}
