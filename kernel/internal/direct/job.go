// Package direct runs a translated cell without compiling it, by calling our
// packages through reflection. It must give the outputs and the kept values that
// the compiled program would give.
//
// The installer generates a [Table] of all exported names, and builds it with
// [Main] into one program. The front starts that program anew for each cell, so
// a cell can be killed, and cannot harm the kernel.
package direct

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"reflect"

	"tropicalnb/kernel/internal/keep"
)

// A Job is one cell. Types are written as [keep.Named.Parse] reads them.
type Job struct {
	Types      map[string]string // of the variables, by identifier
	Loads      []Variable
	Keeps      []Variable
	Statements []*Node
	Results    string // the folder for the kept values
}

// A Variable is a variable that holds a kept value.
type Variable struct{ Name, Ident, File string }

// A Node is a statement or an expression.
type Node struct {
	Op    Op
	Name  string  `json:",omitempty"`
	Type  string  `json:",omitempty"`
	Text  []byte  `json:",omitempty"` // the value of a constant
	Path  []int   `json:",omitempty"` // of a field, through embedded structs
	Place string  `json:",omitempty"` // for an error message
	Args  []*Node `json:",omitempty"`
}

// An Op is the kind of a node.
type Op int

// The comment on each kind says what its fields hold.
const (
	Nil      Op = iota
	Constant    // Type and Text
	Local       // the variable Name
	Symbol      // the function or variable Name of the table
	Field       // Path, in Args[0]
	Method      // Name, of Args[0]
	Call        // Args[0], with the other Args; Name is "..." if the last is spread
	Must        // tropical.Must(Args...)
	Builtin     // Name(Args...); for make, Type
	Convert     // Args[0] to Type
	Index       // Args[0][Args[1]]
	Slice       // Args[0][Args[1]:Args[2]], where an end may be Nil
	Literal     // of Type, with a key and a value in turn in Args; a struct's keys are Fields
	Unary       // the operator Name, on Args[0]
	Binary      // the operator Name, on Args[0] and Args[1]
	Assign      // Args[1].Args to Args[0].Args, where Nil stands for _
)

// A Table holds the exported names of some packages, each as "path.Name".
type Table struct {
	Functions map[string]any
	Variables map[string]any // a pointer to each
	Types     keep.Named
}

// Main reads a job from file descriptor 3, and runs it. It ends the process
// when that file ends, so that no cell outlives the front.
func Main(table Table) {
	input := os.NewFile(3, "job")
	var job Job
	if err := json.NewDecoder(input).Decode(&job); err != nil {
		os.Exit(1)
	}
	go func() {
		_, _ = io.Copy(io.Discard, input)
		os.Exit(1)
	}()
	m := &machine{table: table, variables: map[string]reflect.Value{}}
	defer func() { // The core reads this as it reads the stack trace of a compiled cell.
		if m.place != "" {
			fmt.Fprintf(os.Stderr, "panic: %v\n\ngoroutine 1:\n%s\n", recover(), m.place)
			os.Exit(2)
		}
	}()
	m.run(job)
}

// A machine runs one job.
type machine struct {
	table     Table
	variables map[string]reflect.Value
	place     string // of the last node that could panic
}

func (m *machine) run(job Job) {
	for ident, description := range job.Types {
		m.variables[ident] = reflect.New(m.typeOf(description)).Elem()
	}
	kept := keep.NewVariables()
	for _, v := range job.Loads {
		check(kept.Load(v.Name, m.variables[v.Ident].Addr().Interface(), v.File, m.table.Types))
	}
	for _, statement := range job.Statements {
		m.values(statement)
	}
	m.place = ""
	for _, v := range job.Keeps {
		kept.Add(v.Name, m.variables[v.Ident].Addr().Interface())
	}
	check(kept.Save(job.Results))
}

func (m *machine) typeOf(description string) reflect.Type {
	t, err := m.table.Types.Parse(description)
	check(err)
	return t
}

func (m *machine) symbol(name string) reflect.Value {
	if pointer, ok := m.table.Variables[name]; ok {
		return reflect.ValueOf(pointer).Elem()
	}
	if m.table.Functions[name] == nil {
		panic(fmt.Errorf("%s is not in this installation; run ./install.sh again", name))
	}
	return reflect.ValueOf(m.table.Functions[name])
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
