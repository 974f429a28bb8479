package translate

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// The functions here add statements that the user has not written, before or after those of a plain cell.

const (
	mathRand = "math/rand"
	seedName = "_seed" // the kept value with which the next cell seeds math/rand
)

// isMathRand reports whether some members of a package named rand are those that rand.Seed acts on.
// Others, such as Read and New, are left to the search for a package that has them all.
func (t *translation) isMathRand(members []string) bool {
	pkg, err := t.Import(mathRand)
	if err != nil || len(members) == 0 {
		return false
	}
	return slices.Contains(members, "Seed") || !slices.ContainsFunc(members, func(member string) bool {
		_, isFunction := pkg.Scope().Lookup(member).(*types.Func)
		return !isFunction || member == "Read" || isConstructor(member)
	})
}

// seeded lets rand.Seed act on this cell and the later ones, though each cell may be a process of its own.
// Once there is a seed, a cell that draws numbers begins with it, and ends by drawing the next.
func (t *translation) seeded(statements []ast.Stmt) []ast.Stmt {
	if !slices.ContainsFunc(t.state.declarations, func(d *declaration) bool { return d.uses["rand"] != nil }) &&
		!strings.Contains(t.cell.Text, "rand") || len(statements) == 0 || t.state.has("rand") {
		return statements
	}
	members := t.state.reach(freeNames(t.fset, inFunction(statements...)), nil).uses["rand"]
	imported := t.importsFor(uses{"rand": members}, t.state.has)
	if len(members) == 0 || len(imported) == 0 || !t.state.has(seedName) && !slices.Contains(members, "Seed") {
		return statements
	}
	if imported[0].path != mathRand {
		if imported[0].path == mathRand+"/v2" && !slices.ContainsFunc(members, isConstructor) {
			t.note("rand.%s is from math/rand/v2, on which rand.Seed has no effect. "+
				"For numbers that repeat, write rand.Intn or rand.Float64.", members[0])
		}
		return statements
	}
	at := t.whole.Pos(0)
	draw := func() ast.Expr { return callOf(at, qualified(at, mathRand, "Int63")) }
	seed := draw()
	if t.state.has(seedName) {
		seed = &ast.Ident{NamePos: at, Name: seedName}
	}
	first := &ast.ExprStmt{X: callOf(at, qualified(at, cellmathPath, "Seed"), seed)}
	last := assignment(at, token.ASSIGN, &ast.Ident{NamePos: at, Name: seedName}, draw())
	return slices.Concat([]ast.Stmt{first}, statements, []ast.Stmt{last})
}

func isConstructor(name string) bool { return strings.HasPrefix(name, "New") || name == "Rand" }

// watchers returns statements that give a note if the cell changes the variable of a var line other than by
// assigning to it, as a function may. That change is lost, since the line is computed again for each cell.
func (t *translation) watchers(state *State, statements []ast.Stmt) (watchers []ast.Stmt) {
	if !slices.ContainsFunc(state.declarations, func(d *declaration) bool { return d.kind == token.VAR }) {
		return nil
	}
	at := t.whole.Pos(0)
	reached := state.reach(freeNames(t.fset, inFunction(statements...)), nil)
	for _, name := range slices.Sorted(maps.Keys(reached.uses)) {
		d, v := state.declarationOf(name), t.current[name]
		if d == nil || d.kind != token.VAR || v == nil || v.assigned {
			continue
		}
		typ := v.obj.Type()
		_, basic := typ.Underlying().(*types.Basic)
		if state.isUsed(name) || !basic && !isNumber(typ) && !isMatrix(typ) && !isMinPlus(typ) {
			address := &ast.UnaryExpr{OpPos: at, Op: token.AND, X: &ast.Ident{NamePos: at, Name: name}}
			watch := callOf(at, qualified(at, cellmathPath, "Watch"), stringLiteral(at, name), address)
			watchers = append(watchers, &ast.DeferStmt{Defer: at, Call: callOf(at, watch)})
		}
	}
	return watchers
}

// timed measures the translation of a statement that begins at an offset, if %time stands before it.
// The time of showing its value does not count.
func (t *translation) timed(start int, translated []ast.Stmt) []ast.Stmt {
	if len(translated) == 0 || !slices.ContainsFunc(t.cell.Commands, func(c Command) bool {
		return c.Name == "time" && c.Offset < start && strings.TrimSpace(t.cell.Text[c.Offset:start]) == c.Text
	}) {
		return translated
	}
	at := cmp.Or(translated[0].Pos(), t.whole.Pos(start))
	timer := func(name string) ast.Stmt { return &ast.ExprStmt{X: callOf(at, qualified(at, cellmathPath, name))} }
	if show := t.shown[translated[0]]; show != nil {
		value := func() ast.Expr { return &ast.Ident{NamePos: at, Name: "_timed"} }
		compute := assignment(at, token.DEFINE, value(), show.Args[0])
		show.Args[0] = value()
		return []ast.Stmt{&ast.BlockStmt{List: []ast.Stmt{timer("StartTimer"), compute, timer("StopTimer"),
			translated[0]}}}
	}
	return slices.Concat([]ast.Stmt{timer("StartTimer")}, translated, []ast.Stmt{timer("StopTimer")})
}
