// Gallery prints, as JSON, the HTML of every kind of picture on easy and hard
// inputs, and the script that makes them live. The browser tests read it.
package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

var problems = map[string]string{
	"infeasible": "min x1 \n max(x1, 0) >= max(x1 - 1, 2) \n max(x1 - 2, 1) >= x1",
	"minimum": `min max(x1 + 2, x2 - 4)
		max(x1 - 2, x2) >= 0
		max(x1, x2 - 1) >= 0
		max(x1 + 1, x2 - 2) >= 0
		x1 + 2 >= max(x2 - 3, 0)
		max(x1, 0) >= x2 - 4
		max(x1 - 2, 0) >= x2 - 5
		max(x1 - 4, 0) >= x2 - 6`,
	"ratio": `min x2 - (x1 + 3)
		0 >= max(x1 - 3, x2 - 4)
		x2 >= max(x1 - 1, 1)
		x1 >= 0
		max(x1, 3) >= max(x1 + 1, x3)`,
	"maximum": "max max(x1 + 1, x2 + 3) \n max(x1, 0) >= x2 - 1 \n 0 >= max(x1 - 2, x2 - 2) \n max(x2, 0) >= x1 - 1 " +
		"\n max(x2 + 2, 0) >= x1",
	"missed":  "min x2 \n x2 >= x1 \n max(x1, x2 + 1) >= -1",
	"refused": "min x1 \n x1 >= 1 \n x1 - 1 >= x2 - 1 \n x2 >= max(x1 - 1, 2)",
	"switch":  "min x2 \n x2 >= 3 \n x1 >= max(x1, 1) \n 5 >= x1",
	"line":    "min max(x, y + 1/3) \n max(x, 1) = max(y, 1) \n max(x, y) >= 0",
	"long": "max departure_from_the_north \n departure_from_the_north <= arrival_in_the_south - 1234567.125 \n " +
		"arrival_in_the_south <= 9000000",
	"markup": `{"sense": "min", "names": ["</script>", "__f__1__f__", "<img src=x onerror=alert(1)>", "$a$ {b|c} {a}"],
		"cost": [0, 1, 0, 0], "A": [[0, 1, 0, "-inf"], ["-inf", 0, 2, 0]],
		"C": [["-inf", "-inf", 1, 1], [1, 1, "-inf", "-inf"]], "d": [1, 2]}`,
}

func ofProblem(all map[string]any, name string, p *tropical.Problem) {
	start := subst.Start(p)
	run := start.Finish()
	all[name+"-hierarchy"] = plots.IntervalHierarchy(start)
	all[name+"-hierarchy1"] = plots.IntervalHierarchy(start.Next()).In(plots.Paper)
	all[name+"-chart"] = plots.SubstitutionChart(run)
	all[name+"-dependencies"] = plots.DependencyGraph(run)
	all[name+"-set"] = plots.FeasibleSet(p, run)
}

func generated(size, terms int, sense tropical.Sense) *tropical.Problem {
	return tropical.Must(tropical.Generator{Rows: size, Vars: size, Terms: terms, Sense: sense, Planted: true,
		Seed: 3}.Problem())
}

func general(all map[string]any) {
	names := tropical.MustParse(problems["markup"]).Names()
	small := tropical.MustMatrix("[2 5 -inf -inf; 3 3 -inf 1; -inf 4 -inf -inf; -inf -inf 7/3 -1]")
	all["graph"] = plots.MatrixGraph(small)
	all["markup-graph"] = plots.MatrixGraph(tropical.Must(small.WithLabels(names, names)))
	all["markup-heat"] = plots.HeatMap(tropical.Must(small.WithLabels(names, names)))
	all["graph12"] = plots.MatrixGraph(generated(12, 0, "").Spec().A)
	all["graph12-sparse"] = plots.MatrixGraph(generated(12, 2, "").Spec().A)
	all["graph40"] = plots.MatrixGraph(generated(40, 1, "").Spec().A)
	all["heat12"] = plots.HeatMap(generated(12, 8, "").Spec().A)
	all["heat500"] = plots.HeatMap(generated(500, 6, "").Spec().A)
	all["game"] = plots.Graph{Title: "A game", Caption: "Max moves at the squares.",
		Vertices: []plots.Vertex{{Label: "a", Note: "3/2", Square: true, Marked: true}, {Label: "b", Note: "3/2"},
			{Label: "c", Note: "−1", Square: true}, {Label: "depot", Note: "−1"}},
		Edges: []plots.Edge{{From: 0, To: 1, Label: "4", Marked: true}, {From: 0, To: 1, Label: "2"},
			{From: 1, To: 0, Label: "−1", Marked: true},
			{From: 1, To: 1, Label: "5"}, {From: 1, To: 1, Label: "6"}, {From: 0, To: 2, Label: "0"},
			{From: 2, To: 3, Label: "1"}, {From: 3, To: 3, Label: "−1", Marked: true}},
	}
	all["gantt"] = plots.Gantt{Title: "A schedule", Axis: "hours", Bars: []plots.Bar{
		{Lane: "dig", Start: 0, End: 3, Label: "0–3", Marked: true},
		{Lane: "order the windows", Start: 1, End: 1, Label: "1"},
		{Lane: "build", Start: 3, End: 9.5, Label: "walls"}, {Lane: "build", Start: 9.5, End: 10, Label: "roof"},
		{Lane: names[0], Start: math.Inf(1), Label: "waits for itself"}, {Lane: names[1], Start: math.Inf(-1)},
	}}
	sizes := []float64{2, 5, 10, 20, 40}
	all["lines-linear"] = plots.LineChart{Title: "Rounds", XAxis: "n", Series: []plots.Series{
		{Name: names[3], X: sizes, Y: []float64{-1, 3, math.NaN(), 8, 30}},
		{Name: "half", X: sizes, Y: []float64{1, 2.5, 5, 10, 20}, Dashed: true},
	}}
	all["lines"] = plots.LineChart{Title: "Growth", XAxis: "n", YAxis: "seconds", LogX: true, LogY: true,
		Series: []plots.Series{
			{Name: "measured", X: sizes, Y: []float64{0.001, 0.004, 0.03, 0.2, 1.9}},
			{Name: "bound", X: sizes, Y: []float64{0.001, 0.04, 0.6, 10, 160}, Dashed: true},
		}}
}

// foreign returns charts that a user has made with go-echarts.
func foreign() map[string]any {
	bars := charts.NewBar()
	bars.SetGlobalOptions(charts.WithTitleOpts(opts.Title{Title: "Rounds"}), charts.WithYAxisOpts(opts.YAxis{
		AxisLabel: &opts.AxisLabel{Formatter: opts.FuncOpts("function (v) { return v + ' rounds' }")},
	}))
	bars.SetXAxis([]string{"small", "</script>", "__f__alert(1)__f__"}).
		AddSeries("min", []opts.BarData{{Value: 2}, {Value: 5}, {Value: 9}}).
		AddSeries("max", []opts.BarData{{Value: 3}, {Value: 4}, {Value: 12}})
	pie := charts.NewPie()
	pie.AddSeries("ends", []opts.PieData{{Name: "right", Value: 7}, {Name: "wrong", Value: 3}})
	tips := charts.NewPie()
	tips.SetGlobalOptions(charts.WithTooltipOpts(opts.Tooltip{
		Formatter: opts.FuncOpts("function (item) { return '<b>Part</b><br/>' + item.name }"),
	}))
	tips.AddSeries("ends", []opts.PieData{{Name: "<img src=x onerror=alert(1)>", Value: 1}})
	return map[string]any{"bars": bars, "pie": pie, "tips": tips}
}

func rendered(values map[string]any) map[string]string {
	html := map[string]string{}
	for name, v := range values {
		html[name] = tropical.Must(plots.Render(v, plots.Usual)).HTML
	}
	return html
}

func main() {
	all := map[string]any{}
	for name, text := range problems {
		ofProblem(all, name, tropical.MustParse(text))
	}
	ofProblem(all, "min12", generated(12, 0, tropical.Minimize))
	ofProblem(all, "max12", generated(12, 0, tropical.Maximize))
	ofProblem(all, "sparse30", generated(30, 3, tropical.Minimize))
	general(all)
	html := rendered(all)
	script := tropical.Must(plots.ChartScript(os.Getenv("TROPICAL_ECHARTS"), html["graph"]))
	err := json.NewEncoder(os.Stdout).Encode(map[string]any{"pictures": html, "foreign": rendered(foreign()),
		"script": script})
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
