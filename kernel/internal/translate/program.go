package translate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
)

// CellFunction is the function of a program that holds the cell's statements.
const CellFunction = "_cell"

// A Program is a cell as a file of Go, with all the declarations that it needs.
type Program struct {
	Text        string     // the file, which has no function main
	Loads       []Variable // to be filled from their files before anything else runs
	Keeps       []Variable // to be kept when CellFunction returns
	ParsesFlags bool       // whether flag.Parse is called before CellFunction
	Classic     bool
	Idle        bool     // whether running the program would do nothing
	Functions   []string // that a classic cell declares
	Notes       []string // for the user

	// Body is the typed syntax of CellFunction. It is nil if the cell is classic, or needs an init function.
	Body    *ast.BlockStmt
	Info    *types.Info
	Package *types.Package

	t        *translation
	unmarked string
}

// A Variable is a package-level variable of a program that holds a kept value.
type Variable struct {
	Name  string // in the notebook
	Ident string // in the program
	File  string
	Named []string // see keep.Outcome
}

// A body is what a cell runs.
type body struct {
	statements  []fragment
	main        *declaration // in place of the statements, if the user wrote the function
	variables   []*version   // that the cell adds
	uses        uses
	parsesFlags bool
}

// assemble writes and checks the program of a body, with the given declarations and all that they need.
func (t *translation) assemble(b body, state *State, roots []*declaration) (*Program, error) {
	free := uses{}
	free.add(b.uses)
	added := map[string]bool{}
	for _, v := range b.variables {
		added[v.ident] = true
		free.add(v.typeUses())
	}
	sel := state.reach(free, func(name string) bool { return added[name] }, roots...)
	p := &Program{ParsesFlags: b.parsesFlags, Classic: t.classic, Notes: t.notes, t: t}
	imports := t.importsFor(sel.uses, func(name string) bool { return added[name] || state.has(name) })
	parts := append(sel.fragments(), b.fragments(t.cell.Source)...)
	p.Text, p.unmarked = fileText(imports, parts, fragment.marked), fileText(imports, parts, func(f fragment) string {
		return f.text
	})
	for _, name := range slices.Sorted(maps.Keys(sel.values)) {
		p.Loads = append(p.Loads,
			Variable{Name: name, Ident: name, File: sel.values[name].file, Named: sel.values[name].named})
	}
	if t.cell.Has("wasm") { // It is compiled for another system, and GoNB adds constants to it.
		return p, nil
	}
	file, err := parser.ParseFile(t.fset, "", p.Text, parser.SkipObjectResolution)
	if err != nil {
		return nil, fmt.Errorf("the translation of this cell is not valid Go: %w", err)
	}
	c := t.check(file, nil)
	if err := t.firstError(c, nil); err != nil {
		return nil, err
	}
	p.Info, p.Package = c.Info, t.pkg
	block := file.Decls[len(file.Decls)-1].(*ast.FuncDecl).Body
	hasInit, hasVar := false, false
	for d := range sel.declarations {
		hasInit, hasVar = hasInit || d.isInit(), hasVar || d.kind == token.VAR
	}
	hasInit = hasInit || slices.ContainsFunc(imports, func(im importSpec) bool { return im.name == "_" })
	p.Idle = block != nil && len(block.List) == 0 && len(b.variables) == 0 && !hasInit && !hasVar && !t.cell.Has("test")
	if !t.classic && !hasInit && !hasVar {
		p.Body = block
	}
	return p, nil
}

// fragments returns the code of a selection. Variables and functions come in
// the order of their names, which is the order in which GoNB has always run them.
func (sel selection) fragments() []fragment {
	var parts []fragment
	for _, name := range slices.Sorted(maps.Keys(sel.values)) {
		v := sel.values[name]
		parts = append(parts, variableLine(name, v.typ+" // kept by an earlier cell", v.place))
	}
	rank := map[token.Token]int{token.TYPE: 0, token.CONST: 1, token.VAR: 2, token.FUNC: 3}
	key := func(d *declaration) string { return append(slices.Clip(d.names), declaredName{name: "_"})[0].name }
	for _, d := range slices.SortedFunc(maps.Keys(sel.declarations), func(a, b *declaration) int {
		return cmp.Or(rank[a.kind]-rank[b.kind], cmp.Compare(key(a), key(b)), cmp.Compare(a.code.text, b.code.text))
	}) {
		code := d.code
		if d.isInit() {
			code = code.replaced(d.names[0].at, len(key(d)), "init")
		}
		parts = append(parts, code)
	}
	return parts
}

func variableLine(name, typ string, place Place) fragment {
	return fragment{text: "var " + name + " " + typ, source: place.Source, marks: []mark{{0, place.Offset}}}
}

func (b body) fragments(source *Source) []fragment {
	if b.main != nil {
		return []fragment{b.main.code.replaced(b.main.names[0].at, len("main"), CellFunction)}
	}
	var parts []fragment
	for _, v := range b.variables {
		parts = append(parts, variableLine(v.ident, TypeText(v.obj.Type()), v.place))
	}
	function := fragment{text: "func " + CellFunction + "() {\n", source: source}
	for _, statement := range b.statements {
		for _, m := range statement.marks {
			function.marks = append(function.marks, mark{len(function.text) + m.at, m.origin})
		}
		function.text += statement.text + "\n"
	}
	function.text += "}"
	return append(parts, function)
}

func fileText(imports []importSpec, parts []fragment, write func(fragment) string) string {
	var b strings.Builder
	b.WriteString("package main\n\nimport (\n")
	for _, im := range imports {
		fmt.Fprintf(&b, "\t%s %q\n", im.name, im.path)
	}
	b.WriteString(")\n")
	for _, part := range parts {
		fmt.Fprintf(&b, "\n%s\n", write(part))
	}
	return b.String()
}

// Go returns the program as a person would write it.
func (p *Program) Go() string {
	taken := func(name string) bool { return p.Package != nil && p.Package.Scope().Lookup(name) != nil }
	text := renamed(p.unmarked, func(name string) string {
		plain := strings.TrimPrefix(name, "_")
		if path, ok := aliased(name); ok {
			for plain = library.Name(path); taken(plain); {
				plain += "Pkg"
			}
		}
		switch {
		case name == CellFunction:
			return "main"
		case plain == "" || taken(plain) || !token.IsIdentifier(plain):
			return name
		}
		return plain
	})
	head, rest, _ := strings.Cut(text, ")\n")
	lines := strings.Split(head, "\n")
	for i, line := range lines { // An import needs no name if that is the package's own.
		name, path, ok := strings.Cut(strings.TrimSpace(line), ` "`)
		if ok && name == library.Name(strings.TrimSuffix(path, `"`)) {
			lines[i] = `"` + path
		}
	}
	text = strings.Replace(strings.Join(lines, "\n")+")\n", "import (\n)\n", "", 1) + rest
	text = strings.Replace(strings.ReplaceAll(text, "\n\nvar ", "\nvar "), "\nvar ", "\n\nvar ", 1)
	if formatted, err := format.Source([]byte(text)); err == nil { // This also removes repeated imports.
		return string(formatted)
	}
	return text
}

// Place returns the place in a cell of a position in Body.
func (p *Program) Place(pos token.Pos) Place { return p.t.place(pos) }

// Locate returns the place that a file name and a line of the compiled program stand for. See [FilePrefix].
func (p *Program) Locate(file string, line int) Place {
	return p.t.state.locate(p.t.cell.Source, file, line)
}

// IsVarLine reports whether a place lies in a var line of a classic cell.
func (p *Program) IsVarLine(place Place) bool {
	return slices.ContainsFunc(p.t.state.declarations, func(d *declaration) bool {
		return d.kind == token.VAR && d.code.source == place.Source &&
			slices.ContainsFunc(d.code.marks, func(m mark) bool { return m.origin == place.Offset })
	})
}

// Declared returns the state with the cell's declarations, but with none of its values.
func (p *Program) Declared() *State { return p.t.state }

// After returns the state after a successful run, and a note for each value that could not be kept.
func (p *Program) After(outcomes map[string]keep.Outcome) (*State, []string) {
	state := p.t.state.clone()
	var notes []string
	lose := func(name, reason string) {
		state.forget(name)
		state.gone[name] = fmt.Sprintf(
			"%s could not be kept after cell [%d], because %s. Make it in the cell that uses it.",
			name, p.t.cell.Count, reason)
		notes = append(notes, fmt.Sprintf("%s cannot be kept for later cells, because %s.", name, reason))
	}
	store := func(name string, v value) {
		outcome := outcomes[name]
		if reason := cmp.Or(outcome.Refusal, state.localType(outcome.Named)); reason != "" {
			lose(name, reason)
			return
		}
		if outcome.Loss != "" {
			notes = append(notes, outcome.Loss)
		}
		if outcome.File != "" {
			v.file, v.named, v.uses = outcome.File, outcome.Named, maps.Clone(v.uses)
			for _, named := range outcome.Named {
				if own, ok := strings.CutPrefix(named, "main."); ok {
					v.uses[own] = nil
				}
			}
			state.forget(name)
			state.values[name] = &v
		}
	}
	for _, loaded := range p.Loads {
		if v := p.t.current[loaded.Name]; v == nil || !v.assigned {
			store(loaded.Name, *state.values[loaded.Name])
		}
	}
	for _, v := range p.t.results() {
		switch {
		case v.function != nil:
			state.declare(v.function)
		case v.local:
			lose(v.name, "its type is private to its package")
		default:
			store(v.name, value{typ: TypeText(v.obj.Type()), uses: v.typeUses(), place: v.place,
				minPlus: p.t.minPlus[v.obj]})
		}
	}
	return state, notes
}

// localType says why a value with these types inside it cannot be kept, or returns "".
func (s *State) localType(named []string) string {
	for _, name := range named {
		own, ok := strings.CutPrefix(name, "main.")
		if d := s.declarationOf(own); ok && (d == nil || d.kind != token.TYPE) {
			return "its type " + own + " is declared inside a function or a block"
		}
	}
	return ""
}
