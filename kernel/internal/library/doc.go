package library

import (
	"context"
	"go/ast"
	"go/doc/comment"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// Doc returns the documentation of an object of an imported package, or of the package that a name stands for.
func (l *Library) Doc(ctx context.Context, obj types.Object) string {
	if name, ok := obj.(*types.PkgName); ok {
		return l.packageDoc(ctx, name.Imported())
	}
	file, line := filepath.Join(l.GoRoot, "src", "builtin", "builtin.go"), 0
	if obj.Pkg() != nil {
		position := l.fset.Position(obj.Pos())
		file, line = filepath.Join(l.folderOf(ctx, obj.Pkg().Path()), filepath.Base(position.Filename)), position.Line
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

// folderOf returns the folder of a package's source, or "".
func (l *Library) folderOf(ctx context.Context, path string) string {
	if rest, ours := strings.CutPrefix(path, module+"/"); ours {
		return filepath.Join(l.Module, rest)
	}
	if slices.Contains(l.Standard, path) {
		return filepath.Join(l.GoRoot, "src", path)
	}
	lines, _ := l.Go.run(ctx, "list", "-f", "{{.Dir}}", "--", path) // Without it, there is no documentation.
	return lines[0]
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

func (l *Library) packageDoc(ctx context.Context, pkg *types.Package) string {
	files, _ := filepath.Glob(filepath.Join(l.folderOf(ctx, pkg.Path()), "*.go"))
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
