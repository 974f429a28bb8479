package main

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
)

//go:embed cell.py
var cellScript string

// cell times two cells on the installed kernel.
func cell() {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(context.Background(), python, "-c", "import jupyter_client").Run() != nil {
			continue
		}
		script := exec.CommandContext(context.Background(), python, "-c", cellScript)
		script.Stderr = os.Stderr
		out, err := script.Output()
		var line, chart float64
		if err == nil {
			_, err = fmt.Sscan(string(out), &line, &chart)
		}
		if err != nil {
			fail(fmt.Errorf("timing cells needs the installed kernel: %w", err))
		}
		atMost("A warm cell with a step and a chart", fmt.Sprintf("%.2f times one that prints a line (%s, %s)", chart/line, duration(chart), duration(line)), chart/line, 1.3)
		return
	}
	fail(fmt.Errorf("timing cells needs a python3 that has jupyter_client"))
}
