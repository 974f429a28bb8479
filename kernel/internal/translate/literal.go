package translate

import (
	"go/ast"
	"go/types"
	"slices"

	"tropicalnb/tropical"
)

// namedNumber is the rule for inf, ∞, ε, 𝟘 and 𝟙, unless the notebook has defined the name.
// In a matrix, e is 0, and any other word that the reader of matrices knows is that number.
func (p *pass) namedNumber(name *ast.Ident) ast.Expr {
	if !p.isUndefined(name, name.Name) || p.isAssigned(name) {
		return nil
	}
	at := name.Pos()
	word := map[string]string{infinityName: "inf", "inf": "inf", "Inf": "inf", zeroName: "ε", "ε": "ε", "ϵ": "ε",
		unitName: "0"}[name.Name]
	switch {
	case word != "":
	case !p.isInBrackets():
		return nil
	case name.Name == "e":
		word = "0"
	default:
		word = name.Name
	}
	switch value, err := tropical.ParseNumber(word); {
	case err != nil:
		return nil
	case value == tropical.PosInf:
		return p.member(at, tropicalPath, "PosInf")
	case value == tropical.NegInf:
		return p.with(bottom, p.member(at, tropicalPath, "NegInf"))
	}
	return p.call(at, tropicalPath, "Int", p.integer(at, 0))
}

// isInBrackets reports whether the node in hand is part of an entry of a matrix, and not of an argument in one.
func (p *pass) isInBrackets() bool {
	for _, node := range slices.Backward(p.stack) {
		if call, ok := node.(*ast.CallExpr); ok {
			return isCallOf(call, rowName) || isCallOf(call, vectorName)
		}
		if _, ok := node.(*ast.IndexExpr); ok {
			return false
		}
	}
	return false
}

func isCallOf(call *ast.CallExpr, name string) bool {
	function, ok := call.Fun.(*ast.Ident)
	return ok && function.Name == name
}

// matrixLiteral is the rule for a matrix in square brackets, and for a vector in round ones.
func (p *pass) matrixLiteral(call *ast.CallExpr) ast.Expr {
	at := call.Pos()
	if isCallOf(call, literalName) {
		s := p.textOf(call)
		text := string(p.masking.code[s.start:s.end])
		if text[0] != '[' { // one entry that Go would not read
			text = "[" + text + "]"
		}
		return p.call(at, tropicalPath, "MustMatrix", p.text(at, text))
	}
	if isCallOf(call, vectorName) {
		if row := p.blocks(call, []ast.Expr{call}); row != nil {
			return p.asVector(row)
		}
	}
	if isCallOf(call, blocksName) {
		return p.blocks(call, call.Args)
	}
	return nil
}

// blocks returns the matrix whose rows are the arguments of some calls.
func (p *pass) blocks(call *ast.CallExpr, calls []ast.Expr) ast.Expr {
	at := call.Pos()
	var entries []ast.Expr
	for _, row := range calls {
		entries = append(entries, row.(*ast.CallExpr).Args...)
	}
	if slices.ContainsFunc(entries, func(e ast.Expr) bool { return p.typeOf(e) == nil }) {
		return nil
	}
	p.refuseBottom(entries...)
	rows := parsed(at, "[][]any{}").(*ast.CompositeLit)
	rows.Lbrace, rows.Rbrace = at, at
	for _, row := range calls {
		list := &ast.CompositeLit{Lbrace: row.Pos(), Rbrace: row.Pos()}
		for _, entry := range row.(*ast.CallExpr).Args {
			list.Elts = append(list.Elts, p.asEntry(entry))
		}
		p.generated[list], rows.Elts = p.span(row), append(rows.Elts, list)
	}
	p.generated[rows] = p.span(call)
	p.Types[rows] = types.TypeAndValue{Type: types.NewSlice(types.NewSlice(types.Universe.Lookup("any").Type()))}
	result := p.inAlgebraOf(p.call(at, tropicalPath, "Blocks", rows), entries...)
	if len(calls) == 1 && !slices.ContainsFunc(entries, func(e ast.Expr) bool { return !isScalar(p.typeOf(e)) }) {
		p.traits[result] |= oneRow
	}
	return result
}

// asEntry prepares a number, a vector or a matrix that is to stand in a matrix.
func (p *pass) asEntry(e ast.Expr) ast.Expr {
	switch typ := p.typeOf(e); {
	case isPlainInteger(typ) && p.traits[e]&hasQuotient == 0 && (p.Types[e].Value == nil || p.isSmallConstant(e)):
		p.reveal(&e)
	case isScalar(typ):
		return p.asNumber(e)
	case !isArray(typ) && !isSliceOfNumbers(typ) && !isBigNumber(typ):
		p.refuse(p.first(e), "An entry must be a number, a vector or a matrix, but %s has the type %s.", p.spelling(e),
			shortType(typ))
	}
	return e
}

func (p *pass) isSmallConstant(e ast.Expr) bool {
	_, large := exactText(p.Types[e].Value)
	return !large
}
