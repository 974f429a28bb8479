package scene

import (
	"fmt"
	"math"
)

// In a paper, labels are set in 8 points where they fit, and never in less than 6.
const (
	paperType, leastType = 8, 6
	pointsPerMillimetre  = 72 / 25.4
)

// PaperWidth returns the width in pixels at which to lay out a picture for a paper.
// That leaves out the margins, since the page has its own.
func PaperWidth(millimetres float64) float64 {
	return math.Round(millimetres*pointsPerMillimetre*Plain.Size/paperType) + 2*(Margin-paperMargin)
}

const paperMargin = 3

// ForPaper takes away the title, the caption and the margins, and gives s the width of a column.
// A picture that is wider is scaled down. It is an error if its labels would then be too small.
func (s *Scene) ForPaper(millimetres float64) error {
	s.Frame.marks, s.headingMarks = s.Frame.marks[s.headingMarks:], 0
	ink := s.ink()
	width := PaperWidth(millimetres) - 2*(Margin-paperMargin)
	if ink.W <= width { // as for what was laid out at this width
		ink = Around(ink.Center(), width, ink.H)
	} else {
		ink = ink.Inset(-1, 0, -1, 0)
	}
	s.view = Rect{math.Round(ink.X), math.Floor(ink.Y) - paperMargin, math.Ceil(ink.W),
		math.Ceil(ink.H) + 2*paperMargin}
	s.points = millimetres * pointsPerMillimetre / s.view.W
	if size := s.points * Plain.Size; size < leastType {
		return fmt.Errorf("at a width of %g mm its labels would be set in %.1f points, which is too small to read; "+
			"it needs at least %.0f mm", millimetres, size, math.Ceil(millimetres*leastType/size))
	}
	return nil
}

// ink returns the least rectangle that holds all that is drawn within the picture.
func (s *Scene) ink() Rect {
	whole := s.shown()
	lo, hi := Point{whole.W, whole.H}, Point{}
	add := func(p Point) {
		if !math.IsNaN(p.X + p.Y) {
			lo, hi = Point{min(lo.X, p.X), min(lo.Y, p.Y)}, Point{max(hi.X, p.X), max(hi.Y, p.Y)}
		}
	}
	for _, item := range s.Drawing().Items {
		if item.Text != "" {
			width := Font{Size: item.Size, Bold: item.Bold}.Width(item.Text)
			start := item.At.Sub(Point{width * float64(item.Align) / 2, 0.85 * item.Size})
			add(start)
			add(start.Add(Point{width, 1.1 * item.Size}))
		}
		for _, segment := range item.Segments() {
			for _, p := range segment.Points {
				add(p)
			}
		}
	}
	lo, hi = Point{max(lo.X, 0), max(lo.Y, s.top)}, Point{min(hi.X, whole.W), min(hi.Y, whole.H)}
	return Rect{lo.X, lo.Y, max(hi.X-lo.X, 1), max(hi.Y-lo.Y, 1)}
}
