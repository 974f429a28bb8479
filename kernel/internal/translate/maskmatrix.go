package translate

import (
	"errors"
	"go/token"
	"regexp"
	"slices"
	"sync"

	"tropicalnb/tropical"
)

// opensMatrix reports whether a square bracket opens a matrix, and not an index, or an array, slice or map type.
func (m *masker) opensMatrix(i int, within stretch) bool {
	closer, closed := m.closers[i]
	if !closed || closer == i+1 || closer == i+2 && m.signs[i+1].token == token.ELLIPSIS {
		return false
	}
	if i > within.start && !m.beginsLine(i) && (endsOperand(m.signs[i-1].token) || m.signs[i-1].token == token.MAP) {
		return false
	}
	if closer+1 == within.end || m.beginsLine(closer+1) || m.signs[closer+1].mask != "" || m.spelling(closer+1) == "_" {
		return true
	}
	switch m.signs[closer+1].token { // These can begin a type: [2]*T is one, and [1 -2] * A is a product.
	case token.IDENT, token.LBRACK, token.LPAREN, token.MUL, token.ARROW,
		token.FUNC, token.MAP, token.CHAN, token.STRUCT, token.INTERFACE:
		rows, _ := m.split(i)
		return len(rows) != 1 || len(rows[0]) != 1
	}
	return true
}

// opensVector reports whether a bracket opens a vector as it is shown, such as (5, 3). In a matrix, that is a row.
func (m *masker) opensVector(i int) bool {
	if m.signs[i].token != token.LPAREN || m.depth > 0 {
		return false
	}
	if !m.beginsLine(i) {
		if before := m.signs[i-1].token; endsOperand(before) || before == token.PERIOD ||
			before.IsKeyword() && before != token.RETURN {
			return false
		}
	}
	for k := i + 1; k < m.closers[i]; k = max(k, m.closers[k]) + 1 {
		if m.signs[k].token == token.COMMA {
			return true
		}
	}
	return false
}

// matrix masks the matrix that a bracket opens: as one call if it holds only numbers, and otherwise as a call
// with a call for each row.
func (m *masker) matrix(open int) {
	closer := m.closers[open]
	whole := stretch{m.signs[open].start, m.signs[closer].end}
	m.literals = append(m.literals, whole)
	numbers, err := tropical.ParseMatrix(string(m.code[whole.start:whole.end]))
	rowLabels, columnLabels := numbers.Labels()
	hasName := false
	for i := open; i < closer; i++ {
		hasName = hasName || m.signs[i].token == token.IDENT && m.isName(m.spelling(i))
	}
	if err == nil && rowLabels == nil && columnLabels == nil && !hasName {
		m.replace(literalName+"()", whole.start, whole.end)
		return
	}
	rows, found := m.split(open)
	isNumber := func(e stretch) bool { return isNumeral(m.textOf(e)) }
	isOther := func(row []stretch) bool {
		return slices.ContainsFunc(row, func(e stretch) bool { return !isNumber(e) })
	}
	if syntax, ok := errors.AsType[*tropical.SyntaxError](err); ok && !hasName && !slices.ContainsFunc(rows, isOther) {
		found = &mistake{whole.start + offsetOf(string(m.code[whole.start:]), syntax), syntax.Message}
	}
	if m.mistake == nil {
		m.mistake = found
	}
	m.depth++
	defer func() { m.depth-- }()
	m.replace(blocksName+"(", whole.start, whole.start)
	for _, row := range rows {
		start, end := m.signs[row[0].start].start, m.signs[row[len(row)-1].end-1].end
		m.replace(rowName+"(", start, start)
		for _, entry := range row {
			from, to := m.signs[entry.start].start, m.signs[entry.end-1].end
			if !goNumeral().MatchString(m.textOf(entry)) && isNumber(entry) {
				m.replace(literalName+"()", from, to)
			} else {
				m.write(entry)
			}
			m.replace(",", to, to)
		}
		m.replace("),", end-1, end)
	}
	m.replace(")", whole.end-1, whole.end)
}

// goNumeral matches the entries that mean the same to Go as to the reader of matrices. 010 does not.
var goNumeral = sync.OnceValue(func() *regexp.Regexp {
	const decimal = `(0|[1-9]\d*)(\.\d+)?`
	return regexp.MustCompile(`^[-+]?(\pL\w*|` + decimal + `(/` + decimal + `)?)$`)
})

// isNumeral reports whether the reader of matrices takes a text for one entry.
func isNumeral(text string) bool {
	m, err := tropical.ParseMatrix("[" + text + "]")
	rows, columns := m.Size()
	return err == nil && rows == 1 && columns == 1 && text[0] != '['
}

func (m *masker) textOf(part stretch) string {
	return string(m.code[m.signs[part.start].start:m.signs[part.end-1].end])
}

// split returns the entries of the matrix that a bracket opens, row by row. A list of lists has a list a row.
func (m *masker) split(open int) ([][]stretch, *mistake) {
	rows, found := m.entries(open)
	var lists [][]stretch
	for _, entry := range slices.Concat(rows...) {
		if m.signs[entry.start].token != token.LBRACK || m.closers[entry.start] != entry.end-1 {
			return rows, found
		}
		inner, wrong := m.entries(entry.start)
		if len(inner) != 1 || wrong != nil {
			return rows, found
		}
		lists = append(lists, inner[0])
	}
	if len(rows) > 1 && len(rows) != len(lists) && slices.ContainsFunc(m.signs[open:m.closers[open]],
		func(s sign) bool { return s.token == token.SEMICOLON }) {
		return rows, found // [[1 2] [3 4]; [5 6] [7 8]] has blocks.
	}
	return lists, nil
}

// entries divides the signs in a pair of square brackets as MATLAB does.
func (m *masker) entries(open int) (rows [][]stretch, found *mistake) {
	var row []stretch
	endRow := func() {
		if len(row) > 0 {
			rows, row = append(rows, row), nil
		}
	}
	refuse := func(i int, message string) {
		if found == nil {
			found = &mistake{m.signs[i].start, message}
		}
	}
	inEntry, complete := false, false // whether an entry has begun, and whether it could end here
	for i := open + 1; i < m.closers[open]; i++ {
		s, before := m.signs[i], m.signs[i-1].token
		if m.beginsLine(i) && before != token.ELLIPSIS && (complete || !inEntry) {
			if before == token.COMMA && len(row) > 1 {
				refuse(i-1, "A comma at the end of a line starts a new row in MATLAB but not in Python. "+
					"End each row with a semicolon.")
			}
			inEntry = false
			endRow()
		}
		switch s.token {
		case token.ELLIPSIS:
			continue
		case token.SEMICOLON, token.COMMA:
			if before == s.token && !m.beginsLine(i) || s.token == token.COMMA && !inEntry {
				refuse(i, "An entry is missing before this. For an absent entry, write -inf.")
			}
			if inEntry = false; s.token == token.SEMICOLON {
				endRow()
			}
			continue
		case token.COLON:
			refuse(i, "A range such as 1:3 works only as an index, as in A(1:3, 2). Here, write the entries.")
		}
		if !inEntry || complete && len(m.gap(i)) > 0 && m.beginsEntry(i) {
			row = append(row, stretch{start: i})
		}
		lone := s.token == token.PERIOD && row[len(row)-1].start == i // Scilab's absent entry
		if closer, ok := m.closers[i]; ok {
			i = closer
		}
		row[len(row)-1].end, inEntry, complete = i+1, true, endsOperand(m.signs[i].token) || lone
	}
	endRow()
	return rows, found
}

// beginsEntry reports whether a sign that follows an operand and a space begins the next entry.
// So [a -1] has two entries, and [a - 1] has one.
func (m *masker) beginsEntry(i int) bool {
	switch s := m.signs[i]; s.token {
	case token.ADD, token.SUB:
		return s.symbol == "" && len(m.gap(i+1)) == 0
	case token.REM:
		return isNumeral(m.textOf(stretch{i, i + 2})) && len(m.gap(i+1)) == 0
	case token.LPAREN, token.LBRACK, token.PERIOD:
		return true
	default:
		return s.token.IsLiteral()
	}
}
