package modal

import (
	"errors"
	"reflect"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Evidence is the winning strategy from one state: a witness if the formula holds there, and a
// counterexample if not. In general it branches and has cycles, and is not a single path.
type Evidence struct {
	Result Result `json:"result"`
	State  string `json:"state"`
	Holds  bool   `json:"holds"`
	// Claims are all true if Holds, and all false if not. The first is the whole formula in State.
	Claims []Claim `json:"claims"`
	// Transitions lists those that the claims use, by their indices from 0 in the model's Spec.
	Transitions []int `json:"transitions"`
	// Absent lists the actions that the formula names and the model does not have. They may be misspelt.
	Absent []string `json:"absent,omitempty"`
}

// Claim is the truth value of a subformula in a state. A fixed point, its variable and
// its body have the same value, so they share one claim.
type Claim struct {
	State string `json:"state"`
	// Formula is in Unicode, with its negations pushed down to the labels.
	Formula string `json:"formula"`
	// Chosen says that the winner picks the one reason among the parts or the transitions.
	// Otherwise the opponent may ask for any of the reasons.
	Chosen bool `json:"chosen"`
	// Modal says that the formula begins with a modality, so that the reasons follow transitions.
	Modal   bool     `json:"modal"`
	Reasons []Reason `json:"reasons,omitempty"`
}

// Reason is a claim on which another rests. Both its indices count from 0.
type Reason struct {
	Claim int `json:"claim"`
	// Transition leads to the state of that claim. It is −1 if the state stays the same.
	Transition int `json:"transition"`
}

// Explain returns the witness or the counterexample for a state. It fails if r does not pass [Result.Verify].
func (r Result) Explain(state string) (Evidence, error) {
	start, err := r.Model.state(state)
	if err != nil {
		return Evidence{}, err
	}
	p, err := r.checked()
	if err != nil {
		return Evidence{}, err
	}
	e := Evidence{Result: r, State: state, Holds: r.Truth[0][start], Transitions: []int{}, Absent: p.absent}
	queue, places, texts := []reason{{state: start}}, map[[2]int]int{{0, start}: 0}, map[int]string{}
	for next := 0; next < len(queue); next++ {
		k, at := queue[next].k, queue[next].state
		if texts[k] == "" {
			texts[k] = p.formula.text(k)
		}
		claim := Claim{State: r.Model.states[at], Formula: texts[k]}
		for p.formula[k].kind == least || p.formula[k].kind == greatest {
			k = p.formula[k].parts[0]
		}
		claim.Chosen = p.formula[k].kind.chooses(e.Holds)
		claim.Modal = p.formula[k].kind == diamond || p.formula[k].kind == box
		reasons, _ := p.reasons(k, at, nil)
		for _, why := range reasons {
			if p.formula[why.k].kind == variable {
				why.k = p.formula[why.k].parts[0]
			}
			place, known := places[[2]int{why.k, why.state}]
			if !known {
				place = len(queue)
				places[[2]int{why.k, why.state}], queue = place, append(queue, why)
			}
			claim.Reasons = append(claim.Reasons, Reason{place, why.transition})
			if why.transition != noChoice {
				e.Transitions = append(e.Transitions, why.transition)
			}
		}
		e.Claims = append(e.Claims, claim)
	}
	slices.Sort(e.Transitions)
	e.Transitions = slices.Compact(e.Transitions)
	return e, nil
}

// Verify returns nil if the result is proved and the evidence is what it gives, and otherwise the reason why not.
func (e Evidence) Verify() error {
	want, err := e.Result.Explain(e.State)
	if err == nil && !reflect.DeepEqual(e, want) {
		err = errors.New("the evidence is not the strategy of its result")
	}
	return source.NotProved(err)
}
