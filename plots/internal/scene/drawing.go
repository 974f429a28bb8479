package scene

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

// Drawing is what a scene looks like at rest: a flat list of paths and lines of text, in
// the order of painting. The writers of LaTeX, PNG and PDF need nothing else.
type Drawing struct {
	Width, Height int
	Points        float64 `json:",omitzero"` // the size of a pixel on paper, if that is fixed
	Title, Alt    string
	Items         []Item
}

// Item is a path, or else a line of text with the colour Fill, whose baseline passes through At.
type Item struct {
	Path   Path       `json:",omitzero"`
	At     Point      `json:",omitzero"` // where the origin of the path lies
	Unit   Point      `json:",omitzero"` // if set, the size of one step of the path, which is made of upright tiles
	Fill   Color      `json:",omitzero"`
	Stroke Color      `json:",omitzero"`
	Width  float64    `json:",omitzero"`
	Dash   [2]float64 `json:",omitzero"`

	Text  string  `json:",omitzero"`
	Size  float64 `json:",omitzero"`
	Bold  bool    `json:",omitzero"`
	Halo  bool    `json:",omitzero"`
	Align Align   `json:",omitzero"`
}

// Drawing returns s at rest.
func (s *Scene) Drawing() Drawing {
	d := Drawing{Width: s.Width(), Height: s.Height(), Points: s.points, Title: printable(s.title),
		Alt: printable(s.Alt)}
	for _, layer := range s.layers() {
		for _, m := range layer.marks {
			m.at = m.at.Sub(Point{s.view.X, s.view.Y})
			at, f := Point{round(m.at.X), round(m.at.Y)}, m.font
			item := Item{Path: m.path, At: at, Unit: m.unit,
				Fill: m.style.Fill, Stroke: m.style.Stroke, Width: m.style.Width, Dash: m.style.Dash}
			if m.text != "" {
				at.Y = round(m.at.Y + 0.35*f.Size)
				item = Item{At: at, Fill: f.color(), Text: m.text, Size: f.Size, Bold: f.Bold, Halo: f.Halo,
					Align: f.Align}
			}
			if !math.IsNaN(at.X+at.Y) && !math.IsInf(at.X+at.Y, 0) {
				d.Items = append(d.Items, item)
			}
		}
	}
	return d
}

// Encode returns d as JSON, in which form it passes between processes.
func (d Drawing) Encode() string {
	text, _ := json.Marshal(d) // it holds only strings and finite numbers
	return string(text)
}

// RGB returns the parts of a colour that is written as #rgb or #rrggbb. Any other is black.
func (c Color) RGB() (r, g, b uint8) {
	v, _ := strconv.ParseUint(strings.TrimPrefix(string(c), "#"), 16, 32)
	if len(c) == len("#rgb") {
		return uint8(v>>8) * 17, uint8(v>>4&15) * 17, uint8(v&15) * 17
	}
	return uint8(v >> 16), uint8(v >> 8), uint8(v)
}

// Segment is a step of a path: M moves to a point, L draws a line to one, C draws a
// curve by three, and Z closes the path.
type Segment struct {
	Command rune
	Points  []Point
}

// Segments returns the item's path in pixels of the picture.
func (item Item) Segments() []Segment {
	segments, unit := item.Path.segments(), item.Unit
	if unit == (Point{}) {
		unit = Point{1, 1}
	}
	for _, s := range segments {
		for k, p := range s.Points {
			s.Points[k] = item.At.Add(Point{p.X * unit.X, p.Y * unit.Y})
		}
	}
	return segments
}

// segments reads the commands that this package writes: M, L, H, V, h, v, C, Z, and A for half a circle.
func (p Path) segments() []Segment {
	const commands = "MLHVhvCAZz"
	var out []Segment
	var pen Point
	add := func(command rune, points ...Point) {
		out = append(out, Segment{command, points})
		if len(points) > 0 {
			pen = points[len(points)-1]
		}
	}
	for rest := string(p); rest != ""; {
		end := strings.IndexAny(rest[1:], commands) + 1
		if end == 0 {
			end = len(rest)
		}
		var v [7]float64
		for k, field := range strings.Fields(rest[1:end]) {
			v[min(k, len(v)-1)], _ = strconv.ParseFloat(field, 64)
		}
		switch rest[0] {
		case 'M', 'L':
			add(rune(rest[0]), Point{v[0], v[1]})
		case 'H':
			add('L', Point{v[0], pen.Y})
		case 'V':
			add('L', Point{pen.X, v[0]})
		case 'h':
			add('L', Point{pen.X + v[0], pen.Y})
		case 'v':
			add('L', Point{pen.X, pen.Y + v[0]})
		case 'C':
			add('C', Point{v[0], v[1]}, Point{v[2], v[3]}, Point{v[4], v[5]})
		case 'A':
			const arm = 0.5523 // of a cubic that follows a quarter of the unit circle
			centre := pen.Toward(Point{v[5], v[6]}, 0.5)
			for range 2 {
				from := pen.Sub(centre)
				to := from.Normal().Mul(-1)
				add('C', pen.Add(to.Mul(arm)), centre.Add(to).Add(from.Mul(arm)), centre.Add(to))
			}
		default:
			add('Z')
		}
		rest = rest[end:]
	}
	return out
}

// Paint makes a file in the format "png" or "pdf". It is nil unless the program imports package paint.
var Paint func(d Drawing, format string) ([]byte, error)
