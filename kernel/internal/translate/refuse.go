package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
)

// The rules here refuse operators that a reader could take in two ways, and say how to write each.

// inOneSense returns the result of an operator, which has used + or * in some sense.
// It refuses an expression that uses them both as ⊕ and ⊗, and in school arithmetic.
func (p *pass) inOneSense(e *ast.BinaryExpr, sense trait, result ast.Expr) ast.Expr {
	all := sense | (p.traits[e.X]|p.traits[e.Y])&senses
	switch {
	case result == nil:
	case all&schoolPlus != 0 && all&(tropicalPlus|tropicalTimes) != 0 && sense == schoolPlus:
		return p.refuseScalar(e)
	case all&schoolPlus != 0 && all&(tropicalPlus|tropicalTimes) != 0, all&schoolMinus != 0 && all&tropicalPlus != 0:
		return p.refuse(e.OpPos, "Between matrices and vectors, + is ⊕ and * is ⊗, but this expression also has "+
			"ordinary arithmetic. Write ⊕ for the maximum and ⊗ for the tropical product.")
	}
	return p.with(all, result)
}

// refuseScalar refuses +, * or / between a scalar and an array, or a product of arrays.
func (p *pass) refuseScalar(e *ast.BinaryExpr) ast.Expr {
	scalar, array := e.X, e.Y
	if isArray(p.typeOf(e.X)) || p.traits[e.X]&tropicalTimes != 0 {
		scalar, array = array, scalar
	}
	s, a := p.asOperand(scalar), p.spelling(array)
	var choices string
	switch mayBeNumber := p.traits[array]&(tropicalTimes|compound) != 0; {
	case e.Op == token.ADD && mayBeNumber:
		choices = fmt.Sprintf("Write %s ⊕ %s for the maximum, or %s ⊗ %[2]s for the ordinary sum.", a, s,
			p.asOperand(array))
	case e.Op == token.ADD:
		choices = fmt.Sprintf("Write %s ⊗ %s to add %[1]s to each entry, or %[2]s ⊕ B for the maximum with a B of "+
			"the same size.", s, a)
	case e.Op == token.MUL:
		choices = fmt.Sprintf("Write %s ⊗ %s for the tropical product, which adds %[1]s to each entry, "+
			"or %[2]s^%[1]s for a tropical power.", s, p.asOperand(array))
	case e.Op == token.QUO:
		choices = fmt.Sprintf("Write %s - %s for the tropical quotient, which subtracts. For the ordinary one, "+
			"divide one entry, as in %s(1, 1) / 2.", p.spelling(e.X), p.asOperand(e.Y), p.asOperand(array))
	default:
		return nil
	}
	return p.refuse(e.OpPos, "With a scalar, %v could be tropical or ordinary. %s", e.Op, choices)
}

func (p *pass) refuseOperands(e *ast.BinaryExpr, symbol string) ast.Expr {
	left, right := p.typeOf(e.X), p.typeOf(e.Y)
	if p.isMinPlus(e.X) != p.isMinPlus(e.Y) && isArray(left) && isArray(right) {
		maxPlus := e.X
		if p.isMinPlus(e.X) {
			maxPlus = e.Y
		}
		return p.refuse(e.OpPos, "One side of %s is min-plus, and the other is max-plus. "+
			"For the min-plus matrix with the same entries, write %s.MinPlus().", symbol, p.asOperand(maxPlus))
	}
	if symbol == residual && isScalar(left) != isScalar(right) {
		return p.refuse(e.OpPos, `\ needs two scalars, or a matrix before it and a matrix or a vector after it.`)
	}
	return p.refuse(e.OpPos, "%s works on numbers, vectors and matrices, but %s has the type %s, and %s has the "+
		"type %s.",
		symbol, p.spelling(e.X), shortType(left), p.spelling(e.Y), shortType(right))
}

// shortType writes a type as the user would.
func shortType(t types.Type) string { return withPackageNames(TypeText(types.Default(t))) }
