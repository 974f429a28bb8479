package translate

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
)

// A problemCell is problem text, perhaps after "name =".
type problemCell struct {
	name  lexeme // its text is "" if there is no name
	start int    // of the problem text
}

// objectiveWords begin problem text. A cell may use them as Go names too.
var objectiveWords = []string{"min", "minimize", "minimise", "minimum", "max", "maximize", "maximise", "maximum"}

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
	if first.text == `\` || first.text == "$" {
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
	if _, err := tropical.Parse(text); err != nil {
		return false
	}
	// It is a problem unless it is Go too. Go's min and max take several arguments.
	statements := "package main\nfunc _() {" + string(mask([]byte(text)).text) + "\n}"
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

// problemStatements writes a problem cell as the statements of a plain cell.
func (t *translation) problemStatements() ([]ast.Stmt, error) {
	p := t.cell.problem
	text := t.cell.Text[p.start:]
	if _, err := tropical.Parse(text); err != nil {
		return nil, t.readingError(err, p.start)
	}
	pos := func(offset int) token.Pos { return t.whole.Pos(offset) }
	at := pos(p.start)
	parse := func() ast.Expr { return t.call(at, tropicalPath, "MustParse", stringLiteral(at, text)) }
	if p.name.text == "" || p.name.text == "_" {
		p.name.text = unnamedProblem
	}
	name := func() *ast.Ident { return &ast.Ident{NamePos: pos(p.name.offset), Name: p.name.text} }
	statements := []ast.Stmt{
		&ast.AssignStmt{Lhs: []ast.Expr{name()}, TokPos: at, Tok: token.ASSIGN, Rhs: []ast.Expr{parse()}},
		&ast.ExprStmt{X: name()},
	}
	if p.name.text == unnamedProblem {
		statements = append(statements, &ast.ExprStmt{X: t.call(at, tropicalPath, "Solve", name())})
	}
	return statements, nil
}

// unnamedProblem is the variable of a problem that has no name. It is not kept.
const unnamedProblem = "_problem"

func stringLiteral(at token.Pos, text string) *ast.BasicLit {
	value := strconv.Quote(text)
	if strconv.CanBackquote(strings.ReplaceAll(text, "\n", "")) {
		value = "`" + text + "`"
	}
	return &ast.BasicLit{ValuePos: at, Kind: token.STRING, Value: value}
}

// readingError places an error of tropical.Parse or ParseMatrix, whose text begins at an offset of the cell.
func (t *translation) readingError(err error, offset int) error {
	syntax, ok := errors.AsType[*tropical.SyntaxError](err)
	if !ok {
		return t.cell.errorf(offset, "%v", err)
	}
	lines := slices.Collect(strings.Lines(t.cell.Text[offset:]))
	for i, line := range lines[:max(0, min(syntax.Line, len(lines)))] {
		if i+1 == syntax.Line {
			characters := []rune(strings.TrimSuffix(line, "\n"))
			line = string(characters[:max(0, min(syntax.Column-1, len(characters)))])
		}
		offset += len(line)
	}
	return t.cell.errorf(offset, "%s", syntax.Message)
}

// matrixLiteral returns the call that reads the literal at an offset.
func (t *translation) matrixLiteral(offset int, at token.Pos) (ast.Expr, error) {
	text := t.masking.literals[offset]
	m, err := tropical.ParseMatrix(text)
	rows, columns := m.Labels()
	if err == nil && rows == nil && columns == nil {
		call := t.call(at, tropicalPath, "MustMatrix", stringLiteral(at, text))
		t.spans[call] = span{offset, offset + len(text)}
		return call, nil
	}
	for _, next := range lexemes([]byte(text)) {
		if next.token != token.IDENT {
			continue
		}
		_, notNumber := tropical.ParseMatrix("[" + next.text + "]")
		if err == nil && notNumber != nil || t.state.has(next.text) || t.current[next.text] != nil {
			return nil, t.cell.errorf(offset+next.offset, "A matrix in brackets holds numbers only, and %s is a name. "+
				"To use values, write tropical.NewMatrix([][]any{{%[1]s, 0}, {1, 2}}).", next.text)
		}
	}
	if err == nil {
		return nil, t.cell.errorf(offset, "A matrix in brackets holds numbers only.")
	}
	return nil, t.readingError(err, offset)
}
