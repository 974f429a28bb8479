package plots_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

func ExampleSubstitutionChart() {
	p := tropical.MustParse("minimize x2 \n x2 >= x1 \n max(x1, x2 + 1) >= -1")
	alt, _ := plots.SubstitutionChart(subst.Start(p).Finish()).Alt()
	summary, _, _ := strings.Cut(alt, " Steps:")
	fmt.Println(strings.ReplaceAll(summary, ". ", ".\n"))
	// Output:
	// Substitution chart.
	// Step 0 loses the optimum: removing x₁ at (2, 1) changes it from −2 to −1.
	// The run ends with −1.
}

func ExampleFeasibleSet() {
	p := tropical.MustParse("minimize x \n 1 <= x <= 2 \n y = x + 1/2")
	alt, _ := plots.FeasibleSet(p).Alt()
	fmt.Println(alt)
	// Output:
	// The feasible set. The minimum is 1. Corners in x and y: (1, 1.5); (2, 2.5). Marked as optimum: 1 at (1, 1.5).
}

func ExampleGraph() {
	g := plots.Graph{
		Title:    "Two stations",
		Vertices: []plots.Vertex{{Label: "north"}, {Label: "south", Square: true}},
		Edges:    []plots.Edge{{From: 0, To: 1, Label: "3", Marked: true}, {From: 1, To: 1, Label: "2"}},
	}
	alt, _ := g.Picture().Alt()
	fmt.Println(alt)
	// Output:
	// Two stations: a directed graph with 2 vertices and 2 edges. Edges: north → south: 3 (marked); south → south: 2.
}

func TestPicturesSayWhatHappens(t *testing.T) {
	const maximum = `max max(x1 + 1, x2 + 3)
		max(x1, 0) >= x2 - 1
		0 >= max(x1 - 2, x2 - 2)
		max(x2, 0) >= x1 - 1
		max(x2 + 2, 0) >= x1`
	run := runOf(maximum)
	for _, c := range []struct {
		picture plots.Picture
		want    string
	}{
		{plots.IntervalHierarchy(run.Steps()[0]).In(plots.Paper), "τ = [𝟘, 1⊗λ], reached by: (2, 2)."},
		{plots.IntervalHierarchy(run.Steps()[1]), "τ = [−∞, μ + 5], reached by: (2, 1); (3, 1); (4, 1). Round 2: the " +
			"bound on the variable. τ′ = [−∞, μ + 2], reached by: (2, 1)."},
		{plots.IntervalHierarchy(runOf("min a \n max(a, d) >= b \n b >= 0 \n c >= c").Steps()[0]),
			"dominating (≥ and ≤): b. Variables, one-sided: a (≥); d (≥). Variables, free: c."},
		{plots.DependencyGraph(run), "x₁ = h + 2, value 2; x₂ = h + 2, value 2; z = max(x₁ + 1, x₂ + 3), value 5."},
		{plots.FeasibleSet(run.Result().Problem, run), "step 0: x₂ = h + 2; step 1: x₁ = h + 2. Marked as run's " +
			"point: 5 at (2, 2). Marked as optimum: 5 at (2, 2)."},
		{plots.FeasibleSlice(tropical.MustParse("min a \n a >= max(b, c) \n b >= 1"), "a", "b",
			tropical.MustVector(0, 0, 4)), "With c = 4. The minimum on this slice is 4."},
		{plots.FeasibleSet(tropical.MustParse("min x \n 1 <= x <= 7/3")), "all rows together, from 1 to 7/3."},
		{plots.MatrixGraph(tropical.MustMatrix("[. 5; . 1]")), "Edges: 2 → 1: 5; 2 → 2: 1."},
		{plots.HeatMap(tropical.Identity(1000).Scale(tropical.Int(3))),
			"13×13 block. The finite cells run from 3 to 3."},
		{plots.MatrixGraph(tropical.Identity(50)), "Only the first 40 of 50 vertices"},
		{plots.Gantt{Bars: []plots.Bar{{Lane: "a", Start: 1, End: 2}, {Lane: "b", Start: math.Inf(1)}}}.Picture(),
			"a, from 1 to 2; b, never."},
	} {
		if got := drawn(t, c.picture).Alt; !strings.Contains(got, c.want) {
			t.Errorf("want %q in\n%s", c.want, got)
		}
	}
}

// The units go past what floating point can hold or tell apart.
func TestEveryPictureOfOddProblemsStaysInItsFrame(t *testing.T) {
	r, losses := rand.New(rand.NewPCG(9, 10)), 0
	for k := range 150 {
		p := tiedProblem(r, 1+k%4, []string{"1", "1/3", "123456789", "1e-330", "1e330"}[k%5])
		run := subst.Start(p).Finish()
		if k%3 == 0 {
			run = tropical.Must(subst.Guide(context.Background(), p))
		}
		left, _ := p.Sides()
		pictures := []plots.Picture{plots.SubstitutionChart(run), plots.DependencyGraph(run), plots.FeasibleSet(p, run),
			plots.HeatMap(left)}
		for _, s := range run.Steps() {
			pictures = append(pictures, plots.IntervalHierarchy(s))
		}
		for _, picture := range pictures {
			d := drawn(t, picture)
			for _, text := range d.Texts {
				if text.X < 0 || text.X > 700 || text.Y < 0 || text.Y > d.Height {
					t.Fatalf("%+v is outside %q for\n%v", text, d.Alt, p)
				}
			}
			if again := drawn(t, picture); fmt.Sprint(again) != fmt.Sprint(d) {
				t.Fatalf("two drawings of %q differ", d.Alt)
			}
		}
		audit, alt := tropical.Must(run.Audit(context.Background())), drawn(t, pictures[0]).Alt
		if audit.Lost < 0 && strings.Contains(alt, "loses") ||
			audit.Lost >= 0 &&
				!strings.Contains(alt, fmt.Sprintf("Step %d loses", audit.Steps[audit.Lost].Step.Index())) {
			t.Fatalf("the audit has the loss at %d, but the chart says %q", audit.Lost, alt)
		}
		losses += min(audit.Lost+1, 1)
	}
	if losses == 0 {
		t.Error("no run lost the optimum")
	}
}

func TestEmptyDescriptionsDraw(t *testing.T) {
	one := []plots.Series{{X: []float64{3}, Y: []float64{3}},
		{X: []float64{1, 2}, Y: []float64{math.NaN(), math.Inf(1)}}}
	for _, picture := range []plots.Picture{
		plots.Graph{}.Picture(), plots.Gantt{}.Picture(), plots.LineChart{}.Picture(),
		plots.LineChart{LogX: true, LogY: true, Series: one}.Picture(),
		plots.HeatMap(tropical.Matrix{}), plots.HeatMap(tropical.MustMatrix("[-inf inf]")),
		plots.MatrixGraph(tropical.Matrix{}), plots.MatrixGraph(tropical.Identity(1)),
	} {
		if d := drawn(t, picture); d.Alt == "" || d.Height < 20 {
			t.Errorf("got %+v", d)
		}
	}
}

func TestPictureMistakesAreNamed(t *testing.T) {
	p, other := tropical.MustParse("min x \n x >= y"), runOf("min x \n x >= 1")
	for want, v := range map[string]any{
		"the picture is empty":       plots.Picture{},
		"the step is empty":          plots.IntervalHierarchy(subst.Step{}),
		"the trace is empty":         plots.DependencyGraph(subst.Trace{}),
		"make one with subst.Start(": plots.Player{},
		"no problem was given":       plots.FeasibleSet(nil),
		"a run on another problem":   plots.FeasibleSet(p, other),
		"shows one run":              plots.FeasibleSet(p, other, other),
		`no variable "q". It has: x`: plots.FeasibleSlice(p, "x", "q", nil),
		"two different variables":    plots.FeasibleSlice(p, "x", "x", nil),
		"has 1 entries, but":         plots.FeasibleSlice(p, "x", "y", tropical.MustVector(1)),
		"this one is 1×2":            plots.MatrixGraph(tropical.MustMatrix("[1 2]")),
		"edge 1 goes from index 0":   plots.Graph{Edges: []plots.Edge{{}}},
		"bar 1 (a) runs from 2 to 1": plots.Gantt{Bars: []plots.Bar{{Lane: "a", Start: 2, End: 1}}},
		"1 values of x but 0 of y":   plots.LineChart{Series: []plots.Series{{X: []float64{1}}}},
		"needs positive values": plots.LineChart{LogY: true,
			Series: []plots.Series{{X: []float64{1}, Y: []float64{0}}}},
	} {
		if _, err := plots.Render(v, plots.Usual); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestSaveReplacesAFileOnlyWithAPicture(t *testing.T) {
	path, picture := filepath.Join(t.TempDir(), "graph.svg"), plots.MatrixGraph(tropical.Identity(2))
	if err := picture.Save(path); err != nil {
		t.Fatal(err)
	}
	if plots.FeasibleSet(nil).Save(path) == nil || picture.Save(path+".jpg") == nil ||
		picture.Save(filepath.Join(path, "x.svg")) == nil {
		t.Error("a save that cannot work gave no error")
	}
	if got := tropical.Must(os.ReadFile(path)); string(got) != tropical.Must(picture.SVG()) {
		t.Errorf("the file holds %s", got)
	}
}

func TestChartScript(t *testing.T) {
	path := filepath.Join(t.TempDir(), "echarts.min.js")
	picture := tropical.Must(plots.Render(plots.HeatMap(tropical.Identity(1)), plots.Usual)).HTML
	quoted := tropical.Must(plots.Render(picture, plots.Usual)).HTML
	for _, unneeded := range [][2]string{{"", picture}, {path, quoted}} {
		if script, err := plots.ChartScript(unneeded[0], unneeded[1]); script != "" || err != nil {
			t.Errorf("got %q, %v", script, err)
		}
	}
	if _, err := plots.ChartScript(path, picture); err == nil {
		t.Error("a missing library gave no error")
	}
	if err := os.WriteFile(path, []byte("<html>Not found</html>"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := plots.ChartScript(path, picture)
	if err == nil || !strings.Contains(err.Error(), "not the ECharts library") {
		t.Errorf("got %v", err)
	}
}

func TestPlayerStaysSmall(t *testing.T) {
	for size, want := range map[int]string{2: "Interval hierarchy at step 0", 12: "left out",
		60: "until the last are left out"} {
		p := tropical.Must(tropical.Generator{Rows: size, Vars: size, Sense: tropical.Maximize, Planted: true,
			Seed: 3}.Problem())
		view := tropical.Must(plots.Render(plots.Player(subst.Start(p).Finish()), plots.Usual))
		if len(view.HTML) > 270_000 || !strings.Contains(view.HTML, want) ||
			!strings.Contains(view.HTML, "the run ends</summary>") {
			t.Errorf("%d×%d: %d bytes, and %q is in them: %v", size, size, len(view.HTML), want,
				strings.Contains(view.HTML, want))
		}
	}
}

func TestReportSaysWhatItLeavesOut(t *testing.T) {
	large := tropical.Must(tropical.Generator{Rows: 4000, Vars: 4000, Terms: 2, Planted: true}.Problem())
	page := tropical.Must(plots.Report{Title: "<b>", Problem: large}.HTML(context.Background()))
	for _, want := range []string{"<title>&lt;b&gt;</title>", "It was not run: ", "a picture takes up to 3000"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	stopped, cancel := context.WithCancel(context.Background())
	cancel()
	for _, r := range []plots.Report{{}, {Problem: large}} {
		if _, err := r.HTML(stopped); err == nil {
			t.Error("no error")
		}
	}
}
