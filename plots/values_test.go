package plots_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/go-echarts/go-echarts/v2/charts"

	"tropicalnb/plots"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/schedule"
	"tropicalnb/tropical/subst"
)

func TestPlainGoValues(t *testing.T) {
	type point struct{ x, y int }
	type list struct{ next *list }
	loop := &list{}
	loop.next = loop
	for _, c := range []struct {
		v    any
		want string
	}{
		{-3, "-3"}, {0.1, "0.1"}, {true, "true"}, {time.Second, "1s"}, {big.NewRat(1, 3), "1/3"},
		{[]string{"a", "", "b"}, `a, "", b`}, {[2]int{1, 2}, "1, 2"}, {[]any{1, nil, tropical.NegInf}, "1, nil, −∞"},
		{[][]int{{1, 2}, {3}}, "column 1   column 2\n" +
			"       1          2\n       3"}, {[]error{errors.New("why")}, "why"},
		{map[int]tropical.Number{10: tropical.NegInf, 9: {}}, "key   value\n" +
			"  9       0\n 10      −∞"}, {map[string]int{}, "none"},
		{point{1, 2}, "x   1\ny   2"}, {[]point{{1, 2}, {3, 4}}, "x   y\n1   2\n3   4"},
		{struct{ step subst.Step }{}, "step   none"}, {struct{ f func() }{}, "f   func()"},
		{loop, "{next: …}}}"}, {subst.Pivot{Row: 1, Column: 2}, "(1, 2)"},
	} {
		data, err := plots.Bundle(t.Context(), c.v, plots.Usual)
		if err != nil || !strings.HasSuffix(data["text/plain"], c.want) ||
			strings.Contains(data[plots.ValueMIME], "0x") {
			t.Errorf("%T: got %q with the value %q (error: %v), want %q", c.v, data["text/plain"],
				data[plots.ValueMIME], err, c.want)
		}
	}
}

// Saved notebooks hold these records, so a line of them must never change. Lines may be added.
func TestRecordsAreAsPinned(t *testing.T) {
	run := runOf(missedMinimum)
	values := []any{tropical.MustNumber("7/3"), tropical.MustMatrix("a,b\n0,.\n1,2"),
		tropical.MustSolve(run.Result().Problem),
		run.Steps()[1], run, plots.HeatMap(tropical.Identity(2)), ownChart(2, 5), "text", []float64{0.1, 2}}
	text := ""
	for _, v := range append(values, applicationSamples()...) {
		text += fmt.Sprintf("# %T\n%s\n", v, tropical.Must(plots.Bundle(t.Context(), v, plots.Usual))[plots.ValueMIME])
	}
	golden(t, "records.txt", text)
}

func TestTheValueOfAViewIsItsNumbers(t *testing.T) {
	valueOf := func(values ...any) string {
		view := tropical.Must(plots.Render(values, plots.Usual))
		return tropical.Must(plots.Bundle(t.Context(), view, plots.Usual))[plots.ValueMIME]
	}
	got := valueOf("The optimum is −7/3.\nChoose.", tropical.Identity(1))
	if got != "Numbers = \"−7/3 0\"\n" {
		t.Errorf("the value is %q", got)
	}
}

func TestAUsersOwnChart(t *testing.T) {
	valueOf := func(v any) string { return tropical.Must(plots.Bundle(t.Context(), v, plots.Usual))[plots.ValueMIME] }
	first := valueOf(ownChart(2, 5))
	if first != valueOf(ownChart(2, 5)) || first == valueOf(ownChart(2, 6)) {
		t.Error("the value of a chart is not that of its data")
	}
	view := tropical.Must(plots.Render(ownChart(2, 5), plots.Usual))
	if !strings.Contains(view.Text, "bar chart") || strings.Contains(view.HTML, "http") {
		t.Errorf("the chart is %q, or asks for the network", view.Text)
	}
	_, err := plots.Render(charts.NewWordCloud().AddSeries("words", nil), plots.Usual)
	if err == nil || !strings.Contains(err.Error(), "from the network") {
		t.Errorf("a word cloud gives the error %v", err)
	}
}

// impure names the first part of v that a notebook could not keep from cell to cell, if there is one.
func impure(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Func, reflect.Chan:
		return v.Type().String()
	case reflect.Interface:
		if v.IsNil() {
			return ""
		}
		name := strings.TrimPrefix(v.Elem().Type().String(), "*")
		ours := strings.HasPrefix(name, "tropical.") || strings.HasPrefix(name, "subst.") ||
			strings.HasPrefix(name, "plots.")
		if !ours && name != v.Elem().Kind().String() {
			return name
		}
	case reflect.Slice:
		for i := range v.Len() {
			found := impure(v.Index(i))
			if found != "" {
				return found
			}
		}
	case reflect.Struct:
		for i := range v.NumField() {
			found := impure(v.Field(i))
			if found != "" {
				return found
			}
		}
	}
	return ""
}

func TestExportedValuesArePlainData(t *testing.T) {
	p := tropical.MustParse(missedMinimum)
	run := runOf(missedMinimum)
	values := []any{plots.FeasibleSets(p, p), plots.FeasibleSlice(p, "x1", "x2", tropical.MustVector(0, 0), run),
		plots.IntervalHierarchy(subst.Start(p)).In(plots.Paper), plots.Graph{}.Picture(), plots.Gantt{}.Picture(),
		plots.LineChart{}.Picture(), plots.CheckValue(nil, 1), tropical.Must(plots.Render(p, plots.Usual)),
		plots.Report{}}
	for _, v := range values {
		found := impure(reflect.ValueOf(v))
		if found != "" {
			t.Errorf("a %T holds a %s", v, found)
		}
	}
	if impure(reflect.ValueOf([]any{errors.New("")})) == "" {
		t.Error("the check finds nothing")
	}
}

func TestNoZeroValuePanics(t *testing.T) {
	var none *tropical.Problem
	zeros := []any{nil, none, tropical.Problem{}, &tropical.Problem{}, games.Game{}, games.Parity{}, schedule.Plan{},
		plots.Picture{}, plots.Player{}, plots.View{}, plots.Feedback{}, plots.Report{}, plots.Graph{}, plots.Gantt{},
		charts.Bar{}, &charts.Bar{}, subst.Optimum{}, subst.Domain{}, subst.Round{}, subst.Survey{},
		tropical.Generator{},
		subst.StepAudit{Candidates: []subst.CandidateAudit{{}}}, subst.Result{Problem: &tropical.Problem{}},
		tropical.Solution{Problem: &tropical.Problem{}}}
	for _, v := range latexSamples() {
		zeros = append(zeros, reflect.Zero(reflect.TypeOf(v)).Interface())
	}
	for _, p := range []*tropical.Problem{nil, {}} {
		zeros = append(zeros, plots.FeasibleSet(p, subst.Trace{}), plots.FeasibleSlice(p, "", "", nil),
			plots.FeasibleSets(p),
			plots.CheckFeasible(p, nil), plots.CheckOptimal(p, nil), plots.CheckValue(p, nil))
		_, err := plots.Report{Problem: p}.HTML(t.Context())
		if err == nil {
			t.Error("there is a report on no problem")
		}
	}
	zeros = append(zeros, plots.CheckPivot(subst.Step{}, nil), plots.SubstitutionChart(subst.Trace{}))
	for _, v := range zeros {
		t.Run(fmt.Sprintf("%T", v), func(t *testing.T) {
			defer func() {
				cause := recover()
				if cause != nil {
					t.Errorf("panic: %v", cause)
				}
			}()
			data, err := plots.Bundle(t.Context(), v, plots.Usual)
			if (data == nil) == (err == nil) {
				t.Errorf("got %v and %v", data, err)
			}
			_, _ = plots.LaTeX(v, plots.Paper)
			_, _ = plots.Compare(v, "x: 1")
		})
	}
}

func TestAContextEndsTheSolvingForAView(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	run := runOf(missedMinimum)
	for _, v := range []any{run, plots.SubstitutionChart(run), plots.Player(run), []any{run.Result()}} {
		_, err := plots.RenderContext(ctx, v, plots.Usual)
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%T: the error is %v", v, err)
		}
	}
}

func TestSaveSaysHowToGetAPainter(t *testing.T) {
	painter := scene.Paint
	scene.Paint = nil
	t.Cleanup(func() { scene.Paint = painter })
	err := plots.HeatMap(tropical.Identity(1)).Save(filepath.Join(t.TempDir(), "a.pdf"))
	if err == nil || !strings.Contains(err.Error(), `import _ "tropicalnb/plots/paint"`) {
		t.Errorf("the error is %v", err)
	}
}

func TestCaptionsSayOnlyWhatIsTrue(t *testing.T) {
	set := func(problem string) plots.Picture { return plots.FeasibleSet(tropical.MustParse(problem)) }
	for k, c := range []struct {
		picture plots.Picture
		phrase  string
		holds   bool
	}{
		{set("min x; 0 <= x <= 1; 0 <= y <= 1"), "border", false},
		{set("min x; x >= 2; x <= 1; y >= 0"), "border", false},
		{set("min x; 1 <= x <= 2"), "border", false},
		{set("min x; x >= 0; y >= 0"), "border", true},
		{set("min x; x >= 0; -inf >= y"), "border", true},
		{set("max x; x <= 0"), "border", true},
		{plots.HeatMap(tropical.Identity(2)), "Darker", false},
		{plots.HeatMap(tropical.MustMatrix("[1 2]")), "Darker", true},
	} {
		alt := tropical.Must(c.picture.Alt())
		if strings.Contains(alt, c.phrase) != c.holds {
			t.Errorf("case %d: %s", k+1, alt)
		}
	}
	a, b := tropical.MustMatrix("[-1]"), tropical.MustVector(0)
	says(t, tropical.Must(tropical.LeastFixedPoint(t.Context(), a, b)), plots.Usual, "least solution", "!greatest")
	says(t, games.MustParse(`{"owner": ["max"], "edges": [[0, 0, 1]]}`), plots.Usual, "!circles")
	svg := tropical.Must(plots.IntervalHierarchy(runOf(paperMaximum).Steps()[0]).SVG())
	if !strings.Contains(svg, "(2, 2): z ≤") || !strings.Contains(svg, "≤ λ") {
		t.Errorf("the hierarchy does not name its candidates, or say what λ is:\n%s", svg)
	}
}
