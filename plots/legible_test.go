package plots_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
)

func TestAnOptimumsLabelIsOffTheNumberLine(t *testing.T) {
	for _, d := range []float64{-1, 0.5, 1} {
		text := fmt.Sprintf("min x; max(x, 0) >= max(x - 1, %v); max(x - 2, 1) >= x", d)
		picture, labels := drawn(t, plots.FeasibleSet(tropical.MustParse(text))), 0
		for _, label := range picture.Texts {
			if label.Anchor != "middle" || !strings.Contains(label.Text, " at ") {
				continue
			}
			labels++
			for _, line := range picture.Paths {
				if line.Width == "4" && math.Abs(pixelsOf(line.D)[0].y-(label.Y-4)) < 10 {
					t.Errorf("%q is on a line for %s", label.Text, text)
				}
			}
		}
		if labels != 1 {
			t.Errorf("%d labels for %s", labels, text)
		}
	}
}

func TestNewtonsStepLeavesTheCurve(t *testing.T) {
	steps := 0
	for _, path := range drawn(t, plots.Spectral(tropical.MustParse(
		"min max(x + 2, y - 4); max(x - 2, y) >= 0; max(x, y - 1) >= 0; x + 2 >= max(y - 3, 0)"))).Paths {
		if c := pixelsOf(path.D); path.Width == "1.6" && len(c) == 4 {
			dx, dy := c[3].x-c[0].x, c[3].y-c[0].y
			if steps++; math.Abs(dx*(c[1].y-c[0].y)-dy*(c[1].x-c[0].x)) < 15*math.Hypot(dx, dy) {
				t.Errorf("the step %s is straight, as φ may be", path.D)
			}
		}
	}
	if steps == 0 {
		t.Error("no step is drawn")
	}
}

func TestADashedLineIsDrawnOverASolidOne(t *testing.T) {
	xs := []float64{1, 2}
	svg := tropical.Must(plots.LineChart{Series: []plots.Series{{X: xs, Y: xs, Dashed: true}, {X: xs, Y: xs}}}.
		Picture().SVG())
	if strings.Index(svg, "stroke-dasharray") < strings.LastIndex(svg, `stroke-width="2"/>`) {
		t.Errorf("the solid line hides the dashed one in\n%s", svg)
	}
}

func TestTheUnitCannotPassForOne(t *testing.T) {
	misprints := []present.Misprint{{Place: "θ", Printed: "[𝟙⊗λ, +∞]", Computed: "[1⊗λ, +∞]"}}
	for _, v := range []any{present.Comparison{Misprints: misprints}, present.SectionComparison{Misprints: misprints}} {
		view := tropical.Must(plots.Render(v, plots.Usual))
		if !strings.Contains(view.Text, "[𝟙⊗λ, +∞], that is, [0⊗λ, +∞]") ||
			!strings.Contains(view.HTML, `[<b class="tn-unit">𝟙</b>⊗λ`) {
			t.Errorf("got\n%s\n%s", view.Text, view.HTML)
		}
	}
}
