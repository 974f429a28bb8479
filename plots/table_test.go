package plots_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/subst"
)

type trial struct {
	N     int
	name  string
	Value tropical.Number
	Share float64
}

var trials = []trial{{1, "=A1+1", tropical.MustNumber("7/3"), 0.5}, {20, "50% & <b>", tropical.NegInf, 12.125}}

func ruleScores() subst.Scores {
	return subst.Scores{{Rule: "a_b", Sense: "min", Variables: 2, Problems: 263, Right: 81, Wrong: 182},
		{Rule: "a_b", Sense: "min", Variables: 3, Problems: 20, NoAnswer: 20}}
}

func init() {
	moreSamples = append(moreSamples, func() []any {
		return []any{trials, plots.Table(trials).Digits(1), ruleScores(),
			plots.Table([]float64{1e-12, math.NaN(), 1e20})}
	})
}

func TestRowsAreShownAsATable(t *testing.T) {
	type size struct{ m, n int }
	for _, c := range []struct {
		v    any
		want string
	}{
		{trials,
			" N   name        Value    Share\n 1   =A1+1         7/3    0.500\n20   50% & <b>      −∞   12.125"},
		{[][]int{{1}, {20, -3}},
			"column 1   column 2\n       1\n      20         −3"},
		{map[tropical.Number]string{tropical.Int(10): "b", tropical.Int(9): "a"},
			"key   value\n  9   a\n 10   b"},
		{map[size]int{{1, 10}: 3, {1, 9}: 2},
			"m    n   value\n1    9       2\n1   10       3"},
		{map[string]map[int]int{"a": {10: 1}, "b": {2: 3}},
			"key   2   10\na          1\nb     3"},
		{plots.Table(tropical.MustMatrix("[1/3 0; 2 -inf]"), "x", "y").Digits(2),
			"   x    y\n0.33    0\n2.00   −∞"},
		{plots.Table(trials, []string{}...).Select("share", "N"),
			" Share    N\n 0.500    1\n12.125   20"},
		{plots.Table([]float64{1e-12, 0.1 + 0.2}),
			"  value\n1×10⁻¹²\n    0.3"},
		{plots.Table([]time.Duration{1500 * time.Millisecond}),
			"value (s)\n      1.5"},
		{plots.Table(tropical.MustMatrix("[0 -inf]").MinPlusGraph()),
			"column 1   column 2\n       0         +∞"},
	} {
		if got := tropical.Must(plots.Render(c.v, plots.Usual)).Text; got != c.want {
			t.Errorf("a %T is shown as\n%s\nnot\n%s", c.v, got, c.want)
		}
	}
	says(t, make([]trial, 1000), plots.Usual, "An excerpt: 30 of 1000 lines")
	says(t, []struct{ A tropical.Matrix }{{tropical.Identity(2)}}, plots.Usual, "A: 1 2")
	says(t, ruleScores(), plots.Usual, "30.8", "25.5", "36.6", "283")
}

func savedText(t *testing.T, v interface{ Save(string) error }, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := v.Save(path); err != nil {
		t.Fatal(err)
	}
	return string(tropical.Must(os.ReadFile(path)))
}

func TestTablesAreSaved(t *testing.T) {
	texts := map[int]string{1: "plain, é", 2: "007", 3: "1-2", 4: "MARCH1", 5: "true", 6: "@x", 7: " -1", 8: ""}
	five := tropical.Must(rivals.Compare(t.Context(), tropical.MustParse(missedMinimum)))
	for want, table := range map[string]plots.Tabular{
		"N,name,Value,Share\n1,'=A1+1,2.3333333333333335,0.5\n20,'50% & <b>,-inf,12.125\n": plots.Table(trials),
		"n,'-x,v,s\n1,'=A1+1,2.3,0.5\n20,'50% & <b>,-inf,12.1\n": plots.Table(trials,
			"n", "-x", "v", "s").Digits(1),
		"\uFEFFkey,value\n1,\"plain, é\"\n2,'007\n3,'1-2\n4,'MARCH1\n5,'true\n6,'@x\n7,' -1\n8,\n": plots.
			Table(texts),
		"variables,percent,low,high\n2,30.8,25.5,36.6\n3,0.0,0.0,16.1\n": plots.Table(ruleScores()).
			Select("variables", "percent", "low", "high"),
		"ends at,right\n-1,no\n-2,yes\n-2,yes\n-2,yes\n-2,yes\n": plots.Table(five).Select("ends at", "right"),
		"method,right\nas written,1\nwith cancelling,2\n": plots.Table(subst.Findings{{Problems: 3, AsWritten: 1,
			Cancelling: 2}}).Select("method", "right"),
	} {
		if got := savedText(t, table, "a.CSV"); got != want {
			t.Errorf("the file is\n%s\nnot\n%s", got, want)
		}
	}
	const want = `\begin{tabular}{rlrr}
\toprule
  N & name & Value & Share \\
\midrule
  $1$ & =A1+1 & $\frac{7}{3}$ & $0.500$ \\
  $20$ & 50\% \& \ensuremath{<}b\ensuremath{>} & $-\infty$ & $12.125$ \\
\bottomrule
\end{tabular}
`
	if got := savedText(t, plots.Table(trials), "a.tex"); got != want {
		t.Errorf("the LaTeX is\n%s", got)
	}
	if got := savedText(t, plots.Table(make([]trial, 3000)), "a.tex"); strings.Count(got, `\\`) != 3001 {
		t.Errorf("a long table has %d lines", strings.Count(got, `\\`))
	}
}

func TestMistakesWithTables(t *testing.T) {
	refused := tropical.Must(varied.Sweep(context.Background(), "t", -4, 5))
	refused.Stretches[0].Status = tropical.Infeasible
	for phrase, table := range map[string]plots.Tabular{
		"of type int has no rows":       plots.Table(3),
		"the value is nil":              plots.Table(nil),
		"1 headings for the 4 columns":  plots.Table(trials, "n"),
		`no column "size"; it has ["N"`: plots.Table(trials).Select("size").Digits(2),
		"from 0 to 100, not -1":         plots.Table(trials).Digits(-1),
		"stretch 1":                     plots.Table(refused),
	} {
		_, shown := plots.Render(table, plots.Usual)
		for _, err := range []error{shown, table.Save(filepath.Join(t.TempDir(), "a.csv"))} {
			if !strings.Contains(fmt.Sprint(err), phrase) {
				t.Errorf("want %q, got %v", phrase, err)
			}
		}
	}
	if err := plots.Table(trials).Save("a.xlsx"); !strings.Contains(fmt.Sprint(err), "must end in .csv or .tex") {
		t.Errorf("another ending gives %v", err)
	}
}
