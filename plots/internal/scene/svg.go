package scene

import (
	"fmt"
	"html"
	"strings"
)

// SVG returns the static drawing as a whole SVG document. It brings its own
// white ground, so it reads the same on a light page, a dark page and paper.
func (s *Scene) SVG() string {
	var b strings.Builder
	view, size := s.shown(), fmt.Sprintf(`width="%d" height="%d"`, s.Width(), s.Height())
	ground := size + ` rx="6"`
	if s.points > 0 {
		ground = fmt.Sprintf(`x="%g" y="%g" %s`, view.X, view.Y, size)
		size = fmt.Sprintf(`width="%.2fpt" height="%.2fpt"`, view.W*s.points, view.H*s.points)
	}
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" %s viewBox="%g %g %g %g" role="img"`+
		` font-family="%s" font-size="%s" fill="%s" stroke-linejoin="round">`+"\n",
		size, view.X, view.Y, view.W, view.H, fontFamily, number(Plain.Size), Ink)
	fmt.Fprintf(&b, "<title>%s</title>\n<desc>%s</desc>\n", escape(s.title), escape(s.Alt))
	fmt.Fprintf(&b, `<rect %s fill="%s"/>`+"\n", ground, Paper)
	for _, layer := range s.layers() {
		for _, m := range layer.marks {
			if m.text != "" {
				m.writeText(&b)
			} else {
				m.writePath(&b)
			}
		}
	}
	b.WriteString("</svg>\n")
	return b.String()
}

func escape(text string) string { return html.EscapeString(printable(text)) }

func (m mark) writePath(b *strings.Builder) {
	fill := m.style.Fill
	if fill == "" {
		fill = "none"
	}
	fmt.Fprintf(b, `<path d="%s" fill="%s"`, m.path, fill)
	if m.style.Stroke != "" {
		fmt.Fprintf(b, ` stroke="%s" stroke-width="%s"`, m.style.Stroke, number(m.style.Width))
	}
	if dash := m.style.Dash; dash[0] > 0 {
		fmt.Fprintf(b, ` stroke-dasharray="%s %s"`, number(dash[0]), number(dash[1]))
	}
	if m.anchored {
		fmt.Fprintf(b, ` transform="translate(%s)"`, m.at)
	} else if m.unit != (Point{}) {
		fmt.Fprintf(b, ` transform="translate(%s) scale(%.4f %.4f)" shape-rendering="crispEdges"`, m.at, m.unit.X,
			m.unit.Y)
	}
	b.WriteString("/>\n")
}

func (m mark) writeText(b *strings.Builder) {
	f := m.font
	// Not every program that reads SVG knows dominant-baseline.
	fmt.Fprintf(b, `<text x="%s" y="%s"`, number(m.at.X), number(m.at.Y+0.35*f.Size))
	if f.Size != Plain.Size {
		fmt.Fprintf(b, ` font-size="%s"`, number(f.Size))
	}
	if f.color() != Ink {
		fmt.Fprintf(b, ` fill="%s"`, f.Color)
	}
	if f.Bold {
		b.WriteString(` font-weight="bold"`)
	}
	b.WriteString([...]string{Left: "", Middle: ` text-anchor="middle"`, Right: ` text-anchor="end"`}[f.Align])
	if f.Halo {
		fmt.Fprintf(b, ` stroke="%s" stroke-width="4" paint-order="stroke"`, Paper)
	}
	fmt.Fprintf(b, ">%s</text>\n", escape(m.text))
}
