package present

import (
	"maps"
	"slices"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

// An upperBound is a maximum of columns, from 1, each plus its shift. An empty one is −∞.
type upperBound map[int]tropical.Number

// A link of a chain bounds one column by columns that come later in the chain.
type link struct {
	column int
	bound  upperBound
}

// chain argues that some columns are −∞, from claims that are all in positive stages. For the
// column of the constant that is a contradiction.
//
// It eliminates one column after another. The row of a claim bounds its column, and the earlier
// bounds are put into that. A term in the column itself can then be dropped, since its shift is
// negative: in a checked certificate, so is the sum round every cycle of such claims. The last
// column that is left has no term.
func (p proof) chain(topColumns []int, topCoefs tropical.Vector) (sentences doc.Stack) {
	var links []link
	for _, c := range p.sorted(topColumns, func(claim, claimCase) bool { return true }) {
		bound := upperBound{}
		for _, k := range c.cases {
			bound[k.column] = k.shift
		}
		text := p.fromRow(c, bound)
		if used := p.putInto(bound, links); used != nil {
			text = p.Text("%v. With %v, this gives %v", text, used, p.bounded(c, bound))
		}
		own, hasOwn := bound[c.Column]
		delete(bound, c.Column)
		links = append(links, link{c.Column, bound})
		switch name := p.variable(c.Column); {
		case name == nil:
			text = p.Text("%v, which is false", text)
		case hasOwn:
			text = p.Text("%v. No finite $%v$ is at most $%v$, so %v", text, name, p.term(own, name),
				p.bounded(c, bound))
		}
		sentences = append(sentences, p.sentence("%v.", text))
	}
	if len(topColumns) == 1 { // The last sentence has settled it.
		return sentences
	}
	top := upperBound{}
	for k, column := range topColumns {
		top[column] = topCoefs[k]
	}
	form := p.maximum(top, tropical.Number{})
	used := p.putInto(top, links)
	return append(sentences, p.sentence("The %v is $%v$. With %v, that is %v.", p.top, form, used,
		p.maximum(top, tropical.Number{})))
}

// fromRow cites the row of a claim, with the bound that it gives.
func (p proof) fromRow(c claim, bound upperBound) doc.Text {
	columns, coefs := finiteTerms(p.right.Terms(c.Row - 1))
	if len(columns) == 1 && len(bound) > 0 && (c.Column == p.constant() || coefs[0] == tropical.Number{}) {
		return p.Text("Row %v says that %v", c.Row, p.bounded(c, bound))
	}
	whole := Notation{Paper: p.Paper, Whole: true}
	return p.Text("Row %v, %v, gives %v", c.Row, whole.inequality(p.left, p.right, p.names, c.Row-1),
		p.bounded(c, bound))
}

// putInto replaces the columns of a bound by their own bounds. It lists those that it has used, if any.
func (p proof) putInto(bound upperBound, links []link) doc.Text {
	var used []doc.Text
	for _, l := range links {
		shift, ok := bound[l.column]
		if !ok {
			continue
		}
		delete(bound, l.column)
		for column, further := range l.bound {
			further = further.Otimes(shift)
			if known, ok := bound[column]; !ok || known.Less(further) {
				bound[column] = further
			}
		}
		used = append(used, p.bounded(p.claims[l.column], l.bound))
	}
	if last := len(used) - 1; last > 0 {
		return p.Text("%v and %v", doc.Join(used[:last], p.Text(", ")), used[last])
	}
	return doc.Join(used, nil)
}

// bounded says that the column of a claim is at most a bound. The constant keeps the value that its row has.
func (p proof) bounded(c claim, bound upperBound) doc.Text {
	name := p.variable(c.Column)
	switch {
	case name == nil:
		constant := p.right.At(c.Row-1, c.Column-1)
		return p.Text("$%v ≤ %v$", constant, p.maximum(bound, constant))
	case len(bound) == 0:
		return p.isNull(name)
	}
	return p.Text("$%v ≤ %v$", name, p.maximum(bound, tropical.Number{}))
}

// maximum writes a bound plus a number.
func (p proof) maximum(bound upperBound, plus tropical.Number) doc.Text {
	return p.sum(converted(slices.Sorted(maps.Keys(bound)), func(column int) doc.Text {
		return p.term(bound[column].Otimes(plus), p.variable(column))
	}))
}
