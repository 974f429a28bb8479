// Package library gives the types and the documentation of the Go packages that cells use.
package library

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/gcexportdata"

	"tropicalnb/kernel/internal/keep"
)

// An index lists the packages that a cell may use without an import.
type index struct {
	Ours     []string
	Standard []string
	GoRoot   string
	Module   string // the folder of ours
}

const (
	indexFile = "index.json"
	module    = "tropicalnb"
)

// A GoCommand prepares a call of the go command.
type GoCommand func(ctx context.Context, args ...string) *exec.Cmd

// run returns the lines that the go command printed. The error holds its complaints.
func (goCommand GoCommand) run(ctx context.Context, args ...string) ([]string, error) {
	cmd := goCommand(ctx, args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil && stderr.Len() > 0 {
		err = errors.New(strings.TrimSpace(stderr.String()))
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n"), err
}

// Prepare compiles our packages, and stores their types and those of their
// standard dependencies in a folder, so that a kernel needs no go command to
// read them. The go command must run in the module's folder.
func Prepare(ctx context.Context, goCommand GoCommand, folder string) error {
	const libraries = `{{if and (ne .Name "main") .GoFiles}}{{.ImportPath}}{{end}}`
	var ix index
	all, err := goCommand.run(ctx, "list", "-f", libraries, "std", "./...")
	if err != nil {
		return err
	}
	for _, path := range all {
		switch {
		case !keep.Visible(path, "X") || strings.HasPrefix(path, "vendor/"):
		case strings.HasPrefix(path, module+"/"):
			ix.Ours = append(ix.Ours, path)
		default:
			ix.Standard = append(ix.Standard, path)
		}
	}
	root, err := goCommand.run(ctx, "env", "GOROOT", "GOMOD")
	if err != nil {
		return err
	}
	ix.GoRoot, ix.Module = root[0], filepath.Dir(root[len(root)-1])
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	if err := storeTypes(ctx, goCommand, folder, ix.Ours); err != nil {
		return err
	}
	data, err := json.Marshal(ix)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, indexFile), data, 0o644)
}

func storeTypes(ctx context.Context, goCommand GoCommand, folder string, ours []string) error {
	const format = `{{if and .Export (or .Standard (not .DepOnly))}}{{.ImportPath}} {{.Export}}{{end}}`
	lines, err := goCommand.run(ctx, append([]string{"list", "-export", "-deps", "-f", format}, ours...)...)
	if err != nil {
		return err
	}
	for _, line := range lines {
		path, archive, _ := strings.Cut(line, " ")
		if !keep.Visible(path, "X") {
			continue
		}
		data, err := exportData(archive)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if err := os.WriteFile(typesFile(folder, path), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func typesFile(folder, path string) string { return filepath.Join(folder, url.PathEscape(path)) }

// exportData reads the description of a package's types from the file that go list -export names.
func exportData(file string) ([]byte, error) {
	data, err := os.ReadFile(file)
	if err != nil || !bytes.HasPrefix(data, []byte("!<arch>")) {
		return data, err
	}
	section, err := gcexportdata.NewReader(bytes.NewReader(data)) //nolint:staticcheck // Before Go 1.28 it is needed.
	if err != nil {
		return nil, err
	}
	return io.ReadAll(section)
}
