package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"strconv"
	"strings"
)

// A parsedCopy says where the text of a file that Go's parser has read comes from.
type parsedCopy struct {
	prefix int   // the length of what stands before the cell
	origin []int // as in a masking; nil if no byte has moved
}

// offset returns the offset in the cell of an offset in the copy, counted from the end of its prefix.
func (c parsedCopy) offset(offset int) int {
	if c.origin == nil {
		return max(0, offset)
	}
	return c.origin[max(0, min(offset, len(c.origin)-1))]
}

// offset returns the offset in this cell of a position in one of its parsed copies.
func (t *translation) offset(pos token.Pos) int {
	file := t.fset.File(pos)
	if file == nil {
		return 0
	}
	parsed := t.copies[file]
	return min(parsed.offset(file.Offset(pos)-parsed.prefix), len(t.cell.Text))
}

func (t *translation) isInCell(pos token.Pos) bool {
	_, ok := t.copies[t.fset.File(pos)]
	return ok
}

// place returns the place of a position, in a copy of this cell or in generated code.
func (t *translation) place(pos token.Pos) Place {
	if t.isInCell(pos) {
		return t.cell.at(t.offset(pos))
	}
	position := t.fset.Position(pos)
	return t.state.locate(t.cell.Source, filepath.Base(position.Filename), position.Line)
}

// locate returns the place that a file name and a line of a compiled program stand for. See FilePrefix.
func (s *State) locate(running *Source, file string, line int) Place {
	digits, ok := strings.CutPrefix(file, FilePrefix)
	id, err := strconv.Atoi(digits)
	source := s.source(id)
	if id == running.ID {
		source = running
	}
	if !ok || err != nil || source == nil {
		return Place{}
	}
	return source.at(line - 1)
}

// A span is the text that an expression stands for, from its first position up to its last.
type span struct{ first, last token.Pos }

// span returns the span of an expression. Generated code has that of the text that it replaces.
func (t *translation) span(e ast.Expr) span { return span{t.first(e), t.last(e)} }

func (t *translation) first(e ast.Expr) token.Pos {
	if s, ok := t.generated[e]; ok {
		return s.first
	}
	if inner := leftmost(e); inner != nil {
		return t.first(inner)
	}
	return e.Pos()
}

// leftmost returns the operand with which an expression begins, or nil.
func leftmost(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return e.X
	case *ast.CallExpr:
		return e.Fun
	case *ast.SelectorExpr:
		return e.X
	case *ast.IndexExpr:
		return e.X
	case *ast.IndexListExpr:
		return e.X
	case *ast.SliceExpr:
		return e.X
	case *ast.TypeAssertExpr:
		return e.X
	}
	return nil
}

func (t *translation) last(e ast.Expr) token.Pos {
	if s, ok := t.generated[e]; ok {
		return s.last
	}
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return t.last(e.Y)
	case *ast.UnaryExpr:
		return t.last(e.X)
	case *ast.StarExpr:
		return t.last(e.X)
	}
	return e.End() - 1
}

// textOf returns the stretch of the cell that an expression stands for.
func (t *translation) textOf(e ast.Expr) stretch {
	start := t.offset(t.first(e))
	return stretch{start, max(start, min(t.offset(t.last(e))+1, len(t.cell.Text)))}
}

// spelling returns an expression as the user wrote it.
func (t *translation) spelling(e ast.Expr) string {
	if !t.isInCell(t.first(e)) {
		return withPackageNames(types.ExprString(e))
	}
	s := t.textOf(e)
	return strings.Join(strings.Fields(t.cell.Text[s.start:s.end]), " ")
}

// asOperand is spelling, with parentheses round a sum, a product or the like.
func (t *translation) asOperand(e ast.Expr) string {
	if _, binary := e.(*ast.BinaryExpr); binary || t.traits[e]&compound != 0 {
		return "(" + t.spelling(e) + ")"
	}
	return t.spelling(e)
}
