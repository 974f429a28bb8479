// Package direct is the interpreter's fast path. It runs a cell that is only a sequence of
// calls and assignments, by reflection, and takes no time to start. Package plan writes its jobs.
package direct

import (
	"fmt"
	"reflect"

	"tropicalnb/kernel/internal/keep"
)

// A Job is one cell. Types are written as [keep.Named.Parse] reads them.
type Job struct {
	Types      map[string]string // of the variables, by identifier
	Statements []*Node
}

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

// A Machine runs one job.
type Machine struct {
	table     Table
	job       Job
	variables map[string]reflect.Value
	place     string // of the last node that could panic
}

// Load makes the variables of a job.
func Load(table Table, job Job) (*Machine, error) {
	m := &Machine{table: table, job: job, variables: map[string]reflect.Value{}}
	for ident, description := range job.Types {
		t, err := table.Types.Parse(description)
		if err != nil {
			return nil, err
		}
		m.variables[ident] = reflect.New(t).Elem()
	}
	return m, nil
}

// Address returns a pointer to a variable.
func (m *Machine) Address(ident string) any { return m.variables[ident].Addr().Interface() }

// Types returns all named types that a job can use.
func (m *Machine) Types([]string) keep.Named { return m.table.Types }

// Initialize does nothing, as a job has no var line.
func (*Machine) Initialize() error { return nil }

// Run runs the statements. The error is a [Panic].
func (m *Machine) Run() (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = Panic{Value: value, Places: m.place + "\n"}
		}
	}()
	for _, statement := range m.job.Statements {
		m.values(statement)
	}
	return nil
}

// A Panic has ended a program.
type Panic struct {
	Value  any
	Places string // the innermost first, as in a stack trace
}

func (p Panic) Error() string { return fmt.Sprint(p.Value) }

// Stack returns the places.
func (p Panic) Stack() []byte { return []byte(p.Places) }

func (m *Machine) typeOf(description string) reflect.Type {
	t, err := m.table.Types.Parse(description)
	check(err)
	return t
}

func (m *Machine) symbol(name string) reflect.Value {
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
