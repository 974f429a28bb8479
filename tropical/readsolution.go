package tropical

import (
	"encoding/json"
	"io"

	"tropicalnb/tropical/internal/source"
)

// ReadSolution reads the JSON of a solution, in UTF-8, UTF-16 or Windows-1252.
// What it returns is only a claim until [Verify] accepts it.
func ReadSolution(r io.Reader) (Solution, error) {
	file, err := source.Read(r)
	if err != nil {
		return Solution{}, err
	}
	file.TakesNoOptions = true
	return parseWith(file, nil, (*input).solution)
}

func (in *input) solution() (s Solution) {
	err := json.Unmarshal(source.StrictJSON(in.Text, "a solution is JSON, as from tropical solve --json"), &s)
	if err != nil {
		source.Abandon(err)
	}
	return s
}
