package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/interpret"
	"tropicalnb/kernel/internal/run/interpret/task"
)

// An order is all that a cell's process is told.
type order struct {
	Task     task.Task
	Settings core.Settings
}

// A process carries out an order, which is in JSON, and passes on what that prints. It returns the exit code, or
// the reason that there is none. When the context ends, it is stopped.
type process func(ctx context.Context, order []byte, output func(stream, text string)) (int, error)

// A runner is a [core.Runner] that has a new process for each cell.
type runner struct {
	library *library.Library
	process process
}

func (r runner) Run(ctx context.Context, job *core.Job, out *core.Output) error {
	t, err := task.New(ctx, r.library, job)
	if err != nil {
		return err
	}
	encoded, err := json.Marshal(order{Task: t, Settings: job.Settings})
	if err != nil {
		return err
	}
	code, err := r.process(ctx, encoded, out.Stream)
	if err != nil || code == 0 {
		return err
	}
	if refusal, err := os.ReadFile(filepath.Join(job.Results, task.RefusalFile)); err == nil {
		return core.Refusal(refusal)
	}
	return core.Exit{Code: code}
}

func (runner) Command(_ context.Context, command core.Command, _ *core.Output) error {
	name := strings.Fields(command.Text)[0]
	if strings.HasPrefix(name, "!") || strings.HasPrefix(name, "%%") {
		return core.CommandError("A browser has no shell, so this command needs the installed kernel.")
	}
	return core.Refusal("The command " + name)
}

// carryOut is the work of a cell's process. It returns the exit code.
func carryOut(table direct.Table, lib *library.Library, encoded []byte) int {
	var o order
	err := json.Unmarshal(encoded, &o)
	for name, value := range o.Settings.Variables {
		err = errors.Join(err, os.Setenv(name, value))
	}
	if o.Settings.Folder != "" {
		err = errors.Join(err, os.Chdir(o.Settings.Folder))
	}
	if err == nil {
		err = interpret.Run(table, lib, o.Task)
	}
	if refusal, ok := errors.AsType[core.Refusal](err); ok {
		err = core.Exit{Code: 1}
		_ = os.WriteFile(filepath.Join(o.Task.Results, task.RefusalFile), []byte(refusal), 0o600) // It fails anyway.
	}
	if exit, ok := errors.AsType[core.Exit](err); ok {
		return exit.Code
	} else if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return 0
}
