package translate

import (
	"go/ast"
	"go/token"
	"go/types"
)

// convert makes the value in a place fit the type that is wanted there, where it can. Nil stands for any type.
func (p *pass) convert(place *ast.Expr, wanted types.Type) {
	if e := *place; e != nil && p.typeOf(e) != nil {
		p.set(place, p.converted(e, wanted))
	}
	if wanted != nil && (isAny(wanted) || hasInfo(wanted, types.IsFloat)) {
		p.reveal(place)
	}
}

func (p *pass) converted(e ast.Expr, wanted types.Type) ast.Expr {
	has := p.typeOf(e)
	isList := isArray(has) || isSliceOfNumbers(has)
	switch {
	case wanted == nil || isAny(wanted):
		if p.traits[e]&hasFraction != 0 {
			return p.with(fromGoNumbers, p.asNumber(e))
		}
	case isNumber(wanted):
		return p.asNumber(e)
	case isPlainFloat(wanted) || hasInfo(wanted, types.IsFloat) && p.asFraction(e) != nil:
		return p.asFloat(e, wanted)
	case isPlainInteger(wanted) && (isNumber(has) || isArray(has)):
		return p.asInteger(p.method(p.first(e), p.asNumber(e), "Int"), wanted)
	case types.AssignableTo(has, wanted):
	case isList && isSliceOf(wanted, isNumber):
		return p.asVector(e)
	case isList && types.Identical(wanted, types.NewSlice(types.Typ[types.Float64])):
		return p.method(p.first(e), p.asVector(e), "Floats")
	case isList && types.Identical(wanted, types.NewSlice(types.Typ[types.Int])):
		return p.method(p.first(e), p.asVector(e), "Ints")
	case isMatrix(wanted) && !isMinPlus(has):
		return p.with(p.traits[e]&minPlus, p.asMatrix(e))
	}
	return e
}

// asNumber returns an expression for a Number, given one for a Go number, or for an array of one entry.
func (p *pass) asNumber(e ast.Expr) ast.Expr {
	typ, value := p.typeOf(e), p.exactValue(e)
	switch {
	case isArray(typ):
		return p.asScalar(e, "")
	case !isGoNumber(typ):
		return e
	case value != nil && (p.traits[e]&hasFraction != 0 || hasInfo(typ, types.IsUntyped)):
		p.noteAsGo(e, value)
		at, argument := p.first(e), e
		if text, ok := exactText(value); ok {
			argument = p.text(at, text)
		} else if p.traits[e]&hasFraction != 0 {
			argument = p.text(at, value.String())
		}
		return p.standingFor(e, p.call(at, tropicalPath, "MustNumber", argument))
	case p.traits[e]&hasQuotient != 0:
		return p.standingFor(e, p.exactArithmetic(e))
	case hasInfo(typ, types.IsFloat) && value == nil:
		e = p.watchedFloat(e)
	}
	p.reveal(&e)
	return p.wrap(tropicalPath, "MustNumber", e)
}

// watchedFloat has a note given if a float only approximates a simple fraction.
func (p *pass) watchedFloat(e ast.Expr) ast.Expr {
	return p.with(p.traits[e]&minPlus, p.wrap(cellmathPath, "Float", e, p.text(p.first(e), p.spelling(e))))
}

// standingFor lets generated code stand for the text of an expression.
func (p *pass) standingFor(e, generated ast.Expr) ast.Expr {
	p.generated[generated] = p.span(e)
	return generated
}

// asScalar returns a Number for a scalar, or for an array that must have one entry. The advice is for one that has not.
func (p *pass) asScalar(e ast.Expr, advice string) ast.Expr {
	if !isArray(p.typeOf(e)) {
		return p.asNumber(e)
	}
	return p.inAlgebraOf(p.wrap(cellmathPath, "Scalar", e, p.text(p.first(e), advice)), e)
}

// asFloat converts a Number or an integer. No remainder is dropped, since Go would not have taken the integer.
func (p *pass) asFloat(e ast.Expr, wanted types.Type) ast.Expr {
	has := p.typeOf(e)
	isVariable := isPlainInteger(has) && !hasInfo(has, types.IsUntyped)
	switch fraction := p.asFraction(e); {
	case fraction != nil:
		return fraction
	case isNumber(has) || isArray(has) || p.traits[e]&hasFraction != 0 || isVariable && p.traits[e]&hasQuotient != 0:
		return p.conversion(wanted, p.method(p.first(e), p.asNumber(e), "Float64"))
	case isVariable:
		p.reveal(&e)
		return p.conversion(wanted, e)
	}
	return e
}

// asInteger gives an int the wanted type, if that holds every int. Otherwise Go reports the mismatch.
func (p *pass) asInteger(e ast.Expr, wanted types.Type) ast.Expr {
	if types.Identical(wanted, types.Typ[types.Int64]) {
		return p.conversion(wanted, e)
	}
	return e
}

// asVector returns an expression for a Vector, given one for a matrix of one row or column, or a slice of numbers.
func (p *pass) asVector(e ast.Expr) ast.Expr {
	switch typ := p.typeOf(e); {
	case isMatrix(typ) || isMinPlus(typ):
		return p.with(p.traits[e]&senses, p.method(p.first(e), e, "Vector"))
	case isSliceOfNumbers(typ):
		return p.wrap(cellmathPath, "Vector", e)
	}
	return e
}

// asMatrix returns an expression for a Matrix, given one for any array, or for a slice of numbers or of rows.
func (p *pass) asMatrix(e ast.Expr) ast.Expr {
	isRow := func(t types.Type) bool { return isVector(t) || isSliceOfNumbers(t) }
	switch typ := p.typeOf(e); {
	case isRow(typ) || isMinPlus(typ):
		return p.wrap(cellmathPath, "Matrix", e)
	case isSliceOf(typ, isRow):
		return p.wrap(tropicalPath, "NewMatrix", e)
	}
	return e
}

// convertRange lets a loop run over the entries of a matrix of one row or column, or count up to a Number.
func (p *pass) convertRange(loop *ast.RangeStmt) {
	if isNumber(p.typeOf(loop.X)) {
		p.convert(&loop.X, types.Typ[types.Int])
	} else if !isSliceOfNumbers(p.typeOf(loop.X)) {
		p.set(&loop.X, p.asVector(loop.X))
	}
}

// isAssigned reports whether the expression in hand is written to, or has its address taken.
func (p *pass) isAssigned(e ast.Expr) bool {
	address, ok := p.parent().(*ast.UnaryExpr)
	for _, target := range targets(p.parent()) {
		if target == e {
			return true
		}
	}
	return ok && address.Op == token.AND
}
