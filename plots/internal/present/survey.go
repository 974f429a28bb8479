package present

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/chart"
	"tropicalnb/plots/internal/doc"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/subst"
)

func init() {
	Register(findingsDoc)
	Register(func(c *Context, a subst.Agreement) doc.Block { return findingsDoc(c, subst.Findings{a}) })
	Register(scoresDoc)
	Register(func(c *Context, s subst.Score) doc.Block { return scoresDoc(c, subst.Scores{s}) })
}

// percents returns the share of right runs, and the ends of its 95% confidence interval.
func percents(right, problems int) (share, low, high float64) {
	share, low, high = subst.Score{Right: right, Problems: problems}.Share()
	return 100 * share, 100 * low, 100 * high
}

func findingsDoc(c *Context, findings subst.Findings) doc.Block {
	// The shares are words, and not numbers, so that a saved view is checked by its counts alone.
	share := func(count, of int) doc.Text {
		if of == 0 {
			return c.Text("no problems")
		}
		share, _, _ := percents(count, of)
		return c.Text("%v% (%v)", fmt.Sprintf("%.0f", share), count)
	}
	interval := func(count, of int) string {
		_, low, high := percents(count, of)
		return fmt.Sprintf("%.0f to %.0f%%", low, high)
	}
	head := []string{"size", "sense", "problems", "as written", "interval", "with cancelling", "interval"}
	counts := table{head: head, count: len(findings), most: 2 * mostRows, row: func(k int) []doc.Text {
		a := findings[k]
		return c.cells(c.Text("$%v×%v$", a.Size, a.Size), a.Sense, a.Problems,
			share(a.AsWritten, a.Problems), interval(a.AsWritten, a.Problems),
			share(a.Cancelling, a.Problems), interval(a.Cancelling, a.Problems))
	}}
	return doc.Stack{c.heading("How often the method ends at the optimum"), c.table(counts),
		c.note("Only problems with a finite optimum are counted. The intervals have 95% confidence.")}
}

// scoreRecords has a row for each score. A total has "all" for its sense and its size.
func scoreRecords(scores subst.Scores) Records {
	head := []string{"rule", "sense", "variables", "problems", "right", "wrong", "no answer", "percent", "low", "high"}
	rows := converted(scores, func(s subst.Score) []any {
		share, low, high := percents(s.Right, s.Problems)
		row := []any{s.Rule, string(s.Sense), s.Variables, s.Problems, s.Right, s.Wrong, s.NoAnswer, share, low, high}
		if s.Sense == "" {
			row[1], row[2] = "all", "all"
		}
		return row
	})
	return ListedRecords(head, rows, 1)
}

func scoresDoc(c *Context, scores subst.Scores) doc.Block {
	if len(scores) == 0 {
		return c.sentence("There are no scores.")
	}
	var rules []string
	for _, s := range scores {
		if !slices.Contains(rules, s.Rule) {
			rules = append(rules, s.Rule)
		}
	}
	shown := slices.Clone(scores)
	var figure doc.Block
	if len(scores) > len(rules) {
		for _, rule := range rules {
			shown = append(shown, tropical.Must(scores.Total(rule)))
		}
		figure = c.illustration(scoresChart(scores, c.Width).Scene())
	}
	return doc.Stack{c.heading("How often each rule agrees with the exact answer"), figure,
		c.Records(scoreRecords(shown)),
		c.note("The percent of right runs lies from low to high, with 95% confidence (Wilson's interval).")}
}

func scoresChart(scores subst.Scores, width float64) chart.Lines {
	lines := chart.Lines{XAxis: "variables", YAxis: "right runs, in percent", Width: width}
	for _, s := range scores {
		name := s.Rule
		if slices.ContainsFunc(scores, func(other subst.Score) bool { return other.Sense != s.Sense }) {
			name += ", " + string(s.Sense)
		}
		k := slices.IndexFunc(lines.Series, func(series chart.Series) bool { return series.Name == name })
		if k < 0 {
			k = len(lines.Series)
			lines.Series, lines.Errors = append(lines.Series, chart.Series{Name: name}), append(lines.Errors, nil)
		}
		share, low, high := percents(s.Right, s.Problems)
		series := &lines.Series[k]
		series.X, series.Y = append(series.X, float64(s.Variables)), append(series.Y, share)
		lines.Errors[k] = append(lines.Errors[k], [2]float64{low, high})
	}
	return lines
}

// ownRecords returns the table of a result of this module, with one plain value in each cell.
func ownRecords(v any) (r Records, ok bool, err error) {
	switch v := v.(type) {
	case subst.Scores:
		return scoreRecords(v), true, nil
	case []subst.Score:
		return scoreRecords(v), true, nil
	case subst.Findings:
		var scores [][]any
		for _, a := range v {
			for k, right := range []int{a.AsWritten, a.Cancelling} {
				share, low, high := percents(right, a.Problems)
				method := []string{"as written", "with cancelling"}[k]
				scores = append(scores, []any{method, string(a.Sense), a.Size, a.Problems, right, share, low, high})
			}
		}
		head := []string{"method", "sense", "size", "problems", "right", "percent", "low", "high"}
		return ListedRecords(head, scores, 1), true, nil
	case rivals.Findings:
		head := []string{"method", "size", "range", "problems", "right", "stopped", "percent", "low", "high", "work",
			"unit"}
		return ListedRecords(head, converted(v, func(f rivals.Finding) []any {
			share, low, high := percents(f.Right, f.Problems)
			return []any{MethodName(f.Method), f.Size, f.Range, f.Problems, f.Right, f.Stopped, share, low, high,
				f.Work, f.Method.Unit()}
		}), 1), true, nil
	case rivals.Comparison:
		r, err = comparisonRecords(v)
		return r, true, err
	case tropical.Sweep:
		head := []string{"from", "to", "open from", "open to", "status", "slope", "offset"}
		return ListedRecords(head, converted(v.Stretches, func(s tropical.Stretch) []any {
			row := []any{s.From, s.To, s.OpenFrom, s.OpenTo, string(s.Status), s.Slope, s.Offset}
			if s.Status != tropical.Optimal {
				row[5], row[6] = nil, nil
			}
			return row
		}), AnyDigits), true, v.Verify()
	}
	return Records{}, false, nil
}

func comparisonRecords(all rivals.Comparison) (Records, error) {
	err := all.Verify()
	if err != nil {
		return Records{}, err
	}
	exact, paper := all.Runs[0].Optimum, all.Substitution
	if !paper.Problem.Equal(exact.Problem) {
		return Records{}, errors.New("the result of the substitution method is of another problem")
	}
	var value any = paper.String()
	if claimed, ok := paper.Claimed(); ok {
		value = claimed
	}
	rows := [][]any{{MethodName(rivals.Substitution), value, YesOrNo(paper.Agrees(exact)), len(paper.Pivots),
		rivals.Substitution.Unit()}}
	for _, r := range all.Runs {
		value = r.Value
		if r.Status == rivals.Stopped || r.Status == tropical.Infeasible {
			value = string(r.Status)
		}
		rows = append(rows, []any{MethodName(r.Method), value, YesOrNo(r.Status != rivals.Stopped), r.Work,
			r.Method.Unit()})
	}
	return ListedRecords([]string{"method", "ends at", "right", "work", "unit"}, rows, AnyDigits), nil
}
