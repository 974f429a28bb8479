package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A min-plus matrix has a type of its own, but its vectors and its entries are a Vector and Numbers.
// So the rules follow them through expressions and variables, by the trait minPlus.

// isMinPlus reports whether an expression is a min-plus matrix, or is computed from one.
func (p *pass) isMinPlus(e ast.Expr) bool {
	if p.traits[e]&minPlus != 0 || isMinPlus(p.typeOf(e)) {
		return true
	}
	result, ok := types.Unalias(p.typeOf(e)).(*types.Named) // such as a MinPlusSpectrum
	return ok && isOurs(result.Obj().Pkg()) &&
		slices.ContainsFunc(fieldsOf(result, map[types.Type]bool{}), func(field *types.Var) bool {
			return isMinPlus(field.Type())
		})
}

// passOnMinPlus lets a variable that is given a min-plus value stay min-plus.
func (p *pass) passOnMinPlus(target, value ast.Expr) {
	name, _ := rootOf(target).(*ast.Ident)
	obj := p.ObjectOf(name)
	if obj == nil || p.minPlus[obj] {
		return
	}
	typ, revised := p.revised[obj]
	if !revised {
		typ = obj.Type()
	}
	if typ != nil && !mayBeMinPlus(typ) {
		return
	}
	if p.typeOf(value) == nil && p.Defs[name] == nil { // Until the next pass, nobody can tell its algebra.
		p.revised[obj] = nil
	}
	if p.traits[value]&minPlus == 0 {
		return
	}
	if p.usedAsMaxPlus[variableOf(obj)] {
		p.refuse(p.first(target), "%s gets a min-plus value here, but a ⊕ above took it for max-plus. "+
			"Begin with a min-plus value, such as a column of the matrix, or write min and max in place of ⊕.", name)
	}
	p.minPlus[obj] = true
}

func mayBeMinPlus(t types.Type) bool { return holdsNumbers(t) || isMatrix(t) }

// A variable is an object as all checks of a function know it.
type variable struct {
	name string
	pos  token.Pos
}

func variableOf(obj types.Object) variable { return variable{obj.Name(), obj.Pos()} }

// noteMaxPlus records the variables among the operands of a ⊕ that is the maximum.
func (p *pass) noteMaxPlus(operands ...ast.Expr) {
	for _, operand := range operands {
		if name, ok := rootOf(operand).(*ast.Ident); ok && p.Uses[name] != nil {
			p.usedAsMaxPlus[variableOf(p.Uses[name])] = true
		}
	}
}

// refuseBottom refuses ε and 𝟘 beside a min-plus value, where a reader would take them for +∞.
func (p *pass) refuseBottom(operands ...ast.Expr) {
	for _, operand := range operands {
		if p.traits[operand]&bottom != 0 && slices.ContainsFunc(operands, p.isMinPlus) {
			p.refuse(p.first(operand), "%s is −∞, but this is min-plus, where the absent entry is +∞. Write inf or "+
				"-inf.",
				p.spelling(operand))
		}
	}
}

// dually carries an operation on numbers and vectors over to min-plus, by changing every sign before and after it.
func (p *pass) dually(at token.Pos, operation func(x, y ast.Expr) ast.Expr, x, y ast.Expr) ast.Expr {
	opposite := func(e ast.Expr) ast.Expr {
		if isScalar(p.typeOf(e)) {
			e = p.method(at, p.asNumber(e), "Inv")
		} else {
			e = p.method(at, p.asVector(e), "Dual")
		}
		p.traits[e] = 0
		return e
	}
	result := operation(opposite(x), opposite(y))
	if result == nil {
		return nil
	}
	return p.with(minPlus, opposite(result))
}

// inAlgebraOf returns a matrix or a vector that has been computed entry by entry, in the algebra of its operands.
func (p *pass) inAlgebraOf(result ast.Expr, operands ...ast.Expr) ast.Expr {
	switch {
	case !slices.ContainsFunc(operands, p.isMinPlus):
		return result
	case isMatrix(p.typeOf(result)):
		return p.method(p.caret(result), result, "MinPlus")
	}
	return p.with(minPlus, result)
}
