package schedule

import (
	"encoding/json"
	"errors"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/source"
)

// MarshalJSON writes the list of the plan's tasks.
func (p Plan) MarshalJSON() ([]byte, error) {
	tasks := make([]Task, len(p.names))
	for j, name := range p.names {
		tasks[j] = Task{Name: name, Duration: p.duration[j], Release: p.release[j], After: Lags{}}
	}
	// Unlike Tasks, this keeps the order of the needs, which a schedule's certificate cites.
	for k, n := range p.needs {
		t, group, first := &tasks[n.task], Lags{}, n.options[0]
		for _, wait := range n.options {
			group[wait.Task] = wait.Lag
		}
		inOrder := len(t.After) == 0 || p.place[p.needs[k-1].options[0].Task] < p.place[first.Task]
		if len(group) == 1 && t.AfterAny == nil && inOrder {
			t.After[first.Task] = first.Lag
		} else {
			t.AfterAny = append(t.AfterAny, group)
		}
	}
	return json.Marshal(tasks)
}

// UnmarshalJSON reads a list of tasks, and checks it as [New] does.
func (p *Plan) UnmarshalJSON(data []byte) error {
	var tasks []Task
	err := source.DecodeJSON(data, "a plan, which is a list of tasks", &tasks)
	if err != nil || source.IsNull(data) {
		return err
	}
	read, err := New(tasks...)
	if err == nil {
		*p = *read
	}
	return err
}

// exact is a JSON value, as encoding/json would put it in an interface; but a
// number that a float64 would round is a tropical.Number.
type exact struct{ value any }

func (e *exact) UnmarshalJSON(data []byte) error {
	rounding := json.Unmarshal(data, &e.value)
	written, err := tropical.ParseNumber(string(data))
	if err != nil || data[0] == '"' {
		return rounding
	}
	held, err := tropical.NumberOf(e.value)
	if err != nil || held != written {
		e.value = written
	}
	return nil
}

// UnmarshalJSON reads the fields of a task, and rounds no number.
func (t *Task) UnmarshalJSON(data []byte) error {
	type fields Task
	in := struct {
		*fields
		Duration, Release exact
	}{(*fields)(t), exact{t.Duration}, exact{t.Release}}
	err := json.Unmarshal(data, &in)
	t.Duration, t.Release = in.Duration.value, in.Release.value
	return err
}

// UnmarshalJSON reads an object of lags, and rounds no number.
func (l *Lags) UnmarshalJSON(data []byte) error {
	var in map[string]exact
	err := json.Unmarshal(data, &in)
	if err != nil || in == nil {
		return err
	}
	*l = Lags{}
	for name, lag := range in {
		(*l)[name] = lag.value
	}
	return nil
}

type scheduleJSON struct {
	Plan        *Plan
	Slots       []Slot
	Certificate tropical.GreatestSolution
}

// MarshalJSON writes the fields and the Certificate, so that what is read back can be verified.
func (s Schedule) MarshalJSON() ([]byte, error) {
	return json.Marshal(scheduleJSON{s.Plan, s.Slots, s.proof})
}

// UnmarshalJSON reads what MarshalJSON writes. It is only a claim until Verify accepts it.
func (s *Schedule) UnmarshalJSON(data []byte) error {
	var in scheduleJSON
	err := source.DecodeJSON(data, "a schedule", &in)
	if err != nil || source.IsNull(data) {
		return err
	}
	if len(in.Certificate.X) != len(in.Certificate.LimitedBy()) {
		return errors.New("not a schedule: the parts of its certificate differ in length")
	}
	*s = Schedule{in.Plan, in.Slots, in.Certificate}
	return nil
}
