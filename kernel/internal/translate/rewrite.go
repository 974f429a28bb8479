package translate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
)

// rewriting is the state of the rules that turn a plain cell's conveniences into Go.
type rewriting struct {
	masking      masking
	spans        map[ast.Expr]span // for each generated expression, the text that it stands for
	settled      map[ast.Node]bool // calls that are checked already, and sums whose powers are regrouped
	packagesUsed map[string]bool
}

// A span is a stretch of the cell.
type span struct{ start, end int }

// rewrite applies the rules to a function until none applies, and then reports
// the first error that is not ignored. Each rule needs the types of its
// operands, and a rewritten operand has its type only after the next check.
func (t *translation) rewrite(
	function *ast.FuncDecl, visible map[string]types.Object, ignored func(types.Error) bool,
) (*checked, error) {
	if err := t.readLiterals(function); err != nil {
		return nil, err
	}
	for t.ctx.Err() == nil {
		p := &pass{translation: t, checked: t.checkAlone(function, visible), waiting: map[ast.Node]bool{}}
		astutil.Apply(function, p.enter, p.leave)
		if p.changes > 0 {
			continue
		}
		for name, obj := range p.Uses {
			if _, ok := obj.(*types.PkgName); ok {
				t.packagesUsed[name.Name] = true
			}
		}
		if p.refusal != nil {
			return nil, p.refusal
		}
		return p.checked, t.firstError(p.checked, ignored)
	}
	return nil, t.ctx.Err()
}

// readLiterals puts a call in place of each masked matrix literal.
func (t *translation) readLiterals(function *ast.FuncDecl) error {
	var failure error
	astutil.Apply(function, func(cursor *astutil.Cursor) bool {
		if e, ok := cursor.Node().(ast.Expr); ok && t.spans[e] != (span{}) {
			return false
		}
		literal, ok := cursor.Node().(*ast.BasicLit)
		if !ok || failure != nil || t.masking.literals[t.offset(literal.Pos())] == "" || cursor.Name() == "Tag" {
			return true
		}
		var call ast.Expr
		call, failure = t.matrixLiteral(t.offset(literal.Pos()), literal.Pos())
		if failure == nil {
			cursor.Replace(call)
		}
		return false
	}, nil)
	return failure
}

// A pass applies each rule where the types of one check allow it, innermost first.
type pass struct {
	*translation
	*checked
	changes int
	entered []int             // the count of changes on entering each enclosing node
	results []*ast.FieldList  // of each enclosing function
	waiting map[ast.Node]bool // operators that must be regrouped before they are rewritten
	refusal error
}

func (p *pass) enter(cursor *astutil.Cursor) bool {
	p.entered = append(p.entered, p.changes)
	switch node := cursor.Node().(type) {
	case *ast.FuncDecl:
		p.results = append(p.results, node.Type.Results)
	case *ast.FuncLit:
		p.results = append(p.results, node.Type.Results)
	case *ast.BinaryExpr:
		p.holdBack(node)
	}
	return true
}

func (p *pass) leave(cursor *astutil.Cursor) bool {
	last := len(p.entered) - 1
	unchanged := p.entered[last] == p.changes
	p.entered = p.entered[:last]
	switch cursor.Node().(type) {
	case *ast.FuncDecl, *ast.FuncLit:
		p.results = p.results[:len(p.results)-1]
	}
	if !unchanged { // Its types are out of date.
		return true
	}
	var replacement ast.Node
	switch node := cursor.Node().(type) {
	case *ast.CallExpr:
		replacement = p.callRules(node, cursor.Parent())
	case *ast.BinaryExpr:
		replacement = p.operatorRules(node, cursor.Parent())
	case *ast.UnaryExpr:
		replacement = p.negation(node)
	case *ast.ExprStmt:
		if call, ok := node.X.(*ast.CallExpr); ok && isError(p.typeOf(call)) {
			p.set(&node.X, p.wrap(kernelPath, "Show", call)) // Show fails the cell on an error.
		}
	case *ast.AssignStmt:
		p.operatorAssignment(node)
		p.convertOperands(node)
	default:
		p.convertOperands(node)
	}
	if replacement != nil {
		cursor.Replace(replacement)
		p.changes++
	}
	return true
}

func (p *pass) set(place *ast.Expr, e ast.Expr) {
	*place = e
	p.changes++
}

func (p *pass) refuse(pos token.Pos, format string, args ...any) {
	if p.refusal == nil {
		p.refusal = p.errorf(pos, format, args...)
	}
}

// callRules supplies a context, converts the arguments, or checks the error of a call.
func (p *pass) callRules(call *ast.CallExpr, parent ast.Node) ast.Node {
	before := p.changes
	if signature := p.signatureOf(call); signature != nil && p.lacksContext(call, signature) {
		context := p.call(CallPos(call), kernelPath, "Context")
		call.Args = slices.Insert(call.Args, 0, ast.Expr(context))
		p.spans[context] = span{}
		return call
	}
	p.convertArguments(call)
	results, ok := p.typeOf(call).(*types.Tuple)
	if p.changes > before || !ok || results.Len() != 2 || !isError(results.At(1).Type()) ||
		p.settled[call] || p.takesBoth(call, parent) {
		return nil
	}
	p.settled[call] = true
	return p.wrap(tropicalPath, "Must", call)
}

// isChecked reports whether an expression is a call that has been wrapped in Must.
func (t *translation) isChecked(e ast.Expr) bool {
	call, ok := e.(*ast.CallExpr)
	return ok && len(call.Args) == 1 && t.settled[call.Args[0]]
}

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
		return c.Uses[function.Sel]
	}
	return nil
}

func (p *pass) lacksContext(call *ast.CallExpr, signature *types.Signature) bool {
	parameters := signature.Params()
	if parameters.Len() == 0 || !isNamed(parameters.At(0).Type(), "context", "Context") {
		return false
	}
	if len(call.Args) == 0 {
		return true
	}
	first := p.typeOf(call.Args[0])
	if results, ok := first.(*types.Tuple); ok && results.Len() > 0 {
		first = results.At(0).Type()
	}
	if p.Types[call.Args[0]].IsNil() {
		return len(call.Args) < parameters.Len()
	}
	return first != nil && !types.AssignableTo(first, parameters.At(0).Type())
}

// takesBoth reports whether the place of a call uses its value and its error as Go does.
func (p *pass) takesBoth(call *ast.CallExpr, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.AssignStmt:
		return len(parent.Lhs) == 2 && len(parent.Rhs) == 1 && parent.Rhs[0] == call
	case *ast.ValueSpec:
		return len(parent.Names) == 2 && len(parent.Values) == 1
	case *ast.ReturnStmt:
		return len(parent.Results) == 1 && p.results[len(p.results)-1].NumFields() == 2
	case *ast.CallExpr:
		signature := p.signatureOf(parent)
		return len(parent.Args) == 1 && parent.Args[0] == call &&
			signature != nil && signature.Params().Len() == 2 && isError(signature.Params().At(1).Type())
	case *ast.ExprStmt:
		callee := p.callee(call)
		return callee != nil && callee.Pkg() != nil && callee.Pkg().Path() == "fmt" &&
			!strings.Contains(callee.Name(), "can")
	case *ast.GoStmt, *ast.DeferStmt:
		return true
	}
	return false
}

// isCount reports whether an expression is a call that only counts what it has printed, written or copied.
func (t *translation) isCount(e ast.Expr, c *checked) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok || c.callee(call) == nil {
		return false
	}
	callee, signature := c.callee(call), c.signatureOf(call)
	if callee.Pkg() == nil {
		return callee.Name() == "copy"
	}
	if signature == nil || signature.Results().Len() != 2 || callee.Pkg().Path() == "main" {
		return false
	}
	count := signature.Results().At(0)
	return hasInfo(count.Type(), types.IsInteger) && isError(signature.Results().At(1).Type()) &&
		(count.Name() == "n" || count.Name() == "written" || strings.HasPrefix(callee.Name(), "Write"))
}

// call returns a call of a package's function.
func (t *translation) call(at token.Pos, path, function string, arguments ...ast.Expr) *ast.CallExpr {
	return t.method(at, &ast.Ident{NamePos: at, Name: Alias(path)}, function, arguments...)
}

// method returns a call of a method.
func (t *translation) method(at token.Pos, receiver ast.Expr, name string, arguments ...ast.Expr) *ast.CallExpr {
	selector := &ast.SelectorExpr{X: receiver, Sel: &ast.Ident{NamePos: at, Name: name}}
	return &ast.CallExpr{Fun: selector, Lparen: at, Args: arguments, Rparen: at}
}

// wrap returns a call that stands for the same text as its one argument.
func (t *translation) wrap(path, function string, argument ast.Expr) *ast.CallExpr {
	at := t.startOf(argument)
	if call, ok := argument.(*ast.CallExpr); ok {
		at = CallPos(call)
	}
	wrapped := t.call(at, path, function, argument)
	t.spans[wrapped] = t.span(argument)
	return wrapped
}

// span returns the text that an expression stands for.
func (t *translation) span(e ast.Expr) span {
	whole := span{start: len(t.cell.Text)}
	ast.Inspect(e, func(node ast.Node) bool {
		if node == nil {
			return false
		}
		part, generated := span{}, false
		if e, ok := node.(ast.Expr); ok {
			part, generated = t.spans[e]
		}
		switch node.(type) {
		case *ast.BinaryExpr, *ast.KeyValueExpr: // Their ends are those of their parts.
		default:
			if !generated && node.Pos().IsValid() {
				part = span{t.offset(node.Pos()), t.offset(node.End()-1) + 1}
			}
		}
		if part != (span{}) {
			whole = span{min(whole.start, part.start), max(whole.end, part.end)}
		}
		return !generated
	})
	return span{min(whole.start, whole.end), min(whole.end, len(t.cell.Text))}
}

// spelling returns an expression as the user wrote it.
func (t *translation) spelling(e ast.Expr) string {
	if _, own := t.prefixes[t.fset.File(e.Pos())]; !own {
		return withPackageNames(types.ExprString(e))
	}
	s := t.span(e)
	return strings.Join(strings.Fields(t.cell.Text[s.start:s.end]), " ")
}

// exactText returns a constant as ParseNumber reads it, if MustNumber would not take it exactly as a Go number.
func exactText(value constant.Value) (string, bool) {
	if value == nil {
		return "", false
	}
	if n, exact := constant.Int64Val(constant.ToInt(value)); exact && n == int64(int32(n)) {
		return "", false
	}
	text := value.ExactString()
	return text, !strings.Contains(text, "p") // Past some size, a constant is held as a binary float.
}
