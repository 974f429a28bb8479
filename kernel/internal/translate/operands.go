package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// convertOperands finds the type that a node wants of each value that it takes, and converts the value.
func (p *pass) convertOperands(node ast.Node) {
	integer := types.Typ[types.Int]
	switch node := node.(type) {
	case *ast.CallExpr:
		p.convertArguments(node)
	case *ast.AssignStmt:
		for i := 0; i < len(node.Rhs) && len(node.Lhs) == len(node.Rhs) && isAssignment(node.Tok); i++ {
			p.convertFor(node.Lhs[i], &node.Rhs[i])
		}
	case *ast.ValueSpec:
		for i := range node.Values {
			if decl, ok := p.parent().(*ast.GenDecl); ok && decl.Tok == token.CONST {
				p.convertConstant(&node.Values[i], p.Types[node.Type].Type)
			} else {
				p.convert(&node.Values[i], p.Types[node.Type].Type)
			}
		}
	case *ast.ReturnStmt:
		if results := p.resultTypes(); len(results) == len(node.Results) {
			for i := range node.Results {
				p.convert(&node.Results[i], results[i])
			}
		}
	case *ast.SendStmt:
		p.convertIfKnown(&node.Value, p.partOf(node.Chan, elementType))
	case *ast.IndexExpr:
		if _, nested := p.parent().(*ast.IndexExpr); !nested && isMatrix(p.typeOf(node.X)) && !p.isAssigned(node) {
			p.set(&node.X, p.asVector(node.X))
		}
		if key := p.partOf(node.X, keyType); key != nil {
			p.convert(&node.Index, key)
		} else {
			p.convert(&node.Index, integer)
		}
	case *ast.SliceExpr:
		for _, bound := range []*ast.Expr{&node.Low, &node.High, &node.Max} {
			p.convert(bound, integer)
		}
	case *ast.SelectorExpr:
		if p.traits[node.X]&hasFraction != 0 { // (7/2).Float64()
			p.convert(&node.X, nil)
		}
	case *ast.CompositeLit:
		p.convertElements(node)
	case *ast.SwitchStmt:
		p.convertCases(node)
	}
}

// convertIfKnown converts a value unless an error has hidden the type that is wanted.
func (p *pass) convertIfKnown(place *ast.Expr, wanted types.Type) {
	if wanted != nil {
		p.convert(place, wanted)
	}
}

// convertFor converts the value of an assignment.
func (p *pass) convertFor(target ast.Expr, value *ast.Expr) {
	name, _ := target.(*ast.Ident)
	if name != nil && (p.Defs[name] != nil || name.Name == "_") {
		wanted := p.expected[name]
		if p.misread[p.offset(name.Pos())] {
			wanted = p.typeOf(p.member(name.Pos(), tropicalPath, "NegInf"))
		}
		if p.convert(value, wanted); p.isUntypedNumber(*value) {
			p.fromConstant[p.Defs[name]] = p.offset(name.Pos())
		}
	} else if name != nil && p.Uses[name] != nil {
		p.update(name, false)
		p.widen(name, *value)
		p.convertIfKnown(value, p.typeOf(name))
	} else {
		p.convertIfKnown(value, p.typeOf(target))
	}
}

func (c *checked) isUntypedNumber(e ast.Expr) bool {
	return c.Types[e].Value != nil && hasInfo(c.typeOf(e), types.IsUntyped) && isGoNumber(c.typeOf(e))
}

// widen makes a variable a Number from its start, if it began with a constant in this cell and now gets a Number.
// So best := 0 can be followed by best = best ⊕ x.
func (p *pass) widen(target, value ast.Expr) {
	name, _ := target.(*ast.Ident)
	offset, ok := p.fromConstant[p.Uses[name]]
	if ok && p.Uses[name] != nil && !p.misread[offset] && p.refusal == nil &&
		(isNumber(p.typeOf(value)) || isPlainInteger(p.typeOf(target)) && p.traits[value]&hasFraction != 0) {
		p.refusal = misreading(offset)
	}
}

// convertConstant makes const half = 1/2 the constant 0.5, since a Number cannot be a constant.
func (p *pass) convertConstant(value *ast.Expr, declared types.Type) {
	if isTropical(p.typeOf(*value)) {
		p.refuse(p.first(*value), "A constant of Go's cannot be a %s. Leave out the word const.",
			shortType(p.typeOf(*value)))
	}
	if fraction := p.asFraction(*value); fraction != nil && (declared == nil || isPlainFloat(declared)) {
		p.set(value, fraction)
	}
}

// resultTypes returns those of the function that encloses the node in hand.
func (p *pass) resultTypes() []types.Type {
	var results *ast.FieldList
	for i := len(p.stack) - 1; i >= 0 && results == nil; i-- {
		var signature *ast.FuncType
		switch function := p.stack[i].(type) {
		case *ast.FuncDecl:
			signature = function.Type
		case *ast.FuncLit:
			signature = function.Type
		default:
			continue
		}
		if results = signature.Results; results == nil {
			return nil
		}
	}
	var all []types.Type
	for _, field := range results.List {
		for range max(1, len(field.Names)) {
			all = append(all, p.Types[field.Type].Type)
		}
	}
	return all
}

func (p *pass) convertCases(node *ast.SwitchStmt) {
	if node.Tag == nil {
		return
	}
	p.convert(&node.Tag, nil)
	for _, clause := range node.Body.List {
		for i := range clause.(*ast.CaseClause).List {
			p.convertIfKnown(&clause.(*ast.CaseClause).List[i], p.typeOf(node.Tag))
		}
	}
}

func (p *pass) convertArguments(call *ast.CallExpr) {
	if target := p.Types[call.Fun]; target.IsType() && len(call.Args) == 1 {
		p.convertExplicitly(&call.Args[0], target.Type)
		return
	}
	if len(call.Args) > 0 && isBuiltin(p.callee(call)) {
		p.convertForBuiltin(call)
		return
	}
	p.supplyContext(call)
	signature := p.signatureOf(call)
	if signature == nil || !signature.Variadic() && len(call.Args) != signature.Params().Len() {
		return
	}
	generic := signature
	if function, ok := p.callee(call).(*types.Func); ok && function.Signature().TypeParams().Len() > 0 {
		generic = function.Signature()
		if signature = p.instantiated(call); signature == nil {
			signature = generic
		}
	}
	for i := range call.Args {
		wanted := parameterType(signature, i)
		if call.Ellipsis.IsValid() && i == len(call.Args)-1 {
			wanted = signature.Params().At(signature.Params().Len() - 1).Type()
		}
		if declared := parameterType(generic, i); isAny(declared) {
			if _, isTypeParameter := declared.(*types.TypeParam); isTypeParameter {
				p.convert(&call.Args[i], nil)
			} else {
				p.set(&call.Args[i], p.asArgumentOfOurs(p.callee(call), call.Args[i]))
			}
		}
		p.convertIfKnown(&call.Args[i], wanted)
	}
}

// asArgumentOfOurs prepares a value for a parameter of the type any. Except for Show, our functions make a Number
// of a number that they get in that way.
func (p *pass) asArgumentOfOurs(callee types.Object, e ast.Expr) ast.Expr {
	switch {
	case callee == nil || !isOurs(callee.Pkg()) || callee.Pkg().Path() == kernelPath && callee.Name() == "Show":
		return e
	case p.isFloatVariable(e) && p.traits[e]&hasQuotient == 0 && strings.HasPrefix(callee.Pkg().Path(), tropicalPath):
		return p.watchedFloat(e)
	}
	return p.exactly(e)
}

// parameterType returns the type that the i-th argument of a call must have, or nil if there is none.
func parameterType(signature *types.Signature, i int) types.Type {
	last := signature.Params().Len() - 1
	if signature.Variadic() && i >= last {
		return elementType(signature.Params().At(last).Type())
	}
	if i > last {
		return nil
	}
	return signature.Params().At(i).Type()
}

// convertExplicitly prepares the x of T(x). float64(n/2) is Go, and int(lam) drops the fraction, as it does of a float.
func (p *pass) convertExplicitly(place *ast.Expr, to types.Type) {
	switch has := p.typeOf(*place); {
	case hasInfo(to, types.IsInteger) && (isNumber(has) || isArray(has)):
		p.set(place, p.wrap(cellmathPath, "Truncate", p.asNumber(*place)))
	case hasInfo(to, types.IsFloat) && isGoNumber(has) && p.traits[*place]&hasFraction == 0:
		p.reveal(place)
	case hasInfo(to, types.IsFloat):
		p.convert(place, types.Typ[types.Float64])
	default:
		p.convert(place, to)
	}
}

func (p *pass) convertForBuiltin(call *ast.CallExpr) {
	first := &call.Args[0]
	if p.isBuiltinCall(call, "len", "append") && isArray(p.typeOf(*first)) {
		p.set(first, p.asVector(*first))
	}
	for i := 1; i < len(call.Args); i++ {
		switch {
		case p.isBuiltinCall(call, "append") && call.Ellipsis.IsValid():
			p.convertIfKnown(&call.Args[i], p.typeOf(*first))
		case p.isBuiltinCall(call, "append"):
			p.convertIfKnown(&call.Args[i], p.partOf(*first, elementType))
		case p.isBuiltinCall(call, "delete"):
			p.convertIfKnown(&call.Args[i], p.partOf(*first, keyType))
		case p.isBuiltinCall(call, "make"):
			p.convert(&call.Args[i], types.Typ[types.Int])
		}
	}
}

func (p *pass) partOf(e ast.Expr, part func(types.Type) types.Type) types.Type {
	if p.typeOf(e) == nil {
		return nil
	}
	return part(p.typeOf(e).Underlying())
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
			p.convertIfKnown(&pair.Key, keyType(typ))
		case isStruct && i < fields.NumFields():
			wanted = fields.Field(i).Type()
		}
		p.convertIfKnown(place, wanted)
	}
}
