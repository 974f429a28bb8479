package present

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

func init() { Register(sectionComparisonDoc) }

// SectionComparison is what plots.Printed.Compare found: the number of items that it compared, and their misprints.
type SectionComparison struct {
	Items     int
	Misprints []Misprint
}

// PrintedItem is one value in a file of printed values.
type PrintedItem struct{ Section, Name, Text string }

func sectionComparisonDoc(c *Context, found SectionComparison) doc.Block {
	if len(found.Misprints) == 0 {
		return c.sentence("✓ Agrees with the paper (%v).", Counted(found.Items, "item"))
	}
	lines := tableOf([]string{"place", "printed", "computed"},
		converted(found.Misprints, func(m Misprint) []doc.Text {
			if m.Remark != "" {
				m.Place += " (" + m.Remark + ")"
			}
			return c.cells(m.Place, spelledOut(m.Printed), spelledOut(m.Computed))
		}))
	lines.most = lines.count
	return doc.Stack{c.sentence("✓ Agrees with the paper (%v), except in %v:",
		Counted(found.Items, "item"), Counted(len(found.Misprints), "place")), c.table(lines)}
}

// PrintedValues lists the items in a fold. Each section has its matrices, and then a table of its other items.
func PrintedValues(c *Context, items []PrintedItem) doc.Block {
	var body doc.Stack
	var matrices doc.Beside
	var others doc.Facts
	for i, item := range items {
		if m, isMatrix := c.printedMatrix(item); isMatrix {
			matrices = append(matrices, m)
		} else {
			others = append(others, doc.Fact{Label: c.Text("%v", item.Name), Value: c.Text("%v", typeset(item.Text))})
		}
		if i+1 == len(items) || items[i+1].Section != item.Section {
			body = append(body, c.verdict("%v", item.Section))
			for pair := range slices.Chunk(matrices, 2) {
				body = append(body, pair)
			}
			if others != nil {
				body = append(body, others)
			}
			matrices, others = nil, nil
		}
	}
	return doc.Fold{Summary: c.Text("The printed values (%v)", Counted(len(items), "item")), Body: body}
}

var (
	// printedEntry matches a misprint with its correction, or anything else between spaces and commas.
	printedEntry = regexp.MustCompile(`\{[^{}]*\}|[^\s,]+`)
	printedSign  = regexp.MustCompile(`->|[\w.]+|-`)
)

// typeset returns printed text on one line, with −∞ for a dot and a real minus sign.
func typeset(text string) string {
	return printedSign.ReplaceAllStringFunc(strings.ReplaceAll(text, "\n", "; "), func(sign string) string {
		return cmp.Or(map[string]string{".": "−∞", "-": "−", "->": "→"}[sign], sign)
	})
}

// printedMatrix returns an item as a matrix, if it has several rows of as many numbers each.
func (c *Context) printedMatrix(item PrintedItem) (m doc.Matrix, ok bool) {
	m.Name = c.Text("%v", item.Name)
	endsRow := func(r rune) bool { return r == ';' || r == '\n' }
	for line := range strings.FieldsFuncSeq(strings.Trim(item.Text, "[]"), endsRow) {
		var row []doc.Entry
		for _, text := range printedEntry.FindAllString(line, -1) {
			switch number, err := tropical.ParseNumber(text); {
			case text[0] == '{':
				row = append(row, doc.Entry{Text: c.Text("%v", typeset(text))})
			case err != nil:
				return m, false
			default:
				row = append(row, doc.Entry{Text: c.Number(number), Quiet: number == tropical.NegInf})
			}
		}
		if row == nil || m.Entries != nil && len(row) != len(m.Entries[0]) {
			return m, false
		}
		m.Entries, m.Rows = append(m.Entries, row), append(m.Rows, c.LabelOf(nil, len(m.Rows)))
	}
	if len(m.Entries) < 2 {
		return m, false
	}
	for j := range m.Entries[0] {
		m.Columns = append(m.Columns, c.LabelOf(nil, j))
	}
	return m, true
}
