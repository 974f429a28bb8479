package plots_test

import (
	"context"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/schedule"
	"tropicalnb/tropical/subst"
)

func init() {
	moreSamples = append(moreSamples, methodSamples, algebraSamples, applicationSamples, pictureSamples, goSamples)
}

func methodSamples() []any {
	ctx, p := context.Background(), tropical.MustParse(calledInfeasible)
	step := subst.Start(p)
	audit := tropical.Must(step.Finish().Audit(ctx))
	update, _ := step.Next().Update()
	choice, _ := step.Choice()
	solution := tropical.MustSolve(p)
	return []any{p, p.Spec(), p.Cost(), tropical.Interval{Lo: tropical.NegInf}, solution.Certificate,
		tropical.Must(tropical.Explain(p, solution)), tropical.Must(p.Evaluate(tropical.MustVector(0, 1))),
		tropical.MustSolve(tropical.MustParse("max x; x <= max(y - 1, x - 2); y <= max(x, y - 1)")),
		audit, audit.Steps[0], audit.Steps[0].Optimum, update, choice, step.Candidates(), step.Candidates()[0].FDomain,
		step.Next().Equalities(), step.Variables(), tropical.Must(subst.Guide(ctx, p)).Result(),
		subst.Findings{{Size: 5, Sense: "min", Problems: 200, AsWritten: 50, Cancelling: 130}},
		tropical.Progress{Task: "Solving", Done: 1, Total: 2}, plots.CheckFeasible(p, "0, 0"),
		plots.CheckPivot(step, "2, 1"),
		tropical.Must(plots.Compare(step, "cost: {2⊗x1 → x1}  # 𝟙 was meant")),
	}
}

func algebraSamples() []any {
	ctx, a, b := context.Background(), tropical.MustMatrix("[2 1 3; 3 -inf -inf; -inf 1 0]"),
		tropical.MustVector(9, 8, 5)
	spectrum := tropical.Must(a.Spectrum(ctx))
	system := tropical.Must(tropical.NewSystem(tropical.Identity(3), tropical.AtLeast, a))
	wide, _ := tropical.Must(tropical.Generator{Rows: 18, Vars: 18, Range: 9000}.Problem()).Sides()
	return []any{spectrum, spectrum.Cycle, tropical.Must(a.Eigenbasis(ctx)), tropical.Must(tropical.Principal(a, b)),
		wide,
		tropical.Must(tropical.LeastFixedPoint(ctx, a, b)),
		tropical.Must(tropical.LeastFixedPoint(ctx, a.Scale(tropical.Int(-3)), b)),
		system, tropical.Must(system.Greatest(ctx, nil))}
}

func applicationSamples() []any {
	ctx := context.Background()
	game := tropical.Must(games.New([]games.Player{games.Max, games.Min},
		[]games.Edge{{From: 0, To: 1, Weight: tropical.Int(3)}, {From: 1, To: 0, Weight: tropical.Int(-2)}},
		awkwardNames[:2]...))
	parity := games.MustParseParity(`start 7; 3 2 0 3,7 "home"; 7 3 1 7;`)
	plan := tropical.Must(schedule.New(schedule.Task{Name: "dig", Duration: 2},
		schedule.Task{Name: "50% & #1", Duration: 1, AfterAny: []schedule.Lags{{"dig": 1, "50% & #1": 0}}}))
	return []any{game, games.MustSolve(game), tropical.Must(games.LeastCredit(ctx, game)), parity,
		tropical.Must(games.SolveParity(ctx, parity)), plan, schedule.MustSolve(plan)}
}

func ownChart(values ...int) *charts.Bar {
	var data []opts.BarData
	for _, v := range values {
		data = append(data, opts.BarData{Value: v})
	}
	return charts.NewBar().SetXAxis([]string{"small", "large"}).AddSeries("rounds", data)
}

func pictureSamples() []any {
	run, a := runOf(missedMinimum), tropical.MustMatrix("[0 5; -inf 1]")
	return []any{plots.Player(run), plots.FeasibleSet(run.Result().Problem, run), plots.SubstitutionChart(run),
		plots.DependencyGraph(run), plots.MatrixGraph(a), plots.HeatMap(a), ownChart(2, 5),
		plots.LineChart{Title: "n³ & 50%", Series: []plots.Series{{Name: "a_b", X: []float64{1, 2},
			Y: []float64{1, 8}}}}}
}

func goSamples() []any {
	return []any{"x₁ ⊕ 𝟘 ≥ 50% of {a}", "two  lines\n\tand a tab \\end{document}", 3, 2.5, true, []int{1, 2},
		[][]int{{1}, {2, 3}},
		map[string]tropical.Number{"a": tropical.NegInf}, struct{ name, value any }{"x", tropical.Identity(1)},
		plots.View{HTML: "<b>mine</b>", Text: "mine"}}
}
