package translate

import (
	"go/ast"
	"go/types"
	"slices"
)

// ordinaryFunction is the rule for max, min and abs on Numbers, and for print.
func (p *pass) ordinaryFunction(call *ast.CallExpr) ast.Expr {
	at := CallPos(call)
	switch {
	case slices.ContainsFunc(call.Args, func(e ast.Expr) bool { return p.typeOf(e) == nil }):
	case p.isBuiltinCall(call, "max", "min") && len(call.Args) > 0 && !call.Ellipsis.IsValid():
		return p.extreme(call)
	case p.isUndefined(call.Fun, "abs") && len(call.Args) == 1:
		switch x, typ := call.Args[0], p.typeOf(call.Args[0]); {
		case hasInfo(typ, types.IsFloat) && p.Types[x].Value == nil:
			return p.conversion(typ, p.call(at, "math", "Abs", p.conversion(types.Typ[types.Float64], x)))
		case isPlainInteger(typ) && p.traits[x]&hasQuotient == 0:
			return p.converted(p.method(at, p.asNumber(x), "Abs"), types.Default(typ))
		case isScalar(typ):
			return p.method(at, p.asNumber(x), "Abs")
		}
	case p.isBuiltinCall(call, "print"), p.isBuiltinCall(call, "println") && !p.takesOnlyGoValues(call):
		call.Fun = p.standingFor(call.Fun, p.member(at, "fmt", "Println"))
		p.changes++
		p.convertArguments(call)
		p.retype(call)
		return p.with(isCall, call)
	}
	return nil
}

func (p *pass) takesOnlyGoValues(call *ast.CallExpr) bool {
	return !slices.ContainsFunc(call.Args, func(e ast.Expr) bool {
		typ := p.typeOf(e)
		_, isStruct := typ.Underlying().(*types.Struct)
		return isStruct || isVector(typ) || p.traits[e]&hasFraction != 0
	})
}

// extreme returns max(…) or min(…) of Numbers, or of arrays entry by entry; or nil if the call is Go's.
func (p *pass) extreme(call *ast.CallExpr) ast.Expr {
	at, isMax := CallPos(call), p.isBuiltinCall(call, "max")
	all := func(test func(types.Type) bool) bool {
		return !slices.ContainsFunc(call.Args, func(e ast.Expr) bool { return !test(p.typeOf(e)) })
	}
	if slices.ContainsFunc(call.Args, func(e ast.Expr) bool { return isArray(p.typeOf(e)) }) {
		return p.refuse(at, "max and min take numbers. For the larger entry at each place of two matrices, write "+
			"A ⊕ B; for the %s entry of a vector, write slices.%sFunc(v, tropical.Number.Cmp).",
			map[bool]string{true: "greatest", false: "least"}[isMax], map[bool]string{true: "Max", false: "Min"}[isMax])
	}
	hasFractions := slices.ContainsFunc(call.Args, func(e ast.Expr) bool { return p.traits[e]&hasFraction != 0 })
	if !all(isScalar) || p.typeOf(call) != nil && all(isGoNumber) && !hasFractions {
		return nil
	}
	if k := slices.IndexFunc(call.Args, p.isFloatVariable); k >= 0 && all(isGoNumber) {
		for i := range call.Args {
			p.convert(&call.Args[i], p.typeOf(call.Args[k]))
		}
		p.retype(call)
		return call
	}
	result := p.asNumber(call.Args[0])
	for _, argument := range call.Args[1:] {
		result = p.method(at, result, map[bool]string{true: "Oplus", false: "Min"}[isMax], argument)
	}
	return result
}

func (p *pass) isFloatVariable(e ast.Expr) bool {
	return isPlainFloat(p.typeOf(e)) && !hasInfo(p.typeOf(e), types.IsUntyped)
}
