package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// classicCell translates a cell that is ordinary Go, with %% for the start of main.
func (t *translation) classicCell() (*Program, error) {
	cut, err := t.mainLine()
	if err != nil {
		return nil, err
	}
	above, below := slices.Clone(t.cell.code), slices.Clone(t.cell.code)
	blank(above[cut:])
	blank(below[:cut])
	file, err := t.parseDeclarations(above)
	if err != nil {
		return nil, err
	}
	block, err := t.parseStatements(below)
	if err != nil {
		return nil, err
	}
	own, err := t.declareAll(file)
	if err != nil {
		return nil, err
	}
	b := body{parsesFlags: true, uses: freeNames(t.fset, inFunction(block.List...))}
	b.statements = []fragment{t.copied(block, t.whole.Pos(cut), t.whole.Pos(len(below)))}
	if exec := t.cell.find("exec"); exec != nil {
		name := append(strings.Fields(exec.Arguments()), "")[0]
		if !token.IsIdentifier(name) {
			return nil, t.cell.errorf(exec.Offset, "%%exec needs the name of a function.")
		}
		call := fragment{text: name + "()", source: t.cell.Source, marks: []mark{{0, exec.Offset}}}
		b.statements, b.uses[name] = []fragment{call}, nil
	}
	if main := t.state.declarationOf("main"); main != nil {
		if main.kind != token.FUNC || t.cell.Has("%", "main", "exec") {
			return nil, t.cell.errorf(main.code.marks[0].origin,
				"The name main is taken: %%%% begins the function main.")
		}
		t.state.forget("main")
		own = slices.DeleteFunc(own, func(d *declaration) bool { return d == main })
		b = body{main: main, uses: main.uses}
	}
	t.rememberLocals(file, block)
	return t.classicProgram(b, own)
}

// mainLine returns the offset at which the function main begins, or else the end of the cell.
func (t *translation) mainLine() (int, error) {
	var found []Command
	for _, command := range t.cell.Commands {
		if slices.Contains([]string{"%", "main", "exec"}, command.Name) {
			found = append(found, command)
		}
	}
	if len(found) > 1 {
		return 0, t.cell.errorf(found[1].Offset,
			"A cell can have only one %%%% line. Remove this one, or start a new cell here.")
	}
	if len(found) == 0 || found[0].Name == "exec" {
		return len(t.cell.code), nil
	}
	return found[0].Offset, nil
}

// rememberLocals notes the variables of main, so that a later cell can be told why it lacks them.
func (t *translation) rememberLocals(file *ast.File, block *ast.BlockStmt) {
	statements := block.List
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Name.Name == "main" && function.Body != nil {
			statements = function.Body.List
		}
	}
	for _, statement := range statements {
		var names []*ast.Ident
		switch statement := statement.(type) {
		case *ast.AssignStmt:
			for _, left := range statement.Lhs {
				if name, ok := left.(*ast.Ident); ok && statement.Tok == token.DEFINE {
					names = append(names, name)
				}
			}
		case *ast.DeclStmt:
			names = declaredNames(statement.Decl)
		}
		for _, name := range names {
			t.state.gone[name.Name] = fmt.Sprintf("%s was made after %%%% in cell [%d], so it ended with that cell. "+
				"To keep it, write %[1]s = … in a cell without %%%%, or var %[1]s = … above the %%%%.", name,
				t.cell.Count)
		}
	}
}

// classicProgram computes every var line of the notebook. If an earlier one no
// longer compiles, it falls back on those that the cell needs.
func (t *translation) classicProgram(b body, own []*declaration) (*Program, error) {
	roots := slices.Clone(own)
	for _, d := range t.state.declarations {
		if d.kind == token.VAR || d.isInit() || t.cell.Has("test") {
			roots = append(roots, d)
		}
	}
	program, err := t.assemble(b, t.state, roots)
	if mistake, ok := err.(*Error); ok && mistake.Source != t.cell.Source { //nolint:errorlint // It is never wrapped.
		program, err = t.assemble(b, t.state, own)
	}
	if err != nil {
		return nil, err
	}
	for _, d := range own {
		if d.kind == token.FUNC && d.receiver == "" && len(d.names) == 1 {
			program.Functions = append(program.Functions, d.names[0].name)
		}
	}
	return program, nil
}
