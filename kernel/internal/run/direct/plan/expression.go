package plan

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"tropicalnb/kernel/internal/run/direct"
	"tropicalnb/kernel/internal/run/interpret/table"
	"tropicalnb/kernel/internal/translate"
)

func (p *planner) expression(e ast.Expr) *direct.Node {
	if e == nil || p.Info.Types[e].IsNil() {
		return &direct.Node{Op: direct.Nil}
	}
	if known := p.Info.Types[e]; known.Value != nil {
		return &direct.Node{Op: direct.Constant, Type: p.describe(known.Type), Text: []byte(constantText(known))}
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return p.expression(e.X)
	case *ast.Ident:
		return p.name(e)
	case *ast.SelectorExpr:
		return p.selector(e)
	case *ast.CallExpr:
		return p.call(e)
	case *ast.IndexExpr:
		p.require(p.isIndexed(e.X, e.Index))
		return p.node(direct.Index, e.Lbrack, "", e.X, e.Index)
	case *ast.SliceExpr:
		_, isArray := p.Info.TypeOf(e.X).Underlying().(*types.Array)
		p.require(!e.Slice3 && !isArray && p.isIndexed(e.X, e.Low) && p.isIndexed(e.X, e.High))
		return p.node(direct.Slice, e.Lbrack, "", e.X, e.Low, e.High)
	case *ast.CompositeLit:
		return p.literal(e)
	case *ast.StarExpr:
		return p.node(direct.Unary, e.Pos(), "*", e.X)
	case *ast.UnaryExpr:
		p.require(e.Op == token.AND || e.Op != token.XOR && hasOperator("-", p.Info.TypeOf(e.X)))
		return p.node(direct.Unary, e.Pos(), e.Op.String(), e.X)
	case *ast.BinaryExpr:
		p.require(hasOperator(e.Op.String(), p.Info.TypeOf(e.X)))
		return p.node(direct.Binary, e.OpPos, e.Op.String(), e.X, e.Y)
	}
	return p.refuse()
}

func constantText(known types.TypeAndValue) string {
	basic, _ := types.Default(known.Type).Underlying().(*types.Basic)
	switch {
	case known.Value.Kind() == constant.String:
		return constant.StringVal(known.Value)
	case basic != nil && basic.Info()&types.IsFloat != 0:
		f, _ := constant.Float64Val(known.Value)
		return strconv.FormatFloat(f, 'g', -1, 64)
	case known.Value.Kind() == constant.Float:
		return constant.ToInt(known.Value).ExactString()
	}
	return known.Value.ExactString()
}

// isIndexed reports whether x[i] is an element of a map, or one of a slice, array or string at a signed index.
func (p *planner) isIndexed(x, i ast.Expr) bool {
	switch p.Info.TypeOf(x).Underlying().(type) {
	case *types.Map:
		return true
	case *types.Slice, *types.Array, *types.Basic:
		return i == nil || hasOperator("-", p.Info.TypeOf(i))
	}
	return false
}

func (p *planner) name(name *ast.Ident) *direct.Node {
	obj := p.Info.Uses[name]
	switch {
	case name.Name == "_":
		return &direct.Node{Op: direct.Nil}
	case obj == nil || obj.Pkg() == nil:
		return p.refuse()
	case obj.Pkg() == p.Package:
		_, isVariable := obj.(*types.Var)
		p.require(isVariable)
		p.job.Types[name.Name] = p.describe(obj.Type())
		return &direct.Node{Op: direct.Local, Name: name.Name}
	}
	p.require(slices.Contains(p.packages, obj.Pkg().Path()))
	instance, generic := p.Info.Instances[name]
	if !generic {
		return &direct.Node{Op: direct.Symbol, Name: table.Name(obj)}
	}
	function, isFunction := obj.(*types.Func)
	p.require(isFunction && table.HasInstances(function))
	var arguments []types.Type
	for argument := range instance.TypeArgs.Types() {
		i := slices.IndexFunc(p.candidates, func(t types.Type) bool { return types.Identical(t, argument) })
		if i < 0 {
			return p.refuse()
		}
		arguments = append(arguments, p.candidates[i])
	}
	return &direct.Node{Op: direct.Symbol, Name: table.Name(obj, arguments...)}
}

func (p *planner) selector(e *ast.SelectorExpr) *direct.Node {
	selection := p.Info.Selections[e]
	switch {
	case selection == nil:
		return p.name(e.Sel)
	case selection.Kind() == types.FieldVal:
		n := p.node(direct.Field, e.Sel.Pos(), "", e.X)
		n.Path = selection.Index()
		return n
	case selection.Kind() == types.MethodVal:
		return p.node(direct.Method, e.Sel.Pos(), e.Sel.Name, e.X)
	}
	return p.refuse()
}

func (p *planner) call(e *ast.CallExpr) *direct.Node {
	at, spread := translate.CallPos(e), ""
	if e.Ellipsis.IsValid() {
		spread = "..."
	}
	switch callee := p.Info.Types[e.Fun]; {
	case callee.IsType():
		_, fromSlice := p.Info.TypeOf(e.Args[0]).Underlying().(*types.Slice)
		_, toArray := callee.Type.Underlying().(*types.Array)
		p.require(!fromSlice || !toArray)
		n := p.node(direct.Convert, at, "", e.Args...)
		n.Type = p.describe(callee.Type)
		return n
	case callee.IsBuiltin():
		return p.builtin(e, spread)
	}
	selector, ok := e.Fun.(*ast.SelectorExpr)
	if ok && p.Info.Selections[selector] == nil && table.Name(p.Info.Uses[selector.Sel]) == "tropicalnb/tropical.Must" {
		return p.node(direct.Must, at, "", e.Args...)
	}
	return p.node(direct.Call, at, spread, append([]ast.Expr{e.Fun}, e.Args...)...)
}

func (p *planner) builtin(e *ast.CallExpr, spread string) *direct.Node {
	name, arguments := types.ExprString(e.Fun), e.Args
	typ := ""
	switch last := p.Info.TypeOf(arguments[len(arguments)-1]).Underlying(); name {
	case "len":
		_, isPointer := last.(*types.Pointer)
		p.require(!isPointer)
	case "delete":
	case "append":
		_, isSlice := last.(*types.Slice)
		p.require(spread == "" || isSlice)
	case "min", "max":
		p.require(hasOperator("<", last))
	case "make":
		typ, arguments = p.describe(p.Info.TypeOf(e)), arguments[1:]
		p.require(len(arguments) == 0 || len(arguments) == 1 && hasOperator("-", last))
	default:
		return p.refuse()
	}
	n := p.node(direct.Builtin, translate.CallPos(e), name+spread, arguments...)
	n.Type = typ
	return n
}

func (p *planner) literal(e *ast.CompositeLit) *direct.Node {
	typ := p.Info.TypeOf(e)
	pointer, elided := typ.Underlying().(*types.Pointer) // as in []*T{{…}}
	if elided {
		typ = pointer.Elem()
	}
	n := &direct.Node{Op: direct.Literal, Type: p.describe(typ)}
	for i, element := range e.Elts {
		key := &direct.Node{Path: []int{i}}
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			element = pair.Value
			switch typ.Underlying().(type) {
			case *types.Struct:
				_, key.Path, _ = types.LookupFieldOrMethod(typ, true, p.Package, types.ExprString(pair.Key))
			case *types.Map:
				key = p.expression(pair.Key)
			default:
				return p.refuse()
			}
		}
		n.Args = append(n.Args, key, p.expression(element))
	}
	if elided {
		return &direct.Node{Op: direct.Unary, Name: "&", Args: []*direct.Node{n}}
	}
	return n
}
