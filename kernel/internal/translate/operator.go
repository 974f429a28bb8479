package translate

import (
	"go/ast"
	"go/token"
	"go/types"
)

// operation returns the Go that an arithmetic operator stands for, or nil if it is Go's own, or is refused.
func (p *pass) operation(e *ast.BinaryExpr) ast.Expr {
	left, right := p.typeOf(e.X), p.typeOf(e.Y)
	symbol, sense := p.symbolAt(e.OpPos), trait(0)
	switch {
	case symbol == tropicalPower:
		if isGoNumber(left) {
			e.X = p.asNumber(e.X)
		}
		p.traits[e.X] &^= fromGoNumbers
		if result := p.power(e); result != nil {
			return p.inOneSense(e, 0, result)
		}
		return p.refuseOperands(e, symbol)
	case symbol != "":
	case e.Op == token.XOR:
		return p.inOneSense(e, 0, p.power(e))
	case isScalar(left) && isScalar(right):
		return p.arithmetic(e)
	case !isArray(left) && !isArray(right):
		return nil
	case e.Op == token.SUB:
		return p.inOneSense(e, schoolMinus, p.difference(e))
	case isScalar(left) || isScalar(right):
		return p.refuseScalar(e)
	case e.Op == token.ADD:
		symbol, sense = oplus, tropicalPlus
	case e.Op == token.MUL:
		symbol, sense = otimes, tropicalTimes
	default:
		return nil
	}
	rule := map[string]func(token.Pos, ast.Expr, ast.Expr) ast.Expr{
		oplus: p.sum, otimes: p.product, residual: p.leftResidual,
	}[symbol]
	p.refuseBottom(e.X, e.Y)
	result := rule(e.OpPos, p.asOperandOfAlgebra(e.X), p.asOperandOfAlgebra(e.Y))
	if result == nil {
		return p.refuseOperands(e, symbol)
	}
	return p.inOneSense(e, sense, result)
}

// asOperandOfAlgebra makes a Vector of a slice of numbers, and of a matrix that holds a min-plus vector.
func (p *pass) asOperandOfAlgebra(e ast.Expr) ast.Expr {
	if typ := p.typeOf(e); isSliceOfNumbers(typ) || isMatrix(typ) && p.isMinPlus(e) {
		return p.asVector(e)
	}
	return e
}

// sum is the rule for ⊕.
func (p *pass) sum(at token.Pos, x, y ast.Expr) ast.Expr {
	const advice = ". ⊕ needs two scalars, or two matrices or vectors of the same size. " +
		"To add a scalar to each entry, use ⊗"
	left, right := p.typeOf(x), p.typeOf(y)
	isMinimum := p.isMinPlus(x) || p.isMinPlus(y)
	oplus := func(x, y ast.Expr) ast.Expr { return p.method(at, x, "Oplus", y) }
	switch {
	case isScalar(left) && isArray(right), isArray(left) && isScalar(right): // as in c ⊗ x ⊕ 3
		x, y = p.asScalar(x, advice), p.asScalar(y, advice)
	case isScalar(left) && isScalar(right):
		x = p.asNumber(x)
	case isArray(left) && isArray(right) && (isVector(left) || isVector(right)):
		x, y = p.asVector(x), p.asVector(y)
	case isScalar(left) && hasMethod(right, "OplusNumber"):
		return p.method(at, y, "OplusNumber", x)
	case isScalar(right) && hasMethod(left, "OplusNumber"):
		return p.method(at, x, "OplusNumber", y)
	case isTropical(left) && !isScalar(left) && !isScalar(right) && (!isArray(left) || types.Identical(left, right)):
		return oplus(x, y)
	default:
		return nil
	}
	if isMinimum {
		return p.dually(at, oplus, x, y)
	}
	p.noteMaxPlus(x, y)
	return oplus(x, y)
}

// product is the rule for ⊗.
func (p *pass) product(at token.Pos, x, y ast.Expr) ast.Expr {
	left, right := p.typeOf(x), p.typeOf(y)
	isSmall := func(t types.Type) bool { return isScalar(t) || isVector(t) }
	rowFirst := p.traits[x]&oneRow != 0
	switch {
	case rowFirst && (isVector(right) || isMatrix(left) && isMinPlus(right)): // v' ⊗ w is a number.
		return p.product(at, p.asVector(x), y)
	case isSmall(left) && isSmall(right) && (p.isMinPlus(x) || p.isMinPlus(y)):
		return p.dually(at, func(x, y ast.Expr) ast.Expr { return p.product(at, x, y) }, x, y)
	case isScalar(left) && isScalar(right):
		return p.method(at, p.asNumber(x), "Otimes", y)
	case isScalar(left) && hasMethod(right, "Scale"):
		return p.with(p.traits[y]&oneRow, p.method(at, y, "Scale", x))
	case isScalar(right) && hasMethod(left, "Scale"):
		return p.with(p.traits[x]&oneRow, p.method(at, x, "Scale", y))
	case isVector(left) && p.traits[y]&oneRow != 0: // v ⊗ w' is a matrix.
		x = p.inAlgebraOf(p.asMatrix(x), x, y)
		return p.method(at, x, "Otimes", p.inAlgebraOf(p.asMatrix(y), x))
	case isMatrix(left) && isVector(right), isMinPlus(left) && (isVector(right) || isMatrix(right)):
		return p.inAlgebraOf(p.method(at, x, "Apply", y), x)
	case isVector(left) && (isMatrix(right) || isMinPlus(right)): // On the left, a vector is a row.
		return p.method(at, p.method(at, y, "Transpose"), "Apply", x)
	case isVector(left) && isVector(right):
		return p.method(at, p.call(at, tropicalPath, "NewForm", x, p.member(at, tropicalPath, "NegInf")), "At", y)
	case types.Identical(left, right) && hasMethod(left, "Otimes"):
		return p.with(p.traits[x]&oneRow, p.method(at, x, "Otimes", y))
	}
	return nil
}

// leftResidual is the rule for \.
func (p *pass) leftResidual(at token.Pos, x, y ast.Expr) ast.Expr {
	left, right := p.typeOf(x), p.typeOf(y)
	isSmall := isScalar(left) && isScalar(right) || isVector(left) && isVector(right)
	principal := func(a, b ast.Expr) ast.Expr { return p.field(at, p.call(at, tropicalPath, "Principal", a, b), "X") }
	switch {
	case isSmall && (p.isMinPlus(x) || p.isMinPlus(y)):
		return p.dually(at, func(x, y ast.Expr) ast.Expr { return p.leftResidual(at, x, y) }, x, y)
	case isScalar(left) && isScalar(right):
		return p.method(at, p.asNumber(y), "Residual", x)
	case isVector(left) && isVector(right):
		return p.asScalar(principal(x, y), "")
	case isMatrix(left) && isVector(right):
		return principal(x, y)
	case (isMatrix(left) || isVector(left)) && isMatrix(right) && !p.isMinPlus(x):
		return p.call(at, tropicalPath, "LeftResidual", x, y)
	case isMinPlus(left) && isMinPlus(right):
		return p.method(at, x, "LeftResidual", y)
	case isMinPlus(left) && isArray(right):
		opposite := principal(p.method(at, x, "Dual"), p.method(at, p.asVector(y), "Dual"))
		return p.with(minPlus, p.method(at, opposite, "Dual"))
	}
	return nil
}

// power is the rule for ^.
func (p *pass) power(e *ast.BinaryExpr) ast.Expr {
	at, base, exponent := e.OpPos, e.X, e.Y
	switch typ := p.typeOf(base); {
	case p.isUndefined(exponent, "T") && isArray(typ):
		return p.transpose(at, base)
	case p.isUndefined(exponent, "T"):
		delete(p.Types, exponent)
		return nil
	case isGoNumber(typ) || p.traits[base]&fromGoNumbers != 0:
		return p.powerOfGoNumber(e)
	case p.negations[base] != nil: // -A^2 is -(A^2).
		e.X = p.negations[base]
		if inner := p.power(e); inner != nil {
			return p.opposite(at, inner)
		}
		return nil
	case !isTropical(typ) || !hasMethod(typ, "Pow"):
		return nil
	}
	return p.method(at, base, "Pow", p.exactly(exponent))
}

// powerOfGoNumber refuses a ^ that is not Go's exclusive or, and gives a note for one that is.
func (p *pass) powerOfGoNumber(e *ast.BinaryExpr) ast.Expr {
	base, exponent := p.spelling(ast.Unparen(e.X)), p.spelling(ast.Unparen(e.Y))
	const choices = "For the ordinary power, write math.Pow(%[1]s, %[2]s); " +
		"for the tropical power, which multiplies, write %[3]s*%[4]s."
	isInteger := func(x ast.Expr) bool {
		return p.traits[x]&hasFraction == 0 && (hasInfo(p.typeOf(x), types.IsInteger) || p.isWholeConstant(x))
	}
	arguments := []any{base, exponent, p.asOperand(e.X), p.asOperand(e.Y)}
	switch {
	case !isScalar(p.typeOf(e.Y)):
	case !isInteger(e.X) || !isInteger(e.Y) || p.isInBrackets():
		p.refuse(e.OpPos, "This power could be ordinary or tropical. "+choices, arguments...)
	case !p.isBitPattern(e.X) && !p.isBitPattern(e.Y) && !p.saidExclusiveOr:
		p.saidExclusiveOr = true
		p.note("In Go, %[3]s^%[4]s is the exclusive or of two integers. "+choices, arguments...)
	}
	return nil
}

// isBitPattern reports whether an operand is unsigned, or is written in another base than ten.
func (p *pass) isBitPattern(e ast.Expr) bool {
	switch inner := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return inner.Kind == token.CHAR || inner.Kind == token.INT && len(inner.Value) > 1 && inner.Value[0] == '0'
	case *ast.BinaryExpr:
		if inner.Op == token.XOR && (p.isBitPattern(inner.X) || p.isBitPattern(inner.Y)) {
			return true
		}
	}
	return hasInfo(p.typeOf(e), types.IsUnsigned)
}

// postfixOperator is the rule for A', A^* and A^+.
func (p *pass) postfixOperator(e *ast.SelectorExpr) ast.Expr {
	method := map[string]string{transposeName: "Transpose", starName: "Star", plusName: "Plus"}[e.Sel.Name]
	switch typ, at := p.typeOf(e.X), e.Sel.Pos(); {
	case method == "" || typ == nil:
		return nil
	case e.Sel.Name == transposeName && (isArray(typ) || isSliceOfNumbers(typ)):
		return p.transpose(at, e.X)
	case isTropical(typ) && hasMethod(typ, method):
		return p.with(p.traits[e.X]&senses, p.method(at, e.X, method))
	default:
		return p.refuse(at, "%s works on a matrix, but %s has the type %s. After a power, use parentheses: (A^2)%[1]s.",
			p.cell.Text[p.offset(at):p.textOf(e).end], p.spelling(e.X), shortType(typ))
	}
}

// transpose takes a vector for a column, so its transpose is a matrix of one row.
func (p *pass) transpose(at token.Pos, x ast.Expr) ast.Expr {
	kept := p.traits[x] & senses
	if x = p.asOperandOfAlgebra(x); isVector(p.typeOf(x)) {
		return p.with(oneRow|kept, p.method(at, p.inAlgebraOf(p.asMatrix(x), x), "Transpose"))
	}
	return p.with(kept, p.method(at, x, "Transpose"))
}
