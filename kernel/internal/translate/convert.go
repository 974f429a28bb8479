package translate

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

// convert turns a Go number into a Number, or a matrix into a Vector, where that is the wanted type.
func (p *pass) convert(place *ast.Expr, wanted types.Type) {
	switch has := p.typeOf(*place); {
	case isGoNumber(has) && isNumber(wanted):
		p.set(place, p.asNumber(*place))
	case isMatrix(has) && isVector(wanted):
		p.set(place, p.asVector(*place))
	}
}

// asNumber returns an expression for a Number, given one for a Number or a Go number.
func (p *pass) asNumber(e ast.Expr) ast.Expr {
	if !isGoNumber(p.typeOf(e)) {
		return e
	}
	p.noteDivision(e)
	number := p.wrap(tropicalPath, "MustNumber", e)
	if text, ok := exactText(p.constantOf(e)); ok {
		number.Args[0] = &ast.BasicLit{ValuePos: number.Lparen, Kind: token.STRING, Value: `"` + text + `"`}
	}
	return number
}

// constantOf returns the exact value of a constant expression, or nil. The
// type checker has rounded it, if it took the constant for a float64.
func (p *pass) constantOf(e ast.Expr) constant.Value {
	value := p.Types[e].Value
	if value == nil || hasInfo(p.typeOf(e), types.IsUntyped|types.IsInteger) {
		return value
	}
	alone, err := types.Eval(token.NewFileSet(), nil, token.NoPos, types.ExprString(e))
	if err == nil && hasInfo(alone.Type, types.IsUntyped) {
		return alone.Value
	}
	return nil
}

// noteDivision warns where a fraction such as 1/3 loses its remainder.
func (p *pass) noteDivision(e ast.Expr) {
	quotient, ok := ast.Unparen(e).(*ast.BinaryExpr)
	if !ok || quotient.Op != token.QUO || p.Types[quotient].Value == nil {
		return
	}
	exact := constant.BinaryOp(p.Types[quotient.X].Value, token.QUO, p.Types[quotient.Y].Value)
	rounded := p.Types[quotient].Value
	if rounded.Kind() == constant.Int && constant.Compare(exact, token.NEQ, rounded) {
		p.notes = append(p.notes,
			fmt.Sprintf("In Go, %s is %v, since it divides integers. For the fraction, write %v.0/%v.",
				p.spelling(quotient), rounded, constant.Num(exact), constant.Denom(exact)))
	}
}

// asVector returns an expression for a Vector, given one for a Vector or a matrix.
func (p *pass) asVector(e ast.Expr) ast.Expr {
	if !isMatrix(p.typeOf(e)) {
		return e
	}
	vector := p.method(p.startOf(e), e, "Vector")
	p.spans[vector], p.settled[vector] = p.span(e), true
	return p.wrap(tropicalPath, "Must", vector)
}

func (p *pass) convertArguments(call *ast.CallExpr) {
	if target := p.Types[call.Fun]; target.IsType() && len(call.Args) == 1 {
		p.convert(&call.Args[0], target.Type)
		return
	}
	if builtin, ok := p.callee(call).(*types.Builtin); ok {
		if builtin.Name() != "append" || len(call.Args) == 0 || p.typeOf(call.Args[0]) == nil {
			return
		}
		if slice, ok := p.typeOf(call.Args[0]).Underlying().(*types.Slice); ok {
			for i := 1; i < len(call.Args); i++ {
				p.convert(&call.Args[i], slice.Elem())
			}
		}
		return
	}
	signature := p.signatureOf(call)
	if signature == nil || !signature.Variadic() && len(call.Args) != signature.Params().Len() {
		return
	}
	last := signature.Params().Len() - 1
	for i := range call.Args {
		wanted := signature.Params().At(min(i, last)).Type()
		if rest, ok := wanted.(*types.Slice); ok && i >= last && signature.Variadic() {
			wanted = rest.Elem()
		}
		p.convert(&call.Args[i], wanted)
	}
}

// convertOperands converts the values that a node assigns, stores or returns.
func (p *pass) convertOperands(node ast.Node) {
	switch node := node.(type) {
	case *ast.AssignStmt:
		for i := range node.Rhs {
			if len(node.Lhs) == len(node.Rhs) && node.Tok == token.ASSIGN {
				p.convert(&node.Rhs[i], p.typeOf(node.Lhs[i]))
			}
		}
	case *ast.ValueSpec:
		for i := range node.Values {
			p.convert(&node.Values[i], p.Types[node.Type].Type)
		}
	case *ast.ReturnStmt:
		results, i := p.results[len(p.results)-1], 0
		if results.NumFields() != len(node.Results) || results == nil {
			return
		}
		for _, field := range results.List {
			for range max(1, len(field.Names)) {
				p.convert(&node.Results[i], p.Types[field.Type].Type)
				i++
			}
		}
	case *ast.SendStmt:
		p.convert(&node.Value, p.partOf(node.Chan, elementType))
	case *ast.IndexExpr:
		p.convert(&node.Index, p.partOf(node.X, keyType))
	case *ast.CompositeLit:
		p.convertElements(node)
	}
}

func (p *pass) partOf(e ast.Expr, part func(types.Type) types.Type) types.Type {
	if p.typeOf(e) == nil {
		return nil
	}
	return part(p.typeOf(e).Underlying())
}

func elementType(t types.Type) types.Type {
	if container, ok := t.(interface{ Elem() types.Type }); ok {
		return container.Elem()
	}
	return nil
}

func keyType(t types.Type) types.Type {
	if m, ok := t.(*types.Map); ok {
		return m.Key()
	}
	return nil
}

func (p *pass) convertElements(literal *ast.CompositeLit) {
	if p.typeOf(literal) == nil {
		return
	}
	typ := p.typeOf(literal).Underlying()
	if pointer, ok := typ.(*types.Pointer); ok { // as in []*T{{…}}
		typ = pointer.Elem().Underlying()
	}
	fields, isStruct := typ.(*types.Struct)
	for i := range literal.Elts {
		place, wanted := &literal.Elts[i], elementType(typ)
		pair, keyed := literal.Elts[i].(*ast.KeyValueExpr)
		switch {
		case keyed && isStruct:
			place, wanted = &pair.Value, p.typeOf(pair.Key)
		case keyed:
			place = &pair.Value
			p.convert(&pair.Key, keyType(typ))
		case isStruct && i < fields.NumFields():
			wanted = fields.Field(i).Type()
		}
		p.convert(place, wanted)
	}
}
