package plots

import (
	"cmp"
	"context"
	"html/template"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/render"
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
	_, err := r.Notation.document(ctx, r.Problem, false)
	if err != nil {
		return "", err
	}
	solution, err := tropical.Solve(ctx, r.Problem)
	if err != nil {
		return "", err
	}
	trace, runErr := subst.Run(ctx, r.Problem, r.Options...)
	parts := []web.Part{
		r.section(ctx, "The problem", r.Problem),
		r.section(ctx, "The proved answer", solution, FeasibleSet(r.Problem, trace)),
	}
	if runErr != nil {
		parts = append(parts, r.section(ctx, "The substitution method", "It was not run: "+runErr.Error()+"."))
	} else {
		player := func(c *present.Context) doc.Block { return present.Player(c, trace, reportPlayerBytes) }
		parts = append(parts,
			r.section(ctx, "The substitution method", trace.Result(), SubstitutionChart(trace), DependencyGraph(trace)),
			r.section(ctx, "Step by step", player))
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
	return web.Page(cmp.Or(r.Title, "A max-plus program"), parts, script), nil
}

func (r Report) section(ctx context.Context, title string, values ...any) web.Part {
	blocks := converted(values, func(v any) doc.Block {
		block, err := r.Notation.document(ctx, v, false)
		if err != nil {
			return doc.Paragraph{Role: doc.Note, Text: doc.Format("Left out: %v.", err)}
		}
		return block
	})
	return web.Part{Title: title, Body: template.HTML(render.HTML(doc.Stack(blocks)))}
}
