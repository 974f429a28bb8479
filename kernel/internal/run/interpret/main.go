package interpret

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"
	"path/filepath"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/interpret/task"
)

// Main is the function main of the process that package child starts for a cell. Its argument is the folder of
// the library. It reads a task from file descriptor 3, and ends when that file does, so no cell outlives the kernel.
func Main(table direct.Table) {
	lib, err := library.Open(os.DirFS(os.Args[1]), nil)
	if err != nil {
		log.Fatal(err)
	}
	input := os.NewFile(3, "task")
	var t task.Task
	if err := json.NewDecoder(input).Decode(&t); err != nil {
		os.Exit(1)
	}
	go func() {
		_, _ = io.Copy(io.Discard, input)
		os.Exit(1)
	}()
	err = Run(table, lib, t)
	if refusal, ok := errors.AsType[core.Refusal](err); ok {
		err = os.WriteFile(filepath.Join(t.Results, task.RefusalFile), []byte(refusal), 0o600)
	}
	if exit, ok := errors.AsType[core.Exit](err); ok {
		os.Exit(exit.Code)
	} else if err != nil {
		log.Fatal(err)
	}
}
