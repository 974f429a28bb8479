package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/polyhedra"
)

// This file turns the cells of a polytope, and the box round it, into the items of a picture in space.

const (
	spaceHeight = 500
	halfCube    = 132 // in pixels
)

// The layers of a picture in space, from the back.
const (
	wallLayer = iota
	surfaceLayer
	solidLayer
	hiddenLayer
	markLayer
	textLayer
)

var (
	spaceOptimumKey = scene.Key{Sample: scene.Star(9), Label: "optimum",
		Style: scene.Style{Fill: scene.Green, Stroke: scene.Paper, Width: 1}}
	spaceRunKey = scene.Key{Sample: scene.Circle(10), Style: scene.Stroke(scene.Ink, 1.5), Label: "the method's point"}
)

// faceShades tells the faces apart by their normals.
var faceShades = map[scene.Vec]float64{{1, 0, 0}: 0.44, {0, 1, 0}: 0.3, {0, 0, 1}: 0.15, {1, -1, 0}: 0.37,
	{1, 0, -1}: 0.23, {0, 1, -1}: 0.52}

// tint returns a hue mixed with white.
func tint(hue scene.Color, share float64) scene.Color {
	r, g, b := hue.RGB()
	mix := func(c uint8) int { return int(255 - share*float64(255-c)) }
	return scene.Color(fmt.Sprintf("#%02x%02x%02x", mix(r), mix(g), mix(b)))
}

func areaKey(hue scene.Color, label string) scene.Key {
	return scene.Key{Sample: scene.AreaSample, Label: label,
		Style: scene.Style{Fill: tint(hue, 0.3), Stroke: hue, Width: 1}}
}

func axis(j int, length float64) (v scene.Vec) {
	v[j] = length
	return v
}

// sign is −1 in min-plus, where the picture is turned round.
func (v *spaceView) sign() float64 {
	if v.Set.MinPlus {
		return -1
	}
	return 1
}

func (v *spaceView) pixel(x tropical.Vector) (p scene.Vec) {
	for j, span := range v.box {
		p[j] = v.sign() * ruler{span, -halfCube, halfCube}.at(x[j].Oplus(span.Lo))
	}
	return p
}

func (v *spaceView) line(layer int, style scene.Style, a, b scene.Vec) *scene.SpaceItem {
	v.items = append(v.items, scene.SpaceItem{Layer: layer, Points: []scene.Vec{a, b}, Stroke: style.Stroke,
		Width: style.Width, Dash: style.Dash})
	return &v.items[len(v.items)-1]
}

func (v *spaceView) text(at scene.Vec, text string, font scene.Font) *scene.SpaceItem {
	text = font.Fit(text, 200)
	v.items = append(v.items, scene.SpaceItem{Layer: textLayer + 1, Points: []scene.Vec{at}, Text: text,
		Fill: font.Color, Bold: font.Bold, Width: math.Ceil(font.Width(text))})
	return &v.items[len(v.items)-1]
}

// drawBox draws the walls that are behind the figure, and the values along one edge for each axis.
func (v *spaceView) drawBox() {
	type tick struct {
		at    float64
		label string
	}
	var ticks [3][]tick
	for j, span := range v.box {
		if v.toInfinity[j] {
			ticks[j] = []tick{{-v.sign() * halfCube, v.number(negInf)}}
		}
		scale := ruler{span, -halfCube, halfCube}.scale()
		for _, t := range scale.Ticks(6) {
			if at := scale.At(t.Value); !v.toInfinity[j] || at > 20-halfCube {
				ticks[j] = append(ticks[j], tick{v.sign() * at, scene.Float(v.sign() * t.Value)})
			}
		}
	}
	for wall := range 6 {
		j, side := wall/2, float64(wall%2*2-1)
		middle, inwards := axis(j, side*halfCube), []scene.Vec{axis(j, -side)}
		for _, k := range []int{(j + 1) % 3, (j + 2) % 3} {
			across := axis(3-j-k, halfCube)
			for _, t := range append([]tick{{at: -halfCube}, {at: halfCube}}, ticks[k]...) {
				style, at := scene.Stroke(scene.Rule, 0.7), middle.Plus(1, axis(k, t.at))
				if math.Abs(t.at) == halfCube {
					style.Stroke = scene.Gray
				}
				v.line(wallLayer, style, at.Plus(-1, across), at.Plus(1, across)).Facing = inwards
			}
		}
	}
	label := func(j int, edge, outwards scene.Vec, facing ...scene.Vec) {
		name := scene.Font{Size: 12, Bold: true, Color: scene.Ink}
		v.text(edge.Plus(48+name.Width(v.names[j])/2, outwards), v.names[j], name).Facing = facing
		for _, t := range ticks[j] {
			item := v.text(edge.Plus(1, axis(j, t.at)).Plus(20, outwards), t.label, scene.Note)
			if item.Facing = facing; math.Abs(t.at) == halfCube { // an infinity comes before the values near it
				item.Layer--
			}
		}
	}
	for k := range 4 { // the values stand along the outline of the box, those of the upright axis to the left
		j, side := k/2, float64(k%2*2-1)
		near := axis(1-j, side)
		for _, up := range []float64{1, -1} {
			label(j, axis(2, -up*halfCube).Plus(halfCube, near), near.Plus(1, axis(2, -0.3*up)), near, axis(2, up))
		}
		left := near.Cross(axis(2, 1))
		label(2, scene.Vec{}.Plus(halfCube, near).Plus(halfCube, left), scene.Vec{}.Plus(0.7, near).Plus(0.7, left),
			near, scene.Vec{}.Plus(-1, left))
	}
}

func (v *spaceView) drawMarks() (told []string) {
	for k, m := range v.marks {
		x, at := m.at, []scene.Vec{v.pixel(m.at)}
		if v.Set.MinPlus {
			x = x.Dual()
		}
		told, v.keys = append(told, m.key.Label+" "+v.n.point(x)), append(v.keys, m.key)
		v.items = append(v.items, scene.SpaceItem{Layer: markLayer, Points: at, Symbol: m.key.Sample,
			Fill: m.key.Style.Fill, Stroke: m.key.Style.Stroke, Width: m.key.Style.Width, Tip: told[k]})
		if len(v.marks) <= maxLabelledPoints {
			item := v.text(at[0], v.n.point(x), scene.Font{Size: 12, Bold: true, Color: m.color})
			item.Layer, item.Rise = textLayer, 19
		}
	}
	return told
}

// A solid is the cells of a polytope, in pixels.
type solid struct {
	polyhedra.Complex
	corners []scene.Vec
	above   [][]int // for each cell, those of one more dimension of which it is a side
}

func (v *spaceView) solid(points []tropical.Vector) (s solid) {
	var err error
	s.Complex, err = polyhedra.Polyhedron{Vertices: inColumns(points)}.Cells(v.ctx)
	v.err = cmp.Or(v.err, err)
	for _, x := range columnsOf(s.Pseudovertices) {
		s.corners = append(s.corners, v.pixel(x))
	}
	meeting := make([][]int, len(s.corners))
	for k, cell := range s.Cells {
		for _, corner := range cell.Corners {
			meeting[corner] = append(meeting[corner], k)
		}
	}
	for _, cell := range s.Cells {
		s.above = append(s.above, slices.DeleteFunc(slices.Clone(meeting[cell.Corners[0]]), func(k int) bool {
			return s.Cells[k].Dimension != cell.Dimension+1 ||
				slices.ContainsFunc(cell.Corners, func(c int) bool { return !slices.Contains(s.Cells[k].Corners, c) })
		}))
	}
	return s
}

// order returns a vector by which cells can be painted from back to front, for any viewer. The cells are where
// the sum over the points p of max(p − x) is linear. That sum is convex, so its slope grows along each line of sight.
func (v *spaceView) order(cell polyhedra.Cell) (slope scene.Vec) {
	ties := map[int]float64{}
	for _, k := range slices.Concat(cell.Covector...) {
		ties[k]++
	}
	for j := range slope {
		for _, k := range cell.Covector[j] {
			slope[j] -= v.sign() * 12 / ties[k]
		}
	}
	return slope
}

// normal returns a normal of a cell of dimension 2. Its two tied coordinates keep their difference.
func normal(face polyhedra.Cell) scene.Vec {
	for j := range 4 {
		for i := range j {
			if slices.ContainsFunc(face.Covector[i], func(k int) bool { return slices.Contains(face.Covector[j], k) }) {
				if j == 3 {
					return axis(i, 1)
				}
				return axis(i, 1).Plus(-1, axis(j, 1))
			}
		}
	}
	return scene.Vec{}
}

// polygon returns the corners of a cell of dimension 2 in their order round it.
func (s solid) polygon(face polyhedra.Cell) (points []scene.Vec) {
	var middle scene.Vec
	for _, c := range face.Corners {
		points, middle = append(points, s.corners[c]), middle.Plus(1/float64(len(face.Corners)), s.corners[c])
	}
	first := points[0].Plus(-1, middle)
	second := normal(face).Cross(first)
	angle := func(p scene.Vec) float64 {
		return math.Atan2(p.Plus(-1, middle).Dot(second), p.Plus(-1, middle).Dot(first))
	}
	slices.SortFunc(points, func(p, q scene.Vec) int { return cmp.Compare(angle(p), angle(q)) })
	return points
}

// outer returns the cells of dimension 2 along an edge that are not inside the solid.
func (s solid) outer(edge int) []int {
	return slices.DeleteFunc(slices.Clone(s.above[edge]), func(face int) bool { return len(s.above[face]) == 2 })
}

// isFlat reports whether the surface goes straight on across an edge that has the given faces.
func (s solid) isFlat(faces []int) bool {
	return len(faces) == 2 && normal(s.Cells[faces[0]]) == normal(s.Cells[faces[1]])
}

// drawSurface draws the surface of a substitution behind the set, and its outline in front.
func (v *spaceView) drawSurface(points []tropical.Vector, hue scene.Color) {
	if len(points) == 0 {
		return
	}
	s := v.solid(points)
	for k, cell := range s.Cells {
		if cell.Dimension == 2 {
			v.items = append(v.items, scene.SpaceItem{Layer: surfaceLayer, Points: s.polygon(cell),
				Fill: tint(hue, 0.08), Stroke: tint(hue, 0.08), Width: 0.6})
		} else if cell.Dimension == 1 && !s.isFlat(s.outer(k)) {
			v.line(hiddenLayer, scene.Stroke(hue, 1), s.corners[cell.Corners[0]], s.corners[cell.Corners[1]])
		}
	}
}

// A solidPart is the hull of some points, with its look.
type solidPart struct {
	points []tropical.Vector
	hue    scene.Color
	label  string
}

// drawSolid draws the last part, which holds the others. Each cell has the colour of the first part that it lies in.
func (v *spaceView) drawSolid(parts []solidPart) {
	var points []tropical.Vector
	var owner []int
	for k, part := range parts {
		points, owner = append(points, part.points...), append(owner, slices.Repeat([]int{k}, len(part.points))...)
	}
	s := v.solid(points)
	partOf := func(k int) solidPart {
		for p, part := range parts {
			if !slices.ContainsFunc(s.Cells[k].Covector, func(list []int) bool {
				return !slices.ContainsFunc(list, func(point int) bool { return owner[point] == p })
			}) {
				return part
			}
		}
		return parts[len(parts)-1]
	}
	for k, cell := range slices.Backward(s.Cells) { // so that the edges of a face come after it
		part := partOf(k)
		isOwn := !slices.ContainsFunc(s.above[k], func(l int) bool { return partOf(l).hue == part.hue })
		switch {
		case cell.Dimension == 2 && len(s.above[k]) < 2:
			fill := tint(part.hue, faceShades[normal(cell)])
			v.items = append(v.items, scene.SpaceItem{Layer: solidLayer, Order: v.order(cell), Points: s.polygon(cell),
				Fill: fill, Stroke: fill, Width: 0.6, Tip: part.label})
		case cell.Dimension == 1:
			v.drawEdge(s, k, part.hue, isOwn && (len(s.above[k]) == 0 || part.hue == scene.Green), partOf)
		}
	}
}

// drawEdge draws an edge with each of its faces, and dashed in front of all, for where it is hidden.
// A heavy edge is a part that has no area.
func (v *spaceView) drawEdge(s solid, k int, hue scene.Color, heavy bool, partOf func(int) solidPart) {
	a, b, faces := s.corners[s.Cells[k].Corners[0]], s.corners[s.Cells[k].Corners[1]], s.outer(k)
	style, flat := scene.Stroke(hue, 1.3), s.isFlat(faces) && partOf(faces[0]).hue == partOf(faces[1]).hue
	switch {
	case heavy:
		style.Width, faces = 4, append(faces, k)
	case len(faces) == 0 || flat && v.Set.Problem != nil:
		return
	case flat: // between two cells of a hull
		style.Width = 0.4
	}
	for _, face := range faces {
		v.line(solidLayer, style, a, b).Order = v.order(s.Cells[face])
	}
	if heavy || !flat {
		v.line(hiddenLayer, scene.Stroke(hue, style.Width*0.6).Dashed(4, 4), a, b)
	}
}
