package plots

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
)

// RivalPlayer is a [Player] for a run of package rivals. Each step is shown beside the proved answer.
//
//	plots.RivalPlayer(rivals.Newton.Run(p))
type RivalPlayer rivals.Run

// MarshalJSON writes the run.
func (p RivalPlayer) MarshalJSON() ([]byte, error) { return rivals.Run(p).MarshalJSON() }

// UnmarshalJSON reads a run.
func (p *RivalPlayer) UnmarshalJSON(data []byte) error { return (*rivals.Run)(p).UnmarshalJSON(data) }

func init() {
	present.Register(func(c *present.Context, p RivalPlayer) doc.Block {
		return present.RivalPlayer(c, rivals.Run(p), playerBytes)
	})
	record.As(func(p RivalPlayer) any { return rivals.Run(p) })
}

// Spectral draws [rivals.Spectral], the function whose zero Newton's method seeks, with the steps
// of that method on p. It solves about a hundred mean-payoff games of the size of p.
func Spectral(p *tropical.Problem) Picture { return spectralKind.of(p) }

var spectralKind = newKind("spectral function", func(c *present.Context, p Picture) (*scene.Scene, error) {
	run, err := rivals.Newton.Run(c.Context, p.inputs[0].(*tropical.Problem))
	if err != nil {
		return nil, err
	}
	return chart.Spectral(c.Context, run, present.Notation{}.Chart())
})

// Work draws the median work of each method in a survey, on a logarithmic scale. It is
// set against the size, or against the range of the coefficients if there is only one size.
func Work(findings rivals.Findings) Picture { return workKind.of(slices.Clone(findings)) }

var workKind = newKind("work", func(_ *present.Context, p Picture) (*scene.Scene, error) {
	findings := p.inputs[0].(rivals.Findings)
	if len(findings) == 0 {
		return nil, errors.New("there are no findings: make some with rivals.Survey")
	}
	first := findings[0]
	bySize := slices.ContainsFunc(findings, func(f rivals.Finding) bool { return f.Size != first.Size })
	if bySize && slices.ContainsFunc(findings, func(f rivals.Finding) bool { return f.Range != first.Range }) {
		return nil, errors.New("the survey has several sizes and several ranges; the picture takes one or the other")
	}
	lines := chart.Lines{Title: "The work of each method", XAxis: "size n", YAxis: "median work", LogY: true,
		Caption: fmt.Sprintf("Random n×n problems with coefficients in ±%d.", first.Range)}
	if !bySize {
		lines.XAxis, lines.LogX = "range of the coefficients", true
		lines.Caption = fmt.Sprintf("Random %d×%d problems.", first.Size, first.Size)
	}
	lines.Caption += " The units differ, so compare the slopes."
	capped := false
	for _, f := range findings {
		name := fmt.Sprintf("%s (%ss)", present.MethodName(f.Method), f.Method.Unit())
		k := slices.IndexFunc(lines.Series, func(s chart.Series) bool { return s.Name == name })
		if k < 0 {
			k, lines.Series = len(lines.Series), append(lines.Series, chart.Series{Name: name})
		}
		x, s := f.Range, &lines.Series[k]
		if bySize {
			x = f.Size
		}
		capped = capped || 2*f.Stopped >= f.Problems
		if f.Work > 0 && 2*f.Stopped < f.Problems {
			s.X, s.Y = append(s.X, float64(x)), append(s.Y, float64(f.Work))
		}
	}
	if capped {
		lines.Caption += " A point is left out where half the runs reach their cap."
	}
	return lines.Scene()
})
