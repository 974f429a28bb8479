package library

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

// A Library loads packages as they are needed. It serves one goroutine at a time.
type Library struct {
	// Go runs the go command in the notebook's module, for packages that Prepare did not store.
	Go GoCommand
	// Goimports, if set, runs that program in the notebook's module.
	Goimports func(ctx context.Context) *exec.Cmd

	index
	folder   string
	fset     *token.FileSet
	packages map[string]*types.Package
	failures map[string]error
	guesses  map[string]string
	foreign  bool // whether a package that is neither ours nor standard has been asked for
}

// Open returns the library that Prepare stored in a folder.
func Open(folder string, goCommand GoCommand) (*Library, error) {
	l := &Library{Go: goCommand, folder: folder, foreign: true}
	data, err := os.ReadFile(filepath.Join(folder, indexFile))
	if err != nil {
		return nil, err
	}
	l.Refresh()
	return l, json.Unmarshal(data, &l.index)
}

// Refresh forgets what may have changed since the last cell: the user's own packages, and failures.
func (l *Library) Refresh() {
	l.failures, l.guesses = map[string]error{}, map[string]string{}
	if l.foreign {
		l.fset, l.packages, l.foreign = token.NewFileSet(), map[string]*types.Package{}, false
	}
}

// Import returns the types of a package.
func (l *Library) Import(ctx context.Context, path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if pkg := l.packages[path]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	if err := l.failures[path]; err != nil {
		return nil, err
	}
	data, err := os.ReadFile(typesFile(l.folder, path))
	if err != nil {
		data, err = l.compile(ctx, path)
	}
	if err != nil {
		l.failures[path] = err
		return nil, err
	}
	return gcexportdata.Read(bytes.NewReader(data), l.fset, l.packages, path)
}

// compile has the go command compile a package. If need be, it first adds the
// package's module, from those that are installed, to the notebook's.
func (l *Library) compile(ctx context.Context, path string) ([]byte, error) {
	standard := slices.Contains(l.Standard, path)
	l.foreign = l.foreign || !standard
	list := []string{"list", "-export", "-f", "{{.Export}}", "--", path}
	archive, err := l.Go.run(ctx, list...)
	if err != nil && !standard {
		if _, getErr := l.Go.run(ctx, "get", "--", path); getErr == nil {
			archive, err = l.Go.run(ctx, list...)
		}
	}
	if err != nil {
		return nil, err
	}
	return exportData(archive[0])
}

// Name guesses a package's name from its path.
func Name(importPath string) string {
	name := path.Base(importPath)
	if version, ok := strings.CutPrefix(name, "v"); ok && strings.Trim(version, "0123456789") == "" {
		name = path.Base(path.Dir(importPath))
	}
	return name
}

// Resolve returns the path of the package that a name stands for when it is
// used, without an import, with the given members. It returns "" if there is
// none. Where neither our packages nor the standard ones settle it, a thorough
// search asks goimports.
func (l *Library) Resolve(ctx context.Context, name string, members []string, thorough bool) string {
	var named, fitting []string
	for _, path := range slices.Concat(l.Ours, l.Standard) {
		if Name(path) == name {
			named = append(named, path)
		}
	}
	if len(named) > 0 && slices.Contains(l.Ours, named[0]) {
		return named[0]
	}
	for _, path := range named {
		pkg, err := l.Import(ctx, path)
		lacks := func(member string) bool { return pkg.Scope().Lookup(member) == nil }
		if err == nil && !slices.ContainsFunc(members, lacks) {
			fitting = append(fitting, path)
		}
	}
	if len(fitting) != 1 && thorough && !token.IsExported(name) && len(name) > 1 {
		if path := l.askGoimports(ctx, name, members); path != "" {
			return path
		}
	}
	// Without a package that fits, one of that name gives the better error message.
	return append(append(fitting, named...), "")[0]
}

func (l *Library) askGoimports(ctx context.Context, name string, members []string) string {
	source := "package main\n"
	for _, member := range members {
		source += fmt.Sprintf("var _ = %s.%s\n", name, member)
	}
	if guess, asked := l.guesses[source]; asked || l.Goimports == nil {
		return guess
	}
	l.guesses[source] = ""
	cmd := l.Goimports(ctx)
	cmd.Stdin = strings.NewReader(source)
	out, err := cmd.Output()
	if err != nil {
		return ""
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", out, parser.ImportsOnly)
	if err == nil && len(file.Imports) > 0 {
		l.guesses[source], _ = strconv.Unquote(file.Imports[0].Path.Value)
	}
	return l.guesses[source]
}
