package translate

import (
	"context"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"strconv"
	"strings"

	"tropicalnb/kernel/internal/library"
)

// A translation is the work on one cell.
type translation struct {
	ctx     context.Context
	library *library.Library
	cell    *Cell
	classic bool
	state   *State // with this cell's declarations, once they have been read

	fset     *token.FileSet
	whole    *token.File         // gives positions in a cell that Go's parser does not read
	prefixes map[*token.File]int // for each parsed copy of the cell, the length of what stands before it
	notes    []string
	pkg      *types.Package // see check

	rewriting
	current  map[string]*version // what each name of a plain cell stands for at the statement in hand
	versions []*version

	// watch, if set, is given the result of every check. The translation then goes on after an error.
	watch func(*translation, *checked)
}

func (s *State) newTranslation(ctx context.Context, lib *library.Library, cell *Cell) *translation {
	t := &translation{ctx: ctx, library: lib, cell: cell, state: s.clone(), fset: token.NewFileSet(),
		pkg: new(types.Package)}
	t.whole = t.fset.AddFile("", -1, len(cell.Text))
	t.prefixes = map[*token.File]int{t.whole: 0}
	t.rewriting = rewriting{spans: map[ast.Expr]span{}, settled: map[ast.Node]bool{}, packagesUsed: map[string]bool{}}
	return t
}

// Translate returns the program of a cell. If the cell has a mistake, the error is an [*Error].
func (s *State) Translate(ctx context.Context, lib *library.Library, cell *Cell) (*Program, error) {
	return s.translate(ctx, lib, cell, nil)
}

func (s *State) translate(
	ctx context.Context, lib *library.Library, cell *Cell, watch func(*translation, *checked),
) (*Program, error) {
	start := func(classic bool) *translation {
		t := s.newTranslation(ctx, lib, cell)
		t.classic, t.watch = classic, watch
		return t
	}
	if cell.problem != nil {
		return start(false).plainCell()
	}
	if cell.isClassic() {
		return start(true).classicCell()
	}
	file, err := start(true).parseDeclarations(cell.code)
	if err != nil {
		return start(false).plainCell()
	}
	// A cell of declarations is classic. But where it has no var line and is not
	// valid Go, its functions may use what a plain cell allows.
	program, err := start(true).classicCell()
	for _, decl := range file.Decls {
		if general, ok := decl.(*ast.GenDecl); ok && general.Tok == token.VAR {
			return program, err
		}
	}
	if err != nil {
		return start(false).plainCell()
	}
	return program, nil
}

// offset returns the offset in this cell of a position in one of its parsed copies.
func (t *translation) offset(pos token.Pos) int {
	file := t.fset.File(pos)
	if file == nil {
		return 0
	}
	offset := max(0, min(file.Offset(pos)-t.prefixes[file], len(t.cell.Text)))
	if operator, ok := t.masking.operators[offset]; ok {
		return operator.start
	}
	return offset
}

// startOf returns the position at which the text of an expression begins.
func (t *translation) startOf(e ast.Expr) token.Pos {
	file := t.fset.File(e.Pos())
	if file == nil {
		file = t.whole
	}
	return file.Pos(t.prefixes[file] + t.span(e).start)
}

// place returns the place of a position, in a copy of this cell or in generated code.
func (t *translation) place(pos token.Pos) Place {
	if _, ok := t.prefixes[t.fset.File(pos)]; ok {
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

func (t *translation) errorf(pos token.Pos, format string, args ...any) *Error {
	return &Error{fmt.Sprintf(format, args...), t.place(pos)}
}
