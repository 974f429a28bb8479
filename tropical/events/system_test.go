package events_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

// randomSystem has the inputs u0, … and the outputs y0, …, in that order, and no deadlock.
func randomSystem(random *rand.Rand, inputs, outputs, leastTokens int) events.System {
	var arcs []events.Arc
	add := func(from, to string, least int) {
		arcs = append(arcs, events.Arc{From: from, To: to, Time: random.IntN(5) - 1,
			Tokens: max(random.IntN(7)-3, least)})
	}
	n := 1 + random.IntN(3)
	x := func() string { return fmt.Sprint("x", random.IntN(n)) }
	for j := range inputs {
		add(fmt.Sprint("u", j), x(), leastTokens)
	}
	for i := range outputs {
		add(x(), fmt.Sprint("y", i), 0)
	}
	for i := range n {
		add(fmt.Sprint("x", i), fmt.Sprint("x", i), 1)
		if from, to := x(), x(); from < to {
			add(from, to, 0)
		} else {
			add(from, to, 1)
		}
	}
	if random.IntN(4) == 0 {
		add("u0", "y0", leastTokens)
	}
	return must(must(events.New(arcs...)).StateSpace())
}

// heaviest tries every path from one event to another that has so many tokens.
func heaviest(arcs []events.Arc, from, to string, tokens int) tropical.Number {
	best := tropical.NegInf
	if from == to && tokens == 0 {
		best = tropical.Int(0)
	}
	for _, a := range arcs {
		if m := int(a.Tokens.(tropical.Number).Float64()); a.From == from && m <= tokens {
			best = best.Oplus(a.Time.(tropical.Number).Otimes(heaviest(arcs, a.To, to, tokens-m)))
		}
	}
	return best
}

func randomTimes(random *rand.Rand, rows, rounds int, infinite tropical.Number) tropical.Matrix {
	times := make([]tropical.Vector, rows)
	for k := range rows * rounds {
		time := tropical.Int(2*(k%rounds) + random.IntN(6))
		if random.IntN(5) == 0 {
			time = infinite
		}
		times[k/rounds] = append(times[k/rounds], time)
	}
	return must(tropical.NewMatrix(times))
}

// raised returns m with one entry greater by 1, or 0 if it was −∞.
func raised(m tropical.Matrix, i, j int) tropical.Matrix {
	count, _ := m.Size()
	rows := make([]tropical.Vector, count)
	for k := range rows {
		rows[k] = m.Row(k)
	}
	if rows[i][j] = rows[i][j].Otimes(tropical.Int(1)); rows[i][j] == tropical.NegInf {
		rows[i][j] = tropical.Int(0)
	}
	return must(must(tropical.NewMatrix(rows)).WithLabels(m.Labels()))
}

func TestImpulseResponsesAndLatestInputsAgreeWithEveryPath(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 1))
	for trial := range 2000 {
		inputs, outputs, rounds := 1+trial%2, 1+trial/2%2, 1+random.IntN(4)
		s, due := randomSystem(random, inputs, outputs, 0), randomTimes(random, outputs, rounds, tropical.PosInf)
		h, c := must(s.Impulse(t.Context(), rounds)), must(s.JustInTime(t.Context(), due))
		for cell := range inputs * rounds {
			j, k, latest := cell/rounds, cell%rounds, tropical.PosInf
			for i := range outputs {
				if heaviest(s.Graph.Arcs(), fmt.Sprint("u", j), fmt.Sprint("y", i), k) != h.At(i*inputs+j, k) {
					t.Fatalf("the impulse response of\n%v\nis not\n%v", s.Graph, h)
				}
				for later := k; later < rounds; later++ {
					latest = latest.Min(due.At(i, later).Residual(h.At(i*inputs+j, later-k)))
				}
			}
			if c.Inputs.At(j, k) != latest {
				t.Fatalf("the latest inputs of\n%v\nfor\n%v\nare not\n%v", s.Graph, due, c.Inputs)
			}
		}
		var back events.Control
		if err := errors.Join(json.Unmarshal(must(json.Marshal(c)), &back), back.Verify()); err != nil {
			t.Fatalf("the JSON of a control of\n%v\n%v", s.Graph, err)
		}
		m := []*tropical.Matrix{&c.System.A, &c.System.B, &c.System.C, &c.Inputs, &c.Times}[random.IntN(5)]
		rows, columns := m.Size()
		if i, j := random.IntN(rows), random.IntN(columns); m.At(i, j) != tropical.PosInf {
			if *m = raised(*m, i, j); !errors.Is(c.Verify(), tropical.ErrNotProved) {
				t.Fatalf("the altered control %+v was accepted", c)
			}
		}
		back.Due = back.Due.Scale(tropical.Int(trial%2*2 - 1))
		if back.Inputs.At(0, 0).IsFinite() && back.Verify() == nil {
			t.Fatalf("the control %+v was accepted for other dates", back)
		}
	}
}

func TestConnectedSystemsAgreeWithTheirParts(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 2))
	output := func(s events.System, u tropical.Matrix) tropical.Matrix {
		return must(must(s.Output(t.Context(), u)).WithLabels(nil, nil))
	}
	for trial := range 1000 {
		inputs, outputs := 1+trial%2, 1+trial/2%2
		s, twin := randomSystem(random, inputs, outputs, 0), randomSystem(random, inputs, outputs, 0)
		back, u := randomSystem(random, outputs, inputs, 1), randomTimes(random, inputs, 5, tropical.NegInf)
		y := output(s, u)
		if !output(must(s.Series(back)), u).Equal(output(back, y)) ||
			!output(must(s.Parallel(twin)), u).Equal(must(y.Oplus(output(twin, u)))) {
			t.Fatalf("a connection of\n%v\nis wrong", s.Graph)
		}
		for range 5 {
			y = output(s, must(u.Oplus(output(back, y))))
		}
		if !output(must(s.Feedback(back)), u).Equal(y) {
			t.Fatalf("the feedback\n%v\nround\n%v\nis wrong", back.Graph, s.Graph)
		}
	}
}

// leastRatio tries every way to close a cycle that has come through the events in seen.
func leastRatio(arcs []events.Arc, seen []string, time, tokens tropical.Number) tropical.Number {
	least := tropical.PosInf
	for _, a := range arcs {
		t, m := time.Otimes(a.Time.(tropical.Number)), tokens.Otimes(a.Tokens.(tropical.Number))
		switch {
		case a.From != seen[len(seen)-1]:
		case a.To == seen[0] && m == tropical.Int(0):
			return tropical.NegInf
		case a.To == seen[0]:
			least = least.Min(must(tropical.NumberOf(t.Rat().Quo(t.Rat(), m.Rat()))))
		case !slices.Contains(seen, a.To):
			least = least.Min(leastRatio(arcs, append(slices.Clip(seen), a.To), t, m))
		}
	}
	return least
}

func TestLeastRatiosAgreeWithEveryCycle(t *testing.T) {
	random := rand.New(rand.NewPCG(26, 3))
	for trial := range 3000 {
		g, want := randomGraph(random, trial%2 == 0), tropical.PosInf
		for _, name := range g.Events() {
			want = want.Min(leastRatio(g.Arcs(), []string{name}, tropical.Int(0), tropical.Int(0)))
		}
		r, err := g.LeastRatio(t.Context())
		if (err != nil) != (want == tropical.NegInf) || err == nil && r.Value != want {
			t.Fatalf("the least ratio of\n%v\nis %v, not %v, %v", g, want, r.Value, err)
		}
		if p := must(g.Period(t.Context())); want.IsFinite() && p.Value != want {
			if r.Value, r.Cycle = p.Value, p.Cycle; !errors.Is(r.Verify(), tropical.ErrNotProved) {
				t.Fatalf("the greatest ratio of\n%v\nwas accepted as the least", g)
			}
		}
	}
}

func TestSystemsAtTheEdges(t *testing.T) {
	system := func(text string) (events.System, error) { return must(events.Parse(text)).StateSpace() }
	s := must(system("u -> x, 1\nx -> x, 3, 2 tokens\nx -> y, 2"))
	if states, _ := s.A.Labels(); !slices.Equal(states, []string{"x", "x(k−1)"}) ||
		fmt.Sprint(s.A.Row(0), s.A.Row(1), s.B.Column(0), s.C.Row(0)) != fmt.Sprint(tropical.MustVector("-inf", 3),
			tropical.MustVector(0, "-inf"), tropical.MustVector(1, "-inf"), tropical.MustVector(2, "-inf")) {
		t.Errorf("the state space is %+v", s)
	}
	if c := must(s.JustInTime(t.Context(), tropical.MustMatrix("[10; 11; 12]"))); !c.Inputs.Row(0).Equal(
		tropical.MustVector(6, 8, 9)) {
		t.Errorf("the latest inputs are %v", c.Inputs)
	}
	two, closed := must(system("u -> y, 1\nv -> z, 2")), must(system("x -> x, 1, 1 token"))
	if c := must(two.JustInTime(t.Context(), tropical.MustMatrix(",a\nz,10\ny,20"))); !c.Inputs.Column(0).Equal(
		tropical.MustVector(19, 8)) {
		t.Errorf("for dates with labels, the latest inputs are %v", c.Inputs)
	}
	var back events.System
	if err := errors.Join(json.Unmarshal(must(json.Marshal(closed)), &back), back.Verify()); err != nil {
		t.Errorf("the JSON of a system with no input: %v", err)
	}
	for want, err := range map[string]error{
		"deadlock":       failure(s.Feedback(s)),
		"whole numbers":  failure(system("x -> x, 1, 1/2 tokens")),
		"limit of 2000":  failure(system("x -> x, 1, 1e9 tokens")),
		"needs an input": failure(closed.Impulse(t.Context(), 3)),
		"are 1 and 2":    failure(s.Series(two)),
		"but are 1×2":    failure(two.JustInTime(t.Context(), tropical.MustMatrix("[1 2]"))),
		"write inf":      failure(s.JustInTime(t.Context(), tropical.MustMatrix("[1 -inf]"))),
		"at least 1":     failure(s.Impulse(t.Context(), 0)),
		"graph is empty": events.Control{}.Verify(),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q in %v", want, err)
		}
	}
}
