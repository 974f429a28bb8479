package plots_test

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

func scoresChart() plots.Picture {
	column := func(heading string) plots.Column { return tropical.Must(plots.Table(ruleScores()).Column(heading)) }
	return plots.Line(column("variables"), column("percent")).
		ErrorBars(column("low"), column("high")).By(column("rule"))
}

func init() {
	moreSamples = append(moreSamples, func() []any {
		return []any{scoresChart().ForPaper(85), plots.Histogram([]int{1, 1, 2}), plots.Bars([]string{"a_b"}, []int{1}),
			plots.Scatter(nil, []int{1, 2}).And(plots.Function(math.Sqrt, 0, 2))}
	})
}

func TestChartsTakeAnyListOfNumbers(t *testing.T) {
	a := tropical.MustMatrix("[1 2.5]")
	for _, ys := range []any{[]float32{1, 2.5}, []any{uint8(1), big.NewRat(5, 2)}, [2]float64{1, 2.5}, a.Row(0), a,
		a.MinPlusGraph().Transpose(), plots.Column{Values: []any{1, 2.5}}} {
		describes(t, plots.Line([]int64{3, 4}, ys), "from (3, 1) to (4, 2.5)")
		describes(t, plots.Scatter(nil, ys), "scatter plot", "from (1, 1) to (2, 2.5)")
		describes(t, plots.Bars([]string{"a", "b"}, ys), "bar chart", "from (a, 1) to (b, 2.5)")
	}
	describes(t, plots.Line(nil, tropical.MustVector("-inf", 2, 3)), "1 value is not finite", "from (2, 2)")
	describes(t, scoresChart().Titled("Rules"), "Rules: a line chart", "Axes: variables; percent",
		"a_b from (2, 30.7985)")
	column := func(heading string) plots.Column { return plots.Column{Heading: heading, Values: []any{1, 2}} }
	three := plots.Line(column("n"), column("a")).And(plots.Line(nil, column("b")), plots.Line(nil, column("c")))
	describes(t, three, "Axes: n.", "Series: a from", "; b from", "; c from")
	describes(t, plots.Bars([]int{10, 20}, []int{1, 2}).And(plots.Line([]int{20, 40}, []int{3, 4}).Named("m")),
		"m from (20, 3) to (40, 4)")
	describes(t, plots.Function(func(n int) int { return n * n }, 0.5, 4).LogY(), "from (1, 1) to (4, 16)")
	describes(t, plots.Function(tropical.Int(2).Oplus, "-1/3", 3), "from (−0.333333, 2) to (3, 3)")
	describes(t, plots.LineChart{}.Picture().And(plots.Function(math.Sqrt, -1, 4)), "80 values are not", "to (4, 2)")
}

func TestAChartIsNotChangedByWhatIsMadeOfIt(t *testing.T) {
	ys := []int{1, 2}
	first := plots.Line(nil, ys).And(plots.Line(nil, ys))
	before := tropical.Must(first.SVG())
	ys[0] = 7
	_ = []any{first.Named("a"), first.By(ys), first.ErrorBars(ys, ys), first.And(first).Dashed(), first.LogX()}
	if tropical.Must(first.SVG()) != before {
		t.Error("the first chart has changed")
	}
}

func TestAHistogramCountsEachValueInItsBin(t *testing.T) {
	r, bin := tropical.NewRandom(3), regexp.MustCompile(`"from (\S+) to (\S+): (\d+)"`)
	for trial := range 40 {
		values := make([]float64, 1+r.Int(0, 300))
		for k := range values {
			values[k] = float64(r.Int(-3, 10*trial)) / []float64{1, 10}[trial%2]
		}
		html, total := tropical.Must(plots.Render(plots.Histogram(values), plots.Usual)).HTML, 0
		for _, m := range bin.FindAllStringSubmatch(strings.ReplaceAll(html, "−", "-"), -1) {
			from, to, count := tropical.Must(strconv.ParseFloat(m[1], 64)),
				tropical.Must(strconv.ParseFloat(m[2], 64)), 0
			for _, v := range values {
				if from <= v && v < to {
					count++
				}
			}
			if total += count; strconv.Itoa(count) != m[3] {
				t.Fatalf("the bin %s has %d of %v", m[0], count, values)
			}
		}
		if total != len(values) {
			t.Fatalf("the bins have %d of the %d values %v", total, len(values), values)
		}
	}
	describes(t, plots.Histogram(tropical.MustMatrix("[0 1; 2 4]"), 2), "from (1, 2) to (3, 2)")
}

func TestALargeChartIsASmallFile(t *testing.T) {
	r, ys := tropical.NewRandom(1), make([]float64, 100_000)
	for k := range ys {
		ys[k] = r.Float64()
	}
	for _, p := range []plots.Picture{plots.Line(nil, ys), plots.Scatter(ys, ys), plots.Histogram(ys)} {
		if size := len(tropical.Must(p.SVG())); size > 100_000 {
			t.Errorf("%s has %d bytes", tropical.Must(p.Alt()), size)
		}
	}
}

func TestMistakesWithCharts(t *testing.T) {
	two := []int{0, 2}
	line, failing := plots.Line(two, two), func(int) (int, error) { return 0, errors.New("no") }
	for phrase, p := range map[string]plots.Picture{
		"2 values of x, but 1 of y":         plots.Line(two, two[1:]).Named("a").LogX(),
		`value 1 of 1 is "a"`:               line.And(plots.Line(nil, []string{"a"})),
		"not of type int":                   plots.Scatter(1, two),
		"an empty list":                     plots.Histogram([]int{}),
		"from 1 to 1000":                    plots.Histogram(two, 0),
		"a 2×2 matrix":                      plots.Line(nil, tropical.Identity(2)),
		"needs positive values":             line.LogY(),
		"cannot be logarithmic":             plots.Bars(two, two).LogX(),
		`two bars for "a"`:                  plots.Bars([]string{"a", "a"}, two),
		"not their distances":               line.ErrorBars([]int{1, 1}, []int{1, 1}),
		"the last series has 2 points":      line.By([]string{"a"}),
		"needs numbers for x":               plots.Bars(two, two).And(plots.Histogram(two)),
		"not a func(string) string":         plots.Function(strings.ToUpper, 0, 1),
		"cannot run from 1 to 0":            plots.Function(math.Abs, 1, 0),
		"fails at 0: no":                    plots.Function(failing, 0, 1),
		`of the kind "heat map"`:            plots.HeatMap(tropical.Identity(2)).LogX(),
		"from 50 to 400 millimetres, not 3": line.ForPaper(3.3),
		"it needs at least":                 plots.SubstitutionChart(runOf(missedMinimum)).ForPaper(85),
		"has no picture":                    plots.PictureOf(two),
	} {
		describes(t, p, phrase)
	}
}

func TestAFigureForAPaperHasTheWidthOfItsColumnAndNoTitle(t *testing.T) {
	sweep := tropical.Must(varied.Sweep(t.Context(), "t", "-inf", "inf"))
	for title, p := range map[string]plots.Picture{
		">Rules<": scoresChart().Titled("Rules"), ">The minimum against": plots.PictureOf(sweep),
		">The feasible set<": plots.FeasibleSet(tropical.MustParse(missedMinimum)),
	} {
		drawn := func(p plots.Picture) string {
			_, marks, _ := strings.Cut(savedText(t, p, "a.svg"), "</desc>")
			return marks
		}
		figure := p.ForPaper(85)
		if !strings.Contains(drawn(p), title) || strings.Contains(drawn(figure), title) {
			t.Errorf("%s is not left out of just the figure", title)
		}
		// 85 mm are 240.94 points, which is 361 pixels if the labels of 12 pixels have 8 points.
		size := tropical.Must(png.DecodeConfig(bytes.NewReader([]byte(savedText(t, figure, "a.png")))))
		if !strings.Contains(savedText(t, figure, "a.pdf"), "/MediaBox [ 0 0 240.94 ") || size.Width != 3*361 ||
			!strings.Contains(savedText(t, figure, "a.svg"), `width="240.94pt"`) ||
			!strings.Contains(savedText(t, figure, "a.tex"), `\pgfqpoint{240.9pt}`) {
			t.Errorf("%s has another width: %s", title, fmt.Sprint(size.Width, " pixels"))
		}
	}
}

func TestEveryPictureInADisplayFitsTheWidthOfAPage(t *testing.T) {
	drawn := 0
	for _, v := range latexSamples() {
		_, err := plots.PictureOf(v).ForPaper(170).SVG()
		if err == nil {
			drawn++
		} else if !strings.Contains(err.Error(), "has no picture") {
			t.Errorf("a %T: %v", v, err)
		}
	}
	if drawn < 30 {
		t.Errorf("only %d pictures were drawn", drawn)
	}
}
