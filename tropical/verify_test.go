package tropical_test

import (
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
)

// reread returns s after a trip through JSON.
func reread(t *testing.T, s tropical.Solution) (out tropical.Solution) {
	t.Helper()
	if err := json.Unmarshal(tropical.Must(json.Marshal(s)), &out); err != nil {
		t.Fatal(err)
	}
	return out
}

func TestSolutionsSurviveJSON(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 1000 {
		p := cases.Draw(r, 4).Problem()
		s := solve(t, p)
		back := reread(t, s)
		err := tropical.Verify(p, back)
		if err != nil || back.Value != s.Value || !back.X.Equal(s.X) ||
			!slices.Equal(back.Certificate.Bounds, s.Certificate.Bounds) {
			t.Fatalf("%v came back as %v (%v), for\n%v", s, back, err, p)
		}
	}
}

func TestFirstCertificateFormatIsRead(t *testing.T) {
	const stored = `{"status":"optimal","value":-2,"names":["x1","x2"],"x":[-2,-2],
		"certificate":{"version":1,"sense":"min",
		"bounds":[{"column":1,"row":1,"level":0},{"column":2,"row":0,"level":0},{"column":3,"row":2,"level":2}]}}`
	var s tropical.Solution
	if err := json.Unmarshal([]byte(stored), &s); err != nil {
		t.Fatal(err)
	}
	e, err := tropical.Explain(cases.Named(t, "misses the minimum"), s)
	want := tropical.Explanation{Tight: []int{1, 2}, Chain: []tropical.Link{
		{Row: 2, From: 3, To: 2, Shift: tropical.Int(2), Choices: 2}, {From: 2, Choices: 1}}}
	if err != nil || !reflect.DeepEqual(e, want) {
		t.Errorf("got %+v, %v; want %+v", e, err, want)
	}
}

func TestVerifyGivesTheReason(t *testing.T) {
	type solution = tropical.Solution
	for _, c := range []struct {
		problem string
		spoil   func(*solution)
		want    string
	}{
		{"paper 6.2", func(s *solution) { s.Value = tropical.Int(-1) }, "the point has the value 0"},
		{"paper 6.2", func(s *solution) {
			s.X, s.Value = tropical.MustVector(-3, 2), tropical.Int(-1)
		}, "the point breaks row 4"},
		{"paper 6.2", func(s *solution) { s.X, s.Value = tropical.MustVector(0, 2), tropical.Int(2) },
			"nothing is better than 0"},
		{"paper 6.2", func(s *solution) { s.X = s.X[:1] }, "the point has 1 entries"},
		{"paper 6.2", func(s *solution) { s.X[0] = tropical.PosInf }, "x1 is +∞"},
		{"paper 6.2", func(s *solution) { s.Status, s.X = tropical.Infeasible, nil },
			"does not show that the problem is infeasible"},
		{"paper 6.2", func(s *solution) { s.Status, s.X = tropical.Unbounded, nil },
			"for an unbounded problem it is -inf"},
		{"paper 6.2", func(s *solution) { s.Status = "best" }, `the status "best"`},
		{"paper 6.2", func(s *solution) { s.Certificate = tropical.Certificate{} }, "no certificate"},
		{"paper 6.2", func(s *solution) { s.Certificate.Bounds = nil }, "nothing is better than -inf"},
		{"paper 6.2", func(s *solution) { s.Certificate.Bounds = s.Certificate.Bounds[1:] },
			"depends on x1, which has no bound"},
		{"paper 6.2", func(s *solution) { s.Certificate.Bounds[0].Row = 99 }, "cites row 99"},
		{"paper 6.2", func(s *solution) { s.Certificate.Bounds[0].Column = 2 }, "a second one for x2"},
		{"paper 6.2", func(s *solution) { s.Certificate.Bounds[0].Level = tropical.Int(-9) },
			"the objective does not bound x1 by -9"},
		{"paper 6.2", func(s *solution) { s.Names[1] = "y" }, `variable 2 is "y"`},
		{"paper A.5", func(s *solution) { s.Certificate.Sense = tropical.Minimize }, `the problem asks for "max"`},
		{"paper 6.1", func(s *solution) { s.Value = tropical.Int(2) }, "an infeasible problem has none"},
	} {
		p := cases.Named(t, c.problem)
		s := solve(t, p)
		c.spoil(&s)
		if err := tropical.Verify(p, s); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.problem, err, c.want)
		}
	}
}

func TestVerifyRefusesACyclicProof(t *testing.T) {
	// x ≥ h and h ≥ x hold at x = 0. Each row bounds one by the other, with no loss around the cycle.
	p := cases.Small{Cost: []int64{0, cases.None}, Unit: tropical.Int(1),
		Left: [][]int64{{0, cases.None}, {cases.None, 0}}, Right: [][]int64{{cases.None, 0}, {0, cases.None}}}.Problem()
	s := tropical.Solution{Status: tropical.Infeasible, Value: tropical.PosInf, Names: p.Names(),
		Certificate: tropical.Certificate{
			Sense:  tropical.Minimize,
			Bounds: []tropical.Bound{{Column: 1, Row: 2, Stage: 1}, {Column: 2, Row: 1, Stage: 1}}}}
	if err := tropical.Verify(p, s); err == nil || !strings.Contains(err.Error(), "cyclic") {
		t.Errorf("got %v, want a cyclic proof refused", err)
	}
}

// mutate changes one thing in the problem or in its solution.
func mutate(r *rand.Rand, small *cases.Small, s *tropical.Solution) {
	c, step := &s.Certificate, small.Number(r.Int64N(5)-2)
	nudge := func(v tropical.Vector) {
		if len(v) > 0 {
			k := r.IntN(len(v))
			v[k] = []tropical.Number{v[k].Otimes(step), step, tropical.NegInf}[r.IntN(3)]
		}
	}
	switch kind := r.IntN(10); {
	case kind < 2:
		lines := slices.Concat([][]int64{small.Cost}, small.Left, small.Right)
		lines[r.IntN(len(lines))][r.IntN(len(small.Cost))] = []int64{cases.None, -1, 0, 1}[r.IntN(4)]
	case kind == 2: // a consistent claim for another point
		nudge(s.X)
		if at, err := small.Problem().Evaluate(s.X); err == nil {
			s.Value = at.Value
		}
	case kind == 3:
		nudge(c.Point)
		nudge(c.Direction)
	case kind == 4: // a consistent claim of infeasibility
		s.Status, s.X, s.Value = tropical.Infeasible, nil,
			map[bool]tropical.Number{true: tropical.NegInf, false: tropical.PosInf}[small.Maximize]
		for k := range c.Bounds {
			if b := &c.Bounds[k]; b.Stage == 0 && len(small.Left) > 0 {
				b.Stage = 9
				if b.Row == 0 {
					b.Row = 1 + r.IntN(len(small.Left))
				}
			}
		}
	case len(c.Bounds) > 0:
		k := r.IntN(len(c.Bounds))
		switch b := &c.Bounds[k]; kind {
		case 5:
			b.Row = r.IntN(len(small.Left) + 1)
		case 6:
			b.Stage = r.IntN(4)
		case 7:
			c.Bounds = slices.Delete(c.Bounds, k, k+1)
		default:
			b.Level = b.Level.Otimes(step)
		}
	}
}

func TestAcceptedMutantsAreTrue(t *testing.T) {
	r, accepted := rand.New(rand.NewPCG(5, 5)), 0
	const trials = 30_000
	for range trials {
		small := cases.Draw(r, 3)
		s := solve(t, small.Problem())
		for range 1 + r.IntN(3) {
			mutate(r, &small, &s)
		}
		p := small.Problem()
		if tropical.Verify(p, s) != nil {
			continue
		}
		accepted++
		if status, value := bruteForce(small); s.Status != status || s.Value != value {
			t.Fatalf("accepted %v with %+v, but the answer is %s %v, for\n%v", s, s.Certificate, status, value, p)
		}
		tropical.Must(tropical.Explain(p, s))
	}
	if accepted < trials/10 || accepted > trials*9/10 {
		t.Errorf("%d of %d mutants were accepted: the mutations test too little", accepted, trials)
	}
}

func TestSolutionsThatAreMisshapen(t *testing.T) {
	for text, want := range map[string]string{
		`{"status": "optimal", "x": [0], "value": null}`: `has no "value"`,
		`{"status": "optimal", "certificate": {"bounds": [{"column": 1.5}]}}`: "certificate.bounds.column " +
			"cannot be a JSON number 1.5",
		`{"status": "optimal", "certificate": {"version": 2}}`: "has version 2",
		`[]`: "it cannot be a JSON array",
	} {
		_, err := tropical.ReadSolution(strings.NewReader(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestAccentsAreOneNameHoweverTyped(t *testing.T) {
	p := tropical.MustParse(
		`{"sense": "min", "cost": [0], "A": [[0]], "C": [["-inf"]], "d": [1], "names": ["e\u0301"]}`)
	if !p.Equal(tropical.MustParse("minimize \u00e9 \n \u00e9 >= 1")) {
		t.Errorf("the name is %+q", p.Names())
	}
}
