// Imports stands in for goimports in the kernel. It adds the imports of our own
// packages to a cell's program, and then hands over to the real goimports.
//
// Goimports alone imports a package only if that has every name which the cell
// uses. One misspelt name would then be reported as "undefined: tropical" on
// every line, instead of once, by name.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"path"
	"path/filepath"
	"strings"
	"syscall"
)

// packages are those that a cell may use without an import.
var packages = []string{
	"tropicalnb/kernel",
	"tropicalnb/plots",
	"tropicalnb/tropical",
	"tropicalnb/tropical/games",
	"tropicalnb/tropical/schedule",
	"tropicalnb/tropical/subst",
}

func main() {
	log.SetFlags(0)
	if len(os.Args) == 3 && os.Args[1] == "-w" { // This is how GoNB calls it.
		if err := rewrite(os.Args[2]); err != nil {
			log.Fatal(err)
		}
	}
	self, err := os.Executable()
	if err != nil {
		log.Fatal(err)
	}
	goimports := filepath.Join(filepath.Dir(self), "..", "libexec", "goimports")
	log.Fatal(goimports, ": ", syscall.Exec(goimports, os.Args, os.Environ()))
}

func rewrite(file string) error {
	source, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	if changed := addImports(string(source)); changed != string(source) {
		return os.WriteFile(file, []byte(changed), 0o600)
	}
	return nil
}

// addImports imports each of our packages whose name stands before a dot, unless
// another import has that name. Goimports removes the import again if the name
// is that of a variable, and reports any fault of syntax.
func addImports(source string) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		return source
	}
	wanted := qualifiers(file)
	for _, spec := range file.Imports {
		if spec.Name != nil {
			delete(wanted, spec.Name.Name)
		} else {
			delete(wanted, path.Base(strings.Trim(spec.Path.Value, "`\"")))
		}
	}
	var added strings.Builder
	for _, pkg := range packages {
		if wanted[path.Base(pkg)] {
			fmt.Fprintf(&added, "; import %q", pkg) // On the same line, so that none moves.
		}
	}
	at := file.Name.End() - file.FileStart
	return source[:at] + added.String() + source[at:]
}

// qualifiers are the names that stand before a dot.
func qualifiers(file *ast.File) map[string]bool {
	names := map[string]bool{}
	for node := range ast.Preorder(file) {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if name, ok := selector.X.(*ast.Ident); ok {
				names[name.Name] = true
			}
		}
	}
	return names
}
