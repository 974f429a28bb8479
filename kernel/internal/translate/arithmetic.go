package translate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

// schoolMethods are the methods of Number for the operators of school arithmetic.
var schoolMethods = map[token.Token]string{token.ADD: "Add", token.SUB: "Sub", token.MUL: "Mul", token.QUO: "Quo"}

// arithmetic is the rule for an operator of Go's between two scalars. It is exact if either is a Number.
// Between Go's numbers it stays Go's for now: the place of the whole expression decides; see convert.
func (p *pass) arithmetic(e *ast.BinaryExpr) ast.Expr {
	if schoolMethods[e.Op] == "" { // such as % and <<
		p.convert(&e.X, types.Typ[types.Int])
		p.convert(&e.Y, types.Typ[types.Int])
		return nil
	}
	isOrdinary := func(x ast.Expr) bool { return isGoNumber(p.typeOf(x)) || p.traits[x]&fromGoNumbers != 0 }
	sense, origin := trait(0), trait(0)
	if e.Op == token.ADD || e.Op == token.MUL {
		sense = schoolPlus
	}
	if isOrdinary(e.X) && isOrdinary(e.Y) {
		origin = fromGoNumbers
	}
	divisor := p.Types[e.Y].Value
	byFraction := e.Op == token.QUO && p.traits[e.Y]&hasFraction != 0 && divisor != nil && constant.Sign(divisor) == 0
	if byFraction || !p.agreeInGo(e) {
		result := p.method(e.OpPos, p.asNumber(e.X), schoolMethods[e.Op], e.Y)
		return p.with(origin, p.inOneSense(e, sense, result))
	}
	if !isPlainNumber(p.typeOf(e.X)) || !isPlainNumber(p.typeOf(e.Y)) { // such as a time.Duration
		return nil
	}
	p.traits[e] = grouped | (p.traits[e.X]|p.traits[e.Y])&(hasQuotient|hasFraction|libraryValue)
	if e.Op == token.QUO {
		p.noteQuotient(e)
	}
	return nil
}

// agreeInGo reports whether Go can compute with the two scalars of an operator. If one is a float, it makes
// the other one too. An integer and a decimal such as 1.5 do not agree: they are computed exactly.
func (p *pass) agreeInGo(e *ast.BinaryExpr) bool {
	if isNumber(p.typeOf(e.X)) || isNumber(p.typeOf(e.Y)) {
		return false
	}
	for _, sides := range [][2]*ast.Expr{{&e.X, &e.Y}, {&e.Y, &e.X}} {
		typ, other := p.typeOf(*sides[0]), p.typeOf(*sides[1])
		switch untyped := hasInfo(typ, types.IsUntyped); {
		case !hasInfo(typ, types.IsFloat):
		case !untyped:
			p.convert(sides[1], typ)
		case p.isWholeConstant(*sides[0]) || hasInfo(other, types.IsUntyped) || !isPlainInteger(other):
		case p.traits[*sides[0]]&libraryValue != 0: // n * math.Pi
			p.convert(sides[1], types.Typ[types.Float64])
		default:
			return false
		}
	}
	return true
}

func (p *pass) isWholeConstant(e ast.Expr) bool {
	value := p.Types[e].Value
	return value != nil && constant.ToInt(value).Kind() == constant.Int
}

// difference is the rule for - with a matrix or a vector: the ordinary difference in each entry.
func (p *pass) difference(e *ast.BinaryExpr) ast.Expr {
	x, y := p.asEntrywiseOperand(e.X), p.asEntrywiseOperand(e.Y)
	if x == nil || y == nil {
		return nil
	}
	result := p.call(e.OpPos, cellmathPath, "Difference", x, y)
	if isVector(p.typeOf(x)) || isVector(p.typeOf(y)) {
		result = p.asVector(result)
	}
	arrays := []ast.Expr{x, y}
	if isScalar(p.typeOf(x)) { // A min-plus number does not make a matrix min-plus.
		arrays = arrays[1:]
	} else if isScalar(p.typeOf(y)) {
		arrays = arrays[:1]
	}
	return p.inAlgebraOf(result, arrays...)
}

// asEntrywiseOperand returns an array or a Number for an operand, or nil if it can be neither.
func (p *pass) asEntrywiseOperand(e ast.Expr) ast.Expr {
	switch e = p.asOperandOfAlgebra(e); {
	case isScalar(p.typeOf(e)):
		return p.asNumber(e)
	case isArray(p.typeOf(e)):
		return e
	}
	return nil
}

// negation is the rule for a sign before a Number or an array.
func (p *pass) negation(e *ast.UnaryExpr) ast.Expr {
	switch typ := p.typeOf(e.X); {
	case !isNumber(typ) && !isArray(typ):
	case e.Op == token.ADD:
		return p.made(e.OpPos, &ast.ParenExpr{Lparen: e.OpPos, X: e.X, Rparen: e.OpPos})
	case e.Op == token.SUB && isNumber(typ):
		return p.with(p.traits[e.X]&(senses|fromGoNumbers), p.method(e.OpPos, e.X, "Inv"))
	case e.Op == token.SUB:
		result := p.opposite(e.OpPos, e.X)
		p.negations[result] = e.X
		return result
	}
	return nil
}

// opposite returns an array with every sign changed, in the same algebra.
func (p *pass) opposite(at token.Pos, x ast.Expr) ast.Expr {
	kept := p.traits[x] & (senses | oneRow)
	x = p.asOperandOfAlgebra(x)
	return p.with(kept, p.inAlgebraOf(p.method(at, x, "Dual"), x))
}

// comparison is the rule for ==, <= and the like.
func (p *pass) comparison(e *ast.BinaryExpr) ast.Expr {
	left, right := p.typeOf(e.X), p.typeOf(e.Y)
	equality := e.Op == token.EQL || e.Op == token.NEQ
	switch {
	case e.Op.Precedence() != token.EQL.Precedence() || left == nil || right == nil:
	case isArray(left) || isArray(right):
		p.refuseBottom(e.X, e.Y)
		if x, y := p.asEntrywiseOperand(e.X), p.asEntrywiseOperand(e.Y); x != nil && y != nil {
			return p.call(e.OpPos, cellmathPath, "Holds", x, p.text(e.OpPos, e.Op.String()), y)
		}
	case isScalar(left) && isScalar(right):
		p.refuseBottom(e.X, e.Y)
		p.compareScalars(e, equality)
	case !equality || !types.Identical(left, right) || !hasMethod(left, "Equal"):
	case isTropical(left) && !types.Comparable(left):
		equal := p.method(e.OpPos, e.X, "Equal", e.Y)
		if e.Op == token.NEQ {
			return p.made(e.OpPos, &ast.UnaryExpr{OpPos: e.OpPos, Op: token.NOT, X: equal})
		}
		return equal
	case isPointerToOurs(left):
		p.note("%s asks whether the two are one and the same value. To compare their contents, write %s.Equal(%s).",
			p.spelling(e), p.asOperand(e.X), p.spelling(e.Y))
	}
	return nil
}

func (p *pass) compareScalars(e *ast.BinaryExpr, equality bool) {
	if p.agreeInGo(e) && (p.traits[e.X]|p.traits[e.Y])&hasFraction == 0 {
		p.update(e, p.typeOf(e) == nil)
		return
	}
	x, y := p.asNumber(e.X), p.asNumber(e.Y)
	if !equality {
		whole := p.span(e)
		x, y = p.method(e.OpPos, x, "Cmp", y), p.integer(e.OpPos, 0)
		p.generated[x], p.generated[y] = span{whole.first, p.last(e.X)}, span{p.first(e.Y), whole.last}
	}
	p.set(&e.X, x)
	p.set(&e.Y, y)
	p.retype(e)
}
