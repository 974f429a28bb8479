package modal_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/modal"
)

// world is a small model. A set of its states is a mask of bits.
type world struct {
	r           *rand.Rand
	n           int
	p, q        uint
	transitions []modal.Transition
}

// meaning gives the states that satisfy a formula, from those of its variables.
type meaning func(variables map[string]uint) uint

func newWorld(r *rand.Rand) world {
	w := world{r: r, n: 1 + r.IntN(5)}
	w.p, w.q = r.UintN(1<<w.n), r.UintN(1<<w.n)
	for range r.IntN(3 * w.n) {
		w.transitions = append(w.transitions, modal.Transition{From: strconv.Itoa(r.IntN(w.n)),
			Action: w.pick("a", "b", "c d"), To: strconv.Itoa(r.IntN(w.n))})
	}
	return w
}

func (w world) pick(choices ...string) string { return choices[w.r.IntN(len(choices))] }

func (w world) all() uint { return 1<<w.n - 1 }

func (w world) names(set uint) []string {
	names := []string{}
	for s := range w.n {
		if set>>s&1 == 1 {
			names = append(names, strconv.Itoa(s))
		}
	}
	return names
}

func (w world) model() *modal.Model {
	return tropical.Must(modal.New(modal.Spec{States: w.names(w.all()), Transitions: w.transitions,
		Labels: modal.Labels{"p": w.names(w.p), "q": w.names(w.q)}}))
}

// before returns the states with a transition into a set, by one of the actions.
func (w world) before(actions []string, set uint) (from uint) {
	for _, t := range w.transitions {
		if slices.Contains(actions, t.Action) && set>>(t.To[0]-'0')&1 == 1 {
			from |= 1 << (t.From[0] - '0')
		}
	}
	return from
}

// formula draws a closed, monotone formula in a random spelling, with its meaning by iteration on sets.
// The scope has each variable, with whether an odd number of negations stand between it and here.
func (w world) formula(depth int, scope map[string]bool) (string, meaning) {
	negated := map[string]bool{}
	for name, odd := range scope {
		negated[name] = !odd
	}
	choice := w.r.IntN(11)
	switch {
	case depth == 0:
		return w.atom(scope)
	case choice == 0:
		text, f := w.formula(depth-1, negated)
		return w.pick("!", "¬", "not ", "~") + text, func(v map[string]uint) uint { return w.all() &^ f(v) }
	case choice == 1:
		left, f := w.formula(depth-1, negated)
		right, g := w.formula(depth-1, scope)
		return "(" + left + w.pick("->", " ⇒ ", " implies ") + right + ")",
			func(v map[string]uint) uint { return w.all()&^f(v) | g(v) }
	case choice < 5:
		left, f := w.formula(depth-1, scope)
		right, g := w.formula(depth-1, scope)
		if w.r.IntN(2) == 0 {
			return "(" + left + w.pick("&&", " ∧ ", " and ", `/\`) + right + ")",
				func(v map[string]uint) uint { return f(v) & g(v) }
		}
		return "(" + left + w.pick("||", " ∨ ", " or ", "|") + right + ")",
			func(v map[string]uint) uint { return f(v) | g(v) }
	case choice == 5:
		return w.regularModality(w.formula(depth-1, scope))
	case choice < 8:
		return w.modality(w.formula(depth-1, scope))
	}
	return w.fixedPoint(depth, scope)
}

func (w world) atom(scope map[string]bool) (string, meaning) {
	name := w.pick("X", "Y", "Z")
	odd, bound := scope[name]
	if bound && !odd {
		return name, func(v map[string]uint) uint { return v[name] }
	}
	name = w.pick("p", "q", "p", `"q"`, "true", "⊥")
	set := map[string]uint{"p": w.p, "q": w.q, `"q"`: w.q, "true": w.all()}[name]
	return name, func(map[string]uint) uint { return set }
}

func (w world) modality(text string, f meaning) (string, meaning) {
	written := w.pick("", "true", "-", "a", `b, "c d"`, "!b")
	actions, some := map[string][]string{"a": {"a"}, `b, "c d"`: {"b", "c d"}, "!b": {"a", "c d"}}[written]
	if !some {
		actions = []string{"a", "b", "c d"}
	}
	if w.r.IntN(2) == 0 {
		return "<" + written + ">" + text, func(v map[string]uint) uint { return w.before(actions, f(v)) }
	}
	return "[" + written + "]" + text, func(v map[string]uint) uint { return w.all() &^ w.before(actions, ^f(v)) }
}

func (w world) fixedPoint(depth int, scope map[string]bool) (string, meaning) {
	name, inner := w.pick("X", "Y", "Z"), maps.Clone(scope)
	inner[name] = false
	text, f := w.formula(depth-1, inner)
	binder, start := w.pick("mu ", "μ"), uint(0)
	if w.r.IntN(2) == 0 {
		binder, start = w.pick("nu ", "ν"), w.all()
	}
	return "(" + binder + name + "." + text + ")", func(outer map[string]uint) uint {
		v := maps.Clone(outer)
		v[name] = start
		for next := f(v); next != v[name]; next = f(v) {
			v[name] = next
		}
		return v[name]
	}
}

// draw returns a model, a formula with a fixed point on the outside, and the states that satisfy it.
func draw(r *rand.Rand) (*modal.Model, string, []string) {
	w := newWorld(r)
	text, f := w.fixedPoint(2+r.IntN(6), map[string]bool{})
	return w.model(), text, w.names(f(map[string]uint{}))
}

func TestAgainstIterationOnSets(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 1))
	mixed := 0
	for range 3000 {
		m, text, want := draw(r)
		result, err := modal.Check(t.Context(), m, text)
		if err != nil || !slices.Equal(result.States, want) || result.Holds != slices.Contains(want, "0") {
			t.Fatalf("%s on %+v\nholds in %v, but got %v, %v", text, m.Spec(), want, result.States, err)
		}
		if len(want) > 0 && len(want) < len(m.Spec().States) {
			mixed++
		}
	}
	if mixed < 600 {
		t.Errorf("only %d formulas hold in some states and not in others", mixed)
	}
}

// The evidence must be enough: the answer stays when the model keeps only the transitions
// that it uses. And its first claim must read back as the same formula.
func TestEvidenceIsEnough(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 2))
	cut := 0
	for range 1000 {
		m, text, want := draw(r)
		e := tropical.Must(tropical.Must(modal.Check(t.Context(), m, text)).Explain("0"))
		again, err := modal.Check(t.Context(), m, e.Claims[0].Formula)
		if err != nil || !slices.Equal(again.States, want) || e.Verify() != nil {
			t.Fatalf("%s is written as %s, which gives %v, %v", text, e.Claims[0].Formula, again.States, err)
		}
		spec := m.Spec()
		spec.Transitions = nil
		for _, k := range e.Transitions {
			spec.Transitions = append(spec.Transitions, m.Spec().Transitions[k])
		}
		if tropical.Must(modal.Check(t.Context(), tropical.Must(modal.New(spec)), text)).Holds != e.Holds {
			t.Fatalf("%s on %+v\nhas another answer on its evidence %v", text, m.Spec(), e.Transitions)
		}
		cut += min(len(m.Spec().Transitions)-len(e.Transitions), len(e.Transitions), 1)
	}
	if cut < 100 {
		t.Errorf("only %d models were cut down to some of their transitions", cut)
	}
}

func TestAlteredResultsAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 3))
	refused := 0
	for range 2000 {
		m, text, want := draw(r)
		result := tropical.Must(modal.Check(t.Context(), m, text))
		if r.IntN(2) == 0 { // the proof of another fixed point of the same equation
			other := []rune(text)
			k := slices.IndexFunc(other, func(c rune) bool { return c != '(' })
			other[k] = map[rune]rune{'m': 'n', 'n': 'm', 'μ': 'ν', 'ν': 'μ'}[other[k]]
			result = tropical.Must(modal.Check(t.Context(), m, string(other)))
			result.Formula = text
		} else {
			state := r.IntN(len(result.Truth[0]))
			for k := range result.Truth[:1+r.IntN(len(result.Truth))] {
				result.Truth[k][state], result.Strategy[k][state] = !result.Truth[k][state], r.IntN(4)-1
			}
			result.Holds = result.Truth[0][0]
			result.States = slices.DeleteFunc(m.Spec().States,
				func(s string) bool { return !result.Truth[0][s[0]-'0'] })
		}
		if errors.Is(result.Verify(), tropical.ErrNotProved) {
			refused++
		} else if !slices.Equal(result.States, want) {
			t.Fatalf("%s on %+v\nholds in %v, but %v is accepted", text, m.Spec(), want, result.States)
		}
	}
	if refused < 1000 {
		t.Errorf("only %d of 2000 altered results were refused", refused)
	}
}

func TestJSONKeepsEverything(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 4))
	for range 50 {
		m, text, _ := draw(r)
		e := tropical.Must(tropical.Must(modal.Check(t.Context(), m, text)).Explain("0"))
		var back modal.Evidence
		err := json.Unmarshal(tropical.Must(json.Marshal(e)), &back)
		if err != nil || !reflect.DeepEqual(back, e) || back.Verify() != nil {
			t.Fatalf("%+v is read back as %+v, %v", e, back, err)
		}
		back.Claims[0].State += "?"
		if !errors.Is(back.Verify(), tropical.ErrNotProved) {
			t.Fatal("altered evidence is accepted")
		}
	}
}

func Example() {
	m := tropical.Must(modal.New(modal.Spec{Transitions: []modal.Transition{
		{From: "idle", Action: "coin", To: "paid"},
		{From: "paid", Action: "tea", To: "idle"},
		{From: "paid", Action: "jam", To: "stuck"}}}))
	result := tropical.Must(modal.Check(context.Background(), m, "mu X. <tea>true || <>X"))
	fmt.Println(result.Holds, result.States)
	// Output: true [idle paid]
}
