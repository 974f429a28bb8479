package translate

import (
	"encoding/hex"
	"go/token"
	"go/types"
	"strings"

	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
)

const (
	tropicalPath = "tropicalnb/tropical"
	plotsPath    = "tropicalnb/plots"
	kernelPath   = "tropicalnb/kernel"
	cellmathPath = "tropicalnb/kernel/cellmath"
)

// aliasPrefix begins the name under which generated code imports a package.
// The usual name will not do, as a notebook may use it for a value.
const aliasPrefix = "_pkg"

// Alias is the name under which generated code imports a package.
func Alias(path string) string { return aliasPrefix + hex.EncodeToString([]byte(path)) }

// aliased is the inverse of Alias.
func aliased(name string) (path string, ok bool) {
	digits, ok := strings.CutPrefix(name, aliasPrefix)
	decoded, err := hex.DecodeString(digits)
	return string(decoded), ok && err == nil && len(decoded) > 0
}

// renamed applies a function to each name in a text.
func renamed(text string, rename func(string) string) string {
	var b strings.Builder
	done := 0
	for _, next := range lexemes([]byte(text)) {
		if next.token == token.IDENT {
			b.WriteString(text[done:next.offset] + rename(next.text))
			done = next.offset + len(next.text)
		}
	}
	return b.String() + text[done:]
}

// withPackageNames writes each alias in a text as the package's usual name.
func withPackageNames(text string) string {
	return renamed(text, func(name string) string {
		if path, ok := aliased(name); ok {
			return library.Name(path)
		}
		return name
	})
}

// TypeText writes a type as generated code does.
func TypeText(t types.Type) string { return types.TypeString(t, qualifier) }

func qualifier(pkg *types.Package) string {
	if pkg.Path() == "main" {
		return ""
	}
	return Alias(pkg.Path())
}

// nameable reports whether a cell can write a type down.
func nameable(t types.Type) bool {
	visible := func(obj types.Object) bool {
		if obj.Pkg() != nil && obj.Pkg().Path() == "main" {
			return obj.Parent() == nil || obj.Parent().Parent() == types.Universe // and so not local to a function
		}
		return obj.Pkg() == nil || keep.Visible(obj.Pkg().Path(), obj.Name())
	}
	all := true
	switch t := t.(type) {
	case *types.Basic:
		return t.Kind() != types.Invalid
	case interface {
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		for argument := range t.TypeArgs().Types() {
			all = all && nameable(argument)
		}
		return all && visible(t.Obj())
	case *types.Map:
		return nameable(t.Key()) && nameable(t.Elem())
	case interface{ Elem() types.Type }:
		return nameable(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			all = all && visible(field) && nameable(field.Type())
		}
	case *types.Tuple:
		for v := range t.Variables() {
			all = all && nameable(v.Type())
		}
	case *types.Signature:
		return nameable(t.Params()) && nameable(t.Results())
	}
	return all
}
