package modal

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/parity"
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
	answer, err := g.parityGame().Solve(ctx)
	if err != nil {
		return Result{}, err
	}
	r := g.result(answer)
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
	allows [][]bool // see actionKeys.allowed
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
	return game{m, q, q.keys.allowed(f, m)}, nil
}

// position numbers the pairs from 0.
func (g *game) position(k, state int) int32 { return int32(k*len(g.states) + state) }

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

// parityGame returns the game for the solver.
// A play that cannot go on stays where it is, with the priority of its winner.
func (g *game) parityGame() parity.Game {
	size := len(g.formula) * len(g.states)
	p := parity.Game{Graph: emptyGraph(size), Priority: make([]int, size), Owner: make([]uint8, size)}
	for k, priority := range g.formula.priorities() {
		s := g.formula[k]
		for state := range g.states {
			v := g.position(k, state)
			p.Priority[v] = priority
			if s.kind == and || s.kind == box {
				p.Owner[v] = 1
			}
			for _, to := range g.options(k, state) {
				p.Graph.To = append(p.Graph.To, to)
			}
			if len(p.Graph.To) == p.Graph.Start[v] {
				p.Graph.To = append(p.Graph.To, v)
				if !g.endsTrue(s, state) {
					p.Priority[v] = 1
				}
			}
			p.Graph.EndVertex()
		}
	}
	return p
}

// emptyGraph returns a graph without weights, with room for so many positions and the usual number of edges.
func emptyGraph(size int) *digraph.Graph {
	return &digraph.Graph{Start: make([]int, 1, size+1), To: make([]int32, 0, size+size/2)}
}

// options yields each entry of Result.Strategy that is allowed at a pair, and the position to which it leads.
func (g *game) options(k, state int) iter.Seq2[int, int32] {
	return func(yield func(int, int32) bool) {
		s := &g.formula[k]
		if s.kind != diamond && s.kind != box {
			for place, part := range s.parts {
				if !yield(place, g.position(part, state)) {
					return
				}
			}
			return
		}
		for _, t := range g.leaving[state] {
			if g.allows[k][g.moves[t].action] && !yield(t, g.position(s.parts[0], g.moves[t].to)) {
				return
			}
		}
	}
}

// endsTrue reports whether the prover wins a play that cannot go on.
func (g *game) endsTrue(s subformula, state int) bool {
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

func (g *game) result(answer parity.Answer) Result {
	n := len(g.states)
	won, strategy := make([]bool, len(g.formula)*n), slices.Repeat([]int{noChoice}, len(g.formula)*n)
	for k, s := range g.formula {
		for state := range n {
			v := g.position(k, state)
			won[v] = answer.Winner[v] == 0
			if !s.kind.chooses(won[v]) {
				continue
			}
			for choice, to := range g.options(k, state) {
				if to == answer.Move[v] || answer.Move[v] == digraph.None {
					strategy[v] = choice
					break
				}
			}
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
