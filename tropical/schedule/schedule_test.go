package schedule_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/schedule"
)

func Example() {
	plan := tropical.Must(schedule.New(
		schedule.Task{Name: "crane", Duration: 4},
		schedule.Task{Name: "hoist", Duration: 1, Release: 2},
		schedule.Task{Name: "roof", Duration: 2, AfterAny: []schedule.Lags{{"crane": 0, "hoist": 0.5}}},
		schedule.Task{Name: "hen", Duration: 1, After: schedule.Lags{"egg": 0}},
		schedule.Task{Name: "egg", Duration: 1, After: schedule.Lags{"hen": 0}}))
	s := schedule.MustSolve(plan)
	fmt.Println(s.Slots[2].Start, s.Never(), s.Deadlock("hen"))
	// Output: 3.5 [hen egg] [hen egg hen]
}

// randomTasks are named by their places, and have lags of both signs.
func randomTasks(r *rand.Rand) []schedule.Task {
	tasks := make([]schedule.Task, 1+r.IntN(7))
	lags := func(count int) schedule.Lags {
		out := schedule.Lags{}
		for range count {
			out[strconv.Itoa(r.IntN(len(tasks)))] = r.IntN(6) - 3
		}
		return out
	}
	for j := range tasks {
		tasks[j] = schedule.Task{Name: strconv.Itoa(j), Duration: r.IntN(3), Release: r.IntN(4), After: lags(r.IntN(2))}
		for range r.IntN(3) {
			tasks[j].AfterAny = append(tasks[j].AfterAny, lags(1+r.IntN(3)))
		}
	}
	return tasks
}

const never = 1000

// postpone delays tasks until every condition holds.
func postpone(tasks []schedule.Task) []int {
	start := make([]int, len(tasks))
	ready := func(name string, lag any) int {
		i := tropical.Must(strconv.Atoi(name))
		if time := start[i] + tasks[i].Duration.(int) + lag.(int); time < 50 {
			return time
		}
		return never
	}
	for old := []int(nil); !slices.Equal(old, start); {
		old = slices.Clone(start)
		for j, t := range tasks {
			start[j] = max(start[j], t.Release.(int))
			for name, lag := range t.After {
				start[j] = max(start[j], ready(name, lag))
			}
			for _, group := range t.AfterAny {
				first := never
				for name, lag := range group {
					first = min(first, ready(name, lag))
				}
				start[j] = max(start[j], first)
			}
		}
	}
	return start
}

func TestEarliestStartsAgreeWithPostponing(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 0))
		tasks := randomTasks(r)
		plan := tropical.Must(schedule.New(tasks...))
		s, again := schedule.MustSolve(plan), schedule.MustSolve(tropical.Must(schedule.New(plan.Tasks()...)))
		if err := s.Verify(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for j, start := range postpone(tasks) {
			want := tropical.Int(start)
			if start == never {
				want = tropical.PosInf
				checkDeadlock(t, tasks, s, j)
			}
			if s.Slots[j].Start != want || again.Slots[j].Start != want {
				t.Fatalf("seed %d: task %d starts at %v and at %v, want %v", seed, j, s.Slots[j].Start,
					again.Slots[j].Start, want)
			}
		}
		j := r.IntN(len(tasks))
		slot, moved := &s.Slots[j], tropical.Int(r.IntN(8))
		changed := slot.Start != moved
		slot.Start, slot.Finish = moved, moved.Otimes(tropical.Int(tasks[j].Duration.(int)))
		if changed && s.Verify() == nil {
			t.Fatalf("seed %d: a moved task passes the check", seed)
		}
	}
}

// checkDeadlock holds that no option of task j can start, and that its chain ends in a circle that takes time.
func checkDeadlock(t *testing.T, tasks []schedule.Task, s schedule.Schedule, j int) {
	t.Helper()
	chain := s.Deadlock(tasks[j].Name)
	if len(chain) < 2 || slices.ContainsFunc(s.Slots[j].WaitsFor, func(w schedule.Wait) bool {
		return !slices.Contains(s.Never(), w.Task)
	}) {
		t.Fatalf("task %d waits for %v, in the chain %v", j, s.Slots[j].WaitsFor, chain)
	}
	length := tropical.Int(0)
	for _, name := range chain[slices.Index(chain, chain[len(chain)-1])+1:] {
		i := tropical.Must(strconv.Atoi(name))
		length = length.Otimes(tropical.Int(tasks[i].Duration.(int))).Otimes(s.Slots[i].WaitsFor[0].Lag)
	}
	if !tropical.Int(0).Less(length) {
		t.Fatalf("the circle of %v takes %v", chain, length)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for want, task := range map[string]schedule.Task{
		"task 2 has no name":                  {},
		`tasks 1 and 2 are both named "a"`:    {Name: "a"},
		`task "b": it waits for "c", but no`:  {Name: "b", After: schedule.Lags{"c": 0}},
		"group 1 of AfterAny is empty":        {Name: "b", AfterAny: []schedule.Lags{{}}},
		"the duration is -1":                  {Name: "b", Duration: -1},
		"the release is +inf":                 {Name: "b", Release: tropical.PosInf},
		`the lag after "a": "soon" is not a `: {Name: "b", After: schedule.Lags{"a": "soon"}},
	} {
		if _, err := schedule.New(schedule.Task{Name: "a"}, task); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnEmptyPlanHasAnEmptySchedule(t *testing.T) {
	if s := schedule.MustSolve(tropical.Must(schedule.New())); len(s.Slots) != 0 || s.Verify() != nil {
		t.Errorf("got %v, and %v", s.Slots, s.Verify())
	}
}
