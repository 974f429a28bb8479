// Package interpret runs the program of a cell with no compiler. It gives the
// outputs and the kept values that the compiled program would give.
//
// Only the cell's own code is interpreted. What it calls is compiled: package table generates
// a list of all exported names, which is built with this package into one program.
//
// The library ixgo runs any program, but takes some tens of milliseconds to load one. So a cell
// that is only a sequence of calls and assignments comes with a plan, which package direct follows.
package interpret

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/interpret/task"
)

// A program is a cell that is ready to run. An error of Initialize or Run is a
// panic, and may have a method Stack that gives the places where it happened.
type program interface {
	// Address returns a pointer to a package-level variable.
	Address(ident string) any
	// Types returns a set that has the given named types.
	Types(names []string) keep.Named
	// Initialize computes the var lines, and calls the functions init.
	Initialize() error
	Run() error
}

// Run runs a task in this process. If the error is a [core.Refusal], nothing has run. If the program
// panics, Run prints a stack trace as Go does, and returns a [core.Exit]. A call of os.Exit ends the process.
func Run(table direct.Table, lib *library.Library, t task.Task) (err error) {
	var p program
	if t.Plan != nil {
		p, err = direct.Load(table, *t.Plan)
	} else {
		p, err = load(table, lib, t.Text)
	}
	if err != nil {
		return err
	}
	stderr := os.Stderr // The cell may assign another file to it.
	if err := run(p, t); err != nil {
		var stack []byte
		if traced, ok := err.(interface{ Stack() []byte }); ok {
			stack = traced.Stack()
		}
		fmt.Fprintf(stderr, "panic: %v\n\ngoroutine 1:\n%s", err, stack)
		return core.Exit{Code: 2}
	}
	return nil
}

func run(p program, t task.Task) error {
	variables := keep.NewVariables()
	for _, v := range t.Loads {
		if err := variables.Load(v.Name, p.Address(v.Ident), v.File, p.Types(v.Named)); err != nil {
			return err
		}
	}
	os.Args = append(os.Args[:1], t.Arguments...)
	if err := p.Initialize(); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(t.Results, core.ReadyFile), nil, 0o600); err != nil {
		return err
	}
	if t.ParsesFlags {
		flag.Parse()
	}
	if t.Timed {
		cell.StartTimer()
	}
	if err := p.Run(); err != nil {
		return err
	}
	if t.Timed {
		cell.StopTimer()
	}
	for _, v := range t.Keeps {
		variables.Add(v.Name, p.Address(v.Ident))
	}
	return variables.Save(t.Results)
}
