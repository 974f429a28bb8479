package main

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

//go:embed cell.py
var cellScript string

// cell times cells on the installed kernel, beside ipykernel.
func cell() {
	out, err := exec.CommandContext(context.Background(), pythonWithJupyter(), "-c", cellScript).Output()
	var python, direct, beside, compiled, interpreted, filling, short, long, fresh, crowded, set float64
	if err == nil {
		_, err = fmt.Sscan(string(out), &python, &direct, &beside, &compiled, &interpreted, &filling, &short, &long,
			&fresh, &crowded, &set)
	}
	if err != nil {
		fail(fmt.Errorf("timing cells needs the installed kernel: %w", err))
	}
	compare := func(work string, ours, theirs float64, other string, target float64) {
		measured := fmt.Sprintf("%.2f times %s (%s, %s)", ours/theirs, other, duration(ours), duration(theirs))
		atMost(work, measured, ours/theirs, target)
	}
	compare("A cell with a step and a chart", direct, python, "a print in ipykernel", 2.5)
	compare("… beside a kept 3000×3000 matrix", beside, direct, "the same without it", 1.2)
	note("… compiled", duration(compiled))
	note("… interpreted without the fast path", duration(interpreted))
	atMost("A cell that fills a 1000×1000 matrix entry by entry", duration(filling), filling, 3)
	compare("A cell with a sum of 500 terms", long, short, "one of 50", 12)
	compare("A cell with A ⊗ A after 2,000 names are kept", crowded, fresh, "in a new notebook", 1.2)
	compare("A cell with a feasible set", set, python, "a print in ipykernel", 2.5)
}

// pythonWithJupyter returns an interpreter that has ipykernel, trying that of the installation first.
func pythonWithJupyter() string {
	data := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(os.Getenv("HOME"), ".local", "share"))
	for _, python := range []string{filepath.Join(data, "tropicalnb/venv/bin/python3"), "python3", "/usr/bin/python3"} {
		if exec.CommandContext(context.Background(), python, "-c", "import ipykernel").Run() == nil {
			return python
		}
	}
	fail(errors.New("timing cells needs a python3 that has ipykernel"))
	return ""
}
