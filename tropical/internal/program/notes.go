package program

import (
	"maps"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/matrixform"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// usesTropicalSigns reports whether the text is in the notation of ⊕ and ⊗, whose zero is ε and whose unit is e.
func (r *textReader[N]) usesTropicalSigns() bool {
	if r.tropicalSigns == nil {
		contains := func(sign string) bool { return strings.Contains(r.Text, sign) }
		r.tropicalSigns = new(slices.ContainsFunc([]string{"⊕", "⊗", `\oplus`, `\otimes`}, contains))
	}
	return *r.tropicalSigns
}

// noteEpsilon remarks on an eps that makes a whole side −∞. It was more likely
// meant as a variable, or as a small number.
func (r *textReader[N]) noteEpsilon(s *syntax.Statement) {
	for _, code := range s.Sides {
		k := slices.IndexFunc(code, func(t syntax.Token) bool {
			return t.Kind == syntax.Null && (t.Text == "ε" || strings.EqualFold(t.Text, "eps"))
		})
		if k < 0 || slices.ContainsFunc(code, func(t syntax.Token) bool { return t.Kind == syntax.Max }) {
			continue
		}
		if s.Role != syntax.Constraint || !r.usesTropicalSigns() {
			r.Note(code[k].At, `%[1]s was read as -inf, the tropical zero; for a variable of that name write "%[1]s", `+
				"in quotes", code[k].Text)
		}
	}
}

// noteNames remarks on variables that may not have been meant as such. A list of the variables settles that.
func (r *textReader[N]) noteNames() {
	if r.declared == nil {
		r.noteUnit()
		matrixform.NoteValued(&r.Cursor, r.valued(r.firstUse), r.firstUse)
		r.noteTwins()
	}
}

// valued returns those of some variables that have a value, and are not in the objective.
func (r *textReader[N]) valued(names []syntax.Token) []syntax.Token {
	objective := slices.Concat(r.cost, r.den)
	return slices.DeleteFunc(r.given.Valued(names), func(name syntax.Token) bool {
		return slices.ContainsFunc(objective, func(t term[N]) bool { return t.col == r.columns[name.Text] })
	})
}

// offerValues ends a refusal whose cause may be that names with a value were read as variables.
func (r *textReader[N]) offerValues(names []syntax.Token) string {
	valued := r.valued(names)
	if len(valued) == 0 {
		return ""
	}
	return `. A name is a variable even if it has a value; to use the value, add the line "` +
		matrixform.Offer(valued) + `"`
}

// noteUnit remarks on a variable e, unless its neighbours in the alphabet, or the objective, show that it is one.
func (r *textReader[N]) noteUnit() {
	j, used := r.columns["e"]
	if !used || r.columns["d"] != 0 || r.columns["f"] != 0 {
		return
	}
	at := r.firstUse[j-1].At
	inObjective := slices.ContainsFunc(slices.Concat(r.cost, r.den), func(t term[N]) bool { return t.col == j })
	if r.Text[at] != '"' && (!inObjective || r.usesTropicalSigns()) {
		r.Note(at, syntax.UnitAsVariable)
	}
}

// twins finds the variables whose names a person would take for one: see [source.Plain].
type twins struct {
	first map[string]int32 // the first column with each plain spelling
	of    map[int32]int32  // for a later one, that first column
}

func (t *twins) add(name string, col int32) {
	if t.first == nil {
		t.first, t.of = map[string]int32{}, map[int32]int32{}
	}
	plain := source.Plain(name)
	if first, seen := t.first[plain]; seen {
		t.of[col] = first
	} else {
		t.first[plain] = col
	}
}

// shareRow forgets the twins that are both in the forms of one row, since they are meant to differ.
func (r *textReader[N]) shareRow(forms ...[]term[N]) {
	if len(r.twins.of) == 0 {
		return
	}
	present := map[int32]bool{}
	for _, t := range slices.Concat(forms...) {
		present[t.col] = true
	}
	for col := range present {
		if first, ok := r.twins.of[col]; ok && present[first] {
			delete(r.twins.of, col)
		}
	}
}

func (r *textReader[N]) noteTwins() {
	if len(r.twins.of) > 0 {
		col := slices.Min(slices.Collect(maps.Keys(r.twins.of)))
		first, second := r.firstUse[r.twins.of[col]-1].Text, r.firstUse[col-1]
		r.Note(second.At, "%s and %s were read as two variables, since %s", source.Quote(first),
			source.Quote(second.Text), source.TwinReason(first, second.Text))
	}
}
