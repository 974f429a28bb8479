package plots_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
	"tropicalnb/tropical/events"
)

// Each inequality in a chain of bounds must hold wherever the rows that have been cited so far
// hold. The one that is called false must be so, and a bound is used only after it has been shown.
func TestEachLinkOfAChainFollows(t *testing.T) {
	const term = `(?:x\d(?: [−+] [\d./]+\b)?|−?(?:[\d./]+\b|∞))`
	inequality := regexp.MustCompile(`(` + term + `) [≤=] (max\([^)]*\)|` + term + `)`)
	cited, using := regexp.MustCompile(`^Row (\d+)`), regexp.MustCompile(`With (.*), (?:this gives|that is)`)
	points, chains, links := smallPoints(), 0, 0
	side := func(text string) tropical.Form {
		return tropical.MustParse("variables x1, x2, x3\nminimize " + text).Cost()
	}
	for seed := range 1200 {
		p := seededProblem(seed)
		s := tropical.MustSolve(p)
		if s.Value.IsFinite() || s.Status == tropical.Unbounded {
			continue
		}
		text, left, shown := tropical.Must(plots.Render(s, plots.Usual)).Text, slices.Clone(points), []string(nil)
		_, chain, _ := strings.Cut(text, "\nWhy")
		for line := range strings.SplitSeq(chain, "\n") {
			if row := cited.FindStringSubmatch(line); row != nil {
				left = slices.DeleteFunc(left, func(x tropical.Vector) bool {
					return slices.Contains(tropical.Must(p.Evaluate(x)).Violated, tropical.Must(strconv.Atoi(row[1])))
				})
				links++
			}
			for _, used := range inequality.FindAllString(using.FindString(line), -1) {
				if !slices.Contains(shown, used) {
					t.Fatalf("seed %d: %s was not shown in\n%s", seed, used, text)
				}
			}
			for _, found := range inequality.FindAllStringSubmatch(line, -1) {
				lesser, greater := side(found[1]), side(found[2])
				fails := func(x tropical.Vector) bool {
					return tropical.Must(greater.At(x)).Less(tropical.Must(lesser.At(x)))
				}
				if slices.ContainsFunc(left, fails) {
					t.Fatalf("seed %d: %s does not follow in\n%s", seed, found[0], text)
				}
				if strings.HasSuffix(line, found[0]+", which is false.") {
					if chains++; strings.Contains(found[0], "x") || !fails(points[0]) {
						t.Fatalf("seed %d: %s is no contradiction in\n%s", seed, found[0], text)
					}
				}
				shown = append(shown, found[0])
			}
		}
		if strings.Contains(text, "no point satisfies") != strings.Contains(text, "which is false") {
			t.Fatalf("seed %d: the chain does not end as its conclusion needs in\n%s", seed, text)
		}
	}
	if chains < 50 || links < 2*chains {
		t.Errorf("only %d contradictions and %d links were seen", chains, links)
	}
}

// A saved view is checked by its numbers. These are the ones that release 0.2.0 saved.
func TestARewordedViewKeepsItsValue(t *testing.T) {
	stuck := tropical.Must(events.Parse("a -> a, 1, 1 token\na -> b, 7\nb -> a, 8"))
	for want, v := range map[string]any{
		"+∞ −∞ 2 2 1 2 1 2 1 0 1 2 2 2 0 −2 2 2 2 −∞ −∞": tropical.MustSolve(tropical.MustParse(
			"min x; max(x, 0) >= max(x - 1, 2); max(x - 2, 1) >= x")),
		"2 3": tropical.Must(stuck.Period(t.Context())),
	} {
		bundle := tropical.Must(plots.Bundle(t.Context(), tropical.Must(plots.Render(v, plots.Usual)), plots.Usual))
		if got := bundle[plots.ValueMIME]; got != "Numbers = "+strconv.Quote(want)+"\n" {
			t.Errorf("%T: got %s", v, got)
		}
	}
}
