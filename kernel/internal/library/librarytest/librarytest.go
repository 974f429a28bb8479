// Package librarytest gives tests a library of the checkout's packages, with no installation.
package librarytest

import (
	"context"
	"errors"
	"log"
	"os/exec"
	"testing/fstest"

	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/library/toolchain"
)

// Go is the machine's toolchain. It fetches nothing, and leaves our go.mod alone.
var Go = toolchain.Go{Command: func(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(cmd.Environ(), "GOPROXY=off")
	if args[0] == "get" {
		cmd.Err = errors.New("tests fetch nothing")
	}
	return cmd
}}

// Files returns the files of a library that has our packages and some standard ones. It takes about a second.
func Files(standard ...string) fstest.MapFS {
	prepared, err := Go.Prepare(context.Background(), standard...)
	if err != nil {
		log.Fatal(err)
	}
	files := fstest.MapFS{}
	for name, data := range prepared {
		files[name] = &fstest.MapFile{Data: data}
	}
	return files
}

// Open returns a library that has all packages.
func Open() *library.Library {
	lib, err := library.Open(Files(), Go)
	if err != nil {
		log.Fatal(err)
	}
	return lib
}
