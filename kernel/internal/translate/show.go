package translate

import (
	"bytes"
	"go/ast"
	"go/token"
	"go/types"
)

// unusedValue is the rule that shows a value: that of any expression at the top level, and elsewhere that of one
// that Go would refuse as unused. A semicolon hides it. The error of a call is checked in either case.
func (p *pass) unusedValue(s *ast.ExprStmt) ast.Stmt {
	value, typ := s.X, p.typeOf(s.X)
	_, inSelect := p.parent().(*ast.CommClause)
	_, inTypeSwitch := p.parent().(*ast.TypeSwitchStmt)
	if typ == nil || p.Types[value].IsVoid() || inTypeSwitch || p.settled[s] {
		return nil
	}
	p.settled[s] = true
	mayStandAlone := p.hasEffect(value) && !isNamed(typ, plotsPath, "Feedback") // A check must be seen.
	results, several := typ.(*types.Tuple)
	hidden := p.isHidden(value) || s != p.topLevel && mayStandAlone || inSelect && mayStandAlone
	switch {
	case isError(typ) && p.traits[value]&isCall != 0:
		p.set(&s.X, p.wrap(kernelPath, "Show", value)) // Show fails the cell on an error.
	case p.isCount(value):
	case hidden && several && endsWithError(results):
		p.set(&s.X, p.withoutError(ast.Unparen(value).(*ast.CallExpr)))
	case hidden && (several || s != p.topLevel && mayStandAlone):
	case hidden || p.isCount(p.unchecked(value)):
		at := p.first(value)
		return assignment(at, token.ASSIGN, &ast.Ident{NamePos: at, Name: "_"}, value)
	case isError(typ): // A variable that holds an error is shown, not raised.
		p.set(&s.X, p.wrap(kernelPath, "Show", p.wrap("fmt", "Sprint", value)))
	default:
		p.convert(&s.X, types.Universe.Lookup("any").Type())
		p.set(&s.X, p.show(s.X))
		if !several {
			p.shown[s] = s.X.(*ast.CallExpr)
		}
	}
	return nil
}

// show returns the call that shows a value, which may be several results with an error.
func (p *pass) show(value ast.Expr) ast.Expr {
	at := p.caret(value)
	return p.made(at, callOf(at, p.member(at, kernelPath, "Show"), value), value)
}

// isHidden reports whether a semicolon follows an expression.
func (t *translation) isHidden(value ast.Expr) bool {
	rest := t.cell.code[t.textOf(value).end:]
	return t.cell.problem == nil && bytes.HasPrefix(bytes.TrimLeft(rest, " \t"), []byte(";"))
}

// unchecked returns the call whose error an expression checks, or else the expression.
func (p *pass) unchecked(e ast.Expr) ast.Expr {
	if call, ok := e.(*ast.CallExpr); ok && p.isGenerated(call) && p.checks(call) {
		return call.Args[0]
	}
	return e
}

// isCount reports whether an expression is a call that only counts what it has printed, written, read or copied.
func (p *pass) isCount(e ast.Expr) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok || p.callee(call) == nil {
		return false
	}
	callee, signature := p.callee(call), p.signatureOf(call)
	if callee.Pkg() == nil {
		return p.isBuiltinCall(call, "copy")
	}
	if signature == nil || signature.Results().Len() != 2 || callee.Pkg().Path() == "main" || isOurs(callee.Pkg()) {
		return false
	}
	count := signature.Results().At(0)
	return hasInfo(count.Type(), types.IsInteger) && isError(signature.Results().At(1).Type()) &&
		(count.Name() == "n" || count.Name() == "written" || isWriterMethod(callee))
}

// isWriterMethod reports whether a function is a method of an io.Writer, such as WriteString.
func isWriterMethod(callee types.Object) bool {
	function, ok := callee.(*types.Func)
	return ok && function.Signature().Recv() != nil && hasMethod(function.Signature().Recv().Type(), "Write") &&
		function.Signature().Params().Len() == 1
}
