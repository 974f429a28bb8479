package translate

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
)

// A version is one variable behind a name of a plain cell. A Go variable cannot
// change its type, so an assignment that does so starts a new version.
type version struct {
	name  string
	ident string // in the program
	obj   types.Object
	place Place // of the assignment
	uses  []*ast.Ident

	earlier  bool         // it is an earlier cell's value, or a declaration
	assigned bool         // this cell assigns it, or writes to it
	typed    bool         // a var line of this cell declares it
	local    bool         // its type cannot be written down, so it lives inside the cell's function
	function *declaration // if it was last assigned a function literal

	user       string // a declaration that uses the name while it stands for this version
	usesOfType uses   // see typeUses
}

func (v *version) isVariable() bool {
	_, ok := v.obj.(*types.Var)
	return ok
}

func (v *version) typeUses() uses {
	if v.usesOfType == nil {
		v.usesOfType = uses{}
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "", filePrefix+"var _ "+TypeText(v.obj.Type()), parser.SkipObjectResolution)
		if err == nil {
			v.usesOfType = freeNames(fset, file.Decls[0])
		}
	}
	return maps.Clone(v.usesOfType)
}

// newVersion makes a name stand for a new variable.
func (t *translation) newVersion(name *ast.Ident, typ types.Type) *version {
	v := &version{
		name: name.Name, ident: fmt.Sprintf("_%s%d", name.Name, len(t.versions)+1), place: t.place(name.Pos()),
		obj: types.NewVar(name.Pos(), t.pkg, name.Name, typ), assigned: true, local: !nameable(typ),
	}
	t.versions = append(t.versions, v)
	return v
}

// results returns the last version of each name that the cell assigns.
func (t *translation) results() []*version {
	return slices.DeleteFunc(slices.Clone(t.versions), func(v *version) bool {
		return !v.assigned || t.current[v.name] != v || v.name == unnamedProblem
	})
}

// noteUses records which versions a checked statement uses, by name or through declarations.
func (t *translation) noteUses(function *ast.FuncDecl, c *checked) error {
	versionOf := func(e ast.Node) *version {
		name, ok := e.(*ast.Ident)
		if !ok || t.current[name.Name] == nil || t.current[name.Name].obj != c.Uses[name] {
			return nil
		}
		return t.current[name.Name]
	}
	for node := range ast.Preorder(function) {
		for _, target := range targets(node) {
			if v := versionOf(rootOf(target)); v != nil && v.isVariable() {
				v.assigned, v.function, v.place = true, nil, t.place(target.Pos())
			}
		}
		v := versionOf(node)
		if v == nil {
			continue
		}
		v.uses = append(v.uses, node.(*ast.Ident))
		if err := t.noteIndirectUses(v, node.Pos()); err != nil {
			return err
		}
	}
	return nil
}

// noteIndirectUses records what the declarations behind a version use.
func (t *translation) noteIndirectUses(v *version, at token.Pos) error {
	roots := v.typeUses() // for the methods of its type
	if v.earlier {
		roots[v.name] = nil
	}
	replaced := func(name string) bool { return t.current[name] != nil && !t.current[name].earlier }
	for d := range t.state.reach(roots, replaced).declarations {
		for name := range d.uses {
			used := t.current[name]
			if used != nil && len(d.names) > 0 && !d.declares(name) {
				used.user = d.names[0].name
			}
		}
		if d.kind != token.VAR || len(d.names) == 0 {
			continue
		}
		for name := range t.state.reach(d.uses, nil).uses {
			if used := t.current[name]; used != nil && used.assigned && !d.declares(name) {
				return t.errorf(at,
					"%s is a var line that uses %s, and it is computed before this cell changes %[2]s. "+
						"Change %[2]s in a cell of its own, or write %[1]s = … in place of the var line.",
					d.names[0].name, name)
			}
		}
	}
	return nil
}

// targets returns what a statement writes to.
func targets(node ast.Node) []ast.Expr {
	switch node := node.(type) {
	case *ast.AssignStmt:
		return node.Lhs
	case *ast.IncDecStmt:
		return []ast.Expr{node.X}
	case *ast.RangeStmt:
		return []ast.Expr{node.Key, node.Value}
	}
	return nil
}

// rootOf returns the x of x.f[i].
func rootOf(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.SelectorExpr:
		return rootOf(e.X)
	case *ast.IndexExpr:
		return rootOf(e.X)
	case *ast.StarExpr:
		return rootOf(e.X)
	case *ast.ParenExpr:
		return rootOf(e.X)
	}
	return e
}

// nameVersions gives each name to one of its versions, which is the one that
// declared functions see. It returns the state that the program draws on.
func (t *translation) nameVersions() (*State, error) {
	state := t.state.clone()
	owners := map[string]*version{}
	for _, v := range t.versions {
		if v.user == "" && (!v.earlier || len(v.uses) == 0) {
			continue
		}
		if other := owners[v.name]; other != nil || v.local {
			return nil, &Error{fmt.Sprintf("%s gets a new type here, and %s uses it. "+
				"Assign %[1]s in a cell of its own, or choose another name.", v.name, v.user), v.place}
		}
		owners[v.name] = v
	}
	for _, v := range t.versions {
		if v.earlier {
			continue
		}
		unclaimed := owners[v.name] == nil && t.current[v.name] == v && !v.local && !t.isPackageInUse(v.name)
		if owners[v.name] == v || unclaimed {
			v.ident = v.name
			state.forget(v.name)
		}
		for _, use := range v.uses {
			use.Name = v.ident
		}
	}
	return state, nil
}

// isPackageInUse reports whether the cell uses a name for a package, or for one of Go's own functions, too.
func (t *translation) isPackageInUse(name string) bool {
	return t.packagesUsed[name] || types.Universe.Lookup(name) != nil
}
