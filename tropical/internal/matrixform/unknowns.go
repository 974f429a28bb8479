package matrixform

import (
	"slices"
	"strings"

	"tropicalnb/tropical/internal/syntax"
)

// This file decides which names are unknowns, and how many entries each has.

// An unknown is a vector of variables, or one variable.
type unknown struct {
	syntax.Token      // its first use
	axis              // of size 0 while that is not known
	multiplied   bool // whether it stands to the right of a matrix or a vector
	compared     bool // whether it has its length only from the vectors beside it
	scalar       bool // whether it stands in the objective where only a number can
	labelled     bool // whether its labels are those of a matrix's columns, and so name its entries

	places    map[string]int // of the labels, as problem text may spell them
	variables []string
}

// A stage says what may give an unknown its length. Each includes those before it.
type stage int

const (
	byMatrix     stage = iota // the matrix or the row to its left
	byColumn                  // a column to its left, which may stand for a row
	byComparison              // a vector beside it
	writing                   // nothing: all are known
)

// isMatrix reports whether a name stands for a matrix or a vector that is given.
func (e *expander) isMatrix(name string) bool {
	return e.values.isMatrix(name) && e.unknowns[name] == nil && !e.isParameter(name)
}

func (e *expander) holdsMatrix(n *node) bool {
	return n.find(func(m *node) bool {
		return m.Kind == syntax.Literal || m.Kind == syntax.Name && e.isMatrix(m.Text)
	}) != nil
}

func (e *expander) addUnknown(name syntax.Token) *unknown {
	u := e.unknowns[name.Text]
	if u == nil {
		u = &unknown{Token: name}
		u.of, e.unknowns[name.Text] = u, u
	}
	return u
}

func (e *expander) findUnknowns() {
	for _, name := range e.list {
		if e.values.has(name.Text) && !e.declared[name.Text] {
			e.addUnknown(name)
		}
	}
	e.splitTransposes()
	// In x' ⊗ c, an old value of x must not make c an unknown. So the names are sought twice.
	var first []string
	for _, n := range e.multipliedNames(nil) {
		first = append(first, n.Text)
	}
	for _, n := range e.multipliedNames(first) {
		if u := e.addUnknown(n.Token); !u.multiplied {
			u.multiplied, e.vectors = true, append(e.vectors, u)
		}
	}
	for _, n := range e.nodes() {
		if n.Kind == syntax.Name && !e.values.has(n.Text) && !e.declared[n.Text] {
			e.addUnknown(n.Token)
		}
	}
	for _, s := range e.statements {
		if s.isObjective() {
			for _, term := range e.terms(s.sides[0]) {
				if u := e.unknownAt(term); u != nil {
					u.scalar = true
				}
			}
		}
	}
}

// splitTransposes rewrites the name c' as the transpose of c, if c is a matrix, and x' in x' ⊗ c.
func (e *expander) splitTransposes() {
	split := func(n *node, is func(stem string) bool) {
		if n.Kind != syntax.Name || e.declared[n.Text] {
			return
		}
		if stem, ok := syntax.Transposed(e.Text, n.Token); ok && is(stem) {
			name := &node{Token: syntax.Token{Kind: syntax.Name, Text: stem, At: n.At}}
			*n = node{syntax.Token{Kind: syntax.Transpose, Text: "'", At: n.At}, []*node{name}}
		}
	}
	for _, n := range e.nodes() {
		split(n, e.isMatrix)
	}
	for _, n := range e.nodes() {
		if n.isProduct() && e.holdsMatrix(n.args[1]) {
			split(n.args[0], func(string) bool { return true })
		}
	}
}

// multipliedNames returns the unknown of each product with a matrix. The names in others are no matrices.
func (e *expander) multipliedNames(others []string) (names []*node) {
	isGiven := func(n *node) bool {
		return n.Kind == syntax.Literal ||
			n.Kind == syntax.Name && e.isMatrix(n.Text) && !slices.Contains(others, n.Text)
	}
	isOther := func(n *node) bool {
		return e.mayBeVector(n) && !isGiven(n) && !e.declared[n.Text]
	}
	inner := map[*node]bool{}
	for s, n := range e.nodes() {
		if !n.isProduct() {
			continue
		}
		inner[n.args[0]] = true
		if inner[n] {
			continue
		}
		factors := n.factors()
		k := slices.IndexFunc(factors, func(f *node) bool { return f.find(isGiven) != nil })
		if k < 0 {
			continue
		}
		// After an unknown, as in x' ⊗ A ⊗ c, a name keeps its value, unless it is that unknown.
		before := &node{args: factors[:k+1]}
		name := e.unknownFactor(factors[k:], s.isObjective())
		isSame := func(m *node) bool { return m.Kind == syntax.Name && m.Text == name.Text }
		if name != nil && (before.find(isOther) == nil || before.find(isSame) != nil && !isGiven(name)) {
			names = append(names, name)
			n.walk(func(m *node) bool { inner[m] = true; return true }) // in (A ⊗ B ⊕ C) ⊗ x, B is no unknown
		}
	}
	return names
}

func (e *expander) mayBeVector(n *node) bool {
	return n.Kind == syntax.Name && !e.values.named[n.Text].isNumber()
}

// unknownFactor returns the unknown among the factors that follow a matrix, which is the first: a name without a
// value, or else the last that has a vector. Failing that it is the last name, but b ⊗ t for a column b and a
// number t is a multiple of b.
func (e *expander) unknownFactor(factors []*node, inObjective bool) *node {
	var vector, last *node
	for _, f := range factors[1:] {
		value := e.values.named[f.Text]
		switch {
		case f.Kind != syntax.Name:
			if f.find(e.mayBeVector) != nil {
				return nil // as in A ⊗ (x ⊕ b), where no name is to the right of a matrix
			}
		case e.declared[f.Text], e.list != nil && e.values.has(f.Text) && !e.isListed(f.Text):
		case !e.values.has(f.Text) || e.list != nil:
			return f
		case !value.isNumber() && min(value.Rows, value.Cols) <= 1:
			vector = f
		default:
			last = f
		}
	}
	given := e.values.named[factors[0].Text]
	switch {
	case vector != nil:
		return vector
	case last != nil && e.values.named[last.Text].isNumber() && !inObjective &&
		(given.Cols == 1 || factors[0].Kind == syntax.Name && last != factors[1]):
		return nil
	}
	return last
}

// isListed reports whether the list of variables holds a name, or one of its entries.
func (e *expander) isListed(name string) bool {
	return slices.ContainsFunc(e.list, func(t syntax.Token) bool {
		_, isEntry := indexIn(t.Text, name)
		return t.Text == name || isEntry
	})
}

// unknownAt returns the unknown that n names, or nil if n is something else, such as one of an unknown's entries.
func (e *expander) unknownAt(n *node) *unknown {
	if n.Kind != syntax.Name {
		return nil
	}
	u := e.unknowns[n.Text]
	if u != nil && !u.multiplied && u.size <= 1 {
		if owner, _ := e.entryNamed(n.Token); owner != nil {
			return nil
		}
	}
	return u
}

// terms returns the parts of n that have the length of n, if they are vectors: A ⊗ x and y in A ⊗ x ⊕ 2 ⊗ y.
func (e *expander) terms(n *node) (terms []*node) {
	n.walk(func(m *node) bool {
		whole := len(m.args) == 0 || m.isExtremeEntry() || m.Kind == syntax.Index || m.isProduct() && e.holdsMatrix(m)
		if whole {
			terms = append(terms, m)
		}
		return !whole
	})
	return terms
}

// findLengths evaluates the statements again and again, since each product or comparison may fix a length.
func (e *expander) findLengths() {
	for e.stage = byMatrix; e.stage < writing; e.stage++ {
		for e.changed = true; e.changed; {
			e.changed = false
			for _, e.current = range e.statements {
				for _, side := range e.current.sides {
					e.evaluate(side)
				}
				if beside := e.vectorBeside(); e.stage == byComparison && beside != nil {
					for _, side := range e.current.sides {
						e.fit(side, beside.along(), true)
					}
				}
			}
		}
	}
	for _, u := range e.unknowns {
		u.size, u.doubts = max(u.size, 1), 0
	}
	e.budget = 3_000_000
}

// vectorBeside returns a term of the current statement that is known to be a vector, or nil.
func (e *expander) vectorBeside() *array {
	defer func(s stage) { e.stage = s }(e.stage)
	e.stage = byMatrix
	for _, side := range e.current.sides {
		for _, term := range e.terms(side) {
			if a := e.evaluate(term); a != nil && a.isVector() && !a.isScalar() {
				return a
			}
		}
	}
	return nil
}

// fitRight gives the unknowns in right the length that left ⊗ right asks for.
func (e *expander) fitRight(left *array, right *node) {
	switch {
	case e.stage == writing, left.isScalar(), left.variable:
	case left.cols.size != 1:
		e.fit(right, left.cols, false)
	case e.stage < byColumn:
	case e.current.isObjective() || left.mayBeRow && e.vectorBeside() == nil:
		e.fit(right, left.rows, false)
	case e.unknownAt(right) != nil:
		e.fit(right, left.cols, false)
	}
}

// fit gives the unknowns among the terms of n a length, and labels, where they have none.
func (e *expander) fit(n *node, to axis, compared bool) {
	for _, term := range e.terms(n) {
		u := e.unknownAt(term)
		if u == nil || u.size == 0 && !u.multiplied && (u.scalar || e.seemsScalar(u)) {
			continue
		}
		if u.size == 0 {
			u.size, u.compared, e.changed = to.size, compared && !u.multiplied, true
			if !slices.Contains(e.vectors, u) {
				e.vectors = append(e.vectors, u)
			}
		}
		names := !compared || u.compared
		if to.labels != nil && to.size == u.size && (u.labels == nil || names && !u.labelled) {
			u.labels, u.labelled = to.labels, names
			e.indexLabels(u)
		}
	}
}

// seemsScalar reports whether a name is like that of an entry, or is e, which papers write for the unit.
func (e *expander) seemsScalar(u *unknown) bool {
	stem := strings.TrimSuffix(strings.TrimRight(u.Text, "0123456789"), "_")
	return u.Text == "e" || stem != u.Text && (e.unknowns[stem] != nil || e.isMatrix(stem))
}
