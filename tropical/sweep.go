package tropical

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"tropicalnb/tropical/internal/source"
)

// Sweep is the answer to a problem as one of its parameters moves over a range.
//
// The optimum is a piecewise linear function of a parameter, which may jump. A sweep has each of
// its pieces with exact ends, and a proof that holds for every value between them.
type Sweep struct {
	Problem   *Problem `json:"problem"`
	Parameter string   `json:"parameter"`
	// Samples are the answers at 129 values or more, in their order, for a plot. They are closer
	// near a corner. Where the range has no end, they stop a little past the last corner.
	Samples []Sample `json:"samples"`
	// Stretches cover the range, in the order of the parameter.
	Stretches []Stretch `json:"stretches"`

	proofs []sweepProof // in the order of the parameter
}

// Undetermined is the status of a [Stretch] of which nothing is proved. [Solve] never gives it.
const Undetermined Status = "not determined"

// Sample is the answer at one value of a parameter. Its Value is that of a [Solution].
type Sample struct {
	At     Number `json:"at"`
	Status Status `json:"status"`
	Value  Number `json:"value"`
}

// Stretch is a range of a parameter on which the problem has one status, and values on one line.
type Stretch struct {
	From Number `json:"from"`
	To   Number `json:"to"`
	// OpenFrom and OpenTo say that an end does not belong to this stretch. An infinite end never does.
	OpenFrom bool   `json:"open_from,omitzero"`
	OpenTo   bool   `json:"open_to,omitzero"`
	Status   Status `json:"status"`
	// At the parameter t the value is Slope × t + Offset. An infinite value has the slope 0.
	// A stretch that is [Undetermined] has no value; its Offset is infinite.
	Slope  Number `json:"slope"`
	Offset Number `json:"offset"`
}

// At returns the value of the stretch's line at t.
func (s Stretch) At(t Number) Number { return s.line().at(t) }

func (s Stretch) line() linear { return linear{s.Slope, s.Offset} }

func (s Stretch) sample(t Number) Sample { return Sample{t, s.Status, s.At(t)} }

func (s Stretch) holds(a Sample) bool { return s.sample(a.At) == a }

func (s Stretch) sameLine(u Stretch) bool { return s.Status == u.Status && s.line() == u.line() }

func (s Stretch) covers(t Number) bool {
	return s.From.Less(t) && t.Less(s.To) || t == s.From && !s.OpenFrom || t == s.To && !s.OpenTo
}

func (s Stretch) isEmpty() bool {
	return !s.From.Less(s.To) && (s.From != s.To || s.OpenFrom || s.OpenTo)
}

// before and after return the parts of s on the two sides of u.
func (s Stretch) before(u Stretch) Stretch {
	s.To, s.OpenTo = u.From, !u.OpenFrom
	return s
}

func (s Stretch) after(u Stretch) Stretch {
	s.From, s.OpenFrom = u.To, !u.OpenTo
	return s
}

// within returns the part of s that lies in u, which may be empty.
func (s Stretch) within(u Stretch) Stretch {
	if order := s.From.Cmp(u.From); order < 0 || order == 0 && u.OpenFrom {
		s.From, s.OpenFrom = u.From, u.OpenFrom
	}
	if order := s.To.Cmp(u.To); order > 0 || order == 0 && u.OpenTo {
		s.To, s.OpenTo = u.To, u.OpenTo
	}
	return s
}

// sweepBudget is the most values at which a sweep solves its problem to find the stretches.
const sweepBudget = 1000

// Sweep returns the answer to p for every value of a parameter between two ends, which are anything
// that [NumberOf] converts, and may be infinite. The proof of each stretch has been checked.
//
// It solves p at one value, and finds the greatest interval on which the same rows and terms prove
// the answer. Then it does so in each gap that is left. What is left after 1,000 values is
// [Undetermined], and so is a range in which a coefficient is not linear, as t^{⊗t} is not.
func (p *Problem) Sweep(ctx context.Context, parameter string, from, to any) (Sweep, error) {
	return p.sweep(ctx, parameter, from, to, sweepBudget)
}

func (p *Problem) sweep(ctx context.Context, parameter string, from, to any, budget int) (Sweep, error) {
	moving, err := p.moving(parameter)
	if err != nil {
		return Sweep{}, err
	}
	ends, err := VectorOf(from, to)
	if err != nil {
		return Sweep{}, fmt.Errorf("the range of the sweep: %w", err)
	}
	if !ends[0].Less(ends[1]) {
		return Sweep{}, fmt.Errorf("a sweep cannot run from %v to %v: it needs two different ends, the lower first",
			ends[0], ends[1])
	}
	whole := Stretch{From: ends[0], To: ends[1], OpenFrom: !ends[0].IsFinite(), OpenTo: !ends[1].IsFinite(),
		Status: Undetermined, Offset: p.sense.worst()}
	s := Sweep{Problem: p, Parameter: parameter}
	s.proofs, err = moving.cover(ctx, whole, budget)
	if err != nil {
		return Sweep{}, err
	}
	for _, proof := range s.proofs {
		s.add(whole.before(proof.Stretch))
		s.add(proof.Stretch)
		whole = whole.after(proof.Stretch)
	}
	s.add(whole)
	err = s.takeSamples(ctx, moving)
	if err != nil {
		return Sweep{}, err
	}
	return s, nil
}

// add appends the next part of the range. It joins what lies on one line, and gives a corner to both its stretches.
func (s *Sweep) add(next Stretch) {
	if next.isEmpty() {
		return
	}
	if len(s.Stretches) == 0 {
		s.Stretches = []Stretch{next}
		return
	}
	last := &s.Stretches[len(s.Stretches)-1]
	isCorner := last.holds(next.sample(next.From))
	switch {
	case last.sameLine(next) || isCorner && next.From == next.To:
		last.To, last.OpenTo = next.To, next.OpenTo
		return
	case isCorner && last.From == last.To:
		next.OpenFrom, s.Stretches = false, s.Stretches[:len(s.Stretches)-1]
		s.add(next)
		return
	case isCorner:
		last.OpenTo, next.OpenFrom = false, false
	}
	s.Stretches = append(s.Stretches, next)
}

// window returns the range, with an infinite end brought in to a little past the last finite one.
func (s Sweep) window() (from, to Number) {
	from, to = s.Stretches[0].From, s.Stretches[len(s.Stretches)-1].To
	finite := emptyInterval
	for _, part := range s.Stretches {
		for _, end := range []Number{part.From, part.To} {
			if end.IsFinite() {
				finite = finite.Hull(Interval{end, end})
			}
		}
	}
	if finite.IsEmpty() {
		finite = Interval{}
	}
	margin := finite.Hi.Div(finite.Lo).Pow(fraction(1, 3)).Oplus(Int(2))
	if !from.IsFinite() {
		from = finite.Lo.Div(margin)
	}
	if !to.IsFinite() {
		to = finite.Hi.Otimes(margin)
	}
	return from, to
}

// The samples are at equal steps, at a simple fraction between each two, and at more wherever three are
// not in line. Saved notebooks hold them, so these numbers must not change.
const (
	sweepSteps    = 64
	sweepDetail   = 1 << 20 // a gap is halved until it is this part of the range
	samplesInStep = 400
)

// takeSamples reads the samples off the stretches. It solves the problem only where those are not determined.
func (s *Sweep) takeSamples(ctx context.Context, moving *movingProblem) (err error) {
	defer source.Recover(&err)
	sample := func(t Number) (a Sample, solved bool) {
		k, _ := slices.BinarySearchFunc(s.Stretches, t, func(part Stretch, t Number) int { return part.To.Cmp(t) })
		for !s.Stretches[k].covers(t) {
			k++
		}
		if s.Stretches[k].Status != Undetermined {
			return s.Stretches[k].sample(t), false
		}
		proofs, err := moving.prove(ctx, Stretch{From: t, To: t})
		if err != nil {
			source.Abandon(err)
		}
		s.proofs = append(s.proofs, proofs...)
		return proofs[0].sample(t), true
	}
	from, to := s.window()
	narrow, limit := to.Div(from).Pow(fraction(1, sweepDetail)), 0
	var reach func(b Sample)
	reach = func(b Sample) {
		a := s.Samples[len(s.Samples)-1]
		width := b.At.Div(a.At)
		quarter := width.Pow(fraction(1, 4))
		middle, solved := sample(simplestIn(a.At.Otimes(quarter), b.At.Div(quarter)))
		line := Stretch{Status: a.Status, Offset: a.Value}
		if a.Value.IsFinite() && b.Value.IsFinite() {
			through := lineThrough(a.At, a.Value, b.At, b.Value)
			line.Slope, line.Offset = through.Slope, through.Offset
		}
		switch {
		case solved || line.holds(b) && line.holds(middle):
			s.Samples = append(s.Samples, middle, b)
		case width.Less(narrow) || len(s.Samples) >= limit:
			if t := simplestIn(a.At, b.At); t != a.At && t != b.At {
				middle, _ = sample(t)
				s.Samples = append(s.Samples, middle)
			}
			s.Samples = append(s.Samples, b)
		default:
			reach(middle)
			reach(b)
		}
	}
	for k := range int64(sweepSteps + 1) {
		next, _ := sample(from.Otimes(to.Div(from).Pow(fraction(k, sweepSteps))))
		if k == 0 {
			s.Samples = []Sample{next}
			continue
		}
		limit = len(s.Samples) + samplesInStep
		reach(next)
	}
	slices.SortFunc(s.proofs, compareProofs)
	return nil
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

type (
	sweepFields Sweep
	sweepJSON   struct {
		sweepFields
		Proofs []sweepProof `json:"proofs,omitempty"`
	}
)

// MarshalJSON writes the fields and the proofs, so that what is read back can be verified.
func (s Sweep) MarshalJSON() ([]byte, error) {
	return json.Marshal(sweepJSON{sweepFields(s), s.proofs})
}

// UnmarshalJSON reads what MarshalJSON writes. It is only a claim until Verify accepts it.
func (s *Sweep) UnmarshalJSON(data []byte) error {
	var in sweepJSON
	err := source.DecodeJSON(data, "a sweep", &in)
	if err != nil || source.IsNull(data) {
		return err
	}
	*s = Sweep(in.sweepFields)
	s.proofs = in.Proofs
	return nil
}
