package chart

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"tropicalnb/plots/internal/region"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const (
	runGutter   = 88
	maxGridRows = 14 // with more rows, only their number is drawn
)

// ErrNoSteps is the error for the zero Trace.
var ErrNoSteps = errors.New("the trace is empty: make one with subst.Start(p).Finish()")

var (
	optimumKey = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Green, 2.5),
		Label: "optimum of what remains",
		Over:  scene.Circle(4.5), OverStyle: scene.Style{Fill: scene.Green}}
	constantKey = scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Blue, 1.5).Dashed(5, 3),
		Label: "cost's constant",
		Over:  scene.Square(6), OverStyle: scene.Stroke(scene.Blue, 1.5)}
	lossKey     = scene.Key{Sample: scene.AreaSample, Style: winning.Dashed(3, 2), Label: "optimum lost"}
	activeKey   = scene.Key{Sample: scene.Circle(3.5), Style: scene.Style{Fill: scene.Muted}, Label: "active row"}
	pivotRowKey = scene.Key{Sample: scene.Star(7.5), Style: pivotal.Style, Label: "pivot"}
)

// Stage is a step of a run with the truth about it, and with what is done there.
type Stage struct {
	subst.Step
	Best     subst.Optimum   // of what remains
	Equality *subst.Equality // stored on leaving the step, if any
	Loses    bool            // whether leaving the step changes Best
}

// Stages solves what remains at each step of a run.
func Stages(ctx context.Context, t subst.Trace) ([]Stage, error) {
	steps := t.Steps()
	if len(steps) == 0 {
		return nil, ErrNoSteps
	}
	equalities := steps[len(steps)-1].Equalities()
	stages := make([]Stage, len(steps))
	for k, step := range steps {
		best, err := step.Optimum(ctx)
		if err != nil {
			return nil, err
		}
		stages[k] = Stage{Step: step, Best: best}
		if k > 0 && step.Index() > steps[k-1].Index() {
			stages[k-1].Equality, stages[k-1].Loses = &equalities[step.Index()-1], best != stages[k-1].Best
		}
	}
	return stages, nil
}

// run is the substitution chart being drawn.
type run struct {
	*scene.Scene
	stages []Stage
	n      Notation
	pitch  float64 // the width of a step's column
}

// Run draws the course of a run, step by step.
func Run(ctx context.Context, t subst.Trace, n Notation) (*scene.Scene, error) {
	stages, err := Stages(ctx, t)
	if err != nil {
		return nil, err
	}
	solution, err := tropical.Solve(ctx, stages[0].Problem())
	if err != nil {
		return nil, err
	}
	r := run{stages: stages, n: n, pitch: (scene.Width - 2*scene.Margin - runGutter) / float64(len(stages))}
	verdict := r.verdict(t.Result(), subst.Optimum{Status: solution.Status, Value: solution.Value})
	r.Scene = scene.New("Substitution chart", verdict)
	rows, _ := stages[0].Remaining().Size()
	values, names := r.Reserve(min(210, 70+40*float64(r.levels()))), r.Reserve(46)
	active := r.Reserve(22 + 15*float64(min(rows, 4)))
	if rows <= maxGridRows {
		active.H += r.Reserve(15 * float64(max(rows-4, 0))).H
	}
	r.Window = scene.Box(values.X+runGutter, values.Y, values.W-runGutter, active.Bottom()-values.Y)
	keys := []scene.Key{optimumKey, constantKey}
	if r.drawLosses() {
		keys = append(keys, lossKey)
	}
	axis := r.drawValues(values)
	r.drawNames(names)
	keys = append(keys, r.drawRows(active, rows)...)
	r.Live = r.live(axis, active, rows)
	r.LiveLegend(labelsOf(keys), keys...)
	told := make([]string, len(stages))
	for k := range stages {
		told[k] = r.tip(k, ", ")
	}
	r.Alt = sentences("Substitution chart.", verdict, listed("Steps", told))
	return r.Scene, nil
}

func (r run) verdict(result subst.Result, truth subst.Optimum) string {
	text := "Every step keeps the optimum, " + r.n.optimum(r.stages[0].Best) + "."
	if k := slices.IndexFunc(r.stages, func(s Stage) bool { return s.Loses }); k >= 0 {
		s := r.stages[k]
		text = fmt.Sprintf("Step %d loses the optimum: removing %s at %v changes it from %s to %s.", s.Index(),
			subscript(s.Equality.Name), s.Equality.Pivot, r.n.optimum(s.Best), r.n.optimum(r.stages[k+1].Best))
	} else if r.stages[0].Best.Status == tropical.Infeasible {
		text = "The problem is infeasible at every step."
	}
	if truth != r.stages[0].Best {
		text += " The transformation of the ratio had already changed the answer, which is " + r.n.optimum(truth) + "."
	}
	switch result.Claim {
	case subst.ClaimValue:
		return text + " The run ends with " + r.n.Number(result.Value) + "."
	case subst.ClaimInfeasible:
		return text + " The run ends by claiming that no point exists."
	}
	return text + " The run ends with no answer."
}

func (r run) x(k int) float64 { return r.Window.X + r.pitch*(float64(k)+0.5) }

// constant returns the cost's constant at a step, in the terms of the problem's objective.
func (r run) constant(k int) tropical.Number {
	if first := r.stages[0]; first.Sense() != first.Problem().Sense() {
		return r.stages[k].Cost().Const().Inv()
	}
	return r.stages[k].Cost().Const()
}

// levels counts the different values that the two lines take.
func (r run) levels() int {
	seen := map[tropical.Number]bool{}
	for k, s := range r.stages {
		seen[s.Best.Value], seen[r.constant(k)] = true, true
	}
	return len(seen)
}

func (r run) action(k int) string {
	switch s := r.stages[k]; {
	case s.Equality != nil:
		return subscript(s.Equality.Name)
	case s.Case() == subst.Switch:
		return "switch"
	}
	return "end"
}

func (r run) tip(k int, separator string) string {
	s := r.stages[k]
	action := r.action(k)
	if s.Equality != nil {
		action = fmt.Sprintf("removes %s at %v", action, s.Equality.Pivot)
	}
	return joined([]string{fmt.Sprintf("step %d: %s", s.Index(), action), "optimum " + r.n.optimum(s.Best),
		"constant " + r.n.Number(r.constant(k)), count(len(s.ActiveRows()), "active row", "active rows")}, separator)
}

// drawLosses shades each losing step, and reports whether there is one.
func (r run) drawLosses() (found bool) {
	for k, s := range r.stages {
		if s.Loses {
			box := scene.Box(r.x(k)-r.pitch/2, r.Window.Y+1, r.pitch, r.Window.H-2)
			style := scene.Style{Fill: "#fef3e8"}
			if !found {
				style = lossKey.Style
			}
			r.Plot.Path(box.Path(), style, fmt.Sprintf("step %d loses the optimum", s.Index()))
			found = true
		}
	}
	return found
}

// labels returns the texts beside the optimum and the constant of a step. Either is empty if it says nothing new.
func (r run) labels(k int) (optimum, constant string) {
	best, c := r.stages[k].Best, r.constant(k)
	if k == 0 || best != r.stages[k-1].Best || r.pitch > 90 {
		optimum = scene.Font{Size: 12, Bold: true}.Fit(r.n.optimum(best), 120)
	}
	if c.IsFinite() && c != best.Value && (k == 0 || c != r.constant(k-1)) {
		constant = scene.Plain.Fit(r.n.Number(c), 120)
	}
	return optimum, constant
}

func (r run) drawValues(band scene.Rect) valueAxis {
	var optima, constants []tropical.Number
	for k, s := range r.stages {
		optima, constants = append(optima, s.Best.Value), append(constants, r.constant(k))
	}
	all, box := slices.Concat(optima, constants), band.Inset(runGutter, 0, 0, 0)
	axis := r.drawValueAxis(box, all)
	placer := scene.Placer{Bounds: box}
	points := func(values []tropical.Number) []scene.Point {
		out := make([]scene.Point, len(values))
		for k, v := range values {
			out[k] = scene.Pt(r.x(k), axis.pixel(v))
			placer.Block(scene.Around(out[k], 12, 12))
			for t := 0.0; k > 0 && t < 1; t += 1.0 / 32 {
				placer.Avoid(out[k-1].Toward(out[k], t))
			}
		}
		return out
	}
	best, constant := points(optima), points(constants)
	r.drawLine(constant, constantKey)
	r.drawLine(best, optimumKey)
	label := func(p scene.Point, text string, font scene.Font) {
		if text != "" {
			placer.Place(&r.Plot, text, font, "", scene.Beside(scene.Around(p, 12, 12), text, font)[:8])
		}
	}
	for k := range r.stages {
		text, _ := r.labels(k)
		label(best[k], text, scene.Font{Size: 12, Bold: true, Color: scene.Green})
	}
	for k := range r.stages {
		_, text := r.labels(k)
		label(constant[k], text, scene.Font{Size: 12, Color: scene.Blue})
	}
	return axis
}

// valueAxis places the finite values to scale, and gives each infinity that occurs a level of its own.
type valueAxis struct {
	ruler
	box    scene.Rect
	levels map[tropical.Number]float64 // the pixel of each infinity that occurs
	edges  map[tropical.Number]float64 // the pixel at which the finite values end, towards each infinity
}

func (a valueAxis) pixel(v tropical.Number) float64 {
	if v.IsFinite() {
		return a.at(v)
	}
	return a.levels[v]
}

func (r run) drawValueAxis(box scene.Rect, values []tropical.Number) valueAxis {
	axis := valueAxis{ruler: ruler{region.Hull(values), box.Bottom() - 24, box.Y + 24}, box: box,
		levels: map[tropical.Number]float64{}, edges: map[tropical.Number]float64{negInf: box.Bottom(), posInf: box.Y}}
	if slices.Contains(values, negInf) {
		axis.levels[negInf], axis.edges[negInf], axis.from = box.Bottom()-14, box.Bottom()-30, box.Bottom()-52
	}
	if slices.Contains(values, posInf) {
		axis.levels[posInf], axis.edges[posInf], axis.to = box.Y+24, box.Y+40, box.Y+62
	}
	for _, infinity := range []tropical.Number{negInf, posInf} {
		level, occurs := axis.levels[infinity]
		if occurs {
			edge := scene.Line(scene.Pt(box.X, axis.edges[infinity]), scene.Pt(box.Right(), axis.edges[infinity]))
			r.Plot.Path(edge, scene.Stroke(scene.Gray, 1).Dashed(2, 3), "")
			r.YAxis.Text(scene.Pt(box.X-8, level), r.n.Number(infinity), scene.Note.Aligned(scene.Right), "")
		}
	}
	ticks := axis.scale()
	ticks.Whole = ticks.Lo == math.Floor(ticks.Lo) && ticks.Hi == math.Floor(ticks.Hi)
	if ticks.Lo < ticks.Hi && scene.TickWidth(ticks.Ticks(5)) < runGutter {
		r.AxisY(ticks, ticks.Ticks(5), box)
	}
	r.Plot.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	return axis
}

func (r run) drawLine(points []scene.Point, key scene.Key) {
	r.Plot.Path(scene.Line(points...), key.Style, "")
	for k, p := range points {
		if r.pitch >= 14 || k == 0 || p.Y != points[k-1].Y {
			r.Plot.Symbol(p, key.Over, key.OverStyle, r.tip(k, "\n"))
		}
	}
}

// drawStrip writes a text for each step on one line; where they would touch, losing steps come first.
func (r run) drawStrip(y float64, title string, text func(k int) string) {
	r.Frame.Text(scene.Pt(r.Window.X-8, y), title, scene.Note.Aligned(scene.Right), "")
	placer := scene.Placer{Bounds: r.Window}
	for _, loses := range []bool{true, false} {
		font := scene.Font{Size: 12, Align: scene.Middle, Bold: loses}
		for k, s := range r.stages {
			label := font.Fit(text(k), max(r.pitch-6, 44))
			at := scene.Pt(r.x(k), y)
			if box := scene.Around(at, font.Width(label)+5, 12); s.Loses == loses && placer.Free(box) {
				placer.Block(box)
				r.Plot.Text(at, label, font, r.tip(k, "\n"))
			}
		}
	}
}

func (r run) drawNames(band scene.Rect) {
	r.drawStrip(band.Y+14, "step", func(k int) string { return fmt.Sprint(r.stages[k].Index()) })
	r.drawStrip(band.Y+33, "removes", r.action)
	r.Plot.Path(scene.Line(scene.Pt(r.Window.X, band.Bottom()), scene.Pt(band.Right(), band.Bottom())),
		scene.Stroke(scene.Rule, 1), "")
}

// drawRows shows which rows are active, or only how many if there are many rows, and returns its keys.
func (r run) drawRows(band scene.Rect, rows int) []scene.Key {
	r.drawStrip(band.Y+12, "active rows", func(k int) string { return fmt.Sprint(len(r.stages[k].ActiveRows())) })
	if rows > maxGridRows {
		for k, s := range r.stages {
			height := (band.H - 26) * float64(len(s.ActiveRows())) / float64(rows)
			width := min(r.pitch*0.7, 30)
			r.Plot.Path(scene.Box(r.x(k)-width/2, band.Bottom()-2-height, width, height).Path(),
				scene.Style{Fill: scene.Gray}, r.tip(k, "\n"))
		}
		return nil
	}
	y := func(row int) float64 { return band.Y + 14 + 15*float64(row) }
	for row := 1; row <= rows; row++ {
		r.YAxis.Text(scene.Pt(r.Window.X-8, y(row)), fmt.Sprintf("row %d", row),
			scene.Font{Size: 11, Color: scene.Muted, Align: scene.Right}, "")
		r.Plot.Path(scene.Line(scene.Pt(r.Window.X, y(row)), scene.Pt(band.Right(), y(row))),
			scene.Stroke(scene.Rule, 0.7), "")
	}
	for k, s := range r.stages {
		for _, row := range s.ActiveRows() {
			key := activeKey
			if s.Equality != nil && s.Equality.Pivot.Row == row {
				key = pivotRowKey
			}
			r.Plot.Symbol(scene.Pt(r.x(k), y(row)), key.Sample, key.Style,
				fmt.Sprintf("step %d, row %d", s.Index(), row))
		}
	}
	if !slices.ContainsFunc(r.stages, func(s Stage) bool { return s.Equality != nil && s.Equality.Pivot.Row > 0 }) {
		return []scene.Key{activeKey}
	}
	return []scene.Key{activeKey, pivotRowKey}
}
