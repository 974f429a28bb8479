package translate

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"

	"tropicalnb/kernel/internal/library"
)

// declareAll adds the imports and declarations of a file to the state, as the user wrote them.
func (t *translation) declareAll(file *ast.File) ([]*declaration, error) {
	for _, spec := range file.Imports {
		if err := t.declareImport(spec); err != nil {
			return nil, err
		}
	}
	for _, decl := range file.Decls {
		for _, part := range split(decl) {
			d := t.newDeclaration(part)
			if t.classic {
				d.code = t.copiedDeclaration(part)
			} else {
				var err error
				d.code, err = t.printed(part)
				if err != nil {
					return nil, err
				}
			}
			d.locateNames(t, part)
			t.state.declare(d)
		}
	}
	// A later declaration of the cell may have replaced an earlier one.
	var left []*declaration
	for _, d := range t.state.declarations {
		if d.code.source == t.cell.Source {
			left = append(left, d)
		}
	}
	return left, nil
}

func (t *translation) declareImport(spec *ast.ImportSpec) error {
	path, _ := strconv.Unquote(spec.Path.Value) // The parser has checked it.
	name := library.Name(path)
	pkg, err := t.Import(path)
	if err == nil {
		name = pkg.Name()
	} else if !t.classic { // In a classic cell, an import matters only if it is used.
		return t.errorf(spec.Path.Pos(), "%s", importFailure(path, err.Error()))
	}
	if spec.Name != nil {
		name = spec.Name.Name
	}
	if name == "_" || name == "." {
		name += " " + path
	}
	t.state.forget(name)
	t.state.imports[name] = path
	return nil
}

func importFailure(path, cause string) string {
	top, _, _ := strings.Cut(path, "/")
	// The go command gives the last of these causes if its search would need the network.
	absent := strings.Contains(cause, "no required module provides") || strings.Contains(cause, "is not in std") ||
		strings.Contains(cause, "module lookup disabled")
	switch {
	case absent && strings.Contains(top, "."):
		return "The package " + path + " is not installed. To fetch it, begin the cell with: !tropical get " + path
	case absent:
		return "There is no package " + path + "."
	}
	return "The package " + path + " cannot be used: " + cause
}

// split returns the parts of a declaration that a later cell can replace one by
// one. Constants stay together, since a line may repeat the one above it.
func split(decl ast.Decl) []ast.Decl {
	general, ok := decl.(*ast.GenDecl)
	if !ok || general.Tok == token.CONST {
		return []ast.Decl{decl}
	}
	var parts []ast.Decl
	for _, spec := range general.Specs {
		if general.Tok != token.IMPORT {
			parts = append(parts,
				&ast.GenDecl{Doc: general.Doc, TokPos: spec.Pos(), Tok: general.Tok, Specs: []ast.Spec{spec}})
		}
	}
	return parts
}

// newDeclaration describes a declaration, but for its code.
func (t *translation) newDeclaration(decl ast.Decl) *declaration {
	d := &declaration{uses: freeNames(t.fset, decl)}
	switch decl := decl.(type) {
	case *ast.GenDecl:
		d.kind, d.doc = decl.Tok, decl.Doc.Text()
	case *ast.FuncDecl:
		d.kind, d.doc = token.FUNC, decl.Doc.Text()
		if decl.Recv != nil && len(decl.Recv.List) > 0 {
			for node := range ast.Preorder(decl.Recv.List[0].Type) {
				if name, ok := node.(*ast.Ident); ok && d.receiver == "" {
					d.receiver = name.Name
				}
			}
		}
	}
	return d
}

func (t *translation) copiedDeclaration(decl ast.Decl) fragment {
	from := decl.Pos()
	if function, ok := decl.(*ast.FuncDecl); ok && function.Doc != nil {
		from = function.Doc.Pos() // It may hold a directive for the compiler.
	}
	code := t.copied(decl, from, decl.End())
	if general, ok := decl.(*ast.GenDecl); ok && general.Tok != token.CONST {
		code = code.replaced(0, 0, general.Tok.String()+" ")
	}
	return code
}

// locateNames fills in the declared names, once the code is there.
func (d *declaration) locateNames(t *translation, decl ast.Decl) {
	for _, name := range declaredNames(decl) {
		full := name.Name
		if d.receiver != "" {
			full = d.receiver + "." + full
		}
		for _, m := range d.code.marks {
			if m.origin == t.offset(name.Pos()) && strings.HasPrefix(d.code.text[m.at:], name.Name) &&
				name.Name != "_" {
				d.names = append(d.names, declaredName{full, m.at})
				break
			}
		}
	}
}

func declaredNames(decl ast.Decl) []*ast.Ident {
	if function, ok := decl.(*ast.FuncDecl); ok {
		return []*ast.Ident{function.Name}
	}
	var names []*ast.Ident
	for _, spec := range decl.(*ast.GenDecl).Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = append(names, spec.Name)
		case *ast.ValueSpec:
			names = append(names, spec.Names...)
		}
	}
	return names
}

// declareFunction returns the declaration of a function that has been rewritten.
func (t *translation) declareFunction(function *ast.FuncDecl) (*declaration, error) {
	d := t.newDeclaration(function)
	var err error
	d.code, err = t.printed(function)
	d.locateNames(t, function)
	return d, err
}
