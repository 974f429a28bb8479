package tropical

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/progress"
	"tropicalnb/tropical/internal/source"
)

// Sweep is the answer to a problem as one of its parameters moves over a range.
//
// The optimum is a piecewise linear function of a parameter, which may jump. A sweep finds its pieces
// from samples: 65 at equal steps, one between each two, and more wherever three are not in line. The
// answer at each sample is proved. A piece that begins and ends between two samples in line is missed.
type Sweep struct {
	Problem   *Problem `json:"problem"`
	Parameter string   `json:"parameter"`
	// Samples and Stretches are both in the order of the parameter. The stretches cover the range.
	Samples   []Sample  `json:"samples"`
	Stretches []Stretch `json:"stretches"`
}

// Sample is the answer at one value of a parameter. Its Value is that of a [Solution].
type Sample struct {
	At     Number `json:"at"`
	Status Status `json:"status"`
	Value  Number `json:"value"`
}

// Stretch is a range of a parameter whose samples have one status, and values on one line.
// Where the answer jumps, its end is the simplest fraction within a millionth of the whole range.
type Stretch struct {
	From Number `json:"from"`
	To   Number `json:"to"`
	// OpenFrom and OpenTo say that an end belongs to the next stretch, and not to this one.
	OpenFrom bool   `json:"open_from,omitzero"`
	OpenTo   bool   `json:"open_to,omitzero"`
	Status   Status `json:"status"`
	// At the parameter t the value is Slope × t + Offset. An infinite value has the slope 0.
	Slope  Number `json:"slope"`
	Offset Number `json:"offset"`
}

// At returns the value of the stretch's line at t.
func (s Stretch) At(t Number) Number { return s.Slope.Pow(t).Otimes(s.Offset) }

func (s Stretch) holds(a Sample) bool { return a.Status == s.Status && a.Value == s.At(a.At) }

const (
	sweepSteps    = 64
	sweepDetail   = 1 << 20 // a jump is narrowed to this part of the range
	samplesInStep = 400     // bounds the work where the optimum is not piecewise linear, as for t^{⊗t}
)

// Sweep solves p for values of a parameter between two finite ends, which are anything that [NumberOf] converts.
func (p *Problem) Sweep(ctx context.Context, parameter string, from, to any) (Sweep, error) {
	_, err := p.parameterIndex(parameter)
	if err != nil {
		return Sweep{}, err
	}
	ends, err := VectorOf(from, to)
	if err != nil {
		return Sweep{}, fmt.Errorf("the range of the sweep: %w", err)
	}
	if !ends[0].IsFinite() || !ends[1].IsFinite() || !ends[0].Less(ends[1]) {
		return Sweep{}, fmt.Errorf("a sweep cannot run from %v to %v: it needs finite ends, the lower first", ends[0],
			ends[1])
	}
	length := ends[1].Div(ends[0])
	s := sweeper{Sweep: Sweep{Problem: p, Parameter: parameter}, narrow: length.Pow(fraction(1, sweepDetail))}
	task := progress.Start("Sweeping the parameter, step", sweepSteps)
	defer task.Finish()
	for k := range int64(sweepSteps + 1) {
		next, err := s.sample(ctx, ends[0].Otimes(length.Pow(fraction(k, sweepSteps))))
		if err != nil {
			return Sweep{}, err
		}
		if k == 0 {
			s.Samples = []Sample{next}
			s.Stretches = []Stretch{lineThrough(next, next)}
			continue
		}
		s.limit = len(s.Samples) + samplesInStep
		err = s.reach(ctx, next)
		if err != nil {
			return Sweep{}, err
		}
		task.Advance()
	}
	return s.Sweep, nil
}

func (s Sweep) sample(ctx context.Context, t Number) (Sample, error) {
	p, err := s.Problem.With(s.Parameter, t)
	if err != nil {
		return Sample{}, err
	}
	best, err := Solve(ctx, p)
	return Sample{t, best.Status, best.Value}, err
}

type sweeper struct {
	Sweep
	narrow Number // the width below which a gap is not divided again
	limit  int    // on the number of samples
}

// lineThrough returns the stretch from a to b with the status of a, on the line through both if there is one.
func lineThrough(a, b Sample) Stretch {
	s := Stretch{From: a.At, To: b.At, Status: a.Status, Offset: a.Value}
	if a.Value.IsFinite() && b.Value.IsFinite() && a.At != b.At {
		s.Slope = fromRat(new(big.Rat).Quo(b.Value.Div(a.Value).Rat(), b.At.Div(a.At).Rat()))
		s.Offset = a.Value.Div(s.Slope.Pow(a.At))
	}
	return s
}

// reach adds the samples and the stretches from the last sample up to b.
func (s *sweeper) reach(ctx context.Context, b Sample) error {
	a := s.Samples[len(s.Samples)-1]
	width, line := b.At.Div(a.At), lineThrough(a, b)
	quarter := width.Pow(fraction(1, 4))
	middle, err := s.sample(ctx, simplestIn(a.At.Otimes(quarter), b.At.Div(quarter)))
	switch {
	case err != nil:
		return err
	case line.holds(b) && line.holds(middle):
		s.Samples = append(s.Samples, middle, b)
		s.extend(line)
		return nil
	case width.Less(s.narrow) || len(s.Samples) >= s.limit:
		return s.cross(ctx, a, b)
	}
	err = s.reach(ctx, middle)
	if err != nil {
		return err
	}
	return s.reach(ctx, b)
}

// cross goes over a narrow gap that holds a corner or a jump, which is most likely at the simplest number.
func (s *sweeper) cross(ctx context.Context, a, b Sample) error {
	t := simplestIn(a.At, b.At)
	if t != a.At && t != b.At {
		middle, err := s.sample(ctx, t)
		if err != nil {
			return err
		}
		s.jump(middle, t)
	}
	s.jump(b, t)
	return nil
}

// jump adds a sample that is not known to be in line with the last. The change is put at t, which is one of the two.
func (s *sweeper) jump(b Sample, t Number) {
	s.Samples = append(s.Samples, b)
	last, point := &s.Stretches[len(s.Stretches)-1], lineThrough(b, b)
	switch {
	case last.holds(b):
		last.To = b.At
		return
	case t == b.At:
		last.To, last.OpenTo = t, true
	default:
		point.From, point.OpenFrom = t, true
	}
	s.Stretches = append(s.Stretches, point)
}

// extend adds a line that starts at the end of the last stretch. That stretch joins it if its samples are on the line.
func (s *sweeper) extend(line Stretch) {
	last := &s.Stretches[len(s.Stretches)-1]
	count := 0
	for k := len(s.Samples) - 3; k >= 0 && count < 2 && last.covers(s.Samples[k].At); k-- {
		if !line.holds(s.Samples[k]) {
			s.Stretches = append(s.Stretches, line)
			return
		}
		count++
	}
	line.From, line.OpenFrom = last.From, last.OpenFrom
	*last = line
	if !line.OpenFrom {
		return
	}
	// At a corner both stretches hold the end, so it needs no stretch of its own.
	k := len(s.Stretches) - 2
	before := s.Stretches[k]
	last.OpenFrom = !line.holds(Sample{line.From, before.Status, before.At(line.From)})
	if !last.OpenFrom && before.From == before.To {
		s.Stretches = slices.Delete(s.Stretches, k, k+1)
	}
}

func (s Stretch) covers(t Number) bool {
	return s.From.Less(t) && t.Less(s.To) || t == s.From && !s.OpenFrom || t == s.To && !s.OpenTo
}

// simplestIn returns the number of the least denominator from lo to hi, by their continued fractions.
func simplestIn(lo, hi Number) Number {
	r := lo.Rat()
	floor := fromRat(new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())))
	switch {
	case floor == lo:
		return lo
	case !hi.Less(floor.Otimes(Int(1))):
		return floor.Otimes(Int(1))
	}
	reciprocal := func(a Number) Number { return fromRat(new(big.Rat).Inv(a.Rat())) }
	return floor.Otimes(reciprocal(simplestIn(reciprocal(hi.Div(floor)), reciprocal(lo.Div(floor)))))
}

// Verify returns nil if the stretches follow each other and agree with the samples, and the answer at each
// sample is right. Otherwise it returns the reason. It solves the problem at every sample again.
func (s Sweep) Verify() error { return source.NotProved(s.verify()) }

func (s Sweep) verify() error {
	if len(s.Samples) == 0 || len(s.Stretches) == 0 {
		return errors.New("the sweep is empty: make one with the method Sweep of a problem")
	}
	end, next := s.Samples[0].At, 0
	for k, stretch := range s.Stretches {
		if stretch.From != end || !end.IsFinite() || !stretch.To.IsFinite() || stretch.To.Less(end) {
			return fmt.Errorf("stretch %d does not go on from %v", k+1, end)
		}
		end = stretch.To
		first := next
		for ; next < len(s.Samples) && stretch.covers(s.Samples[next].At); next++ {
			again, err := s.sample(context.Background(), s.Samples[next].At)
			if err != nil {
				return err
			}
			if again != s.Samples[next] || !stretch.holds(again) {
				return fmt.Errorf("at %v the problem is %s, with the value %v", again.At, again.Status, again.Value)
			}
		}
		if next == first {
			return fmt.Errorf("stretch %d has no sample", k+1)
		}
	}
	if next < len(s.Samples) || s.Samples[next-1].At != end {
		return errors.New("the stretches and the samples do not cover the same range")
	}
	return nil
}
