package present

import (
	"strings"

	"tropicalnb/plots/internal/doc"
)

func init() { Register(comparisonDoc) }

// Comparison is what plots.Compare found: the names of the items that it compared, and their misprints.
type Comparison struct {
	Names     []string
	Misprints []Misprint
}

// Misprint is a place where a paper prints something else than is computed.
type Misprint struct{ Place, Printed, Computed, Remark string }

// spelledOut repeats a text that has 𝟙 with 0 in its place, since a misprint may be just 𝟙 for 1.
func spelledOut(text string) string {
	if !strings.Contains(text, "𝟙") {
		return text
	}
	return text + ", that is, " + strings.ReplaceAll(text, "𝟙", "0")
}

func comparisonDoc(c *Context, found Comparison) doc.Block {
	summary := c.Text("✓ Computed as printed: %v", Counted(len(found.Names), "item"))
	if len(found.Misprints) > 0 {
		summary = c.Text("%v, apart from %v", summary, Counted(len(found.Misprints), "misprint"))
	}
	lines := tableOf([]string{"misprint in", "printed", "computed", ""},
		converted(found.Misprints, func(m Misprint) []doc.Text {
			return c.cells(m.Place, spelledOut(m.Printed), spelledOut(m.Computed), m.Remark)
		}))
	lines.most = lines.count
	return doc.Stack{c.verdict("%v.", summary), c.table(lines),
		c.note("Compared: %v.", strings.Join(found.Names, "; "))}
}
