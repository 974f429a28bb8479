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
	t.copies[t.fset.File(token.Pos(base))] = parsedCopy{len(prefix), t.masking.origin}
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
