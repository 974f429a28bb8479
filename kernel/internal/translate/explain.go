package translate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"tropicalnb/kernel/internal/library"
)

// firstError returns the first error of a check that is not ignored, in plain words; or nil.
func (t *translation) firstError(c *checked, ignored func(types.Error) bool) error {
	var candidates []types.Error
	for _, err := range c.errors {
		// An error that begins with a tab continues the one before it. Imports are ours to get right.
		if !strings.HasPrefix(err.Msg, "\t") && !isUnusedImport(err) && (ignored == nil || !ignored(err)) {
			candidates = append(candidates, err)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	rank := func(err types.Error) int { // An unused variable is often the result of another mistake.
		if strings.HasPrefix(err.Msg, "declared and not used") {
			return 1
		}
		return 0
	}
	first := slices.MinFunc(candidates, func(a, b types.Error) int { return rank(a) - rank(b) })
	e := explanation{translation: t, checked: c, err: first}
	e.locate()
	at := e.err.Pos
	message := e.message()
	for _, node := range e.nodes { // Generated code does not begin where the text that it stands for does.
		generated, ok := node.(ast.Expr)
		if ok && at == e.err.Pos && at == node.Pos() && t.spans[generated] != (span{}) &&
			e.says(types.ExprString(generated)) {
			return t.cell.errorf(t.spans[generated].start, "%s", message)
		}
	}
	return &Error{message, t.place(e.err.Pos)}
}

func isUnusedImport(err types.Error) bool {
	return err.Soft && strings.Contains(err.Msg, `" imported`) && strings.HasSuffix(err.Msg, "not used")
}

func isUnusedValue(err types.Error) bool {
	return strings.HasSuffix(err.Msg, " is not used") || strings.HasSuffix(err.Msg, " must be called")
}

// An explanation puts one error of the type checker into plain words.
type explanation struct {
	*translation
	*checked
	err   types.Error
	nodes []ast.Node // that begin at the error, or whose operator or closing bracket is there; outermost first
}

func (e *explanation) locate() {
	for node := range ast.Preorder(e.file) {
		at := []token.Pos{node.Pos()}
		switch node := node.(type) {
		case *ast.SelectorExpr:
			at = append(at, node.Sel.Pos())
		case *ast.CallExpr:
			at = append(at, node.Rparen)
		case *ast.BinaryExpr:
			at = append(at, node.OpPos, node.Y.Pos())
		case *ast.IndexListExpr:
			at = append(at, node.Indices[1].Pos())
		case *ast.StarExpr:
			at = append(at, node.X.Pos())
		case *ast.UnaryExpr:
			at = append(at, node.X.Pos())
		}
		if slices.Contains(at, e.err.Pos) {
			e.nodes = append(e.nodes, node)
		}
	}
}

// innermost returns the last of the error's nodes that has a type and passes a test.
func innermost[N ast.Node](e *explanation, test func(N) bool) (found N, ok bool) {
	for _, node := range e.nodes {
		if node, is := node.(N); is && (test == nil || test(node)) {
			found, ok = node, true
		}
	}
	return found, ok
}

func (e *explanation) says(parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(e.err.Msg, part) })
}

func (e *explanation) message() string {
	for _, attempt := range []func() string{e.unknownName, e.wrongArguments, e.wrongOperator, e.unusedResult} {
		if message := attempt(); message != "" {
			return message
		}
	}
	if rest, ok := strings.CutPrefix(e.err.Msg, "could not import "); ok {
		path, cause, _ := strings.Cut(rest, " (")
		return importFailure(path, strings.TrimSuffix(cause, ")"))
	}
	return e.original()
}

// original is the type checker's message, with the user's text in place of generated code.
func (e *explanation) original() string {
	generated := slices.Collect(maps.Keys(e.spans))
	slices.SortFunc(generated, func(a, b ast.Expr) int { return len(types.ExprString(b)) - len(types.ExprString(a)) })
	message := e.err.Msg
	for _, expression := range generated {
		if e.spans[expression] != (span{}) {
			message = strings.ReplaceAll(message, types.ExprString(expression), e.spelling(expression))
		}
	}
	supplied := Alias(kernelPath) + ".Context()"
	message = strings.NewReplacer(supplied+", ", "", supplied, "", "invalid operation: ", "", "invalid argument: ",
		"").Replace(message)
	message = withPackageNames(message)
	if word, _, _ := strings.Cut(message, " "); slices.Contains(openingWords, word) {
		first, size := utf8.DecodeRuneInString(message)
		message = string(unicode.ToUpper(first)) + message[size:]
	}
	return message + "."
}

// openingWords begin messages of the type checker, and are no names of the user's.
var openingWords = strings.Fields(
	"cannot assignment invalid missing too not no non-boolean mismatched division index " +
		"operator unknown duplicate use multiple-value")

func (e *explanation) unknownName() string {
	selector, ok := innermost(e, func(s *ast.SelectorExpr) bool { return s.Sel.Pos() == e.err.Pos })
	if ok && e.says("undefined", "not exported", "unexported") {
		return e.unknownMember(selector)
	}
	name, ok := innermost[*ast.Ident](e, nil)
	switch {
	case !ok:
	case e.says("unknown field"):
		return fmt.Sprintf("There is no field %s.%s", name, suggestion(name.Name, e.fieldsBeside(name)))
	case e.says("undefined: "):
		return e.undefined(name)
	}
	return ""
}

func (e *explanation) unknownMember(selector *ast.SelectorExpr) string {
	owner, name := e.spelling(selector.X), selector.Sel.Name
	hint := suggestion(name, e.members(selector.X))
	if e.typeOf(selector.X) == nil {
		return fmt.Sprintf("The package %s has no %s.%s", owner, name, hint)
	}
	if name == "Save" {
		hint = " Only a picture has Save, such as plots.Timeline(run) or plots.FeasibleSet(p). " +
			"For a table, use plots.LaTeX."
	}
	if hint == "" && token.IsIdentifier(owner) && e.library.Resolve(e.ctx, owner, nil, false) != "" {
		hint = fmt.Sprintf(" Your value %s hides the package of that name. Remove it with %%rm %[1]s.", owner)
	}
	return fmt.Sprintf("%s, of type %s, has no field or method %s.%s", owner, shortType(e.typeOf(selector.X)), name,
		hint)
}

func (e *explanation) undefined(name *ast.Ident) string {
	if reason := e.state.gone[name.Name]; reason != "" {
		return reason
	}
	message := name.Name + " is not defined."
	if _, ok := innermost(e, func(s *ast.AssignStmt) bool { return s.Tok == token.ASSIGN && s.Lhs[0] == name }); ok {
		where := "Inside a block or a function"
		if e.classic {
			where = "In a cell with %%"
		}
		return fmt.Sprintf("%s %s, a new variable is made with %s := ….", message, where, name)
	}
	if strings.EqualFold(name.Name, "inf") {
		return message + " Outside a matrix, write −∞ as tropical.NegInf, and +∞ as tropical.PosInf."
	}
	for _, path := range e.library.Ours {
		pkg, err := e.Import(path)
		if err != nil || len(name.Name) < 3 {
			continue
		}
		for _, exported := range pkg.Scope().Names() {
			if token.IsExported(exported) && strings.EqualFold(exported, name.Name) {
				return fmt.Sprintf("%s Did you mean %s.%s?", message, library.Name(path), exported)
			}
		}
	}
	_, called := innermost(e, func(c *ast.CallExpr) bool { return c.Fun == name })
	if called && name.Name == "Println" {
		return message + " Did you mean fmt.Println?"
	}
	return message + suggestion(name.Name, e.namesAt(e.checked, name))
}

// wrongArguments explains a call with too few or too many arguments, or with more results than its place takes.
func (e *explanation) wrongArguments() string {
	if e.says("not enough arguments in call", "too many arguments in call") {
		var call *ast.CallExpr
		for node := range ast.Preorder(e.file) {
			c, ok := node.(*ast.CallExpr)
			if ok && e.says("in call to "+types.ExprString(c.Fun)+"\n") &&
				(call == nil || c.Pos() <= e.err.Pos && e.err.Pos <= c.End()) {
				call = c
			}
		}
		if call != nil && e.signatureOf(call) != nil {
			e.err.Pos = CallPos(call)
			return e.usage(call)
		}
	}
	if e.says("assignment mismatch", "in single-value context") && e.classic && e.returnsError() {
		return e.original() + " The second result is an error. Write tropical.Must( ) around the call, " +
			"or use a cell without %% and var, where errors are checked for you."
	}
	if e.says("assignment mismatch: 1 variable but") && e.says("returns 2 values") {
		return e.original() + " Name them both, as in: x, ok = …"
	}
	return ""
}

// returnsError reports whether the erroneous code has a call whose second result is an error.
func (e *explanation) returnsError() bool {
	for node := range ast.Preorder(e.file) {
		call, ok := node.(*ast.CallExpr)
		if !ok || !e.says(types.ExprString(call.Fun)) {
			continue
		}
		if results, ok := e.typeOf(call).(*types.Tuple); ok && results.Len() == 2 && isError(results.At(1).Type()) {
			return true
		}
	}
	return false
}

func (e *explanation) usage(call *ast.CallExpr) string {
	var parameters []string
	hint := ""
	signature := e.signatureOf(call)
	for i := range signature.Params().Len() {
		parameter := signature.Params().At(i)
		typ := shortType(parameter.Type())
		if signature.Variadic() && i == signature.Params().Len()-1 {
			typ = "..." + strings.TrimPrefix(typ, "[]")
		}
		if i == 0 && typ == "context.Context" {
			if !e.classic {
				continue
			}
			hint = " For the context, write kernel.Context(). A cell without %% and var supplies it."
		}
		parameters = append(parameters, strings.TrimSpace(parameter.Name()+" "+typ))
	}
	amount := map[bool]string{true: "too few", false: "too many"}[e.says("not enough")]
	return fmt.Sprintf("This call has %s arguments. It should be %s(%s).%s",
		amount, e.spelling(call.Fun), strings.Join(parameters, ", "), hint)
}

// wrongOperator explains an operator or an index that a tropical value lacks.
func (e *explanation) wrongOperator() string {
	onMatrix := func(x ast.Expr) bool { return isMatrix(e.typeOf(x)) }
	var indexed ast.Expr
	if index, ok := innermost(e, func(i *ast.IndexExpr) bool { return onMatrix(i.X) }); ok {
		indexed = index.X
	} else if index, ok := innermost(e, func(i *ast.IndexListExpr) bool { return onMatrix(i.X) }); ok {
		indexed = index.X
	} else if call, ok := innermost(e, func(c *ast.CallExpr) bool { return onMatrix(c.Fun) }); ok {
		indexed = call.Fun
	}
	if indexed != nil {
		return fmt.Sprintf("An entry of a matrix is %s.At(i, j), and a row is %[1]s.Row(i). Go counts from 0.",
			e.spelling(indexed))
	}
	if e.says("out of bounds", "must not be negative") && e.says("index") {
		return e.original() + " Go counts from 0."
	}
	if _, ok := innermost[*ast.StarExpr](e, nil); ok && e.says("cannot indirect") {
		return "For a power of a matrix, write A^2. For a power of a Go number, use math.Pow."
	}
	unary, ok := innermost(e, func(u *ast.UnaryExpr) bool { return isNumber(e.typeOf(u.X)) })
	if ok && e.says("operator - not defined") {
		return fmt.Sprintf("For the negative of a tropical number, write %s.Inv().", e.spelling(unary.X))
	}
	binary, ok := innermost(e, func(b *ast.BinaryExpr) bool {
		return isTropical(e.typeOf(b.X)) || isTropical(e.typeOf(b.Y))
	})
	if !ok || !e.says("not defined on", "mismatched types", "cannot be compared", "only be compared",
		"cannot convert") {
		return ""
	}
	e.err.Pos = binary.OpPos
	return e.operatorHint(binary)
}

func (e *explanation) operatorHint(binary *ast.BinaryExpr) string {
	left := e.typeOf(binary.X)
	x, y := e.spelling(binary.X), e.spelling(binary.Y)
	var hint string
	switch op := binary.Op; {
	case e.classic && (op == token.ADD || op == token.MUL || op == token.XOR):
		hint = "In a cell without %% and var, write ⊕, ⊗ and ^. Here, call Oplus, Otimes or Pow."
	case (op == token.EQL || op == token.NEQ) && isArray(left):
		hint = fmt.Sprintf("To compare, write %s.Equal(%s).", x, y)
	case op.Precedence() == token.EQL.Precedence() && isNumber(left):
		hint = fmt.Sprintf("To compare, write %s.Less(%s) or %[1]s.Cmp(%[2]s).", x, y)
	case op == token.SUB && isNumber(left):
		hint = fmt.Sprintf("For the ordinary difference, write %s.Div(%s).", x, y)
	}
	return strings.TrimSpace(fmt.Sprintf("The operator %v does not work on the types %s and %s. %s",
		binary.Op, shortType(cmp.Or(left, invalid)), shortType(cmp.Or(e.typeOf(binary.Y), invalid)), hint))
}

var invalid types.Type = types.Typ[types.Invalid]

func (e *explanation) unusedResult() string {
	if name, ok := strings.CutPrefix(e.err.Msg, "declared and not used: "); ok {
		message := fmt.Sprintf("%s is made but never used, which Go does not allow. Use it, or write _ in its place.",
			name)
		if e.classic {
			message += fmt.Sprintf(" To keep it for later cells, write %s = … in a cell without %%%%.", name)
		}
		return message
	}
	if statement, ok := innermost[*ast.ExprStmt](e, nil); ok && isUnusedValue(e.err) {
		return fmt.Sprintf("The value of %s is not used. To display it, write kernel.Show(%[1]s).",
			e.spelling(statement.X))
	}
	return ""
}
