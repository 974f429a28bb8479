package events

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// MaxTimes is the most times that a simulation computes: its events times its rounds.
const MaxTimes = 5_000_000

// Run is a simulation, in which each event happens as soon as its arcs, the inputs and the timetable
// allow, unless it is delayed. Its methods return the run with one more such condition.
type Run struct {
	Graph Graph `json:"graph"`
	// Times has a row for each event and a column for each round: column k is x(k).
	// A time of −∞ says that nothing holds the event back in that round.
	Times tropical.Matrix `json:"times"`
	// Undelayed is what Times would be without the delays.
	Undelayed tropical.Matrix `json:"undelayed"`

	// Start is the earliest time of each event in round 0. The tokens on the arcs into it are ready then.
	Start tropical.Vector `json:"start"`
	// B and U, if they are given, add the condition x(k+1) ≥ B⊗u(k), where u(k) is column k of U.
	B tropical.Matrix `json:"b,omitzero"`
	U tropical.Matrix `json:"u,omitzero"`
	// Timetable, if it is given, adds the condition x(k) ≥ Timetable + k×Period.
	Timetable tropical.Vector `json:"timetable,omitzero"`
	Period    tropical.Number `json:"period,omitzero"`
	Delays    []Delay         `json:"delays,omitzero"`
}

// Delay makes an event happen later, in one round, than it otherwise could.
type Delay struct {
	Event string          `json:"event"`
	Round int             `json:"round"` // from 0
	By    tropical.Number `json:"by"`
}

// Simulate returns x(0), …, x(rounds − 1) for x(k+1) = A⊗x(k) and x(0) = start. A nil start is 0 everywhere.
// For x(k+1) = A⊗x(k) ⊕ B⊗u(k), go on with [Run.WithInput].
func Simulate(ctx context.Context, a tropical.Matrix, start tropical.Vector, rounds int) (Run, error) {
	g, err := FromMatrix(a)
	if err != nil {
		return Run{}, err
	}
	if start == nil {
		return g.Simulate(ctx, rounds)
	}
	return Run{Graph: g, Start: slices.Clone(start)}.simulated(ctx, rounds)
}

// Simulate returns the earliest times of some rounds, from the time 0 on.
// Each arc needs a whole number of tokens, and a deadlock is an error.
func (g Graph) Simulate(ctx context.Context, rounds int) (Run, error) {
	return Run{Graph: g, Start: make(tropical.Vector, len(g.events))}.simulated(ctx, rounds)
}

// Rounds returns the number of rounds.
func (r Run) Rounds() int {
	_, rounds := r.Times.Size()
	return rounds
}

// WithStart returns the run from other earliest times in round 0.
func (r Run) WithStart(ctx context.Context, start tropical.Vector) (Run, error) {
	r.Start = slices.Clone(start)
	return r.simulated(ctx, r.Rounds())
}

// WithInput returns the run in which also x(k+1) ≥ B⊗u(k). The matrix u has a row for each
// column of b, and the column u(k) for each round but the last.
func (r Run) WithInput(ctx context.Context, b, u tropical.Matrix) (Run, error) {
	r.B, r.U = b, u
	return r.simulated(ctx, r.Rounds())
}

// WithTimetable returns the run in which no event of round k comes before its time in first plus k periods.
func (r Run) WithTimetable(ctx context.Context, first tropical.Vector, period tropical.Number) (Run, error) {
	r.Timetable, r.Period = append(tropical.Vector{}, first...), period
	return r.simulated(ctx, r.Rounds())
}

// WithDelay returns the run in which an event also comes late in one round, counted from 0.
func (r Run) WithDelay(ctx context.Context, event string, round int, by tropical.Number) (Run, error) {
	r.Delays = append(slices.Clip(r.Delays), Delay{event, round, by})
	return r.simulated(ctx, r.Rounds())
}

// Lateness returns, for each round, the most by which the delays make any event late.
func (r Run) Lateness() (tropical.Vector, error) {
	err := r.Verify()
	if err != nil {
		return nil, err
	}
	worst := make(tropical.Vector, r.Rounds())
	for i := range r.Graph.events {
		for k, time := range r.Times.Terms(i) {
			worst[k] = worst[k].Oplus(time.Div(r.Undelayed.At(i, k)))
		}
	}
	return worst, nil
}

// String returns the times as a table.
func (r Run) String() string { return r.Times.String() }

// A simulator holds the conditions of a run in the form that each round needs.
type simulator struct {
	Run
	in     adjacency
	order  []int32 // of the events within a round
	lags   []int   // the tokens of each arc, but at most the number of rounds
	delays map[occurrence]tropical.Number
}

type occurrence struct {
	event int32
	round int
}

// prepare checks the conditions of r.
func (r Run) prepare(rounds int) (*simulator, error) {
	err := r.checkSizes(rounds)
	if err != nil {
		return nil, err
	}
	g := r.Graph
	out := g.group(g.from)
	s := &simulator{Run: r, in: g.group(g.to), order: g.sorted(out, g.hasNoToken), lags: make([]int, len(g.from)),
		delays: map[occurrence]tropical.Number{}}
	if len(s.order) < len(g.events) {
		return nil, errors.New("deadlock: the cycle " + g.cycleText(g.deadlock(out)) +
			" has no token, so its events never happen")
	}
	for k, tokens := range g.tokens {
		if !tokens.Rat().IsInt() {
			return nil, fmt.Errorf("arc %d has %v tokens, but a simulation needs whole numbers", k+1, tokens)
		}
		s.lags[k] = int(tokens.Min(tropical.Int(rounds)).Float64())
	}
	for _, d := range r.Delays {
		event, err := g.event(d.Event)
		switch {
		case err != nil:
			return nil, err
		case d.Round < 0 || d.Round >= rounds:
			return nil, fmt.Errorf("there is no round %d to delay; the run has the rounds 0 to %d", d.Round, rounds-1)
		case !d.By.IsFinite() || d.By.Less(tropical.Number{}):
			return nil, fmt.Errorf("the delay is %v, but must be finite and not negative", d.By)
		}
		at := occurrence{event, d.Round}
		s.delays[at] = s.delays[at].Otimes(d.By)
	}
	return s, nil
}

func (r Run) checkSizes(rounds int) error {
	n := len(r.Graph.events)
	rows, inputs := r.B.Size()
	inputRows, inputRounds := r.U.Size()
	hasInput := rows+inputs+inputRows+inputRounds > 0
	switch {
	case n == 0:
		return errNoGraph
	case rounds < 1:
		return fmt.Errorf("a simulation needs at least 1 round, not %d", rounds)
	case rounds > MaxTimes/n:
		return source.TooLargef("%d rounds of %d events pass the limit of %d times", rounds, n, MaxTimes)
	case len(r.Start) != n:
		return source.Shapef("the start has %d times, but there are %d events", len(r.Start), n)
	case r.Timetable != nil && len(r.Timetable) != n:
		return source.Shapef("the timetable has %d times, but there are %d events", len(r.Timetable), n)
	case slices.Contains(r.Start, posInf) || slices.Contains(r.Timetable, posInf) || !r.Period.IsFinite():
		return errors.New("a time of the start or of the timetable is +inf, or the period is not finite")
	case hasInput && rows != n:
		return source.Shapef("matrix B has %d rows, but there are %d events", rows, n)
	case hasInput && (inputRows != inputs || inputRounds < rounds-1):
		return source.Shapef("matrix U is %d×%d, but needs a row for each of the %d columns of B, "+
			"and a column for each of the rounds 0 to %d", inputRows, inputRounds, inputs, rounds-2)
	}
	return nil
}

// earliest returns the time that the conditions give event i in round k, without its own delay.
// It asks timeOf only for the events that i waits for.
func (s *simulator) earliest(i int32, k int, timeOf func(event, round int) tropical.Number) tropical.Number {
	time := negInf
	if k == 0 {
		time = s.Start[i]
	}
	for _, arc := range s.in.of(i) {
		if s.lags[arc] > k {
			time = time.Oplus(s.Start[i])
		} else {
			time = time.Oplus(timeOf(int(s.Graph.from[arc]), k-s.lags[arc]).Otimes(s.Graph.times[arc]))
		}
	}
	rows, _ := s.B.Size()
	if k > 0 && rows > 0 {
		for j, b := range s.B.Terms(int(i)) {
			time = time.Oplus(b.Otimes(s.U.At(j, k-1)))
		}
	}
	if s.Timetable != nil {
		time = time.Oplus(s.Timetable[i].Otimes(s.Period.Pow(tropical.Int(k))))
	}
	return time
}

// times computes all the rounds with the given delays.
func (s *simulator) times(ctx context.Context, rounds int, delays map[occurrence]tropical.Number) (tropical.Matrix,
	error) {
	task := progress.Start("Simulating, round", rounds)
	defer task.Finish()
	rows, labels := make([]tropical.Vector, len(s.order)), make([]string, rounds)
	timeOf := func(event, round int) tropical.Number { return rows[event][round] }
	for k := range rounds {
		if ctx.Err() != nil {
			return tropical.Matrix{}, ctx.Err()
		}
		for _, i := range s.order {
			rows[i] = append(rows[i], s.earliest(i, k, timeOf).Otimes(delays[occurrence{i, k}]))
		}
		labels[k] = "x(" + strconv.Itoa(k) + ")"
		task.Advance()
	}
	m, err := tropical.NewMatrix(rows)
	if err != nil {
		return tropical.Matrix{}, err
	}
	return m.WithLabels(s.Graph.events, labels)
}

// simulated returns r with the times that its conditions give.
func (r Run) simulated(ctx context.Context, rounds int) (Run, error) {
	s, err := r.prepare(rounds)
	if err != nil {
		return Run{}, err
	}
	r.Undelayed, err = s.times(ctx, rounds, nil)
	r.Times = r.Undelayed
	if err == nil && r.Delays != nil {
		r.Times, err = s.times(ctx, rounds, s.delays)
	}
	if err != nil {
		return Run{}, err
	}
	return r, nil
}

// Verify returns nil if each entry of Times and of Undelayed is the one that the other
// entries and the conditions give it, and otherwise the reason why not.
func (r Run) Verify() error {
	s, err := r.prepare(r.Rounds())
	if err == nil {
		err = errors.Join(s.verify(r.Times, s.delays), s.verify(r.Undelayed, nil))
	}
	return source.NotProved(err)
}

func (s *simulator) verify(times tropical.Matrix, delays map[occurrence]tropical.Number) error {
	n, rounds := times.Size()
	if n != len(s.order) || rounds != s.Rounds() {
		return errors.New("the times need a row for each event and a column for each round")
	}
	for _, i := range s.order {
		for k, time := range times.Row(int(i)) {
			want := s.earliest(i, k, times.At).Otimes(delays[occurrence{i, k}])
			if time != want {
				return fmt.Errorf("in round %d, %s happens at %v, not %v", k, source.Quote(s.Graph.events[i]), want,
					time)
			}
		}
	}
	return nil
}
