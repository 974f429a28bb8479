package translate

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"tropicalnb/kernel/internal/library"
)

// A translation is the work on one cell.
type translation struct {
	ctx     context.Context
	library *library.Library
	cell    *Cell
	classic bool
	state   *State // with this cell's declarations, once they have been read

	fset    *token.FileSet
	whole   *token.File // gives positions in a cell that Go's parser does not read
	copies  map[*token.File]parsedCopy
	misread map[int]bool // see misreading
	notes   []string
	pkg     *types.Package // see check

	rewriting
	current  map[string]*version // what each name of a plain cell stands for at the statement in hand
	versions []*version
	targets  map[string]types.Object // the left side of the assignment in hand; see targetName

	problemValues *ast.CompositeLit // the values that a problem cell is given

	// watch, if set, is given the result of every check. The translation then goes on after an error.
	watch func(*translation, *checked)
}

func (s *State) newTranslation(ctx context.Context, lib *library.Library, cell *Cell) *translation {
	t := &translation{ctx: ctx, library: lib, cell: cell, state: s.clone(), fset: token.NewFileSet(),
		pkg: types.NewPackage("main", "main")}
	t.whole = t.fset.AddFile("", -1, len(cell.Text))
	t.copies = map[*token.File]parsedCopy{t.whole: {}}
	t.rewriting = newRewriting()
	return t
}

// Translate returns the program of a cell. If the cell has a mistake, the error is an [*Error].
func (s *State) Translate(ctx context.Context, lib *library.Library, cell *Cell) (*Program, error) {
	return s.translate(ctx, lib, cell, nil)
}

func (s *State) translate(
	ctx context.Context, lib *library.Library, cell *Cell, watch func(*translation, *checked),
) (*Program, error) {
	misread := map[int]bool{}
	start := func(classic bool) *translation {
		t := s.newTranslation(ctx, lib, cell)
		t.classic, t.watch, t.misread = classic, watch, misread
		return t
	}
	plain := func() (*Program, error) {
		for {
			program, err := start(false).plainCell()
			offset, again := errors.AsType[misreading](err)
			if !again {
				return program, err
			}
			misread[int(offset)] = true
		}
	}
	if cell.problem != nil {
		return plain()
	}
	if cell.isClassic() {
		return start(true).classicCell()
	}
	file, err := start(true).parseDeclarations(cell.code)
	if err != nil {
		return plain()
	}
	program, err := start(true).classicCell()
	if slices.ContainsFunc(file.Decls, isVarLine) {
		return program, err
	}
	return declarationCell(program, err, plain)
}

func isVarLine(decl ast.Decl) bool {
	general, ok := decl.(*ast.GenDecl)
	return ok && general.Tok == token.VAR
}

// declarationCell chooses the translation of a cell that declares only functions, types and constants.
// It is classic if it is valid Go, and then has notes where a reader may expect the meaning of a plain cell.
func declarationCell(classic *Program, err error, plain func() (*Program, error)) (*Program, error) {
	if err != nil {
		return plain()
	}
	if other, err := plain(); err == nil {
		classic.Notes = slices.Concat(other.Notes, other.t.asGo[:min(1, len(other.t.asGo))])
	} else if mistake, ok := errors.AsType[*Error](err); ok && mistake.Source == classic.t.cell.Source {
		classic.Notes = []string{fmt.Sprintf("A cell that only declares is Go, which may read line %d otherwise "+
			"than you do. %s", mistake.Line(), mistake.Message)}
	}
	return classic, nil
}

func (t *translation) errorf(pos token.Pos, format string, args ...any) *Error {
	return &Error{fmt.Sprintf(format, args...), t.place(pos)}
}
