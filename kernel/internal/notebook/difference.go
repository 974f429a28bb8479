package notebook

import (
	"fmt"
	"slices"
	"strings"
)

const (
	shownLines = 12  // of each side of a difference
	shownWidth = 120 // of each line
)

// difference shows the lines that differ, after one line of context.
func difference(saved, fresh string) string {
	a, b := slices.Collect(strings.Lines(saved)), slices.Collect(strings.Lines(fresh))
	start := commonPrefix(a, b)
	var out strings.Builder
	if start > 0 {
		writeLines(&out, " ", a[start-1:start], nil)
	}
	a, b = a[start:], b[start:]
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	if len(a) == len(b) {
		a, b = unequalPairs(a, b)
	}
	writeLines(&out, "-", a, b)
	writeLines(&out, "+", b, a)
	return strings.TrimSuffix(out.String(), "\n")
}

func unequalPairs(a, b []string) (left, right []string) {
	for i := range a {
		if a[i] != b[i] {
			left, right = append(left, a[i]), append(right, b[i])
		}
	}
	return left, right
}

// writeLines writes marked lines. A long one is cut around the place where it
// departs from the matching line of others.
func writeLines(out *strings.Builder, mark string, lines, others []string) {
	for i, line := range lines[:min(len(lines), shownLines)] {
		at := 0
		if i < len(others) {
			at = commonPrefix([]rune(line), []rune(others[i]))
		}
		fmt.Fprintln(out, mark, excerpt(strings.TrimSuffix(line, "\n"), at, shownWidth))
	}
	if more := len(lines) - shownLines; more > 0 {
		fmt.Fprintf(out, "%s … and %d more\n", mark, more)
	}
}

func commonPrefix[T comparable](a, b []T) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// excerpt returns at most width characters of line, around the one at index at.
func excerpt(line string, at, width int) string {
	runes := []rune(line)
	from := max(0, min(at-width/3, len(runes)-width))
	to := min(len(runes), from+width)
	text := string(runes[from:to])
	if from > 0 {
		text = "…" + text
	}
	if to < len(runes) {
		text += "…"
	}
	return text
}
