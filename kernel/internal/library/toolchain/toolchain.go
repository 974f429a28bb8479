// Package toolchain gets the types and the documentation of packages from the go command.
package toolchain

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"golang.org/x/tools/go/gcexportdata"

	"tropicalnb/kernel/internal/library"
)

// Go is a [library.Toolchain].
type Go struct {
	// Command prepares a program to run in the folder of a module.
	Command   func(ctx context.Context, name string, args ...string) *exec.Cmd
	Goimports string // the path of that program, or ""
}

// run returns what the go command printed. The error holds its complaints.
func (g Go) run(ctx context.Context, args ...string) ([]byte, error) {
	cmd := g.Command(ctx, "go", args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil && stderr.Len() > 0 {
		err = errors.New(strings.TrimSpace(stderr.String()))
	}
	return out, err
}

// listed is what go list says of a package.
type listed struct {
	ImportPath, Name, Dir, Export string
	GoFiles                       []string
	Standard, DepOnly             bool
}

// list returns at least one package, or an error.
func (g Go) list(ctx context.Context, args ...string) ([]listed, error) {
	const fields = "-json=ImportPath,Name,Dir,Export,GoFiles,Standard,DepOnly"
	out, err := g.run(ctx, append([]string{"list", fields}, args...)...)
	var packages []listed
	for decoder := json.NewDecoder(bytes.NewReader(out)); err == nil && (packages == nil || decoder.More()); {
		var next listed
		err = decoder.Decode(&next)
		packages = append(packages, next)
	}
	return packages, err
}

// Types compiles a package. If need be, it first adds the package's module, from those that are installed.
func (g Go) Types(ctx context.Context, path string) ([]byte, error) {
	packages, err := g.list(ctx, "-export", "--", path)
	if err != nil && ctx.Err() == nil {
		if _, getErr := g.run(ctx, "get", "--", path); getErr == nil {
			packages, err = g.list(ctx, "-export", "--", path)
		}
	}
	if err != nil {
		return nil, err
	}
	return packages[0].types()
}

// types reads the export data from the file that go list -export names.
func (p listed) types() ([]byte, error) {
	data, err := os.ReadFile(p.Export)
	if err != nil || !bytes.HasPrefix(data, []byte("!<arch>")) {
		return data, err
	}
	section, err := gcexportdata.NewReader(bytes.NewReader(data)) //nolint:staticcheck // Before Go 1.28 it is needed.
	if err != nil {
		return nil, err
	}
	return io.ReadAll(section)
}

// Docs reads the source of a package.
func (g Go) Docs(ctx context.Context, path string) (library.Docs, error) {
	packages, err := g.list(ctx, "--", path)
	if err != nil {
		return nil, err
	}
	return packages[0].docs()
}

// Guess asks goimports.
func (g Go) Guess(ctx context.Context, name string, members []string) string {
	if g.Goimports == "" {
		return ""
	}
	source := "package main\n"
	for _, member := range members {
		source += fmt.Sprintf("var _ = %s.%s\n", name, member)
	}
	cmd := g.Command(ctx, g.Goimports)
	cmd.Stdin = strings.NewReader(source)
	out, err := cmd.Output()
	if err != nil {
		return ""
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", out, parser.ImportsOnly)
	if err != nil || len(file.Imports) == 0 {
		return ""
	}
	path, _ := strconv.Unquote(file.Imports[0].Path.Value) // The parser has accepted it.
	return path
}
