package events_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

// The times are those of MaxPlus.jl, test/test_flowshop.jl, with a row for each machine.
const flowShopTimes = `[
		2 39/10 19/20 11/10 7/10 7/5; . . 2 6/5 . 17/10;
		37/10 . 11/5 . 32/5 .; . . 2 . 1 1;
		17/10 31/10 3 . 13/10 .; 1/2 16/5 43/10 19/10 8/5 2/5;
		1 1 1 1 1 1; 3/2 3/2 3/2 6/5 6/5 6/5]`

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func failure(_ any, err error) error { return err }

func TestPublishedRatios(t *testing.T) {
	// From maxpluslib, mcmtest.cc, graph 1.
	g := must(events.Parse(`
		0 -> 1, 1, 1 token
		1 -> 2, 2, 4 tokens
		2 -> 3, 3
		3 -> 0, 4, 1 token
		3 -> 3, 1, 3/10 tokens
		3 -> 4, 4
		4 -> 4, 1, 1 token`))
	if p := must(g.Period(t.Context())); p.Value != tropical.MustNumber("10/3") || !slices.Equal(p.Cycle, []int{4}) {
		t.Errorf("maxpluslib's graph has %v", p)
	}
	// From MaxPlus.jl, test/test_howard.jl.
	p := must(events.CycleRatio(t.Context(), tropical.MustMatrix("[2 .; . 3]"), tropical.MustMatrix("[2 .; . 1]")))
	if p.Value != tropical.Int(3) || !p.CycleTime.Equal(tropical.MustVector(1, 3)) {
		t.Errorf("MaxPlus.jl's matrices have %v and %v", p, p.CycleTime)
	}
	times := tropical.MustMatrix(flowShopTimes)
	p = must(must(events.FlowShop(times)).Period(t.Context()))
	if p.Value != tropical.MustNumber("339/20") {
		t.Errorf("the flow shop has %v", p)
	}
}

func randomGraph(random *rand.Rand, wholeTokens bool) events.Graph {
	n := 1 + random.IntN(6)
	arcs := make([]events.Arc, 1+random.IntN(2*n))
	for k := range arcs {
		arcs[k] = events.Arc{From: fmt.Sprint("e", random.IntN(n)), To: fmt.Sprint("e", random.IntN(n)),
			Time: fmt.Sprint(random.IntN(12)-2, "/", 1+random.IntN(3)), Tokens: (random.IntN(9) + 2) / 3}
		if !wholeTokens && random.IntN(5) == 0 {
			arcs[k].Tokens = "2/7"
		}
	}
	return must(events.New(arcs...))
}

// enumerated gives each event the greatest ratio of the simple cycles that reach it, or +∞ if one has no token.
func enumerated(g events.Graph) map[string]tropical.Number {
	ratios, onPath, arcs := map[string]tropical.Number{}, map[string]bool{}, g.Arcs()
	var walk func(root, at string, time, tokens tropical.Number)
	walk = func(root, at string, time, tokens tropical.Number) {
		onPath[at] = true
		for _, a := range arcs {
			time, tokens := time.Otimes(a.Time.(tropical.Number)), tokens.Otimes(a.Tokens.(tropical.Number))
			switch {
			case a.From != at:
			case a.To == root && tokens == tropical.Number{}:
				ratios[root] = tropical.PosInf
			case a.To == root:
				ratios[root] = ratios[root].Oplus(time.Pow(tropical.MustNumber(tokens.Rat().Inv(tokens.Rat()))))
			case !onPath[a.To]:
				walk(root, a.To, time, tokens)
			}
		}
		onPath[at] = false
	}
	for _, root := range g.Events() {
		ratios[root] = tropical.NegInf
		walk(root, root, tropical.Number{}, tropical.Number{})
	}
	for range g.Events() {
		for _, a := range arcs {
			ratios[a.To] = ratios[a.To].Oplus(ratios[a.From])
		}
	}
	return ratios
}

func TestPeriodAgreesWithEveryCycle(t *testing.T) {
	random, kinds := rand.New(rand.NewPCG(16, 7)), map[string]int{}
	for range 4000 {
		g := randomGraph(random, false)
		p, ratios, want := must(g.Period(t.Context())), enumerated(g), tropical.NegInf
		for i, name := range g.Events() {
			want = want.Oplus(ratios[name])
			if p.Value.IsFinite() && p.CycleTime[i] != ratios[name] {
				t.Fatalf("%v\n%s has %v, not %v", g, name, p.CycleTime[i], ratios[name])
			}
		}
		if p.Value != want || p.Deadlock != (want == tropical.PosInf) {
			t.Fatalf("%v\nhas %v, not %v", g, p, want)
		}
		for k := 0; k < len(p.Cycle) && !p.Deadlock; k++ {
			if p.Slack[p.Cycle[k]] != (tropical.Number{}) {
				t.Fatalf("%v\nhas slack on its critical cycle: %v", g, p.Slack)
			}
		}
		kinds[fmt.Sprint(p.Deadlock, p.Value.IsFinite(), len(slices.Compact(p.CycleTime)) > 1)]++
	}
	if len(kinds) != 4 {
		t.Errorf("the graphs are not of all kinds: %v", kinds)
	}
}

func TestOneTokenOnEachArcGivesTheCycleMean(t *testing.T) {
	for seed := range 20 {
		p := must(tropical.Generator{Rows: 300, Vars: 300, Terms: 2, Range: 1000, Seed: seed}.Problem())
		a := p.Spec().A.Scale(tropical.MustNumber([]string{"0", "1e40"}[seed%2]))
		got, want := must(must(events.FromMatrix(a)).Period(t.Context())), must(a.Spectrum(t.Context()))
		if got.Value != want.Mean || !got.CycleTime.Equal(want.CycleTime) {
			t.Errorf("seed %d: %v, but the mean is %v", seed, got, want.Mean)
		}
	}
}

var ring = must(events.Parse("work: a -> b, 3\nb -> a, 2, 1 token\nb -> a, 1, 1 token\nb -> c, 1"))

func TestScheduleSlackAndChanges(t *testing.T) {
	p := must(ring.Period(t.Context()))
	if !p.Schedule.Equal(tropical.MustVector(0, 3, 4)) || !p.Slack.Equal(tropical.MustVector(0, 0, 1, 0)) ||
		p.String() != `period 5, on the cycle "a" → "b" → "a"` {
		t.Errorf("%v with %v and %v", p, p.Schedule, p.Slack)
	}
	changed := must(must(ring.WithTokens("a", "b", tropical.Int(2))).WithTime("a", "b", tropical.Int(5)))
	if must(changed.Period(t.Context())).Value.String() != "7/3" || must(ring.Period(t.Context())).Value != p.Value {
		t.Errorf("the changed graph is\n%v\nand the first\n%v", changed, ring)
	}
	stuck := must(events.Parse("a -> b, 0\nb -> a, 0\nb -> b, 1, 1 token"))
	const said = `deadlock: the cycle "a" → "b" → "a" has no token`
	err := failure(stuck.Simulate(t.Context(), 3))
	if must(stuck.Period(t.Context())).String() != said || !strings.HasPrefix(fmt.Sprint(err), said) {
		t.Errorf("a deadlock gave %v", err)
	}
}

func TestVerifyRefusesWrongPeriods(t *testing.T) {
	for k, change := range []func(*events.Period){
		func(p *events.Period) { p.Value = tropical.Int(6) },
		func(p *events.Period) { p.Value, p.Cycle = tropical.Int(4), []int{0, 2} },
		func(p *events.Period) { p.Value, p.Cycle = tropical.NegInf, nil },
		func(p *events.Period) { p.Value, p.Deadlock = tropical.PosInf, true },
		func(p *events.Period) { p.Cycle = []int{0, 3} },
		func(p *events.Period) { p.Cycle = []int{9} },
		func(p *events.Period) { p.Schedule[2] = tropical.Int(3) },
		func(p *events.Period) { p.Slack[2] = tropical.Int(2) },
		func(p *events.Period) { p.Slack = nil },
		func(p *events.Period) { p.CycleTime[2] = tropical.Int(6) },
		func(p *events.Period) { p.CycleTime = tropical.MustVector(4, 4, 4) },
		func(p *events.Period) { *p = events.Period{} },
	} {
		p := must(ring.Period(t.Context()))
		change(&p)
		if !errors.Is(p.Verify(), tropical.ErrNotProved) {
			t.Errorf("change %d gave %v", k+1, p.Verify())
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	ctx, one := t.Context(), tropical.MustMatrix("[1]")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for phrase, err := range map[string]error{
		"there is no arc":                     failure(events.Parse("# none")),
		"line 2, column 5: expected an arrow": failure(events.Parse("a -> b, 1\nb a , 2")),
		"expected a comma and the time":       failure(events.Parse("a -> b 1")),
		"column 11: write the tokens with":    failure(events.Parse("a -> b, 2,5")),
		`expected a number, not "x"`:          failure(events.Parse("a -> b, x")),
		"a closing quote":                     failure(events.Parse(`"a -> b, 1`)),
		"it has -1 tokens":                    failure(events.Parse("a -> b, 1, -1 tokens")),
		"arc 2: its time is +inf": failure(events.New(ring.Arc(0),
			events.Arc{From: "a", To: "b", Time: "inf"})),
		"arc 1: both of its events":            failure(events.New(events.Arc{})),
		"but the tokens are 0×0":               failure(events.CycleRatio(ctx, one, tropical.Matrix{})),
		"row 1, column 1: it has -inf tokens":  failure(events.CycleRatio(ctx, one, tropical.MustMatrix("[-inf]"))),
		"needs a square matrix":                failure(events.FromMatrix(tropical.MustMatrix("[1 2]"))),
		`no event "z"; the events are "a", "b`: failure(ring.WithTime("z", "a", tropical.Int(1))),
		"2 arcs lead from":                     failure(ring.WithTime("b", "a", tropical.Int(1))),
		"context canceled":                     failure(ring.Period(cancelled)),
		`unknown field "token"`:                json.Unmarshal([]byte(`{"arcs": [{"token": 1}]}`), new(events.Graph)),
	} {
		if !strings.Contains(fmt.Sprint(err), phrase) {
			t.Errorf("want %q, got %v", phrase, err)
		}
	}
}

func TestRoundTrips(t *testing.T) {
	odd := must(events.New(events.Arc{From: "a, b", To: ` "c" -> #`, Time: "1/3", Tokens: 2, Name: "x: y\n"},
		events.Arc{From: "é è", To: "a, b"}))
	for _, g := range []events.Graph{ring, odd} {
		if read := must(events.Parse(g.String())); !reflect.DeepEqual(read, g) {
			t.Errorf("%v\nreads back as\n%v", g, read)
		}
	}
	ctx := t.Context()
	run := must(must(ring.Simulate(ctx, 3)).WithDelay(ctx, "b", 1, tropical.Int(2)))
	run = must(run.WithInput(ctx, tropical.MustMatrix("[0; .; .]"), tropical.MustMatrix("[1 30]")))
	for _, v := range []interface{ Verify() error }{
		must(ring.Period(ctx)), must(odd.Period(ctx)), must(events.Graph{}.Period(ctx)), run,
		must(events.Transient(ctx, tropical.MustMatrix("[0 -3; -3 -1]"))),
	} {
		data, read := must(json.Marshal(v)), reflect.New(reflect.TypeOf(v)).Interface().(interface{ Verify() error })
		err := errors.Join(json.Unmarshal(data, read), read.Verify())
		if err != nil || string(must(json.Marshal(read))) != string(data) {
			t.Errorf("%s: %v", data, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(ring.String())
	f.Add("\"a,\" → b, 1/2 # c\n")
	f.Fuzz(func(t *testing.T, text string) {
		g, err := events.Parse(text)
		if err == nil && must(events.Parse(g.String())).String() != g.String() {
			t.Errorf("%q does not read back", g)
		}
	})
}
