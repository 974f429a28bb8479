package translate

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// checked is the result of type-checking a file, which may have errors.
type checked struct {
	*types.Info
	file   *ast.File
	errors []types.Error

	errorAt map[token.Pos]bool
	// revised has the types that a pass has given to local names since; nil where only the next check can tell.
	revised map[types.Object]types.Type
	failed  ast.Expr // the first expression that a pass has found wrong though its operands are right
}

func newInfo() *types.Info {
	return &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{},
		Uses: map[*ast.Ident]types.Object{}, Scopes: map[ast.Node]*types.Scope{},
		Selections: map[*ast.SelectorExpr]*types.Selection{}, Instances: map[*ast.Ident]types.Instance{},
	}
}

// typeOf returns the type of a value, or nil if it is not known.
func (c *checked) typeOf(e ast.Expr) types.Type {
	t := c.TypeOf(e)
	if name, ok := e.(*ast.Ident); ok {
		if revised, ok := c.revised[c.ObjectOf(name)]; ok && c.Types[e].Type == nil {
			return revised
		}
	}
	if t == types.Typ[types.Invalid] || c.Types[e].IsType() {
		return nil
	}
	return t
}

// Import lets the type checker use the library.
func (t *translation) Import(path string) (*types.Package, error) {
	return t.library.Import(t.ctx, path)
}

// check type-checks a file, in a package that also holds some objects of other checks.
// The package is emptied, not replaced, so that those objects still count as its own.
func (t *translation) check(file *ast.File, visible []types.Object) *checked {
	*t.pkg.Scope() = *types.NewScope(types.Universe, token.NoPos, token.NoPos, "package main")
	c := &checked{Info: newInfo(), file: file, errorAt: map[token.Pos]bool{}, revised: map[types.Object]types.Type{}}
	for _, obj := range visible {
		t.pkg.Scope().Insert(obj)
	}
	config := types.Config{Importer: t, Error: func(err error) {
		if found, ok := errors.AsType[types.Error](err); ok {
			c.errors, c.errorAt[found.Pos] = append(c.errors, found), true
		}
	}}
	_ = types.NewChecker(&config, t.fset, t.pkg, c.Info).Files([]*ast.File{file}) // The errors are in c.
	if t.watch != nil {
		t.watch(t, c)
	}
	return c
}

// checkAlone type-checks one declaration with the names and the imports that it needs.
func (t *translation) checkAlone(decl ast.Decl) *checked {
	free := freeNames(t.fset, decl)
	var visible []types.Object
	for name := range free {
		if obj := t.lookUp(name); obj != nil {
			visible = append(visible, obj)
		}
	}
	needed := t.importsFor(free, func(name string) bool { return t.lookUp(name) != nil })
	return t.check(&ast.File{Name: ast.NewIdent("main"), Decls: []ast.Decl{importDeclaration(needed), decl}}, visible)
}

// lookUp returns what a name of the notebook stands for at the statement in hand, or nil.
func (t *translation) lookUp(name string) types.Object {
	if v := t.current[name]; v != nil {
		return v.obj
	}
	return t.targets[name]
}

func importDeclaration(imports []importSpec) ast.Decl {
	decl := &ast.GenDecl{Tok: token.IMPORT}
	for _, im := range imports {
		path := &ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(im.path)}
		decl.Specs = append(decl.Specs, &ast.ImportSpec{Name: ast.NewIdent(im.name), Path: path})
	}
	return decl
}

// inFunction puts statements in a function that declares no name.
func inFunction(statements ...ast.Stmt) *ast.FuncDecl {
	signature := &ast.FuncType{Params: &ast.FieldList{}}
	return &ast.FuncDecl{Name: ast.NewIdent("_"), Type: signature, Body: &ast.BlockStmt{List: statements}}
}

// freeNames returns the names that a declaration takes from its package or from
// imports. Where the type checker gives up on a part, all of that part's names count.
func freeNames(fset *token.FileSet, decl ast.Decl) uses {
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Error: func(error) {}}
	pkg, _ := config.Check("main", fset, []*ast.File{{Name: ast.NewIdent("main"), Decls: []ast.Decl{decl}}}, info)
	free := uses{}
	ast.PreorderStack(decl, nil, func(node ast.Node, stack []ast.Node) bool {
		name, ok := node.(*ast.Ident)
		obj, declared := info.Defs[name]
		field, _ := obj.(*types.Var) // An embedded field declares a name, and uses it too.
		if !ok || declared && (field == nil || !field.Embedded()) || name.Name == "_" {
			return true
		}
		var members []string
		switch parent := stack[len(stack)-1].(type) {
		case *ast.SelectorExpr:
			if parent.Sel == name {
				return true
			}
			members = []string{parent.Sel.Name}
		case *ast.BranchStmt:
			return true
		}
		if obj := info.Uses[name]; obj == nil || obj.Parent() == types.Universe || obj.Parent() == pkg.Scope() {
			free.add(uses{name.Name: members})
		}
		return true
	})
	return free
}

// An importSpec is one import of a generated file.
type importSpec struct{ name, path string }

// importsFor returns the imports for the free names of some code, except those that are declared.
func (t *translation) importsFor(free uses, declared func(string) bool) []importSpec {
	var imports []importSpec
	var unknown []string
	for _, name := range slices.Sorted(maps.Keys(free)) {
		path, ok := aliased(name)
		switch members := slices.Compact(slices.Sorted(slices.Values(free[name]))); {
		case ok:
		case declared(name):
			continue
		case t.state.imports[name] != "":
			path = t.state.imports[name]
		case name == "rand" && t.isMathRand(members):
			path = mathRand
		case len(members) > 0:
			path = t.library.Resolve(t.ctx, name, members, t.watch == nil && t.state.gone[name] == "")
		default:
			path = ""
		}
		if path == "" {
			unknown = append(unknown, name)
		} else {
			imports = append(imports, importSpec{name, path})
		}
	}
	for _, key := range slices.Sorted(maps.Keys(t.state.imports)) {
		form, path, ok := strings.Cut(key, " ")
		if ok && (form == "_" || t.exportsAny(path, unknown)) {
			imports = append(imports, importSpec{form, path})
		}
	}
	return imports
}

func (t *translation) exportsAny(path string, names []string) bool {
	pkg, err := t.Import(path)
	return err == nil && slices.ContainsFunc(names, func(name string) bool {
		return token.IsExported(name) && pkg.Scope().Lookup(name) != nil
	})
}

// isUndefined reports whether an expression is a certain name, and the notebook has not defined that name.
func (c *checked) isUndefined(e ast.Expr, name string) bool {
	ident, ok := e.(*ast.Ident)
	_, declared := c.Defs[ident]
	return ok && ident.Name == name && c.Uses[ident] == nil && !declared && c.errorAt[ident.Pos()]
}
