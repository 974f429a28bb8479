package present

import (
	"fmt"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

func (n Notation) paragraph(role doc.Role, format string, args []any) doc.Block {
	return doc.Paragraph{Role: role, Text: n.Text(format, args...)}
}

// heading is the title of a display. Its arguments, like those of the next three, are those of Text.
func (n Notation) heading(format string, args ...any) doc.Block {
	return n.paragraph(doc.Heading, format, args)
}

// sentence is a paragraph. Like note and verdict, it is nothing if its text is empty.
func (n Notation) sentence(format string, args ...any) doc.Block {
	return n.paragraph(doc.Sentence, format, args)
}

// note is a quiet remark, such as a legend.
func (n Notation) note(format string, args ...any) doc.Block {
	return n.paragraph(doc.Note, format, args)
}

// verdict is the line that a reader must not miss.
func (n Notation) verdict(format string, args ...any) doc.Block {
	return n.paragraph(doc.Verdict, format, args)
}

// facts is a list of labels, each followed by its value. Those with an empty value are left out.
func (n Notation) facts(labelsAndValues ...any) doc.Block {
	var list doc.Facts
	cells := n.cells(labelsAndValues...)
	for k := 0; k+1 < len(cells); k += 2 {
		if len(cells[k+1]) > 0 {
			list = append(list, doc.Fact{Label: cells[k], Value: cells[k+1]})
		}
	}
	if list == nil {
		return nil
	}
	return list
}

// refusal is all that is shown of a result that fails its check. In a paper it is an error.
func (c *Context) refusal(what any, reason error) doc.Block {
	if c.Whole {
		return c.Fail(fmt.Errorf("the check of %v fails: %w", what, reason))
	}
	return doc.Stack{c.heading("Refused claim: %v", what), c.verdict("✗ The check fails: %v.", reason)}
}

// checked ends the display of a result that has passed its check.
func (n Notation) checked(format string, args ...any) doc.Block {
	return n.note("✓ Checked in exact arithmetic: %v.", n.Text(format, args...))
}

// What is larger than this fits no page, and could pass TeX's own limits.
const (
	mostPrintedSide  = 100  // rows or columns of a matrix, and variables or rows of a problem
	mostPrintedRun   = 20   // variables or rows of a run
	mostPrintedLines = 2000 // of a table
)

// fitsPage reports whether a value of this size can be shown, and fails if not.
// Any can be, unless it is wanted whole.
func (c *Context) fitsPage(what string, rows, columns, most int) bool {
	if c.Whole && max(rows, columns) > most {
		c.Fail(fmt.Errorf("a %d×%d %s is %w for a page; the limit for LaTeX is %d×%d",
			rows, columns, what, tropical.ErrTooLarge, most, most))
		return false
	}
	return true
}
