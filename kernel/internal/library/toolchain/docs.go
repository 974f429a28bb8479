package toolchain

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"

	"tropicalnb/kernel/internal/library"
)

// docs reads the doc comments of a package from its source.
func (p listed) docs() (library.Docs, error) {
	docs, fset := library.Docs{}, token.NewFileSet()
	for _, name := range p.GoFiles {
		file, err := parser.ParseFile(fset, filepath.Join(p.Dir, name), nil,
			parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		if file.Doc != nil && docs[""] == "" {
			docs[""] = file.Doc.Text()
		}
		ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
			name, isName := node.(*ast.Ident)
			switch {
			case !isName:
			case p.ImportPath == library.Builtin:
				add(docs, name.Name, commentOf(name, stack))
			case name.IsExported():
				add(docs, library.DocKey(name.Name, fset.Position(name.Pos())), commentOf(name, stack))
			}
			_, isBody := node.(*ast.BlockStmt)
			return !isBody
		})
	}
	return docs, nil
}

func add(docs library.Docs, key string, comment *ast.CommentGroup) {
	if comment != nil && docs[key] == "" {
		docs[key] = comment.Text()
	}
}

// commentOf returns the comment of a name, given the nodes that enclose it. It is nil unless the name is declared here.
func commentOf(name *ast.Ident, stack []ast.Node) *ast.CommentGroup {
	switch parent := stack[len(stack)-1].(type) {
	case *ast.FuncDecl:
		return parent.Doc
	case *ast.Field:
		if parent.Names == nil || slices.Contains(parent.Names, name) {
			return cmp.Or(parent.Doc, parent.Comment)
		}
	case *ast.TypeSpec:
		if parent.Name == name {
			return cmp.Or(parent.Doc, parent.Comment, stack[len(stack)-2].(*ast.GenDecl).Doc)
		}
	case *ast.ValueSpec:
		if slices.Contains(parent.Names, name) {
			return cmp.Or(parent.Doc, parent.Comment, stack[len(stack)-2].(*ast.GenDecl).Doc)
		}
	}
	return nil
}
