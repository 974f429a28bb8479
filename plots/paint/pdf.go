package paint

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/signintech/gopdf"

	"tropicalnb/plots/internal/scene"
)

// pointsPerPixel is that of CSS, so a picture is as large in a PDF as on a printed page.
const pointsPerPixel = 0.75

// pdfPage is a document of one page, as large as its picture.
type pdfPage struct {
	gopdf.GoPdf
	scale  float64       // points for each pixel
	loaded map[bool]bool // which of the regular and the bold font
}

func writePDF(d scene.Drawing) ([]byte, error) {
	page := &pdfPage{scale: cmp.Or(d.Points, pointsPerPixel), loaded: map[bool]bool{}}
	size := gopdf.Rect{W: float64(d.Width) * page.scale, H: float64(d.Height) * page.scale}
	page.Start(gopdf.Config{PageSize: size})
	page.AddPage()
	page.fill(corners(scene.Box(0, 0, float64(d.Width), float64(d.Height))), scene.Paper)
	for _, item := range d.Items {
		if item.Text == "" {
			page.path(item)
			continue
		}
		err := page.text(item)
		if err != nil {
			return nil, fmt.Errorf("cannot set the text %q: %w", item.Text, err)
		}
	}
	return page.GetBytesPdfReturnErr()
}

func (page *pdfPage) points(line polyline) []gopdf.Point {
	points := make([]gopdf.Point, len(line))
	for k, p := range line {
		points[k] = gopdf.Point{X: p.X * page.scale, Y: p.Y * page.scale}
	}
	return points
}

func (page *pdfPage) fill(polygon polyline, c scene.Color) {
	page.SetFillColor(c.RGB())
	page.Polygon(page.points(polygon), "F")
}

func (page *pdfPage) path(item scene.Item) {
	lines := flatten(item, 0.01)
	for _, line := range lines {
		if item.Fill == "" || len(line) < 3 {
			continue
		}
		page.fill(line, item.Fill)
		if item.Unit != (scene.Point{}) { // a hairline round each tile hides the seams that viewers draw
			page.stroke(line, item.Fill, 0.2)
		}
	}
	for _, line := range dashed(lines, item.Dash) {
		if item.Stroke != "" && len(line) > 1 {
			page.stroke(line, item.Stroke, item.Width)
		}
	}
}

func (page *pdfPage) stroke(line polyline, c scene.Color, width float64) {
	page.SetStrokeColor(c.RGB())
	page.SetLineWidth(width * page.scale)
	points := page.points(line)
	switch {
	case len(points) == 2:
		page.Line(points[0].X, points[0].Y, points[1].X, points[1].Y)
	case line.closed():
		page.Polygon(points[1:], "D")
	default: // the library closes every path, so an open one goes there and back
		back := slices.Clone(points[1 : len(points)-1])
		slices.Reverse(back)
		page.Polygon(append(points, back...), "D")
	}
}

func (page *pdfPage) text(item scene.Item) error {
	family := "DejaVuSans"
	if item.Bold {
		family += "-Bold"
	}
	if !page.loaded[item.Bold] {
		page.loaded[item.Bold] = true
		err := page.AddTTFFontDataWithOption(family, fontFile(item.Bold), gopdf.TtfOption{
			OnGlyphNotFoundSubstitute: func(rune) rune { return unicode.ReplacementChar },
		})
		if err != nil {
			return err
		}
	}
	err := page.SetFont(family, "", item.Size*page.scale)
	if err != nil {
		return err
	}
	width, err := page.MeasureTextWidth(item.Text)
	if err != nil {
		return err
	}
	width /= page.scale
	if item.Halo {
		page.fill(corners(halo(item, width)), scene.Paper)
	}
	page.SetFillColor(item.Fill.RGB())
	page.SetTextColor(item.Fill.RGB())
	page.SetXY(textStart(item, width)*page.scale, item.At.Y*page.scale)
	return page.Text(item.Text)
}
