package plots

import (
	"cmp"
	"context"
	"html/template"

	"tropicalnb/plots/internal/web"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Report describes a web page about one problem: its proved answer, the run of
// the substitution method, and the pictures of both.
type Report struct {
	Title    string
	Problem  *tropical.Problem
	Options  []subst.Option
	Notation Notation
	// ECharts is the path for [ChartScript]. If it is empty, the pictures are static.
	ECharts string
}

// reportPlayerBytes is the most markup that the player adds to a report.
const reportPlayerBytes = 2_000_000

// HTML returns the page, which needs no other file and no network. A part that
// cannot be made, such as the run on a very large problem, is replaced by the reason.
func (r Report) HTML(ctx context.Context) (string, error) {
	problem, err := Render(r.Problem, r.Notation)
	if err != nil {
		return "", err
	}
	solution, err := tropical.Solve(ctx, r.Problem)
	if err != nil {
		return "", err
	}
	parts := []web.Part{{Title: "The problem", Body: template.HTML(problem.HTML)}}
	trace, runErr := subst.Run(ctx, r.Problem, r.Options...)
	parts = append(parts, r.section("The proved answer", solution, FeasibleSet(r.Problem, trace)))
	if runErr != nil {
		parts = append(parts, r.section("The substitution method", "It was not run: "+runErr.Error()+"."))
	} else {
		player, err := playerView(ctx, trace, r.Notation, reportPlayerBytes)
		if err != nil {
			return "", err
		}
		parts = append(parts, r.section("The substitution method", trace.Result(), SubstitutionChart(trace), DependencyGraph(trace)),
			r.section("Step by step", player))
	}
	content := ""
	for _, part := range parts {
		content += string(part.Body)
	}
	script, err := ChartScript(r.ECharts, content)
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return "", err
	}
	return web.Page(cmp.Or(r.Title, "A max-plus program"), parts, script)
}

func (r Report) section(title string, values ...any) web.Part {
	views := make([]View, len(values))
	for i, v := range values {
		var err error
		if views[i], err = render(v, r.Notation); err != nil {
			views[i] = note("Left out: " + err.Error() + ".")
		}
	}
	return web.Part{Title: title, Body: template.HTML(styled(stack(views...)).HTML)}
}
