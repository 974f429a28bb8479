package modal

import (
	"context"
	"fmt"
	"slices"

	"tropicalnb/tropical/games"
	"tropicalnb/tropical/internal/source"
)

// Result says in which states a formula holds, with the proof.
type Result struct {
	Model   *Model `json:"model"`
	Formula string `json:"formula"`
	// Holds says whether the initial state satisfies the formula.
	Holds bool `json:"holds"`
	// States lists the states that satisfy it, in the model's order.
	States []string `json:"states"`
	// Truth and Strategy are the proof, which [Result.Explain] puts in words. Both have a line for
	// each subformula, in the order of the text, with an entry for each state. A regular expression
	// counts as the fixed points and modalities that it stands for.
	Truth [][]bool `json:"truth"`
	// Strategy has the winner's choice, from 0: the part of a true ∨ or a false ∧, or the
	// transition of a true ◇ or a false □. It is −1 elsewhere.
	Strategy [][]int `json:"strategy"`
}

const (
	noChoice = -1
	// maxGameSize limits the subformulas times the sum of the states and transitions.
	maxGameSize = 50_000_000
)

// Check returns the states of m that satisfy a formula, which it has checked with [Result.Verify].
// The package's overview gives the syntax. A formula that cannot be read, is not closed or is
// not monotone gives a [tropical.SyntaxError] with its place. An action that matches no transition gets a
// [tropical.Note].
func Check(ctx context.Context, m *Model, formula string) (Result, error) {
	g, err := newGame(m, formula, true)
	if err != nil {
		return Result{}, err
	}
	parity, err := games.NewParity(g.vertices())
	if err != nil {
		return Result{}, err
	}
	solution, err := games.SolveParity(ctx, parity)
	if err != nil {
		return Result{}, err
	}
	r := g.result(solution)
	r.Formula = formula
	err = r.Verify()
	if err != nil {
		return Result{},
			fmt.Errorf("the answer failed its own check, which is a bug; please report this input: %w", err)
	}
	return r, nil
}

// game is played on the pairs of a subformula and a state. The prover is Even.
type game struct {
	*Model
	question
}

func newGame(m *Model, text string, remark bool) (game, error) {
	if m.missing() {
		return game{}, errNoModel
	}
	q, err := parse(text, m, remark)
	if err != nil {
		return game{}, err
	}
	f := q.formula
	if float64(len(f))*float64(len(m.states)+len(m.moves)) > maxGameSize || len(f)*len(m.states) > source.MaxDimension {
		return game{}, source.TooLargef("%d subformulas on %d states and %d transitions make a game that is too large",
			len(f), len(m.states), len(m.moves))
	}
	return game{m, q}, nil
}

// position numbers the pairs from 0.
func (g game) position(k, state int) int { return k*len(g.states) + state }

// priorities gives each fixed point the least priority that is no lower than any inside it,
// and is odd for μ and even for ν. So the outermost one that a play meets for ever decides it.
func (f formula) priorities() []int {
	own, highest := make([]int, len(f)), make([]int, len(f))
	for k, s := range slices.Backward(f) {
		if s.kind == variable {
			continue
		}
		for _, part := range s.parts {
			highest[k] = max(highest[k], highest[part])
		}
		if s.kind == least || s.kind == greatest {
			if (highest[k]%2 == 1) != (s.kind == least) {
				highest[k]++
			}
			own[k] = highest[k]
		}
	}
	return own
}

// vertices returns the parity game. A play that cannot go on stays where it is, with the priority of its winner.
func (g game) vertices() []games.ParityVertex {
	vertices := make([]games.ParityVertex, 0, len(g.formula)*len(g.states))
	for k, priority := range g.formula.priorities() {
		s := g.formula[k]
		for state := range g.states {
			v := games.ParityVertex{ID: g.position(k, state), Priority: priority, Owner: games.Max}
			if s.kind == and || s.kind == box {
				v.Owner = games.Min
			}
			v.Successors, _ = g.options(k, state)
			if len(v.Successors) == 0 {
				v.Successors = []int{v.ID}
				if !g.endsTrue(s, state) {
					v.Priority = 1
				}
			}
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// options returns the positions that may follow a pair, and the entry of Result.Strategy that stands for each.
func (g game) options(k, state int) (positions, choices []int) {
	s := g.formula[k]
	if s.kind != diamond && s.kind != box {
		for place, part := range s.parts {
			positions, choices = append(positions, g.position(part, state)), append(choices, place)
		}
		return positions, choices
	}
	for _, t := range g.leaving[state] {
		if g.allows(s, g.moves[t].action) {
			positions, choices = append(positions, g.position(s.parts[0], g.moves[t].to)), append(choices, t)
		}
	}
	return positions, choices
}

// endsTrue reports whether the prover wins a play that cannot go on.
func (g game) endsTrue(s subformula, state int) bool {
	if s.kind == label || s.kind == notLabel {
		return g.hasLabel(state, s.name) == (s.kind == label)
	}
	return s.kind == truth || s.kind == box
}

// chooses reports whether the winner is the one who moves at a subformula of this kind and truth.
func (k kind) chooses(holds bool) bool {
	if holds {
		return k == or || k == diamond
	}
	return k == and || k == box
}

func (g game) result(solution games.ParitySolution) Result {
	n := len(g.states)
	won, strategy := make([]bool, len(g.formula)*n), slices.Repeat([]int{noChoice}, len(g.formula)*n)
	for _, position := range solution.WonByEven {
		won[position] = true
	}
	for position, holds := range won {
		if g.formula[position/n].kind.chooses(holds) {
			positions, choices := g.options(position/n, position%n)
			strategy[position] = choices[slices.Index(positions, solution.Strategy[position])]
		}
	}
	r := Result{Model: g.Model, Holds: won[g.initial], States: []string{},
		Truth: slices.Collect(slices.Chunk(won, n)), Strategy: slices.Collect(slices.Chunk(strategy, n))}
	for state, name := range g.states {
		if won[state] {
			r.States = append(r.States, name)
		}
	}
	return r
}
