// Front is the kernel that Jupyter talks to. It is a program apart from the
// tropical command, so that the command starts quickly.
//
//	front serve CONNECTION_FILE TOOLS_FILE
//	front prepare TYPES TABLE_FILE
//
// The file of tools is a front.Tools in JSON. The installer runs the second form
// in the module's folder. It stores the types of our packages, and writes
// the source of the interpreter's program.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"

	"tropicalnb/kernel/internal/front"
	"tropicalnb/kernel/internal/library/toolchain"
	"tropicalnb/kernel/internal/run/interpret/table"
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
	for _, path := range []*string{&tools.Interpreter, &tools.Types} { // In a wheel they are relative.
		if !filepath.IsAbs(*path) {
			*path = filepath.Join(filepath.Dir(toolsFile), *path)
		}
	}
	return front.Serve(ctx, connectionFile, tools)
}

func prepare(ctx context.Context, types, tableFile string) error {
	files, err := toolchain.Go{Command: exec.CommandContext}.Prepare(ctx, table.Standard...)
	if err != nil {
		return err
	}
	source, err := table.StoreTypes(ctx, files, types)
	if err != nil {
		return err
	}
	return os.WriteFile(tableFile, source, 0o644)
}
