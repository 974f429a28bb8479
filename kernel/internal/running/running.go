// Package running is what the program of a compiled cell calls, to load and keep
// values. It is no part of the API. The installer copies it to kernel/running in
// the installed module, since a cell's program cannot import an internal package.
package running

import (
	"fmt"
	"reflect"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/keep"
)

var variables = keep.NewVariables()

// DisplayThrough gives the cell's outputs to a function. Like Load, it returns a
// value so that a var line can call it before any var line of the notebook runs.
func DisplayThrough(send func(data map[string]string, id string)) bool {
	cell.Display = func(out cell.Output) { send(out.Data, out.ID) }
	return true
}

// Load fills a variable from the file of a kept value. The further arguments
// are nil pointers to the named types that the file holds inside interfaces.
func Load(name string, pointer any, file string, types ...any) bool {
	named := keep.Named{}
	for _, nilPointer := range types {
		t := reflect.TypeOf(nilPointer).Elem()
		named[keep.Name(t)] = t
	}
	must(variables.Load(name, pointer, file, named))
	return true
}

// Time calls the cell's function, and prints the time that it took.
func Time(function func()) {
	cell.StartTimer()
	function()
	cell.StopTimer()
}

// Keep enters a variable that the cell assigns.
func Keep(name string, pointer any) { variables.Add(name, pointer) }

// Finish writes the variables that have changed to a folder.
func Finish(folder string) { must(variables.Save(folder)) }

func must(err error) {
	if err != nil {
		panic(err)
	}
}

// Note shows a reader's note, unless an earlier cell has. It serves a program that does not link package kernel.
func Note(note fmt.Stringer) {
	if !cell.SaidBefore(note.String()) {
		cell.Note(note.String())
	}
}
