// Package schedule finds the earliest start times of tasks under AND/OR
// precedence with time lags, or the tasks that can never start and why.
//
// A task may have to wait for all of some tasks, and for at least one out of
// each of several groups:
//
//	plan, err := schedule.New(
//		schedule.Task{Name: "crane", Duration: 4},
//		schedule.Task{Name: "hoist", Duration: 1, Release: 2},
//		schedule.Task{Name: "walls", Duration: 3},
//		schedule.Task{Name: "roof", Duration: 2,
//			After:    schedule.Lags{"walls": 1},
//			AfterAny: []schedule.Lags{{"crane": 0, "hoist": 0}}})
//	s, err := schedule.Solve(ctx, plan) // the roof starts at 4
//
// With the signs of the start times changed, these conditions are a two-sided
// max-plus system, and the earliest schedule is its greatest solution. So times
// are exact, and waiting in a circle is no obstacle unless it takes time.
package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// Task describes one task. Its numbers are anything that [tropical.NumberOf]
// converts, such as 3, 0.25 or "1/3", and are 0 if left out.
type Task struct {
	Name     string
	Duration any
	Release  any    // the task starts no earlier than this
	After    Lags   // it waits for all of these
	AfterAny []Lags // and for at least one of each of these groups
}

// Lags gives, by name, the time that must pass between the finish of another
// task and the start of this one. A negative lag allows an overlap.
type Lags map[string]any

// Wait is one entry of a [Lags].
type Wait struct {
	Task string
	Lag  tropical.Number
}

// Plan is an immutable list of tasks with their conditions.
type Plan struct {
	names             []string
	place             map[string]int
	duration, release tropical.Vector
	needs             []need // in the order of their tasks
}

// need says that a task waits for at least one of the options. One option is an AND condition.
type need struct {
	task    int
	options []Wait
}

// New checks the tasks and returns their plan.
func New(tasks ...Task) (*Plan, error) {
	p := &Plan{place: make(map[string]int, len(tasks))}
	for j, t := range tasks {
		if t.Name == "" {
			return nil, fmt.Errorf("task %d has no name", j+1)
		}
		if first, twice := p.place[t.Name]; twice {
			return nil, fmt.Errorf("tasks %d and %d are both named %s", first+1, j+1, source.Quote(t.Name))
		}
		p.place[t.Name], p.names = j, append(p.names, t.Name)
	}
	for j, t := range tasks {
		if err := cmp.Or(p.addTimes(t), p.addNeeds(j, t)); err != nil {
			return nil, fmt.Errorf("task %s: %w", source.Quote(t.Name), err)
		}
	}
	return p, nil
}

func (p *Plan) addTimes(t Task) error {
	duration, err := finite(t.Duration, "the duration")
	if err != nil {
		return err
	}
	if duration.Less(tropical.Int(0)) {
		return fmt.Errorf("the duration is %v, but cannot be negative", duration)
	}
	release, err := finite(t.Release, "the release")
	p.duration, p.release = append(p.duration, duration), append(p.release, release)
	return err
}

func (p *Plan) addNeeds(j int, t Task) error {
	all, err := p.waits(t.After)
	if err != nil {
		return err
	}
	for _, wait := range all {
		p.needs = append(p.needs, need{j, []Wait{wait}})
	}
	for k, group := range t.AfterAny {
		if len(group) == 0 {
			return fmt.Errorf("group %d of AfterAny is empty", k+1)
		}
		options, err := p.waits(group)
		if err != nil {
			return err
		}
		p.needs = append(p.needs, need{j, options})
	}
	return nil
}

// waits lists the lags in the order of the plan's tasks.
func (p *Plan) waits(lags Lags) ([]Wait, error) {
	var waits []Wait
	for _, name := range slices.Sorted(maps.Keys(lags)) {
		if _, known := p.place[name]; !known {
			return nil, fmt.Errorf("it waits for %s, but no task has that name", source.Quote(name))
		}
		lag, err := finite(lags[name], "the lag after "+source.Quote(name))
		if err != nil {
			return nil, err
		}
		waits = append(waits, Wait{name, lag})
	}
	slices.SortFunc(waits, func(a, b Wait) int { return cmp.Compare(p.place[a.Task], p.place[b.Task]) })
	return waits, nil
}

func finite(value any, what string) (a tropical.Number, err error) {
	if value == nil {
		return a, nil
	}
	a, err = tropical.NumberOf(value)
	if err != nil {
		return a, fmt.Errorf("%s: %w", what, err)
	}
	if !a.IsFinite() {
		return a, fmt.Errorf("%s is %v, but must be finite", what, a)
	}
	return a, nil
}

// Tasks returns the tasks, with every number as a [tropical.Number]. A group of one is listed under After.
func (p *Plan) Tasks() []Task {
	if p == nil {
		return nil
	}
	tasks := make([]Task, len(p.names))
	for j, name := range p.names {
		tasks[j] = Task{Name: name, Duration: p.duration[j], Release: p.release[j], After: Lags{}}
	}
	for _, n := range p.needs {
		t, group := &tasks[n.task], Lags{}
		for _, wait := range n.options {
			group[wait.Task] = wait.Lag
		}
		if first := n.options[0]; len(group) > 1 {
			t.AfterAny = append(t.AfterAny, group)
		} else if old, ok := t.After[first.Task].(tropical.Number); !ok || old.Less(first.Lag) {
			t.After[first.Task] = first.Lag
		}
	}
	return tasks
}

// String gives the size of the plan.
func (p *Plan) String() string { return fmt.Sprintf("plan (tasks: %d)", len(cmp.Or(p, &Plan{}).names)) }
