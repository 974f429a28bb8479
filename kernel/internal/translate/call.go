package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

func (c *checked) signatureOf(call *ast.CallExpr) *types.Signature {
	typ := c.typeOf(call.Fun)
	if obj := c.callee(call); typ == nil && obj != nil && !c.Types[call.Fun].IsType() {
		typ = obj.Type()
	}
	if typ == nil {
		return nil
	}
	signature, _ := typ.Underlying().(*types.Signature)
	return signature
}

// callee returns the object that a call names, or nil.
func (c *checked) callee(call *ast.CallExpr) types.Object {
	switch function := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		return c.Uses[function]
	case *ast.SelectorExpr:
		if typ := c.typeOf(function.X); typ != nil { // The check may not have known that type.
			obj, _, _ := types.LookupFieldOrMethod(typ, true, types.NewPackage("main", "main"), function.Sel.Name)
			return obj
		}
		return c.Uses[function.Sel]
	}
	return nil
}

// isBuiltinCall reports whether a call is of one of Go's own functions that have these names.
func (c *checked) isBuiltinCall(call *ast.CallExpr, names ...string) bool {
	callee := c.callee(call)
	return isBuiltin(callee) && slices.Contains(names, callee.Name())
}

// supplyContext gives a call the cell's context, if it needs one and has none.
func (p *pass) supplyContext(call *ast.CallExpr) {
	signature := p.signatureOf(call)
	if signature == nil || signature.Params().Len() == 0 || !isContext(signature.Params().At(0).Type()) {
		return
	}
	if len(call.Args) > 0 {
		first := p.typeOf(call.Args[0])
		if results, ok := first.(*types.Tuple); ok && results.Len() > 0 {
			first = results.At(0).Type()
		}
		if p.Types[call.Args[0]].IsNil() && len(call.Args) >= signature.Params().Len() ||
			!p.Types[call.Args[0]].IsNil() &&
				(first == nil || types.AssignableTo(first, signature.Params().At(0).Type())) {
			return
		}
	}
	call.Args = slices.Insert(call.Args, 0, p.call(CallPos(call), kernelPath, "Context"))
	p.changes++
}

// checkedCall is the rule that an error fails the cell, unless the cell takes it as Go does.
func (p *pass) checkedCall(call *ast.CallExpr) ast.Expr {
	if p.typeOf(call) != nil && !p.Types[call.Fun].IsType() &&
		(!isBuiltin(p.callee(call)) || p.isBuiltinCall(call, "copy", "recover")) {
		p.traits[call] |= isCall
	}
	results, ok := p.typeOf(call).(*types.Tuple)
	if !ok || !endsWithError(results) || p.takesAll(call, results.Len()) {
		return nil
	}
	return p.with(isCall, p.withoutError(call))
}

func endsWithError(results *types.Tuple) bool {
	return results.Len() > 1 && isError(results.At(results.Len()-1).Type())
}

// withoutError returns a call with its error checked, if its last result is one and it has others.
func (p *pass) withoutError(call *ast.CallExpr) ast.Expr {
	results, ok := p.typeOf(call).(*types.Tuple)
	if !ok || !endsWithError(results) {
		return call
	}
	at := CallPos(call)
	if results.Len() == 2 {
		checked := p.made(at, callOf(at, p.member(at, tropicalPath, "Must"), call), call)
		return p.with(p.traits[call]&minPlus, checked)
	}
	if !nameable(results) {
		return call
	}
	var parameters, names, kinds []string
	for i := range results.Len() - 1 {
		names, kinds = append(names, fmt.Sprint("_r", i)), append(kinds, TypeText(results.At(i).Type()))
		parameters = append(parameters, names[i]+" "+kinds[i])
	}
	check := parsed(at, fmt.Sprintf("func(%s, err error) (%s) { return %s.Must(_r0, err), %s }",
		strings.Join(parameters, ", "), strings.Join(kinds, ", "), Alias(tropicalPath), strings.Join(names[1:], ", ")))
	checked := callOf(at, check, call)
	p.generated[checked] = p.span(call)
	return checked
}

// takesAll reports whether the place of a call uses its results and its error as Go does.
func (p *pass) takesAll(call *ast.CallExpr, results int) bool {
	switch parent := p.parent().(type) {
	case *ast.AssignStmt:
		return len(parent.Lhs) == results && len(parent.Rhs) == 1 && parent.Rhs[0] == call
	case *ast.ValueSpec:
		return len(parent.Names) == results && len(parent.Values) == 1
	case *ast.ReturnStmt:
		return len(parent.Results) == 1 && len(p.resultTypes()) == results
	case *ast.CallExpr:
		if len(parent.Args) != 1 || parent.Args[0] != call {
			return false
		}
		if p.isGenerated(parent) && p.checks(parent) {
			return true
		}
		signature := p.signatureOf(parent)
		return signature != nil && (results > 2 && signature.Variadic() ||
			signature.Params().Len() == results && isError(signature.Params().At(results-1).Type()))
	case *ast.ExprStmt:
		return results > 2 || p.isPrint(call) // See unusedValue.
	case *ast.GoStmt, *ast.DeferStmt:
		return true
	}
	return false
}

// checks reports whether a generated call is one that withoutError has made.
func (p *pass) checks(call *ast.CallExpr) bool {
	_, literal := call.Fun.(*ast.FuncLit)
	return literal || p.isFunction(call, tropicalPath, "Must")
}

// isFunction reports whether a call is of one of these functions of a package.
func (c *checked) isFunction(call *ast.CallExpr, path string, names ...string) bool {
	callee := c.objectOf(call.Fun)
	return callee != nil && callee.Pkg() != nil && callee.Pkg().Path() == path && slices.Contains(names, callee.Name())
}

// isPrint reports whether a call prints. Nobody checks the error of such a call.
func (c *checked) isPrint(call *ast.CallExpr) bool {
	return c.isFunction(call, "fmt", "Print", "Printf", "Println", "Fprint", "Fprintf", "Fprintln")
}

// valueOfRun has a note given where the value of a run of a method is read, and the run has none.
func (p *pass) valueOfRun(e *ast.SelectorExpr) ast.Expr {
	result, typ := e.X, p.typeOf(e.X)
	pointer, indirect := types.Unalias(typ).(*types.Pointer)
	if indirect {
		typ = pointer.Elem()
	}
	var reader string
	switch {
	case e.Sel.Name != "Value" || p.isAssigned(e):
		return nil
	case isNamed(typ, tropicalPath+"/subst", "Result"):
		reader = "ResultValue"
	case isNamed(typ, tropicalPath+"/rivals", "Run"):
		reader = "RunValue"
	default:
		return nil
	}
	if indirect {
		result = p.made(e.Sel.Pos(), &ast.StarExpr{Star: p.first(result), X: result}, result)
	}
	return p.call(e.Sel.Pos(), cellmathPath, reader, result)
}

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

// isUndefined reports whether an expression is a certain name, and the notebook has not defined that name.
func (c *checked) isUndefined(e ast.Expr, name string) bool {
	ident, ok := e.(*ast.Ident)
	_, declared := c.Defs[ident]
	return ok && ident.Name == name && c.Uses[ident] == nil && !declared && c.errorAt[ident.Pos()]
}

// moveTo puts every token of generated code at one position.
func moveTo(at token.Pos, root ast.Node) {
	for node := range ast.Preorder(root) {
		switch node := node.(type) {
		case *ast.Ident:
			node.NamePos = at
		case *ast.BasicLit:
			node.ValuePos = at
		case *ast.CallExpr:
			node.Lparen, node.Rparen = at, at
		case *ast.FuncType:
			node.Func = at
		case *ast.FieldList:
			node.Opening, node.Closing = at, at
		case *ast.BlockStmt:
			node.Lbrace, node.Rbrace = at, at
		case *ast.ReturnStmt:
			node.Return = at
		case *ast.StarExpr:
			node.Star = at
		case *ast.ArrayType:
			node.Lbrack = at
		case *ast.MapType:
			node.Map = at
		}
	}
}
