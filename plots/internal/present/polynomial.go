package present

import (
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polynomial"
)

func init() {
	Register(polynomialDoc)
	Register(factorsDoc)
	Register(curveDoc)
	record.As(func(f polynomial.Polynomial) any {
		return struct{ Variables, Terms, MinPlus any }{f.Variables(), f.Terms(), f.IsMinPlus()}
	})
}

// mostPolynomialTerms is enough for a cubic in two variables.
const mostPolynomialTerms = 16

var tropicalTimes = doc.Format("$⊗$")

// raised returns a tropical power.
func raised(base doc.Text, k int) doc.Text {
	switch k {
	case 0:
		return nil
	case 1:
		return base
	}
	return slices.Concat(base, doc.Of(doc.Symbols, chart.Raised(k)))
}

// tropicalTerm returns 3⊗x²⊗y.
func (n Notation) tropicalTerm(t polynomial.Term, names []string) doc.Text {
	powers := make([]doc.Text, len(names))
	for j, name := range names {
		powers[j] = raised(n.name(name), t.Exponents[j])
	}
	return n.timesFactors(t.Coefficient, powers)
}

// timesFactors returns the tropical product of a number and some factors.
func (n Notation) timesFactors(a tropical.Number, factors []doc.Text) doc.Text {
	product := doc.Join(factors, tropicalTimes)
	if len(product) == 0 {
		return n.Number(a)
	}
	return Notation{Paper: true, Whole: n.Whole}.term(a, product)
}

// ordinaryTerm returns 2x + y + 3.
func (n Notation) ordinaryTerm(t polynomial.Term, names []string) (sum doc.Text) {
	for j, e := range t.Exponents {
		part := n.name(names[j])
		if size := max(e, -e); size > 1 {
			part = doc.Format("$%v%v$", size, part)
		}
		switch {
		case e > 0:
			sum = doc.Join([]doc.Text{sum, part}, doc.Format("$ + $"))
		case e < 0 && sum == nil:
			sum = doc.Format("$−%v$", part)
		case e < 0:
			sum = doc.Format("$%v − %v$", sum, part)
		}
	}
	return n.term(t.Coefficient, sum)
}

// polynomial returns f with ⊕ and ⊗, and unless n is the paper's notation, also with max and +.
func (n Notation) polynomial(f polynomial.Polynomial) doc.Text {
	terms, names := f.Terms(), f.Variables()
	slices.Reverse(terms)
	slices.SortStableFunc(terms, func(s, t polynomial.Term) (excess int) { // by total degree
		for j := range names {
			excess += t.Exponents[j] - s.Exponents[j]
		}
		return excess
	})
	each := func(write func(polynomial.Term, []string) doc.Text) []doc.Text {
		return n.excerptOf(len(terms), mostPolynomialTerms, func(k int) doc.Text { return write(terms[k], names) })
	}
	sum, ordinary := doc.Join(each(n.tropicalTerm), doc.Format("$~⊕ $")), "$%v~= max(%v)$"
	switch {
	case len(terms) == 0 && f.IsMinPlus():
		return n.Number(tropical.PosInf)
	case len(terms) == 0:
		return n.Number(tropical.NegInf)
	case n.Paper || len(terms) == 1 && !f.IsMinPlus():
		return sum
	case f.IsMinPlus():
		ordinary = "$%v~= min(%v)$"
	}
	return doc.Format(ordinary, sum, doc.Join(each(n.ordinaryTerm), doc.Format("$,~$")))
}

func polynomialDoc(c *Context, f polynomial.Polynomial) doc.Block {
	defer c.inSemiring(f.IsMinPlus())()
	if !c.fitsPage("polynomial", len(f.Terms()), 1, mostPrintedLines) {
		return nil
	}
	formula := c.sentence("%v", c.polynomial(f)) // unlike an equation, it breaks across lines in print
	if f.IsShortened() {
		return doc.Stack{formula, c.note("Terms that never give the value alone may be missing. " +
			"The values and the roots are exact.")}
	}
	return formula
}

func factorsDoc(c *Context, p polynomial.Factors) doc.Block {
	f := p.Polynomial
	defer c.inSemiring(f.IsMinPlus())()
	if err := p.Verify(); err != nil {
		return c.refusal("the factors", err)
	}
	if !c.fitsPage("polynomial", len(p.Roots), 1, mostPrintedLines) {
		return nil
	}
	x := c.name(append(f.Variables(), "x")[0])
	factors := c.excerptOf(len(p.Roots), mostPolynomialTerms, func(k int) doc.Text {
		return raised(c.Text("$(%v ⊕ %v)$", x, p.Roots[k]), p.Multiplicities[k])
	})
	roots, counts := p.Roots, p.Multiplicities
	if p.Power > 0 && f.IsMinPlus() {
		roots, counts = append(slices.Clip(roots), tropical.PosInf), append(slices.Clip(counts), p.Power)
	} else if p.Power > 0 {
		roots, counts = append(tropical.Vector{tropical.NegInf}, roots...), append([]int{p.Power}, counts...)
	}
	list := table{head: []string{"root", "multiplicity"}, count: len(roots),
		row: func(k int) []doc.Text { return c.cells(roots[k], counts[k]) }}
	product := c.timesFactors(p.Leading, append([]doc.Text{raised(x, p.Power)}, factors...))
	return doc.Stack{c.heading("The factors are %v", product), c.illustration(chart.Roots(p, c.usual().Chart())),
		c.table(list), c.checked("the product is the same function as %v", c.polynomial(f))}
}

// mostIllustratedEdges keeps the picture in the display of a curve small. plots.Polynomial draws more.
const mostIllustratedEdges = 2000

func curveDoc(c *Context, curve polynomial.Curve) doc.Block {
	defer c.inTime()()
	if err := curve.Verify(); err != nil {
		return c.refusal("a curve", err)
	}
	if len(curve.Edges) == 0 {
		return c.sentence("The curve is empty, since the polynomial has only one term.")
	}
	var drawing doc.Block
	if len(curve.Edges) <= mostIllustratedEdges {
		drawing = c.illustration(chart.Curve(curve, c.Chart()))
	}
	names := curve.Polynomial.Variables()
	edges := table{head: []string{"edge", "direction", "weight", "between the regions of"}, count: len(curve.Edges)}
	edges.row = func(k int) []doc.Text {
		e := curve.Edges[k]
		where := c.Text("line through %v", e.Through)
		if e.To >= 0 {
			where = c.Text("from %v to %v", curve.Vertices.Column(e.From), curve.Vertices.Column(e.To))
		} else if e.From >= 0 {
			where = c.Text("ray from %v", curve.Vertices.Column(e.From))
		}
		equal := converted(e.Dual[:], func(p [2]int) doc.Text {
			return c.tropicalTerm(polynomial.Term{Exponents: p[:]}, names)
		})
		return c.cells(where, c.Text("$(%v, %v)$", e.Direction[0], e.Direction[1]), e.Weight,
			c.Text("%v and %v", equal[0], equal[1]))
	}
	vertices := c.Text("%v vertices", len(curve.Cells))
	if len(curve.Cells) == 1 {
		vertices = c.Text("1 vertex")
	}
	return doc.Stack{c.heading("A curve with %v and %v", vertices, Counted(len(curve.Edges), "edge")), drawing,
		doc.Fold{Summary: c.Text("The edges"), Body: c.table(edges)},
		c.checked("on each edge two terms give the value, and nowhere else")}
}
