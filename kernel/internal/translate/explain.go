package translate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// firstError returns the first error of a check that is not ignored, in plain words; or nil.
func (t *translation) firstError(c *checked, ignored func(*checked, types.Error) bool) error {
	var candidates []types.Error
	for _, err := range c.errors {
		// An error that begins with a tab continues the one before it. Imports are ours to get right.
		if !strings.HasPrefix(err.Msg, "\t") && (!err.Soft || !c.isAboutImport(err)) &&
			(ignored == nil || !ignored(c, err)) {
			candidates = append(candidates, err)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	var failed stretch
	if c.failed != nil {
		failed = t.textOf(c.failed)
	}
	unfinished := map[token.Pos]bool{} // the notation that a mistake in its operands has left in place
	for node := range ast.Preorder(c.file) {
		if name, ok := node.(*ast.Ident); ok && isNotation(name.Name) {
			unfinished[name.Pos()] = true
		}
	}
	rank := func(err types.Error) int {
		switch offset := t.offset(err.Pos); {
		case c.isAboutImport(err):
			return 0
		case unfinished[err.Pos]:
			return 4
		case failed.start <= offset && offset < failed.end: // The rules could not finish what encloses it.
			return 1
		case err.Soft: // An unused variable is often the result of another mistake.
			return 3
		}
		return 2
	}
	first := slices.MinFunc(candidates, func(a, b types.Error) int { return rank(a) - rank(b) })
	e := explanation{translation: t, checked: c, err: first}
	e.locate()
	message := e.message()
	for _, node := range e.nodes { // Generated code does not begin where the text that it stands for does.
		if x, ok := node.(ast.Expr); ok && first.Pos == e.err.Pos && first.Pos == x.Pos() && t.isGenerated(x) &&
			strings.Contains(first.Msg, types.ExprString(x)) {
			return t.errorf(t.first(x), "%s", message)
		}
	}
	return &Error{message, t.place(e.err.Pos)}
}

// isAboutImport reports whether an error lies in the imports. Those that checkAlone adds have no position.
func (c *checked) isAboutImport(err types.Error) bool {
	return !err.Pos.IsValid() || slices.ContainsFunc(c.file.Imports, func(spec *ast.ImportSpec) bool {
		return spec.Pos() <= err.Pos && err.Pos < spec.End()
	})
}

func isUnusedVariable(c *checked, err types.Error) bool { return c.unusedVariable(err) != "" }

// unusedVariable returns the name of the variable that an error finds unused, or "".
func (c *checked) unusedVariable(err types.Error) string {
	for name, obj := range c.Defs {
		if _, isVariable := obj.(*types.Var); err.Soft && name.Pos() == err.Pos && (isVariable || obj == nil) {
			return name.Name
		}
	}
	return ""
}

// An explanation puts one error of the type checker into plain words.
// It tells the kind of the error from the syntax and the types at its place.
type explanation struct {
	*translation
	*checked
	err   types.Error
	nodes []ast.Node // in which the type checker may report an error at that place; outermost first
}

func (e *explanation) locate() {
	for node := range ast.Preorder(e.file) {
		at := []token.Pos{node.Pos()}
		switch node := node.(type) {
		case *ast.SelectorExpr:
			at = append(at, node.Sel.Pos())
		case *ast.CallExpr:
			at = append(at, node.Rparen)
			for _, argument := range node.Args {
				at = append(at, argument.Pos())
			}
		case *ast.BinaryExpr:
			at = append(at, node.OpPos, node.Y.Pos())
		case *ast.IndexExpr:
			at = append(at, node.Index.Pos())
		case *ast.IndexListExpr:
			at = append(at, node.Indices[1].Pos())
		case *ast.StarExpr:
			at = append(at, node.X.Pos())
		case *ast.UnaryExpr:
			at = append(at, node.X.Pos())
		case *ast.AssignStmt:
			at = append(at, node.Rhs[0].Pos())
		}
		if slices.Contains(at, e.err.Pos) {
			e.nodes = append(e.nodes, node)
		}
	}
}

// innermost returns the last of the error's nodes that has a type and passes a test.
func innermost[N ast.Node](e *explanation, test func(N) bool) (found N, ok bool) {
	for _, node := range e.nodes {
		if node, is := node.(N); is && test(node) {
			found, ok = node, true
		}
	}
	return found, ok
}

func (e *explanation) message() string {
	for _, attempt := range []func() string{
		e.failedImport, e.unknownName, e.wrongCount, e.wrongResults, e.wrongIndex, e.wrongOperator, e.unusedResult,
	} {
		if message := attempt(); message != "" {
			return message
		}
	}
	return e.original()
}

// original is the type checker's message, with the user's text in place of generated code.
func (e *explanation) original() string {
	message := e.err.Msg
	for node := range ast.Preorder(e.file) {
		x, ok := node.(ast.Expr)
		if _, literal := x.(*ast.BasicLit); ok && !literal && e.isGenerated(x) && !isSuppliedContext(e.checked, x) &&
			(strings.Contains(message, aliasPrefix) || slices.Contains(e.nodes, node)) {
			if s := e.span(x); s.first < s.last || slices.Contains(e.nodes, node) {
				message = strings.ReplaceAll(message, types.ExprString(x), e.spelling(x))
			}
		}
	}
	supplied := Alias(kernelPath) + ".Context()"
	message = strings.NewReplacer(supplied+", ", "", supplied, "", "invalid operation: ", "", "invalid argument: ",
		"").Replace(message)
	message = withNotation(withPackageNames(message))
	if word := wordAt(message, 0); len(word) > 1 &&
		!slices.Contains(strings.FieldsFunc(e.cell.Text, isNoLetter), word) {
		first, size := utf8.DecodeRuneInString(message)
		message = string(unicode.ToUpper(first)) + message[size:]
	}
	return message + "."
}

func isNoLetter(r rune) bool { return !isLetter(r) }

func isSuppliedContext(c *checked, e ast.Expr) bool {
	call, ok := e.(*ast.CallExpr)
	return ok && c.isFunction(call, kernelPath, "Context")
}

func (e *explanation) failedImport() string {
	if !e.isAboutImport(e.err) {
		return ""
	}
	for node := range ast.Preorder(e.file) {
		if spec, ok := node.(*ast.ImportSpec); ok {
			path := strings.Trim(spec.Path.Value, `"`)
			if _, err := e.Import(path); err != nil {
				return importFailure(path, err.Error())
			}
		}
	}
	return ""
}

// wrongCount explains a call with too few or too many arguments.
func (e *explanation) wrongCount() string {
	count := func(call *ast.CallExpr) int {
		if len(call.Args) == 1 {
			if results, ok := e.typeOf(call.Args[0]).(*types.Tuple); ok {
				return results.Len()
			}
		}
		return len(call.Args)
	}
	call, ok := innermost(e, func(call *ast.CallExpr) bool {
		signature := e.signatureOf(call)
		if signature == nil || isBuiltin(e.callee(call)) || call.Pos() == e.err.Pos && !e.isGenerated(call) {
			return false
		}
		wanted := signature.Params().Len()
		return count(call) < wanted-1 || !signature.Variadic() && count(call) != wanted
	})
	if !ok {
		return ""
	}
	signature := e.signatureOf(call)
	amount, hint := "too many", ""
	if count(call) < signature.Params().Len() {
		amount = "too few"
	}
	if e.classic && signature.Params().Len() > 0 && isContext(signature.Params().At(0).Type()) {
		hint = " For the context, write kernel.Context(). A cell without %% and var supplies it."
	}
	e.err.Pos = CallPos(call)
	return fmt.Sprintf("This call has %s arguments. It should be %s%s.%s", amount, e.spelling(call.Fun),
		parameterList(signature, e.classic), hint)
}

// parameterList writes the parameters of a function in their parentheses, with or without a context.
func parameterList(signature *types.Signature, withContext bool) string {
	var parameters []string
	for i := range signature.Params().Len() {
		parameter := signature.Params().At(i)
		typ := shortType(parameter.Type())
		if signature.Variadic() && i == signature.Params().Len()-1 {
			typ = "..." + strings.TrimPrefix(typ, "[]")
		}
		if withContext || i > 0 || !isContext(parameter.Type()) {
			parameters = append(parameters, strings.TrimSpace(parameter.Name()+" "+typ))
		}
	}
	return "(" + strings.Join(parameters, ", ") + ")"
}

// wrongResults explains a call with more results than its place takes.
func (e *explanation) wrongResults() string {
	var results *types.Tuple
	take := func(places int, values ...ast.Expr) {
		if found, ok := e.typeOf(values[0]).(*types.Tuple); ok && len(values) == 1 && found.Len() > places {
			results = found
		}
	}
	for _, node := range e.nodes {
		switch node := node.(type) {
		case *ast.AssignStmt:
			take(len(node.Lhs), node.Rhs...)
		case *ast.ValueSpec:
			take(len(node.Names), append(node.Values, nil)[0])
		case *ast.CallExpr:
			if node.Pos() == e.err.Pos {
				take(1, node)
			}
		}
	}
	switch {
	case results == nil:
		return ""
	case e.classic && results.Len() == 2 && endsWithError(results):
		return e.original() + " The second result is an error. Write tropical.Must( ) around the call, " +
			"or use a cell without %% and var, where errors are checked for you."
	}
	names := []string{"x", "y", "z", "w"}[:min(4, results.Len())]
	if last := results.At(results.Len() - 1).Type(); isError(last) && !e.classic {
		names = names[:min(4, results.Len()-1)]
	} else if hasInfo(last, types.IsBoolean) {
		names[len(names)-1] = "ok"
	}
	return fmt.Sprintf("%s Name each result, as in: %s = …", e.original(), strings.Join(names, ", "))
}

// wrongIndex explains square brackets on a matrix, and a constant index that is out of range.
func (e *explanation) wrongIndex() string {
	for _, node := range slices.Backward(e.nodes) {
		var indexed ast.Expr
		switch node := node.(type) {
		case *ast.IndexListExpr:
			indexed = node.X
		case *ast.IndexExpr:
			if value := e.Types[node.Index]; node.Index.Pos() == e.err.Pos && value.Value != nil &&
				hasInfo(value.Type, types.IsInteger) && !isMatrix(e.typeOf(node.X)) {
				return e.original() + " Square brackets count from 0."
			}
			indexed = node.X
		case *ast.CallExpr:
			if e.classic {
				indexed = node.Fun
			}
		}
		if typ := e.typeOf(indexed); isMatrix(typ) || isMinPlus(typ) {
			if e.classic {
				return fmt.Sprintf("Here, an entry of a matrix is %s.At(i, j), and a row is %[1]s.Row(i). Go "+
					"counts from 0.",
					e.spelling(indexed))
			}
			return fmt.Sprintf("An entry of a matrix is %s(i, j), counting from 1, or %[1]s.At(i, j), counting from 0.",
				e.spelling(indexed))
		}
	}
	return ""
}

// wrongOperator explains an operator that a tropical value lacks.
func (e *explanation) wrongOperator() string {
	if _, ok := innermost(e, func(s *ast.StarExpr) bool { return isScalar(e.typeOf(s.X)) }); ok {
		return "For a tropical power, write A^2. For an ordinary power of a number, write math.Pow(x, 2)."
	}
	indexesNumber := func(c *ast.CallExpr) bool { return c.Pos() == e.err.Pos && isScalar(e.typeOf(c.Fun)) }
	if call, ok := innermost(e, indexesNumber); ok {
		return fmt.Sprintf("%s is a number, so it takes no index. For a product, write ⊗ or * after it.",
			e.spelling(call.Fun))
	}
	isWrong := func(x ast.Expr) bool { return e.Types[x].Type == nil }
	if unary, ok := innermost(e, func(u *ast.UnaryExpr) bool {
		return u.Op == token.SUB && isNumber(e.typeOf(u.X)) && isWrong(u)
	}); ok {
		return fmt.Sprintf("For the negative of a tropical number, write %s.Inv().", e.spelling(unary.X))
	}
	binary, ok := innermost(e, func(b *ast.BinaryExpr) bool {
		left, right := e.typeOf(b.X), e.typeOf(b.Y)
		return left != nil && right != nil && (isTropical(left) || isTropical(right)) && isWrong(b)
	})
	if !ok {
		return ""
	}
	e.err.Pos = binary.OpPos
	return strings.TrimSpace(fmt.Sprintf("The operator %v does not work on the types %s and %s. %s",
		cmp.Or(e.symbolAt(binary.OpPos), binary.Op.String()), shortType(e.typeOf(binary.X)),
		shortType(e.typeOf(binary.Y)), e.operatorHint(binary)))
}

func (e *explanation) operatorHint(binary *ast.BinaryExpr) string {
	left, right := e.typeOf(binary.X), e.typeOf(binary.Y)
	x, y := e.spelling(binary.X), e.spelling(binary.Y)
	switch op := binary.Op; {
	case op == token.QUO && isMatrix(left) && isMatrix(right):
		return fmt.Sprintf("For the greatest X with X ⊗ %s ≤ %s, write tropical.RightResidual(%[2]s, %[1]s).", y, x)
	case !e.classic && (op == token.ADD || op == token.MUL):
		return "Write ⊕ or ⊗."
	case !e.classic && op == token.REM:
		return "For a remainder, write int(…) round each number. A remark can begin with #."
	case !e.classic:
	case op == token.ADD || op == token.MUL || op == token.XOR:
		return "In a cell without %% and var, write ⊕, ⊗ and ^. Here, call Oplus, Otimes or Pow."
	case (op == token.EQL || op == token.NEQ) && isArray(left):
		return fmt.Sprintf("To compare, write %s.Equal(%s).", x, y)
	case op.Precedence() == token.EQL.Precedence() && isNumber(left):
		return fmt.Sprintf("To compare, write %s.Less(%s) or %[1]s.Cmp(%[2]s).", x, y)
	case op == token.SUB && isNumber(left):
		return fmt.Sprintf("For the ordinary difference, write %s.Div(%s).", x, y)
	}
	return ""
}

var invalid types.Type = types.Typ[types.Invalid]

func (e *explanation) unusedResult() string {
	if name := e.unusedVariable(e.err); name != "" {
		message := fmt.Sprintf("%s is made but never used, which Go does not allow. Use it, or write _ in its place.",
			name)
		if e.classic {
			message += fmt.Sprintf(" To keep it for later cells, write %s = … in a cell without %%%%.", name)
		}
		return message
	}
	statement, ok := innermost(e, func(s *ast.ExprStmt) bool {
		call, isCall := ast.Unparen(s.X).(*ast.CallExpr)
		return e.Types[s.X].IsValue() && (!isCall || e.Types[call.Fun].IsType() || isBuiltin(e.callee(call)))
	})
	if ok && e.classic {
		return fmt.Sprintf("The value of %s is not used. To display it, write kernel.Show(%[1]s).",
			e.spelling(statement.X))
	}
	return ""
}
