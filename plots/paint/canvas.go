package paint

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"tropicalnb/plots/internal/scene"
)

// levels is the number of steps between an untouched pixel and a covered one.
const levels = 7

// A canvas is an image with a palette, which makes a PNG several times smaller and quicker to write.
// The palette grows as colours are mixed at edges. Once it is full, the nearest colour is used.
type canvas struct {
	*image.Paletted
	scale   float64
	indices map[color.RGBA]uint8
	inks    map[scene.Color]*ink
	outline vector.Rasterizer
	mask    []uint8
}

// An ink is a colour, with the index of each mixture of it that has been needed.
type ink struct {
	color color.RGBA
	index uint8
	mixed [256][levels]uint16 // by the index below and the level; one more than the index, or 0 if not known
}

func newCanvas(d scene.Drawing, scale float64) *canvas {
	size := image.Rect(0, 0, int(float64(d.Width)*scale), int(float64(d.Height)*scale))
	c := &canvas{Paletted: image.NewPaletted(size, nil), scale: scale}
	c.indices, c.inks = map[color.RGBA]uint8{}, map[scene.Color]*ink{}
	c.ink(scene.Paper) // the index 0, which every pixel starts with
	for _, item := range d.Items {
		c.ink(item.Fill)
		c.ink(item.Stroke)
	}
	return c
}

func (c *canvas) ink(name scene.Color) *ink {
	if c.inks[name] == nil && name != "" {
		r, g, b := name.RGB()
		made := &ink{color: color.RGBA{r, g, b, 255}}
		made.index, c.inks[name] = c.index(made.color), made
	}
	return c.inks[name]
}

func (c *canvas) index(rgba color.RGBA) uint8 {
	index, known := c.indices[rgba]
	switch {
	case known:
		return index
	case len(c.Palette) < 256:
		index, c.Palette = uint8(len(c.Palette)), append(c.Palette, rgba)
	default:
		index = uint8(c.Palette.Index(rgba))
	}
	c.indices[rgba] = index
	return index
}

// mix returns the index of a pixel that is partly covered with an ink.
func (c *canvas) mix(below uint8, k *ink, level int) uint8 {
	if k.mixed[below][level] == 0 {
		under := c.Palette[below].(color.RGBA)
		part := func(a, b uint8) uint8 { return uint8((int(a)*(levels-level)+int(b)*level)/levels) | 3 }
		mixture := color.RGBA{part(under.R, k.color.R), part(under.G, k.color.G), part(under.B, k.color.B), 255}
		k.mixed[below][level] = 1 + uint16(c.index(mixture))
	}
	return uint8(k.mixed[below][level] - 1)
}

// stamp paints through a mask that is moved by an offset.
func (c *canvas) stamp(mask *image.Alpha, offset image.Point, k *ink) {
	area := mask.Rect.Add(offset).Intersect(c.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := c.Pix[c.PixOffset(area.Min.X, y):][:area.Dx()]
		for x, cover := range mask.Pix[mask.PixOffset(area.Min.X-offset.X, y-offset.Y):][:len(row)] {
			switch level := (int(cover)*levels + 127) >> 8; {
			case level == 0:
			case level == levels || row[x] == k.index:
				row[x] = k.index
			default:
				row[x] = c.mix(row[x], k, level)
			}
		}
	}
}

// bounds returns the pixels that a polygon may touch.
func (c *canvas) bounds(polygon polyline) image.Rectangle {
	low, high := polygon[0], polygon[0]
	for _, p := range polygon {
		low, high = scene.Pt(min(low.X, p.X), min(low.Y, p.Y)), scene.Pt(max(high.X, p.X), max(high.Y, p.Y))
	}
	low, high = low.Mul(c.scale), high.Mul(c.scale)
	return image.Rect(int(math.Floor(low.X)), int(math.Floor(low.Y)), int(high.X)+1, int(high.Y)+1).Intersect(c.Rect)
}

// fill paints some polygons. The work is in proportion to the box around them, so those
// that lie far apart are painted apart.
func (c *canvas) fill(polygons []polyline, k *ink) {
	const smallBox = 2500 // pixels
	for len(polygons) > 0 {
		box, count := c.bounds(polygons[0]), 1
		for ; count < len(polygons); count++ {
			wider := box.Union(c.bounds(polygons[count]))
			if wider != box && wider.Dx()*wider.Dy() > smallBox {
				break
			}
			box = wider
		}
		c.fillWithin(box, polygons[:count], k)
		polygons = polygons[count:]
	}
}

func (c *canvas) fillWithin(box image.Rectangle, polygons []polyline, k *ink) {
	if box.Empty() {
		return
	}
	c.outline.Reset(box.Dx(), box.Dy())
	for _, polygon := range polygons {
		move := c.outline.MoveTo
		for _, p := range polygon {
			move(float32(p.X*c.scale-float64(box.Min.X)), float32(p.Y*c.scale-float64(box.Min.Y)))
			move = c.outline.LineTo
		}
		c.outline.ClosePath()
	}
	if cap(c.mask) < box.Dx()*box.Dy() {
		c.mask = make([]uint8, box.Dx()*box.Dy())
	}
	mask := &image.Alpha{Pix: c.mask[:box.Dx()*box.Dy()], Stride: box.Dx(), Rect: c.outline.Bounds()}
	c.outline.DrawOp = draw.Src
	c.outline.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	c.stamp(mask, box.Min, k)
}

// fillBox paints an upright rectangle on whole pixels, so that neighbours leave no seam.
func (c *canvas) fillBox(from, to scene.Point, k *ink) {
	pixel := func(v float64) int { return int(math.Round(v * c.scale)) }
	box := image.Rect(pixel(from.X), pixel(from.Y), pixel(to.X), pixel(to.Y)).Intersect(c.Rect)
	if box.Empty() {
		return
	}
	first := c.Pix[c.PixOffset(box.Min.X, box.Min.Y):][:box.Dx()]
	for x := range first {
		first[x] = k.index
	}
	for y := box.Min.Y + 1; y < box.Max.Y; y++ {
		copy(c.Pix[c.PixOffset(box.Min.X, y):], first)
	}
}
