package table

import (
	"strings"

	"tropicalnb/tropical/internal/lazy"
	"tropicalnb/tropical/internal/source"
)

var (
	localNumber = lazy.Regexp(`^[-−+]?(?:\d*[.,]?\d+|\d{1,3}(?:(?:,\d{3})+(?:\.\d+)?|(?:\.\d{3})+(?:,\d+)?|` +
		`(?:[\x{a0}\x{2009}\x{202f}'’]\d{3})+(?:[.,]\d+)?))(?:[eE][-−+]?\d+)?$`)
	groupSpaces = strings.NewReplacer("\u00a0", "", "\u2009", "", "\u202f", "", "'", "", "’", "")
)

// isLocalNumber reports whether text is a number in some country's spelling.
func isLocalNumber(text string) bool { return localNumber().MatchString(text) || isNumber(text) }

// marks gathers what the cells of a table say about its decimal mark. Index 0
// is for the point, and 1 for the comma.
type marks struct {
	sure    [2]Cell // a cell in which this can only be the decimal mark
	doubt   [2]Cell // a cell such as 1.234 or 1,234
	respell bool    // some cell is not in the plain spelling
}

func (m *marks) see(c Cell) {
	last, count, plain := -1, 0, true
	for i := range len(c.Text) {
		b := c.Text[i]
		if b == '.' || b == ',' {
			last, count = i, count+1
		}
		plain = plain && b != ',' && b != '\'' && (b < 0x80 || i < len("−") && strings.HasPrefix(c.Text, "−"))
	}
	plain = plain && count <= 1
	if plain && (count == 0 || m.sure[0].Text != "" && m.doubt[0].Text != "") {
		return
	}
	if !plain && !localNumber().MatchString(c.Text) {
		return
	}
	m.respell = m.respell || !plain
	if count == 0 || c.Text == "." {
		return
	}
	k := strings.IndexByte(".,", c.Text[last])
	whole := strings.TrimLeft(c.Text[:last], "-−+")
	switch {
	case strings.IndexByte(whole, c.Text[last]) >= 0: // it is repeated, so it groups thousands
		keepFirst(&m.sure[1-k], c)
	case count == 1 && len(c.Text)-last == len(".000") && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0':
		keepFirst(&m.doubt[k], c)
	default:
		keepFirst(&m.sure[k], c)
	}
}

func keepFirst(kept *Cell, c Cell) {
	if kept.Text == "" {
		*kept = c
	}
}

// decimalMark returns 0 for the point or 1 for the comma, or reports why the
// table does not tell.
func (t *sheet) decimalMark(m *marks) int {
	k := 0
	switch {
	case t.DecimalPoint:
	case t.DecimalComma, m.sure[0].Text == "" && (m.sure[1].Text != "" || t.delimiter == ';'):
		k = 1
	}
	if c := m.sure[1-k]; c.Text != "" {
		why := "an option says"
		if m.sure[k].Text != "" {
			why = source.Quote(m.sure[k].Text) + " has"
		}
		t.fail(c.At, "%s has a decimal %s, but %s a decimal %s", source.Quote(c.Text), markNames[1-k], why,
			markNames[k])
	}
	if c := m.doubt[1-k]; c.Text != "" && !t.DecimalPoint && !t.DecimalComma {
		reason := "the " + markNames[1-k] + " in " + source.Quote(c.Text) + " may be a decimal mark or may group " +
			"thousands"
		advise(t.text, c.At, reason, ";", DecimalPoint, DecimalComma)
	}
	return k
}

var markNames = [2]string{"point", "comma"}

// respell returns a number with a decimal point and no grouping.
func respell(text string, mark int) string {
	if !strings.ContainsAny(text, ",.'’\u00a0\u2009\u202f") || !localNumber().MatchString(text) {
		return text
	}
	text = strings.ReplaceAll(groupSpaces.Replace(text), ",."[mark:mark+1], "")
	return strings.Replace(text, ",", ".", 1)
}
