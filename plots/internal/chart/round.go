package chart

import (
	"fmt"
	"slices"
	"strings"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

const (
	maxLabelledBars = 20  // with more candidates in a round, they become thin lines
	maxRoundBars    = 160 // with more, whole rows are left out
	roundGutter     = 276
)

// The looks of the bars, which are also their entries in the legend.
var (
	competing = scene.Key{Sample: scene.AreaSample, Style: scene.Style{Fill: scene.Sky, Stroke: scene.Blue, Width: 1},
		Label: "candidate"}
	setAside = scene.Key{Sample: scene.AreaSample, Style: scene.Style{Fill: scene.Paper, Stroke: scene.Gray,
		Width: 1}.Dashed(3, 2), Label: "set aside: h-unbounded"}
	combined = scene.Key{Sample: scene.AreaSample, Style: scene.Style{Fill: scene.Blue}, Label: "within a row"}
	overall  = scene.Key{Sample: scene.AreaSample, Style: scene.Style{Fill: scene.Ink}, Label: "across rows"}
	tied     = scene.Key{Sample: scene.Diamond(5.5),
		Style: scene.Style{Fill: scene.Paper, Stroke: scene.Red, Width: 1.8}, Label: "tied"}
	tiedThin = scene.Key{Sample: scene.AreaSample, Style: winning, Label: "tied, on the dashed line"}
	pivotal  = scene.Key{Sample: scene.Star(9), Style: scene.Style{Fill: scene.Red, Stroke: scene.Paper, Width: 1},
		Label: "pivot"}
	winning = scene.Style{Fill: scene.Peach, Stroke: scene.Red, Width: 1.5}
)

// A track is one line of a round: an interval, with what it belongs to.
type track struct {
	row        int    // 0 for the intersection across rows
	pair       string // that names a candidate, before its label
	label, tip string
	domain     subst.Domain
	look, mark scene.Key
	thin       bool
}

func (t track) height() float64 {
	if t.thin {
		return 5
	}
	return 21
}

// round is one comparison of intervals, ready to draw.
type round struct {
	subst.Round
	step    subst.Step
	index   int
	n       Notation
	won     map[subst.Pivot]bool
	tracks  []track
	omitted int // rows
}

func newRound(step subst.Step, index int, candidates []subst.Candidate, n Notation) round {
	choice, _ := step.Choice()
	r := round{Round: choice.Rounds[index], step: step, index: index, n: n, won: map[subst.Pivot]bool{}}
	for _, p := range r.Winners {
		r.won[p] = true
	}
	crowded := len(candidates) > maxLabelledBars
	for len(candidates) > 0 {
		row := candidates[0].Pivot.Row
		size := slices.IndexFunc(candidates, func(c subst.Candidate) bool { return c.Pivot.Row != row })
		if size < 0 {
			size = len(candidates)
		}
		if len(r.tracks)+size <= maxRoundBars || row == choice.Pivot.Row {
			r.addRow(candidates[:size], choice, crowded)
		} else {
			r.omitted++
		}
		candidates = candidates[size:]
	}
	r.tracks = append(r.tracks, track{label: "intersection across rows, " + r.symbol(), domain: r.Domain, look: overall,
		tip: r.symbol() + " = " + n.Domain(r.Domain)})
	return r
}

// symbol returns the paper's name for the round's result.
func (r round) symbol() string {
	if r.step.Sense() == tropical.Maximize {
		return []string{"τ", "τ′"}[r.index]
	}
	return []string{"θ", "θ′"}[r.index]
}

// addRow adds the candidates of one row, the h-bounded ones first, and then what they come to together.
func (r *round) addRow(candidates []subst.Candidate, choice subst.Choice, crowded bool) {
	var inside, outside []track
	var names []string // of those inside
	for _, c := range candidates {
		t := r.candidate(c)
		if r.won[c.Pivot] {
			t.mark = tied
			if crowded {
				t.mark = tiedThin
			}
		}
		if c.Pivot == choice.Pivot && r.index == len(choice.Rounds)-1 {
			t.mark = pivotal
		}
		t.thin = crowded && t.mark != pivotal
		if t.domain.HBounded == r.Domain.HBounded {
			inside, names = append(inside, t), append(names, subscript(r.step.Columns()[c.Pivot.Column]))
		} else {
			t.look = setAside
			outside = append(outside, t)
		}
	}
	r.tracks = slices.Concat(r.tracks, inside, outside)
	row := candidates[0].Pivot.Row
	i := slices.IndexFunc(r.Rows, func(d subst.RowDomain) bool { return d.Row == row })
	if i >= 0 && (crowded || len(inside) > 1) {
		label := "union"
		if r.step.Sense() == tropical.Maximize {
			label = "intersection"
		}
		if crowded {
			label += " (" + strings.Join(names, ", ") + ")"
		} else {
			label += fmt.Sprintf(" in row %d", row)
		}
		r.tracks = append(r.tracks, track{row: row, label: label, domain: r.Rows[i].Domain, look: combined,
			tip: lines(label, r.n.Domain(r.Rows[i].Domain))})
	}
}

func (r round) candidate(c subst.Candidate) track {
	relation, columns := " ≥ ", r.step.Columns()
	if r.step.Sense() == tropical.Maximize {
		relation = " ≤ "
	}
	name := subscript(columns[c.Pivot.Column])
	bound, cost := name+relation+r.n.linear(c.F, r.step), columns[0]+relation+r.n.linear(c.Fz, r.step)
	t := track{row: c.Pivot.Row, pair: c.Pivot.String() + ": ", label: cost, domain: c.FzDomain, look: competing}
	shown := cost
	if r.index > 0 {
		t.label, t.domain, shown = bound, c.FDomain, bound
	}
	t.tip = lines(c.Pivot.String()+" removes "+name, scene.Plain.Fit(shown, 900), r.n.Domain(t.domain))
	return t
}

func (r round) keys() []scene.Key {
	var keys []scene.Key
	for _, k := range []scene.Key{competing, setAside, combined, overall, tied, tiedThin, pivotal} {
		if slices.ContainsFunc(r.tracks, func(t track) bool { return t.look == k || t.mark == k }) {
			keys = append(keys, k)
		}
	}
	return keys
}

// endText writes the end of d that is not fixed, as it stands in the interval.
func (r round) endText(d subst.Domain) string {
	lo, hi, _ := strings.Cut(strings.Trim(r.n.Domain(d), "[]"), ", ")
	if d.Sense == tropical.Maximize {
		return hi
	}
	return lo
}

// draw adds the round to s, and returns it in words.
func (r round) draw(s *scene.Scene) string {
	title := []string{"Round 1: the cost after each candidate", "Round 2: the bound on the variable"}[r.index]
	remark := "Widest in each row, then narrowest of those."
	if r.step.Sense() == tropical.Maximize {
		remark = "The narrowest interval wins."
	}
	if len(r.tracks) == 2 {
		remark = "" // one candidate, and the result
	}
	if r.omitted > 0 {
		remark = count(r.omitted, "row is", "rows are") + " left out."
	}
	s.Reserve(8)
	heading(s, title, remark)
	var domains []subst.Domain
	var ends []string
	for _, t := range r.tracks {
		domains, ends = append(domains, t.domain), append(ends, r.endText(t.domain))
	}
	tops := r.tops()
	band := s.Reserve(22 + tops[len(r.tracks)] + 4)
	label := scene.Plain.Widest(ends, 90)
	z := newZones(band.Inset(roundGutter, 0, 0, 0), r.step.Sense(), domains, label)
	z.draw(&s.Plot)
	s.Reserve(22)
	x := z.end(r.Domain)
	s.Plot.Path(scene.Line(scene.Pt(x, band.Y+22), scene.Pt(x, band.Bottom())), scene.Stroke(scene.Red, 1).Dashed(3, 3),
		"")
	for i, t := range r.tracks {
		line := scene.Box(band.X, band.Y+22+tops[i], band.W, t.height())
		if i == 0 || t.row != r.tracks[i-1].row {
			drawRowName(&s.Plot, t.row, line)
		}
		t.draw(&s.Plot, z, line, scene.Plain.Fit(ends[i], label))
	}
	winners := make([]string, len(r.Winners))
	for i, p := range r.Winners {
		winners[i] = p.String()
	}
	return listed(title+". "+r.symbol()+" = "+r.n.Domain(r.Domain)+", reached by", winners)
}

// tops returns where each track starts, and then where the last ends.
func (r round) tops() []float64 {
	var tops []float64
	y, groupTop := 0.0, 0.0
	for i, t := range r.tracks {
		if i > 0 && t.row != r.tracks[i-1].row {
			y = max(y, groupTop+21)
			groupTop = y
		}
		if t.thin && y == groupTop {
			y += 3
		}
		tops, y = append(tops, y), y+t.height()
	}
	return append(tops, y)
}

func drawRowName(l *scene.Layer, row int, line scene.Rect) {
	if line.H < 21 {
		line.Y -= 3
	}
	l.Path(scene.Line(scene.Pt(line.X, line.Y), scene.Pt(line.Right(), line.Y)), scene.Stroke(scene.Rule, 1), "")
	if row > 0 {
		l.Label(scene.Pt(line.X, line.Y+10.5), fmt.Sprintf("row %d", row), scene.Note, 50)
	}
}

func (t track) draw(l *scene.Layer, z zones, line scene.Rect, end string) {
	x, y, style, font := z.end(t.domain), line.Center().Y, t.look.Style, scene.Plain
	if t.mark.Label != "" {
		style = winning
	}
	half := 5.5
	if t.thin {
		half, style.Width = 1.4, 0.7
	} else if t.look == combined || t.look == overall {
		half = 3.5
	}
	// A bar is pointed at the end where it goes on for ever.
	far, point, side := z.box.Right()-2, -half, -11.0
	font.Align = scene.Right
	if z.sense == tropical.Maximize {
		far, point, side, font.Align = z.box.X+2, min(half, x-z.box.X-2), 11, scene.Left
	}
	l.Path(scene.Polygon(scene.Pt(x, y-half), scene.Pt(far+point, y-half), scene.Pt(far, y),
		scene.Pt(far+point, y+half), scene.Pt(x, y+half)), style, t.tip)
	if t.thin {
		return
	}
	if t.mark.Label != "" {
		l.Symbol(scene.Pt(x, y), t.mark.Sample, t.mark.Style, t.tip)
	}
	if t.domain.End.IsFinite() || z.sense == tropical.Maximize {
		l.Text(scene.Pt(x+side, y), end, font, t.tip)
	}
	name := scene.Font{Size: 12, Bold: t.mark == pivotal}
	if t.look != competing {
		name.Color = scene.Muted
	}
	if t.row > 0 {
		line = line.Inset(52, 0, 0, 0)
	}
	l.Text(scene.Pt(line.X, y), t.pair+name.FitFormula(t.label, z.box.X-line.X-6-name.Width(t.pair)), name, t.tip)
}
