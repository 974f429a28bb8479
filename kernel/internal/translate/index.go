package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// roundIndex is the rule for A(1, 2), A(:, 2) and v(3), which count from 1. One entry is a Number, a part of one
// column or of a vector is a Vector, and any other part is a matrix.
func (p *pass) roundIndex(call *ast.CallExpr) ast.Expr {
	at, array := call.Lparen, p.arrayOf(call)
	if typ := p.typeOf(call.Fun); array == nil && isTropical(typ) && hasMethod(typ, "At") { // a polynomial's f(2)
		p.set(&call.Fun, p.field(at, call.Fun, "At"))
	}
	if k := slices.IndexFunc(call.Args, func(e ast.Expr) bool { return p.Types[e].IsType() }); array != nil && k >= 0 {
		return p.refuse(p.first(call.Args[k]), "%s is a type, and not an index.", p.spelling(call.Args[k]))
	}
	if array == nil || slices.ContainsFunc(call.Args, func(e ast.Expr) bool { return p.typeOf(e) == nil }) {
		// The type checker reads the arguments of an unknown function, but not those of a matrix.
		if typ := p.TypeOf(call.Fun); (isArray(typ) || isSliceOfNumbers(typ)) && !p.Types[call.Fun].IsType() {
			p.set(&call.Fun, p.standingFor(call.Fun, callOf(at, &ast.Ident{NamePos: at, Name: arrayName}, call.Fun)))
		}
		return nil
	}
	if len(call.Args) != 1 && len(call.Args) != 2 {
		return p.refuse(at, "%s takes one index or two, as in %[1]s(1, 2).", p.asOperand(array))
	}
	arguments, lists := []ast.Expr{array}, 0
	for _, index := range call.Args {
		switch typ := p.typeOf(index); {
		case isArray(typ) || isSliceOfNumbers(typ) || isNamed(typ, cellmathPath, "Span"):
			lists++
		case !isScalar(typ):
			return p.refuse(p.first(index), "An index must be a whole number, a range such as 1:3, or a list of whole "+
				"numbers, but %s has the type %s.", p.spelling(index), shortType(typ))
		}
		arguments = append(arguments, p.exactly(index))
	}
	function, row := "Part", trait(0)
	switch {
	case lists == 0:
		function = "Entry"
	case len(call.Args) == 1 || isScalar(p.typeOf(call.Args[1])):
		function = "Entries"
	case lists == 1:
		row = oneRow
	}
	read := callOf(at, p.member(at, cellmathPath, function), arguments...)
	result := p.withoutError(p.made(at, read, arguments...).(*ast.CallExpr))
	p.traits[result] &^= minPlus // The algebra of an index does not count.
	result = p.with(row, p.inAlgebraOf(result, array))
	p.entries[result] = read
	return result
}

// arrayOf returns the A of A(i, j), or nil if a call is no such thing.
func (p *pass) arrayOf(call *ast.CallExpr) ast.Expr {
	array := call.Fun
	if hidden, ok := array.(*ast.CallExpr); ok && isCallOf(hidden, arrayName) {
		array = hidden.Args[0]
	}
	if typ := p.typeOf(array); isArray(typ) || isSliceOfNumbers(typ) {
		return array
	}
	return nil
}

// indexWord is the rule for a lone colon, and for end, in an index.
func (p *pass) indexWord(name *ast.Ident) ast.Expr {
	at := name.Pos()
	if name.Name == allName && p.isIndex(at) {
		return p.member(at, cellmathPath, "All")
	}
	if !p.isUndefined(name, "end") {
		return nil
	}
	inner := ast.Node(name)
	for _, node := range slices.Backward(p.stack) {
		call, ok := node.(*ast.CallExpr)
		if ok && call.Fun != inner && p.arrayOf(call) != nil {
			array := p.arrayOf(call)
			if p.hasCall(array) {
				return p.refuse(at, "For end, the matrix needs a name. Write M = %s first.", p.spelling(array))
			}
			dimension := slices.Index(call.Args, inner.(ast.Expr)) + 1
			if len(call.Args) == 1 {
				dimension = 0
			}
			return p.call(at, cellmathPath, "Last", array, p.integer(at, min(dimension, 2)))
		}
		inner = node
	}
	return nil
}

// indexRange is the rule for 1:3 and 1:2:9.
func (p *pass) indexRange(e *ast.BinaryExpr) ast.Expr {
	isRange := func(node ast.Node) bool {
		e, ok := node.(*ast.BinaryExpr)
		return ok && p.symbolAt(e.OpPos) == colon
	}
	if !isRange(e) || isRange(p.parent()) || !p.isIndex(e.OpPos) {
		return nil
	}
	parts := []ast.Expr{e.X, p.integer(e.OpPos, 1), e.Y}
	if inner, ok := e.X.(*ast.BinaryExpr); ok && isRange(inner) {
		parts[0], parts[1] = inner.X, inner.Y
	}
	if isRange(parts[0]) {
		return p.refuse(e.OpPos, "A range has two or three parts, as in 1:3 or 1:2:9.")
	}
	for i, part := range parts {
		if p.typeOf(part) == nil {
			return nil
		}
		if parts[i] = p.exactly(part); !hasInfo(p.typeOf(parts[i]), types.IsUntyped) && isPlainFloat(p.typeOf(part)) {
			parts[i] = p.asNumber(part)
		}
	}
	return p.call(e.OpPos, cellmathPath, "Range", parts...)
}

// isIndex reports whether the range in hand may be an index, and refuses it otherwise.
func (p *pass) isIndex(at token.Pos) bool {
	call, ok := p.parent().(*ast.CallExpr)
	if !ok || p.signatureOf(call) != nil || p.Types[call.Fun].IsType() || isCallOf(call, vectorName) {
		p.refuse(at, "A range such as 1:3, or a lone colon, works only as an index, as in A(1:3, :).")
	}
	return p.refusal == nil
}

// hasCall reports whether computing an expression twice could have an effect twice.
func (p *pass) hasCall(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if p.hasEffect(node) {
			return true
		}
	}
	return false
}

// hasEffect reports whether a node is itself a call that the user wrote, or receives from a channel.
func (p *pass) hasEffect(node ast.Node) bool {
	e, _ := node.(ast.Expr)
	receive, unary := ast.Unparen(e).(*ast.UnaryExpr)
	return p.traits[e]&isCall != 0 || unary && receive.Op == token.ARROW
}
