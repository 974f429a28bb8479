package tropical

import (
	"math"
	"slices"
)

// conditions are what the numbers of a solution must satisfy, once its strategies are fixed. Each says that
// one unknown is at least another plus a line in the parameter, so they are the arcs of a graph.
//
// Unknown 0 is the origin of the levels. Then come the levels, the point and the direction, each with
// one unknown for a column, and then one for each side of a row that is used.
type conditions struct {
	*movingProblem
	solution Solution
	value    linear
	arcs     [][]condition // by their tails
}

type condition struct {
	head   int
	weight *linear
}

// The groups of unknowns.
const (
	levelUnknowns = iota
	pointUnknowns
	directionUnknowns
	unknownGroups
)

func (c *conditions) unknown(group, column int) int { return 1 + group*(len(c.names)+1) + column }

func (c *conditions) require(head, tail int, weight *linear) {
	if weight.Offset.IsFinite() {
		c.arcs[tail] = append(c.arcs[tail], condition{head, weight})
	}
}

// peak returns a new unknown that is at least each term of a form whose entry of w is finite.
func (c *conditions) peak(form []movingTerm, group int, w Vector) int {
	c.arcs = append(c.arcs, nil)
	for k := range form {
		if w[form[k].column].IsFinite() {
			c.require(len(c.arcs)-1, c.unknown(group, form[k].column), &form[k].linear)
		}
	}
	return len(c.arcs) - 1
}

// carrier returns the greatest term of a form at w and t, unless that is −∞.
func carrier(form []movingTerm, w Vector, t Number) (best movingTerm, found bool) {
	peak := NegInf
	for k := range form {
		if sum := form[k].at(t).Otimes(w[form[k].column]); peak.Less(sum) {
			best, peak = form[k], sum
		}
	}
	return best, peak != NegInf
}

// conditions returns those of s, which is the solution at t.
func (m *movingProblem) conditions(s Solution, t Number) *conditions {
	c := &conditions{movingProblem: m, solution: s, value: linear{Offset: s.Value},
		arcs: make([][]condition, 1+unknownGroups*(len(m.names)+1))}
	stages := map[int][]Bound{}
	for _, b := range s.Certificate.Bounds {
		stages[b.Stage] = append(stages[b.Stage], b)
	}
	levels := filled(len(m.names)+1, NegInf)
	for stage, rest := 0, len(stages); rest > 0; stage++ {
		if stages[stage] != nil {
			c.addStage(stages[stage], levels, t)
			rest--
		}
	}
	if s.Status != Infeasible {
		c.addRows(pointUnknowns, s.feasiblePoint(), t)
	}
	if s.Certificate.Direction != nil {
		c.addRows(directionUnknowns, s.Certificate.Direction, t)
	}
	return c
}

// addStage requires that the bounds of one stage follow from their rows. It leaves levels at −∞, as it finds them.
func (c *conditions) addStage(bounds []Bound, levels Vector, t Number) {
	cited := map[int]int{} // the row of each column
	for _, b := range bounds {
		levels[b.Column-1], cited[b.Column-1] = b.Level, b.Row
	}
	top, bottom, _ := c.objective(c.value)
	peaks := map[int]int{0: 0}
	for _, b := range bounds {
		greater, smaller := c.sides(b.Row)
		if b.Row == 0 {
			smaller = bottom
		} else if peaks[b.Row] == 0 {
			peaks[b.Row] = c.peak(greater, levelUnknowns, levels)
		}
		c.require(c.unknown(levelUnknowns, b.Column-1), peaks[b.Row], new(coefficient(smaller, b.Column-1).negated()))
	}
	if bounds[0].Stage == 0 && c.value.Offset.IsFinite() {
		// The value has the slope of the chain of tight bounds that leads from top to bottom.
		var slope Number
		for row, form := -1, top; row != 0; {
			term, _ := carrier(form, levels, t)
			row = cited[term.column]
			greater, smaller := c.sides(row)
			if form = greater; row == 0 {
				smaller = bottom
			}
			slope = slope.Otimes(term.Slope).Div(coefficient(smaller, term.column).Slope)
		}
		if c.sense == Minimize {
			slope = slope.Inv()
		}
		c.value = lineFrom(t, c.solution.Value, slope)
		_, _, best := c.objective(c.value)
		c.require(0, c.peak(top, levelUnknowns, levels), new(best.negated()))
	}
	for _, b := range bounds {
		levels[b.Column-1] = NegInf
	}
}

// addRows requires that each row is carried by the term that carries it at w, and that a finite value is reached.
func (c *conditions) addRows(group int, w Vector, t Number) {
	add := func(greater, smaller []movingTerm, lead linear) {
		if term, found := carrier(greater, w, t); found {
			c.require(c.unknown(group, term.column), c.peak(smaller, group, w), new(lead.plus(term.negated())))
		}
	}
	for row := 1; row <= c.left.rows; row++ {
		greater, smaller := c.sides(row)
		add(greater, smaller, linear{})
	}
	if c.value.Offset.IsFinite() {
		add(c.objective(c.value))
	}
}

// A solvedEnd is values of the unknowns that satisfy the conditions toward t.
type solvedEnd struct {
	t      Number
	values Vector
}

// reach returns the end, toward limit, of the interval on which the conditions can be satisfied. They can at
// the value inside. This is Newton's method: each cycle of positive weight moves the end to where its weight is 0.
func (c *conditions) reach(inside, limit Number) solvedEnd {
	for {
		values, cycle := c.solve(limit)
		if values != nil {
			return solvedEnd{limit, values}
		}
		if limit == inside || cycle.Slope == (Number{}) {
			return solvedEnd{inside, make(Vector, len(c.arcs))} // not possible for a solution; the check refuses it
		}
		limit = cycle.root()
	}
}

// solve returns the least values from 0 up that satisfy the conditions toward an end, by Bellman and
// Ford's method. If there are none, it returns the weight of a cycle that is positive there.
func (c *conditions) solve(end Number) (values Vector, cycle linear) {
	values = make(Vector, len(c.arcs))
	rough, raised := make([]float64, len(values)), slices.Repeat([]bool{true}, len(values))
	reasons := slices.Repeat([]condition{{head: -1}}, len(values)) // the last arc that raised each, reversed
	for slices.Contains(raised, true) {
		for tail, arcs := range c.arcs {
			if !raised[tail] {
				continue
			}
			raised[tail] = false
			for _, a := range arcs {
				weight := a.weight.toward(end)
				w := weight.approximate()
				if rough[tail]+w+roundingMargin(rough[tail], w, rough[a.head]) < rough[a.head] {
					continue
				}
				if sum := values[tail].Otimes(weight); values[a.head].Less(sum) {
					values[a.head], rough[a.head] = sum, sum.approximate()
					reasons[a.head], raised[a.head] = condition{tail, a.weight}, true
				}
			}
		}
		if cycle, found := cycleOf(reasons); found {
			return nil, cycle
		}
	}
	return values, linear{}
}

// roundingMargin bounds the error in comparing the approximations a + b and c.
func roundingMargin(a, b, c float64) float64 {
	return 2 * ((math.Abs(a)+math.Abs(b)+math.Abs(c))*relativeError + 3*absoluteError)
}

// cycleOf returns the weight of a cycle in a graph with one arc out of each vertex, or none.
func cycleOf(arcs []condition) (weight linear, found bool) {
	walk := make([]int, len(arcs)) // that first reached each vertex, from 1
	for start := range arcs {
		v := start
		for v >= 0 && walk[v] == 0 {
			walk[v], v = start+1, arcs[v].head
		}
		if v < 0 || walk[v] != start+1 {
			continue
		}
		weight = *arcs[v].weight
		for u := arcs[v].head; u != v; u = arcs[u].head {
			weight = weight.plus(*arcs[u].weight)
		}
		return weight, true
	}
	return linear{}, false
}

// proof joins the values at two different ends by lines. One of the ends is finite.
func (c *conditions) proof(from, to solvedEnd) sweepProof {
	join := func(line *linear, unknown, origin int) {
		a, b := from.values[unknown].Div(from.values[origin]), to.values[unknown].Div(to.values[origin])
		switch {
		case !line.Offset.IsFinite():
		case !from.t.IsFinite():
			*line = lineFrom(to.t, b, a.Inv())
		case !to.t.IsFinite():
			*line = lineFrom(from.t, a, b)
		default:
			*line = lineThrough(from.t, a, to.t, b)
		}
	}
	proof := proofAt(c.solution, from.t)
	proof.To, proof.Slope, proof.Offset = to.t, c.value.Slope, c.value.Offset
	for j := range proof.Point {
		join(&proof.Point[j], c.unknown(pointUnknowns, j), c.unknown(pointUnknowns, len(c.names)))
	}
	for j := range proof.Direction {
		join(&proof.Direction[j], c.unknown(directionUnknowns, j), 0)
	}
	for k, b := range proof.Bounds {
		join(&proof.Bounds[k].Level, c.unknown(levelUnknowns, b.Column-1), 0)
	}
	return proof
}
