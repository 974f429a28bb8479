package translate

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"unicode"

	"tropicalnb/tropical"
)

// A problemCell is problem text, perhaps after "name =".
type problemCell struct {
	name  lexeme // its text is "" if there is no name
	start int    // of the problem text
}

// objectiveWords begin problem text. A cell may use them as Go names too.
var objectiveWords = []string{"min", "minimize", "minimise", "minimum", "max", "maximize", "maximise", "maximum"}

// headerWords begin the lines that may stand before the objective.
var headerWords = []string{"parameter", "parameters", "param", "variable", "variables", "vars"}

func isObjective(word string) bool { return slices.Contains(objectiveWords, strings.ToLower(word)) }

// problemAt returns the problem that begins at an offset, or nil if what begins there is Go.
func (s *State) problemAt(source *Source, offset int) *problemCell {
	p := &problemCell{start: offset}
	var tokens []lexeme
	for next := range (&lexer{text: []byte(source.Text), start: offset}).all() {
		if next.token != token.COMMENT {
			tokens = append(tokens, next)
		}
		if len(tokens) == 4 {
			break
		}
	}
	if len(tokens) > 2 && tokens[0].token == token.IDENT && isAssignment(tokens[1].token) {
		p.name, p.start, tokens = tokens[0], tokens[2].offset, tokens[2:]
	}
	if len(tokens) < 2 || !s.beginsProblem(tokens[0], tokens[1], source.Text[p.start:]) {
		return nil
	}
	return p
}

func isAssignment(t token.Token) bool { return t == token.ASSIGN || t == token.DEFINE }

// beginsProblem decides by the first two tokens of a text where it can, and otherwise by trying both languages.
func (s *State) beginsProblem(first, second lexeme, text string) bool {
	if first.text == `\` && !strings.HasPrefix(text, `\infty`) || first.text == "$" || hasArrow(text) {
		return true
	}
	if slices.Contains(headerWords, strings.ToLower(first.text)) && second.token == token.IDENT {
		return true
	}
	if isObjective(first.text) {
		switch {
		case second.token.IsLiteral() || second.text == `\` && !strings.HasPrefix(text[second.offset-first.offset:],
			`\o`):
			return true // No Go begins like this.
		case s.has(first.text) || isAssignment(second.token) || second.token == token.COMMA:
			return false
		case first.text != "min" && first.text != "max":
			return true
		case second.token != token.LPAREN:
			return true // Go's min and max can only be called.
		}
	}
	if _, err := tropical.Parse(text); err != nil && (!isObjective(first.text) || !hasRows(text)) {
		return false
	}
	// It is a problem unless it is Go too. Go's min and max take several arguments.
	statements := "package main\nfunc _() {" + string(mask([]byte(text), nil, nil).text) + "\n}"
	file, err := parser.ParseFile(token.NewFileSet(), "", statements, parser.SkipObjectResolution)
	if err != nil {
		return true
	}
	for node := range ast.Preorder(file) {
		if call, ok := node.(*ast.CallExpr); ok {
			return len(call.Args) == 1
		}
	}
	return false
}

// hasArrow reports whether the first line of a text is an objective such as c ⊗ x → max.
func hasArrow(text string) bool {
	var words []string
	for _, next := range lexemes(restOfLine([]byte(text), 0)) {
		if next.text != `\` {
			words = append(words, cmp.Or(next.text, next.token.String()))
		}
	}
	for i := 2; i < len(words); i++ {
		isArrow := words[i-2]+words[i-1] == "->" || slices.Contains([]string{"→", "to", "rightarrow"}, words[i-1])
		if isArrow && isObjective(words[i]) {
			return true
		}
	}
	return false
}

// hasRows reports whether the second line of a text is a comparison, as a row of a problem is.
func hasRows(text string) bool {
	lines := strings.SplitN(text, "\n", 3)
	return len(lines) > 1 && strings.ContainsAny(lines[1], "<>≤≥")
}

// problemStatements writes a problem cell as the statements of a plain cell.
func (t *translation) problemStatements() ([]ast.Stmt, error) {
	p := t.cell.problem
	at, text := t.whole.Pos(p.start), t.cell.Text[p.start:]
	t.problemValues = parsed(at, "map[string]any{}").(*ast.CompositeLit)
	t.problemValues.Lbrace, t.problemValues.Rbrace = at, at
	for _, name := range t.state.namesIn(text) {
		t.problemValues.Elts = append(t.problemValues.Elts,
			&ast.KeyValueExpr{Key: stringLiteral(at, name), Value: &ast.Ident{NamePos: at, Name: name}})
	}
	var read ast.Expr
	if _, err := tropical.Parse(text); err == nil && len(t.problemValues.Elts) == 0 {
		read = callOf(at, qualified(at, tropicalPath, "MustParse"), stringLiteral(at, text))
	} else {
		if _, err := tropical.ParseWith(text, nil); err != nil && len(t.problemValues.Elts) == 0 {
			return nil, t.readingError(err, p.start)
		}
		margin := strings.Map(func(r rune) rune { return map[bool]rune{true: r, false: ' '}[r == '\n'] },
			t.cell.Text[:p.start]) // so that an error has the line and the column of the cell
		read = callOf(at, qualified(at, tropicalPath, "ParseWith"), stringLiteral(at, margin+text), t.problemValues)
	}
	variable := p.name.text
	if variable == "" || variable == "_" {
		variable = unnamedProblem
	}
	name := func() *ast.Ident { return &ast.Ident{NamePos: t.whole.Pos(p.name.offset), Name: variable} }
	statements := []ast.Stmt{assignment(at, token.ASSIGN, name(), read), &ast.ExprStmt{X: name()}}
	if variable == unnamedProblem {
		statements = append(statements, &ast.ExprStmt{X: callOf(at, qualified(at, tropicalPath, "Solve"), name())})
	}
	return statements, nil
}

// unnamedProblem is the variable of a problem that has no name. It is not kept.
const unnamedProblem = "_problem"

// namesIn lists the values of the notebook that a problem's text may name. It may write A1 as A_1, A_{1} or A₁,
// and λ as \lambda.
func (s *State) namesIn(text string) []string {
	plain := func(r rune) rune {
		switch {
		case strings.ContainsRune("_{}", r):
			return -1
		case '₀' <= r && r <= '₉':
			return r - '₀' + '0'
		case r == 'ᵀ' || !isLetter(r):
			return ' '
		}
		return r
	}
	words := map[string]bool{}
	for word := range strings.FieldsSeq(strings.Map(plain,
		text+" "+strings.NewReplacer("{", " ", "}", " ").Replace(text))) {
		words[strings.TrimLeftFunc(word, unicode.IsDigit)] = true
	}
	kinds := s.kinds()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(kinds)), func(name string) bool {
		isGreek := startsWith(name, func(r rune) bool { return unicode.Is(unicode.Greek, r) })
		return !slices.Contains([]string{"value", "var", "const"}, kinds[name]) ||
			!words[strings.Map(plain, name)] && (!isGreek || !strings.Contains(text, `\`))
	})
}

// dropUnsuitableValues leaves a problem only the values that are numbers, vectors or matrices.
func (t *translation) dropUnsuitableValues() {
	if t.problemValues == nil {
		return
	}
	t.problemValues.Elts = slices.DeleteFunc(t.problemValues.Elts, func(e ast.Expr) bool {
		obj := t.lookUp(e.(*ast.KeyValueExpr).Value.(*ast.Ident).Name)
		isList := func(t types.Type) bool { return isArray(t) || isSliceOfNumbers(t) }
		return obj == nil || !isScalar(obj.Type()) && !isList(obj.Type()) && !isSliceOf(obj.Type(), isList)
	})
}

// InProblem moves a failure of a problem cell to the line and the column that its message begins with, if it has them.
// Such a cell is read only when it runs, if it uses kept values.
func (p *Program) InProblem(failure *Error) *Error {
	var syntax tropical.SyntaxError
	first, _, _ := strings.Cut(failure.Message, "\n")
	if n, _ := fmt.Sscanf(first, "line %d, column %d:", &syntax.Line, &syntax.Column); n < 2 ||
		p.t.cell.problem == nil {
		return failure
	}
	_, message, _ := strings.Cut(first, ": ")
	return p.t.cell.errorf(offsetOf(p.t.cell.Text, &syntax), "%s", message)
}

// readingError places an error in reading a text that begins at an offset of the cell.
func (t *translation) readingError(err error, offset int) error {
	if syntax, ok := errors.AsType[*tropical.SyntaxError](err); ok {
		return t.cell.errorf(offset+offsetOf(t.cell.Text[offset:], syntax), "%s", syntax.Message)
	}
	return t.cell.errorf(offset, "%v", err)
}

// offsetOf returns the offset of an error's line and column in a text.
func offsetOf(text string, err *tropical.SyntaxError) (offset int) {
	lines := slices.Collect(strings.Lines(text))
	for i, line := range lines[:max(0, min(err.Line, len(lines)))] {
		if i+1 == err.Line {
			characters := []rune(strings.TrimSuffix(line, "\n"))
			line = string(characters[:max(0, min(err.Column-1, len(characters)))])
		}
		offset += len(line)
	}
	return offset
}
