package subst

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"tropicalnb/tropical"
)

// Rule chooses the pivot at a step whose case is [Substitution]. It may take that of any of
// [Step.Inequalities], of which the paper's [Step.Candidates] are a part.
//
//	func first(s subst.Step) subst.Pivot { return s.Candidates()[0].Pivot }
//
// Its choice must depend on the step alone. For a choice by chance, use [Step.Random].
type Rule func(Step) Pivot

// PaperRule is the paper's own [Rule]: the pivot of [Step.Choice].
func PaperRule(s Step) Pivot { return s.choice.Pivot }

// Least returns the pivot of the first candidate whose key is least, which is how most rules choose.
// With no candidates it is the zero Pivot, which is never valid.
func Least(candidates []Candidate, key func(Candidate) tropical.Number) Pivot {
	var best Pivot
	var least tropical.Number
	for k, c := range candidates {
		if a := key(c); k == 0 || a.Less(least) {
			best, least = c.Pivot, a
		}
	}
	return best
}

// RunWith is [Run] with another rule for the pivots. The rest of the method stays as it is: its
// tests for stopping, its switch, and back substitution. [Trace.Audit] judges the run as it does any other.
func RunWith(ctx context.Context, p *tropical.Problem, rule Rule, options ...Option) (Trace, error) {
	if rule == nil {
		return Trace{}, errNoRule
	}
	s, err := start(p, options)
	if err == nil {
		err = s.checkTraceSize()
	}
	if err == nil {
		s, err = s.follow(ctx, rule.next)
	}
	if err != nil {
		return Trace{}, err
	}
	return Trace{&s}, nil
}

var errNoRule = errors.New("the rule is nil: give a function from a subst.Step to a subst.Pivot")

func (rule Rule) next(s Step) (Step, error) {
	if s.applies == Switch {
		return s.Next(), nil
	}
	after, err := s.nextBy(rule(s), ByRule)
	if err != nil {
		return Step{}, fmt.Errorf("the rule's choice is refused: %w", err)
	}
	return after, nil
}

// Random returns a source whose seed comes from the numbers of s, for a [Rule] that chooses by chance.
// So such a rule gives the same run each time, on any machine.
func (s Step) Random() *tropical.Random {
	lines := []line{s.system.cost}
	for _, q := range s.system.rows {
		lines = append(lines, q.greater, q.smaller)
	}
	var bits []byte
	for _, a := range slices.Concat(lines...) {
		bits = binary.LittleEndian.AppendUint64(bits, math.Float64bits(a.Float64()))
	}
	hash := fnv.New64a()
	hash.Write(bits)
	return tropical.NewRandom(int(hash.Sum64() >> 33)) // 31 bits fit an int on any machine
}
