package present

import (
	"slices"
	"unicode/utf8"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

// How many cases of a proof are shown: at once, in a fold, and in a paper.
const (
	mostOpenCases    = 14
	mostFoldedCases  = 120
	mostPrintedCases = 1000
)

// proof words the certificate of a checked answer as claims that a reader can check, each by
// every case of one row. It reads them at a point, where h is 0, so h never appears.
// Where there is no point, or the objective is always −∞, it shows a chain of bounds instead.
type proof struct {
	*Context
	*claimSet
	solution tropical.Solution
	names    []string
	// The proof shows that top ≤ bottom + something. Either is "" where it is the constant 0.
	top, bottom         string
	topForm, bottomForm tropical.Form
	longSources         *[]doc.Text // the rows and forms that the claims cite by name
}

func proofDoc(c *Context, s tropical.Solution, why tropical.Explanation) doc.Block {
	p := newProof(c, s)
	columns, coefs := []int{p.constant()}, tropical.Vector{{}}
	if p.top != "" {
		columns, coefs = finiteTerms(termsOf(p.topForm))
		columns = converted(columns, func(j int) int { return j + 1 })
	}
	if len(columns) == 0 {
		return c.sentence("The %v has no term, so it is %v everywhere.", p.top, tropical.NegInf)
	}
	most := mostFoldedCases
	if c.Whole {
		most = mostPrintedCases
	}
	p.claimSet = newClaimSet(s, columns, func(b tropical.Bound) bool { // 0 ≤ 0 needs no proof
		return p.bottom == "" && b.Column == p.constant() && b.Stage == 0 && !b.Level.Less(tropical.Number{})
	}, most-len(columns))
	if p.tooLong() {
		return p.outline(why, most)
	}
	lead := c.Text("Why nothing is better")
	if s.Status == tropical.Infeasible {
		lead = c.Text("Why")
	}
	body := p.body(columns, coefs)
	if !s.Value.IsFinite() {
		body = doc.Reworded{Now: p.chain(columns, coefs), Was: body}
	}
	if p.cases+len(columns) > mostOpenCases {
		return doc.Stack{doc.Fold{Summary: lead, Body: body}, p.conclusion()}
	}
	return doc.Stack{c.sentence("%v:", lead), body, p.conclusion()}
}

func newProof(c *Context, s tropical.Solution) proof {
	p := proof{Context: c, solution: s, names: s.Problem.Names(), longSources: new([]doc.Text)}
	den, isRatio := s.Problem.Denominator()
	cost, divisor := "objective", ""
	if isRatio {
		cost, divisor = "numerator", "denominator"
	}
	noPoint := slices.ContainsFunc(s.Certificate.Bounds, func(b tropical.Bound) bool {
		return b.Column == p.constant() && b.Stage > 0
	})
	switch {
	case s.Status == tropical.Infeasible && noPoint:
	case s.Status == tropical.Infeasible || s.Problem.Sense() == tropical.Minimize:
		p.top, p.topForm, p.bottom, p.bottomForm = divisor, den, cost, s.Problem.Cost()
	default:
		p.top, p.topForm, p.bottom, p.bottomForm = cost, s.Problem.Cost(), divisor, den
	}
	return p
}

// constant returns the column of h, from 1.
func (p proof) constant() int { return len(p.names) + 1 }

// variable returns the name of a column, from 1. The constant has none.
func (p proof) variable(column int) doc.Text {
	if column == p.constant() {
		return nil
	}
	return p.nameOf(p.names, column-1)
}

// atMost returns "lesser ≤ greater + shift". A constant on the left is moved over to the shift.
func (p proof) atMost(lesser, greater doc.Text, shift tropical.Number) doc.Text {
	if lesser == nil && greater != nil {
		return p.Text("$%v ≤ %v$", shift.Inv(), greater)
	}
	return p.Text("$%v ≤ %v$", p.term(tropical.Number{}, lesser), p.term(shift, greater))
}

// isNull says that something is −∞, which the constant cannot be.
func (p proof) isNull(name doc.Text) doc.Text {
	if name == nil {
		return p.Text("impossible")
	}
	return p.Text("$%v = %v$", name, tropical.NegInf)
}

// potential returns a column less its level, by which the claims of a circular stage are compared.
func (p proof) potential(column int) doc.Text {
	return p.term(p.bounds[column].Level.Inv(), p.variable(column))
}

func (p proof) body(topColumns []int, topCoefs tropical.Vector) doc.Block {
	claims, circular := p.ordered(topColumns)
	lines := doc.Table{Head: heads("claim", "from", "one of these holds", "and then")}
	var arguments doc.Stack
	for len(claims) > 0 {
		count := 1
		for count < len(claims) && claims[count].Stage == claims[0].Stage {
			count++
		}
		stage := claims[:count]
		claims = claims[count:]
		loop := p.onlyLoop(stage)
		for _, c := range stage {
			lines.Rows = append(lines.Rows, p.claimLines(c, circular[c.Stage] && loop == nil)...)
		}
		if circular[stage[0].Stage] {
			arguments = append(arguments, p.circularArgument(stage, loop))
		}
	}
	if p.top != "" {
		lines.Rows = append(lines.Rows, p.topLines(topColumns, topCoefs)...)
	}
	if arguments == nil && len(lines.Rows) > 1 {
		arguments = doc.Stack{p.note("The last column puts the claims above it into each case.")}
	}
	if len(*p.longSources) == 0 {
		return doc.Stack{lines, arguments}
	}
	cited := converted(*p.longSources, func(source doc.Text) doc.Row { return doc.Row{Cells: []doc.Text{source}} })
	return doc.Stack{doc.Table{Head: heads("cited below"), Rows: cited}, lines, arguments}
}

// circularArgument says why the claims of a stage hold although they use each other. The loop may be nil.
func (p proof) circularArgument(stage, loop []claim) doc.Block {
	switch {
	case stage[0].Stage == 0:
		return p.sentence("The last column puts the claims into each case. Some cases use their own claim or a later " +
			"one, but those give strictly less than is claimed. Suppose that some claims were false, and take the " +
			"first of those that miss by the most. None of its cases could hold, which is a contradiction.")
	case loop == nil:
		potentials := converted(stage, func(c claim) doc.Text { return p.potential(c.Column) })
		return p.sentence("These claims use each other, so they are proved together. Suppose that $max(%v)$ is "+
			"finite, and take the first of its terms that reaches this maximum. One case of that term's row must "+
			"hold. But by the last column, each case gives a term above the maximum, or an earlier term that "+
			"reaches it, or makes the maximum %v. Each is a contradiction, so every term would have to be %v.",
			doc.Join(potentials, doc.Format("$,~$")), tropical.NegInf, tropical.NegInf)
	}
	var total tropical.Number
	start := loop[0].Column
	for _, c := range loop {
		total, start = total.Otimes(c.cases[0].shift), max(start, c.Column)
	}
	rows, name := p.RowList(converted(loop, func(c claim) int { return c.Row })), p.variable(start)
	if name == nil {
		return p.sentence("Once round the cycle of %v gives %v, which is false.", rows, p.atMost(nil, nil, total))
	}
	return p.sentence("Once round the cycle of %v gives %v, which only %v satisfies.",
		rows, p.atMost(name, name, total), tropical.NegInf)
}

// claimLines returns a line for each case of a claim. Those of a positive stage may be compared by potentials.
func (p proof) claimLines(c claim, byPotentials bool) []doc.Row {
	name, bottom := p.variable(c.Column), p.name(p.bottom)
	stated := p.atMost(name, bottom, c.Level)
	switch {
	case c.Stage > 0 && name == nil:
		stated = p.Text("no point exists")
	case c.Stage > 0:
		stated = p.isNull(name)
	}
	if c.Row == 0 {
		shift := append(p.bottomForm.Coefs(), p.bottomForm.Const())[c.Column-1].Inv()
		source := p.Text("$%v = %v$", bottom, p.Form(p.bottomForm, p.names, ""))
		return p.withSource(p.Text("the %v", p.bottom), source,
			doc.Row{Cells: p.cells(stated, "", p.atMost(name, bottom, shift), "")})
	}
	whole := Notation{Paper: p.Paper, Whole: true} // a row that is cited has all its terms
	row := p.Text("row %v", c.Row)
	source := p.Text("%v: %v", row, whole.inequality(p.left, p.right, p.names, c.Row-1))
	if len(c.cases) == 0 {
		return p.withSource(row, source, doc.Row{Cells: p.cells(stated, "", p.atMost(name, nil, tropical.NegInf),
			p.isNull(name))})
	}
	return p.withSource(row, source, p.caseLines(stated, name, c.cases, func(k claimCase) doc.Text {
		used, reach := p.bounds[k.column], p.reach(k)
		switch {
		case used.Stage > 0 && (used.Stage != c.Stage || !byPotentials):
			return p.isNull(name)
		case c.Stage == 0:
			return p.atMost(name, bottom, reach)
		case reach == c.Level:
			return p.Text("$%v ≤ %v$", p.potential(c.Column), p.potential(k.column))
		}
		return p.Text("$%v < %v$", p.potential(c.Column), p.potential(k.column))
	})...)
}

// topLines bounds the top form by each of its terms.
func (p proof) topLines(columns []int, coefs tropical.Vector) []doc.Row {
	top, cases, most := p.name(p.top), make([]claimCase, len(columns)), tropical.NegInf
	for k, column := range columns {
		cases[k] = claimCase{column, coefs[k]}
		if p.bounds[column].Stage == 0 {
			most = most.Oplus(p.reach(cases[k]))
		}
	}
	stated := p.atMost(top, p.name(p.bottom), most)
	if most == tropical.NegInf {
		stated = p.isNull(top)
	}
	source := p.Text("$%v = %v$", top, Notation{Paper: p.Paper, Whole: true}.Form(p.topForm, p.names, ""))
	return p.withSource(p.Text("the %v", p.top), source, p.caseLines(stated, top, cases, func(k claimCase) doc.Text {
		if p.bounds[k.column].Stage > 0 {
			return p.isNull(top)
		}
		return p.atMost(top, p.name(p.bottom), p.reach(k))
	})...)
}

// withSource shows what a claim is drawn from, in the second column of its first line.
// A source that is too long for that is only named there, and is listed before the claims.
func (p proof) withSource(name, source doc.Text, lines ...doc.Row) []doc.Row {
	const room = 44
	text := source.String()
	if utf8.RuneCountInString(text) <= room {
		lines[0].Cells[1] = source
		return lines
	}
	lines[0].Cells[1] = name
	if !slices.ContainsFunc(*p.longSources, func(t doc.Text) bool { return t.String() == text }) {
		*p.longSources = append(*p.longSources, source)
	}
	return lines
}

func (p proof) caseLines(stated, name doc.Text, cases []claimCase, then func(claimCase) doc.Text) []doc.Row {
	rows := make([]doc.Row, len(cases))
	for i, k := range cases {
		holds := p.atMost(name, p.variable(k.column), k.shift)
		rows[i] = doc.Row{Cells: p.cells(stated, "", holds, then(k))}
		if i > 0 {
			rows[i] = doc.Row{Cells: p.cells("", "", p.Text("or %v", holds), then(k)), Continued: true}
		}
	}
	return rows
}

func (p proof) conclusion() doc.Block {
	s := p.solution
	switch {
	case s.Status == tropical.Infeasible && p.top == "":
		return p.sentence("So no point satisfies all the rows.")
	case s.Status == tropical.Infeasible:
		return p.sentence("So the denominator is %v wherever the rows hold, and no point counts.", tropical.NegInf)
	case !s.Value.IsFinite():
		return p.sentence("So the %v is %v at every feasible point.", p.top, tropical.NegInf)
	case s.Problem.Sense() == tropical.Minimize:
		return p.sentence("So every feasible point has a value of at least %v.", s.Value)
	}
	return p.sentence("So every feasible point has a value of at most %v.", s.Value)
}

// outline stands for a proof that is too long to read. It names the rows that decide the answer.
func (p proof) outline(why tropical.Explanation, most int) doc.Block {
	var rows []int
	for _, link := range why.Chain {
		if link.Row > 0 {
			rows = append(rows, link.Row)
		}
	}
	deciding := p.Text("The objective alone decides it.")
	if len(rows) > 0 {
		deciding = p.Text("Its deciding case goes through %v.", p.RowList(rows))
	}
	return p.sentence("The proof has more than %v cases, so it is not printed; the field Certificate holds it. %v",
		most, deciding)
}
