package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

func isArray(t types.Type) bool    { return isMatrix(t) || isVector(t) || isMinPlus(t) }
func isScalar(t types.Type) bool   { return isNumber(t) || isGoNumber(t) }
func isTropical(t types.Type) bool { return isArray(t) || isNumber(t) }

// symbolAt returns ⊕ or ⊗ if the user wrote that where the parser saw + or *, and otherwise "".
func (t *translation) symbolAt(pos token.Pos) string {
	return t.masking.operators[t.offset(pos)].symbol
}

// A chain is a sum or product without parentheses: operands with an operator between each two.
type chain struct {
	operands  []ast.Expr
	operators []*ast.BinaryExpr
}

func isArithmetic(node ast.Node) bool {
	e, ok := node.(*ast.BinaryExpr)
	return ok && e.Op.Precedence() >= token.ADD.Precedence()
}

func (c *chain) add(e ast.Expr) {
	if !isArithmetic(e) {
		c.operands = append(c.operands, e)
		return
	}
	operator := e.(*ast.BinaryExpr)
	c.add(operator.X)
	c.operators = append(c.operators, operator)
	c.add(operator.Y)
}

// holdBack marks the operators of a chain that has a ^ and has not been regrouped yet.
func (p *pass) holdBack(e *ast.BinaryExpr) {
	if p.waiting[e] || p.settled[e] || !isArithmetic(e) {
		return
	}
	var c chain
	c.add(e)
	if slices.ContainsFunc(c.operators, func(e *ast.BinaryExpr) bool { return e.Op == token.XOR }) {
		for _, operator := range c.operators {
			p.waiting[operator] = true
		}
	}
}

// regroup makes ^ bind most tightly in a chain that has a tropical operand or
// operator. Go reads ^ as exclusive or, which binds like +.
func (p *pass) regroup(root *ast.BinaryExpr) ast.Node {
	var c chain
	c.add(root)
	if slices.ContainsFunc(c.operands, func(e ast.Expr) bool { return p.typeOf(e) == nil }) {
		return nil
	}
	tropical := slices.ContainsFunc(c.operands, func(e ast.Expr) bool { return isTropical(p.typeOf(e)) }) ||
		slices.ContainsFunc(c.operators, func(e *ast.BinaryExpr) bool { return p.symbolAt(e.OpPos) != "" })
	for i, operator := range c.operators {
		if operator.Op != token.XOR {
			continue
		}
		if tropical && i > 0 && c.operators[i-1].Op == token.XOR {
			p.refuse(operator.OpPos, "A power of a power needs parentheses, as in (A^2)^3.")
			return nil
		}
		base, exponent := c.operands[i], c.operands[i+1]
		note := fmt.Sprintf("In Go, %s^%s is the exclusive or of two integers. For a power, use math.Pow, or "+
			"tropical.Int(%[1]s)^%[2]s.",
			p.spelling(base), p.spelling(exponent))
		_, literal := base.(*ast.BasicLit)
		if (tropical || literal) && isGoNumber(p.typeOf(base)) && !slices.Contains(p.notes, note) {
			p.notes = append(p.notes, note)
		}
	}
	if !tropical {
		return nil
	}
	for _, operator := range c.operators {
		p.settled[operator] = true
	}
	return c.tree()
}

// tree builds the expression of a chain, with the loosest operator at the root.
func (c chain) tree() ast.Expr {
	if len(c.operators) == 0 {
		return c.operands[0]
	}
	precedence := func(e *ast.BinaryExpr) int {
		if e.Op == token.XOR {
			return token.UnaryPrec
		}
		return e.Op.Precedence()
	}
	k := 0
	for i, operator := range c.operators {
		if precedence(operator) <= precedence(c.operators[k]) {
			k = i
		}
	}
	root := c.operators[k]
	root.X = chain{c.operands[:k+1], c.operators[:k]}.tree()
	root.Y = chain{c.operands[k+1:], c.operators[k+1:]}.tree()
	return root
}

// operatorRules returns the call that an operator stands for, or nil if it is Go's own.
func (p *pass) operatorRules(e *ast.BinaryExpr, parent ast.Node) ast.Node {
	if p.waiting[e] {
		if isArithmetic(parent) {
			return nil
		}
		return p.regroup(e)
	}
	if e.Op.Precedence() == token.EQL.Precedence() {
		p.compareNumbers(e)
		return nil
	}
	whole := p.span(e)
	call := p.operation(e.OpPos, e.Op, e.X, e.Y)
	if call == nil {
		return nil
	}
	p.spans[call] = whole
	return call
}

// compareNumbers rewrites a comparison that has a Number on one side or both.
func (p *pass) compareNumbers(e *ast.BinaryExpr) {
	x, y := p.typeOf(e.X), p.typeOf(e.Y)
	switch {
	case !isNumber(x) && !isNumber(y):
	case e.Op == token.EQL || e.Op == token.NEQ:
		p.convert(&e.X, y)
		p.convert(&e.Y, x)
	case isScalar(x) && isScalar(y):
		call := p.method(e.OpPos, p.asNumber(e.X), "Cmp", e.Y)
		zero := &ast.BasicLit{ValuePos: e.OpPos, Kind: token.INT, Value: "0"}
		p.spans[call], p.spans[zero] = p.span(e.X), p.span(e.Y)
		p.set(&e.X, call)
		p.set(&e.Y, zero)
	}
}

// negation returns the call that -a stands for if a is a Number, and otherwise nil.
func (p *pass) negation(e *ast.UnaryExpr) ast.Node {
	if e.Op != token.SUB || !isNumber(p.typeOf(e.X)) {
		return nil
	}
	call := p.method(e.OpPos, e.X, "Inv")
	p.spans[call] = p.span(e)
	return call
}

// operatorAssignment writes A ⊕= B as A = A ⊕ B.
func (p *pass) operatorAssignment(statement *ast.AssignStmt) {
	op := map[token.Token]token.Token{token.ADD_ASSIGN: token.ADD, token.MUL_ASSIGN: token.MUL,
		token.XOR_ASSIGN: token.XOR}
	if op[statement.Tok] == token.ILLEGAL || len(statement.Lhs) != 1 || len(statement.Rhs) != 1 {
		return
	}
	if call := p.operation(statement.TokPos, op[statement.Tok], statement.Lhs[0], statement.Rhs[0]); call != nil {
		p.spans[call] = span{p.span(statement.Lhs[0]).start, p.span(statement.Rhs[0]).end}
		statement.Tok = token.ASSIGN
		p.set(&statement.Rhs[0], call)
	}
}

// operation returns the call for x op y, or nil if the operator is Go's own, or cannot be rewritten yet.
func (p *pass) operation(at token.Pos, op token.Token, x, y ast.Expr) ast.Expr {
	left, right := p.typeOf(x), p.typeOf(y)
	symbol := p.symbolAt(at)
	if left == nil || right == nil {
		return nil
	}
	if op == token.XOR && (isMatrix(left) || isMinPlus(left) || isNumber(left)) {
		return p.method(at, x, "Pow", y)
	}
	if symbol == "" && (op == token.ADD || op == token.MUL) && (isTropical(left) || isTropical(right)) {
		if isScalar(left) || isScalar(right) {
			p.refuseAmbiguous(at, op, x, y)
			return nil
		}
		symbol = map[token.Token]string{token.ADD: oplus, token.MUL: otimes}[op]
	}
	var call ast.Expr
	switch symbol {
	case "":
		return nil
	case oplus:
		call = p.sum(at, x, y)
	case otimes:
		call = p.product(at, x, y)
	}
	if call == nil {
		p.refuseOperands(at, symbol, x, y)
	}
	return call
}

func (p *pass) sum(at token.Pos, x, y ast.Expr) ast.Expr {
	switch left, right := p.typeOf(x), p.typeOf(y); {
	case isScalar(left) && isScalar(right):
		return p.method(at, p.asNumber(x), "Oplus", y)
	case isMinPlus(left) != isMinPlus(right):
		return nil
	case isArray(left) && isArray(right) && (isVector(left) || isVector(right)):
		return p.method(at, p.asVector(x), "Oplus", y)
	case isTropical(left) != isTropical(right) || isScalar(left) || isScalar(right):
		return nil
	case hasMethod(left, "Oplus"):
		return p.method(at, x, "Oplus", y)
	}
	return nil
}

func (p *pass) product(at token.Pos, x, y ast.Expr) ast.Expr {
	switch left, right := p.typeOf(x), p.typeOf(y); {
	case isScalar(left) && isScalar(right):
		return p.method(at, p.asNumber(x), "Otimes", y)
	case isScalar(left) && hasMethod(right, "Scale"):
		return p.method(at, y, "Scale", x)
	case isScalar(right) && hasMethod(left, "Scale"):
		return p.method(at, x, "Scale", y)
	case isMatrix(left) && isVector(right), isMinPlus(left) && (isVector(right) || isMatrix(right)):
		return p.method(at, x, "Apply", y)
	case isVector(left) && (isMatrix(right) || isMinPlus(right)): // On the left, a vector is a row.
		return p.method(at, p.method(at, y, "Transpose"), "Apply", x)
	case isVector(left) && isVector(right):
		negInf := &ast.SelectorExpr{X: ast.NewIdent(Alias(tropicalPath)), Sel: ast.NewIdent("NegInf")}
		return p.method(at, p.call(at, tropicalPath, "NewForm", x, negInf), "At", y)
	case types.Identical(left, right) && hasMethod(left, "Otimes"):
		return p.method(at, x, "Otimes", y)
	}
	return nil
}

func hasMethod(t types.Type, name string) bool {
	obj, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	_, ok := obj.(*types.Func)
	return ok
}

// refuseAmbiguous refuses + or * with a scalar, which a reader could take as tropical or as ordinary.
func (p *pass) refuseAmbiguous(at token.Pos, op token.Token, x, y ast.Expr) {
	a, b := p.spelling(x), p.spelling(y)
	scalar, array := a, b
	if isArray(p.typeOf(x)) {
		scalar, array = b, a
	}
	var choices string
	switch both := isScalar(p.typeOf(x)) && isScalar(p.typeOf(y)); {
	case both && op == token.ADD:
		choices = fmt.Sprintf("Write %s ⊕ %s for the maximum, or %[1]s ⊗ %[2]s for the ordinary sum.", a, b)
	case both:
		if isGoNumber(p.typeOf(x)) {
			a, b = b, a
		}
		choices = fmt.Sprintf(
			"Write %s ⊗ %s for the tropical product, which adds, or %[1]s^%[2]s for the ordinary product.", a, b)
	case op == token.ADD:
		choices = fmt.Sprintf(
			"Write %s ⊗ %s to add %[1]s to each entry, or %[2]s ⊕ B for the maximum with a B of the same size.",
			scalar, array)
	default:
		choices = fmt.Sprintf(
			"Write %s ⊗ %s or %[2]s.Scale(%[1]s) for the tropical product, which adds %[1]s to each entry; "+
				"or %[2]s^%[1]s for a tropical power.", scalar, array)
	}
	p.refuse(at, "With a scalar, %v could be tropical or ordinary. %s", op, choices)
}

func (p *pass) refuseOperands(at token.Pos, symbol string, x, y ast.Expr) {
	left, right := p.typeOf(x), p.typeOf(y)
	if isScalar(left) && isArray(right) || isArray(left) && isScalar(right) {
		p.refuse(at,
			"⊕ needs two scalars, or two matrices or vectors of the same size. To add a scalar to each entry, use ⊗.")
		return
	}
	if isMinPlus(left) != isMinPlus(right) && isArray(left) && isArray(right) {
		p.refuse(at, "One side of %s is min-plus, and the other is max-plus. A.MinPlus() gives a min-plus matrix.",
			symbol)
		return
	}
	p.refuse(at, "%s works on numbers, vectors and matrices, but %s has the type %s, and %s has the type %s.",
		symbol, p.spelling(x), shortType(left), p.spelling(y), shortType(right))
}

// shortType writes a type as the user would.
func shortType(t types.Type) string { return withPackageNames(TypeText(types.Default(t))) }
