package chart

import (
	"fmt"
	"slices"

	"tropicalnb/plots/internal/layout"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const (
	maxDefinitions  = 40
	maxArcs         = 90 // with more, only the chief ones are drawn
	maxLabelledArcs = 14
)

var (
	decidingKey = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Blue, 2.4),
		Label: "the term that gives the value"}
	termKey = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Gray, 0.8), Label: "a term of the equality"}
)

// A definition is one line of back substitution.
type definition struct {
	column      int // as in a step: 0 is z, and the last is h
	name, text  string
	terms       tropical.Vector // by column, from 1; nil if it depends on nothing
	value, when string
}

// An arc says that one definition uses an earlier one.
type arc struct {
	from, to int
	weight   tropical.Number
	decides  bool
}

// Dependencies draws the stored equalities in the order of back substitution,
// each with arrows from the variables that it uses.
func Dependencies(t subst.Trace, n Notation) (*scene.Scene, error) {
	steps := t.Steps()
	if len(steps) == 0 {
		return nil, ErrNoSteps
	}
	result := t.Result()
	var values tropical.Vector // by column
	if result.Claim == subst.ClaimValue {
		values = slices.Concat(tropical.Vector{steps[len(steps)-1].Cost().Const()}, result.Values, tropical.Vector{{}})
	}
	defs, caption := definitions(steps, values, n), dependencyCaption(result, n)
	if len(defs) > maxDefinitions {
		caption += fmt.Sprintf(" Only the first %d of %d lines are drawn.", maxDefinitions, len(defs))
		defs = defs[:maxDefinitions]
	}
	arcs := dependencyArcs(defs, values)
	if len(arcs) > maxArcs && values != nil {
		arcs = slices.DeleteFunc(arcs, func(a arc) bool { return !a.decides })
		caption += " Only the terms that give a value have an arrow."
	} else if len(arcs) > maxArcs {
		slices.Reverse(arcs)
		arcs = slices.CompactFunc(arcs, func(a, b arc) bool { return a.to == b.to })
		caption += " Only the nearest line that each one uses has an arrow."
	}
	const title = "Dependency graph of the stored equalities"
	s := scene.New(title, caption)
	s.Magnify = true
	nodes, told := drawDefinitions(s, defs)
	s.Alt = sentences(title+".", caption, listed("Lines", told))
	s.Legend(drawArcs(s, defs, nodes, arcs, n)...)
	return s, nil
}

func dependencyCaption(result subst.Result, n Notation) string {
	_, isRatio := result.Problem.Denominator()
	switch {
	case result.Claim == subst.ClaimInfeasible:
		return "The run ends by claiming that no point exists, so back substitution gives no values."
	case result.Claim != subst.ClaimValue:
		return "The run ends with no answer, so back substitution gives no values."
	case result.X == nil:
		return "Back substitution runs downwards. It leaves t at −∞, so no point of the ratio can be recovered."
	case isRatio:
		return "Back substitution runs downwards. Taking t from each variable gives the point " +
			scene.Note.Fit(n.point(result.X), 400) + "."
	}
	return "Back substitution runs downwards: each line uses only the lines above it."
}

// definitions returns h, the variables that were never removed, the equalities from the last to the first, and z.
func definitions(steps []subst.Step, values tropical.Vector, n Notation) []definition {
	last := steps[len(steps)-1]
	columns := last.Columns()
	defined := func(column int, f tropical.Form, when string) definition {
		return definition{column: column, text: "= " + n.linear(f, last), terms: append(f.Coefs(), f.Const()),
			when: when}
	}
	defs := []definition{{column: len(columns) - 1, text: "carries the constants"}}
	for _, v := range last.Variables() {
		defs = append(defs, definition{column: v.Column, text: "was never removed"})
	}
	for k, e := range slices.Backward(last.Equalities()) {
		defs = append(defs, defined(e.Pivot.Column, e.Form, fmt.Sprintf("step %d", k)))
	}
	defs = append(defs, defined(0, steps[0].Cost(), "cost"))
	for i, d := range defs {
		defs[i].name = subscript(columns[d.column])
		if values != nil {
			defs[i].value = n.Number(values[d.column])
		}
	}
	return defs
}

func dependencyArcs(defs []definition, values tropical.Vector) []arc {
	var arcs []arc
	for to, d := range defs {
		for from, used := range defs[:to] {
			if d.terms == nil || !d.terms[used.column-1].IsFinite() {
				continue
			}
			a := arc{from: from, to: to, weight: d.terms[used.column-1]}
			a.decides = values != nil && values[d.column].IsFinite() &&
				a.weight.Otimes(values[used.column]) == values[d.column]
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// drawDefinitions draws the table, and returns the outline of each name and each line in words.
func drawDefinitions(s *scene.Scene, defs []definition) (nodes []layout.Node, told []string) {
	font, bold := scene.Font{Size: 13}, scene.Font{Size: 13, Bold: true, Color: scene.Blue, Align: scene.Right}
	pitch, width, valueWidth := 46.0, 28.0, 36.0
	if len(defs) > 7 {
		pitch = 34
	}
	for _, d := range defs {
		width, valueWidth = max(width, min(font.Width(d.name)+12, 120)), max(valueWidth, min(bold.Width(d.value), 110))
	}
	head := s.Reserve(18)
	left, valueRight := head.X+min(70+16*float64(len(defs)), 220), head.Right()-4
	if defs[0].value != "" {
		s.Plot.Text(scene.Pt(valueRight, head.Center().Y), "value", scene.Note.Aligned(scene.Right), "")
	}
	for _, d := range defs {
		line := s.Reserve(pitch)
		y, tip := line.Center().Y, d.name+" "+font.Fit(d.text, 1400)
		if d.value != "" {
			tip += ", value " + d.value
		}
		node := layout.Node{Rect: scene.Box(left, y-14, width, 28), Square: d.column == 0 || d.column == defs[0].column}
		s.Plot.Path(scene.Line(scene.Pt(node.Right()+8, line.Y), scene.Pt(line.Right(), line.Y)),
			scene.Stroke(scene.Rule, 1), "")
		drawVertex(&s.Plot, Vertex{Label: d.name, Square: node.Square}, node, font.Aligned(scene.Middle))
		whenRight := valueRight - valueWidth - 14
		s.Plot.Text(scene.Pt(node.Right()+8, y), font.FitFormula(d.text, whenRight-node.Right()-70), font, tip)
		s.Plot.Text(scene.Pt(whenRight, y), d.when, scene.Note.Aligned(scene.Right), "")
		s.Plot.Label(scene.Pt(valueRight, y), d.value, bold, valueWidth)
		nodes, told = append(nodes, node), append(told, tip)
	}
	s.Window = scene.Box(0, head.Y, scene.Width, s.Reserve(0).Y-head.Y)
	return nodes, told
}

// drawArcs draws the arrows to the left of the names, and returns their keys.
func drawArcs(s *scene.Scene, defs []definition, nodes []layout.Node, arcs []arc, n Notation) (keys []scene.Key) {
	placer := scene.Placer{Bounds: s.Window.Inset(0, 0, scene.Width-nodes[0].X, 0), Opaque: true}
	room := nodes[0].X - scene.Margin - 8
	var labels []func()
	for _, key := range []scene.Key{termKey, decidingKey} {
		for _, a := range arcs {
			if a.decides != (key == decidingKey) {
				continue
			}
			from, to := scene.Pt(nodes[a.from].X+14, nodes[a.from].Center().Y),
				scene.Pt(nodes[a.to].X+14, nodes[a.to].Center().Y)
			reach := scene.Pt(-(30+(room-16)*float64(a.to-a.from)/float64(max(len(defs)-1, 3)))*4/3, 0)
			dip := scene.Pt(0, (to.Y-from.Y)*0.12)
			curve := layout.Trim(scene.Curve{from, from.Add(reach).Add(dip), to.Add(reach).Sub(dip), to}, nodes[a.from],
				nodes[a.to])
			weight := n.Number(a.weight)
			tip := defs[a.from].name + " → " + defs[a.to].name + ": " + weight
			s.Plot.Arrow(curve, key.Style, tip)
			keys = append(keys, key)
			if font := scene.Plain; len(arcs) <= maxLabelledArcs {
				spots := []scene.Point{curve.At(0.5), curve.At(0.4), curve.At(0.6), curve.At(0.3)}
				labels = append(labels, func() { placer.Place(&s.Plot, font.Fit(weight, 50), font, tip, spots) })
			}
		}
	}
	for _, label := range labels {
		label()
	}
	return distinct(keys)
}
