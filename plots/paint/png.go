package paint

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"sync"

	"tropicalnb/plots/internal/scene"
)

func rasterize(d scene.Drawing, scale float64) ([]byte, error) {
	c := newCanvas(d, scale)
	for _, item := range d.Items {
		if item.Text != "" && item.Fill != "" {
			c.text(item)
		} else {
			c.path(item)
		}
	}
	encoder := png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &encoderBuffers}
	if scale > notebookScale {
		encoder = png.Encoder{}
	}
	var file bytes.Buffer
	err := encoder.Encode(&file, c.Paletted)
	return file.Bytes(), err
}

// bufferPool keeps the encoder's buffers, which take longer to make than a picture does to draw.
type bufferPool struct{ pool sync.Pool }

var encoderBuffers bufferPool

func (p *bufferPool) Get() *png.EncoderBuffer {
	buffer, _ := p.pool.Get().(*png.EncoderBuffer)
	return buffer
}

func (p *bufferPool) Put(buffer *png.EncoderBuffer) { p.pool.Put(buffer) }

func (c *canvas) path(item scene.Item) {
	lines := flatten(item, 0.1/c.scale)
	if item.Fill != "" {
		for _, line := range lines {
			if line.isBox() {
				c.fillBox(line[0], line[2], c.ink(item.Fill))
			} else {
				c.fill([]polyline{line}, c.ink(item.Fill))
			}
		}
	}
	if item.Stroke != "" {
		for _, line := range dashed(lines, item.Dash) {
			c.fill(stroke(line, item.Width), c.ink(item.Stroke))
		}
	}
}

// isBox reports whether a line goes round an upright rectangle, level side first.
func (line polyline) isBox() bool {
	return len(line) == 5 && line.closed() &&
		line[1] == scene.Pt(line[2].X, line[0].Y) && math.Abs(line[3].X-line[0].X) < 1e-6 && line[3].Y == line[2].Y
}

func (c *canvas) text(item scene.Item) {
	var letters []glyph
	width := 0.0
	for _, r := range item.Text {
		g := glyphOf(r, item.Bold, item.Size*c.scale)
		letters, width = append(letters, g), width+g.advance/c.scale
	}
	if item.Halo {
		ground := corners(halo(item, width))
		c.fillBox(ground[0], ground[2], c.ink(scene.Paper))
	}
	x, y := textStart(item, width)*c.scale, int(math.Round(item.At.Y*c.scale))
	for _, g := range letters {
		left := math.Floor(x)
		c.stamp(g.masks[int((x-left)*subpixels)%subpixels], image.Pt(int(left), y), c.ink(item.Fill))
		x += g.advance
	}
}
