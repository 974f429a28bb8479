//go:build e2e

package e2e

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAKeptViewTableAndChartKeepTheirForms(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	path := filepath.Join(dir, "kept.ipynb")
	writeNotebook(t, path,
		"view = plots.Render(plots.HeatMap([1 2; 3 4]), plots.Usual)\ntable = plots.Table([1 2; 3 4], `x`, `y`)\n"+
			"chart = plots.Line(table.Column(`x`), table.Column(`y`)).ForPaper(85)",
		"view", "for range 1 { kernel.Show(view) }", "chart\ntable.Save(`t.csv`)")
	expect(t, in(dir, "tropical", "run", path), 0)
	if pictures := strings.Count(read(t, path), `"image/png": "iVBOR`); pictures != 3 {
		t.Errorf("the notebook has %d PNGs, not 3", pictures)
	}
	contains(t, read(t, filepath.Join(dir, "t.csv")), "x,y\n1,2\n3,4\n")
}

func TestAKeptRandomSourceGoesOn(t *testing.T) {
	t.Parallel()
	startKernel(t, t.TempDir()).runAll([][2]string{
		{"r = tropical.NewRandom(1)\nfirst = r.Float64()", ""},
		{"for range 1 { r.Float64(); }", ".*"},
		{"r.Float64() != first\nr.Draws", "true\n3"},
	})
}
