// Package library gives the types and the documentation of the Go packages that cells use.
// It reads them from files that package toolchain has prepared, so it needs no go command.
package library

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

// An Index lists the packages that a cell may use without an import. It is stored in IndexFile, as JSON.
type Index struct {
	Ours     []string
	Standard []string
}

// IndexFile is the name of the stored [Index].
const IndexFile = "index.json"

// TypesFile is the name of a package's stored export data.
func TypesFile(path string) string { return url.PathEscape(path) + ".types" }

// A Toolchain knows the packages that are not stored. It needs Go.
type Toolchain interface {
	// Types returns the export data of a package.
	Types(ctx context.Context, path string) ([]byte, error)
	// Docs returns the documentation of a package.
	Docs(ctx context.Context, path string) (Docs, error)
	// Guess returns the path of a package that has a name and some members, or "".
	Guess(ctx context.Context, name string, members []string) string
}

// ErrNeedsGo is the error of a package that is not stored, where there is no toolchain.
//
//nolint:staticcheck // It ends a sentence that is shown as it is.
var ErrNeedsGo = errors.New("it needs the Go compiler, and this kernel runs without one.")

// A Library loads packages as they are needed. It serves one goroutine at a time.
type Library struct {
	Index
	files     fs.FS
	toolchain Toolchain
	fset      *token.FileSet
	packages  map[string]*types.Package
	failures  map[string]error
	guesses   map[string]string
	foreign   bool // whether a package that is neither ours nor standard has been asked for
}

// Open returns the library that is stored in some files. The toolchain may be nil.
func Open(files fs.FS, toolchain Toolchain) (*Library, error) {
	l := &Library{files: files, toolchain: toolchain, foreign: true}
	data, err := fs.ReadFile(files, IndexFile)
	if err != nil {
		return nil, err
	}
	l.Refresh()
	return l, json.Unmarshal(data, &l.Index)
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
	data, err := fs.ReadFile(l.files, TypesFile(path))
	if err != nil && l.toolchain == nil {
		return nil, ErrNeedsGo
	}
	if err != nil {
		l.foreign = l.foreign || !slices.Contains(l.Standard, path)
		data, err = l.toolchain.Types(ctx, path)
	}
	if err != nil {
		l.failures[path] = err
		return nil, err
	}
	return gcexportdata.Read(bytes.NewReader(data), l.fset, l.packages, path)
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
// search asks the toolchain.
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
		if path := l.guess(ctx, name, members); path != "" {
			return path
		}
	}
	// Without a package that fits, one of that name gives the better error message.
	return append(append(fitting, named...), "")[0]
}

func (l *Library) guess(ctx context.Context, name string, members []string) string {
	question := fmt.Sprint(name, members)
	if _, asked := l.guesses[question]; !asked && l.toolchain != nil {
		l.guesses[question] = l.toolchain.Guess(ctx, name, members)
	}
	return l.guesses[question]
}
