package tropical

import (
	"fmt"
	"iter"
	"slices"
)

// Explanation is the part of a checked proof that a person would want to read.
type Explanation struct {
	// Tight lists the rows, from 1, that hold with equality at the solution's point.
	Tight []int
	// Chain is empty for an unbounded problem, and where the form that must be
	// raised has no term at all. Otherwise it starts from that form (the
	// numerator of a maximum; the denominator, or h, of a minimum; h or the
	// denominator of an infeasible problem), and follows at each row the term
	// that allows the most. The certificate shows that no other term does better.
	Chain []Link
	// Cycle is the end of the chain, if it closes on itself. Its shifts add up
	// to less than 0, which only −∞ satisfies.
	Cycle []Link
}

// Link is one inequality "From ≤ To + Shift" that a row forces. Columns count
// from 1, and the one after the last variable is h, which is 0 at a point.
type Link struct {
	// Row counts from 1. Row 0 is the objective, and ends a chain: From is at most
	// Shift plus the numerator of a minimum, or the denominator of a maximum.
	Row int
	// From and To count from 1. To is 0 for row 0,
	// and for a row with nothing on its greater side, where Shift is −∞.
	From, To int
	Shift    Number
	// Choices is the number of terms on the row's greater side.
	Choices int
}

// Explain checks s as [Verify] does, and picks out the tight rows and the chain
// or cycle of inequalities that forces the answer.
func Explain(p *Problem, s Solution) (Explanation, error) {
	if err := Verify(p, s); err != nil {
		return Explanation{}, fmt.Errorf("not proved: %w", err)
	}
	var out Explanation
	if s.Status != Infeasible {
		x := s.X
		if s.Status == Unbounded {
			x = s.Certificate.Point
		}
		at, err := p.Evaluate(x)
		if err != nil {
			return Explanation{}, err
		}
		out.Tight = at.Tight
	}
	if s.Status != Unbounded {
		out.Chain, out.Cycle = p.chain(s)
	}
	return out, nil
}

func (p *Problem) chain(s Solution) (chain, cycle []Link) {
	h := len(p.names)
	bounds := make([]Bound, h+1)
	for _, b := range s.Certificate.Bounds {
		bounds[b.Column-1] = b
	}
	start, _ := p.ratio()
	if s.Status == Infeasible {
		start = p.denominator()
		if bounds[h].Stage > 0 {
			start = homogeneous(filled(h, NegInf))
		}
	}
	link := bestTerm(slices.All(start), bounds)
	visited := map[int]int{}
	for link.To != 0 {
		if first, again := visited[link.To]; again {
			return chain, chain[first:]
		}
		visited[link.To] = len(chain)
		b := bounds[link.To-1]
		if b.Row == 0 {
			_, bottom := p.ratio()
			return append(chain, Link{From: b.Column, Shift: bottom[b.Column-1].Inv(), Choices: 1}), nil
		}
		link = bestTerm(p.left.Terms(b.Row-1), bounds)
		link.Row, link.From, link.Shift = b.Row, b.Column, link.Shift.Div(p.right.At(b.Row-1, b.Column-1))
		chain = append(chain, link)
	}
	return chain, nil
}

// bestTerm returns the term of a form that allows the most: of the last stage, and then of the highest level.
func bestTerm(form iter.Seq2[int, Number], bounds []Bound) Link {
	link := Link{Shift: NegInf}
	var stage uint
	var level Number
	for j, c := range form {
		if c == NegInf {
			continue
		}
		link.Choices++
		s, l := uint(bounds[j].Stage-1), c.Otimes(bounds[j].Level)
		if link.To == 0 || s > stage || s == stage && level.Less(l) {
			link.To, link.Shift, stage, level = j+1, c, s, l
		}
	}
	return link
}
