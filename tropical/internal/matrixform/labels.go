package matrixform

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"tropicalnb/tropical/internal/source"
)

// Places returns the place in second of each label of first, or nil if they are in one order. The lists have one
// length. The error says why they are not the same labels in another order.
func Places(first, second []string) ([]int, error) {
	same := func(a, b string) bool { return a == b || norm.NFC.String(a) == norm.NFC.String(b) }
	if slices.EqualFunc(first, second, same) {
		return nil, nil
	}
	place := make(map[string]int, len(second))
	for j, label := range second {
		place[norm.NFC.String(label)] = j
	}
	places, taken := make([]int, len(first)), make([]bool, len(second))
	for k, label := range first {
		j, found := place[norm.NFC.String(label)]
		switch {
		case !found:
			return nil, fmt.Errorf("%s is not among %s", source.Quote(label), source.QuoteAll(second))
		case taken[j]:
			return nil, fmt.Errorf("their orders differ, and %s occurs twice", source.Quote(label))
		}
		places[k], taken[j] = j, true
	}
	return places, nil
}
