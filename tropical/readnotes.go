package tropical

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"tropicalnb/tropical/internal/matrixform"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// usesTropicalSigns reports whether the text is in the notation of ⊕ and ⊗, whose zero is ε and whose unit is e.
func (r *textReader) usesTropicalSigns() bool {
	if r.tropicalSigns == nil {
		contains := func(sign string) bool { return strings.Contains(r.Text, sign) }
		r.tropicalSigns = new(slices.ContainsFunc([]string{"⊕", "⊗", `\oplus`, `\otimes`}, contains))
	}
	return *r.tropicalSigns
}

// noteEpsilon remarks on an eps that makes a whole side −∞. It was more likely
// meant as a variable, or as a small number.
func (r *textReader) noteEpsilon(s *syntax.Statement) {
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
func (r *textReader) noteNames(p *Problem) {
	if r.declared == nil {
		r.noteUnit()
		matrixform.NoteValued(&r.Cursor, r.valued(r.firstUse), r.firstUse)
		r.noteTwins(p)
	}
}

// valued returns those of some variables that have a value, and are not in the objective.
func (r *textReader) valued(names []syntax.Token) []syntax.Token {
	objective := slices.Concat(r.cost, r.den)
	return slices.DeleteFunc(r.given.Valued(names), func(name syntax.Token) bool {
		return slices.ContainsFunc(objective, func(t textTerm) bool { return t.col == r.columns[name.Text] })
	})
}

// offerValues ends a refusal whose cause may be that names with a value were read as variables.
func (r *textReader) offerValues(names []syntax.Token) string {
	valued := r.valued(names)
	if len(valued) == 0 {
		return ""
	}
	return `. A name is a variable even if it has a value; to use the value, add the line "` +
		matrixform.Offer(valued) + `"`
}

// noteUnit remarks on a variable e, unless its neighbours in the alphabet, or the objective, show that it is one.
func (r *textReader) noteUnit() {
	j, used := r.columns["e"]
	if !used || r.columns["d"] != 0 || r.columns["f"] != 0 {
		return
	}
	at := r.firstUse[j-1].At
	inObjective := slices.ContainsFunc(slices.Concat(r.cost, r.den), func(t textTerm) bool { return t.col == j })
	if r.Text[at] != '"' && (!inObjective || r.usesTropicalSigns()) {
		r.Note(at, syntax.UnitAsVariable)
	}
}

// lookalikes maps Cyrillic and Greek letters to the Latin ones that they resemble.
var lookalikes = map[rune]rune{'а': 'a', 'с': 'c', 'е': 'e', 'о': 'o', 'р': 'p', 'х': 'x', 'у': 'y', 'ο': 'o'}

func plainLetter(r rune) rune {
	r = unicode.ToLower(r)
	if r > unicode.MaxASCII && lookalikes[r] != 0 {
		return lookalikes[r]
	}
	return r
}

// noteTwins remarks on two names that differ only in case or alphabet. Two that share a row are meant to differ.
func (r *textReader) noteTwins(p *Problem) {
	if !slices.ContainsFunc(p.names, func(name string) bool { return strings.Map(plainLetter, name) != name }) {
		return
	}
	first, twin := map[string]int{}, map[int]int{}
	for j, name := range p.names {
		plain := strings.Map(plainLetter, name)
		if k, seen := first[plain]; seen {
			twin[j] = k
		} else {
			first[plain] = j
		}
	}
	if len(twin) == 0 {
		return
	}
	forgetShared(twin, p.cost.terms.finiteTerms(), p.den.terms.finiteTerms())
	for i := range p.left.rows {
		forgetShared(twin, p.left.Terms(i), p.right.Terms(i))
	}
	for j, name := range p.names {
		if k, ok := twin[j]; ok {
			other, how := p.names[k], "capital and small letters differ"
			if !strings.EqualFold(name, other) {
				how = "their letters are from different alphabets"
			}
			at := max(r.firstUse[r.columns[name]-1].At, r.firstUse[r.columns[other]-1].At)
			r.Note(at, "%s and %s were read as two variables, since %s", source.Quote(other), source.Quote(name), how)
			return
		}
	}
}

// forgetShared removes the pairs of columns that both appear in the forms.
func forgetShared(twin map[int]int, forms ...iter.Seq2[int, Number]) {
	present := map[int]bool{}
	for _, form := range forms {
		for j := range form {
			present[j] = true
		}
	}
	for j := range present {
		if k, ok := twin[j]; ok && present[k] {
			delete(twin, j)
		}
	}
}
