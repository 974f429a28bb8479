package translate

import (
	"errors"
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
	t.findSharing(file, &ast.BlockStmt{List: statements})
	if statements, err = t.prepare(file, statements); t.stopsAt(err) {
		return nil, err
	}
	var translated []ast.Stmt
	for _, statement := range statements {
		start := t.offset(statement.Pos())
		result, err := t.statement(statement)
		if t.stopsAt(err) {
			return nil, err
		}
		translated = append(translated, t.timed(start, result)...)
	}
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok {
			if err := t.function(function); t.stopsAt(err) {
				return nil, err
			}
		}
	}
	return t.plainProgram(translated)
}

// stopsAt reports whether an error ends the translation. One that is being watched goes on where it can.
func (t *translation) stopsAt(err error) bool {
	_, again := errors.AsType[misreading](err)
	return again || err != nil && t.watch == nil
}

// parsePlain returns the declarations and the statements of the cell.
func (t *translation) parsePlain() (*ast.File, []ast.Stmt, error) {
	if t.cell.problem != nil {
		statements, err := t.problemStatements()
		return &ast.File{}, statements, err
	}
	t.masking = mask(t.cell.code, t.state.has, t.misread)
	if m := t.masking.mistake; m != nil {
		return nil, nil, t.cell.errorf(m.offset, "%s", m.message)
	}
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

// prepare declares what the cell declares, and finds the types of what it uses. It returns the statements to run.
func (t *translation) prepare(file *ast.File, statements []ast.Stmt) ([]ast.Stmt, error) {
	t.current = map[string]*version{}
	own, err := t.declareAll(file)
	if err != nil {
		return nil, err
	}
	statements = t.seeded(statements)
	environment := t.readEnvironment(statements, own)
	changed, err := t.constants(file)
	if changed && err == nil {
		own, err = t.declareAll(file)
		environment = t.readEnvironment(statements, own)
	}
	if err != nil {
		return nil, err
	}
	t.dropUnsuitableValues()
	inEarlierCell := func(_ *checked, err types.Error) bool { return t.place(err.Pos).Source != t.cell.Source }
	return statements, t.firstError(environment, inEarlierCell)
}

// constants rewrites the constants that the cell declares, and reports whether that has changed them.
func (t *translation) constants(file *ast.File) (changed bool, err error) {
	var lines []ast.Stmt
	for _, decl := range file.Decls {
		if general, ok := decl.(*ast.GenDecl); ok && general.Tok == token.CONST {
			lines = append(lines, &ast.DeclStmt{Decl: general})
		}
	}
	if len(lines) == 0 {
		return false, nil
	}
	before := len(t.generated)
	_, err = t.rewrite(inFunction(lines...), func(*checked, types.Error) bool { return true })
	return len(t.generated) > before, err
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
	t.current, t.versions = map[string]*version{}, nil
	for _, name := range t.pkg.Scope().Names() {
		t.current[name] = &version{name: name, ident: name, obj: t.pkg.Scope().Lookup(name), earlier: true}
		t.versions, t.minPlus[t.current[name].obj] = append(t.versions, t.current[name]), sel.values[name].minPlus
	}
	return c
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
	case *ast.DeclStmt:
		return t.varLines(statement)
	case *ast.AssignStmt:
		if isAssignment(statement.Tok) {
			return t.assignment(statement)
		}
	}
	t.topLevel = statement
	return t.finish(statement)
}

// finish rewrites and checks a statement, and notes which variables it uses.
func (t *translation) finish(statement ast.Stmt) ([]ast.Stmt, error) {
	function := inFunction(statement)
	c, err := t.rewrite(function, nil)
	if err != nil {
		return nil, err
	}
	return function.Body.List, t.noteUses(function, c)
}

// function rewrites a function that the cell declares, now that the types of all values are known.
func (t *translation) function(function *ast.FuncDecl) error {
	unnamed := *function
	unnamed.Name = ast.NewIdent("_")
	inHeader := func(_ *checked, err types.Error) bool { return function.Body != nil && err.Pos < function.Body.Pos() }
	if _, err := t.rewrite(&unnamed, inHeader); err != nil {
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
	statements = append(t.watchers(state, statements), statements...)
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
