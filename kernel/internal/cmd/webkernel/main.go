// Webkernel builds the kernel for a browser. It runs in the module's folder, and changes nothing there.
//
//	webkernel FOLDER
//
// The folder gets the program of package web, Go's script that runs it, the library, and the licences.
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing/fstest"

	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/library/toolchain"
	"tropicalnb/kernel/internal/live"
	"tropicalnb/kernel/internal/run/interpret/table"
)

const host = "tropicalnb/kernel/internal/web"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: webkernel FOLDER")
	}
	if err := build(context.Background(), os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

// forBrowser prepares a command of the toolchain.
func forBrowser(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOFLAGS=-buildvcs=false -trimpath -tags=tropicalcell")
	return cmd
}

var goTools = toolchain.Go{Command: forBrowser}

func build(ctx context.Context, folder string) error {
	// The types differ from those of an installation, as inside os.File.
	stored, err := goTools.Prepare(ctx, table.Standard...)
	if err != nil {
		return err
	}
	printed, err := forBrowser(ctx, "go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	root := strings.TrimSpace(string(printed))
	files, errs := map[string][]byte{}, [4]error{}
	files["kernel.wasm"], errs[0] = program(ctx, stored)
	files["wasm_exec.js"], errs[1] = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	files["licences.txt"], errs[2] = goTools.Licences(ctx, host, "tropicalnb/kernel")
	errs[3] = os.MkdirAll(filepath.Join(folder, "library"), 0o755)
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	for name, data := range stored {
		files[filepath.Join("library", name)] = data
	}
	for name, data := range files {
		if name != "wasm_exec.js" && name != "licences.txt" {
			name, data = live.Pack(name, data)
		}
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// program returns the compiled kernel.
func program(ctx context.Context, stored map[string][]byte) ([]byte, error) {
	files := fstest.MapFS{}
	for name, data := range stored {
		files[name] = &fstest.MapFile{Data: data}
	}
	lib, err := library.Open(files, nil)
	if err != nil {
		return nil, err
	}
	source, err := table.SourceFor(ctx, lib, host)
	if err != nil {
		return nil, err
	}
	temp, err := os.MkdirTemp("", "webkernel")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temp)
	wasm := filepath.Join(temp, "wasm")
	if err := goTools.BuildSource(ctx, source, wasm); err != nil {
		return nil, err
	}
	return os.ReadFile(wasm)
}
