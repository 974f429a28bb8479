package paint

import (
	"bytes"
	"image/color"
	"image/png"
	"testing"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

func TestShapesLandWhereTheyAreDrawn(t *testing.T) {
	s := scene.New("", "")
	s.Reserve(100)
	s.Plot.Path(scene.Box(10, 10, 20, 20).Path(), scene.Style{Fill: scene.Blue}, "")
	s.Plot.Symbol(scene.Pt(100, 50), scene.Circle(20), scene.Style{Fill: scene.Red, Stroke: scene.Ink, Width: 4}, "")
	s.Plot.Path(scene.Line(scene.Pt(200, 0), scene.Pt(300, 100)), scene.Stroke(scene.Green, 4), "")
	s.Plot.Path(scene.Line(scene.Pt(400, 50), scene.Pt(500, 50)), scene.Stroke(scene.Gold, 4).Dashed(10, 10), "")
	image := tropical.Must(png.Decode(bytes.NewReader(tropical.Must(File(s.Drawing().Encode(), "png")))))
	for at, want := range map[[2]int]scene.Color{
		{20, 20}: scene.Blue, {32, 20}: scene.Paper,
		{100, 50}: scene.Red, {100, 30}: scene.Ink, {100, 70}: scene.Ink, {114, 64}: scene.Ink, {118, 68}: scene.Paper,
		{250, 50}: scene.Green, {255, 45}: scene.Paper, {405, 50}: scene.Gold, {415, 50}: scene.Paper,
		{425, 50}: scene.Gold,
	} {
		r, g, b := want.RGB()
		got := color.RGBAModel.Convert(image.At(at[0]*fileScale, at[1]*fileScale))
		if got != (color.RGBA{r, g, b, 255}) {
			t.Errorf("at %v the colour is %v, not %s", at, got, want)
		}
	}
}

func TestTheFontsHaveOurSymbols(t *testing.T) {
	for _, bold := range []bool{false, true} {
		missing := glyphOf('时', bold, 24).masks[0]
		for _, r := range "⊕⊗⊘𝟘𝟙₀₁₉⁺⁻−∞≥≤≪λμθτ′→…–✓" {
			if bytes.Equal(glyphOf(r, bold, 24).masks[0].Pix, missing.Pix) {
				t.Errorf("%c is missing (bold: %v)", r, bold)
			}
		}
	}
}
