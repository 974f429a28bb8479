package translate

import (
	"fmt"
	"go/ast"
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
	if len(call.Args) > 0 && p.mayBeContext(call.Args[0], signature, len(call.Args)) {
		return
	}
	call.Args = slices.Insert(call.Args, 0, p.call(CallPos(call), kernelPath, "Context"))
	p.changes++
}

// mayBeContext reports whether the first of a count of arguments is meant for the context, or has no type yet.
func (p *pass) mayBeContext(e ast.Expr, signature *types.Signature, count int) bool {
	if p.Types[e].IsNil() {
		return count >= signature.Params().Len()
	}
	typ := p.typeOf(e)
	if results, ok := typ.(*types.Tuple); ok && results.Len() > 0 {
		typ = results.At(0).Type()
	}
	return typ == nil || types.AssignableTo(typ, signature.Params().At(0).Type())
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
