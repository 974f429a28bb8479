package polyhedra_test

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
	"tropicalnb/tropical/polyhedra"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func columnsOf(m tropical.Matrix) (list []tropical.Vector) {
	_, count := m.Size()
	for k := range count {
		list = append(list, m.Column(k))
	}
	return list
}

// randomMatrix has small entries, so that ties are common, and a third of them are −∞.
func randomMatrix(random *rand.Rand, rows, cols int) tropical.Matrix {
	var b tropical.MatrixBuilder
	for range rows {
		for j := range cols {
			if random.IntN(3) > 0 {
				b.Add(j, tropical.Int(random.IntN(3)-1))
			}
		}
		b.EndRow()
	}
	return must(b.Matrix(cols))
}

func randomProblem(random *rand.Rand, n int) *tropical.Problem {
	m := random.IntN(5)
	form := func() tropical.Form {
		terms := randomMatrix(random, 1, n+1).Row(0)
		return tropical.NewForm(terms[:n], terms[n])
	}
	spec := tropical.Spec{Sense: []tropical.Sense{tropical.Minimize, tropical.Maximize}[random.IntN(2)], Cost: form(),
		A: randomMatrix(random, m, n), B: randomMatrix(random, m, 1).Column(0),
		C: randomMatrix(random, m, n), D: randomMatrix(random, m, 1).Column(0)}
	if random.IntN(3) == 0 {
		spec.Denominator = form()
	}
	return must(tropical.NewProblem(spec))
}

// grid returns the points whose coordinates are −∞ or near 0: whole numbers, and halves in the plane.
func grid(n int) []tropical.Vector {
	levels := tropical.MustVector("-inf", -3, -1, 0, 1, 2)
	if n < 3 {
		levels = append(levels, tropical.MustVector(-5, -2, -0.5, 0.5, 3, 5)...)
	}
	points := []tropical.Vector{{}}
	for range n {
		var longer []tropical.Vector
		for _, x := range points {
			for _, a := range levels {
				longer = append(longer, append(slices.Clip(x), a))
			}
		}
		points = longer
	}
	return points
}

func satisfies(p *tropical.Problem, x tropical.Vector) bool {
	return len(must(p.Evaluate(x)).Violated) == 0
}

func TestGeneratorsAndInequalitiesAgreeWithAGrid(t *testing.T) {
	random, nonEmpty := rand.New(rand.NewPCG(16, 2)), 0
	for trial := range 240 {
		n := 1 + trial%3
		p := randomProblem(random, n)
		q := must(polyhedra.Generators(t.Context(), p))
		rows := must(q.Inequalities(t.Context()))
		back := must(rows.Problem())
		err := errors.Join(q.VerifyComplete(t.Context()), rows.VerifyComplete(t.Context()))
		if err != nil || must(polyhedra.Redundant(t.Context(), back)).Rows != nil {
			t.Fatalf("%v\n%v\n%v\n%v", p, q, back, err)
		}
		for _, x := range grid(n) {
			if want := satisfies(p, x); must(q.Contains(x)) != want || satisfies(back, x) != want {
				t.Fatalf("%v\n%v\n%v\ndisagree at %v", p, q, back, x)
			}
		}
		if !q.IsEmpty() {
			nonEmpty++
		}
	}
	if nonEmpty < 120 {
		t.Errorf("only %d sets have a point", nonEmpty)
	}
}

func TestLargerSetsAreCompleteAndHoldTheOptimum(t *testing.T) {
	for seed := range 12 {
		p := must(tropical.Generator{Rows: 6, Vars: 5, Range: 3 + seed*seed, Planted: true, Seed: seed}.Problem())
		q := must(polyhedra.Generators(t.Context(), p))
		least := tropical.PosInf
		for _, v := range columnsOf(q.Vertices) {
			least = least.Min(must(p.Evaluate(v)).Value)
		}
		err := q.VerifyComplete(t.Context())
		if err != nil || least != tropical.MustSolve(p).Value {
			t.Errorf("seed %d: the best vertex has %v; %v", seed, least, err)
		}
	}
}

func TestOptimalSetAgreesWithAGrid(t *testing.T) {
	random, hits := rand.New(rand.NewPCG(16, 3)), 0
	for range 300 {
		p := randomProblem(random, 2)
		o := must(polyhedra.Optimal(t.Context(), p))
		solved := o.Solution.Status == tropical.Optimal
		if o.Verify() != nil || solved == o.IsEmpty() {
			t.Fatalf("%v\n%v: %v", p, o, o.Verify())
		}
		den, isRatio := p.Denominator()
		for _, x := range grid(2) {
			e := must(p.Evaluate(x))
			if isRatio && must(den.At(x)) == tropical.NegInf {
				continue
			}
			want := solved && e.Feasible && e.Value == o.Solution.Value
			if must(o.Contains(x)) != want {
				t.Fatalf("%v\n%v: wrong at %v", p, o, x)
			}
			if want {
				hits++
			}
		}
	}
	if hits < 1000 {
		t.Errorf("only %d optimal points were met", hits)
	}
}

func TestRedundancyAndInclusionAgreeWithTheGenerators(t *testing.T) {
	random, holds, dropped := rand.New(rand.NewPCG(16, 4)), 0, 0
	for range 300 {
		outer, inner := randomProblem(random, 2), randomProblem(random, 2)
		set := must(polyhedra.Generators(t.Context(), outer))
		c := must(polyhedra.Includes(t.Context(), outer, inner))
		if c.Verify() != nil || c.Holds != must(set.Includes(must(polyhedra.Generators(t.Context(), inner)))) {
			t.Fatalf("%v\n%v\n%v: %v", outer, inner, c.Holds, c.Verify())
		}
		r := must(polyhedra.Redundant(t.Context(), outer))
		same := must(polyhedra.Generators(t.Context(), r.Reduced))
		if r.Verify() != nil || !same.Vertices.Equal(set.Vertices) || !same.Rays.Equal(set.Rays) {
			t.Fatalf("%v\ndropping %v: %v", outer, r.Rows, r.Verify())
		}
		if c.Holds {
			holds++
		}
		dropped += len(r.Rows)
	}
	if holds < 50 || holds > 250 || dropped < 50 {
		t.Errorf("%d inclusions hold, and %d rows were dropped", holds, dropped)
	}
}

func TestInclusionMatchesVariablesByName(t *testing.T) {
	inner := tropical.MustParse("minimize 0\nb >= c + 1\nc >= 2")
	if !must(polyhedra.Includes(t.Context(), tropical.MustParse("minimize 0\nb >= 3"), inner)).Holds {
		t.Error("b ≥ 3 must follow")
	}
	c := must(polyhedra.Includes(t.Context(), tropical.MustParse("minimize 0\nb >= 3\nb >= a"), inner))
	if c.Holds || c.Row != 2 || !slices.Equal(c.Names, []string{"b", "c", "a"}) {
		t.Errorf("a is free, but got %v in row %d over %v", c.Holds, c.Row, c.Names)
	}
}

// hilbert is the projective distance between two finite points of the plane.
func hilbert(x, y tropical.Vector) tropical.Number {
	a, b := x[0].Div(y[0]), x[1].Div(y[1])
	return a.Oplus(b).Oplus(tropical.Int(0)).Div(a.Min(b).Min(tropical.Int(0)))
}

func TestProjectionIsNearestInBothSemirings(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 5))
	finite := slices.DeleteFunc(grid(2), func(x tropical.Vector) bool { return slices.Contains(x, tropical.NegInf) })
	for trial := range 40 {
		pick := func() tropical.Vector { return finite[random.IntN(len(finite))] }
		given := []tropical.Vector{pick(), pick(), pick(), pick()}
		var points polyhedra.Points = must(tropical.NewMatrix(given)).Transpose()
		if trial%2 == 1 {
			points = must(points.(tropical.Matrix).MinPlus())
		}
		q := must(polyhedra.Hull(t.Context(), points))
		members := slices.DeleteFunc(slices.Clone(finite), func(x tropical.Vector) bool { return !must(q.Contains(x)) })
		corner := tropical.Vector{given[0][0].Oplus(given[1][0]), given[0][1].Oplus(given[1][1])}
		if q.MinPlus {
			corner = tropical.Vector{given[0][0].Min(given[1][0]), given[0][1].Min(given[1][1])}
		}
		if !must(q.Contains(corner)) || must(q.Inequalities(t.Context())).VerifyComplete(t.Context()) != nil {
			t.Fatalf("the hull of %v lacks %v, or its rows are wrong", given, corner)
		}
		for range 10 {
			x := pick()
			p := must(q.Project(x))
			nearer := func(y tropical.Vector) bool { return hilbert(x, y).Less(p.Distance) }
			if p.Verify() != nil || !must(q.Contains(p.Nearest)) || hilbert(x, p.Nearest) != p.Distance ||
				slices.ContainsFunc(members, nearer) {
				t.Fatalf("%v projects %v to %v at %v: %v", q, x, p.Nearest, p.Distance, p.Verify())
			}
		}
	}
}

func TestCutAgreesWithOneMoreRow(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 6))
	for range 150 {
		p := randomProblem(random, 3)
		cut := must(polyhedra.Generators(t.Context(), tropical.MustParse("variables x1, x2, x3\nminimize 0")))
		left, right := p.Sides()
		m, _ := p.Size()
		for i := range m {
			cut = must(cut.Cut(t.Context(), left.Row(i), right.Row(i)))
		}
		want := must(polyhedra.Generators(t.Context(), p))
		if !cut.Vertices.Equal(want.Vertices) || !cut.Rays.Equal(want.Rays) {
			t.Fatalf("%v\ngives %v, not %v", p, cut, want)
		}
	}
}

func TestNumbersStayExact(t *testing.T) {
	q := must(polyhedra.Generators(t.Context(), tropical.MustParse("minimize 0\n1/3 <= x <= 1e30\nx - 1/7 = y")))
	want := byColumns("[1/3 4/21; 1e30 6999999999999999999999999999999/7]")
	if !q.Vertices.Equal(want) || q.VerifyComplete(t.Context()) != nil {
		t.Errorf("got %v", q)
	}
}

var square = tropical.MustParse("minimize x\n0 <= x <= 2\n0 <= y <= 2\nx <= 3")

func TestChecksRefuseWrongResults(t *testing.T) {
	ctx := t.Context()
	q := must(polyhedra.Generators(ctx, square))
	with := func(vertices string) polyhedra.Polyhedron {
		changed := q
		changed.Vertices = byColumns(vertices)
		return changed
	}
	rows := must(q.Inequalities(ctx))
	loose, tight := rows, rows
	loose.Left, tight.Right = rows.Left.Scale(tropical.Int(1)), rows.Right.Scale(tropical.Int(1))
	projection := must(q.Project(tropical.MustVector(5, 1)))
	projection.Distance = tropical.Int(1)
	redundancy := must(polyhedra.Redundant(ctx, square))
	redundancy.Witnesses[0] = tropical.MustVector(1, 1)
	optimal := must(polyhedra.Optimal(ctx, square))
	optimal.Polyhedron = q
	inclusion := polyhedra.Inclusion{Outer: square, Inner: tropical.MustParse("minimize x\nx >= y"), Holds: true}
	for phrase, err := range map[string]error{
		"breaks row 2":        with("[0 0; 0 2; 3 0]").Verify(),
		"is a combination":    with("[0 0; 0 2; 2 0; 2 2]").Verify(),
		"is missing":          with("[0 2; 2 0]").VerifyComplete(ctx),
		"outside the set":     loose.VerifyComplete(ctx),
		"breaks row":          tight.Verify(),
		"the distance is 3":   projection.Verify(),
		"does not show":       redundancy.Verify(),
		"at its optimum":      optimal.Verify(),
		"satisfies the inner": inclusion.Verify(),
	} {
		if !errors.Is(err, tropical.ErrNotProved) || !strings.Contains(err.Error(), phrase) {
			t.Errorf("want a refusal with %q, got %v", phrase, err)
		}
	}
}

func TestTheCapAndCancelling(t *testing.T) {
	text := "minimize 0\n"
	for k := range 5 { // each row multiplies the vertices by 7
		text += strings.ReplaceAll("max(a#, b#, c#, d#, e#, f#, g#) >= 0\n", "#", fmt.Sprint(k))
	}
	_, err := polyhedra.Generators(t.Context(), tropical.MustParse(text))
	if !errors.Is(err, tropical.ErrTooLarge) || !strings.Contains(err.Error(), "row 5 of 5 there are more than 10000") {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	q := must(polyhedra.Generators(ctx, square))
	cancel()
	failure := func(_ any, err error) error { return err }
	for k, err := range []error{
		failure(polyhedra.Generators(ctx, square)), failure(polyhedra.Optimal(ctx, square)),
		failure(polyhedra.Hull(ctx, q.Vertices)), failure(polyhedra.Redundant(ctx, square)),
		failure(polyhedra.Includes(ctx, square, square)), failure(q.Inequalities(ctx)), q.VerifyComplete(ctx),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d gave %v", k+1, err)
		}
	}
}

func TestBadInputAndZeroValues(t *testing.T) {
	ctx := t.Context()
	var zero polyhedra.Polyhedron
	q := must(polyhedra.Generators(ctx, square))
	failure := func(_ any, err error) error { return err }
	for k, err := range []error{
		failure(polyhedra.Generators(ctx, nil)), failure(polyhedra.Optimal(ctx, &tropical.Problem{})),
		failure(polyhedra.Generators(ctx, tropical.MustParse("minimize 0"))),
		failure(polyhedra.Cone(ctx, tropical.System{})), failure(polyhedra.Polar(ctx, tropical.Matrix{})),
		failure(polyhedra.Hull(ctx, nil)), failure(polyhedra.Hull(ctx, tropical.MustMatrix("[inf 1]"))),
		failure(polyhedra.Redundant(ctx, nil)), failure(polyhedra.Includes(ctx, square, nil)),
		failure(zero.Project(nil)), failure(zero.Inequalities(ctx)), failure(zero.Cut(ctx, nil, nil)),
		failure(q.Includes(zero)), failure(q.Project(tropical.MustVector(1))), failure(q.Cut(ctx, nil, nil)),
		failure(q.Project(tropical.MustVector(1, "inf"))), failure(polyhedra.Inequalities{}.Problem()),
		zero.Verify(), zero.VerifyComplete(ctx), polyhedra.OptimalSet{}.Verify(), polyhedra.Projection{}.Verify(),
		polyhedra.Inequalities{}.VerifyComplete(ctx), polyhedra.Redundancy{}.Verify(), polyhedra.Inclusion{}.Verify(),
	} {
		if err == nil {
			t.Errorf("call %d gave no error", k+1)
		}
	}
}

func TestResultsMakeTheJSONRoundTrip(t *testing.T) {
	ctx := t.Context()
	q := must(polyhedra.Generators(ctx, square))
	inMinPlus := must(polyhedra.Span(ctx, must(tropical.MustMatrix("[0 inf; 1/3 2]").MinPlus())))
	empty := must(polyhedra.Generators(ctx, tropical.MustParse("minimize x\n1 <= x <= 0")))
	for _, v := range []interface{ Verify() error }{
		q, inMinPlus, empty, must(polyhedra.Optimal(ctx, square)), must(inMinPlus.Inequalities(ctx)),
		must(q.Project(tropical.MustVector(5, 1))), must(empty.Project(tropical.MustVector(1))),
		must(polyhedra.Redundant(ctx, square)), must(polyhedra.Includes(ctx, square, tropical.MustParse("minimize x"))),
	} {
		data, read := must(json.Marshal(v)), reflect.New(reflect.TypeOf(v)).Interface().(interface{ Verify() error })
		err := errors.Join(json.Unmarshal(data, read), read.Verify())
		if err != nil || string(must(json.Marshal(read))) != string(data) {
			t.Errorf("%s: %v", data, err)
		}
	}
}
