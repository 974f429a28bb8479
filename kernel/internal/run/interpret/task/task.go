// Package task describes a cell for the interpreter, as plain data that can be sent to another process.
package task

import (
	"context"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/direct/plan"
	"tropicalnb/kernel/internal/translate"
)

// A Task holds the parts of a [core.Job] that the interpreter needs.
type Task struct {
	Plan         *direct.Job // nil unless the fast path can run the cell
	Text         string
	Loads, Keeps []translate.Variable
	ParsesFlags  bool
	Timed        bool
	Arguments    []string
	Results      string
}

// New returns the task of a job, or a [core.Refusal].
func New(ctx context.Context, lib *library.Library, job *core.Job) (Task, error) {
	p := job.Program
	t := Task{Text: p.Text, Loads: p.Loads, Keeps: p.Keeps, ParsesFlags: p.ParsesFlags, Timed: job.Timed,
		Results: job.Results}
	for _, command := range job.Cell.Commands {
		switch words := core.Words(command.Arguments()); command.Name {
		case "%", "main", "args":
			t.Arguments = words
		case "exec": // The first word names the function.
			t.Arguments = words[min(1, len(words)):]
		case "test", "wasm", "capture":
			return Task{}, core.Refusal("The command %" + command.Name)
		}
	}
	if planned, ok := plan.Job(ctx, lib, p); ok && !job.NoFastPath {
		t.Plan = &planned
	}
	return t, nil
}

// RefusalFile is the file among a task's results in which another process leaves the text of a [core.Refusal].
const RefusalFile = "refusal"
