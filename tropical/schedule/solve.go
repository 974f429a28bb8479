package schedule

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Schedule gives every task of a plan its earliest start.
type Schedule struct {
	Plan  *Plan
	Slots []Slot // in the order of the tasks

	proof tropical.GreatestSolution
}

// Slot is the time of one task.
type Slot struct {
	Task string
	// Start and Finish are +∞ if the task can never start.
	Start, Finish tropical.Number
	// WaitsFor is the condition that keeps the task from starting earlier: it needs
	// one of these. It is empty if the task starts at its release. If the task can
	// never start, none of these can.
	WaitsFor []Wait
}

var errNoPlan = errors.New("there is no plan: make one with New")

// Solve returns the earliest schedule, whose proof it has checked. Tasks that can
// never start are an answer, not an error. It fails only if the plan is nil or ctx ends first.
func Solve(ctx context.Context, p *Plan) (Schedule, error) {
	if p == nil {
		return Schedule{}, errNoPlan
	}
	system, err := p.system()
	if err != nil {
		return Schedule{}, err
	}
	bound := make(tropical.Vector, len(p.names))
	for j, release := range p.release {
		bound[j] = release.Inv()
	}
	proof, err := system.Greatest(ctx, bound)
	if err != nil {
		return Schedule{}, err
	}
	s := Schedule{Plan: p, proof: proof}
	for j, row := range proof.LimitedBy() {
		start := proof.X[j].Inv()
		s.Slots = append(s.Slots, Slot{Task: p.names[j], Start: start, Finish: start.Otimes(p.duration[j]),
			WaitsFor: p.options(row)})
	}
	return s, nil
}

// MustSolve is like [Solve], but panics on an error.
func MustSolve(p *Plan) Schedule { return tropical.Must(Solve(context.Background(), p)) }

// system states the needs in y = −start, a row for each: y[task] ≤ max(y[option] − duration − lag).
func (p *Plan) system() (tropical.System, error) {
	var options, tasks tropical.MatrixBuilder
	for _, n := range p.needs {
		for _, wait := range n.options {
			i := p.place[wait.Task]
			options.Add(i, p.duration[i].Otimes(wait.Lag).Inv())
		}
		tasks.Add(n.task, tropical.Int(0))
		options.EndRow()
		tasks.EndRow()
	}
	left, errLeft := options.Matrix(len(p.names))
	right, errRight := tasks.Matrix(len(p.names))
	if err := errors.Join(errLeft, errRight); err != nil {
		return tropical.System{}, err
	}
	return tropical.NewSystem(left, tropical.AtLeast, right)
}

// options returns those of a row of the system, counted from 1, or none for row 0.
func (p *Plan) options(row int) []Wait {
	if row == 0 {
		return nil
	}
	return slices.Clone(p.needs[row-1].options)
}

// Never returns the tasks that can never start.
func (s Schedule) Never() (tasks []string) {
	for _, slot := range s.Slots {
		if slot.Start == tropical.PosInf {
			tasks = append(tasks, slot.Task)
		}
	}
	return tasks
}

// Deadlock explains why a task can never start. It follows the first of each
// [Slot.WaitsFor] from that task until one comes again, and returns those met,
// the repeated one last. That circle takes time, as does the one that any other
// choice ends in. It returns nil for any other task.
func (s Schedule) Deadlock(task string) (chain []string) {
	for seen := map[string]bool{}; s.Plan != nil; {
		j, known := s.Plan.place[task]
		if !known || j >= len(s.Slots) || s.Slots[j].Start != tropical.PosInf || len(s.Slots[j].WaitsFor) == 0 {
			break
		}
		chain = append(chain, task)
		if seen[task] {
			return chain
		}
		seen[task], task = true, s.Slots[j].WaitsFor[0].Task
	}
	return nil
}

// Verify returns nil if the slots meet every condition of the plan and the
// certificate that came with them shows that none can be earlier, and otherwise
// the reason why not. It uses none of the solver's code.
func (s Schedule) Verify() error { return source.NotProved(s.verify()) }

func (s Schedule) verify() error {
	if s.Plan == nil {
		return errNoPlan
	}
	if err := s.verifyConditions(); err != nil {
		return err
	}
	claim, rows := s.proof, s.proof.LimitedBy()
	if len(rows) != len(s.Slots) {
		return errors.New("the schedule meets every condition, but has no certificate that it is the earliest")
	}
	// The certificate is judged against this plan, whichever it was made for.
	var err error
	claim.System, err = s.Plan.system()
	if err != nil {
		return err
	}
	claim.X, claim.Bound = make(tropical.Vector, len(rows)), make(tropical.Vector, len(rows))
	for j, slot := range s.Slots {
		if proved := s.proof.X[j].Inv(); proved.Less(slot.Start) {
			return fmt.Errorf("%s starts at %v, but can start at %v", source.Quote(slot.Task), slot.Start, proved)
		}
		if rows[j] > len(s.Plan.needs) || !slices.Equal(slot.WaitsFor, s.Plan.options(rows[j])) {
			return fmt.Errorf("what %s is said to wait for is not the condition that the certificate cites",
				source.Quote(slot.Task))
		}
		claim.X[j], claim.Bound[j] = slot.Start.Inv(), s.Plan.release[j].Inv()
	}
	if err := claim.Verify(); err != nil {
		return fmt.Errorf("the schedule is not shown to be the earliest (xj is minus the start of task j): %w", err)
	}
	return nil
}

func (s Schedule) verifyConditions() error {
	p := s.Plan
	if len(s.Slots) != len(p.names) {
		return fmt.Errorf("there are %d slots for %d tasks", len(s.Slots), len(p.names))
	}
	for j, slot := range s.Slots {
		switch {
		case slot.Task != p.names[j]:
			return fmt.Errorf("slot %d is for %s, but task %d is %s", j+1, source.Quote(slot.Task), j+1,
				source.Quote(p.names[j]))
		case slot.Start.Less(p.release[j]):
			return fmt.Errorf("%s starts at %v, before its release at %v", source.Quote(slot.Task), slot.Start,
				p.release[j])
		case slot.Finish != slot.Start.Otimes(p.duration[j]):
			return fmt.Errorf("%s lasts %v, so it cannot run from %v to %v", source.Quote(slot.Task), p.duration[j],
				slot.Start, slot.Finish)
		}
	}
	for _, n := range p.needs {
		ready, first := tropical.PosInf, n.options[0].Task
		for _, wait := range n.options {
			if time := s.Slots[p.place[wait.Task]].Finish.Otimes(wait.Lag); time.Less(ready) {
				ready, first = time, wait.Task
			}
		}
		if slot := s.Slots[n.task]; slot.Start.Less(ready) {
			return fmt.Errorf("%s starts at %v, but must wait for %s until %v", source.Quote(slot.Task), slot.Start,
				source.Quote(first), ready)
		}
	}
	return nil
}
