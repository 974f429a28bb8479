// Package compare checks a computed value against what a paper prints of it.
// plots.Compare documents the text that it reads.
package compare

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
)

// usual is the notation of the messages.
var usual present.Notation

// Check returns the names of the items that were compared, and the misprints that they list.
func Check(v any, printed string) (names []string, misprints []present.Misprint, err error) {
	return checkFrom(v, printed, 1)
}

// checkFrom is Check for a text whose first line has the given number.
func checkFrom(v any, printed string, firstLine int) (names []string, misprints []present.Misprint, err error) {
	find, err := partsOf(v)
	if err != nil {
		return nil, nil, err
	}
	items, err := readPrinted(printed, firstLine)
	if err != nil {
		return nil, nil, err
	}
	var faults []error
	for _, item := range items {
		found, err := item.check(find)
		if err != nil {
			faults = append(faults, fmt.Errorf("line %d, %s: %w", item.line, item.name, err))
		}
		names, misprints = append(names, item.name), append(misprints, found...)
	}
	if faults != nil {
		return nil, nil, fmt.Errorf("the comparison with the printed values failed:\n%w", errors.Join(faults...))
	}
	return names, misprints, nil
}

// printedItem is one part of a value, as a paper prints it.
type printedItem struct {
	line               int
	name, text, remark string
}

func readPrinted(text string, firstLine int) ([]printedItem, error) {
	var items []printedItem
	for i, line := range strings.Split(text, "\n") {
		line, remark, _ := strings.Cut(line, "#")
		if strings.TrimSpace(line) == "" {
			continue
		}
		for k, field := range strings.Split(line, "|") {
			name, value, named := strings.Cut(field, ":")
			switch {
			case named:
				items = append(items,
					printedItem{line: firstLine + i, name: strings.TrimSpace(name), text: strings.TrimSpace(value)})
			case items == nil || k > 0:
				return nil, fmt.Errorf("line %d of the printed values: %q needs a name and a colon, "+
					"as in \"cost: 2⊗x1\"",
					firstLine+i, doc.Clipped(strings.TrimSpace(field), present.MostLetters))
			default:
				last := &items[len(items)-1]
				last.text = strings.TrimSpace(last.text + "\n" + field)
			}
		}
		last := &items[len(items)-1]
		last.remark = strings.TrimSpace(last.remark + remark)
	}
	if items == nil {
		return nil, errors.New("no printed value was given, so nothing was compared")
	}
	return items, nil
}

// check compares the item with its part, and returns its misprints.
func (item printedItem) check(find func(string) (part, error)) ([]present.Misprint, error) {
	computed, err := find(item.name)
	if err != nil {
		return nil, err
	}
	pattern := regexp.MustCompile(`\{([^{}]*?)(?:→|->)([^{}]*)\}`)
	// withMisprint corrects every misprint but the k-th.
	withMisprint := func(k int) string {
		return pattern.ReplaceAllStringFunc(item.text, func(mark string) string {
			sides := pattern.FindStringSubmatch(mark)
			k--
			if k == -1 {
				return strings.TrimSpace(sides[1])
			}
			return strings.TrimSpace(sides[2])
		})
	}
	switch d, err := computed.differ(withMisprint(-1)); {
	case err != nil:
		return nil, err
	case d != nil:
		return nil, fmt.Errorf("the text has %s%s, but the computation gives %s", d.printed, d.place, d.computed)
	}
	var misprints []present.Misprint
	for k, mark := range pattern.FindAllString(item.text, -1) {
		d, err := computed.differ(withMisprint(k))
		if err != nil {
			return nil, err
		}
		if d == nil {
			return nil, fmt.Errorf("%s is listed as a misprint, but what is printed is right", mark)
		}
		if _, isMatrix := computed.(matrixPart); !isMatrix {
			d = &difference{printed: withMisprint(k), computed: withMisprint(-1)}
			if utf8.RuneCountInString(d.printed) > mostTypedLetters {
				sides := pattern.FindStringSubmatch(mark)
				d.printed, d.computed = strings.TrimSpace(sides[1]), strings.TrimSpace(sides[2])
			}
		}
		misprints = append(misprints,
			present.Misprint{Place: item.name + d.place, Printed: d.printed, Computed: d.computed, Remark: item.remark})
	}
	return misprints, nil
}

// mostTypedLetters is the length up to which a misprint is quoted with the rest of its item.
const mostTypedLetters = 28

// difference is the first place where printed text departs from a part.
type difference struct{ place, printed, computed string }

// part is something computed that a paper may print.
type part interface {
	// differ returns nil if the text says the same.
	differ(text string) (*difference, error)
}

type matrixPart struct{ tropical.Matrix }

func (m matrixPart) differ(text string) (*difference, error) {
	if !strings.HasPrefix(text, "[") && !strings.HasPrefix(text, `\`) {
		text = "[" + text + "]"
	}
	printed, err := tropical.ParseMatrix(text)
	if err != nil {
		return nil, err
	}
	rows, columns := m.Size()
	r, c := printed.Size()
	if r != rows || c != columns {
		return &difference{"", fmt.Sprintf("a %d×%d matrix", r, c), fmt.Sprintf("a %d×%d one", rows, columns)}, nil
	}
	rowLabels, columnLabels := m.Labels()
	for i := range rows {
		for j := range columns {
			a, b := printed.At(i, j), m.At(i, j)
			if a != b {
				place := fmt.Sprintf(" at row %s, column %s", usual.LabelOf(rowLabels, i),
					usual.LabelOf(columnLabels, j))
				return &difference{place, usual.Number(a).String(), usual.Number(b).String()}, nil
			}
		}
	}
	return nil, nil
}

// listPart is numbers, forms and words, between commas and brackets.
type listPart string

func (l listPart) differ(text string) (*difference, error) {
	computed := cmp.Or(string(l), "none")
	if canonical(text) == canonical(computed) {
		return nil, nil
	}
	return &difference{"", cmp.Or(text, "nothing"), doc.Clipped(computed, 400)}, nil
}

// canonical spells a list in one way. It keeps the grouping of the items and each sign of
// equality. Brackets around the whole, or around a single item, make no difference.
func canonical(text string) string {
	text = strings.TrimSpace(text)
	for _, separators := range []string{",;", "="} {
		pieces, _ := split(text, separators)
		if len(pieces) == 1 {
			continue
		}
		var items []string
		for _, piece := range pieces {
			if strings.TrimSpace(piece) != "" || separators == "=" {
				items = append(items, canonical(piece))
			}
		}
		if len(items) == 1 {
			return items[0]
		}
		return "(" + strings.Join(items, separators[:1]) + ")"
	}
	switch _, enclosed := split(text, ""); {
	case text == "" || text == "∅" || text == "none":
		return ""
	case enclosed:
		return canonical(text[1 : len(text)-1])
	}
	return spelling(text)
}

// split cuts text at the separators that are in no brackets. It also reports whether one pair of brackets holds it all.
func split(text, separators string) (pieces []string, enclosed bool) {
	depth, start, firstClose := 0, 0, -1
	for i, r := range text {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
			if depth == 0 && firstClose < 0 {
				firstClose = i
			}
		case depth == 0 && strings.ContainsRune(separators, r):
			pieces, start = append(pieces, text[start:i]), i+1
		}
	}
	return append(pieces, text[start:]), firstClose > 0 && firstClose == len(text)-1 &&
		strings.ContainsAny(text[:1], "([{")
}

func spelling(atom string) string {
	a, err := tropical.ParseNumber(atom)
	if err == nil {
		return a.String()
	}
	p, err := tropical.Parse("minimize " + doc.OneLine(atom))
	if err != nil {
		return strconv.Quote(strings.Join(strings.Fields(atom), " "))
	}
	text := p.Cost().Text(p.Names())
	if den, isRatio := p.Denominator(); isRatio {
		text += " ⊘ " + den.Text(p.Names())
	}
	return text
}
