package plots

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// How much of a large value is shown.
const (
	mostRows    = 24 // of a table
	mostSide    = 16 // rows, and columns, of a matrix
	mostItems   = 20 // of a list within a line
	mostTerms   = 8  // of a form
	mostLetters = 60 // of a name
)

// gap stands in an excerpt for the places that are left out.
const gap = -1

// excerpt returns the places to show out of count: all if there are at most
// most, and otherwise some of the first and last and those to keep, with a gap between runs.
func excerpt(count, most int, keep ...int) []int {
	head, tail := count, 0
	if count > most {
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
func excerptOf(count, most int, item func(int) string) []string {
	places := excerpt(count, most)
	items := make([]string, len(places))
	for k, i := range places {
		if i == gap {
			items[k] = fmt.Sprintf("… %d more …", count-len(places)+1)
		} else {
			items[k] = item(i)
		}
	}
	return items
}

// listOf writes an excerpt of a list, with commas.
func listOf[T any](items []T, write func(T) string) string {
	return joined(len(items), mostItems, func(i int) string { return write(items[i]) })
}

// joined is excerptOf with commas between the items.
func joined(count, most int, item func(int) string) string {
	return strings.Join(excerptOf(count, most, item), ", ")
}

// counted returns "1 row" or "3 rows".
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// rowList returns "no row", "row 2" or "rows 2, 3".
func rowList(rows []int) string {
	switch len(rows) {
	case 0:
		return "no row"
	case 1:
		return "row " + strconv.Itoa(rows[0])
	}
	return "rows " + listOf(rows, strconv.Itoa)
}

// clipped returns at most the first letters of text.
func clipped(text string, letters int) string {
	for i := range text {
		if letters--; letters < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// oneLine replaces the characters that would break a line or command a terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
