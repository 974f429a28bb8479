package paint

import (
	"image"
	"image/draw"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// fontFile returns the TrueType file of the bold or the regular font.
func fontFile(bold bool) []byte {
	if bold {
		return dejavusansbold.TTF
	}
	return dejavusans.TTF
}

// subpixels is the number of places within a pixel at which a letter may start.
const subpixels = 2

// A glyph is a letter at one size, as masks whose origin is on the baseline.
type glyph struct {
	masks   [subpixels]*image.Alpha
	advance float64
}

type faceKey struct {
	bold bool
	size float64 // in pixels
}

type face struct {
	font.Face
	glyphs map[rune]glyph
}

// faces keeps the letters that have been drawn. Pictures use only a few sizes.
var faces = struct {
	sync.Mutex
	of map[faceKey]face
}{of: map[faceKey]face{}}

// faceOf opens a font, which can fail only if the file that is compiled in is damaged.
func faceOf(key faceKey) face {
	if faces.of[key].Face != nil {
		return faces.of[key]
	}
	parsed, err := opentype.Parse(fontFile(key.bold))
	if err != nil {
		panic(err)
	}
	opened, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: key.size, DPI: 72})
	if err != nil {
		panic(err)
	}
	faces.of[key] = face{opened, map[rune]glyph{}}
	return faces.of[key]
}

func glyphOf(r rune, bold bool, size float64) glyph {
	const largest = 200
	faces.Lock()
	defer faces.Unlock()
	f := faceOf(faceKey{bold, min(max(size, 1), largest)})
	g, known := f.glyphs[r]
	if known {
		return g
	}
	drawn := r
	if _, has := f.GlyphAdvance(r); !has {
		drawn = unicode.ReplacementChar
	}
	for k := range g.masks {
		box, mask, origin, advance, _ := f.Glyph(fixed.Point26_6{X: fixed.Int26_6(64 * k / subpixels)}, drawn)
		g.masks[k], g.advance = image.NewAlpha(box), float64(advance)/64
		draw.Draw(g.masks[k], box, mask, origin, draw.Src)
	}
	f.glyphs[r] = g
	return g
}
