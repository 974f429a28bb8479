package plots_test

import (
	"regexp"
	"strings"
	"testing"

	"tropicalnb/plots"
	"tropicalnb/tropical"
)

func TestOnlyAProvedSolutionIsCalledOptimal(t *testing.T) {
	s := tropical.MustSolve(tropical.MustParse(missedMinimum))
	says(t, s, plots.Usual, "Optimal: the minimum is −2", "proof was checked")

	alone, changed, bare, moved := s, s, s, s
	alone.Problem = nil
	changed.Value = tropical.Int(-3)
	bare.Certificate.Bounds = nil
	moved.Problem = tropical.MustParse(missedMinimum + "\n x2 >= 0")
	says(t, alone, plots.Usual, "Unverified claim: the minimum is −2", "!ptimal", "!✓")
	for _, refused := range []tropical.Solution{changed, bare, moved} {
		says(t, refused, plots.Usual, "Refused claim", "not proved: ", "!ptimal", "!✓")
	}
}

func TestProofsInWords(t *testing.T) {
	for problem, phrases := range map[string][]string{
		"min y + 1\n y >= x + 2\n x >= 3":     {"sides: rows 1, 2", "row 2 3 ≤ x 0 ≤ x − 3", "x ≤ y − 2", "y ≤ objective − 1", "0 ≤ objective − 6", "at least 6", "!several terms"},
		"max x\n x <= max(y, 1)\n y <= 4":     {"x ≤ max(y, 1) x ≤ y", "y ≤ 4", "objective ≤ 4", "at most 4", "several terms", "!0 ≤ 0"},
		"max x - y\n x <= y + 2":              {"numerator ≤ denominator + 2", "at most 2"},
		"min x - y\n x >= y + 2":              {"denominator ≤ numerator − 2", "at least 2"},
		"min x\n x >= 2\n x <= 1":             {"Infeasible", "min = +∞", "↻ cycle", "0 ≤ −1, which is false"},
		"max x\n x <= y - 1\n y <= x":         {"Optimal: the maximum is −∞", "x ≤ x − 1, which only −∞ satisfies"},
		"min x - y\n y <= y - 1":              {"Infeasible", "the denominator is −∞ wherever the rows hold"},
		"min x\n -inf >= x\n x >= 1":          {"Row 1 has nothing on its greater side"},
		"max x\n x >= 1":                      {"Unbounded: the maximum is +∞", "direction d", "rises without end"},
		"min x\n x <= 1":                      {"Unbounded: the minimum is −∞", "x = −∞"},
		"min x - y\n x >= 0\n max(y, 1) >= x": {"falls without end"},
	} {
		says(t, tropical.MustSolve(tropical.MustParse(problem)), plots.Usual, phrases...)
	}
}

// The inequality that a chain adds up to must give the very value that was proved.
func TestChainsAddUpToTheValue(t *testing.T) {
	sum := regexp.MustCompile(`Together these give \S+ ≤ (?:[a-z]+)? ?([+−]? ?[0-9]*):`)
	cycle := regexp.MustCompile(`Once round the cycle gives \S+ ≤ (\S+ )?−`)
	chains, cycles := 0, 0
	for seed := range 1500 {
		p := seededProblem(seed)
		s := tropical.MustSolve(p)
		text := tropical.Must(plots.Render(s, plots.Usual)).Text
		if strings.Contains(text, "↻") {
			if cycles++; !cycle.MatchString(text) || s.Value.IsFinite() {
				t.Fatalf("seed %d: the cycle proves nothing:\n%s", seed, text)
			}
		}
		if !s.Value.IsFinite() {
			continue
		}
		chains++
		match := sum.FindStringSubmatch(text)
		if match == nil {
			t.Fatalf("seed %d: no sum in\n%s", seed, text)
		}
		total := tropical.Number{}
		if match[1] != "" {
			total = tropical.MustNumber(strings.ReplaceAll(match[1], " ", ""))
		}
		if p.Sense() == tropical.Minimize {
			total = total.Inv()
		}
		if total != s.Value {
			t.Fatalf("seed %d: the chain gives %v:\n%s", seed, total, text)
		}
	}
	if chains < 200 || cycles < 50 {
		t.Errorf("only %d chains and %d cycles were seen", chains, cycles)
	}
}
