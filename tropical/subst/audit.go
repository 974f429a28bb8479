package subst

import (
	"context"
	"errors"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
)

// Optimum is a proved answer, in the terms of the objective that the run
// started from. If infeasible, its Value is +∞ for a minimum and −∞ for a maximum.
type Optimum struct {
	Status tropical.Status
	Value  tropical.Number
}

// String returns the value, or "infeasible".
func (o Optimum) String() string {
	if o.Status == tropical.Infeasible {
		return string(o.Status)
	}
	return o.Value.String()
}

// Remaining returns the linear program that is left at s, over [Step.Names].
// Removed variables and cleared rows keep their places, with no terms.
func (s Step) Remaining() *tropical.Problem {
	if s.setting == nil {
		return nil
	}
	return tropical.Must(s.system.problem(s.setting.sense, s.setting.variables()))
}

// Optimum returns the true optimum of what remains at s.
func (s Step) Optimum(ctx context.Context) (Optimum, error) {
	if s.setting == nil {
		return Optimum{}, errNoStep
	}
	return s.setting.optimum(ctx, s.system)
}

func (set *setting) solve(ctx context.Context, sys system) (tropical.Solution, error) {
	p, err := sys.problem(set.sense, set.variables())
	if err != nil {
		return tropical.Solution{}, err
	}
	return tropical.Solve(ctx, p)
}

func (set *setting) optimum(ctx context.Context, sys system) (Optimum, error) {
	solution, err := set.solve(ctx, sys)
	if set.inverted() {
		solution.Value = solution.Value.Inv()
	}
	return Optimum{solution.Status, solution.Value}, err
}

// StepAudit is a step with the true optimum of what remains, now and after each candidate.
type StepAudit struct {
	Step    Step
	Optimum Optimum
	// Candidates are in the order of [Step.Candidates]. Where a [Rule] took
	// a pivot that is no candidate, the audit of its run has [Step.Inequalities].
	Candidates []CandidateAudit
}

// CandidateAudit says what a candidate would leave.
type CandidateAudit struct {
	Pivot   Pivot
	Optimum Optimum
	Keeps   bool // whether that is the optimum of the step itself
}

// Audit solves what remains at s, and what each candidate would leave.
func (s Step) Audit(ctx context.Context) (StepAudit, error) { return s.audit(ctx, s.pivots(false)) }

func (s Step) audit(ctx context.Context, pivots []Pivot) (StepAudit, error) {
	now, err := s.Optimum(ctx)
	if err != nil {
		return StepAudit{}, err
	}
	audit := StepAudit{Step: s, Optimum: now}
	task := progress.Start("Auditing, candidate", len(pivots))
	defer task.Finish()
	for _, p := range pivots {
		after, err := s.setting.optimum(ctx, s.system.substituted(p.Column-1, s.bound(p), false))
		if err != nil {
			return StepAudit{}, err
		}
		audit.Candidates = append(audit.Candidates, CandidateAudit{p, after, after == now})
		task.Advance()
	}
	return audit, nil
}

// Audit sets a run beside the truth.
type Audit struct {
	Trace    Trace
	Solution tropical.Solution // of the problem that the run started from
	Steps    []StepAudit
	// Lost is the place in Steps, from 0, of the first step whose substitution changes
	// the optimum, or −1 if none does. A run can keep the optimum and still end with no answer.
	Lost int
	// Distorted reports that the Charnes–Cooper transformation had changed the
	// answer before step 0. It lets t be −∞, which can make an infeasible problem
	// feasible; and the inverse of a maximum leaves out the points of value −∞.
	Distorted bool
}

// Audit finds the true optimum at every step of t, and after every candidate.
func (t Trace) Audit(ctx context.Context) (Audit, error) {
	if t.last == nil {
		return Audit{}, errors.New("the trace is empty: make one with Run or Finish")
	}
	solution, err := tropical.Solve(ctx, t.last.Problem())
	if err != nil {
		return Audit{}, err
	}
	audit, steps := Audit{Trace: t, Solution: solution, Lost: -1}, t.Steps()
	task := progress.Start("Auditing, step", len(steps))
	defer task.Finish()
	for k, s := range steps {
		pivots := s.pivots(false)
		if k+1 < len(steps) && steps[k+1].arrival.move == ByRule {
			if e := steps[k+1].equalities[s.Index()]; !slices.Contains(pivots, Pivot{e.row, e.column}) {
				pivots = s.pivots(true)
			}
		}
		step, err := s.audit(ctx, pivots)
		if err != nil {
			return Audit{}, err
		}
		if k > 0 && audit.Lost < 0 && step.Optimum != audit.Steps[0].Optimum {
			audit.Lost = k - 1
		}
		audit.Steps = append(audit.Steps, step)
		task.Advance()
	}
	audit.Distorted = audit.Steps[0].Optimum != Optimum{solution.Status, solution.Value}
	return audit, nil
}
