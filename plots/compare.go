package plots

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical"
)

// Compare checks a computed value against what a paper prints of it, so that a
// supplement fails when the two differ:
//
//	kernel.Show(plots.Compare(step, `
//	    A+:    0 . . ; . -2 0
//	    cost:  2⊗x1 ⊕ {-3 → -2}⊗h   # a remark on this misprint
//	    pivot: (3, 2)`))
//
// Each line names a part of v, and after a colon gives it as printed, in either
// notation. A bar | puts several on one line, and a line with no colon continues
// the one before. {a → b}, or {a -> b}, lists a misprint: the paper prints a
// where b is right.
//
// The view says what was compared, and shows the misprints. Any other difference
// is an error, and so is a listed misprint that makes no difference.
//
// A problem, a solution, a step, a trace and a result have named parts, which
// docs/display.md lists, as does the error for an unknown name. A number, a
// vector, a form or a matrix is one part, under any name.
func Compare(v any, printed string) (View, error) {
	find, err := partsOf(v)
	if err != nil {
		return View{}, err
	}
	items, err := readPrinted(printed)
	if err != nil {
		return View{}, err
	}
	var names []string
	var misprints [][]string
	var faults []error
	for _, item := range items {
		found, err := item.check(find)
		if err != nil {
			faults = append(faults, fmt.Errorf("line %d, %s: %w", item.line, item.name, err))
		}
		names, misprints = append(names, item.name), append(misprints, found...)
	}
	if faults != nil {
		return View{}, fmt.Errorf("the comparison with the printed values failed:\n%w", errors.Join(faults...))
	}
	return styled(comparisonView(names, misprints)), nil
}

func comparisonView(names []string, misprints [][]string) View {
	summary := "✓ Computed as printed: " + counted(len(names), "item")
	if len(misprints) > 0 {
		summary += ", apart from " + counted(len(misprints), "misprint")
	}
	t := tableOf([]string{"misprint in", "printed", "computed", ""}, misprints)
	t.most = len(misprints)
	return stack(verdict(summary+"."), t.block(), note("Compared: "+strings.Join(names, "; ")+"."))
}

// printedItem is one part of a value, as a paper prints it.
type printedItem struct {
	line               int
	name, text, remark string
}

func readPrinted(text string) ([]printedItem, error) {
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
				items = append(items, printedItem{line: i + 1, name: strings.TrimSpace(name), text: strings.TrimSpace(value)})
			case items == nil || k > 0:
				return nil, fmt.Errorf("line %d of the printed values: %q needs a name and a colon, as in \"cost: 2⊗x1\"", i+1, clipped(strings.TrimSpace(field), mostLetters))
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

// check compares the item with its part, and returns a line of the table for each misprint.
func (item printedItem) check(find func(string) (part, error)) ([][]string, error) {
	computed, err := find(item.name)
	if err != nil {
		return nil, err
	}
	pattern := regexp.MustCompile(`\{([^{}]*?)(?:→|->)([^{}]*)\}`)
	// withMisprint corrects every misprint but the k-th.
	withMisprint := func(k int) string {
		return pattern.ReplaceAllStringFunc(item.text, func(mark string) string {
			sides := pattern.FindStringSubmatch(mark)
			if k--; k == -1 {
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
	var misprints [][]string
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
			if columnsOf(d.printed) > mostTypedLetters {
				sides := pattern.FindStringSubmatch(mark)
				d.printed, d.computed = strings.TrimSpace(sides[1]), strings.TrimSpace(sides[2])
			}
		}
		misprints = append(misprints, []string{item.name + d.place, d.printed, d.computed, item.remark})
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
	if r, c := printed.Size(); r != rows || c != columns {
		return &difference{"", fmt.Sprintf("a %d×%d matrix", r, c), fmt.Sprintf("a %d×%d one", rows, columns)}, nil
	}
	rowLabels, columnLabels := m.Labels()
	for i := range rows {
		for j := range columns {
			if a, b := printed.At(i, j), m.At(i, j); a != b {
				place := fmt.Sprintf(" at row %s, column %s", matrixLabel(rowLabels, i), matrixLabel(columnLabels, j))
				return &difference{place, Usual.number(a), Usual.number(b)}, nil
			}
		}
	}
	return nil, nil
}

// listPart is numbers, forms and words, between commas and brackets.
type listPart string

func (l listPart) differ(text string) (*difference, error) {
	computed := cmp.Or(string(l), "none")
	if slices.Equal(atoms(text), atoms(computed)) {
		return nil, nil
	}
	return &difference{"", cmp.Or(text, "nothing"), clipped(computed, 400)}, nil
}

// atoms takes a list apart, and spells each of its numbers and forms in one way.
func atoms(text string) []string {
	text = strings.TrimSpace(text)
	depth, start, firstClose := 0, 0, -1
	var all []string
	for i, r := range text {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			if depth--; depth == 0 && firstClose < 0 {
				firstClose = i
			}
		case depth == 0 && strings.ContainsRune(",;=", r):
			all, start = append(all, atoms(text[start:i])...), i+1
		}
	}
	switch {
	case start > 0:
		return append(all, atoms(text[start:])...)
	case text == "" || text == "∅" || text == "none":
		return nil
	case firstClose == len(text)-1 && strings.ContainsAny(text[:1], "([{"):
		return atoms(text[1:firstClose])
	}
	return []string{spelling(text)}
}

func spelling(atom string) string {
	if a, err := tropical.ParseNumber(atom); err == nil {
		return a.String()
	}
	p, err := tropical.Parse("minimize " + oneLine(atom))
	if err != nil {
		return strconv.Quote(strings.Join(strings.Fields(atom), " "))
	}
	text := p.Cost().Text(p.Names())
	if den, isRatio := p.Denominator(); isRatio {
		text += " ⊘ " + den.Text(p.Names())
	}
	return text
}
