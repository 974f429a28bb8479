package tropical

import (
	"errors"
	"strings"
)

// SubjectTo returns p with further rows after its own. They are written as in problem
// text, such as "x <= 2; max(x, y) >= 1", and may use the variables and parameters of p.
func (p *Problem) SubjectTo(rows string) (*Problem, error) {
	if p.missing() {
		return nil, errNoProblem
	}
	text := p.plain().ListedText() // Once the variables are listed, a misspelt name is an error.
	q, err := Parse(text + rows)
	var mistake *SyntaxError
	if errors.As(err, &mistake) {
		mistake.Line = max(mistake.Line-strings.Count(text, "\n"), 1)
	}
	return q, err
}
