package scene

import (
	"strings"
	"unicode"
)

// fontFamily is repeated in charts.js.
const fontFamily = "Helvetica Neue,Arial,DejaVu Sans,sans-serif"

// Align says which part of a line of text lies at its position.
type Align int

// The alignments.
const (
	Left Align = iota
	Middle
	Right
)

// Font says how text is set. The empty Color is Ink. Halo clears a thin band
// around the letters, so that they can stand over lines.
type Font struct {
	Size  float64
	Bold  bool
	Color Color
	Align Align
	Halo  bool
}

// The fonts of labels and of remarks.
var (
	Plain = Font{Size: 12}
	Note  = Font{Size: 12, Color: Muted}
)

// Aligned returns f with another alignment.
func (f Font) Aligned(a Align) Font {
	f.Align = a
	return f
}

func (f Font) color() Color {
	if f.Color == "" {
		return Ink
	}
	return f.Color
}

// Width estimates the width of text. The reader's font is unknown, so the
// figures are those of DejaVu Sans, the widest of the family, rounded up.
func (f Font) Width(text string) float64 {
	ems := 0.0
	for _, r := range text {
		ems += runeWidth(r)
	}
	if f.Bold {
		ems *= 1.15
	}
	return ems * f.Size
}

func runeWidth(r rune) float64 {
	switch {
	case strings.ContainsRune(" iljIJ.,'′:;/|·", r):
		return 0.32
	case strings.ContainsRune("ftr()[]-!", r), '₀' <= r && r <= '₉':
		return 0.41
	case strings.ContainsRune("mwMW%@…", r):
		return 1
	case strings.ContainsRune("+=<>#^~&", r):
		return 0.84
	case strings.ContainsRune("cszxyvk", r):
		return 0.58
	case unicode.IsUpper(r):
		return 0.78
	case r < 0x250, 'α' <= r && r <= 'ω':
		return 0.64
	case r < 0x2e80:
		return 0.85
	}
	return 1.1
}

// Widest returns the width of the widest text, but at most limit.
func (f Font) Widest(texts []string, limit float64) float64 {
	widest := 0.0
	for _, t := range texts {
		widest = max(widest, f.Width(t))
	}
	return min(widest, limit)
}

// Fit returns text, cut and ended with an ellipsis if it is wider than width.
func (f Font) Fit(text string, width float64) string {
	if f.Width(text) <= width+0.01 {
		return text
	}
	used := f.Width("…")
	for i, r := range text {
		used += f.Width(string(r))
		if used > width {
			return text[:i] + "…"
		}
	}
	return text
}

// FitFormula is Fit, but cuts between two terms of a sum where it can.
func (f Font) FitFormula(text string, width float64) string {
	short := f.Fit(text, width)
	if short == text {
		return text
	}
	kept, _, _ := strings.Cut(f.Fit(text, width-f.Width(")")), "…")
	if i := strings.LastIndex(kept, " ⊕ "); i > 0 {
		return kept[:i] + " ⊕ …"
	}
	if i := strings.LastIndex(kept, ", "); i > 0 {
		return kept[:i] + ", …)"
	}
	return short
}

// Wrap breaks text at spaces into lines no wider than width.
func (f Font) Wrap(text string, width float64) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && f.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, f.Fit(word, width))
		}
	}
	return lines
}

// printable replaces what XML cannot hold, and line breaks, so that no name can
// make an SVG file unreadable.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || r == '\r':
			return ' '
		case unicode.IsControl(r) || r == 0xfffe || r == 0xffff:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Placer finds room for labels, so that none covers another or a symbol.
type Placer struct {
	Bounds Rect
	// Opaque hides whatever lies under a label, as one that sits on a line needs.
	Opaque bool
	taken  []Rect
	lines  []Point
}

// Block keeps labels out of r.
func (p *Placer) Block(r Rect) { p.taken = append(p.taken, r) }

// Avoid makes labels prefer places away from the points.
func (p *Placer) Avoid(points ...Point) { p.lines = append(p.lines, points...) }

// Place centres text on a free spot: of those that cover the fewest avoided
// points, the first. It reports false, and adds nothing, if no spot is free.
func (p *Placer) Place(l *Layer, text string, f Font, tip string, spots []Point) bool {
	var best Rect
	least := -1
	for _, spot := range spots {
		box := Around(spot, f.Width(text)+4, f.Size+3)
		if !p.Free(box) {
			continue
		}
		if covered := p.Covered(box); least < 0 || covered < least {
			best, least = box, covered
		}
		if least == 0 {
			break
		}
	}
	if least < 0 {
		return false
	}
	p.Block(best)
	f.Align, f.Halo = Middle, !p.Opaque
	if p.Opaque {
		l.Path(best.Inset(0, 1, 0, 1).Path(), Style{Fill: Paper}, tip)
	}
	l.Text(best.Center(), text, f, tip)
	return true
}

// Roomy returns those spots at which text would stand clear of all that is blocked or avoided, apart from
// the points of its own line. There it cannot be taken for another's label. The clearest come first.
func (p *Placer) Roomy(text string, f Font, spots, own []Point) (roomy []Point) {
	line := Placer{lines: own}
	for _, clearance := range []float64{11, 5} {
		for _, spot := range spots {
			box := Around(spot, f.Width(text)+4, f.Size+3).Grow(clearance)
			if p.Covered(box) <= line.Covered(box) && (own == nil || p.Free(box)) {
				roomy = append(roomy, spot)
			}
		}
	}
	return roomy
}

// Free reports whether box is within bounds and overlaps nothing that is blocked.
func (p *Placer) Free(box Rect) bool {
	for _, r := range p.taken {
		if r.Overlaps(box) {
			return false
		}
	}
	return p.Bounds.Contains(Point{box.X, box.Y}) && p.Bounds.Contains(Point{box.Right(), box.Bottom()})
}

// Covered counts the avoided points in box.
func (p *Placer) Covered(box Rect) int {
	count := 0
	for _, q := range p.lines {
		if box.Contains(q) {
			count++
		}
	}
	return count
}

// Beside returns spots all around r at which text would just clear it.
func Beside(r Rect, text string, f Font) []Point {
	var spots []Point
	for _, gap := range []float64{3, 12, 24} {
		dx, dy := (r.W+f.Width(text))/2+2+gap, (r.H+f.Size)/2+gap
		for _, d := range []Point{{0, -dy}, {0, dy}, {dx, 0}, {-dx, 0}, {dx, -dy}, {-dx, -dy}, {dx, dy}, {-dx, dy}} {
			spots = append(spots, r.Center().Add(d))
		}
	}
	return spots
}
