package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"unicode"
	"unicode/utf8"
)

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

// symbolAt returns the operator that the user wrote where the parser saw one of Go's; or "" if that was Go's.
func (t *translation) symbolAt(pos token.Pos) string { return t.masking.operators[t.offset(pos)] }

// chainOfOperators groups the operands of a chain, and rewrites each operator. Go's grouping stands where all is Go.
// Otherwise these bind more and more loosely: ^, then * and / between scalars, then ⊗, then + and -, then ⊕.
func (p *pass) chainOfOperators(root *ast.BinaryExpr) ast.Expr {
	switch {
	case !isArithmetic(root):
		return nil
	case p.traits[root]&grouped != 0:
		return p.combine(root, root.X, root.Y)
	case isArithmetic(p.parent()):
		return nil
	}
	var c chain
	c.add(root)
	p.findRemark(c)
	for k, operator := range c.operators {
		if operator.Op == token.XOR && p.isUndefined(c.operands[k+1], "T") {
			p.Types[c.operands[k+1]] = p.Types[p.integer(operator.OpPos, 0)] // A^T is the transpose.
		}
	}
	if slices.ContainsFunc(c.operands, func(e ast.Expr) bool { return p.typeOf(e) == nil }) {
		delete(p.Types, root)
		return nil
	}
	whole := p.span(root)
	if p.isTropicalChain(c) {
		c = p.powers(c)
		c = p.fold(c, func(k int) bool { return p.bindsScalars(c, k) })
	}
	c = p.fold(c, func(k int) bool { return c.operators[k].Op.Precedence() == token.MUL.Precedence() })
	c = p.fold(c, func(k int) bool { return p.symbolAt(c.operators[k].OpPos) != oplus })
	if len(c.operators) > 0 && slices.ContainsFunc(c.operands, p.isMinPlusTerm) {
		for _, operand := range c.operands { // In a ⊕ b ⊕ D ⊗ x, the first ⊕ is the minimum too.
			p.with(minPlus, operand)
		}
	}
	result := p.fold(c, func(int) bool { return true }).operands[0]
	if p.isGenerated(result) {
		p.generated[result] = whole
	}
	return result
}

func (p *pass) isMinPlusTerm(e ast.Expr) bool { return p.traits[e]&minPlus != 0 }

func (p *pass) isTropicalChain(c chain) bool {
	return slices.ContainsFunc(c.operands, func(e ast.Expr) bool { return isTropical(p.typeOf(e)) }) ||
		slices.ContainsFunc(c.operators, func(e *ast.BinaryExpr) bool { return p.symbolAt(e.OpPos) != "" })
}

// powers combines the operands of each ^.
func (p *pass) powers(c chain) chain {
	return p.fold(c, func(k int) bool {
		if c.operators[k].Op == token.XOR && k > 0 && c.operators[k-1].Op == token.XOR {
			p.refuse(c.operators[k].OpPos, "A power of a power needs parentheses, as in (A^2)^3.")
		}
		return c.operators[k].Op == token.XOR
	})
}

// bindsScalars reports whether an operator is the * or the / of school arithmetic, so that A ⊗ lam/2 halves lam.
// It refuses a ⊗ b / 2 on scalars, which has two readings.
func (p *pass) bindsScalars(c chain, k int) bool {
	operator, x, y := c.operators[k], c.operands[k], c.operands[k+1]
	if operator.Op.Precedence() != token.MUL.Precedence() || p.symbolAt(operator.OpPos) != "" ||
		!isScalar(p.typeOf(x)) || !isScalar(p.typeOf(y)) {
		return false
	}
	isFraction := operator.Op == token.QUO && p.Types[x].Value != nil && p.Types[y].Value != nil
	if k > 0 && p.symbolAt(c.operators[k-1].OpPos) == otimes && isScalar(p.typeOf(c.operands[k-1])) && !isFraction {
		p.refuse(operator.OpPos, "This could be read in two ways. Write (%s ⊗ %s) %v %s or %[1]s ⊗ (%[2]s %[3]v "+
			"%[4]s).",
			p.spelling(c.operands[k-1]), p.spelling(x), operator.Op, p.spelling(y))
	}
	return true
}

// fold combines, from left to right, the operands of the operators that pass a test.
func (p *pass) fold(c chain, test func(k int) bool) chain {
	var rest chain
	start := 0
	for k := range c.operands {
		if k < len(c.operators) && test(k) {
			continue
		}
		rest.operands = append(rest.operands, p.combineAll(chain{c.operands[start : k+1], c.operators[start:k]}))
		rest.operators, start = append(rest.operators, c.operators[k:min(k+1, len(c.operators))]...), k+1
	}
	return rest
}

// longChain is the number of operators past which a chain is halved where that gives the same value.
// The compiler and Go's own tools take more than linear time for deeply nested calls.
const longChain = 16

func (p *pass) combineAll(c chain) ast.Expr {
	if half := len(c.operators) / 2; len(c.operators) > longChain && (p.isAssociative(c) || p.prepareSum(c, half)) {
		return p.combine(c.operators[half], p.combineAll(chain{c.operands[:half+1], c.operators[:half]}),
			p.combineAll(chain{c.operands[half+1:], c.operators[half+1:]}))
	}
	result := c.operands[0]
	for k, operator := range c.operators {
		result = p.combine(operator, result, c.operands[k+1])
	}
	return result
}

// isAssociative reports whether a chain has one operator, ⊕, ⊗, + or *, and one kind of tropical operand.
func (p *pass) isAssociative(c chain) bool {
	first, typ := c.operators[0], p.typeOf(c.operands[0])
	symbol := p.symbolAt(first.OpPos)
	for k, operator := range c.operators {
		other := p.typeOf(c.operands[k+1])
		if operator.Op != first.Op || p.symbolAt(operator.OpPos) != symbol || other == nil ||
			!types.Identical(typ, other) && (symbol == "" || !isScalar(typ) || !isScalar(other)) {
			return false
		}
	}
	return (isTropical(typ) || symbol != "") && (first.Op == token.ADD || first.Op == token.MUL && !isVector(typ))
}

// prepareSum reports whether a chain adds and subtracts scalars, beginning with a Number. It then makes all its
// operands Numbers, and changes the signs after a - at the k-th operator, since a - b + c is a - (b - c).
func (p *pass) prepareSum(c chain, k int) bool {
	isOther := func(e *ast.BinaryExpr) bool {
		return e.Op != token.ADD && e.Op != token.SUB || p.symbolAt(e.OpPos) != ""
	}
	if !isNumber(p.typeOf(c.operands[0])) && !isNumber(p.typeOf(c.operands[1])) ||
		slices.ContainsFunc(c.operators, isOther) ||
		slices.ContainsFunc(c.operands, func(e ast.Expr) bool { return !isScalar(p.typeOf(e)) }) {
		return false
	}
	for i, operand := range c.operands {
		c.operands[i] = p.asNumber(operand)
	}
	for i := k + 1; i < len(c.operators) && c.operators[k].Op == token.SUB; i++ {
		c.operators[i].Op = token.ADD + token.SUB - c.operators[i].Op
	}
	return true
}

// combine gives an operator its operands, and returns the Go that it stands for.
func (p *pass) combine(e *ast.BinaryExpr, x, y ast.Expr) ast.Expr {
	p.set(&e.X, x)
	p.set(&e.Y, y)
	p.traits[e] |= grouped
	if p.typeOf(x) != nil && p.typeOf(y) != nil {
		whole := p.span(e)
		if result := p.operation(e); result != nil {
			p.generated[result] = whole
			return p.with(compound, result)
		}
	}
	p.retype(e)
	return e
}

// findRemark looks for a % that is followed by one word and cannot be a remainder, as in A = [1 2] % costs.
// After an integer that is not a literal, such a word may be a misspelt name, and stays an error.
func (p *pass) findRemark(c chain) {
	const shortestWord = 4
	for k, operator := range c.operators {
		if operator.Op != token.REM || p.refusal != nil {
			continue
		}
		at, left, right := p.offset(operator.OpPos), c.operands[k], c.operands[k+1]
		for leftmost(right) != nil {
			right = leftmost(right)
		}
		word := wordAt(p.cell.Text, p.offset(p.first(right)))
		if at == 0 || !unicode.IsSpace(rune(p.cell.Text[at-1])) || !startsWith(word, unicode.IsLetter) {
			continue
		}
		_, literal := left.(*ast.BasicLit)
		typ := p.typeOf(left)
		noInteger := literal || p.isCount(p.unchecked(left)) || typ != nil && !hasInfo(typ, types.IsInteger) ||
			p.isTropicalChain(chain{c.operands[:k+1], c.operators[:k]})
		if isArray(typ) || noInteger && p.isUndefined(right, word) && utf8.RuneCountInString(word) >= shortestWord {
			p.refusal = misreading(at)
		}
	}
}
