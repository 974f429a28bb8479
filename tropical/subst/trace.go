package subst

import (
	"context"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// Claim is the kind of answer with which the method ends. It is not proved.
type Claim string

// The three claims.
const (
	ClaimValue      Claim = "value"
	ClaimInfeasible Claim = "infeasible" // the paper's min = +∞, or max = 𝟘
	ClaimNone       Claim = "none"
)

// Result is the end of a run.
type Result struct {
	Problem *tropical.Problem
	Claim   Claim
	Pivots  []Pivot
	// The rest is set for [ClaimValue] only. For any other claim Value is 0, which
	// looks like an optimum of 0: use [Result.Claimed] or [Result.Agrees] instead.
	Value tropical.Number
	// X is the point in the problem's own variables. It is nil for a ratio whose t
	// ends at −∞, from which no point can be recovered.
	X tropical.Vector
	// Values has what back substitution gives, with h = 0, to each of [Step.Names]: X itself, or y and t for a ratio.
	Values tropical.Vector
}

// Claimed returns the value at which the run ends, if it ends at one. If it has no answer, or
// claims that the problem is infeasible, ok is false, and the value is +∞ for a minimum and −∞ for a maximum.
func (r Result) Claimed() (value tropical.Number, ok bool) {
	switch {
	case r.Claim == ClaimValue:
		return r.Value, true
	case r.Problem.Sense() == tropical.Maximize:
		return tropical.NegInf, false
	}
	return tropical.PosInf, false
}

// Agrees reports whether r matches the exact solution s: an equal value, the
// claim "infeasible" for an infeasible problem, or no claim for one that has no optimum.
func (r Result) Agrees(s tropical.Solution) bool {
	switch r.Claim {
	case ClaimValue:
		return s.Status != tropical.Infeasible && r.Value == s.Value
	case ClaimInfeasible:
		return s.Status == tropical.Infeasible
	}
	return s.Status != tropical.Optimal
}

// String returns the claim, with its value and point, in one line.
func (r Result) String() string {
	switch {
	case r.Claim == ClaimInfeasible:
		return "infeasible"
	case r.Claim != ClaimValue:
		return "no answer"
	case r.X == nil:
		return fmt.Sprintf("%v, at no point, since t ends at -inf", r.Value)
	}
	return fmt.Sprintf("%v at %v", r.Value, r.X)
}

// result reads the answer from the last step of a run.
func (s Step) result() Result {
	r := Result{Problem: s.Problem(), Claim: ClaimNone, Pivots: []Pivot{}}
	for _, e := range s.equalities {
		r.Pivots = append(r.Pivots, Pivot{e.row, e.column})
	}
	if s.applies == Contradiction {
		r.Claim = ClaimInfeasible
	}
	if s.applies != Finished && s.applies != FinishedEarly {
		return r
	}
	r.Claim, r.Value, r.Values = ClaimValue, s.Cost().Const(), null(s.system.width()-1)
	for _, e := range slices.Backward(s.equalities) {
		r.Values[e.column-1] = tropical.Must(formOf(e.f).At(r.Values))
	}
	if s.setting.inverted() {
		r.Value = r.Value.Inv()
	}
	if t := len(r.Values) - 1; !s.setting.ratio {
		r.X = slices.Clone(r.Values)
	} else if r.Values[t].IsFinite() {
		r.X = r.Values[:t].Scale(r.Values[t].Inv())
	}
	return r
}

// Trace is a finished run. It comes from [Run], [Guide] or [Step.Finish]; the zero Trace has no steps.
type Trace struct{ last *Step }

// Steps returns every step, from step 0 to the last. A switch adds one with the same index.
func (t Trace) Steps() []Step {
	var steps []Step
	for s := t.last; s != nil; s = s.previous {
		steps = append(steps, *s)
	}
	slices.Reverse(steps)
	return steps
}

// Result returns the claim, with the values of back substitution.
func (t Trace) Result() Result {
	if t.last == nil {
		return Result{Claim: ClaimNone}
	}
	return t.last.result()
}

// String returns the result and the pivots in one line.
func (t Trace) String() string {
	r := t.Result()
	return fmt.Sprintf("%v, by the pivots %v", r, r.Pivots)
}

// Finish lets the method go on from s to its end, and returns the whole run. It
// panics where [Run] would return an error.
func (s Step) Finish() Trace { return tropical.Must(s.trace(context.Background())) }

// Run returns the method's whole run on p. A trace keeps every step, so Run
// refuses a problem with mn² above 10⁸; [Conclude] takes those.
func Run(ctx context.Context, p *tropical.Problem, options ...Option) (Trace, error) {
	s, err := start(p, options)
	if err != nil {
		return Trace{}, err
	}
	return s.trace(ctx)
}

// Conclude returns the method's result on p without keeping the steps. Its time
// is cubic, O(mn²) for m rows and n variables, even if the problem is sparse.
func Conclude(ctx context.Context, p *tropical.Problem, options ...Option) (Result, error) {
	s, err := start(p, options)
	if err == nil {
		s, err = s.follow(ctx, func(s Step) (Step, error) { return s.next(false), nil })
	}
	if err != nil {
		return Result{}, err
	}
	return s.result(), nil
}

func (s Step) trace(ctx context.Context) (Trace, error) {
	if s.setting == nil {
		return Trace{}, nil
	}
	if err := s.checkTraceSize(); err != nil && !s.Done() {
		return Trace{}, err
	}
	last, err := s.follow(ctx, func(s Step) (Step, error) { return s.Next(), nil })
	if err != nil {
		return Trace{}, err
	}
	return Trace{&last}, nil
}

func (s Step) checkTraceSize() error {
	if m, n := s.Problem().Size(); float64(m)*float64(n)*float64(n) > 1e8 {
		return source.TooLargef("the steps are too large to keep: rows × variables² is %d × %d², and the limit is "+
			"100 million; subst.Conclude, or trace --json, gives the result alone", m, n)
	}
	return nil
}

// follow applies move until the run ends.
func (s Step) follow(ctx context.Context, move func(Step) (Step, error)) (Step, error) {
	task := progress.Start("Substituting, step", len(s.variables))
	defer task.Finish()
	err := ctx.Err()
	for err == nil && !s.Done() {
		if s.applies == Substitution {
			task.Advance()
		}
		s, err = move(s)
		if err == nil {
			err = ctx.Err()
		}
	}
	return s, err
}
