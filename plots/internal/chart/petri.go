package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tropicalnb/plots/internal/layout"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

const (
	maxTransitions = 24
	maxPlaces      = 48
	placeRadius    = 11
)

var (
	transitionKey = scene.Key{Sample: scene.Around(scene.Point{}, 6, 16).Path(), Style: scene.Style{Fill: scene.Ink},
		Label: "transition: an event"}
	placeKey = scene.Key{Sample: scene.Circle(8), Label: "place, with its time",
		Style: scene.Style{Fill: scene.Paper, Stroke: scene.Blue, Width: 1.5}}
	tokenKey = scene.Key{Sample: scene.Circle(2.8), Style: scene.Style{Fill: scene.Red}, Label: "token"}
)

// A petriNet has a transition for each event of a graph, and a place for each arc.
type petriNet struct {
	arcs                []layout.Edge
	transitions, places []scene.Point
}

// FitsPetriNet reports whether g is small enough for [PetriNet].
func FitsPetriNet(g events.Graph) bool {
	n, m := g.Size()
	return n > 0 && n <= maxTransitions && m <= maxPlaces
}

// PetriNet draws an event graph as a Petri net.
func PetriNet(g events.Graph, n Notation) (*scene.Scene, error) {
	names, arcs := g.Events(), g.Arcs()
	if !FitsPetriNet(g) {
		return nil, fmt.Errorf("a Petri net is drawn for 1 to %d events and up to %d arcs, but there are %d and %d",
			maxTransitions, maxPlaces, len(names), len(arcs))
	}
	var net petriNet
	for _, a := range arcs {
		net.arcs = append(net.arcs, layout.Edge{From: slices.Index(names, a.From), To: slices.Index(names, a.To)})
	}
	net.placeTransitions(len(names), arcs)
	net.placePlaces()
	s := scene.New("A timed event graph as a Petri net", "")
	box := layout.Bounds(slices.Concat(net.transitions, net.places))
	s.Window, s.Magnify = s.Reserve(box.H+80).Inset(-scene.Margin/2, 0, -scene.Margin/2, 0), true
	for _, points := range [][]scene.Point{net.transitions, net.places} {
		for k, p := range points {
			d := p.Sub(box.Center())
			points[k] = s.Window.Center().Add(scene.Pt(d.X*min(1, (s.Window.W-60)/box.W), d.Y))
		}
	}
	placer := scene.Placer{Bounds: s.Window}
	bar := func(v int) layout.Node {
		return layout.Node{Rect: scene.Around(net.transitions[v], 8, 32), Square: true}
	}
	disc := func(k int) layout.Node {
		return layout.Node{Rect: scene.Around(net.places[k], 2*placeRadius, 2*placeRadius)}
	}
	told := make([]string, len(arcs))
	for k, a := range arcs {
		into, out := net.curves(k, net.places[k])
		for _, c := range []scene.Curve{layout.Trim(into, bar(net.arcs[k].From), disc(k)),
			layout.Trim(out, disc(k), bar(net.arcs[k].To))} {
			s.Plot.Arrow(c, scene.Stroke(scene.Muted, 1.1), "")
			placer.Avoid(samples(c)...)
		}
		told[k] = joined([]string{a.Name, fmt.Sprintf("%s → %s, time %s, tokens %s", a.From, a.To,
			n.Number(a.Time.(tropical.Number)), n.Number(a.Tokens.(tropical.Number)))}, ": ")
		placer.Block(disc(k).Rect)
	}
	for v, name := range names {
		s.Plot.Path(bar(v).Path(), transitionKey.Style, name)
		placer.Block(bar(v).Rect)
	}
	label := func(box scene.Rect, text string, font scene.Font) {
		short := font.Fit(text, 120)
		spots := scene.Beside(box, short, font)
		if font.Bold { // a name goes below its transition, since a loop goes above
			spots[0], spots[1] = spots[1], spots[0]
		}
		placer.Place(&s.Plot, short, font, text, spots)
	}
	for k, a := range arcs {
		s.Plot.Path(disc(k).Pill(), placeKey.Style, told[k])
		drawTokens(&s.Plot, net.places[k], a.Tokens.(tropical.Number), n, told[k])
		if time := a.Time.(tropical.Number); time != (tropical.Number{}) {
			label(disc(k).Rect, n.Number(time), scene.Font{Size: 12, Color: scene.Blue})
		}
	}
	for v, name := range names {
		label(bar(v).Rect, subscript(name), scene.Font{Size: 12, Bold: true})
	}
	s.Alt = sentences("A Petri net with "+count(len(names), "transition", "transitions")+".", listed("Places", told))
	s.Legend(transitionKey, placeKey, tokenKey)
	return s, nil
}

// drawTokens draws up to four tokens as dots, and writes any other number.
func drawTokens(l *scene.Layer, at scene.Point, tokens tropical.Number, n Notation, tip string) {
	dots := int(min(tokens.Float64(), 5))
	if dots == 5 || tropical.Int(dots) != tokens {
		font := scene.Font{Size: 10, Bold: true, Color: scene.Red, Align: scene.Middle}
		l.Text(at, font.Fit(n.Number(tokens), 3*placeRadius), font, tip)
		return
	}
	for k := range dots {
		spread := scene.Polar(min(4.6*float64(dots-1), 5), 2*math.Pi*float64(k)/float64(dots))
		l.Symbol(at.Add(spread), tokenKey.Sample, tokenKey.Style, tip)
	}
}

// placeTransitions goes from left to right, along the arcs that close no cycle. Those with fewer tokens count first.
func (p *petriNet) placeTransitions(n int, arcs []events.Arc) {
	order := make([]int, len(arcs))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(k, l int) int {
		return arcs[k].Tokens.(tropical.Number).Cmp(arcs[l].Tokens.(tropical.Number))
	})
	var forward []layout.Edge
	layers, _ := layout.InLayers(n, nil)
	for _, k := range order {
		if more, ok := layout.InLayers(n, append(forward, p.arcs[k])); ok && !slices.Contains(forward, p.arcs[k]) {
			layers, forward = more, append(forward, p.arcs[k])
		}
	}
	if len(layers.Nodes) > 9 {
		p.transitions = layout.Place(slices.Repeat([]scene.Point{{X: 40, Y: 40}}, n), p.arcs, scene.Pt(580, 560))
		return
	}
	p.transitions = make([]scene.Point, len(layers.Lanes))
	for d, layer := range layers.Nodes {
		for _, v := range layer {
			p.transitions[v] = scene.Pt(float64(d)*min(170, 620/float64(len(layers.Nodes)-1)), 135*layers.Lanes[v])
		}
	}
	p.transitions = p.transitions[:n]
}

// curves returns the two halves of arc k, if its place is at the given point.
func (p *petriNet) curves(k int, at scene.Point) (into, out scene.Curve) {
	from, to := p.transitions[p.arcs[k].From], p.transitions[p.arcs[k].To]
	along, opening := to.Sub(from).Mul(0.25), scene.Point{}
	if from == to {
		along = at.Sub(from).Unit().Normal().Mul(36)
		opening = along.Mul(0.7)
	}
	return scene.Curve{from, from.Toward(at.Sub(along), 0.5).Sub(opening.Mul(0.5)), at.Sub(along), at},
		scene.Curve{at, at.Add(along), to.Toward(at.Add(along), 0.5).Add(opening.Mul(0.5)), to}
}

func samples(c scene.Curve) (points []scene.Point) {
	for t := 0.0; t <= 1; t += 1.0 / 24 {
		points = append(points, c.At(t))
	}
	return points
}

// placePlaces puts each place as near to the middle of its arc as there is room. Short arcs choose first.
func (p *petriNet) placePlaces() {
	order := make([]int, len(p.arcs))
	for k := range order {
		order[k] = k
	}
	chord := func(k int) scene.Point { return p.transitions[p.arcs[k].To].Sub(p.transitions[p.arcs[k].From]) }
	slices.SortStableFunc(order, func(k, l int) int { // loops, of length 0, come after the arcs between neighbours
		return cmp.Compare(cmp.Or(math.Round(chord(k).Len()), 220), cmp.Or(math.Round(chord(l).Len()), 220))
	})
	p.places = make([]scene.Point, len(p.arcs))
	var placed, lines []scene.Point
	near := func(points []scene.Point, q scene.Point, distance float64) (overlap float64) {
		for _, r := range points {
			overlap += max(0, distance-r.Sub(q).Len())
		}
		return overlap
	}
	for _, k := range order {
		a, least := p.arcs[k], math.Inf(1)
		others := slices.DeleteFunc(slices.Concat(p.transitions, placed), func(q scene.Point) bool {
			return q == p.transitions[a.From] || q == p.transitions[a.To]
		})
		var best []scene.Point
		for try := range 45 {
			step := float64((try%15+1)/2) * float64(try%15%2*2-1)
			at := p.transitions[a.From].Add(chord(k).Mul([]float64{0.5, 0.36, 0.64}[try/15])).
				Add(chord(k).Unit().Normal().Mul(24 * step))
			if a.From == a.To {
				at = p.transitions[a.From].Add(scene.Polar(58+30*float64(try/15), step*math.Pi/7-math.Pi/2))
			}
			into, out := p.curves(k, at)
			path := append(samples(into), samples(out)...)
			cost := 2*math.Abs(step) + 6*float64(try/15) + 4*near(slices.Concat(p.transitions, placed), at, 44) +
				near(lines, at, 22)
			for _, q := range path {
				cost += near(others, q, 26) / 2
			}
			if cost < least {
				least, best, p.places[k] = cost, path, at
			}
		}
		placed, lines = append(placed, p.places[k]), append(lines, best...)
	}
}
