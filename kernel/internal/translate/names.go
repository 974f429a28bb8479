package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"tropicalnb/kernel/internal/library"
)

// members lists what can follow an expression and a dot.
func (c *checked) members(e ast.Expr) []string {
	var names []string
	add := func(obj types.Object) {
		if obj.Exported() || obj.Pkg() != nil && obj.Pkg().Path() == "main" {
			names = append(names, obj.Name())
		}
	}
	if name, ok := e.(*ast.Ident); ok {
		if pkg, ok := c.Uses[name].(*types.PkgName); ok {
			for _, member := range pkg.Imported().Scope().Names() {
				add(pkg.Imported().Scope().Lookup(member))
			}
			return names
		}
	}
	typ := c.TypeOf(e)
	if typ == nil {
		return nil
	}
	for _, method := range typeutil.IntuitiveMethodSet(typ, nil) {
		add(method.Obj())
	}
	for _, field := range fieldsOf(typ, map[types.Type]bool{}) {
		add(field)
	}
	return names
}

// fieldsOf lists the fields of a struct, or of a pointer to one, with those of its embedded structs.
func fieldsOf(typ types.Type, seen map[types.Type]bool) []*types.Var {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	fields, ok := typ.Underlying().(*types.Struct)
	if !ok || seen[typ] {
		return nil
	}
	seen[typ] = true
	var all []*types.Var
	for field := range fields.Fields() {
		all = append(all, field)
		if field.Embedded() {
			all = append(all, fieldsOf(field.Type(), seen)...)
		}
	}
	return all
}

// enclosing returns the nodes of the checked file that enclose a name, outermost first.
func (c *checked) enclosing(name *ast.Ident) []ast.Node {
	var found []ast.Node
	ast.PreorderStack(c.file, nil, func(node ast.Node, stack []ast.Node) bool {
		if node == name {
			found = slices.Clone(stack)
		}
		return found == nil
	})
	return found
}

// fieldsBeside lists the fields of the struct literal in which a name stands where a key may.
func (c *checked) fieldsBeside(name *ast.Ident) []string {
	stack := c.enclosing(name)
	if pair, ok := stack[len(stack)-1].(*ast.KeyValueExpr); ok && pair.Key == name {
		stack = stack[:len(stack)-1]
	}
	if literal, ok := stack[len(stack)-1].(*ast.CompositeLit); ok && literal.Type != name && c.typeOf(literal) != nil {
		var names []string
		for _, field := range fieldsOf(c.typeOf(literal), map[types.Type]bool{}) {
			if field.Exported() || field.Pkg().Path() == "main" {
				names = append(names, field.Name())
			}
		}
		return names
	}
	return nil
}

// namesAt lists the names that could stand in place of one: the notebook's own first, then packages, then Go's.
func (t *translation) namesAt(c *checked, name *ast.Ident) []string {
	return slices.Concat(t.ownNamesAt(c, name), t.packageNames(), types.Universe.Names())
}

func (t *translation) packageNames() []string {
	var names []string
	for _, path := range slices.Concat(t.library.Ours, t.library.Standard) {
		names = append(names, library.Name(path))
	}
	return names
}

// ownNamesAt lists the names of the notebook, and the local names, that could stand in place of one.
func (t *translation) ownNamesAt(c *checked, name *ast.Ident) []string {
	var names []string
	for _, node := range c.enclosing(name) {
		switch function := node.(type) {
		case *ast.FuncDecl:
			node = function.Type
		case *ast.FuncLit:
			node = function.Type
		}
		if scope := c.Scopes[node]; scope != nil {
			names = append(names, scope.Names()...)
		}
	}
	names = slices.Concat(names, slices.Sorted(maps.Keys(t.current)), slices.Sorted(maps.Keys(t.state.kinds())))
	return slices.DeleteFunc(names, func(name string) bool {
		return !token.IsIdentifier(name) || strings.HasPrefix(name, "_")
	})
}

// suggestion names the candidate that is nearest to a misspelt name, in a sentence; or returns "".
func suggestion(name string, candidates []string) string {
	if best := Nearest(name, candidates); best != "" {
		return " Did you mean " + best + "?"
	}
	return ""
}

// Nearest returns the candidate that a name is most likely a misspelling of, or "" if none is near.
func Nearest(name string, candidates []string) string {
	word := []rune(strings.ToLower(name))
	best, least := "", (len(word)+1)/3+1
	for _, candidate := range candidates {
		other := strings.ToLower(candidate)
		d := distance(word, []rune(other))
		if len(word) >= 4 && len(other) >= 4 &&
			(strings.HasPrefix(other, string(word)) || strings.HasPrefix(string(word), other[:min(len(other), 5)])) {
			d = min(d, (len(word)+1)/3) // Eigenvalues is near enough to Eigenbasis.
		}
		if d < least && candidate != name {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn one word into another (Damerau, 1964), in time O(|a||b|).
func distance(a, b []rune) int {
	cost := make([][]int, len(a)+1)
	for i := range cost {
		cost[i] = make([]int, len(b)+1)
		for j := range cost[i] {
			switch {
			case i == 0 || j == 0:
				cost[i][j] = i + j
			case a[i-1] == b[j-1]:
				cost[i][j] = cost[i-1][j-1]
			default:
				cost[i][j] = 1 + min(cost[i-1][j], cost[i][j-1], cost[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					cost[i][j] = min(cost[i][j], 1+cost[i-2][j-2])
				}
			}
		}
	}
	return cost[len(a)][len(b)]
}
