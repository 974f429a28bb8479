package translate

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"
)

// The functions here make the code that rules put in place of notation. What a pass makes has its type at once,
// its arguments are converted, and its error is checked.

func (t *translation) isGenerated(e ast.Expr) bool {
	_, ok := t.generated[e]
	return ok
}

// qualified returns the name of something in a package.
func qualified(at token.Pos, path, name string) *ast.SelectorExpr {
	return selector(at, &ast.Ident{NamePos: at, Name: Alias(path)}, name)
}

func selector(at token.Pos, x ast.Expr, name string) *ast.SelectorExpr {
	return &ast.SelectorExpr{X: x, Sel: &ast.Ident{NamePos: at, Name: name}}
}

func callOf(at token.Pos, function ast.Expr, arguments ...ast.Expr) *ast.CallExpr {
	return &ast.CallExpr{Fun: function, Lparen: at, Args: arguments, Rparen: at}
}

func stringLiteral(at token.Pos, text string) *ast.BasicLit {
	value := strconv.Quote(text)
	if strings.ContainsAny(text, "\n[") && strconv.CanBackquote(strings.ReplaceAll(text, "\n", "")) {
		value = "`" + text + "`"
	}
	return &ast.BasicLit{ValuePos: at, Kind: token.STRING, Value: value}
}

// made records a generated expression. Until it replaces another, it stands for the text of its operands.
func (p *pass) made(at token.Pos, e ast.Expr, operands ...ast.Expr) ast.Expr {
	whole := span{at, at}
	for _, operand := range operands {
		s := p.span(operand)
		whole = span{min(whole.first, s.first), max(whole.last, s.last)}
	}
	p.generated[e] = whole
	p.retype(e)
	p.inherit(e)
	return e
}

func (p *pass) text(at token.Pos, text string) ast.Expr { return p.made(at, stringLiteral(at, text)) }

func (p *pass) integer(at token.Pos, n int) ast.Expr {
	return p.made(at, &ast.BasicLit{ValuePos: at, Kind: token.INT, Value: strconv.Itoa(n)})
}

// builtin returns one of Go's own names. A cell that hides it gets an error from the next check.
func (p *pass) builtin(at token.Pos, name string) ast.Expr {
	ident := &ast.Ident{NamePos: at, Name: name}
	p.Uses[ident] = types.Universe.Lookup(name)
	return p.made(at, ident)
}

// member returns a function or a variable of a package.
func (p *pass) member(at token.Pos, path, name string) ast.Expr {
	e := qualified(at, path, name)
	if pkg, err := p.Import(path); err == nil { // Otherwise the next check reports it.
		p.Uses[e.X.(*ast.Ident)] = types.NewPkgName(at, p.pkg, Alias(path), pkg)
		p.Uses[e.Sel] = pkg.Scope().Lookup(name)
	}
	return p.made(at, e)
}

// field returns a field or a method of a value.
func (p *pass) field(at token.Pos, x ast.Expr, name string) ast.Expr {
	return p.made(at, selector(at, x, name), x)
}

// call returns a call of a package's function.
func (p *pass) call(at token.Pos, path, function string, arguments ...ast.Expr) ast.Expr {
	return p.invoke(at, p.member(at, path, function), arguments...)
}

// method returns a call of a method.
func (p *pass) method(at token.Pos, receiver ast.Expr, name string, arguments ...ast.Expr) ast.Expr {
	return p.invoke(at, p.field(at, receiver, name), arguments...)
}

func (p *pass) invoke(at token.Pos, function ast.Expr, arguments ...ast.Expr) ast.Expr {
	call := callOf(at, function, arguments...)
	if signature := p.signatureOf(call); signature != nil && signature.TypeParams().Len() == 0 {
		for i := range call.Args {
			if wanted := parameterType(signature, i); wanted != nil && !types.IsInterface(wanted) {
				p.convert(&call.Args[i], wanted)
			}
		}
	}
	return p.withoutError(p.made(at, call, append([]ast.Expr{function}, call.Args...)...).(*ast.CallExpr))
}

// wrap returns a call that stands for the same text as its first argument.
func (p *pass) wrap(path, function string, arguments ...ast.Expr) ast.Expr {
	return p.call(p.caret(arguments[0]), path, function, arguments...)
}

// caret returns the position at which an error in computing an expression is shown.
func (t *translation) caret(e ast.Expr) token.Pos {
	if call, ok := e.(*ast.CallExpr); ok {
		return CallPos(call)
	}
	return t.first(e)
}

// conversion returns T(x), for one of Go's own types.
func (p *pass) conversion(to types.Type, x ast.Expr) ast.Expr {
	if types.Identical(p.typeOf(x), to) {
		return x
	}
	at := p.first(x)
	return p.invoke(at, p.builtin(at, types.Unalias(to).String()), x)
}

// parsed returns the Go in a text, with every position at one place. It has no types until the next check.
func parsed(at token.Pos, text string) ast.Expr {
	e, err := parser.ParseExpr(text)
	if err != nil {
		return &ast.BadExpr{From: at, To: at}
	}
	moveTo(at, e)
	return e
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

// temporary returns a new name for a value, and the statement that gives it that value.
func (p *pass) temporary(value ast.Expr) (ast.Expr, ast.Stmt) {
	at, name := p.first(value), "_value"+strconv.Itoa(len(p.generated))
	use := &ast.Ident{NamePos: at, Name: name}
	p.Uses[use] = types.NewVar(at, p.pkg, name, types.Default(p.typeOf(value)))
	p.made(at, use, value)
	p.traits[use] = p.traits[value] & minPlus
	return use, assignment(at, token.DEFINE, &ast.Ident{NamePos: at, Name: name}, value)
}

func assignment(at token.Pos, tok token.Token, left, right ast.Expr) *ast.AssignStmt {
	return &ast.AssignStmt{Lhs: []ast.Expr{left}, TokPos: at, Tok: tok, Rhs: []ast.Expr{right}}
}

// together returns one statement in place of the one in hand that runs several.
func (p *pass) together(statements ...ast.Stmt) ast.Stmt {
	if len(statements) == 1 {
		return statements[0]
	}
	block := &ast.BlockStmt{List: statements}
	switch p.parent().(type) {
	case *ast.BlockStmt, *ast.CaseClause, *ast.LabeledStmt:
		return block
	}
	call := callOf(token.NoPos, &ast.FuncLit{Type: &ast.FuncType{Params: &ast.FieldList{}}, Body: block})
	return &ast.ExprStmt{X: call}
}
