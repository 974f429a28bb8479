package modal

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// Verify returns nil if Truth and Strategy prove the answer, and otherwise the reason why not. It works
// on the model and the formula themselves, and uses neither the parity game nor the engine.
//
// Each truth value must follow from those that it rests on: one chosen by the strategy, or all of them.
// And where values rest on each other in a cycle, the outermost fixed point of the cycle must be
// a greatest one if they are true, and a least one if they are false.
func (r Result) Verify() error {
	_, err := r.checked()
	return err
}

// proof is a result with its formula.
type proof struct {
	Result
	question
}

// reason is a subformula in a state, on which a truth value rests, and the transition to it or noChoice.
type reason struct{ k, state, transition int }

func (r Result) checked() (proof, error) {
	g, err := newGame(r.Model, r.Formula, false)
	if err != nil {
		return proof{}, source.NotProved(err)
	}
	p := proof{r, g.question}
	return p, source.NotProved(p.verify())
}

func (p proof) verify() error {
	m, n := p.Model, len(p.Model.states)
	if len(p.Truth) != len(p.formula) || len(p.Strategy) != len(p.formula) ||
		slices.ContainsFunc(p.Truth, func(line []bool) bool { return len(line) != n }) ||
		slices.ContainsFunc(p.Strategy, func(line []int) bool { return len(line) != n }) {
		return fmt.Errorf("the proof must have %d lines of %d entries", len(p.formula), n)
	}
	var satisfying []string
	for state, name := range m.states {
		if p.Truth[0][state] {
			satisfying = append(satisfying, name)
		}
	}
	if !slices.Equal(satisfying, p.States) || p.Holds != p.Truth[0][m.initial] {
		return errors.New("the answer is not the first line of the proof")
	}
	restsOn := digraph.New(len(p.formula)*n, 0)
	for k := range p.formula {
		for state := range n {
			reasons, valid := p.reasons(k, state)
			for _, next := range reasons {
				valid = valid && p.Truth[next.k][next.state] == p.Truth[k][state]
				restsOn.Add(int32(next.k*n+next.state), wide.Int{})
			}
			if !valid {
				return fmt.Errorf("the proof does not show that %s", p.claim(k, state))
			}
			restsOn.EndVertex()
		}
	}
	return p.verifyCycles(restsOn)
}

func (p proof) claim(k, state int) string {
	return fmt.Sprintf("%s is %v in the state %q", p.formula.text(k), p.Truth[k][state], p.Model.states[state])
}

// reasons returns what the value of a subformula in a state rests on. It reports false
// if the value is plainly wrong, or the strategy's choice is not allowed.
func (p proof) reasons(k, state int) (reasons []reason, valid bool) {
	m, s, holds, choice := p.Model, p.formula[k], p.Truth[k][state], p.Strategy[k][state]
	one := holds == (s.kind == or || s.kind == diamond) // whether one reason is enough
	switch s.kind {
	case truth, falsity:
		return nil, holds == (s.kind == truth)
	case label, notLabel:
		return nil, m.hasLabel(state, s.name) == (holds == (s.kind == label))
	case or, and:
		for place, part := range s.parts {
			if !one || place == choice {
				reasons = append(reasons, reason{part, state, noChoice})
			}
		}
	case diamond, box:
		for _, t := range m.leaving[state] {
			if p.allows(s, m.moves[t].action) && (!one || t == choice) {
				reasons = append(reasons, reason{s.parts[0], m.moves[t].to, t})
			}
		}
	default:
		return []reason{{s.parts[0], state, noChoice}}, true
	}
	return reasons, !one || len(reasons) == 1
}

// verifyCycles looks at the outermost subformula of each strong component, which is a fixed point
// and comes first in the order of the positions. It then removes that, and looks at what remains.
func (p proof) verifyCycles(restsOn *digraph.Graph) error {
	n := len(p.Model.states)
	for restsOn = restsOn.Cyclic(); len(restsOn.To) > 0; restsOn = restsOn.Cyclic() {
		component, outermost := restsOn.Components(), map[int32]int{}
		for v := range restsOn.Len() {
			_, seen := outermost[component[v]]
			if seen || len(restsOn.Successors(v)) == 0 {
				continue
			}
			k, state := int(v)/n, int(v)%n
			outermost[component[v]] = k
			if p.Truth[k][state] != (p.formula[k].kind == greatest) {
				return fmt.Errorf("the proof that %s goes round in a circle", p.claim(k, state))
			}
		}
		restsOn = restsOn.Map(func(from, _ int32, weight wide.Int) (wide.Int, bool) {
			return weight, int(from)/n != outermost[component[from]]
		})
	}
	return nil
}
