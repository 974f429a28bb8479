package matrixform

import (
	"fmt"
	"slices"
	"sync"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/syntax"
)

// An array is the value of an expression: a matrix whose entries are scalar code. A number is a 1×1 array.
// A row is written only when it is asked for, so the size of a value costs nothing to find.
type array struct {
	rows, cols axis
	row        func(i int) []entry // the entries that are not plainly −∞; the caller must not change them
	at         int

	variable bool // whether it depends on an unknown
	given    bool // whether it depends on a matrix or a vector that is given
	mayBeRow bool // whether it is a column that the writer may have meant as a row
}

type entry struct {
	col  int
	code []syntax.Token
}

// An axis is the rows or the columns of an array.
type axis struct {
	size   int
	labels []string
	doubts doubts
	of     *unknown // whose entries these are, or nil
}

// doubts says how the parts along one axis were matched. With both, a part's order is a guess.
type doubts uint8

const (
	byPosition doubts = 1 << iota
	reordered
)

var single = axis{size: 1}

func (a *array) isScalar() bool { return a.rows.size == 1 && a.cols.size == 1 }

func (a *array) isVector() bool { return a.rows.size == 1 || a.cols.size == 1 }

// along returns the axis of a vector's entries.
func (a *array) along() axis {
	if a.cols.size == 1 {
		return a.rows
	}
	return a.cols
}

// String describes the size, for a message.
func (a *array) String() string {
	switch {
	case a.isScalar():
		return "one number"
	case a.isVector():
		return fmt.Sprintf("a vector of %d entries", a.along().size)
	}
	return fmt.Sprintf("a %d×%d matrix", a.rows.size, a.cols.size)
}

// entry returns the code of entry i of a column.
func (a *array) entry(i int) []syntax.Token { return a.fullRow(i)[0] }

// fullRow returns the code of every entry of row i.
func (a *array) fullRow(i int) [][]syntax.Token {
	row := slices.Repeat([][]syntax.Token{{numberToken("-inf", a.at)}}, a.cols.size)
	for _, t := range a.row(i) {
		row[t.col] = t.code
	}
	return row
}

// stored returns a function that gives all the rows, and writes them only once.
func (a *array) stored() func() [][]entry {
	return sync.OnceValue(func() [][]entry {
		rows := make([][]entry, a.rows.size)
		for i := range rows {
			rows[i] = a.row(i)
		}
		return rows
	})
}

func (a *array) transpose() *array {
	t := *a
	t.rows, t.cols, t.mayBeRow = a.cols, a.rows, true
	rows := sync.OnceValue(func() [][]entry {
		rows := make([][]entry, a.cols.size)
		for i := range a.rows.size {
			for _, e := range a.row(i) {
				rows[e.col] = append(rows[e.col], entry{i, e.code})
			}
		}
		return rows
	})
	t.row = func(i int) []entry { return rows()[i] }
	return &t
}

// column returns a vector as a column, and any other array as it is.
func (a *array) column() *array {
	if a.rows.size == 1 && a.cols.size != 1 {
		return a.transpose()
	}
	return a
}

// pick returns the given rows of a, as the axis says. Nil stands for all.
func (a *array) pick(places []int, rows axis) *array {
	b := *a
	b.rows = rows
	if places != nil {
		b.row = func(i int) []entry { return a.row(places[i]) }
	}
	return &b
}

// repeat returns a number as every entry of an array.
func (a *array) repeat(rows, cols axis) *array {
	b := *a
	b.rows, b.cols = rows, cols
	row := sync.OnceValue(func() []entry {
		row, code := make([]entry, cols.size), a.entry(0)
		for j := range row {
			row[j] = entry{j, code}
		}
		return row
	})
	b.row = func(int) []entry { return row() }
	return &b
}

// match returns the common axis of two that have one size, and for each of its places the one in b.
// The places are nil if they are in order.
func (e *expander) match(a, b axis, at int) (common axis, places []int) {
	common = a
	switch {
	case e.stage != writing && a.labels != nil && b.labels != nil, a.size == 1:
	case a.labels == nil || b.labels == nil:
		common.doubts |= byPosition
		if a.labels == nil {
			common.labels = b.labels
		}
	default:
		var err error
		if places, err = Places(a.labels, b.labels); err != nil {
			e.FailAs(source.ErrShape, at, "the labels on the two sides of this sign do not match: %v", err)
		}
		if places != nil {
			common.doubts |= reordered
		}
	}
	common.doubts |= b.doubts
	for _, u := range []*unknown{a.of, b.of} {
		if u != nil {
			u.doubts |= common.doubts
			common.doubts, common.of = u.doubts, u
		}
	}
	if e.stage == writing && common.doubts == byPosition|reordered {
		e.Note(at, "some parts have their labels in different orders, and were matched by name; another has "+
			"no labels, and was matched by position. Give it labels, or put all the parts in one order")
	}
	return common, places
}

// align brings arrays to one size and order, so that their entries correspond. Vectors become columns, and a
// number stands for each entry.
func (e *expander) align(parts []*array, at int) (aligned []*array, rows, cols axis) {
	rows, cols = single, single
	var first *array
	for _, a := range parts {
		a = a.column()
		switch {
		case a.isScalar():
		case first == nil:
			first, rows, cols = a, a.rows, a.cols
		case a.rows.size != rows.size || a.cols.size != cols.size:
			e.FailAs(source.ErrShape, at, "this has %s on one side, and %s on the other", first, a)
		default:
			var places []int
			rows, places = e.match(rows, a.rows, at)
			a = a.pick(places, rows)
			if cols, places = e.match(cols, a.cols, at); places != nil {
				a = a.transpose().pick(places, cols).transpose()
			}
		}
		aligned = append(aligned, a)
	}
	for k, a := range aligned {
		if a.isScalar() && first != nil {
			aligned[k] = a.repeat(rows, cols)
		}
	}
	return aligned, rows, cols
}
