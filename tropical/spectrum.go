package tropical

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"tropicalnb/tropical/internal/digraph"
	"tropicalnb/tropical/internal/source"
	"tropicalnb/tropical/internal/wide"
)

// Spectrum says how fast x(k+1) = A⊗x(k) grows, and which cycles of G(A) set the pace.
type Spectrum struct {
	Matrix Matrix
	// Mean is the maximum cycle mean, which is the greatest eigenvalue. It is −∞ if there is no cycle.
	Mean Number
	// Cycle has that mean.
	Cycle Cycle
	// Critical is the critical graph: the entries of the matrix that lie on a cycle of that mean, and −∞ elsewhere.
	Critical Matrix
	// CycleTime[i] is the limit of x(k)[i]/k from any finite start: the greatest
	// mean of a cycle from which i can be reached, or −∞ if there is none.
	CycleTime Vector
	// Bias is such that A takes Bias + k×CycleTime to Bias + (k+1)×CycleTime for every large k.
	Bias Vector
}

// Spectrum computes the spectrum of a square matrix without +∞ exactly, by Howard's
// policy iteration. That usually takes a few dozen passes over the entries.
func (m Matrix) Spectrum(ctx context.Context) (Spectrum, error) {
	g, err := m.graph("the spectrum")
	if err != nil {
		return Spectrum{}, err
	}
	policy, err := digraph.Howard(ctx, g.Graph, nil)
	if err != nil {
		return Spectrum{}, err
	}
	s := Spectrum{Matrix: m, Cycle: g.best(policy), CycleTime: filled(m.rows, NegInf), Bias: filled(m.rows, NegInf)}
	s.Mean = s.Cycle.Mean()
	times, units := make(Vector, len(policy.Means)), make([]*big.Int, len(policy.Means))
	for class, mean := range policy.Means {
		units[class] = mean.Count.Mul(wide.FromBig(g.den)).Big()
		times[class] = quotient(mean.Sum, units[class])
	}
	for i, class := range policy.Class {
		if class != digraph.None {
			s.CycleTime[i], s.Bias[i] = times[class], quotient(policy.Bias[i], units[class])
		}
	}
	s.Critical = m.restricted(g.critical(policy).Map(func(i, _ int32, weight wide.Int) (wide.Int, bool) {
		return weight, policy.Class[i] == 0
	}))
	return s, nil
}

// critical returns the edges on cycles that have the mean of their class.
func (g rowGraph) critical(p digraph.Policy) *digraph.Graph { return p.Critical(g.Graph) }

// restricted returns m with only the entries that are edges of g.
func (m Matrix) restricted(g *digraph.Graph) Matrix {
	var b MatrixBuilder
	for i := range g.Len() {
		for _, j := range g.Successors(i) {
			b.Add(int(j), m.At(int(i), int(j)))
		}
		b.EndRow()
	}
	out := b.finish(m.cols)
	out.rowLabels, out.colLabels = m.rowLabels, m.colLabels
	return out
}

// Verify returns nil if the bias proves the cycle times, the mean, the cycle and
// the critical graph, and otherwise the reason why not. It does not use Howard's method.
func (s Spectrum) Verify() error { return source.NotProved(s.verify()) }

func (s Spectrum) verify() error {
	g, err := s.Matrix.graph("the spectrum")
	if err != nil {
		return err
	}
	if n := s.Matrix.rows; len(s.CycleTime) != n || len(s.Bias) != n {
		return fmt.Errorf("there are %d cycle times and %d biases for %d rows", len(s.CycleTime), len(s.Bias), n)
	}
	tight, highest := digraph.New(s.Matrix.rows, 0), NegInf
	for i, time := range s.CycleTime {
		if err := s.verifyRow(i, tight); err != nil {
			return err
		}
		highest = highest.Oplus(time)
	}
	idle := g.Map(func(i, _ int32, weight wide.Int) (wide.Int, bool) {
		return weight, s.CycleTime[i] == NegInf
	}).AnyCycle()
	switch {
	case idle != nil:
		return fmt.Errorf("the cycle time of vertex %d is given as -inf, but it lies on a cycle", idle[0]+1)
	case highest != s.Mean:
		return fmt.Errorf("the maximum cycle mean is %v, not %v", highest, s.Mean)
	case s.Cycle.Mean() != s.Mean ||
		s.Cycle.Exists() && (Cycle{s.Matrix, s.Cycle.Vertices, s.Cycle.Weight}).Verify() != nil:
		return fmt.Errorf("the cycle is not one of mean %v", s.Mean)
	case !s.Critical.Equal(s.Matrix.restricted(tight.Cyclic())):
		return errors.New("the critical graph is not the set of edges on cycles of the maximum mean")
	}
	return nil
}

// verifyRow checks the two equations of row i, and adds to tight the edges that may be critical.
func (s Spectrum) verifyRow(i int, tight *digraph.Graph) error {
	defer tight.EndVertex()
	time, want := s.CycleTime[i], s.CycleTime[i].Otimes(s.Bias[i])
	fastest, latest := NegInf, NegInf
	for j, a := range s.Matrix.Terms(i) {
		fastest = fastest.Oplus(s.CycleTime[j])
		if s.CycleTime[j] == time {
			term := a.Otimes(s.Bias[j])
			latest = latest.Oplus(term)
			if term == want && time == s.Mean {
				tight.Add(int32(j), wide.Int{})
			}
		}
	}
	switch {
	case fastest != time:
		return fmt.Errorf("the cycle time of vertex %d is given as %v, but the greatest of those it depends on is %v",
			i+1, time, fastest)
	case time != NegInf && (latest != want || !want.IsFinite()):
		return fmt.Errorf("the bias does not prove the cycle time %v of vertex %d: its row gives %v, not %v",
			time, i+1, latest, want)
	}
	return nil
}
