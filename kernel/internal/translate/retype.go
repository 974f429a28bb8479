package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
)

// update gives an expression the type that it has now. That of the check stands, unless the operands are stale.
// A constant gets the type and the value that it has by itself, wherever it stands.
func (p *pass) update(e ast.Expr, stale bool) {
	known := p.Types[e]
	switch e := e.(type) {
	case *ast.FuncLit, *ast.CompositeLit, *ast.KeyValueExpr: // Their types do not depend on their operands.
		return
	case *ast.Ident:
		if p.failed == nil && p.isUndefined(e, e.Name) && !isNotation(e.Name) {
			p.failed = e
		}
		if p.Uses[e] == nil || isPackage(p.Uses[e]) {
			return
		}
		if _, stale = p.revised[p.Uses[e]]; stale {
			p.doubts++
		}
	}
	if known.Type != nil && known.Value == nil && !stale {
		return
	}
	failed := p.failed
	if p.retype(e); p.Types[e].Type == nil && known.Type != nil && !stale {
		p.Types[e], p.failed = known, failed
	}
}

// retype finds the type of an expression from the types of its operands, in constant time for each of them.
// It has the type checker read a copy in which each operand is a name.
func (p *pass) retype(e ast.Expr) {
	delete(p.Types, e)
	s := standIns{pass: p, pkg: types.NewPackage("main", "main")}
	copied := s.copyOf(e)
	if copied == nil || s.unknown {
		return
	}
	if result := s.check(copied).Types[copied]; result.Type != nil && result.Type != invalid {
		p.Types[e] = result
	} else if p.failed == nil {
		p.failed = e
	}
}

// instantiated returns the signature of a call of a generic function, with the type arguments that Go infers; or nil.
func (p *pass) instantiated(call *ast.CallExpr) *types.Signature {
	s := standIns{pass: p, pkg: types.NewPackage("main", "main")}
	if copied := s.copyOf(call); !s.unknown {
		for _, instance := range s.check(copied).Instances {
			signature, _ := instance.Type.(*types.Signature)
			return signature
		}
	}
	return nil
}

// standIns is a package of names that have the types and the constant values of some expressions.
type standIns struct {
	*pass
	pkg     *types.Package
	unknown bool // whether one of those has no type
}

func (s *standIns) check(e ast.Expr) *types.Info {
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Instances: map[*ast.Ident]types.Instance{}}
	_ = types.CheckExpr(s.fset, s.pkg, token.NoPos, e, info) // An error leaves the expression without a type.
	return info
}

// copyOf returns an expression with a stand-in for each operand.
func (s *standIns) copyOf(e ast.Expr) ast.Expr {
	if obj := s.objectOf(e); obj != nil {
		return s.forObject(obj)
	}
	switch e := e.(type) {
	case *ast.BasicLit:
		return e
	case *ast.ParenExpr:
		return &ast.ParenExpr{X: s.of(e.X)}
	case *ast.SelectorExpr:
		return &ast.SelectorExpr{X: s.of(e.X), Sel: ast.NewIdent(e.Sel.Name)}
	case *ast.IndexExpr:
		return &ast.IndexExpr{X: s.of(e.X), Index: s.of(e.Index)}
	case *ast.SliceExpr:
		return &ast.SliceExpr{X: s.of(e.X), Low: s.of(e.Low), High: s.of(e.High), Max: s.of(e.Max), Slice3: e.Slice3}
	case *ast.TypeAssertExpr:
		return &ast.TypeAssertExpr{X: s.of(e.X), Type: s.of(e.Type)}
	case *ast.StarExpr:
		return &ast.StarExpr{X: s.of(e.X)}
	case *ast.UnaryExpr:
		return &ast.UnaryExpr{Op: e.Op, X: s.of(e.X)}
	case *ast.BinaryExpr:
		return &ast.BinaryExpr{X: s.of(e.X), Op: e.Op, Y: s.of(e.Y)}
	case *ast.CallExpr:
		call := &ast.CallExpr{Fun: s.of(e.Fun), Ellipsis: e.Ellipsis}
		for _, argument := range e.Args {
			call.Args = append(call.Args, s.of(argument))
		}
		return call
	}
	return nil
}

// objectOf returns the object that a name stands for, with or without a package before it; or nil.
func (c *checked) objectOf(e ast.Expr) types.Object {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		if name, ok := selector.X.(*ast.Ident); ok && isPackage(c.Uses[name]) {
			return c.Uses[selector.Sel]
		}
	}
	if name, ok := e.(*ast.Ident); ok && !isPackage(c.Uses[name]) {
		return c.Uses[name]
	}
	return nil
}

func (s *standIns) forObject(obj types.Object) ast.Expr {
	typ, revised := s.revised[obj]
	switch obj := obj.(type) {
	case *types.Builtin, *types.Nil:
		return ast.NewIdent(obj.Name())
	case *types.Const:
		s.unknown = s.unknown || revised || obj.Pkg() == nil && obj.Name() == "iota"
		return s.declare(types.NewConst(token.NoPos, s.pkg, s.nextName(), obj.Type(), obj.Val()))
	case *types.TypeName:
		return s.declare(types.NewTypeName(token.NoPos, s.pkg, s.nextName(), obj.Type()))
	}
	if !revised {
		typ = obj.Type()
	}
	return s.forValue(typ)
}

// of returns the stand-in for an operand.
func (s *standIns) of(e ast.Expr) ast.Expr {
	operand := s.Types[e]
	if function, ok := s.objectOf(e).(*types.Func); ok { // The check has instantiated it, if it is generic.
		return s.forValue(function.Type())
	}
	switch {
	case e == nil:
		return nil
	case operand.IsType():
		return s.declare(types.NewTypeName(token.NoPos, s.pkg, s.nextName(), operand.Type))
	case operand.IsBuiltin() || operand.IsNil() || isBuiltin(s.objectOf(e)):
		return ast.NewIdent(types.ExprString(ast.Unparen(e)))
	case operand.Value != nil:
		return s.declare(types.NewConst(token.NoPos, s.pkg, s.nextName(), operand.Type, operand.Value))
	}
	return s.forValue(operand.Type)
}

func isBuiltin(obj types.Object) bool {
	_, ok := obj.(*types.Builtin)
	return ok
}

func (s *standIns) forValue(typ types.Type) ast.Expr {
	switch typ := typ.(type) {
	case *types.Tuple:
		return &ast.CallExpr{Fun: s.forValue(types.NewSignatureType(nil, nil, nil, nil, typ, false))}
	case *types.Signature:
		if typ.TypeParams().Len() > 0 {
			return s.declare(types.NewFunc(token.NoPos, s.pkg, s.nextName(), typ))
		}
	}
	if typ == nil || typ == invalid {
		s.unknown, typ = true, invalid
	}
	return s.declare(types.NewVar(token.NoPos, s.pkg, s.nextName(), types.Default(typ)))
}

func (s *standIns) nextName() string { return "_" + strconv.Itoa(s.pkg.Scope().Len()) }

func (s *standIns) declare(obj types.Object) ast.Expr {
	s.pkg.Scope().Insert(obj)
	return ast.NewIdent(obj.Name())
}

// define passes on the types and the traits of the values that a statement gives to variables.
// If the values are stale, so are the types that the check found for new variables.
func (p *pass) define(node ast.Node, stale bool) {
	switch node := node.(type) {
	case *ast.AssignStmt:
		for i, left := range node.Lhs {
			p.assigned(left, node.Rhs, i, len(node.Lhs), stale)
		}
	case *ast.ValueSpec:
		for i := 0; i < len(node.Names) && len(node.Values) > 0; i++ {
			p.assigned(node.Names[i], node.Values, i, len(node.Names), stale && node.Type == nil)
		}
	}
}

// assigned is define for the i-th of a count of targets.
func (p *pass) assigned(target ast.Expr, values []ast.Expr, i, count int, stale bool) {
	place := &values[min(i, len(values)-1)]
	value := *place
	name, _ := target.(*ast.Ident)
	if obj := p.Defs[name]; obj != nil && stale {
		typ := p.typeOf(value)
		if results, ok := typ.(*types.Tuple); ok && results.Len() == count {
			typ = results.At(i).Type()
		} else if ok || len(values) != count {
			typ = nil
		}
		p.revised[obj] = typ
	}
	p.rememberValue(target, place)
	p.passOnMinPlus(target, value)
}

// enterLoopBody is define for the variables of a range clause. Only the next check can tell their new types.
func (p *pass) enterLoopBody(loop *ast.RangeStmt, stale bool) {
	before := p.changes
	p.convertRange(loop)
	for _, variable := range []ast.Expr{loop.Key, loop.Value} {
		if name, ok := variable.(*ast.Ident); ok && p.Defs[name] != nil && (stale || p.changes > before) {
			p.revised[p.Defs[name]] = nil
		}
		if variable != nil {
			p.passOnMinPlus(variable, loop.X)
		}
	}
}
