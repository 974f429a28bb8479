// Webkernel builds the kernel for a browser. It runs in the module's folder, and changes nothing there.
//
//	webkernel FOLDER
//
// The folder gets the program of package web, Go's script that runs it, the library, and the licences.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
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

func goOutput(ctx context.Context, args ...string) (string, error) {
	cmd := forBrowser(ctx, "go", args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

func build(ctx context.Context, folder string) error {
	// The types differ from those of an installation, as inside os.File.
	stored, err := toolchain.Go{Command: forBrowser}.Prepare(ctx, table.Standard...)
	if err != nil {
		return err
	}
	root, err := goOutput(ctx, "env", "GOROOT")
	if err != nil {
		return err
	}
	files, errs := map[string][]byte{}, [4]error{}
	files["kernel.wasm"], errs[0] = program(ctx, stored)
	files["wasm_exec.js"], errs[1] = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	files["licences.txt"], errs[2] = licences(ctx, root)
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
	// The table must seem to lie within the module, as it imports internal packages.
	const main = "./kernel/internal/cmd/browser"
	text, overlay, wasm := filepath.Join(temp, "main.go"), filepath.Join(temp, "overlay"), filepath.Join(temp, "wasm")
	places, _ := json.Marshal(map[string]any{"Replace": map[string]string{main + "/main.go": text}}) // It is only text.
	if err := errors.Join(os.WriteFile(text, source, 0o600), os.WriteFile(overlay, places, 0o600)); err != nil {
		return nil, err
	}
	if _, err := goOutput(ctx, "build", "-overlay", overlay, "-ldflags=-s -w", "-o", wasm, main); err != nil {
		return nil, err
	}
	return os.ReadFile(wasm)
}

// licences returns those of Go, and of each module that the program is made from.
func licences(ctx context.Context, root string) ([]byte, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	list, err := goOutput(ctx, "list", "-deps", "-f", format, host, "tropicalnb/kernel")
	if err != nil {
		return nil, err
	}
	var all bytes.Buffer
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq("Go\t"+root+"\n"+list, "\n"))) {
		module, folder, _ := strings.Cut(line, "\t")
		entries, _ := os.ReadDir(folder) // Debian keeps Go's licence elsewhere; wasm_exec.js names it too.
		for _, entry := range entries {
			name := strings.ToUpper(entry.Name())
			if entry.IsDir() || !strings.HasPrefix(name, "LICEN") && !strings.HasPrefix(name, "NOTICE") {
				continue
			}
			text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&all, "==== %s: %s ====\n\n%s\n", module, entry.Name(), text)
		}
	}
	return all.Bytes(), nil
}
