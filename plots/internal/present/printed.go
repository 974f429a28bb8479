package present

import (
	"strings"

	"tropicalnb/plots/internal/doc"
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

// PrintedValues lists the items in a fold, with a paragraph for each section.
func PrintedValues(c *Context, items []PrintedItem) doc.Block {
	var body doc.Stack
	var texts []doc.Text
	for i, item := range items {
		texts = append(texts, c.Text("%v: %v", item.Name, strings.ReplaceAll(item.Text, "\n", " ; ")))
		if i+1 == len(items) || items[i+1].Section != item.Section {
			body = append(body, c.verdict("%v", item.Section), c.note("%v", doc.Join(texts, c.Text(" | "))))
			texts = nil
		}
	}
	return doc.Fold{Summary: c.Text("The printed values (%v)", Counted(len(items), "item")), Body: body}
}
