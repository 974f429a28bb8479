package matrixform

import (
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// evaluate returns the value of n, or nil while that depends on an unknown whose length is not known.
func (e *expander) evaluate(n *node) *array {
	args := make([]*array, len(n.args))
	for k, arg := range n.args {
		if k == 1 && n.isProduct() && args[0] != nil {
			e.fitRight(args[0], arg)
		}
		args[k] = e.evaluate(arg)
	}
	if n.isProduct() && args[0] == nil && args[1] != nil && n.args[0].Kind == syntax.Transpose && !args[1].isScalar() {
		e.fit(n.args[0], args[1].column().rows, false)
	}
	if slices.Contains(args, nil) {
		return nil
	}
	a := e.apply(n, args)
	for _, arg := range args { // only a name, which has none, can give nil
		a.variable, a.given = a.variable || arg.variable, a.given || arg.given
	}
	return a
}

func (e *expander) apply(n *node, args []*array) *array {
	switch n.Kind {
	case syntax.Name:
		return e.name(n)
	case syntax.Literal:
		return e.literal(n)
	case syntax.Number, syntax.Null, syntax.Infinity:
		return scalar(n.Token)
	case syntax.Transpose:
		if args[0].isScalar() && !args[0].given && !args[0].variable {
			e.Fail(n.At, "a number has no transpose; a tropical power is written as in 2^{⊗T}")
		}
		return args[0].transpose()
	case syntax.Index:
		return e.index(n, args[0])
	case syntax.Product, syntax.Times:
		return e.product(n, args[0], args[1])
	}
	if n.isExtremeEntry() {
		return e.extremeEntry(n, args[0])
	}
	e.refuseUnclear(n, args)
	return e.entrywise(n.Token, args)
}

func scalar(t syntax.Token) *array {
	row := []entry{{0, []syntax.Token{t}}}
	return &array{rows: single, cols: single, at: t.At, row: func(int) []entry { return row }}
}

func (e *expander) name(n *node) *array {
	u, first := e.unknownAt(n), 0
	var rows axis
	if u != nil {
		rows = u.axis
	} else {
		u, first = e.entryNamed(n.Token)
		rows = single
	}
	switch {
	case u == nil && e.isMatrix(n.Text):
		return e.matrix(e.values.use(e.Cursor, n.Token), n.At)
	case u == nil:
		return scalar(n.Token)
	case rows.size == 0:
		return nil
	}
	e.allow(rows.size)
	return &array{rows: rows, cols: single, at: n.At, variable: true, row: func(i int) []entry {
		return []entry{{0, []syntax.Token{{Kind: syntax.Name, Text: u.variables[first+i], At: n.At}}}}
	}}
}

func (e *expander) literal(n *node) *array {
	v, known := e.literals[n.At]
	if !known {
		v = e.values.literal(n.Text)
		e.literals[n.At] = v
	}
	if v.Err != nil {
		e.Fail(n.At, "in a problem, square brackets hold a matrix of plain numbers, such as [1 2; 3 4]; "+
			"give any other matrix a name before the problem, and group terms with round brackets")
	}
	return e.matrix(v, n.At)
}

func (e *expander) matrix(v Value, at int) *array {
	if v.Rows == 0 || v.Cols == 0 {
		e.FailAs(source.ErrShape, at, "this matrix or vector is empty")
	}
	return &array{
		rows: axis{size: v.Rows, labels: v.RowLabels}, cols: axis{size: v.Cols, labels: v.ColLabels},
		at: at, given: true, mayBeRow: v.List,
		row: func(i int) (row []entry) {
			for j, text := range v.Terms(i) {
				row = append(row, entry{j, []syntax.Token{numberToken(text, at)}})
			}
			e.allow(len(row) + 1)
			return row
		},
	}
}

// allow adds to the budget for entries that are given.
func (e *expander) allow(entries int) { e.budget += 30 * entries }

// index returns b(2), A(1, 2), A(1, :) or A(:, 2).
func (e *expander) index(n *node, a *array) *array {
	places := strings.Split(n.Text, ",")
	pick := func(a *array, place string) *array {
		if place == ":" {
			return a.pick(nil, a.rows)
		}
		i, err := strconv.Atoi(place)
		if err != nil || i < 1 || i > a.rows.size {
			e.FailAs(source.ErrShape, n.At, "the index is %s, but must be from 1 to %d", place, a.rows.size)
		}
		return a.pick([]int{i - 1}, single)
	}
	switch {
	case a.isScalar() && !a.given && !e.isVectorName(n.args[0]):
		e.Fail(n.args[0].At, "%s is not a vector or a known function; there are only max and min",
			source.Quote(n.args[0].Text))
	case len(places) == 1 && a.isVector():
		return pick(a.column(), places[0])
	case len(places) != 2:
		e.FailAs(source.ErrShape, n.At, "this is %s; write a row and a column, as in A(1, 2)", a)
	}
	part := pick(pick(a, places[0]).transpose(), places[1]).transpose()
	part.mayBeRow = false
	return part
}

func (e *expander) isVectorName(n *node) bool { return slices.Contains(e.vectors, e.unknownAt(n)) }

// extremeEntry returns max(v) or min(v).
func (e *expander) extremeEntry(n *node, v *array) *array {
	if !v.isVector() {
		e.FailAs(source.ErrShape, n.At, "%s(…) of one thing takes a vector, but this is %s", n.Text, v)
	}
	v = v.column()
	return &array{rows: single, cols: single, at: n.At, row: func(int) []entry {
		var code []syntax.Token
		for i := range v.rows.size {
			code = append(code, v.entry(i)...)
		}
		e.spend(len(code), n.At)
		return []entry{{0, append(code, syntax.Token{Kind: n.Kind, At: n.At, Count: int32(v.rows.size)})}}
	}}
}

// refuseUnclear catches the operations that have two meanings for a vector or a matrix.
func (e *expander) refuseUnclear(n *node, args []*array) {
	switch {
	case !slices.ContainsFunc(args, func(a *array) bool { return !a.isScalar() }):
	case n.Kind == syntax.Plus:
		e.Fail(n.At, "with a vector or a matrix, + may be the maximum or the ordinary sum; write ⊕ or max(…) for the "+
			"maximum, 2 ⊗ x to add a number to each entry, and x - (-b) to add a vector")
	case n.Kind == syntax.Power:
		e.Fail(n.At, "a power is read only of a number. %s", syntax.ComputeFirst)
	case (n.Kind == syntax.Max || n.Kind == syntax.Min) && slices.ContainsFunc(args, (*array).isScalar) &&
		slices.ContainsFunc(args, func(a *array) bool { return !a.isVector() }):
		e.FailAs(source.ErrShape, n.At, "beside a matrix, a number may stand for each entry or for the diagonal; "+
			"write a matrix")
	}
}

// entrywise applies an operation of scalars at each place.
func (e *expander) entrywise(op syntax.Token, args []*array) *array {
	parts, rows, cols := e.align(args, op.At)
	a := &array{rows: rows, cols: cols, at: op.At}
	a.row = func(i int) []entry {
		var sums accumulator
		for _, part := range parts {
			if op.Kind == syntax.Max && cols.size > 1 { // which keeps a sparse matrix sparse
				for _, t := range part.row(i) {
					e.spend(len(t.code), op.At)
					sums.add(t.col, t.code)
				}
				continue
			}
			for j, code := range part.fullRow(i) {
				e.spend(len(code), op.At)
				sums.add(j, code)
			}
		}
		return sums.finish(op)
	}
	vectors := slices.DeleteFunc(slices.Clone(args), (*array).isScalar)
	if len(vectors) > 0 && !slices.ContainsFunc(vectors, func(v *array) bool { return v.rows.size != 1 }) {
		return a.transpose() // rows give a row
	}
	a.mayBeRow = len(vectors) > 0 && vectors[0].mayBeRow
	return a
}

// product returns l ⊗ r. Where the sizes fit only if a vector is turned, it is.
func (e *expander) product(n *node, l, r *array) *array {
	if n.Kind == syntax.Times && (l.isScalar() || r.isScalar()) && (!l.given || l.variable || !r.variable) {
		e.Fail(n.At, "with a number, * may be the ordinary product, which is not tropically linear; for the tropical "+
			"one write ⊗, as in 2 ⊗ x. Twice a parameter t is t^{⊗2}")
	}
	if u := e.unknownAt(n.args[0]); u != nil && e.stage == writing && e.unknownAt(n.args[1]) != nil {
		e.Fail(n.At, "a product of two unknowns is not tropically linear%s", e.values.Missing(u.Text))
	}
	switch {
	case l.isScalar():
		return e.scaled(r, l, n.At)
	case r.isScalar() && (l.cols.size == 1 || !r.variable):
		return e.scaled(l, r, n.At)
	case l.cols.size == r.rows.size:
	case l.cols.size == 1 && l.rows.size == r.rows.size:
		l = l.transpose()
	case r.rows.size == 1 && l.cols.size == r.cols.size:
		r = r.transpose()
	default:
		e.FailAs(source.ErrShape, n.At, "this product has %s on its left, and %s on its right", l, r)
	}
	inner, places := e.match(l.cols, r.rows, n.At)
	right := r.pick(places, inner).stored()
	return &array{rows: l.rows, cols: r.cols, at: n.At, row: func(i int) []entry {
		var sums accumulator
		plus := []syntax.Token{{Kind: syntax.Plus, At: n.At, Count: 2}}
		for _, s := range l.row(i) {
			for _, t := range right()[s.col] {
				e.spend(len(s.code)+len(t.code)+1, n.At)
				sums.add(t.col, s.code, t.code, plus)
			}
		}
		return sums.finish(syntax.Token{Kind: syntax.Max, At: n.At})
	}}
}

// scaled returns the product of a and a number.
func (e *expander) scaled(a, number *array, at int) *array {
	b, factor := *a, number.stored()
	b.row = func(i int) (row []entry) {
		for _, t := range a.row(i) {
			for _, f := range factor()[0] {
				code := slices.Concat(f.code, t.code, []syntax.Token{{Kind: syntax.Plus, At: at, Count: 2}})
				e.spend(len(code), at)
				row = append(row, entry{t.col, code})
			}
		}
		return row
	}
	return &b
}

// An accumulator gathers the operands of one operation for each entry of a row.
type accumulator struct {
	entries []entry
	counts  []int32
	place   map[int]int
}

// add takes one more operand, in pieces of code, for a column.
func (a *accumulator) add(col int, pieces ...[]syntax.Token) {
	k, known := a.place[col]
	if !known {
		if a.place == nil {
			a.place = map[int]int{}
		}
		k = len(a.entries)
		a.place[col], a.entries, a.counts = k, append(a.entries, entry{col: col}), append(a.counts, 0)
	}
	for _, piece := range pieces {
		a.entries[k].code = append(a.entries[k].code, piece...)
	}
	a.counts[k]++
}

// finish ends each entry with the operation.
func (a *accumulator) finish(op syntax.Token) []entry {
	for k := range a.entries {
		if op.Count = a.counts[k]; op.Kind != syntax.Max || op.Count > 1 {
			a.entries[k].code = append(a.entries[k].code, op)
		}
	}
	return a.entries
}
