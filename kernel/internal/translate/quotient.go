package translate

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

// Go divides integers without their remainder. The rules here make such a quotient exact where it is meant to be,
// and have a note given where a remainder is dropped.

// noteQuotient gives a quotient of Go's numbers its traits.
func (p *pass) noteQuotient(e *ast.BinaryExpr) {
	p.traits[e] |= hasQuotient
	x, y := p.Types[e.X].Value, p.Types[e.Y].Value
	if x != nil && y != nil && p.traits[e]&libraryValue == 0 && isPlainInteger(p.typeOf(e.X)) &&
		isPlainInteger(p.typeOf(e.Y)) && constant.Sign(y) != 0 &&
		constant.Sign(constant.BinaryOp(x, token.REM, y)) != 0 {
		p.traits[e] |= hasFraction
	}
}

// exactly returns a Number for Go's arithmetic that has a quotient in it. It returns anything else as it is.
func (p *pass) exactly(e ast.Expr) ast.Expr {
	if p.traits[e]&hasQuotient == 0 || p.traits[e]&hasFraction == 0 && p.isWholeConstant(e) {
		return e
	}
	return p.asNumber(e)
}

// exactArithmetic returns the Number for Go's arithmetic with each operator in it made exact.
func (p *pass) exactArithmetic(e ast.Expr) ast.Expr {
	var result ast.Expr
	switch e := e.(type) {
	case *ast.ParenExpr:
		result = p.asNumber(e.X)
	case *ast.UnaryExpr:
		if result = p.asNumber(e.X); e.Op == token.SUB {
			result = p.method(e.OpPos, result, "Inv")
		}
	case *ast.BinaryExpr:
		result = p.with(compound, p.method(e.OpPos, p.asNumber(e.X), schoolMethods[e.Op], e.Y))
	}
	return result
}

// exactValue returns the value of a constant expression, with no remainder dropped; or nil.
func (p *pass) exactValue(e ast.Expr) constant.Value {
	if p.traits[e]&hasFraction == 0 || p.Types[e].Value == nil {
		return p.Types[e].Value
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return p.exactValue(e.X)
	case *ast.UnaryExpr:
		if x := p.exactValue(e.X); x != nil {
			return constant.UnaryOp(e.Op, x, 0)
		}
	case *ast.BinaryExpr:
		x, y := p.exactValue(e.X), p.exactValue(e.Y)
		if x != nil && y != nil && (e.Op != token.QUO || constant.Sign(y) != 0) {
			return constant.BinaryOp(x, e.Op, y)
		}
	}
	return nil
}

// exactText returns a constant as ParseNumber reads it, if MustNumber would not take it exactly as a Go number.
func exactText(value constant.Value) (string, bool) {
	if n, exact := constant.Int64Val(constant.ToInt(value)); exact && n == int64(int32(n)) {
		return "", false
	}
	text := value.ExactString()
	return text, !strings.Contains(text, "p") // Past some size, a constant is held as a binary float.
}

// asFraction returns a constant such as 7/2 as the constant 7.0/2, or nil for any other expression.
func (p *pass) asFraction(e ast.Expr) ast.Expr {
	value := p.exactValue(e)
	if p.traits[e]&hasFraction == 0 || value == nil {
		return nil
	}
	p.noteAsGo(e, value)
	at := p.first(e)
	part := func(kind token.Token, text string) ast.Expr {
		return p.made(at, &ast.BasicLit{ValuePos: at, Kind: kind, Value: text})
	}
	numerator := part(token.FLOAT, strings.TrimPrefix(constant.Num(value).ExactString(), "-")+".0")
	if constant.Sign(value) < 0 {
		numerator = p.made(at, &ast.UnaryExpr{OpPos: at, Op: token.SUB, X: numerator})
	}
	denominator := part(token.INT, constant.Denom(value).ExactString())
	return p.made(at, &ast.BinaryExpr{X: numerator, OpPos: at, Op: token.QUO, Y: denominator}, e)
}

// noteAsGo records that a constant has been made exact, which Go would not do.
func (p *pass) noteAsGo(e ast.Expr, exact constant.Value) {
	if p.traits[e]&hasFraction != 0 {
		p.asGo = append(p.asGo, fmt.Sprintf("A cell that only declares is Go, so %s is %v here. "+
			"For the fraction, write %v.0/%v.", p.spelling(ast.Unparen(e)), p.Types[e].Value, constant.Num(exact),
			constant.Denom(exact)))
	}
}

// rememberValue follows the values of variables, for reveal. Those of the notebook's own are kept, and so revealed.
func (p *pass) rememberValue(target ast.Expr, value *ast.Expr) {
	name, _ := rootOf(target).(*ast.Ident)
	switch obj := p.ObjectOf(name); {
	case obj == nil:
	case p.isKept(obj):
		p.reveal(value)
	default:
		p.values[obj] = append(p.values[obj], value)
	}
}

// isKept reports whether an object is a variable of the notebook, and not of a function or a block.
func (p *pass) isKept(obj types.Object) bool {
	return isTarget(obj.Name()) || p.current[obj.Name()] != nil && p.current[obj.Name()].obj == obj
}

// reveal is for a value that is shown, kept or made a float. It has each division of integers in that value give
// a note if it drops a remainder. int(n/2) says that this is meant, and has none.
func (p *pass) reveal(place *ast.Expr) {
	switch e := (*place).(type) {
	case *ast.Ident:
		values := p.values[p.Uses[e]]
		delete(p.values, p.Uses[e])
		for _, value := range values {
			p.reveal(value)
		}
	case *ast.ParenExpr:
		p.reveal(&e.X)
	case *ast.UnaryExpr:
		p.reveal(&e.X)
	case *ast.KeyValueExpr:
		p.reveal(&e.Value)
	case *ast.CompositeLit:
		for i := range e.Elts {
			p.reveal(&e.Elts[i])
		}
	case *ast.CallExpr:
		for i := 0; i < len(e.Args) && p.isBuiltinCall(e, "append", "min", "max"); i++ {
			p.reveal(&e.Args[i])
		}
	case *ast.BinaryExpr:
		if schoolMethods[e.Op] == "" || p.traits[e]&grouped == 0 { // The next pass may yet make it exact.
			return
		}
		p.reveal(&e.X)
		p.reveal(&e.Y)
		if e.Op == token.QUO && p.mayDropRemainder(e) {
			p.set(place, p.watchedQuotient(e))
		}
	}
}

func (p *pass) mayDropRemainder(e *ast.BinaryExpr) bool {
	typ := p.typeOf(e)
	return isPlainInteger(typ) && !hasInfo(typ, types.IsUnsigned|types.IsUntyped) &&
		(p.Types[e].Value == nil || p.traits[e]&libraryValue != 0)
}

func (p *pass) watchedQuotient(e *ast.BinaryExpr) ast.Expr {
	at, integer := e.OpPos, types.Typ[types.Int]
	operand := func(x ast.Expr) ast.Expr {
		if hasInfo(p.typeOf(x), types.IsUntyped) {
			return x
		}
		return p.conversion(integer, x)
	}
	quotient := p.call(at, cellmathPath, "Quotient", operand(e.X), operand(e.Y), p.text(at, p.spelling(e.X)),
		p.text(at, p.asOperand(e.Y)))
	return p.with(compound, p.conversion(p.typeOf(e), quotient))
}
