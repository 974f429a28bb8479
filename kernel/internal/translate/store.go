package translate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
)

// stepOfNumber is the rule for lam++ and A(1, 2)--.
func (p *pass) stepOfNumber(s *ast.IncDecStmt) ast.Stmt {
	if p.refuseWithoutEffect(s.X, nil); !isNumber(p.typeOf(s.X)) {
		return nil
	}
	op := map[token.Token]token.Token{token.INC: token.ADD_ASSIGN, token.DEC: token.SUB_ASSIGN}[s.Tok]
	return p.assignmentOfEntries(assignment(s.TokPos, op, s.X, p.integer(s.TokPos, 1)))
}

// assignmentOfEntries is the rule for an assignment to A(i, j), and for an operator such as ⊕= that is not Go's.
func (p *pass) assignmentOfEntries(s *ast.AssignStmt) ast.Stmt {
	for i, target := range s.Lhs {
		p.refuseWithoutEffect(target, s.Rhs[min(i, len(s.Rhs)-1)])
	}
	unknown := func(e ast.Expr) bool { return p.typeOf(e) == nil }
	hasEntries := slices.ContainsFunc(s.Lhs, func(e ast.Expr) bool { return p.entries[e] != nil })
	switch {
	case p.refusal != nil || slices.ContainsFunc(s.Rhs, unknown):
		return nil
	case !isAssignment(s.Tok) && len(s.Lhs) == 1 && len(s.Rhs) == 1 && !unknown(s.Lhs[0]):
		return p.operatorAssignment(s)
	case !hasEntries || !isAssignment(s.Tok):
		return nil
	case len(s.Lhs) != len(s.Rhs) || s.Tok == token.DEFINE:
		p.refuse(s.TokPos, "Assign to an entry with =, and give each entry a value of its own, as in A(1, 2) = 7.")
		return nil
	}
	var before, stores []ast.Stmt
	for i := range s.Lhs {
		if read := p.entries[s.Lhs[i]]; read != nil {
			before = append(before, p.computeOnce(&read.Args[0])...)
		}
		value := s.Rhs[i]
		if len(s.Lhs) > 1 && p.Types[value].Value == nil && !p.Types[value].IsNil() { // All are computed first.
			if p.entries[s.Lhs[i]] != nil {
				value = p.exactly(value)
			}
			name, statement := p.temporary(value)
			value, before = name, append(before, statement)
		}
		stores = append(stores, p.store(s.TokPos, s.Lhs[i], value))
	}
	return p.together(append(before, stores...)...)
}

// operatorAssignment writes x op= y as x = x op y, unless that is all Go.
func (p *pass) operatorAssignment(s *ast.AssignStmt) ast.Stmt {
	const offset = token.ADD_ASSIGN - token.ADD // Package token lists the two kinds of operator in the same order.
	target, value := s.Lhs[0], s.Rhs[0]
	e := &ast.BinaryExpr{X: target, OpPos: s.TokPos, Op: s.Tok - offset, Y: value}
	typ := p.typeOf(target)
	if p.symbolAt(s.TokPos) == "" && !isTropical(typ) && p.entries[target] == nil {
		name, _ := rootOf(target).(*ast.Ident)
		obj := p.ObjectOf(name)
		if e.Op != token.QUO || obj == nil || !p.isKept(obj) || !isPlainInteger(typ) || p.hasCall(target) {
			p.goOperatorAssignment(s, typ)
			return nil
		}
	}
	before := p.computeOnce(&e.X)
	target = e.X
	result := p.combine(e, target, value)
	if result == e && p.entries[target] == nil {
		p.reveal(&result)
	}
	if result == e && p.refusal == nil { // Go reports what is wrong, if anything is.
		return nil
	}
	return p.together(append(before, p.store(s.TokPos, target, result))...)
}

// goOperatorAssignment converts the y of x op= y. An integer x does not take the 1/2 of x += 1/2 for 0.
func (p *pass) goOperatorAssignment(s *ast.AssignStmt, typ types.Type) {
	if p.widen(s.Lhs[0], s.Rhs[0]); isPlainInteger(typ) && p.traits[s.Rhs[0]]&hasFraction != 0 {
		p.refuse(s.TokPos, "%s is an integer, and %s is not whole. For exact arithmetic, begin with %[1]s = "+
			"tropical.Int(…).",
			p.spelling(s.Lhs[0]), p.spelling(s.Rhs[0]))
	}
	p.convert(&s.Rhs[0], typ)
	p.rememberValue(s.Lhs[0], &s.Rhs[0])
}

// computeOnce puts a new name in place of each call in a target that is to be used twice.
// It returns the statements that compute those names.
func (p *pass) computeOnce(target *ast.Expr) (statements []ast.Stmt) {
	*target = astutil.Apply(*target, func(cursor *astutil.Cursor) bool {
		if !p.hasEffect(cursor.Node()) {
			return true
		}
		name, statement := p.temporary(cursor.Node().(ast.Expr))
		cursor.Replace(name)
		statements = append(statements, statement)
		return false
	}, nil).(ast.Expr)
	return statements
}

// store returns the assignment of a value. That to some entries gives the variable a new matrix or vector.
func (p *pass) store(at token.Pos, target, value ast.Expr) ast.Stmt {
	read := p.entries[target]
	if read == nil {
		statement := assignment(at, token.ASSIGN, target, value)
		p.convertOperands(statement)
		p.define(statement, false)
		return statement
	}
	array := read.Args[0]
	typ, function := p.typeOf(array), "SetVector"
	switch {
	case isMatrix(typ):
		function = "SetMatrix"
	case isMinPlus(typ):
		function = "SetMinPlus"
	case !isSliceOf(typ, isNumber):
		p.refuse(p.first(target), "%s is a slice of Go's, which counts from 0. Assign to it with square brackets.",
			p.spelling(array))
	}
	p.refuseBottom(array, value)
	arguments := slices.Concat([]ast.Expr{p.builtin(at, "nil"), array, p.asEntry(value)}, read.Args[1:])
	call := callOf(at, p.member(at, cellmathPath, function), arguments...)
	if name, ok := array.(*ast.Ident); ok {
		p.stores[call] = name
	}
	result := p.withoutError(p.made(at, call, target, value).(*ast.CallExpr))
	if isVector(typ) {
		p.passOnMinPlus(array, value)
	}
	return p.store(at, array, result)
}

// refuseWithoutEffect refuses an assignment to a part of a value that one of our functions or operators has just
// made, as in A.Row(0)[1] = 5. The value may be nil.
func (p *pass) refuseWithoutEffect(target, value ast.Expr) {
	if read := p.entries[target]; read != nil {
		target = read.Args[0]
	}
	root := rootOf(target)
	call, ok := root.(*ast.CallExpr)
	if index, isIndex := target.(*ast.IndexExpr); isIndex && isMatrix(p.typeOf(index.X)) {
		p.refuse(index.Lbrack, "A matrix is changed with round brackets, which count from 1: write %s(%s) = %s.",
			p.spelling(index.X), p.fromOne(index.Index), p.spellingOr(value))
	}
	for ok && len(call.Args) == 1 && p.checks(call) {
		call, ok = call.Args[0].(*ast.CallExpr)
	}
	if !ok || !p.isGenerated(call) && (p.callee(call) == nil || !isOurs(p.callee(call).Pkg())) {
		return
	}
	advice := "Give it a name first, or assign to an entry, as in A(1, 2) = 7."
	if p.traits[target]&compound != 0 {
		advice = "To compare, write == in place of =."
	} else if entry := p.entryMeant(target, call); entry != "" {
		advice = "To change the matrix, write " + entry + " = " + p.spellingOr(value) + "."
	}
	p.refuse(p.first(root), "%s is a new value, so assigning to it would change nothing. %s", p.spelling(root), advice)
}

func (p *pass) spellingOr(value ast.Expr) string {
	if value == nil {
		return "…"
	}
	return p.spelling(value)
}

// entryMeant writes A.Row(0)[1], A.Column(1)[0] or A.At(0, 1) as A(1, 2). It returns "" for any other target.
func (p *pass) entryMeant(target ast.Expr, call *ast.CallExpr) string {
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || !isArray(p.typeOf(method.X)) || p.isGenerated(call) {
		return ""
	}
	var indices []string
	for _, argument := range call.Args {
		indices = append(indices, p.fromOne(argument))
	}
	if index, ok := target.(*ast.IndexExpr); ok && index.X == call {
		indices = append(indices, p.fromOne(index.Index))
	} else if len(indices) == 1 {
		indices = append(indices, ":")
	}
	if method.Sel.Name == "Column" {
		slices.Reverse(indices)
	} else if method.Sel.Name != "Row" && method.Sel.Name != "At" {
		return ""
	}
	return p.spelling(method.X) + "(" + strings.Join(indices, ", ") + ")"
}

// fromOne writes an index that counts from 0 as one that counts from 1.
func (t *translation) fromOne(index ast.Expr) string {
	if literal, ok := index.(*ast.BasicLit); ok && literal.Kind == token.INT {
		n, _ := constant.Int64Val(constant.MakeFromLiteral(literal.Value, token.INT, 0))
		return strconv.FormatInt(n+1, 10)
	}
	return t.spelling(index) + "+1"
}
