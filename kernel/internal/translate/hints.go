package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/library"
)

// unknownName explains a name, a member or a field that there is not, and says what may have been meant.
func (e *explanation) unknownName() string {
	isUnknown := func(name *ast.Ident) bool {
		_, declared := e.Defs[name]
		obj := e.Uses[name]
		return name.Pos() == e.err.Pos && name.Name != "_" && !declared &&
			(obj == nil || obj.Pkg() != nil && obj.Pkg().Path() != "main" && !obj.Exported())
	}
	if selector, ok := innermost(e, func(s *ast.SelectorExpr) bool { return isUnknown(s.Sel) }); ok {
		return e.unknownMember(selector)
	}
	name, ok := innermost(e, isUnknown)
	if !ok {
		return ""
	}
	stack := e.enclosing(name)
	if pair, ok := stack[len(stack)-1].(*ast.KeyValueExpr); ok && pair.Key == name && e.fieldsBeside(name) != nil {
		return fmt.Sprintf("There is no field %s.%s", name, suggestion(name.Name, e.fieldsBeside(name)))
	}
	if reason := e.state.gone[name.Name]; reason != "" {
		return reason
	}
	return withNotation(name.Name) + " is not defined. " + e.hintFor(name, stack[len(stack)-1])
}

func (e *explanation) unknownMember(selector *ast.SelectorExpr) string {
	owner, name, typ := e.spelling(selector.X), selector.Sel.Name, e.typeOf(selector.X)
	hint := suggestion(name, e.members(selector.X))
	if notation := withNotation("." + name); notation != "."+name {
		return fmt.Sprintf("%s cannot follow %s.", strings.TrimPrefix(notation, "."), owner)
	}
	if typ == nil {
		return fmt.Sprintf("The package %s has no %s.%s", owner, name, hint)
	}
	if _, isFunction := typ.(*types.Signature); isFunction {
		rest := e.cell.Text[e.textOf(selector.X).end:e.textOf(e.outermostFrom(selector)).end]
		return fmt.Sprintf("%s is a function, which must be called. Did you mean %[1]s()%s?", owner, rest)
	}
	switch {
	case name == "T" && isArray(typ):
		hint = didYouMean(owner + "'")
	case name == "MinPlus" && isMinPlus(typ):
		hint = " It is a min-plus matrix already."
	case name == "Save":
		hint = " A picture or a table has Save, such as plots.Timeline(run) or plots.Table(rows). " +
			"For LaTeX, use plots.LaTeX."
	case hint == "" && token.IsIdentifier(owner) && e.library.Resolve(e.ctx, owner, nil, false) != "":
		hint = fmt.Sprintf(" Your value %s hides the package of that name. Remove it with %%rm %[1]s.", owner)
	}
	return fmt.Sprintf("%s, of type %s, has no field or method %s.%s", owner, shortType(typ), name, hint)
}

// outermostFrom returns the longest chain of selectors, calls and indices that begins with a selector.
func (e *explanation) outermostFrom(selector *ast.SelectorExpr) ast.Expr {
	var whole ast.Expr = selector
	stack := e.enclosing(selector.Sel)
	for _, node := range slices.Backward(stack[:len(stack)-1]) {
		if outer, ok := node.(ast.Expr); ok && !isArithmetic(outer) && leftmost(outer) == whole {
			whole = outer
		}
	}
	return whole
}

func didYouMean(cell string) string { return " Did you mean " + cell + "?" }

// hintFor says what to do about a name that is not defined.
func (e *explanation) hintFor(name *ast.Ident, parent ast.Node) string {
	hint := suggestion(name.Name, e.ownNamesAt(e.checked, name))
	switch parent := parent.(type) {
	case *ast.AssignStmt:
		if parent.Tok == token.ASSIGN && slices.Contains(parent.Lhs, ast.Expr(name)) {
			where := map[bool]string{false: "Inside a block or a function", true: "In a cell with %%"}[e.classic]
			return fmt.Sprintf("%s, a new variable is made with %s := ….", where, name)
		}
	case *ast.SelectorExpr:
		if hint == "" {
			hint = suggestion(name.Name, slices.DeleteFunc(e.packageNames(), func(other string) bool {
				return len(name.Name) < 4 && len(other) < 4 // Too many short words are one letter apart.
			}))
		}
	case *ast.CallExpr:
		if meant := e.callMeant(name, parent); meant != "" {
			hint = didYouMean(meant)
		}
	case *ast.BinaryExpr:
		if parent.Op == token.REM && parent.Y == name && hint == "" {
			hint = "If it is a remark, write # in place of %."
		}
	}
	switch qualified := e.inOurPackages(name.Name); {
	case strings.HasSuffix(name.Name, "ᵀ"):
		hint = didYouMean(strings.TrimSuffix(name.Name, "ᵀ") + "'")
	case hint != "":
	case strings.EqualFold(name.Name, "inf"):
		hint = "Here, write −∞ as tropical.NegInf, and +∞ as tropical.PosInf."
	case name.Name == "e":
		hint = "Outside a matrix, write the tropical unit as 0."
	case name.Name == "eps":
		hint = "Outside a matrix, write −∞ as -inf or ε."
	case name.Name == "help":
		hint = "To ask about a name, write help(name) in a cell of its own."
	case qualified != "":
		hint = didYouMean(qualified)
	default:
		hint = "If another cell defines it, run that cell first. A restart of the kernel forgets every name."
	}
	return strings.TrimSpace(hint)
}

// inOurPackages returns the name, with its package, of something of ours that differs from a word only in case.
func (e *explanation) inOurPackages(word string) string {
	paths := slices.Concat([]string{tropicalPath}, e.library.Ours, []string{"math", "fmt"})
	for _, path := range paths {
		pkg, err := e.Import(path)
		if err != nil || len(word) < 3 || path == cellmathPath {
			continue
		}
		for _, exported := range pkg.Scope().Names() {
			if token.IsExported(exported) && strings.EqualFold(exported, word) {
				return library.Name(path) + "." + exported
			}
		}
	}
	return ""
}

// otherSpellings are the calls of MATLAB, Scilab, Julia and Python that do not have the name of ours.
// In each, $1 and $2 stand for the first and the last argument.
var otherSpellings = map[string]string{
	"astarb":    "$1.Star() ⊗ $2",
	"det":       "$1.Determinant()",
	"diag":      "tropical.Diagonal($1)",
	"disp":      "print($1)",
	"display":   "kernel.Show($1)",
	"eig":       "$1.Eigenvalue()",
	"eigs":      "$1.Eigenvalue()",
	"eigvals":   "$1.Eigenvalue()",
	"eigvecs":   "$1.Eigenbasis()",
	"eye":       "tropical.Identity($1)",
	"howard":    "$1.Spectrum()",
	"karp":      "$1.Eigenvalue()",
	"kleene":    "$1.Star()",
	"length":    "len($1)",
	"mpzeros":   "tropical.Fill($1, $2, -inf)",
	"ones":      "tropical.Fill($1, $2, 1)",
	"pow":       "math.Pow($1, $2)",
	"tr":        "$1.Trace()",
	"transpose": "$1'",
	"zeros":     "tropical.Fill($1, $2, 0)",
}

// callMeant returns the call that one with an unknown name in it may stand for, or "".
func (e *explanation) callMeant(name *ast.Ident, call *ast.CallExpr) string {
	var arguments []string
	for _, argument := range call.Args {
		arguments = append(arguments, e.spelling(argument))
	}
	if call.Fun != name {
		signature := e.signatureOf(call)
		if e.classic || call.Args[0] != name || signature == nil || signature.Params().Len() != len(call.Args) ||
			!isContext(signature.Params().At(0).Type()) {
			return ""
		}
		return e.spelling(call.Fun) + "(" + strings.Join(arguments[1:], ", ") + ")" // The context is supplied.
	}
	if len(call.Args) > 0 {
		receiver := e.asOperand(call.Args[0])
		if meant := otherSpellings[name.Name]; meant != "" {
			return strings.NewReplacer("$1.", receiver+".", "$1'", receiver+"'", "$1", arguments[0],
				"$2", arguments[len(arguments)-1]).Replace(meant)
		}
		for _, member := range e.members(call.Args[0]) {
			if strings.EqualFold(member, name.Name) && hasMethod(e.typeOf(call.Args[0]), member) {
				return receiver + "." + member + "(" + strings.Join(arguments[1:], ", ") + ")"
			}
		}
	}
	if function := e.inOurPackages(name.Name); function != "" {
		return function + "(" + strings.Join(arguments, ", ") + ")"
	}
	return ""
}
