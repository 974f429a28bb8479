//go:build !go1.28

package interpret

import (
	"context"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"slices"
	"strings"

	"github.com/goplus/ixgo"
	// These packages register the source of the standard library's generic functions.
	_ "github.com/goplus/ixgo/pkg/cmp"
	_ "github.com/goplus/ixgo/pkg/errors"
	_ "github.com/goplus/ixgo/pkg/maps"
	_ "github.com/goplus/ixgo/pkg/slices"
	"golang.org/x/tools/go/ssa"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/interpret/table"
)

// mustSource is tropical.Must, which cells call with values of any type.
// Our other generic functions are compiled, for the types that package table lists.
const mustSource = `package tropical
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}`

// patchSuffix ends the path that ixgo gives to the source that is added to a compiled package.
const patchSuffix = "@patch"

// A loader prepares one program for the interpreter.
type loader struct {
	library  *library.Library
	context  *ixgo.Context
	compiled *compiled
	imported map[string]*types.Package
	sources  []*ixgo.SourcePackage // each after those that it imports
	refusal  error
}

// load returns a program that is ready to run, or a [core.Refusal].
func load(symbols direct.Table, lib *library.Library, text string) (_ program, err error) {
	for _, path := range slices.Concat(lib.Ours, table.Listed) {
		register(symbols, path)
	}
	l := &loader{library: lib, imported: map[string]*types.Package{}}
	l.context = ixgo.NewContext(ixgo.DisableCustomBuiltin)
	l.compiled = &compiled{Loader: l.context.Loader, table: symbols}
	l.context.Loader, l.context.Importer = l.compiled, l
	l.context.RegisterExternal("os.Exit", os.Exit) // That of ixgo would run deferred calls.
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
		if err != nil {
			err = l.explain(err)
		}
	}()
	file, err := l.context.ParseFile("cell.go", text)
	if err != nil {
		return nil, err
	}
	main := &ixgo.SourcePackage{Context: l.context, Package: types.NewPackage("main", "main"),
		Files: []*ast.File{file}}
	if err := l.check(main); err != nil {
		return nil, err
	}
	built := l.build()
	for function := range l.functions(built.Prog) {
		l.linkInstance(function)
		l.compileExtremes(function)
		avoidRetyping(function)
	}
	interp, err := l.context.NewInterp(built)
	return interpreted{Interp: interp, types: symbols.Types, varLines: lastVarLine(main)}, err
}

// explain turns any reason that a program could not be loaded into a refusal.
func (l *loader) explain(err error) error {
	if l.refusal != nil {
		return l.refusal
	}
	if name, ok := strings.CutPrefix(err.Error(), "no code for function: "); ok {
		return core.Refusal("The function " + strings.ReplaceAll(name, "tropicalnb/", ""))
	}
	return core.Refusal("A part of this cell (" + err.Error() + ")")
}

// check type-checks a package that is to be interpreted.
func (l *loader) check(source *ixgo.SourcePackage) error {
	if err := source.Load(); err != nil {
		return err
	}
	for _, obj := range source.Info.Uses {
		l.compiled.pairObject(obj)
	}
	l.sources = append(l.sources, source)
	return nil
}

// Import returns the types of a package. A generic function has no compiled code, so those
// whose source is at hand are replaced by the functions of an interpreted package.
func (l *loader) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if pkg := l.imported[path]; pkg != nil {
		return pkg, nil
	}
	registered, ok := ixgo.LookupPackage(path)
	if !ok {
		l.refusal = core.Refusal("The package " + path)
		return nil, l.refusal
	}
	pkg, err := l.library.Import(context.Background(), path)
	if err != nil {
		return nil, err
	}
	if path == "tropicalnb/tropical" {
		err = l.context.RegisterPatch(path, mustSource)
	} else if registered.Source != "" {
		err = l.context.RegisterPatch(path, registered.Source)
		for name, function := range registered.Funcs { // The source declares these without a body.
			l.context.RegisterExternal(path+patchSuffix+"."+name, function.Interface())
		}
	}
	if source := l.context.SourcePackage(path + patchSuffix); source != nil && err == nil {
		err = l.check(source)
		pkg = withFunctions(pkg, source.Package)
	}
	l.imported[path] = pkg
	return pkg, err
}

// withFunctions returns a package with the names of the first, but with the functions of the second.
func withFunctions(pkg, interpreted *types.Package) *types.Package {
	merged := types.NewPackage(pkg.Path(), pkg.Name())
	for _, name := range pkg.Scope().Names() {
		obj := pkg.Scope().Lookup(name)
		if function, ok := interpreted.Scope().Lookup(name).(*types.Func); ok {
			obj = function
		}
		merged.Scope().Insert(obj)
	}
	merged.MarkComplete()
	return merged
}

// build returns the package main, in the form that ixgo runs.
func (l *loader) build() (main *ssa.Package) {
	program := ssa.NewProgram(l.context.FileSet, ssa.InstantiateGenerics)
	var declare func(pkg *types.Package)
	declare = func(pkg *types.Package) {
		if program.Package(pkg) == nil {
			program.CreatePackage(pkg, nil, nil, true)
			for _, imported := range pkg.Imports() {
				declare(imported)
			}
		}
	}
	declare(types.Unsafe)
	for path := range l.imported {
		pkg, _ := l.library.Import(context.Background(), path) // It has been imported before.
		declare(pkg)
	}
	var earlier []*types.Package
	for _, source := range l.sources {
		source.Package.SetImports(earlier) // Only these have anything to initialize.
		earlier = append(earlier, source.Package)
		main = program.CreatePackage(source.Package, source.Files, source.Info, false)
		main.Build()
	}
	return main
}
