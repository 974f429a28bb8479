package subst_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
	"tropicalnb/tropical/subst"
)

func lastRule(s subst.Step) subst.Pivot {
	all := s.Inequalities()
	return all[len(all)-1].Pivot
}

func TestLeastTakesTheFirstOfTheLeast(t *testing.T) {
	all := []subst.Candidate{{Pivot: subst.Pivot{Row: 1, Column: 3}}, {Pivot: subst.Pivot{Row: 2, Column: 1}},
		{Pivot: subst.Pivot{Row: 3, Column: 1}}}
	byColumn := subst.Least(all, func(c subst.Candidate) tropical.Number { return tropical.Int(c.Pivot.Column) })
	allInfinite := subst.Least(all, func(subst.Candidate) tropical.Number { return tropical.PosInf })
	if byColumn != all[1].Pivot || allInfinite != all[0].Pivot {
		t.Errorf("it took %v and %v", byColumn, allInfinite)
	}
}

func chanceRule(s subst.Step) subst.Pivot {
	all := s.Candidates()
	return all[s.Random().Int(0, len(all)-1)].Pivot
}

func smallProblems(count int) (problems []*tropical.Problem) {
	r := rand.New(rand.NewPCG(24, 1))
	for range count {
		problems = append(problems, cases.Draw(r, 4).Problem())
	}
	return problems
}

func TestARuleRunsAsItsPivotsDoByHand(t *testing.T) {
	others := 0
	for _, p := range smallProblems(300) {
		own := tropical.Must(subst.RunWith(t.Context(), p, subst.PaperRule))
		if own.String() != subst.Start(p).Finish().String() {
			t.Fatalf("the paper's rule gives %v for\n%v", own, p)
		}
		s := subst.Start(p)
		for !s.Done() {
			if s.Case() == subst.Switch {
				s = s.Next()
			} else {
				s = tropical.Must(s.NextAt(lastRule(s).Row, lastRule(s).Column))
			}
		}
		run := tropical.Must(subst.RunWith(t.Context(), p, lastRule))
		var read subst.Trace
		err := json.Unmarshal(tropical.Must(json.Marshal(run)), &read)
		audit := tropical.Must(run.Audit(t.Context()))
		if err != nil || read.String() != s.Finish().String() ||
			audit.Lost >= 0 && run.Result().Claim == subst.ClaimValue && !audit.Distorted &&
				run.Result().Agrees(audit.Solution) {
			t.Fatalf("the rule gives %v, and loses step %d (%v), for\n%v", run, audit.Lost, err, p)
		}
		for k, after := range run.Steps()[1:] {
			u, _ := after.Update()
			judged := subst.CandidateAudit{Pivot: u.Equality.Pivot, Optimum: audit.Steps[k+1].Optimum,
				Keeps: audit.Steps[k+1].Optimum == audit.Steps[k].Optimum}
			if u.Move != subst.BySwitch && !slices.Contains(audit.Steps[k].Candidates, judged) {
				t.Fatalf("the audit of step %d lacks %v, for\n%v", k, judged, p)
			}
		}
		if u, _ := run.Steps()[len(run.Steps())-1].Update(); u.Move == subst.ByRule {
			others++
		}
	}
	if others < 20 {
		t.Errorf("only %d runs end with another pivot than the paper's", others)
	}
}

func TestASurveyOfRulesCountsAsALoopDoesOnAnyNumberOfProcessors(t *testing.T) {
	problems, rules := smallProblems(400), subst.Rules{"last": lastRule, "chance": chanceRule}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	scores := tropical.Must(rules.Survey(t.Context(), problems, subst.Cancelling))
	runtime.GOMAXPROCS(5)
	again := tropical.Must(rules.Survey(t.Context(), problems, subst.Cancelling))
	if !reflect.DeepEqual(again, scores) {
		t.Errorf("one processor gives\n%v\nand five give\n%v", scores, again)
	}
	for _, got := range scores {
		want := subst.Score{Rule: got.Rule, Sense: got.Sense, Variables: got.Variables}
		for _, p := range problems {
			if p.Sense() != got.Sense || len(p.Names()) != got.Variables {
				continue
			}
			r := tropical.Must(subst.RunWith(t.Context(), p, rules[got.Rule], subst.Cancelling)).Result()
			want.Problems++
			if r.Agrees(tropical.MustSolve(p)) {
				want.Right++
				continue
			}
			*map[bool]*int{true: &want.NoAnswer, false: &want.Wrong}[r.Claim == subst.ClaimNone]++
			if want.Missed == nil {
				want.Missed = p
			}
		}
		if got != want {
			t.Errorf("the survey has %v, and the loop %v", got, want)
		}
	}
	if total := tropical.Must(scores.Total("last")); total.Problems != 400 || total.Wrong == 0 || total.NoAnswer == 0 {
		t.Errorf("the total is %v", total)
	}
}

// The intervals are those of R. Newcombe, Statistics in Medicine 17 (1998), for the score method.
func TestTheIntervalIsWilsons(t *testing.T) {
	for _, c := range [][4]float64{{81, 263, 0.2553, 0.3662}, {15, 148, 0.0624, 0.1605}, {0, 20, 0, 0.1611},
		{1, 29, 0.0061, 0.1718}} {
		share, low, high := subst.Score{Right: int(c[0]), Problems: int(c[1])}.Share()
		if share != c[0]/c[1] || math.Abs(low-c[2]) > 5e-5 || math.Abs(high-c[3]) > 5e-5 {
			t.Errorf("%v of %v gives %v, from %v to %v", c[0], c[1], share, low, high)
		}
	}
}

func TestMistakesWithRules(t *testing.T) {
	ctx, problems, calls := t.Context(), smallProblems(60), 0
	survey := func(rule subst.Rule, problems ...*tropical.Problem) error {
		_, err := subst.Rules{"mine": rule}.Survey(ctx, problems)
		return err
	}
	counting := func(s subst.Step) subst.Pivot {
		calls++
		return s.Inequalities()[calls%len(s.Inequalities())].Pivot
	}
	_, unknown := subst.Scores{{Rule: "a"}}.Total("b")
	_, untrue := subst.ShrinkWhile(ctx, problems[0], func(*tropical.Problem) bool { return false })
	for phrase, err := range map[string]error{
		"(0, 0) is not a valid pivot": survey(func(subst.Step) subst.Pivot { return subst.Pivot{} }, problems...),
		`"mine": the rule is nil`:     survey(nil, problems...),
		"s.Random()":                  survey(counting, problems...),
		"needs rules and problems":    survey(lastRule),
		"problem 61 of 62":            survey(lastRule, append(problems, nil, nil)...),
		`it has ["a"]`:                unknown,
		"the condition is false":      untrue,
	} {
		if !strings.Contains(fmt.Sprint(err), phrase) {
			t.Errorf("want %q, got %v", phrase, err)
		}
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := (subst.Rules{"a": lastRule}).Survey(cancelled, problems); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled survey gave %v", err)
	}
	defer func() {
		if failure := recover(); failure != "late" {
			t.Errorf("the caller of a rule that panics got %v", failure)
		}
	}()
	_ = survey(func(s subst.Step) subst.Pivot {
		if slices.Index(problems, s.Problem()) > 30 {
			panic("late")
		}
		return lastRule(s)
	}, problems...)
}

func TestShrinkWhileReachesAMinimalProblem(t *testing.T) {
	p := tropical.MustParse("min max(x + 7, y); max(x, z - 3) >= 40; z <= 2; y >= x - 9; y + 5 >= z")
	large := func(q *tropical.Problem) bool {
		best := tropical.MustSolve(q)
		return best.Status == tropical.Optimal && tropical.Int(8).Less(best.Value)
	}
	got := tropical.Must(subst.ShrinkWhile(t.Context(), p, large))
	if !got.Equal(tropical.MustParse("min x; x >= 10")) {
		t.Errorf("it shrank to\n%v", got)
	}
}

func TestClaimedIsNeverTheOptimumOfARunWithNoValue(t *testing.T) {
	claims := map[subst.Claim]int{}
	for _, p := range smallProblems(300) {
		r := tropical.Must(subst.Conclude(t.Context(), p))
		claims[r.Claim]++
		value, ok := r.Claimed()
		if ok != (r.Claim == subst.ClaimValue) || ok && value != r.Value || !ok && value.IsFinite() {
			t.Fatalf("%v gives %v, %v", r, value, ok)
		}
	}
	if len(claims) != 3 {
		t.Errorf("the claims were %v", claims)
	}
}
