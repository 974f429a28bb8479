package translate

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
)

// plainCell translates a plain cell or a problem cell.
func (t *translation) plainCell() (*Program, error) {
	file, statements, err := t.parsePlain()
	if err != nil {
		return nil, err
	}
	own, err := t.declareAll(file)
	if err != nil {
		return nil, err
	}
	environment := t.readEnvironment(statements, own)
	inEarlierCell := func(err types.Error) bool { return t.place(err.Pos).Source != t.cell.Source }
	if err := t.firstError(environment, inEarlierCell); err != nil && t.watch == nil {
		return nil, err
	}
	var translated []ast.Stmt
	for _, statement := range statements {
		result, err := t.statement(statement)
		if err != nil && t.watch == nil {
			return nil, err
		}
		translated = append(translated, result...)
	}
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok {
			if err := t.function(function); err != nil && t.watch == nil {
				return nil, err
			}
		}
	}
	return t.plainProgram(translated)
}

// parsePlain returns the declarations and the statements of the cell.
func (t *translation) parsePlain() (*ast.File, []ast.Stmt, error) {
	t.current = map[string]*version{}
	if t.cell.problem != nil {
		statements, err := t.problemStatements()
		return &ast.File{}, statements, err
	}
	t.masking = mask(t.cell.code)
	declarations, statements := separate(t.masking.text)
	file, err := t.parseDeclarations(declarations)
	if err != nil {
		return nil, nil, err
	}
	block, err := t.parseStatements(statements)
	if err != nil {
		return nil, nil, err
	}
	return file, block.List, nil
}

// readEnvironment finds the types of the declarations and kept values that the cell may use.
func (t *translation) readEnvironment(statements []ast.Stmt, own []*declaration) *checked {
	free := uses{}
	for _, statement := range statements { // one by one, since x := 1 does not hide an earlier x from all of them
		free.add(freeNames(t.fset, inFunction(statement)))
	}
	sel := t.state.reach(free, nil, own...)
	// Without the bodies of functions, which may use values that the cell has yet to make.
	file, _ := parser.ParseFile(t.fset, "", fileText(nil, sel.fragments(), fragment.marked),
		parser.SkipObjectResolution)
	headers := uses{}
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Body != nil {
			function.Body.List = []ast.Stmt{&ast.ForStmt{Body: &ast.BlockStmt{}}}
		}
		headers.add(freeNames(t.fset, decl))
	}
	file.Decls = slices.Insert(file.Decls, 0, importDeclaration(t.importsFor(headers, t.state.has)))
	c := t.check(file, nil)
	for _, name := range t.pkg.Scope().Names() {
		t.current[name] = &version{name: name, ident: name, obj: t.pkg.Scope().Lookup(name), earlier: true}
		t.versions = append(t.versions, t.current[name])
	}
	return c
}

func (t *translation) visible() map[string]types.Object {
	objects := map[string]types.Object{}
	for name, v := range t.current {
		objects[name] = v.obj
	}
	return objects
}

// statement translates one top-level statement.
func (t *translation) statement(statement ast.Stmt) ([]ast.Stmt, error) {
	var returns token.Pos
	ast.Inspect(statement, func(node ast.Node) bool {
		if node, ok := node.(*ast.ReturnStmt); ok {
			returns = node.Pos()
		}
		_, inFunction := node.(*ast.FuncLit)
		return !inFunction
	})
	if returns.IsValid() {
		return nil, t.errorf(returns, "Only a function can return. To show a value, write it on a line by itself.")
	}
	switch statement := statement.(type) {
	case *ast.EmptyStmt:
		return nil, nil
	case *ast.ExprStmt:
		return t.expression(statement)
	case *ast.DeclStmt:
		return t.varLines(statement)
	case *ast.AssignStmt:
		if isAssignment(statement.Tok) {
			return t.assignment(statement)
		}
	}
	return t.finish(t.visible(), statement)
}

// finish rewrites and checks a statement, and notes which variables it uses.
func (t *translation) finish(visible map[string]types.Object, statement ast.Stmt) ([]ast.Stmt, error) {
	function := inFunction(statement)
	c, err := t.rewrite(function, visible, nil)
	if err != nil {
		return nil, err
	}
	return function.Body.List, t.noteUses(function, c)
}

// expression translates a top-level expression, which is shown unless a semicolon follows it.
func (t *translation) expression(statement *ast.ExprStmt) ([]ast.Stmt, error) {
	hidden := false
	if t.cell.problem == nil {
		rest := t.masking.text[t.offset(statement.End()-1)+1:]
		hidden = bytes.HasPrefix(bytes.TrimLeft(rest, " \t"), []byte(";"))
	}
	c, err := t.rewrite(inFunction(statement), t.visible(), isUnusedValue)
	if err != nil {
		return nil, err
	}
	value := statement.X
	at := t.startOf(value)
	results, several := c.typeOf(value).(*types.Tuple)
	switch {
	case c.Types[value].IsVoid() || several && hidden || t.isCount(value, c):
	case hidden || t.isChecked(value) && t.isCount(value.(*ast.CallExpr).Args[0], c):
		return t.finish(t.visible(), &ast.AssignStmt{
			Lhs: []ast.Expr{&ast.Ident{NamePos: at, Name: "_"}}, TokPos: at, Tok: token.ASSIGN, Rhs: []ast.Expr{value},
		})
	case results == nil && isError(c.typeOf(value)): // A variable that holds an error is shown, not raised.
		statement.X = t.wrap(kernelPath, "Show", t.wrap("fmt", "Sprint", value))
	default:
		statement.X = t.wrap(kernelPath, "Show", value)
	}
	return t.finish(t.visible(), statement)
}

// function rewrites a function that the cell declares, now that the types of all values are known.
func (t *translation) function(function *ast.FuncDecl) error {
	unnamed := *function
	unnamed.Name = ast.NewIdent("_")
	inHeader := func(err types.Error) bool { return function.Body != nil && err.Pos < function.Body.Pos() }
	if _, err := t.rewrite(&unnamed, t.visible(), inHeader); err != nil {
		return err
	}
	d, err := t.declareFunction(function)
	if err == nil {
		t.state.declare(d)
	}
	return err
}

// plainProgram assembles the translated statements.
func (t *translation) plainProgram(statements []ast.Stmt) (*Program, error) {
	state, err := t.nameVersions()
	if err != nil {
		return nil, err
	}
	b := body{parsesFlags: true, uses: freeNames(t.fset, inFunction(statements...))}
	for _, v := range t.versions {
		if !v.earlier && !v.local {
			b.variables = append(b.variables, v)
		}
	}
	for _, statement := range statements {
		code, err := t.printed(statement)
		if err != nil {
			return nil, err
		}
		b.statements = append(b.statements, code)
	}
	inits := slices.DeleteFunc(slices.Clone(state.declarations), func(d *declaration) bool { return !d.isInit() })
	p, err := t.assemble(b, state, inits)
	if err != nil {
		return nil, err
	}
	for _, v := range t.results() {
		if v.function == nil && !v.local {
			p.Keeps = append(p.Keeps, Variable{Name: v.name, Ident: v.ident})
		}
	}
	return p, nil
}
