package rivals

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// Method names a way to solve a problem.
type Method string

const (
	// Bisection halves an interval of levels, and tests each level by the alternating method, after
	// Butkovič and Aminu. It counts sweeps over the rows, whose number grows with the size of the coefficients.
	Bisection Method = "bisection"
	// Newton seeks the zero of [Spectral], after Gaubert, Katz and Sergeev. Each step solves a mean-payoff
	// game just beyond the best value so far, and goes to the best value that the winning strategy allows.
	Newton Method = "newton"
	// Elimination removes the variables one by one, as Fourier and Motzkin do, in the tropical form of
	// Allamigeon, Fahrenberg, Gaubert, Katz and Legay. It counts the rows that it forms, and keeps only
	// those that the others do not imply.
	Elimination Method = "elimination"
	// Strategy is the strategy iteration of [tropical.Solve], without its short cuts. It counts rounds.
	Strategy Method = "strategy"
	// Substitution stands for the paper's method in a [Finding]. Package subst runs it.
	Substitution Method = "substitution"
)

// Stopped is the status of a run that reached its cap before it had the answer.
const Stopped tropical.Status = "stopped"

var methods = map[Method]struct {
	run  func(*runner) error
	unit string
	cap  int
}{
	Bisection:    {bisect, "sweep", 1_000_000},
	Newton:       {newton, "game", 1000},
	Elimination:  {eliminate, "row", 10_000},
	Strategy:     {iterate, "round", 10_000},
	Substitution: {nil, "substitution", 0},
}

// Unit returns what the method counts as its work, in the singular: "sweep", "game", "row" or "round".
func (m Method) Unit() string { return methods[m].unit }

// Cap returns the work at which [Method.Run] stops: a million sweeps for [Bisection], 1000 games
// for [Newton], 10,000 rows for [Elimination] and 10,000 rounds for [Strategy].
func (m Method) Cap() int { return methods[m].cap }

// Run is what one method did on one problem.
type Run struct {
	Method Method `json:"method"`
	// Status and Value are as in a [tropical.Solution]. For a run that is [Stopped], Value means nothing.
	Status tropical.Status `json:"status"`
	Value  tropical.Number `json:"value"`
	X      tropical.Vector `json:"x,omitzero"` // an optimal point; nil for any other status
	// Work and Cap are in the method's [Method.Unit].
	Work  int    `json:"work"`
	Cap   int    `json:"cap"`
	Steps []Step `json:"steps"`
	// Optimum is the proved answer, from [tropical.Solve]. It holds the problem.
	Optimum tropical.Solution `json:"optimum"`
}

// Step is one step of a run. It has one of Trial, Projection and Round, by the method.
type Step struct {
	// Known is what the method knows of the optimum after this step.
	Known tropical.Interval `json:"known"`
	Work  int               `json:"work"`

	Trial      *Trial      `json:"trial,omitempty"`
	Projection *Projection `json:"projection,omitempty"`
	Round      *Round      `json:"round,omitempty"`
}

// Trial is a test of one level, by [Bisection] or [Newton].
type Trial struct {
	// Level is nil in the first step, which asks for any feasible point.
	Level    *tropical.Number `json:"level,omitempty"`
	Feasible bool             `json:"feasible"`
	// X is the point that was found. A step that shows the problem to be unbounded may have none.
	X tropical.Vector `json:"x,omitzero"`
	// Phi is the value of [Spectral] at the level. Only Newton has it.
	Phi *tropical.Number `json:"phi,omitempty"`
	// Terms is Newton's strategy. For each row, and then for the level's, it has the column from 1 of
	// the term that is to be the greatest on the greater side, or 0 if there is none. The last column is h.
	Terms []int `json:"terms,omitempty"`
}

// Run solves p step by step, and checks the run with [Run.Verify].
// To reach [Method.Cap] is no error: the run then has the status [Stopped].
func (m Method) Run(ctx context.Context, p *tropical.Problem) (Run, error) {
	return m.RunWithin(ctx, p, m.Cap())
}

// RunWithin is [Method.Run] with another cap on the work.
func (m Method) RunWithin(ctx context.Context, p *tropical.Problem, work int) (Run, error) {
	optimum, err := tropical.Solve(ctx, p)
	if err != nil {
		return Run{}, err
	}
	run, err := m.beside(ctx, optimum, work)
	if err != nil {
		return Run{}, err
	}
	err = run.verify(ctx)
	switch {
	case ctx.Err() != nil:
		return Run{}, ctx.Err()
	case err != nil:
		return Run{}, fmt.Errorf("the run failed its own check, which is a bug; please report this problem: %w", err)
	}
	return run, nil
}

// beside runs the method on the problem of a solution, which the method itself does not see.
func (m Method) beside(ctx context.Context, optimum tropical.Solution, work int) (Run, error) {
	switch {
	case m == Substitution:
		return Run{}, errors.New("the substitution method is run by subst.Run")
	case methods[m].run == nil:
		return Run{}, fmt.Errorf("there is no method %q; the rivals are bisection, newton, elimination and strategy", m)
	case work < 0:
		return Run{}, fmt.Errorf("the cap is %d, but cannot be negative", work)
	}
	c, err := newCone(optimum.Problem)
	if err != nil {
		return Run{}, err
	}
	r := &runner{ctx: ctx, cone: c, run: Run{Method: m, Status: Stopped, Cap: work, Steps: []Step{}},
		task: progress.Start(fmt.Sprintf("Running %s, step", m), 0), low: tropical.NegInf, high: tropical.PosInf}
	defer r.task.Finish()
	err = methods[m].run(r)
	if err != nil && !errors.Is(err, errCap) {
		return Run{}, err
	}
	r.run.Optimum = optimum
	return r.run, nil
}

var errCap = errors.New("the cap is reached")

// runner is a run under way.
type runner struct {
	cone
	ctx       context.Context
	task      *progress.Task
	run       Run
	recorded  int             // the work of the steps so far
	low, high tropical.Number // bounds on the greatest height
}

// spend counts work that is about to be done. It returns errCap if that would pass the cap.
func (r *runner) spend(work int) error {
	if work > r.run.Cap-r.run.Work {
		return errCap
	}
	r.run.Work += work
	return r.ctx.Err()
}

// record ends a step, with the present bounds.
func (r *runner) record(s Step) {
	s.Known = tropical.Interval{Lo: r.low, Hi: r.high}
	if r.problem.Sense() == tropical.Minimize {
		s.Known = tropical.Interval{Lo: r.high.Inv(), Hi: r.low.Inv()}
	}
	s.Work, r.recorded = r.run.Work-r.recorded, r.run.Work
	r.run.Steps = append(r.run.Steps, s)
	r.task.Advance()
}

// finish records the last step and the answer: the greatest height, and an element of the cone that
// has it unless it is +∞. For an infeasible problem the height is −∞ and the element is nil.
func (r *runner) finish(last Step, height tropical.Number, w tropical.Vector) error {
	r.low, r.high = height, height
	r.record(last)
	r.run.Value = r.signed(height)
	switch {
	case height == tropical.PosInf:
		r.run.Status = tropical.Unbounded
	case w == nil:
		r.run.Status = tropical.Infeasible
	default:
		r.run.Status, r.run.X = tropical.Optimal, point(w)
	}
	return nil
}

type (
	runFields Run
	runJSON   struct {
		runFields
		Value   *tropical.Number  `json:"value,omitempty"`
		Problem *tropical.Problem `json:"problem"`
	}
)

// MarshalJSON writes the fields and the problem. As for a solution, an infeasible run
// has no "value"; nor has a stopped one.
func (r Run) MarshalJSON() ([]byte, error) {
	out := runJSON{runFields: runFields(r), Problem: r.Optimum.Problem}
	if out.Problem == nil {
		return nil, errNoRun
	}
	if r.Status != tropical.Infeasible && r.Status != Stopped {
		out.Value = &r.Value
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads what MarshalJSON writes. It is only a claim until [Run.Verify] accepts it.
func (r *Run) UnmarshalJSON(data []byte) error {
	var in runJSON
	err := source.DecodeJSON(data, "a run", &in)
	if err != nil || source.IsNull(data) {
		return err
	}
	read := Run(in.runFields)
	read.Optimum.Problem = in.Problem
	switch {
	case in.Problem == nil:
		return errors.New(`not a run: it has no "problem"`)
	case in.Value != nil:
		read.Value = *in.Value
	case read.Status == tropical.Infeasible:
		read.Value = cone{problem: in.Problem}.signed(tropical.NegInf)
	case read.Status != Stopped:
		return errors.New(`not a run: it has no "value"`)
	}
	*r = read
	return nil
}
