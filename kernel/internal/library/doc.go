package library

import (
	"go/ast"
	"go/doc/comment"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
)

// Doc returns the documentation of an object of an imported package, or of the package that a name stands for.
func (l *Library) Doc(obj types.Object) string {
	if name, ok := obj.(*types.PkgName); ok {
		return l.packageDoc(name.Imported())
	}
	file, line := l.place(obj)
	if obj.Pkg() == nil {
		file, line = filepath.Join(l.GoRoot, "src", "builtin", "builtin.go"), 0
	}
	fset := token.NewFileSet()
	parsed, err := parser.ParseFile(fset, file, nil, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return ""
	}
	found := ""
	ast.PreorderStack(parsed, nil, func(node ast.Node, stack []ast.Node) bool {
		name, ok := node.(*ast.Ident)
		if ok && found == "" && name.Name == obj.Name() && (line == 0 || fset.Position(name.Pos()).Line == line) {
			found = commentOf(stack)
		}
		return true
	})
	return reflow(found)
}

func (l *Library) place(obj types.Object) (file string, line int) {
	position := l.fset.Position(obj.Pos())
	return strings.Replace(position.Filename, "$GOROOT", l.GoRoot, 1), position.Line
}

// commentOf returns the comment of a declared name, given the nodes that enclose the name.
func commentOf(stack []ast.Node) string {
	var groups []*ast.CommentGroup
	switch parent := stack[len(stack)-1].(type) {
	case *ast.FuncDecl:
		groups = append(groups, parent.Doc)
	case *ast.Field:
		groups = append(groups, parent.Doc, parent.Comment)
	case *ast.TypeSpec:
		groups = append(groups, parent.Doc, parent.Comment, stack[len(stack)-2].(*ast.GenDecl).Doc)
	case *ast.ValueSpec:
		groups = append(groups, parent.Doc, parent.Comment, stack[len(stack)-2].(*ast.GenDecl).Doc)
	}
	for _, group := range groups {
		if group != nil {
			return group.Text()
		}
	}
	return ""
}

func (l *Library) packageDoc(pkg *types.Package) string {
	names := pkg.Scope().Names()
	if len(names) == 0 {
		return ""
	}
	file, _ := l.place(pkg.Scope().Lookup(names[0]))
	files, _ := filepath.Glob(filepath.Join(filepath.Dir(file), "*.go")) // Without them, there is no documentation.
	for _, file := range files {
		parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ParseComments|parser.PackageClauseOnly)
		if err == nil && parsed.Doc != nil && parsed.Name.Name == pkg.Name() {
			return reflow(parsed.Doc.Text())
		}
	}
	return ""
}

// reflow turns a doc comment into plain text, as go doc prints it.
func reflow(text string) string {
	reader := comment.Parser{LookupSym: func(string, string) bool { return true }}
	return string(new(comment.Printer).Text(reader.Parse(text)))
}
