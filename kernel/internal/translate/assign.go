package translate

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// assignment translates a top-level x = … or x := …, which declares x if need be.
func (t *translation) assignment(statement *ast.AssignStmt) ([]ast.Stmt, error) {
	names := make([]*ast.Ident, len(statement.Lhs)) // nil for a field, an element or _
	for i, left := range statement.Lhs {
		if name, ok := left.(*ast.Ident); ok && name.Name != "_" {
			names[i] = name
		}
	}
	if err := t.refuseReserved(names); err != nil {
		return nil, err
	}
	declares := statement.Tok == token.DEFINE
	statement.Tok = token.ASSIGN
	if !slices.ContainsFunc(names, func(name *ast.Ident) bool { return name != nil }) {
		return t.finish(statement)
	}
	if literal, ok := statement.Rhs[0].(*ast.FuncLit); ok && len(names) == 1 && len(statement.Rhs) == 1 {
		return t.functionLiteral(statement, names[0], literal)
	}
	// Declaring fresh variables reveals the types of the right side.
	probe := &ast.AssignStmt{TokPos: statement.TokPos, Tok: token.DEFINE, Rhs: slices.Clone(statement.Rhs)}
	for i, left := range statement.Lhs {
		target := &ast.Ident{NamePos: left.Pos(), Name: targetName(i)}
		probe.Lhs = append(probe.Lhs, target)
		if old := t.versionOf(names[i]); old != nil && old.typed && isGoNumber(old.obj.Type()) {
			t.expected[target] = old.obj.Type()
		}
	}
	c, err := t.rewrite(inFunction(probe), func(c *checked, err types.Error) bool {
		isNil := func(e ast.Expr) bool { return e.Pos() == err.Pos && c.Types[e].IsNil() }
		return isUnusedVariable(c, err) && slices.ContainsFunc(probe.Lhs, startsAt(err.Pos)) ||
			slices.ContainsFunc(probe.Rhs, isNil)
	})
	if err != nil {
		return nil, err
	}
	statement.Rhs = probe.Rhs
	if err := t.noteUses(inFunction(probe), c); err != nil {
		return nil, err
	}
	versions := make([]*version, len(names))
	for i, name := range names {
		if name == nil {
			continue
		}
		var right types.TypeAndValue
		if len(probe.Rhs) == len(names) {
			right = c.Types[probe.Rhs[i]]
		}
		versions[i], err = t.versionFor(name, c.typeOf(probe.Lhs[i]), right, declares)
		if err != nil {
			return nil, err
		}
		if v := versions[i]; v != t.current[name.Name] && isPlainNumber(v.obj.Type()) && right.Value != nil &&
			!t.state.isUsed(v.name) {
			t.fromConstant[v.obj] = t.offset(name.Pos())
		}
	}
	return t.assignTo(statement, versions)
}

// targetName is the name of the i-th variable on the left of an assignment, while that is checked.
func targetName(i int) string   { return fmt.Sprint(targetPrefix, i) }
func isTarget(name string) bool { return strings.HasPrefix(name, targetPrefix) }

const targetPrefix = "_left"

func startsAt(pos token.Pos) func(ast.Expr) bool {
	return func(e ast.Expr) bool { return e.Pos() == pos }
}

// versionOf returns the variable that a name stands for, or nil. The name may be nil.
func (t *translation) versionOf(name *ast.Ident) *version {
	if name == nil || t.current[name.Name] == nil || !t.current[name.Name].isVariable() {
		return nil
	}
	return t.current[name.Name]
}

func (t *translation) refuseReserved(names []*ast.Ident) error {
	for _, name := range names {
		if name != nil && slices.Contains([]string{"main", "init", "nil", "true", "false"}, name.Name) {
			return t.errorf(name.Pos(), "Go keeps the name %s for itself. Choose another.", name.Name)
		}
	}
	return nil
}

// versionFor returns the variable that takes a value of a type, which is nil for the value nil.
// The assignment may be one that declares, with :=.
func (t *translation) versionFor(
	name *ast.Ident, typ types.Type, right types.TypeAndValue, declares bool,
) (*version, error) {
	old := t.versionOf(name)
	switch {
	case typ == nil && !right.IsNil():
		return nil, t.errorf(name.Pos(), "The value for %s uses a declaration that no longer compiles.", name.Name)
	case typ == nil && old == nil:
		return nil, t.errorf(name.Pos(), "nil has no type of its own. Name one, as in: var %s []int", name.Name)
	case old == nil:
		return t.newVersion(name, typ), nil
	}
	// The type stays if the value fits, and a var line or a declaration counts on that type.
	// As in Go, it also stays for a constant, if this cell has made the variable.
	counted := old.typed || t.state.isUsed(name.Name) ||
		!old.earlier && !declares && right.Value != nil && hasInfo(right.Type, types.IsUntyped)
	if typ == nil || counted && fits(typ, right.Value, old.obj.Type()) {
		typ = old.obj.Type()
	}
	unread := old.earlier && len(old.uses) == 0 && old.user == "" // It need not be loaded or computed.
	if unread || !types.Identical(typ, old.obj.Type()) {
		return t.newVersion(name, typ), nil
	}
	return old, nil
}

// fits reports whether a value can be assigned to a type in a plain cell. The value is nil unless it is constant.
func fits(typ types.Type, value constant.Value, to types.Type) bool {
	return types.AssignableTo(typ, to) || isGoNumber(typ) && isNumber(to) || isMatrix(typ) && isVector(to) ||
		value != nil && isGoNumber(typ) &&
			(hasInfo(to, types.IsFloat) || hasInfo(to, types.IsInteger) && constant.ToInt(value).Kind() == constant.Int)
}

// assignTo finishes an assignment whose names have been given their variables.
func (t *translation) assignTo(statement *ast.AssignStmt, versions []*version) ([]ast.Stmt, error) {
	t.targets = map[string]types.Object{}
	isNewLocal := func(v *version) bool { return v != nil && v.local && t.current[v.name] != v }
	inMinPlus := map[*version]bool{}
	for i, v := range versions {
		inMinPlus[v] = t.traits[statement.Rhs[min(i, len(statement.Rhs)-1)]]&minPlus != 0
	}
	var declared []ast.Stmt
	if slices.ContainsFunc(versions, isNewLocal) {
		declared = declareLocals(statement, versions, isNewLocal)
	}
	var targets []*ast.Ident
	for i, v := range versions {
		if v != nil {
			name := &ast.Ident{NamePos: statement.Lhs[i].Pos(), Name: targetName(i)}
			t.targets[name.Name] = types.NewVar(name.Pos(), v.obj.Pkg(), name.Name, v.obj.Type())
			statement.Lhs[i], targets = name, append(targets, name)
		}
	}
	result := append(declared, statement)
	if declared == nil {
		var err error
		result, err = t.finish(statement)
		if err != nil {
			return nil, err
		}
	}
	for i, v := range slices.DeleteFunc(slices.Clone(versions), func(v *version) bool { return v == nil }) {
		targets[i].Name = v.ident
		v.uses, v.assigned, v.function, v.place = append(v.uses, targets[i]), true, nil, t.place(targets[i].Pos())
		t.current[v.name], t.minPlus[v.obj] = v, inMinPlus[v] && mayBeMinPlus(v.obj.Type())
	}
	return result, nil
}

// declareLocals returns a statement that computes the right side into local
// variables. It leaves the assignment to copy them to their places.
func declareLocals(statement *ast.AssignStmt, versions []*version, isNewLocal func(*version) bool) []ast.Stmt {
	declaration := &ast.AssignStmt{TokPos: statement.TokPos, Tok: token.DEFINE, Rhs: statement.Rhs}
	statement.Rhs = nil
	for i, v := range versions {
		name := fmt.Sprintf("_value%d_%d", statement.TokPos, i)
		if isNewLocal(v) {
			name = v.ident
		}
		declaration.Lhs = append(declaration.Lhs, ast.NewIdent(name))
		statement.Rhs = append(statement.Rhs, ast.NewIdent(name))
	}
	return []ast.Stmt{declaration}
}

// functionLiteral translates f = func(…) {…}. In this cell f is a variable, and in later ones a declared function.
func (t *translation) functionLiteral(
	statement *ast.AssignStmt, name *ast.Ident, literal *ast.FuncLit,
) ([]ast.Stmt, error) {
	header := &ast.FuncLit{Type: literal.Type,
		Body: &ast.BlockStmt{List: []ast.Stmt{&ast.ForStmt{Body: &ast.BlockStmt{}}}}}
	probe := &ast.AssignStmt{Lhs: []ast.Expr{ast.NewIdent("_")}, Tok: token.ASSIGN, Rhs: []ast.Expr{header}}
	c, err := t.rewrite(inFunction(probe), nil)
	if err != nil {
		return nil, err
	}
	v, err := t.versionFor(name, c.typeOf(header), types.TypeAndValue{}, false)
	if err != nil {
		return nil, err
	}
	t.current[v.name] = v // before its body is checked, which may call it
	result, err := t.assignTo(statement, []*version{v})
	if err != nil {
		return nil, err
	}
	signature := *literal.Type
	signature.Func = token.NoPos
	v.function, err = t.declareFunction(&ast.FuncDecl{Name: name, Type: &signature, Body: literal.Body})
	return result, err
}

// varLines translates a top-level var declaration. In a plain cell it is computed once, like an assignment.
func (t *translation) varLines(statement *ast.DeclStmt) ([]ast.Stmt, error) {
	decl := statement.Decl.(*ast.GenDecl)
	if decl.Tok != token.VAR {
		return nil, t.errorf(decl.Pos(), "Begin this declaration on a line of its own.")
	}
	var result []ast.Stmt
	for _, part := range split(decl) {
		statements, err := t.varLine(part.(*ast.GenDecl))
		if err != nil {
			return nil, err
		}
		result = append(result, statements...)
	}
	return result, nil
}

func (t *translation) varLine(decl *ast.GenDecl) ([]ast.Stmt, error) {
	spec := decl.Specs[0].(*ast.ValueSpec)
	assignment := &ast.AssignStmt{TokPos: spec.Pos(), Tok: token.ASSIGN}
	for _, name := range spec.Names {
		assignment.Lhs = append(assignment.Lhs, name)
	}
	if err := t.refuseReserved(spec.Names); err != nil {
		return nil, err
	}
	if len(spec.Values) == 1 {
		if _, ok := spec.Values[0].(*ast.FuncLit); ok && spec.Type == nil {
			assignment.Rhs = spec.Values
			return t.assignment(assignment)
		}
	}
	probe := &ast.DeclStmt{Decl: decl}
	c, err := t.rewrite(inFunction(probe), func(_ *checked, err types.Error) bool {
		return err.Soft && slices.ContainsFunc(spec.Names, func(name *ast.Ident) bool { return name.Pos() == err.Pos })
	})
	if err != nil {
		return nil, err
	}
	if err := t.noteUses(inFunction(probe), c); err != nil {
		return nil, err
	}
	versions := make([]*version, len(spec.Names))
	for i, name := range spec.Names {
		if name.Name == "_" {
			continue
		}
		if c.typeOf(name) == nil {
			return nil, t.errorf(name.Pos(), "The value for %s uses a declaration that no longer compiles.", name.Name)
		}
		versions[i] = t.newVersion(name, c.typeOf(name))
		versions[i].typed = true
		if len(spec.Values) == 0 {
			t.current[name.Name] = versions[i]
		}
	}
	if len(spec.Values) == 0 {
		return nil, nil
	}
	assignment.Rhs = spec.Values
	return t.assignTo(assignment, versions)
}
