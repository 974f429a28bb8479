package plots_test

import (
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/games"
	"tropicalnb/tropical/schedule"
)

func TestAlgebraViews(t *testing.T) {
	ctx, a, b := t.Context(), tropical.MustMatrix("[2 1 3; 3 -inf -inf; -inf 1 1]"), tropical.MustVector(9, 8, 5)
	spectrum := tropical.Must(a.Spectrum(ctx))
	says(t, spectrum, plots.Usual, "maximum cycle mean is 7/3", "1 → 2 → 3 → 1", "✓")
	says(t, spectrum.Cycle, plots.Usual, "It weighs 7 over 3 edges")
	says(t, tropical.Must(tropical.Matrix{}.Spectrum(ctx)), plots.Paper, "mean is 𝟘", "no cycle")
	says(t, tropical.Must(a.Eigenbasis(ctx)), plots.Usual, "eigenvalue is 7/3", "−2/3")
	says(t, tropical.Must(tropical.Principal(a, b)), plots.Usual, "has no solution", "short in row 1")
	says(t, tropical.Must(tropical.LeastFixedPoint(ctx, a, b)), plots.Paper, "x ≥ A⊗x ⊕ b", "condition fails",
		"+∞ means")
	says(t, tropical.Must(tropical.GreatestFixedPoint(ctx, a.Scale(tropical.Int(-3)), b)), plots.Usual, "greatest",
		"condition holds", "!+∞")
	system := tropical.Must(tropical.NewSystem(tropical.Identity(3), tropical.AtLeast, a))
	says(t, system, plots.Usual, "3 rows", "x2 ≥ x1 + 3")
	says(t, tropical.Must(system.Greatest(ctx, nil)), plots.Usual, "the trivial one", "row 2: x2 ≥ x1 + 3")
	spectrum.Mean = tropical.Int(3)
	says(t, spectrum, plots.Usual, "Refused claim", "7/3, not 3", "!✓")
}

func TestGameViews(t *testing.T) {
	g := games.MustParse(
		`{"owner": ["max", "min"], "names": ["p", "q"], "edges": [[0, 1, 2], [0, 1, 3], [1, 0, -2], [1, 0, 5]]}`)
	s := games.MustSolve(g)
	says(t, g, plots.Usual, "2 vertices and 4 edges")
	says(t, s, plots.Usual, "Every vertex has the value 0.5", "p Max 0.5 q 3", "q Min 0.5 p −2", "✓")
	says(t, tropical.Must(games.LeastCredit(t.Context(), g)), plots.Usual, "q Min 2 p −2")
	says(t, games.MustSolve(tropical.Must(games.Generator{Vertices: 500}.Game())), plots.Usual, "of 500 lines")
	says(t, games.MustSolve(games.MustParse(`{"owner": [], "edges": []}`)), plots.Usual, "no vertex")
	s.Values = tropical.MustVector(1, 1)
	says(t, s, plots.Usual, "Refused claim", "!✓")
	parity := games.MustParseParity(`start 7; 3 2 0 3,7 "home"; 7 3 1 7;`)
	says(t, parity, plots.Usual, "3 (home) 2 Even 3, 7")
	says(t, tropical.Must(games.SolveParity(t.Context(), parity)), plots.Usual, "Even wins from 1 of 2 vertices",
		"Odd wins from the start", "Even Even to 3")
}

func TestScheduleViews(t *testing.T) {
	tasks := []schedule.Task{{Name: "dig", Duration: 2},
		{Name: "pour", Duration: 1, AfterAny: []schedule.Lags{{"dig": 1, "pour": 0}}}}
	plan := tropical.Must(schedule.New(tasks...))
	says(t, plan, plots.Usual, "2 tasks", "dig + 1 or pour")
	says(t, schedule.MustSolve(plan), plots.Usual, "ends at 4", "pour 3 4 dig + 1 or pour")
	tasks[0].After = schedule.Lags{"pour": 0}
	says(t, schedule.MustSolve(tropical.Must(schedule.New(tasks...))), plots.Usual, "2 of 2 tasks can never start",
		"dig → pour → dig")
}

func TestApplicationsAreDrawnWithNamesAsText(t *testing.T) {
	const name = "</script><i>"
	labelled := tropical.Must(tropical.Identity(1).WithLabels([]string{name}, []string{name}))
	plan := tropical.Must(schedule.New(schedule.Task{Name: name}))
	for _, v := range []any{
		tropical.Must(labelled.Spectrum(t.Context())),
		games.MustSolve(tropical.Must(games.New([]games.Player{games.Max}, []games.Edge{{}}, name))),
		games.MustParseParity(`0 0 0 0 "` + name + `";`),
		plan, schedule.MustSolve(plan),
	} {
		says(t, v, plots.Usual, name)
		view := tropical.Must(plots.Render(v, plots.Usual))
		if strings.Contains(view.HTML, name) || !strings.Contains(view.HTML, "<img") {
			t.Errorf("%T: the name is not escaped, or there is no picture", v)
		}
	}
}

func TestZeroValuesOfApplicationsAreShown(t *testing.T) {
	for _, v := range []any{
		tropical.Cycle{}, tropical.Spectrum{}, tropical.Eigenbasis{}, tropical.FixedPoint{},
		tropical.PrincipalSolution{}, tropical.System{},
		tropical.GreatestSolution{}, &games.Game{}, games.Solution{}, games.Credit{}, &games.Parity{},
		games.ParitySolution{}, &schedule.Plan{}, schedule.Schedule{},
	} {
		if view, err := plots.Render(v, plots.Usual); err != nil || view.Text == "" {
			t.Errorf("%T: got %q and %v", v, view.Text, err)
		}
	}
}
