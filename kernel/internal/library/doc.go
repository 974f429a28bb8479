package library

import (
	"context"
	"encoding/json"
	"fmt"
	"go/doc/comment"
	"go/token"
	"go/types"
	"io/fs"
	"net/url"
	"path"
)

// Docs are the doc comments of a package, by [DocKey]. That of the package itself has the key "".
type Docs map[string]string

// DocsFile is the name of a package's stored [Docs], in JSON.
func DocsFile(path string) string { return url.PathEscape(path) + ".docs" }

// Builtin is the package that documents Go's predeclared names. There each name is its own key.
const Builtin = "builtin"

// DocKey is the key of the name that is declared at a position.
func DocKey(name string, at token.Position) string {
	return fmt.Sprint(name, " ", path.Base(at.Filename), ":", at.Line)
}

// Doc returns the documentation of an object of an imported package, or of the package that a name stands for.
func (l *Library) Doc(ctx context.Context, obj types.Object) string {
	path, key := Builtin, obj.Name()
	if name, ok := obj.(*types.PkgName); ok {
		path, key = name.Imported().Path(), ""
	} else if obj.Pkg() != nil {
		path, key = obj.Pkg().Path(), DocKey(obj.Name(), l.fset.Position(obj.Pos()))
	}
	var docs Docs // After an error it is empty, and there is no documentation.
	if data, err := fs.ReadFile(l.files, DocsFile(path)); err == nil {
		_ = json.Unmarshal(data, &docs)
	} else if l.toolchain != nil {
		docs, _ = l.toolchain.Docs(ctx, path)
	}
	reader := comment.Parser{LookupSym: func(string, string) bool { return true }}
	return string(new(comment.Printer).Text(reader.Parse(docs[key]))) // as go doc prints it
}
