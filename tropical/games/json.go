package games

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// MarshalJSON writes the JSON that [Parse] reads.
func (g Game) MarshalJSON() ([]byte, error) {
	if g.missing() {
		return nil, errNoGame
	}
	out := struct {
		Owner []Player `json:"owner"`
		Edges [][3]any `json:"edges"`
		Names []string `json:"names,omitempty"`
	}{append([]Player{}, g.owner...), make([][3]any, len(g.edges)), g.names}
	for k, e := range g.edges {
		out.Edges[k] = [3]any{e.From, e.To, e.Weight}
	}
	text, err := json.Marshal(out)
	// Unescaped, this character would be read as the end of a line.
	return []byte(strings.ReplaceAll(string(text), "\u0085", `\u0085`)), err
}

// UnmarshalJSON is [Parse].
func (g *Game) UnmarshalJSON(data []byte) error {
	if source.IsNull(data) {
		return nil
	}
	read, err := Parse(string(data))
	if err == nil {
		*g = *read
	}
	return err
}

// MarshalJSON writes one string, which holds the game in the format of PGSolver.
func (g Parity) MarshalJSON() ([]byte, error) {
	if g.missing() {
		return nil, errNoGame
	}
	vertices, highest := g.Vertices(), 0
	if n := len(vertices); n > 0 {
		highest = vertices[n-1].ID
	}
	text := fmt.Appendf(nil, "parity %d;\n", highest)
	if start, ok := g.Start(); ok {
		text = fmt.Appendf(text, "start %d;\n", start)
	}
	for _, v := range vertices {
		owner, successors := 0, make([]string, len(v.Successors))
		if v.Owner == Min {
			owner = 1
		}
		for k, id := range v.Successors {
			successors[k] = strconv.Itoa(id)
		}
		text = fmt.Appendf(text, "%d %d %d %s", v.ID, v.Priority, owner, strings.Join(successors, ","))
		if v.Name != "" {
			text = append(text, ` "`+v.Name+`"`...)
		}
		text = append(text, ";\n"...)
	}
	return json.Marshal(string(text))
}

// UnmarshalJSON reads what MarshalJSON writes.
func (g *Parity) UnmarshalJSON(data []byte) error {
	var text string
	err := source.DecodeJSON(data, "a parity game, which is one string in the format of PGSolver", &text)
	if err != nil || source.IsNull(data) {
		return err
	}
	read, err := ParseParity(text)
	if err == nil {
		*g = *read
	}
	return err
}
