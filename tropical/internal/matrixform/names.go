package matrixform

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// This file names the entries of the unknowns, and remarks on names that may have been meant otherwise.

// indexIn returns the 2 of x2 or x_2, for the stem x.
func indexIn(name, stem string) (index int, ok bool) {
	rest, ok := strings.CutPrefix(name, stem)
	digits, lowered := strings.CutPrefix(rest, "_")
	if !ok || digits == "" || strings.Trim(digits, "0123456789") != "" ||
		!lowered && strings.TrimRight(stem, "0123456789") != stem {
		return 0, false
	}
	index, err := strconv.Atoi(digits)
	return index, err == nil
}

// entryName returns what problem text makes of a name with a subscript: x1, but flow_1.
func entryName(stem string, index int) string {
	if utf8.RuneCountInString(stem) > 1 {
		stem += "_"
	}
	return stem + strconv.Itoa(index)
}

func (e *expander) indexLabels(u *unknown) {
	u.places = map[string]int{}
	for j := 0; u.labelled && j < u.size; j++ {
		for _, name := range []string{syntax.Normal(u.labels[j]), norm.NFC.String(u.labels[j])} {
			u.places[name], u.places[syntax.Normal(u.Text+"_"+name)], u.places[u.Text+"_"+name] = j, j, j
		}
	}
}

// entryNamed returns the unknown vector of which a name is an entry, and its place from 0, which may be outside it.
func (e *expander) entryNamed(name syntax.Token) (owner *unknown, place int) {
	if e.declared[name.Text] || e.isMatrix(name.Text) {
		return nil, 0
	}
	for _, u := range e.vectors {
		if j, ok := u.places[name.Text]; ok {
			if owner != nil && e.stage == writing {
				e.Fail(name.At, "both %s and %s have an entry %s; write %s or %s", owner.Text, u.Text,
					source.Quote(name.Text), syntax.Spell(owner.Text+"_"+name.Text), syntax.Spell(u.Text+"_"+name.Text))
			}
			owner, place = u, j
		}
	}
	for k := 0; owner == nil && k < len(e.vectors); k++ {
		u := e.vectors[k]
		if index, ok := indexIn(name.Text, u.Text); ok && (!e.values.has(name.Text) || 1 <= index && index <= u.size) {
			owner, place = u, index-1
		}
	}
	return owner, place
}

// A use records where an unknown, or one of its entries, occurs.
type use struct {
	statements  map[*statement]bool
	inObjective bool
	byEntry     bool
}

// nameVariables checks each name, makes a parameter of each number that is used, and returns the list of variables.
func (e *expander) nameVariables() *syntax.Statement {
	uses := map[*unknown]*use{}
	var valued []syntax.Token
	for s, n := range e.nodes() {
		if n.Kind != syntax.Name {
			continue
		}
		u, byEntry := e.checkName(n)
		if u == nil {
			continue
		}
		if uses[u] == nil {
			uses[u] = &use{statements: map[*statement]bool{}}
		}
		uses[u].statements[s] = true
		uses[u].inObjective = uses[u].inObjective || s.isObjective()
		uses[u].byEntry = uses[u].byEntry || byEntry
		if byEntry && !s.isObjective() && e.values.has(n.Text) && u.labelled && valued == nil {
			valued = append(valued, n.Token)
		}
	}
	used := slices.SortedFunc(maps.Keys(uses), func(u, v *unknown) int { return u.At - v.At })
	e.nameEntries(used)
	if e.list == nil {
		e.noteNames(used, uses, valued)
	}
	return e.variableList(used)
}

// checkName returns the unknown that a name is, or is an entry of. It returns nil for a name with a value.
func (e *expander) checkName(n *node) (u *unknown, byEntry bool) {
	if u = e.unknownAt(n); u != nil {
		e.refuseDoubtfulName(u, n)
		return u, false
	}
	u, place := e.entryNamed(n.Token)
	switch {
	case u == nil && !e.isMatrix(n.Text) && !e.declared[n.Text]:
		e.declare(n.Token, nil)
	case u == nil:
	case place < 0 || place >= u.size:
		e.FailAs(source.ErrShape, n.At, "there is no %s: the entries of %s count from 1 to %d", n.Text, u.Text, u.size)
	}
	if u != nil {
		_, isLabel := u.places[n.Text]
		numbered := func(label string) bool { _, is := indexIn(syntax.Normal(label), u.Text); return is }
		if !isLabel && u.labelled && slices.ContainsFunc(u.labels, numbered) {
			e.Fail(n.At, "there is no %s: the entries of %s are %s", n.Text, u.Text, source.QuoteAll(u.labels))
		}
	}
	return u, u != nil
}

// refuseDoubtfulName catches an unknown that could as well be a transpose, a label, or an entry of a given vector.
func (e *expander) refuseDoubtfulName(u *unknown, n *node) {
	if stem, ok := syntax.Transposed(e.Text, n.Token); ok && e.unknowns[stem] != nil && e.unknowns[stem].size > 1 {
		e.Fail(n.At, "this may be the transpose of %[1]s, or another unknown; write %[1]s^T, or another letter", stem)
	}
	if u.size > 1 && !e.followsMatrix(n) {
		for _, v := range e.vectors {
			if _, isLabel := v.places[n.Text]; isLabel {
				e.Fail(n.At, "%s is both an unknown vector and the label of a column; give the vector another name",
					n.Text)
			}
		}
	}
	if u.multiplied || u.size > 1 || e.isListed(u.Text) {
		return
	}
	stem := strings.TrimRight(n.Text, "0123456789_")
	if written, _, bracketed := strings.Cut(e.Text[n.At:], "["); bracketed && e.isMatrix(written) {
		stem = written
	}
	vector, index, _ := strings.Cut(n.Text, "_")
	switch {
	case stem != n.Text && e.isMatrix(stem):
		e.Fail(n.At, `%s has no value. An entry of %s is written with round brackets, which count from 1, as in b(2) `+
			`and A(1, 2); for a variable, list it in a line "variables …"`, n.Text, stem)
	case len(index) == 1 && strings.Contains("ijk", index) &&
		(e.isMatrix(vector) || slices.Contains(e.vectors, e.unknowns[vector])):
		e.Fail(n.At, "a constraint cannot range over an index; write it for the whole vector, as in %s >= 0", vector)
	}
}

func (e *expander) followsMatrix(name *node) bool {
	for _, n := range e.nodes() {
		if n.isProduct() && n.args[1] == name {
			return e.holdsMatrix(n.args[0])
		}
	}
	return false
}

// nameEntries gives each unknown its variables. Beside a longer one, an unknown of one entry keeps its own name,
// as h does in A ⊗ x ⊕ b ⊗ h. Labels that two unknowns share get the unknown's name before them.
func (e *expander) nameEntries(used []*unknown) {
	alone := !slices.ContainsFunc(used, func(u *unknown) bool { return u.size > 1 })
	count := map[string]int{}
	for _, u := range used {
		switch {
		case u.size == 1 && (!u.multiplied || u.scalar || !alone):
			u.variables, u.labelled = []string{u.Text}, false
		case u.labelled:
			for j, label := range u.labels {
				u.variables = append(u.variables, norm.NFC.String(label))
				if label == "" || u.places[u.variables[j]] != j {
					e.Fail(u.At, "the columns' labels name the entries of %s, so they must differ and not be empty; "+
						"label %d is %s", u.Text, j+1, source.Quote(label))
				}
			}
		default:
			for j := range u.size {
				u.variables = append(u.variables, entryName(u.Text, j+1))
			}
		}
		for _, name := range u.variables {
			count[name]++
		}
	}
	isTaken := func(name string) bool { return count[name] > 1 || e.isParameter(name) }
	for _, u := range used {
		if u.labelled && slices.ContainsFunc(u.variables, isTaken) {
			for j, label := range u.variables {
				u.variables[j] = u.Text + "_" + label
			}
		}
	}
}

// variableList returns the statement that lists the variables, or nil if there are none.
func (e *expander) variableList(used []*unknown) *syntax.Statement {
	var names []syntax.Token
	add := func(at int, variables ...string) {
		for _, name := range variables {
			names = append(names, syntax.Token{Kind: syntax.Name, Text: name, At: at})
		}
	}
	for _, name := range e.list {
		owner, place := e.entryNamed(name)
		switch u := e.unknowns[name.Text]; {
		case slices.Contains(used, u):
			add(name.At, u.variables...)
		case owner != nil && 0 <= place && place < len(owner.variables):
			add(name.At, owner.variables[place])
		default:
			add(name.At, name.Text)
		}
	}
	if e.list == nil {
		key := func(u *unknown) string {
			if u.labelled {
				return entryName(u.Text, 1)
			}
			return u.variables[0]
		}
		slices.SortFunc(used, func(u, v *unknown) int { return syntax.CompareNames(key(u), key(v)) })
		for _, u := range used {
			add(u.At, u.variables...)
		}
	}
	if names == nil {
		return nil
	}
	return &syntax.Statement{Role: syntax.Declaration, Sides: [][]syntax.Token{names}}
}

// noteNames remarks on an unknown that has a value, and on one that may be a value that was never given.
func (e *expander) noteNames(used []*unknown, uses map[*unknown]*use, valued []syntax.Token) {
	var all []syntax.Token
	for _, u := range used {
		all = append(all, u.Token)
	}
	const advice = `Give it a value before the problem, or add the line "variables %s"`
	for _, u := range used {
		switch use := uses[u]; {
		case use.inObjective:
		case e.values.has(u.Text):
			if e.valueFits(u, used) {
				valued = append(valued, u.Token)
			}
		case u.Text == "e":
			e.Note(u.At, syntax.UnitAsVariable)
		case u.compared && !use.byEntry:
			e.Note(u.At, "%s has no value, so it was read as a vector of %d variables. "+advice,
				u.Text, u.size, spelled(all))
		case u.size == 1 && !u.multiplied && len(use.statements) == 1:
			e.Note(u.At, "%s has no value, so it was read as a variable, which no other line has. "+advice,
				syntax.Spell(u.Text), spelled(all))
		}
	}
	NoteValued(e.Cursor, valued, all)
	for s, n := range e.nodes() {
		if s.isObjective() && n.Kind == syntax.Name && e.values.has(n.Text) && e.isParameter(n.Text) &&
			!slices.ContainsFunc(used, func(u *unknown) bool { return uses[u].inObjective }) {
			e.Note(n.At, `%s was read as its value, so the objective is a constant. If it is a variable, add the line `+
				`"variables %s"`, n.Text, spelled(append(all, n.Token)))
		}
	}
}

// valueFits reports whether the problem would make sense with the value of an unknown in its place.
func (e *expander) valueFits(u *unknown, used []*unknown) bool {
	value := e.values.named[u.Text]
	return len(used) > 1 && (u.size == 1 || !value.isNumber() && (value.Rows == u.size || value.Cols == u.size))
}
