package core

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/translate"
)

// A Sink takes the outputs of a cell, in order. It gets one call at a time, and none after Execute has returned.
type Sink interface {
	// Print takes some text of the stream Stdout or Stderr.
	Print(stream, text string)
	Display(Display)
	// Note takes a remark of the kernel's, which has no newline at its end.
	Note(text string)
}

// The streams that a cell prints to.
const (
	Stdout = "stdout"
	Stderr = "stderr"
)

// A Display is one value, as it is shown.
type Display struct {
	Data   map[string]any // by MIME type
	ID     string         // if set, a later display can replace this one
	Update bool           // whether it replaces the last display that had its ID
}

// A Store holds the files of a notebook's kept values. A cell's program reads and writes them by name.
type Store interface {
	// NewFolder makes an empty folder for the results of one program.
	NewFolder(id int) (string, error)
	// Outcomes reads what a program has left in its folder. It fails if the program did not get to its end.
	Outcomes(folder string) (map[string]keep.Outcome, error)
	// Has reports whether a file is there.
	Has(file string) bool
	// RemoveExcept removes all files of one program's folder but the given ones, and the folder if it is then empty.
	RemoveExcept(folder string, files []string)
}

// A Runner runs the programs of cells, one at a time. When a context ends, it stops the work and returns.
type Runner interface {
	// Run runs a job. The error is an [Exit] if the program failed, a [BuildError] if
	// it could not be built, and a [Refusal] if the runner has not begun it.
	Run(context.Context, *Job, *Output) error
	// Command carries out a command that the core leaves to others, such as that of a shell. The error is
	// an [Exit] if a shell failed, a [CommandError] if the command is wrong, and a [Refusal] if the runner lacks it.
	Command(context.Context, Command, *Output) error
}

// A Job is a cell that has been translated. Its runner fills the variables of Program.Loads, calls the
// function translate.CellFunction, and saves the variables of Program.Keeps in Results with package keep.
type Job struct {
	Settings
	Cell       *translate.Cell
	Program    *translate.Program
	Results    string // a folder of the store
	Input      bool   // whether the user can be asked for input
	Timed      bool   // whether the function is called between cell.StartTimer and cell.StopTimer
	NoFastPath bool   // see CompileVariable
}

// ReadyFile must be among the results of a classic cell once its var lines have been computed.
const ReadyFile = "ready"

// A Command is a line that begins with % or !, or a whole cell such as that of %%bash.
type Command struct {
	Settings
	Text   string
	Prompt string // "%with_inputs" or "%with_password" if a shell command is to get the user's input
}

// Settings are what %cd and %env have changed. A runner applies them to all that it runs.
type Settings struct {
	Folder    string            // "" for the folder that the kernel was started in
	Variables map[string]string // of the environment; the map is replaced, and never changed
}

// Equal reports whether two settings are the same.
func (s Settings) Equal(other Settings) bool {
	return s.Folder == other.Folder && maps.Equal(s.Variables, other.Variables)
}

// Environ lists the variables, each as "name=value".
func (s Settings) Environ() []string {
	var list []string
	for _, name := range slices.Sorted(maps.Keys(s.Variables)) {
		list = append(list, name+"="+s.Variables[name])
	}
	return list
}

func (s Settings) with(name, value string) Settings {
	variables := map[string]string{}
	maps.Copy(variables, s.Variables)
	variables[name] = value
	return Settings{Folder: s.Folder, Variables: variables}
}

// An Exit is the end of a program that has failed.
type Exit struct {
	Code   int
	Signal string // such as "killed"; "" if the program ended by itself
}

func (e Exit) Error() string {
	if e.Signal != "" {
		return "signal: " + e.Signal
	}
	return fmt.Sprint("exit status ", e.Code)
}

// A Refusal names something that only a compiler can run, such as "The package net/http".
type Refusal string

func (r Refusal) Error() string { return string(r) + " cannot be used: " + library.ErrNeedsGo.Error() }

// A BuildError holds the complaints of a compiler.
type BuildError string

func (e BuildError) Error() string { return string(e) }

// A CommandError says what is wrong with a command. It is shown with the command's line.
type CommandError string

func (e CommandError) Error() string { return string(e) }
