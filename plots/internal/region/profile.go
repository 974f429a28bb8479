package region

import (
	"slices"

	"tropicalnb/tropical"
)

// meet returns the limits that both l and k allow.
func (l limits) meet(k limits) limits {
	return limits{l.lowX.Oplus(k.lowX), l.low.Oplus(k.low), l.highX.Min(k.highX), l.high.Min(k.high)}
}

// turns returns the ends of span and each x between at which two terms of a half-space, other than those in y, meet.
func (s Set) turns(span tropical.Interval) []number {
	turns := []number{span.Lo, span.Hi}
	for _, h := range s {
		turns = meetings(turns, span, [2]number{h.Greater.X, h.Smaller.X}, [2]number{h.Greater.Const, h.Smaller.Const})
	}
	return ascending(turns)
}

// A profile gives the limits of m half-spaces at any x of a span in O(log m) steps.
// Its pieces are the turns and the gaps between them. They are the leaves of a
// segment tree, whose nodes each hold limits that apply to all the leaves below.
type profile struct {
	turns []number
	tree  []limits
}

func (s Set) profile(span tropical.Interval) profile {
	p := profile{turns: s.turns(span)}
	p.tree = slices.Repeat([]limits{Set{}.limits(span.Lo)}, 4*len(p.turns))
	for i := range s {
		h := s[i : i+1]
		own := h.turns(span)
		for k, x := range own {
			p.restrict(p.leaf(x), p.leaf(x)+1, h.limits(x))
			if k > 0 {
				p.restrict(p.leaf(own[k-1])+1, p.leaf(x), h.limits(Middle(own[k-1], x)))
			}
		}
	}
	return p
}

// leaf returns the node of the piece that holds x.
func (p profile) leaf(x number) int {
	k, isTurn := slices.BinarySearchFunc(p.turns, x, number.Cmp)
	if isTurn {
		return len(p.tree)/2 + 2*k
	}
	return len(p.tree)/2 + 2*k - 1
}

// restrict applies l to the leaves from one up to, but not including, another.
func (p profile) restrict(from, to int, l limits) {
	for ; from < to; from, to = (from+1)/2, to/2 {
		if from%2 == 1 {
			p.tree[from] = p.tree[from].meet(l)
		}
		if to%2 == 1 {
			p.tree[to-1] = p.tree[to-1].meet(l)
		}
	}
}

func (p profile) limits(x number) limits {
	node := p.leaf(x)
	l := p.tree[node]
	for node /= 2; node > 0; node /= 2 {
		l = l.meet(p.tree[node])
	}
	return l
}
