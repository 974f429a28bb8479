package tropical_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/eigen"
	"tropicalnb/tropical/events"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/hyperpath"
	"tropicalnb/tropical/modal"
	"tropicalnb/tropical/polyhedra"
	"tropicalnb/tropical/polynomial"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/schedule"
	"tropicalnb/tropical/subst"
)

// publicValues returns a value of each exported struct type that has JSON.
func publicValues(t *testing.T) []any {
	ctx, p, a := t.Context(), sample(t), tropical.MustMatrix("[0 -2; 1/3 -inf]")
	ratio, b := tropical.MustParse("max x - y\nx <= y + 2\ny >= 1"), tropical.MustVector(1, "-inf")
	system := tropical.Must(tropical.MaxAtoms([]string{"u", "v"},
		tropical.Atom{Var: "u", Max: []string{"v"}, Offset: tropical.Int(-1)}))
	solution := tropical.MustSolve(p)
	game := games.MustParse(`{"owner": ["max", "min"], "edges": [[0, 1, "7/3"], [1, 0, -2]], "names": ["\u0085", ""]}`)
	parity := games.MustParseParity("start 4; 4 2 0 4,9 \"<a>\"; 9 1 1 4;")
	plan := tropical.Must(schedule.New(schedule.Task{Name: "a", Duration: "1/3"}, schedule.Task{Name: "b", Release: 2},
		schedule.Task{Name: "c", After: schedule.Lags{"b": 1},
			AfterAny: []schedule.Lags{{"a": 0, "b": 0}, {"a": 5}, {"b": 0}}}))
	step, trace := subst.Start(p, subst.Cancelling), subst.Start(ratio).Finish()
	update, _ := step.Next().Update()
	choice, _ := step.Choice()
	arc := hyperpath.Arc{Head: "b", Tails: hyperpath.Tails{"a": tropical.Int(2)}}
	paths := tropical.Must(hyperpath.Shortest(ctx, tropical.Must(hyperpath.New(arc)), "a"))
	checked := tropical.Must(modal.Check(ctx, tropical.Must(modal.ParseAut("des (0, 1, 2) (0, a, 1)")), "<a>true"))
	five := tropical.Must(rivals.Compare(ctx, p))
	varied := tropical.MustParse("parameter t = 2\nmin x + t\nx >= max(t, 1)")
	conic, characteristic := tropical.Must(polynomial.Parse("min(2x, y, 1/3)")),
		tropical.Must(polynomial.Characteristic(ctx, a))
	oven := tropical.Must(tropical.Must(events.Parse("u -> x, 1\nx -> x, 3, 2 tokens\nx -> y, 2")).StateSpace())
	return []any{
		oven, tropical.Must(oven.JustInTime(ctx, tropical.MustMatrix("[9 inf]"))),
		tropical.Must(oven.Graph.LeastRatio(ctx)), tropical.Must(eigen.Power(ctx, a)),
		tropical.Must(eigen.Karp(ctx, a)), tropical.Must(eigen.Howard(ctx, a)), tropical.Must(eigen.NormalForm(ctx, a)),
		tropical.Must(tropical.Must(polyhedra.Hull(ctx, tropical.MustMatrix("[0 2; 1 0]"))).Cells(ctx)),
		conic, tropical.Must(conic.Curve()), tropical.Must(characteristic.Factors()),
		varied, varied.Parameters()[0], varied.Formulas()[0], tropical.Must(varied.Sweep(ctx, "t", 0, 3)),
		a.MinPlusGraph(), tropical.Must(a.MinPlusGraph().Spectrum(ctx)),
		tropical.Must(a.MinPlusGraph().Determinant(ctx)),
		tropical.Must(a.Determinant(ctx)), tropical.Must(a.Independence(ctx)), tropical.Must(a.Rank(ctx)),
		tropical.Must(tropical.MustMatrix("[0 1]").Cramer(ctx)),
		arc, *paths.Graph, paths.Graph, paths, tropical.Must(paths.To(ctx, "b")),
		*checked.Model, checked.Model, checked.Model.Spec(), checked, tropical.Must(checked.Explain("0")),
		five, five.Runs[0], rivals.Newton, rivals.Survey{Sizes: []int{2}}, rivals.Findings{{Size: 2}},
		tropical.MustNumber("1e30"), b, a, tropical.Identity(2000), *p, p, p.Cost(), p.Spec(), ratio.Spec(),
		solution, tropical.Must(tropical.Explain(p, solution)), tropical.Must(p.Evaluate(b)),
		tropical.Generator{Rows: 2, Seed: 7}, tropical.Interval{Lo: tropical.NegInf}, tropical.Progress{Task: "x"},
		tropical.Note{Line: 1}, tropical.SyntaxError{Line: 1, Excerpt: "x"},
		system, tropical.Must(system.Greatest(ctx, nil)), tropical.Must(tropical.Principal(a, b)),
		tropical.Must(a.Spectrum(ctx)), tropical.Must(a.Eigenbasis(ctx)),
		tropical.Must(tropical.LeastFixedPoint(ctx, a.Scale(tropical.Int(-1)), b)),
		tropical.Must(tropical.GreatestFixedPoint(ctx, a, b)),
		*game, game, *parity, parity, game.Edges()[0], parity.Vertices()[0], games.Generator{Vertices: 3},
		games.MustSolve(game), tropical.Must(games.LeastCredit(ctx, game)),
		tropical.Must(games.SolveParity(ctx, parity)),
		*plan, plan, schedule.MustSolve(plan),
		schedule.Task{Name: "a", Duration: 1<<60 + 1, Release: 0.5, After: schedule.Lags{"b": 1<<60 + 3, "c": "1/3"}},
		step, step.Next(), trace, trace.Result(), tropical.Must(trace.Audit(ctx)), tropical.Must(step.Audit(ctx)),
		update, choice, step.Candidates()[0], step.Variables()[0], subst.Survey{Sizes: []int{2}},
		subst.Findings{{Size: 2}}, subst.Scores{{Rule: "a", Problems: 1, Wrong: 1, Missed: p}},
		tropical.Random{Seed: 1, Draws: 2},
	}
}

// readBack returns what the JSON of v is read as, in a value of the same type.
func readBack(v any) (any, error) {
	data, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	into := reflect.New(reflect.TypeOf(v))
	err = json.Unmarshal(data, into.Interface())
	return into.Elem().Interface(), err
}

// notWritten names the fields that JSON leaves out on purpose: what a solution is of, and what only saves time.
var notWritten = map[string]bool{
	"Solution.Problem": true, "Solution.Game": true, "Credit.Game": true, "ParitySolution.Game": true,
	"Solution.hints": true, "Credit.hint": true, "FixedPoint.hint": true, "greatestElement.value": true,
}

// content prints all that a value holds, in a way that does not depend on how it is stored.
func content(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			return content(v.Elem())
		}
	case reflect.Slice:
		for k := range v.Len() {
			parts = append(parts, content(v.Index(k)))
		}
	case reflect.Struct:
		if v.CanInterface() {
			switch known := v.Interface().(type) {
			case tropical.Number, schedule.Task:
				return fmt.Sprint(known)
			case tropical.Matrix:
				return string(tropical.Must(known.MarshalJSON()))
			}
		}
		open := reflect.New(v.Type()).Elem()
		open.Set(v)
		for k := range v.NumField() {
			field := reflect.NewAt(open.Field(k).Type(), open.Field(k).Addr().UnsafePointer()).Elem()
			if !notWritten[v.Type().Name()+"."+v.Type().Field(k).Name] {
				parts = append(parts, content(field))
			}
		}
	default:
		return fmt.Sprint(v)
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func checkRoundTrip(t *testing.T, v any) (back any) {
	t.Helper()
	back, err := readBack(v)
	if err != nil || content(reflect.ValueOf(back)) != content(reflect.ValueOf(v)) {
		t.Fatalf("a %T was read back as %+v, not %+v; error: %v", v, back, v, err)
	}
	return back
}

func TestEveryPublicValueMakesTheRoundTrip(t *testing.T) {
	for _, v := range publicValues(t) {
		back := checkRoundTrip(t, v)
		if claim, ok := back.(interface{ Verify() error }); ok && !strings.Contains(fmt.Sprintf("%T", v), "games.") {
			err := claim.Verify()
			if err != nil {
				t.Errorf("a %T that was read back is not proved: %v", v, err)
			}
		}
	}
	if errorOf(json.Marshal(tropical.MatrixBuilder{})) == nil {
		t.Error("a MatrixBuilder was written")
	}
}

func TestEveryKindOfRunMakesTheRoundTrip(t *testing.T) {
	moves := map[subst.Move]bool{}
	problems := []*tropical.Problem{tropical.MustParse("max 0; x >= 1")}
	for seed := range 200 {
		sense := []tropical.Sense{tropical.Minimize, tropical.Maximize}[seed%2]
		g := tropical.Generator{Rows: 3, Vars: 3, Sense: sense, Terms: 1 + seed%4, Seed: seed}
		problems = append(problems, tropical.Must(g.Problem()))
	}
	for _, p := range problems {
		runs := []subst.Trace{subst.Start(p).Finish(), tropical.Must(subst.Guide(t.Context(), p))}
		other, err := subst.Start(p).NextAt(2, 2)
		if err == nil {
			runs = append(runs, other.Finish())
		}
		for _, run := range runs {
			checkRoundTrip(t, run)
			for _, step := range run.Steps() {
				update, _ := step.Update()
				moves[update.Move] = true
			}
		}
	}
	if len(moves) != 6 { // five moves, and none at the start
		t.Errorf("the runs had only the moves %v", moves)
	}
}

func TestOtherJSONIsRefused(t *testing.T) {
	const run = `{"problem": {"sense": "min", "cost": [0], "A": [[0]], "C": [["-inf"]], "d": [1]}, "moves": [%s]}`
	for text, into := range map[string]any{
		`{}`: new(tropical.Form), `{ }`: new(tropical.System), `{  }`: new(games.Game), `{   }`: new(games.Parity),
		`{"x": 1}`: new(schedule.Plan), `{"moves": []}`: new(subst.Step), `[1]`: new(subst.Pivot),
		`{"left": [[0]], "right": [[0, 1]]}`:                                    new(tropical.System),
		`{"Certificate": {"bounds": [{"column": 0}]}}`:                          new(tropical.GreatestSolution),
		`{"Certificate": {"X": [1]}}`:                                           new(schedule.Schedule),
		fmt.Sprintf(run, ""):                                                    new(subst.Trace),
		fmt.Sprintf(run, `{"move": "a switch"}`):                                new(subst.Step),
		fmt.Sprintf(run, `{"move": "a pivot chosen by hand", "pivot": [2, 1]}`): new(subst.Step),
	} {
		if json.Unmarshal([]byte(text), into) == nil {
			t.Errorf("%s was read as a %T", text, into)
		}
	}
}

func TestNoZeroValueCausesARuntimeError(t *testing.T) {
	for _, v := range append(publicValues(t), tropical.MatrixBuilder{}) {
		zero := reflect.New(reflect.TypeOf(v)) // its methods include those of the value
		if reflect.TypeOf(v).Kind() == reflect.Pointer {
			zero = zero.Elem()
		}
		for method, call := range zero.Methods() {
			if zero.IsNil() && strings.HasSuffix(method.Name, "arshalJSON") { // package json never calls these on nil
				continue
			}
			if _, formats := v.(fmt.Formatter); formats && method.Name == "Format" { // nor fmt this one with nil
				continue
			}
			if err := callWithZeros(t.Context(), call); err != nil {
				t.Errorf("%T.%s: %v", v, method.Name, err)
			}
		}
	}
	for _, f := range []any{
		tropical.Solve, tropical.Verify, tropical.Explain, tropical.NewProblem, tropical.NewSystem, tropical.Principal,
		tropical.LeastFixedPoint, tropical.GreatestFixedPoint, tropical.LeftResidual, tropical.RightResidual,
		games.Solve, games.LeastCredit, games.SolveParity, games.New, schedule.Solve, schedule.New,
		hyperpath.Shortest, modal.New, modal.Check, games.NewParity, rivals.Compare, rivals.Spectral,
		subst.Run, subst.Conclude, subst.Guide, subst.Shrink, subst.DomainOf,
	} {
		if err := callWithZeros(t.Context(), reflect.ValueOf(f)); err != nil {
			t.Errorf("%T: %v", f, err)
		}
	}
}

// callWithZeros returns the runtime error of a call, such as a nil dereference.
// The panic for an index outside a matrix is documented, and is not one.
func callWithZeros(ctx context.Context, f reflect.Value) (err error) {
	var args []reflect.Value
	for in := range f.Type().Ins() {
		if in == reflect.TypeFor[context.Context]() {
			args = append(args, reflect.ValueOf(ctx))
		} else {
			args = append(args, reflect.Zero(in))
		}
	}
	if f.Type().IsVariadic() {
		args = args[:len(args)-1]
	}
	defer func() {
		failure, _ := recover().(error)
		if bad, ok := errors.AsType[runtime.Error](failure); ok {
			err = bad
		}
	}()
	f.Call(args)
	return nil
}
