package paint

import (
	"math"

	"tropicalnb/plots/internal/scene"
)

// A polyline is a part of a path, with its curves replaced by short lines. A closed one ends where it starts.
type polyline []scene.Point

func (line polyline) closed() bool { return len(line) > 2 && line[0] == line[len(line)-1] }

// flatten returns the parts of an item's path, to within about a tolerance in pixels.
func flatten(item scene.Item, tolerance float64) []polyline {
	const farthest = 2 * tallest // a point beyond it is on no picture, and only a damaged drawing has one
	var lines []polyline
	for _, s := range item.Segments() {
		for _, p := range s.Points {
			if !(math.Abs(p.X) < farthest && math.Abs(p.Y) < farthest) {
				return nil
			}
		}
		if s.Command == 'M' {
			lines = append(lines, s.Points)
		}
		if s.Command == 'M' || len(lines) == 0 {
			continue
		}
		line := &lines[len(lines)-1]
		switch s.Command {
		case 'L':
			*line = append(*line, s.Points[0])
		case 'Z':
			*line = append(*line, (*line)[0])
		case 'C':
			curve := scene.Curve{(*line)[len(*line)-1], s.Points[0], s.Points[1], s.Points[2]}
			bend := max(curve[0].Toward(curve[2], 0.5).Sub(curve[1]).Len(),
				curve[1].Toward(curve[3], 0.5).Sub(curve[2]).Len())
			pieces := 1 + int(math.Sqrt(1.5*bend/tolerance))
			for k := 1; k < pieces; k++ {
				*line = append(*line, curve.At(float64(k)/float64(pieces)))
			}
			*line = append(*line, curve[3])
		}
	}
	return lines
}

// dashed cuts lines into dashes, given the lengths of a dash and of a gap. Without those it returns the lines.
func dashed(lines []polyline, pattern [2]float64) []polyline {
	const shortest = 0.1
	if pattern[0] < shortest || pattern[1] < shortest {
		return lines
	}
	var dashes []polyline
	for _, line := range lines {
		dash, phase, left := polyline{line[0]}, 0, pattern[0]
		for k, to := range line[1:] {
			from := line[k]
			for to.Sub(from).Len() > left {
				from = from.Add(to.Sub(from).Unit().Mul(left))
				if phase == 0 {
					dashes = append(dashes, append(dash, from))
				}
				dash, phase = polyline{from}, 1-phase
				left = pattern[phase]
			}
			dash, left = append(dash, to), left-to.Sub(from).Len()
		}
		if phase == 0 {
			dashes = append(dashes, dash)
		}
	}
	return dashes
}

// stroke returns polygons that together cover a line of the given width, with round joins.
// They all turn the same way, so they add up where they overlap. A long slanted line comes in pieces.
func stroke(line polyline, width float64) []polyline {
	const longest, overlap = 24, 0.4
	var polygons []polyline
	var before scene.Point
	for k, to := range line[1:] {
		from := line[k]
		length := to.Sub(from).Len()
		if length == 0 {
			continue
		}
		along := to.Sub(from).Unit()
		if before != (scene.Point{}) && before.Sub(along).Len()*width > 0.2 || k == 0 && line.closed() {
			polygons = append(polygons, disc(from, width/2))
		}
		before = along
		side, pieces := along.Normal().Mul(width/2), 1
		if from.X != to.X && from.Y != to.Y {
			pieces += int(length / longest)
		}
		for i := range pieces {
			a, b := from.Toward(to, float64(i)/float64(pieces)), from.Toward(to, float64(i+1)/float64(pieces))
			if i < pieces-1 {
				b = b.Add(along.Mul(overlap))
			}
			polygons = append(polygons, polyline{a.Add(side), b.Add(side), b.Sub(side), a.Sub(side)})
		}
	}
	return polygons
}

func disc(centre scene.Point, radius float64) polyline {
	points := make(polyline, 12)
	for k := range points {
		points[k] = centre.Add(scene.Polar(radius, 2*math.Pi*float64(k)/float64(len(points))))
	}
	return points
}
