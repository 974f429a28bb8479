package modal

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tropicalnb/tropical/internal/source"
)

// Transition leads from one state to another. Its action may be empty.
type Transition struct {
	From   string `json:"from"`
	Action string `json:"action"`
	To     string `json:"to"`
}

// Labels gives, for each atomic proposition, the states in which it is true.
type Labels map[string][]string

// Spec describes a model by Go values.
type Spec struct {
	// States may be left out. They are then the names in Transitions, in the order in which they first come.
	States      []string     `json:"states,omitempty"`
	Initial     string       `json:"initial,omitempty"` // the first state if left out
	Transitions []Transition `json:"transitions"`
	Labels      Labels       `json:"labels,omitempty"`
}

// Model is an immutable finite transition system, with actions on its transitions
// and labels on its states. A state need not have a transition.
type Model struct {
	states  []string
	place   map[string]int
	initial int
	actions []string // the different ones
	moves   []move
	leaving [][]int // for each state, the indices of its moves
	labels  map[string][]int
}

// move is a transition between the indices of two states, with the index of its action.
type move struct{ from, to, action int }

var errNoModel = errors.New("the model is empty: make one with modal.New or modal.ParseAut")

func (m *Model) missing() bool { return m == nil || len(m.states) == 0 }

// New checks s and returns its model.
func New(s Spec) (*Model, error) {
	m := &Model{place: map[string]int{}}
	for k, name := range s.States {
		if m.admit(name) != k {
			return nil, fmt.Errorf("the state %q is listed twice", name)
		}
	}
	known := map[string]int{}
	for k, t := range s.Transitions {
		m.moves = append(m.moves, move{m.admit(t.From), m.admit(t.To), m.admitAction(t.Action, known)})
		if len(s.States) > 0 && len(m.states) > len(s.States) {
			return nil, fmt.Errorf("transition %d uses %q, which is not among the states", k+1, m.states[len(s.States)])
		}
	}
	if len(m.states) == 0 {
		return nil, errors.New("the model has no state: give it States or Transitions")
	}
	if slices.Contains(m.states, "") {
		return nil, errors.New("a state has no name: every transition needs From and To")
	}
	var err error
	m.initial, err = m.state(cmp.Or(s.Initial, m.states[0]))
	if err != nil {
		return nil, fmt.Errorf("the initial state: %w", err)
	}
	m.link()
	m, err = m.WithLabels(s.Labels)
	if err == nil && len(s.States) == 0 {
		source.Remark(func(n *source.Notes) {
			n.Twins("", "states", m.states, func(int) int { return source.Nowhere })
		})
	}
	return m, err
}

// admit returns the index of a state, which it adds if it is new.
func (m *Model) admit(name string) int {
	s, known := m.place[name]
	if !known {
		s = len(m.states)
		m.place[name], m.states = s, append(m.states, name)
	}
	return s
}

// admitAction returns the index of an action, which it adds to m and to known if it is new.
func (m *Model) admitAction(name string, known map[string]int) int {
	a, found := known[name]
	if !found {
		a, name = len(m.actions), strings.Clone(name) // so that the model does not hold on to a whole file
		known[name], m.actions = a, append(m.actions, name)
	}
	return a
}

func (m *Model) link() {
	m.leaving = make([][]int, len(m.states))
	for k, t := range m.moves {
		m.leaving[t.from] = append(m.leaving[t.from], k)
	}
}

func (m *Model) state(name string) (int, error) {
	if m.missing() {
		return 0, errNoModel
	}
	s, known := m.place[name]
	if !known {
		return 0, fmt.Errorf("the model has no state %q", name)
	}
	return s, nil
}

// WithLabels returns m with these labels in place of its own. The Aldebaran format has none.
func (m *Model) WithLabels(labels Labels) (*Model, error) {
	if m.missing() {
		return nil, errNoModel
	}
	labelled := *m
	labelled.labels = map[string][]int{}
	for _, label := range slices.Sorted(maps.Keys(labels)) {
		states := []int{}
		for _, name := range labels[label] {
			s, err := m.state(name)
			if err != nil {
				return nil, fmt.Errorf("the label %q: %w", label, err)
			}
			states = append(states, s)
		}
		slices.Sort(states)
		labelled.labels[label] = slices.Compact(states)
	}
	return &labelled, nil
}

func (m *Model) hasLabel(state int, label string) bool {
	_, found := slices.BinarySearch(m.labels[label], state)
	return found
}

// Spec returns the parts of m, to be read, or changed and given to [New].
func (m *Model) Spec() Spec {
	if m.missing() {
		return Spec{}
	}
	s := Spec{States: slices.Clone(m.states), Initial: m.states[m.initial], Labels: Labels{}}
	for _, t := range m.moves {
		s.Transitions = append(s.Transitions, Transition{m.states[t.from], m.actions[t.action], m.states[t.to]})
	}
	for label, states := range m.labels {
		s.Labels[label] = []string{}
		for _, state := range states {
			s.Labels[label] = append(s.Labels[label], m.states[state])
		}
	}
	return s
}

// String gives the size of the model.
func (m *Model) String() string {
	if m == nil {
		return "<nil>"
	}
	return fmt.Sprintf("transition system (states: %d, transitions: %d)", len(m.states), len(m.moves))
}

// MarshalJSON writes the model's [Spec].
func (m Model) MarshalJSON() ([]byte, error) {
	if m.missing() {
		return nil, errNoModel
	}
	return json.Marshal(m.Spec())
}

// UnmarshalJSON reads a [Spec], and checks it as [New] does.
func (m *Model) UnmarshalJSON(data []byte) error {
	var s Spec
	err := source.DecodeJSON(data, "a model", &s)
	if err != nil || source.IsNull(data) {
		return err
	}
	read, err := New(s)
	if err == nil {
		*m = *read
	}
	return err
}
