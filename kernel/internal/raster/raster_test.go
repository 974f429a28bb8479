package raster

import (
	"encoding/base64"
	"image/png"
	"maps"
	"os/exec"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

var run = subst.Start(tropical.MustParse(`min max(x1 + 2, x2 - 4)
	max(x1 - 2, x2) >= 0; max(x1, x2 - 1) >= 0; max(x1 + 1, x2 - 2) >= 0; x1 + 2 >= max(x2 - 3, 0)`)).Finish()

func outputOf(tb testing.TB, v any) map[string]any {
	data := map[string]any{}
	for mime, content := range tropical.Must(plots.Bundle(tb.Context(), v, plots.Paper)) {
		data[mime] = content
	}
	return data
}

func TestAPictureGainsItsPNG(t *testing.T) {
	data := outputOf(t, plots.SubstitutionChart(run))
	err := Complete(data)
	if err != nil || data[plots.DrawingMIME] != nil || data["text/latex"] != nil {
		t.Fatalf("the error is %v, or the drawing or some LaTeX is left", err)
	}
	image, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data["image/png"].(string))))
	if err != nil || image.Bounds().Dx() != 1050 {
		t.Fatalf("not a PNG of 1050 pixels: %v", err)
	}
}

func TestOtherOutputsStayAsTheyAre(t *testing.T) {
	data := outputOf(t, run)
	before := maps.Clone(data)
	err := Complete(data)
	if err != nil || !maps.Equal(data, before) || Complete(nil) != nil {
		t.Errorf("the output was changed, or the error is %v", err)
	}
}

func TestADamagedDrawingIsRemoved(t *testing.T) {
	for _, drawing := range []any{7, "{", `{"Width":700,"Height":1000000000}`} {
		data := map[string]any{plots.DrawingMIME: drawing, "text/plain": "kept"}
		if Complete(data) == nil || len(data) != 1 {
			t.Errorf("%v gives no error, or leaves %v", drawing, data)
		}
	}
}

func TestCellsLinkNoFonts(t *testing.T) {
	list := exec.Command("go", "list", "-tags", "tropicalcell", "-deps", "tropicalnb/kernel")
	packages := string(tropical.Must(list.Output()))
	for _, heavy := range []string{"plots/paint", "dejavu", "gopdf", "x/image", "bluemonday", "gonbui"} {
		if strings.Contains(packages, heavy) {
			t.Errorf("package kernel links %s", heavy)
		}
	}
}

func BenchmarkComplete(b *testing.B) {
	for name, picture := range map[string]plots.Picture{
		"run": plots.SubstitutionChart(run), "hierarchy": plots.IntervalHierarchy(run.Steps()[0]),
		"set": plots.FeasibleSet(run.Result().Problem, run),
	} {
		b.Run(name, func(b *testing.B) {
			output := outputOf(b, picture)
			for b.Loop() {
				data := maps.Clone(output)
				tropical.Must(data, Complete(data))
				b.ReportMetric(float64(len(data["image/png"].(string))), "bytes")
			}
		})
	}
}

func BenchmarkBundle(b *testing.B) {
	for name, v := range map[string]any{"step": run.Steps()[1], "chart": plots.SubstitutionChart(run)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				outputOf(b, v)
			}
		})
	}
}
