package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
)

// browser times cells in the live site, beside the installed kernel.
func browser() {
	cmd := exec.CommandContext(background, "bash", "kernel/internal/browsertest/run.sh", "live/bench.js")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	var f struct {
		First, Bytes, Gzipped               float64
		Product, Unpaused, SolveCell, Solve [2]float64 // in the live site, and installed
	}
	if err == nil {
		err = json.Unmarshal(out, &f)
	}
	if err != nil {
		fail(fmt.Errorf("timing the live site needs a checkout, the installed kernel, npm and Chromium: %w", err))
	}
	megabytes := func(bytes float64) string { return fmt.Sprintf("%.1f MB", bytes/1e6) }
	atMost("Loaded before the first result, from a host that compresses", megabytes(f.Gzipped), f.Gzipped/1e6, 12)
	note("… from a host that does not", megabytes(f.Bytes))
	note("… the time until then, on loopback", duration(f.First))
	times := func(t [2]float64) string {
		return fmt.Sprintf("%.1f times the installed kernel (%s, %s)", t[0]/t[1], duration(t[0]), duration(t[1]))
	}
	atMost("A warm `A ⊗ A`", times(f.Product), f.Product[0]/f.Product[1], 5)
	note("… with no pause after the cell before", times(f.Unpaused))
	atMost("A dense 1000×1000 `Solve`", times(f.Solve), f.Solve[0]/f.Solve[1], 4)
	note("… its whole cell", times(f.SolveCell))
}
