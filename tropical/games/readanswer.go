package games

import (
	"encoding/json"
	"errors"
	"io"

	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/table"
)

// ReadAnswer reads the JSON of an answer to g, which is a *[Game] or a *[Parity].
// It returns a [Solution], a [Credit] or a [ParitySolution], whose Game is g.
// That is only a claim until its Verify method accepts it.
func ReadAnswer(r io.Reader, g any) (interface{ Verify() error }, error) {
	file, err := source.Read(r)
	if err != nil {
		return nil, err
	}
	return parse(file, func(in *table.Scanner) (interface{ Verify() error }, error) {
		text := source.StrictJSON(in.Text, "an answer is JSON, as from tropical game --json")
		switch g := g.(type) {
		case *Parity:
			return decodeAnswer(text, "the solution of a parity game", ParitySolution{Game: g}, "won_by_even")
		case *Game:
			if hasKey(text, "amounts") {
				return decodeAnswer(text, "the least credit of a game", Credit{Game: g}, "amounts")
			}
			return decodeAnswer(text, "the solution of a mean-payoff game", Solution{Game: g}, "values")
		}
		return nil, errNoGame
	})
}

func decodeAnswer[T any](text []byte, what string, answer T, key string) (T, error) {
	if !hasKey(text, key) || !hasKey(text, "strategy") {
		return answer, errors.New("not " + what + `: it needs the keys "` + key + `" and "strategy"`)
	}
	err := source.DecodeJSON(text, what, &answer)
	return answer, err
}

func hasKey(object []byte, key string) bool {
	var fields map[string]json.RawMessage
	return json.Unmarshal(object, &fields) == nil && fields[key] != nil
}
