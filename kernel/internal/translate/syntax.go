package translate

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	filePrefix = "package main\n"
	bodyPrefix = filePrefix + "func _() {"
)

// parse reads a copy of the cell, between a prefix and a suffix.
func (t *translation) parse(prefix string, text []byte, suffix string) (*ast.File, error) {
	base := t.fset.Base()
	file, err := parser.ParseFile(t.fset, "", prefix+string(text)+suffix,
		parser.ParseComments|parser.SkipObjectResolution)
	t.prefixes[t.fset.File(token.Pos(base))] = len(prefix)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		first := slices.MinFunc(list, func(a, b *scanner.Error) int { return a.Pos.Offset - b.Pos.Offset })
		return nil, t.syntaxError(text, max(0, first.Pos.Offset-len(prefix)), first.Msg)
	}
	return file, err
}

func (t *translation) parseDeclarations(text []byte) (*ast.File, error) {
	return t.parse(filePrefix, text, "")
}

func (t *translation) parseStatements(text []byte) (*ast.BlockStmt, error) {
	file, err := t.parse(bodyPrefix, text, "\n}")
	if err != nil {
		return nil, err
	}
	body := file.Decls[0].(*ast.FuncDecl).Body
	if len(file.Decls) > 1 {
		return nil, t.errorf(body.Rbrace, "This } closes nothing.")
	}
	return body, nil
}

// characterHints explain characters that come with pasted mathematics, or from other languages.
var characterHints = map[rune]string{
	'−':  "Write the minus sign as -.",
	'∞':  "Outside a matrix, write −∞ as tropical.NegInf.",
	'≥':  "Write >=. A problem needs a cell of its own, which begins with minimize or maximize.",
	'≤':  "Write <=. A problem needs a cell of its own, which begins with minimize or maximize.",
	'“':  `Write quotation marks as ".`,
	'”':  `Write quotation marks as ".`,
	'#':  "A comment begins with //.",
	'?':  "For the documentation of a name, press Shift+Tab on it.",
	'⊕':  "⊕ and ⊗ work in a cell without %%.",
	'⊗':  "⊕ and ⊗ work in a cell without %%.",
	'\\': `Only \oplus and \otimes stand for operators.`,
	'%':  "A command must begin at the very start of its line.",
}

// syntaxError rewords a message of Go's parser.
func (t *translation) syntaxError(text []byte, offset int, message string) error {
	offset = min(offset, len(text))
	character, _ := utf8.DecodeRune(text[offset:])
	before := lexemes(text[:offset])
	before = slices.DeleteFunc(before, func(l lexeme) bool { return l.text == "\n" && l.offset >= offset })
	previous := append([]lexeme{{}}, before...)[len(before)]
	atEnd := len(strings.TrimSpace(string(text[offset:]))) == 0
	open := unclosed(text)
	switch {
	case isObjective(previous.text):
		return t.cell.errorf(previous.offset,
			"A problem needs a cell of its own, which begins with %s or with name = %[1]s.",
			previous.text)
	case characterHints[character] != "":
		return t.cell.errorf(offset, "Go cannot read %c here. %s", character, characterHints[character])
	case character == '\'' && previous.offset+len(previous.text) == offset && previous.token == token.IDENT:
		return t.cell.errorf(offset, "For the transpose, write %s.Transpose().", previous.text)
	case strings.Contains(message, "not terminated"):
		return t.cell.errorf(offset, "This text is never closed. Text of several lines goes between backquotes.")
	case len(open) > 0 && (atEnd || open[len(open)-1].offset < offset):
		last := open[len(open)-1]
		return t.cell.errorf(last.offset, "This %v is never closed.", last.token)
	case t.classic && strings.Contains(message, "expected declaration") && !atEnd:
		return t.cell.errorf(offset, "Above %%%% or func main, a cell holds only declarations, such as var x = 1. "+
			"In a cell without them, you can write any statement, and x = 1 keeps the value.")
	case t.classic && t.touchesLiteral(text, offset):
		return t.cell.errorf(offset, "A matrix in brackets works in a cell without %%%%. "+
			"Here, write tropical.MustMatrix(\"[1 2; 3 4]\").")
	case strings.HasPrefix(message, "expected type") && previous.token == token.COMMA && isInIndex(text[:offset]):
		return t.cell.errorf(offset, "An entry of a matrix is written A.At(i, j). Go counts from 0.")
	case atEnd:
		return t.cell.errorf(offset, "The cell ends in the middle of a statement.")
	case isCloser(lexemes(text[offset:])[0].token) && len(unclosed(text[:offset])) == 0:
		return t.cell.errorf(offset, "This %c closes nothing.", character)
	case strings.HasPrefix(message, "expected ';', found"):
		return t.cell.errorf(offset, "An operator or a line break is missing before this.")
	}
	return t.cell.errorf(offset, "Go cannot read this: %s.", strings.ReplaceAll(message, "'EOF'", "the end"))
}

func isInIndex(before []byte) bool {
	open := unclosed(before)
	return len(open) > 0 && open[len(open)-1].token == token.LBRACK
}

// touchesLiteral reports whether an offset lies in what a plain cell would read as a matrix, or just after it.
func (t *translation) touchesLiteral(text []byte, offset int) bool {
	for start, literal := range mask(text).literals {
		if start <= offset && offset <= start+len(literal) {
			return true
		}
	}
	return false
}

// A site is a token that an error may be reported at, and the token that the caret then points to.
type site struct{ token, caret token.Pos }

// sites lists the sites of a tree, in an order that survives printing and parsing.
func sites(root ast.Node) []site {
	var all []site
	for node := range ast.Preorder(root) {
		var pos token.Pos
		switch node := node.(type) {
		case *ast.CallExpr:
			all = append(all, site{node.Lparen, CallPos(node)})
			continue
		case *ast.SelectorExpr:
			all = append(all, site{node.X.End(), node.Sel.Pos()})
			continue
		case *ast.Ident, *ast.BasicLit, *ast.StarExpr, *ast.UnaryExpr, *ast.ReturnStmt:
			pos = node.Pos()
		case *ast.IndexExpr:
			pos = node.Lbrack
		case *ast.SliceExpr:
			pos = node.Lbrack
		case *ast.BinaryExpr:
			pos = node.OpPos
		case *ast.AssignStmt:
			pos = node.TokPos
		case *ast.BlockStmt:
			pos = node.Rbrace
		default:
			continue
		}
		all = append(all, site{pos, pos})
	}
	return all
}

// CallPos is where the caret points when a call fails: at the function's name.
func CallPos(call *ast.CallExpr) token.Pos {
	switch callee := call.Fun.(type) {
	case *ast.SelectorExpr:
		return callee.Sel.Pos()
	case *ast.Ident:
		return callee.Pos()
	}
	return call.Lparen
}

func sortMarks(marks []mark) []mark {
	slices.SortStableFunc(marks, func(a, b mark) int { return a.at - b.at })
	return marks
}

// copied returns a node as the user wrote it, from one position to another.
func (t *translation) copied(node ast.Node, from, to token.Pos) fragment {
	start, end := t.offset(from), min(t.offset(to), len(t.cell.code))
	f := fragment{text: string(t.cell.code[start:end]), source: t.cell.Source}
	for _, s := range sites(node) {
		if at := t.offset(s.token); start <= at && at < end {
			f.marks = append(f.marks, mark{at - start, t.offset(s.caret)})
		}
	}
	sortMarks(f.marks)
	return f
}

// printed returns a statement or a declaration that may have been rewritten.
func (t *translation) printed(node ast.Node) (fragment, error) {
	var text strings.Builder
	if err := printer.Fprint(&text, t.fset, node); err != nil {
		return fragment{}, err
	}
	prefix, suffix := filePrefix, ""
	if _, ok := node.(ast.Stmt); ok {
		prefix, suffix = bodyPrefix, "\n}"
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", prefix+text.String()+suffix, parser.SkipObjectResolution)
	if err != nil {
		return fragment{}, t.errorf(node.Pos(), "Go cannot read this. Put the parts of the statement in parentheses.")
	}
	var again ast.Node = file.Decls[0]
	if suffix != "" {
		again = &ast.BlockStmt{List: file.Decls[0].(*ast.FuncDecl).Body.List}
		node = &ast.BlockStmt{List: []ast.Stmt{node.(ast.Stmt)}}
	}
	before, after := sites(node), sites(again)
	if len(before) != len(after) {
		return fragment{}, fmt.Errorf("the statement changed when it was printed: %s", &text)
	}
	f := fragment{text: text.String(), source: t.cell.Source}
	for i, s := range before {
		if s.caret.IsValid() && after[i].token.IsValid() {
			f.marks = append(f.marks, mark{int(after[i].token-file.FileStart) - len(prefix), t.offset(s.caret)})
		}
	}
	sortMarks(f.marks)
	return f, nil
}
