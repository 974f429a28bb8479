package translate

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// A State is what the cells of a notebook have declared and kept. It never
// changes; the zero value is that of a new notebook.
type State struct {
	imports      map[string]string // the path, by name; by "_ path" or ". path" for those two forms
	declarations []*declaration
	values       map[string]*value
	gone         map[string]string // why a name that a cell has used is no longer there
}

// A declaration is a function, a method, a type, one line of variables, or a block of constants.
type declaration struct {
	kind     token.Token
	names    []declaredName
	receiver string // of a method
	code     fragment
	uses     uses
	doc      string
}

// A declaredName is a name and its offset in the declaration's code. A method's is "Type.Method".
type declaredName struct {
	name string
	at   int
}

// A value is a kept value.
type value struct {
	typ   string // in Go
	uses  uses   // of the type
	place Place  // where it was assigned
	file  string
	named []string // see keep.Outcome

	minPlus bool // whether it is computed from a min-plus matrix; see the trait of that name
}

// uses lists the names that a piece of code does not declare itself, each with the members that it selects.
type uses map[string][]string

func (u uses) add(more uses) {
	for name, members := range more {
		u[name] = append(slices.Clip(u[name]), members...)
	}
}

func (d *declaration) declares(name string) bool {
	return slices.ContainsFunc(d.names, func(n declaredName) bool { return n.name == name })
}

// isInit reports whether the declaration is a function that runs before every
// cell. A notebook can have several, under names that begin with init_.
func (d *declaration) isInit() bool {
	return d.kind == token.FUNC && d.receiver == "" && len(d.names) == 1 &&
		(d.names[0].name == "init" || strings.HasPrefix(d.names[0].name, "init_"))
}

// without returns the declaration with _ in place of a name, or nil if it then declares nothing.
func (d *declaration) without(name string) *declaration {
	if len(d.names) == 1 {
		return nil
	}
	rest := *d
	rest.names = nil
	for _, n := range d.names {
		if n.name == name {
			rest.code = rest.code.replaced(n.at, len(name), "_"+strings.Repeat(" ", len(name)-1))
		} else {
			rest.names = append(rest.names, n)
		}
	}
	if len(rest.names) == 0 {
		return nil
	}
	return &rest
}

func (s *State) clone() *State {
	c := &State{
		imports: map[string]string{}, declarations: slices.Clone(s.declarations),
		values: maps.Clone(s.values), gone: map[string]string{},
	}
	maps.Copy(c.imports, s.imports)
	if c.values == nil {
		c.values = map[string]*value{}
	}
	maps.Copy(c.gone, s.gone)
	return c
}

func (s *State) declarationOf(name string) *declaration {
	for _, d := range s.declarations {
		if d.declares(name) {
			return d
		}
	}
	return nil
}

// has reports whether a name is declared or kept.
func (s *State) has(name string) bool {
	_, kept := s.values[name]
	return kept || s.declarationOf(name) != nil
}

// isUsed reports whether some declaration uses a name that it does not declare.
func (s *State) isUsed(name string) bool {
	return slices.ContainsFunc(s.declarations, func(d *declaration) bool {
		_, uses := d.uses[name]
		return uses && !d.declares(name)
	})
}

// forget removes a name from a state that is still being made.
func (s *State) forget(name string) {
	delete(s.values, name)
	delete(s.gone, name)
	for i, d := range s.declarations {
		if d.declares(name) {
			s.declarations[i] = d.without(name)
		}
	}
	s.declarations = slices.DeleteFunc(s.declarations, func(d *declaration) bool { return d == nil })
}

// declare adds a declaration to a state that is still being made, in place of any of the same names.
func (s *State) declare(d *declaration) {
	for _, n := range d.names {
		s.forget(n.name)
	}
	// A line such as "var _ = f()" has no name, so only the same line replaces it.
	s.declarations = slices.DeleteFunc(s.declarations, func(old *declaration) bool {
		return old.code.text == d.code.text
	})
	s.declarations = append(s.declarations, d)
}

// A selection is a part of a state that is closed under use.
type selection struct {
	declarations map[*declaration]bool
	values       map[string]value
	uses         uses // of all these, and of the code that they were selected for
}

// reach selects what some code needs, directly or through declarations. It does not look up the hidden names.
func (s *State) reach(roots uses, hidden func(string) bool, also ...*declaration) selection {
	sel := selection{declarations: map[*declaration]bool{}, values: map[string]value{}, uses: uses{}}
	var visit func(uses)
	include := func(d *declaration) {
		if !sel.declarations[d] {
			sel.declarations[d] = true
			visit(d.uses)
		}
	}
	visit = func(next uses) {
		for name, members := range next {
			_, visited := sel.uses[name]
			sel.uses.add(uses{name: members})
			if visited || hidden != nil && hidden(name) {
				continue
			}
			if v, ok := s.values[name]; ok {
				sel.values[name] = *v
				visit(v.uses)
			}
			for _, d := range s.declarations {
				if d.declares(name) || d.receiver == name {
					include(d)
				}
			}
		}
	}
	visit(roots)
	for _, d := range also {
		for _, n := range d.names {
			if d.receiver == "" {
				visit(uses{n.name: nil}) // for a type's methods
			}
		}
		include(d)
	}
	return sel
}

// Failed returns the state after a cell that has failed. It differs only in
// what it says of a name that the cell would have assigned.
func (s *State) Failed(source *Source) *State {
	after := s.clone()
	tokens := lexemes([]byte(source.Text))
	for i := 1; i < len(tokens); i++ {
		name := tokens[i-1]
		atLineStart := name.offset == 0 || source.Text[name.offset-1] == '\n'
		if name.token == token.IDENT && atLineStart && isAssignment(tokens[i].token) && s.gone[name.text] == "" {
			after.gone[name.text] = fmt.Sprintf("%s is not defined, because cell [%d] failed, and a cell that fails "+
				"keeps nothing. Correct that cell, and run it again.", name.text, source.Count)
		}
	}
	return after
}

// Remove returns the state without a name, and says what the name was; or "" if there is no such name.
func (s *State) Remove(name string) (*State, string) {
	name = strings.Replace(name, "~", ".", 1) // GoNB writes a method as Type~Method.
	kind := s.kinds()[name]
	rest := s.clone()
	rest.forget(name)
	delete(rest.imports, name)
	return rest, kind
}

// kinds maps each name to "value", "import" or the keyword of its declaration.
func (s *State) kinds() map[string]string {
	kinds := map[string]string{}
	for name := range s.imports {
		kinds[name] = "import"
	}
	for _, d := range s.declarations {
		for _, n := range d.names {
			kinds[n.name] = d.kind.String()
		}
	}
	for name := range s.values {
		kinds[name] = "value"
	}
	delete(kinds, seedName)
	return kinds
}

// List describes all names, one a line.
func (s *State) List() []string {
	var lines []string
	for name, kind := range s.kinds() {
		line := fmt.Sprintf("%-6s %s", kind, name)
		if v, ok := s.values[name]; ok && kind == "value" {
			line += " " + withPackageNames(v.typ) + map[bool]string{true: ", min-plus"}[v.minPlus]
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

// Files maps the name of each kept value to its file.
func (s *State) Files() map[string]string {
	files := make(map[string]string, len(s.values))
	for name, v := range s.values {
		files[name] = v.file
	}
	return files
}

// source returns the cell with an ID, if a declaration or a value is from it.
func (s *State) source(id int) *Source {
	for _, d := range s.declarations {
		if d.code.source.ID == id {
			return d.code.source
		}
	}
	for _, v := range s.values {
		if v.place.Source.ID == id {
			return v.place.Source
		}
	}
	return nil
}
