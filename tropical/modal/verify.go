package modal

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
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
	allows [][]bool
}

// reason is a subformula in a state, on which a truth value rests, and the transition to it or noChoice.
type reason struct{ k, state, transition int }

func (r Result) checked() (proof, error) {
	g, err := newGame(r.Model, r.Formula, false)
	if err != nil {
		return proof{}, source.NotProved(err)
	}
	p := proof{r, g.question, g.allows}
	err = p.verify()
	return p, source.NotProved(err)
}

func (p *proof) verify() error {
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
	restsOn := emptyGraph(len(p.formula) * n)
	var reasons []reason
	for k := range p.formula {
		for state := range n {
			var valid bool
			reasons, valid = p.reasons(k, state, reasons)
			for _, next := range reasons {
				valid = valid && p.Truth[next.k][next.state] == p.Truth[k][state]
				restsOn.To = append(restsOn.To, int32(next.k*n+next.state))
			}
			if !valid {
				return fmt.Errorf("the proof does not show that %s", p.claim(k, state))
			}
			restsOn.EndVertex()
		}
	}
	return p.verifyCycles(restsOn)
}

func (p *proof) claim(k, state int) string {
	return fmt.Sprintf("%s is %v in the state %q", p.formula.text(k), p.Truth[k][state], p.Model.states[state])
}

// reasons returns what the value of a subformula in a state rests on. It reports false
// if the value is plainly wrong, or the strategy's choice is not allowed. It writes over room, which may be nil.
func (p *proof) reasons(k, state int, room []reason) (reasons []reason, valid bool) {
	reasons = room[:0]
	m, s, holds, choice := p.Model, &p.formula[k], p.Truth[k][state], p.Strategy[k][state]
	one := holds == (s.kind == or || s.kind == diamond) // whether one reason is enough
	switch s.kind {
	case truth, falsity:
		return reasons, holds == (s.kind == truth)
	case label, notLabel:
		return reasons, m.hasLabel(state, s.name) == (holds == (s.kind == label))
	case or, and:
		for place, part := range s.parts {
			if !one || place == choice {
				reasons = append(reasons, reason{part, state, noChoice})
			}
		}
	case diamond, box:
		for _, t := range m.leaving[state] {
			if p.allows[k][m.moves[t].action] && (!one || t == choice) {
				reasons = append(reasons, reason{s.parts[0], m.moves[t].to, t})
			}
		}
	default:
		return append(reasons, reason{s.parts[0], state, noChoice}), true
	}
	return reasons, !one || len(reasons) == 1
}

// verifyCycles looks at the outermost subformula of each strong component, which is a fixed point
// and comes first in the order of the positions. It then removes that, and looks at what remains.
func (p *proof) verifyCycles(restsOn *digraph.Graph) error {
	n := len(p.Model.states)
	outermost := make([]int32, restsOn.Len()) // for each component, the first position after its outermost subformula
	for len(restsOn.To) > 0 {
		component := restsOn.Components()
		restsOn.Keep(func(from, to int32) bool { return component[from] == component[to] })
		clear(outermost)
		for v := range restsOn.Len() {
			if len(restsOn.Successors(v)) == 0 || outermost[component[v]] > 0 {
				continue
			}
			k, state := int(v)/n, int(v)%n
			outermost[component[v]] = int32((k + 1) * n)
			if p.Truth[k][state] != (p.formula[k].kind == greatest) {
				return fmt.Errorf("the proof that %s goes round in a circle", p.claim(k, state))
			}
		}
		restsOn.Keep(func(from, _ int32) bool { return from >= outermost[component[from]] })
	}
	return nil
}
