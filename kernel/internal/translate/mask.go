package translate

import (
	"bytes"
	"go/token"
	"slices"
)

// A masking is a plain cell in a form that Go's parser reads. Go's operators and some reserved names
// stand for the notation that Go does not have; see [notation].
type masking struct {
	text      []byte
	origin    []int          // for each byte of the text, and for its end, an offset in the cell
	code      []byte         // the cell, without its remarks
	operators map[int]string // the symbol of each operator that Go does not have, by its offset in the cell
	literals  []stretch      // the matrices in brackets, in the cell
	mistake   *mistake       // the first in one of those
}

// A stretch is the bytes or the signs from start up to end.
type stretch struct{ start, end int }

// A mistake is a message about an offset of the cell.
type mistake struct {
	offset  int
	message string
}

// A masker writes a masking.
type masker struct {
	masking
	signs   []sign
	closers map[int]int // for each opening bracket, the sign that closes it
	depth   int         // of matrices in brackets, at the sign in hand
	isName  func(word string) bool
}

// mask masks a plain cell. Earlier cells have defined the names that isKept knows; it may be nil.
// For the remarks, see [signs].
func mask(code []byte, isKept func(string) bool, remarks map[int]bool) masking {
	m := &masker{masking: masking{code: slices.Clone(code), operators: map[int]string{}}, closers: map[int]int{}}
	m.signs = signs(m.code, remarks)
	var open []int
	depth, outside := 0, map[string]bool{} // A name that the cell defines must occur outside square brackets.
	for i, s := range m.signs {
		switch n := len(open) - 1; {
		case isOpener(s.token):
			open = append(open, i)
		case n >= 0 && s.token == closerOf[m.signs[open[n]].token]:
			m.closers[open[n]], open = i, open[:n]
		case s.token == token.IDENT && depth <= 0:
			outside[m.spelling(i)] = true
		}
		depth += map[token.Token]int{token.LBRACK: 1, token.RBRACK: -1}[s.token]
	}
	m.isName = func(word string) bool { return outside[word] || isKept != nil && isKept(word) }
	if len(m.signs) > 0 {
		m.copy(0, m.signs[0].start)
		m.write(stretch{0, len(m.signs)})
		m.copy(m.signs[len(m.signs)-1].end, len(code))
	}
	m.origin = append(m.origin, len(code))
	return m.masking
}

func (m *masker) spelling(i int) string { return string(m.code[m.signs[i].start:m.signs[i].end]) }

// gap returns the text between a sign and the one before it.
func (m *masker) gap(i int) []byte {
	return m.code[min(m.signs[i-1].end, m.signs[i].start):m.signs[i].start]
}

func (m *masker) beginsLine(i int) bool { return i == 0 || bytes.ContainsRune(m.gap(i), '\n') }

// copy copies some bytes of the cell.
func (m *masker) copy(start, end int) {
	for i := start; i < end; i++ {
		m.text, m.origin = append(m.text, m.code[i]), append(m.origin, i)
	}
}

// replace writes a text that stands for some bytes of the cell. It begins where they do, and ends where they do.
func (m *masker) replace(text string, start, end int) {
	m.text, m.origin = append(m.text, text...), append(m.origin, slices.Repeat([]int{start}, len(text))...)
	if len(text) > 1 {
		m.origin[len(m.origin)-1] = max(start, end-1)
	}
}

// write masks some signs, and copies what stands between them.
func (m *masker) write(part stretch) {
	var open []token.Token
	for i := part.start; i < part.end; i++ {
		s := m.signs[i]
		if i > part.start {
			m.copy(m.signs[i-1].end, s.start)
		}
		switch {
		case s.token == token.LBRACK && m.opensMatrix(i, part):
			m.matrix(i)
			i = m.closers[i]
			continue
		case isOpener(s.token):
			if open = append(open, s.token); m.opensVector(i) {
				s.mask = vectorName + "("
			}
		case isCloser(s.token) && len(open) > 0:
			open = open[:len(open)-1]
		case s.token == token.COLON && len(open) > 0 && open[len(open)-1] == token.LPAREN:
			s.mask, s.symbol = "||", colon // Of Go's operators, it binds most loosely.
			if before := m.signs[i-1].token; before == token.LPAREN || before == token.COMMA {
				s.mask, s.symbol = allName, ""
			}
		}
		if s.symbol != "" {
			m.operators[s.start] = s.symbol
		}
		if s.mask == "" {
			m.copy(s.start, s.end)
			continue
		}
		m.replace(" ", s.start, s.start) // apart from both its neighbours
		m.replace(s.mask, s.start, s.end)
		m.replace(" ", s.end, s.end)
	}
}
