// Front is the kernel that Jupyter talks to. It is a program apart from the
// tropical command, so that the command starts quickly.
//
//	front serve CONNECTION_FILE TOOLS_FILE
//	front prepare TYPES TABLE_FILE
//
// The file of tools is a front.Tools in JSON. The installer runs the second form
// in the module's folder. It stores the types of our packages, and writes
// the source of the program that runs cells directly.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"syscall"

	"tropicalnb/kernel/internal/direct/plan"
	"tropicalnb/kernel/internal/front"
	"tropicalnb/kernel/internal/library"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, syscall.SIGHUP)
	err := run(ctx, os.Args[1:])
	stop()
	if err != nil {
		log.SetFlags(0)
		log.Fatal("tropical: ", err)
	}
}

func run(ctx context.Context, args []string) error {
	switch {
	case len(args) == 3 && args[0] == "serve":
		return serve(ctx, args[1], args[2])
	case len(args) == 3 && args[0] == "prepare":
		return prepare(ctx, args[1], args[2])
	}
	return errors.New("this program is started by the command tropical")
}

func serve(ctx context.Context, connectionFile, toolsFile string) error {
	var tools front.Tools
	data, err := os.ReadFile(toolsFile)
	if err == nil {
		err = json.Unmarshal(data, &tools)
	}
	if err != nil {
		return err
	}
	return front.Serve(ctx, connectionFile, tools)
}

func prepare(ctx context.Context, types, tableFile string) error {
	goCommand := func(ctx context.Context, args ...string) *exec.Cmd { return exec.CommandContext(ctx, "go", args...) }
	if err := library.Prepare(ctx, goCommand, types); err != nil {
		return err
	}
	lib, err := library.Open(types, goCommand)
	if err != nil {
		return err
	}
	table, err := plan.Table(ctx, lib)
	if err != nil {
		return err
	}
	return os.WriteFile(tableFile, table, 0o644)
}
