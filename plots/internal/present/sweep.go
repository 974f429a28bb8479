package present

import (
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
)

func init() { Register(sweepDoc) }

func sweepDoc(c *Context, s tropical.Sweep) doc.Block {
	defer c.inSemiring(true)() // a slope is ordinary arithmetic
	err := s.Verify()
	if err != nil {
		return c.refusal("a sweep", err)
	}
	t := c.name(s.Parameter)
	stretches := table{head: []string{"range", Extremum(s.Problem.Sense())}, count: len(s.Stretches)}
	stretches.row = func(k int) []doc.Text {
		part := s.Stretches[k]
		if part.Status != tropical.Optimal {
			return c.cells(c.stretchRange(part, t), string(part.Status))
		}
		return c.cells(c.stretchRange(part, t), c.line(part, t))
	}
	end := c.checked("the answer for every value of %v in these ranges", t)
	isOpen := func(part tropical.Stretch) bool { return part.Status == tropical.Undetermined }
	if slices.ContainsFunc(s.Stretches, isOpen) {
		end = c.verdict("Part of the range is not determined: a coefficient is not linear there, or the sweep has " +
			"reached its limit of 1,000 values. The other ranges are proved.")
	}
	return doc.Stack{c.illustration(chart.Sweep(s, c.Chart()), nil), c.table(stretches), end}
}

// stretchRange writes the values of t in a stretch.
func (n Notation) stretchRange(part tropical.Stretch, t doc.Text) doc.Text {
	below := map[bool]doc.Text{true: doc.Format("$<$"), false: doc.Format("$≤$")}
	above := map[bool]doc.Text{true: doc.Format("$>$"), false: doc.Format("$≥$")}
	switch {
	case part.From == part.To:
		return n.Text("$%v = %v$", t, part.From)
	case !part.From.IsFinite() && !part.To.IsFinite():
		return n.Text("every %v", t)
	case !part.From.IsFinite():
		return n.Text("$%v %v %v$", t, below[part.OpenTo], part.To)
	case !part.To.IsFinite():
		return n.Text("$%v %v %v$", t, above[part.OpenFrom], part.From)
	}
	return n.Text("$%v %v %v %v %v$", part.From, below[part.OpenFrom], t, below[part.OpenTo], part.To)
}

// line writes the value on a stretch, as 2t + 1.
func (n Notation) line(s tropical.Stretch, t doc.Text) doc.Text {
	switch s.Slope {
	case tropical.Int(0):
		return n.Number(s.Offset)
	case tropical.Int(1):
	case tropical.Int(-1):
		t = doc.Format("$−%v$", t)
	default:
		t = n.Text("$%v×%v$", s.Slope, t)
	}
	return n.term(s.Offset, t)
}
