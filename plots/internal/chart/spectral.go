package chart

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"tropicalnb/plots/internal/layout"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
)

// spectralLevels is the number of intervals into which the drawn levels are cut.
const spectralLevels = 96

// sample is a level with its value of φ.
type sample struct{ level, phi tropical.Number }

// Spectral draws φ around the steps of a run of Newton's method, which has passed its check.
func Spectral(ctx context.Context, r rivals.Run, n Notation) (*scene.Scene, error) {
	p, optimum := r.Optimum.Problem, r.Optimum.Value
	levels := spectralSpan(r)
	samples, err := sampleSpectral(ctx, r, levels)
	if err != nil {
		return nil, err
	}
	s := scene.New("The spectral function φ", spectralCaption(r, samples, n))
	s.Alt = sentences("The spectral function φ: a line chart.", spectralCaption(r, samples, n))
	axisTitleY(s, "φ(λ)")
	heights := tropical.Interval{}
	for _, at := range samples {
		if at.phi.IsFinite() {
			heights = heights.Hull(tropical.Interval{Lo: at.phi, Hi: at.phi})
		}
	}
	y := ruler{span: widened(heights, 8)}
	ticks := y.scale().Ticks(8)
	box := s.Reserve(290).Inset(scene.TickWidth(ticks)+10, 0, 0, 0)
	x := ruler{levels, box.X, box.Right()}
	y.from, y.to, s.Window = box.Bottom(), box.Y, box
	at := func(level, phi tropical.Number) scene.Point { return scene.Pt(x.at(level), y.at(phi)) }
	s.Frame.Path(box.Path(), scene.Stroke(scene.Gray, 1), "")
	s.AxisX(x.scale(), box)
	s.AxisY(y.scale(), ticks, box)
	s.Plot.Path(scene.Line(at(levels.Lo, tropical.Int(0)), at(levels.Hi, tropical.Int(0))),
		scene.Stroke(scene.Muted, 1.2), "")
	var curve []scene.Point
	for _, point := range samples {
		if point.phi.IsFinite() { // φ is infinite at every level or at none
			curve = append(curve, at(point.level, point.phi))
		}
	}
	var keys []scene.Key
	if curve != nil {
		s.Plot.Path(scene.Line(curve...), scene.Stroke(scene.Blue, 2.4), "φ")
		keys = append(keys, scene.Key{Sample: scene.LineSample, Style: scene.Stroke(scene.Blue, 2.4), Label: "φ"})
	}
	keys = append(keys, drawNewtonSteps(s, r, n, at, curve)...)
	if optimum.IsFinite() {
		star := scene.Style{Fill: scene.Gold, Stroke: scene.Ink, Width: 1}
		label := string(p.Sense()) + "imum " + n.Number(optimum)
		s.Plot.Symbol(at(optimum, tropical.Int(0)), scene.Star(8), star, label)
		keys = append(keys, scene.Key{Sample: scene.Star(8), Style: star, Label: label})
	}
	axisTitleX(s, box, "level λ")
	s.Legend(keys...)
	return s, nil
}

// bestOf returns the value of the best point that a run has after a step.
func bestOf(r rivals.Run, step rivals.Step) tropical.Number {
	if r.Optimum.Problem.Sense() == tropical.Minimize {
		return step.Known.Hi
	}
	return step.Known.Lo
}

// spectralSpan returns levels that hold the optimum and every step, with some room.
func spectralSpan(r rivals.Run) tropical.Interval {
	marks := tropical.Vector{r.Optimum.Value}
	for _, step := range r.Steps {
		marks = append(marks, bestOf(r, step))
		if step.Trial.Level != nil {
			marks = append(marks, *step.Trial.Level)
		}
	}
	marks = slices.DeleteFunc(marks, func(a tropical.Number) bool { return !a.IsFinite() })
	if len(marks) == 0 {
		return tropical.Interval{Lo: tropical.Int(-10), Hi: tropical.Int(10)}
	}
	slices.SortFunc(marks, tropical.Number.Cmp)
	return widened(tropical.Interval{Lo: marks[0], Hi: marks[len(marks)-1]}, 2)
}

// widened adds to each end of an interval its length over parts, or 1 if it has no length.
func widened(a tropical.Interval, parts int64) tropical.Interval {
	room := a.Hi.Div(a.Lo).Pow(tropical.MustNumber(big.NewRat(1, parts)))
	if a.Lo == a.Hi {
		room = tropical.Int(1)
	}
	return tropical.Interval{Lo: a.Lo.Div(room), Hi: a.Hi.Otimes(room)}
}

func sampleSpectral(ctx context.Context, r rivals.Run, span tropical.Interval) ([]sample, error) {
	levels := tropical.Vector{r.Optimum.Value}
	for k := range int64(spectralLevels + 1) {
		share := tropical.MustNumber(big.NewRat(k, spectralLevels))
		levels = append(levels, span.Lo.Otimes(span.Hi.Div(span.Lo).Pow(share)))
	}
	for _, step := range r.Steps {
		if step.Trial.Level != nil {
			levels = append(levels, *step.Trial.Level)
		}
	}
	slices.SortFunc(levels, tropical.Number.Cmp)
	var samples []sample
	for _, level := range slices.Compact(levels) {
		if !level.IsFinite() {
			continue
		}
		phi, err := rivals.Spectral(ctx, r.Optimum.Problem, level)
		if err != nil {
			return nil, err
		}
		samples = append(samples, sample{level, phi})
	}
	return samples, nil
}

func spectralCaption(r rivals.Run, samples []sample, n Notation) string {
	if !samples[0].phi.IsFinite() {
		return fmt.Sprintf("A level is feasible where φ ≥ 0. Here φ is %s at every level.", n.Number(samples[0].phi))
	}
	meaning := fmt.Sprintf("the %simum is %s", r.Optimum.Problem.Sense(), n.Number(r.Optimum.Value))
	if r.Optimum.Status == tropical.Infeasible {
		meaning = "the problem is infeasible"
	}
	return fmt.Sprintf("A level is feasible where φ ≥ 0, and %s. The line joins the exact values at %d levels.",
		meaning, len(samples))
}

// stepArc leads from one point to another in a bow, since φ is often the straight
// line between them. It stops short of the symbol that may stand at its end.
func stepArc(from, to scene.Point) scene.Curve {
	up := to.Sub(from).Unit().Normal().Mul(34)
	if up.Y > 0 {
		up = up.Mul(-1)
	}
	bow := scene.Curve{from, from.Toward(to, 0.25).Add(up), from.Toward(to, 0.85).Add(up), to}
	return layout.Trim(bow, layout.Node{Rect: scene.Around(from, 8, 8)}, layout.Node{Rect: scene.Around(to, 14, 14)})
}

// drawNewtonSteps marks the level of each step on the curve, with an arrow to the value that it reaches.
func drawNewtonSteps(s *scene.Scene, r rivals.Run, n Notation,
	at func(level, phi tropical.Number) scene.Point, curve []scene.Point) (keys []scene.Key) {
	dot, arrow := scene.Style{Fill: scene.Red, Stroke: scene.Paper, Width: 1}, scene.Stroke(scene.Red, 1.6).Dashed(5, 3)
	placer, font := scene.Placer{Bounds: s.Window}, scene.Font{Size: 12, Bold: true, Color: scene.Red, Halo: true}
	placer.Avoid(curve...)
	marked, moved := false, false
	for k, step := range r.Steps {
		t := step.Trial
		if t.Phi == nil || !t.Phi.IsFinite() {
			continue
		}
		from, best := at(*t.Level, *t.Phi), bestOf(r, step)
		tip := fmt.Sprintf("step %d: φ(%s) = %s", k, n.Number(*t.Level), n.Number(*t.Phi))
		if t.Feasible && best.IsFinite() && best != *t.Level {
			arc := stepArc(from, at(best, tropical.Int(0)))
			s.Plot.Arrow(arc, arrow, tip)
			for t := 0.0; t <= 1; t += 1.0 / 64 {
				placer.Avoid(arc.At(t))
			}
			moved = true
		}
		s.Plot.Symbol(from, scene.Circle(5), dot, tip)
		placer.Place(&s.Plot, fmt.Sprint(k), font, tip, scene.Beside(scene.Around(from, 16, 16), fmt.Sprint(k), font))
		marked = true
	}
	if marked {
		keys = append(keys, scene.Key{Sample: scene.Circle(5), Style: dot, Label: "the level of a step"})
	}
	if moved {
		keys = append(keys,
			scene.Key{Sample: scene.LineSample, Style: arrow, Label: "to the best value of its strategy"})
	}
	return keys
}
