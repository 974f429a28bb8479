package present

import (
	"slices"

	"tropicalnb/plots/internal/doc"
)

// How much of a large value is shown.
const (
	mostRows    = 24 // of a table
	mostSide    = 16 // rows, and columns, of a matrix
	mostItems   = 20 // of a list within a line
	mostTerms   = 8  // of a form
	MostLetters = 60 // of a name
)

// gap stands in an excerpt for the places that are left out.
const gap = -1

// excerpt returns the places to show out of count: all if there are at most
// most, and otherwise some of the first and last and those to keep, with a gap between runs.
func (n Notation) excerpt(count, most int, keep ...int) []int {
	head, tail := count, 0
	if count > most && !n.Whole {
		head, tail = most/2, max(most/8, 1)
	}
	chosen := slices.DeleteFunc(slices.Clone(keep), func(i int) bool { return i < 0 || i >= count })
	for i := range head {
		chosen = append(chosen, i)
	}
	for i := range tail {
		chosen = append(chosen, count-1-i)
	}
	slices.Sort(chosen)
	var places []int
	next := 0
	for _, i := range slices.Compact(chosen) {
		if i > next {
			places = append(places, gap)
		}
		places, next = append(places, i), i+1
	}
	return places
}

// excerptOf writes an excerpt of count items, and says in the gap how many are left out.
func (n Notation) excerptOf(count, most int, item func(int) doc.Text) []doc.Text {
	places := n.excerpt(count, most)
	return converted(places, func(i int) doc.Text {
		if i == gap {
			return doc.Format("… %v more …", count-len(places)+1)
		}
		return item(i)
	})
}

// joined is excerptOf with commas between the items.
func (n Notation) joined(count, most int, item func(int) doc.Text) doc.Text {
	return doc.Join(n.excerptOf(count, most, item), doc.Format(", "))
}

// List writes an excerpt of a list, with commas. Each item is an argument of Text.
func List[T any](n Notation, items []T) doc.Text {
	return n.joined(len(items), mostItems, func(i int) doc.Text { return n.Text("%v", items[i]) })
}

// arrows writes an excerpt of a walk.
func (n Notation) arrows(count int, stop func(int) doc.Text) doc.Text {
	return doc.Join(n.excerptOf(count, mostItems, stop), doc.Format(" → "))
}

// Counted returns "1 row" or "3 rows".
func Counted(count int, noun string) doc.Text {
	switch {
	case count == 1:
		return doc.Format("%v %v", 1, noun)
	case noun == "vertex":
		return doc.Format("%v vertices", count)
	}
	return doc.Format("%v %vs", count, noun)
}

// RowList returns "no row", "row 2" or "rows 2, 3".
func (n Notation) RowList(rows []int) doc.Text {
	switch len(rows) {
	case 0:
		return doc.Format("no row")
	case 1:
		return doc.Format("row %v", rows[0])
	}
	return doc.Format("rows %v", List(n, rows))
}

func converted[From, To any](items []From, convert func(From) To) []To {
	out := make([]To, len(items))
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}

// YesOrNo writes a truth value.
func YesOrNo(b bool) string {
	if b {
		return "yes"
	}
	return "no"
}
