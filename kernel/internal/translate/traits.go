package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A trait is something that the rules know of an expression beyond its type.
type trait uint

const (
	// minPlus marks numbers, vectors, and lists and structs of them, that are computed from a min-plus matrix.
	// A Matrix that has it holds such a vector.
	minPlus trait = 1 << iota
	oneRow        // a matrix that is known to have one row
	bottom        // written as ε or 𝟘

	hasQuotient   // Go's arithmetic with a / in it
	hasFraction   // the same, where that is a quotient of constants that leaves a remainder, such as 7/2
	libraryValue  // a constant that the cell has not written down, such as math.MaxInt or len(array)
	fromGoNumbers // a Number that school arithmetic has made of Go's numbers, such as n + 1/2

	tropicalPlus  // has a + that means ⊕
	tropicalTimes // has a * that means ⊗
	schoolPlus    // has a + or a * of school arithmetic on Numbers
	schoolMinus   // has an ordinary difference of matrices or vectors

	compound // needs parentheses as an operand
	isCall   // a call that the user wrote, which may have an effect
	grouped  // an operator whose operands are final

	senses = tropicalPlus | tropicalTimes | schoolPlus | schoolMinus
)

// inherit gives an expression the traits that follow from those of its operands.
func (p *pass) inherit(e ast.Expr) {
	var operands []ast.Expr
	switch e := e.(type) {
	case *ast.ParenExpr:
		p.traits[e] = p.traits[e.X] &^ (compound | grouped)
		return
	case *ast.UnaryExpr:
		if e.Op == token.SUB || e.Op == token.ADD {
			p.traits[e] = p.traits[e.X] & (hasQuotient | hasFraction | libraryValue)
			return
		}
		operands = []ast.Expr{e.X}
	case *ast.Ident:
		if p.minPlus[p.Uses[e]] {
			p.traits[e] |= minPlus
		}
	case *ast.SelectorExpr, *ast.IndexExpr, *ast.SliceExpr:
		operands = []ast.Expr{leftmost(e)}
	case *ast.StarExpr:
		operands = []ast.Expr{e.X}
	case *ast.CompositeLit:
		for _, element := range e.Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				element = pair.Value
			}
			operands = append(operands, element)
		}
	case *ast.CallExpr:
		operands = slices.Clip(e.Args)
		if method, ok := ast.Unparen(e.Fun).(*ast.SelectorExpr); ok {
			operands = append(operands, method.X)
		}
		if p.Types[e.Fun].IsType() { // tropical.Vector(y) is max-plus again.
			operands = nil
		}
	}
	if _, literal := e.(*ast.BasicLit); !literal && p.Types[e].Value != nil {
		if obj := p.objectOf(e); obj == nil || obj.Pkg() == nil || obj.Pkg().Path() != "main" {
			p.traits[e] |= libraryValue
		}
	}
	isMaxPlus := func(x ast.Expr) bool { return isMatrix(p.typeOf(x)) && !p.isMinPlus(x) }
	if holdsNumbers(p.typeOf(e)) && slices.ContainsFunc(operands, p.isMinPlus) &&
		!slices.ContainsFunc(operands, isMaxPlus) {
		p.traits[e] |= minPlus
	}
}

// holdsNumbers reports whether a type is Number, or has Numbers in it: a list, a struct of the notebook's,
// or the results of a call that begin with one of these.
func holdsNumbers(t types.Type) bool { return holdsNumbersWithin(t, 5) }

func holdsNumbersWithin(t types.Type, depth int) bool {
	if t == nil || depth == 0 || isNumber(t) {
		return isNumber(t)
	}
	switch inner := t.Underlying().(type) {
	case *types.Tuple:
		return inner.Len() > 0 && holdsNumbersWithin(inner.At(0).Type(), depth-1)
	case *types.Signature:
		return holdsNumbersWithin(yielded(inner), depth-1)
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(inner.Fields()), func(field *types.Var) bool {
			return field.Pkg().Path() == "main" && holdsNumbersWithin(field.Type(), depth-1)
		})
	default:
		return holdsNumbersWithin(elementType(inner), depth-1)
	}
}

// yielded returns the last type that an iterator yields, or nil for any other function.
func yielded(iterator *types.Signature) types.Type {
	if iterator.Params().Len() != 1 {
		return nil
	}
	yield, ok := iterator.Params().At(0).Type().Underlying().(*types.Signature)
	if !ok || yield.Params().Len() == 0 {
		return nil
	}
	return yield.Params().At(yield.Params().Len() - 1).Type()
}

// with adds traits to an expression, unless that is nil.
func (p *pass) with(traits trait, e ast.Expr) ast.Expr {
	if e != nil {
		p.traits[e] |= traits
	}
	return e
}
