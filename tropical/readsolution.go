package tropical

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// ReadSolution reads the JSON of a solution, in UTF-8, UTF-16 or Windows-1252.
// What it returns is only a claim until [Verify] accepts it.
func ReadSolution(r io.Reader) (Solution, error) {
	return readWith(r, nil, func(raw string, _ ...ReadOption) (Solution, error) {
		return parseWith(raw, nil, (*input).solution)
	})
}

var stringOrInfinity = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?Infinity`)

func (in *input) solution() (s Solution) {
	text := in.Text
	if strings.Contains(text, "Infinity") {
		// Python's bare infinities become strings of the same length, so that places stay right.
		bare := map[string]string{"-Infinity": `"-inf"   `, "Infinity": `"+inf"  `}
		text = stringOrInfinity.ReplaceAllStringFunc(text, func(match string) string { return cmp.Or(bare[match], match) })
	}
	err := json.Unmarshal([]byte(text), &s)
	if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
		at := len(strings.ToValidUTF8(in.Text[:max(bad.Offset-1, 0)], ""))
		in.Fail(at, "a solution is JSON, as from tropical solve --json, but this is not: %v", bad)
	}
	if err != nil {
		source.Abandon(err)
	}
	return s
}
