package plots_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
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
		"min y + 1\n y >= x + 2\n x >= 3": {"sides: rows 1, 2", "6 ≤ objective row 2: x ≥ 3 3 ≤ x", "at least 6"},
		"max x\n x <= max(y, 1)\n y <= 4": {"x ≤ 4 row 1: max(y, 1) ≥ x x ≤ y x ≤ 4 or x ≤ 1", "at most 4", "!0 ≤ 0"},
		"max x - y\n x <= y + 2":          {"numerator ≤ denominator + 2", "at most 2"},
		"min x - y\n x >= y + 2":          {"denominator ≤ numerator − 2", "at least 2"},
		"min x\n x >= 2\n x <= 1":         {"Infeasible", "min = +∞", "gives 2 ≤ 1, which is false"},
		"max x\n x <= y - 1\n y <= x":     {"Optimal: the maximum is −∞", "at most x − 1, so x = −∞"},
		"min x - y\n y <= y - 1":          {"Infeasible", "the denominator is −∞ wherever the rows hold"},
		"min x\n -inf >= x\n x >= 1":      {"Row 1, −∞ ≥ x, gives x = −∞", "1 ≤ −∞, which is false"},
		"max x\n x >= 1":                  {"Unbounded: the maximum is +∞", "direction d", "rises without end"},
		"min x\n x <= 1":                  {"Unbounded: the minimum is −∞", "x = −∞"},

		"min x - y\n x >= 0\n max(y, 1) >= x":               {"falls without end"},
		"max x; x <= max(y - 1, 3); y <= max(x, 2)":         {"strictly less than is claimed"},
		"max x; x <= max(y - 1, x - 2); y <= max(x, y - 1)": {"so y ≤ x.", "With y ≤ x, this gives x ≤ x − 1"},

		"max max(x, 1); x <= y - 1; y <= x":                         {"≤ y − 1, which only −∞ satisfies"},
		"max max(x, 1); x <= max(y - 1, x - 2); y <= max(x, y - 1)": {"Suppose that max("},
		"min x; max(x, 0) >= max(x - 1, 2); max(x - 2, 1) >= x": {
			"Row 2 says that x ≤ max(x − 2, 1). No finite x is at most x − 2, so x ≤ 1.",
			"gives 2 ≤ max(x, 0). With x ≤ 1, this gives 2 ≤ 1, which is false.", "!2 < 2"},
	} {
		says(t, tropical.MustSolve(tropical.MustParse(problem)), plots.Usual, phrases...)
	}
}

// smallPoints are all the points in three variables with entries from a few values.
func smallPoints() (points []tropical.Vector) {
	values := tropical.MustVector("-inf", -4, -1, 0, 2, 5)
	for k := range 6 * 6 * 6 {
		points = append(points, tropical.Vector{values[k%6], values[k/6%6], values[k/36]})
	}
	return points
}

// holdsAt reads an inequality of a displayed proof, and evaluates it at a point of p.
func holdsAt(p *tropical.Problem, inequality string, x tropical.Vector) bool {
	den, _ := p.Denominator()
	cost := tropical.Must(p.Cost().At(x))
	values := map[string]tropical.Number{"x1": x[0], "x2": x[1], "x3": x[2], "objective": cost, "numerator": cost}
	if den.Len() > 0 {
		values["denominator"] = tropical.Must(den.At(x))
	}
	side := func(text string) tropical.Number {
		name, shift, _ := strings.Cut(text, " ")
		value, isName := values[name]
		if !isName {
			return tropical.MustNumber(text)
		}
		return value.Otimes(tropical.MustNumber(cmp.Or(strings.ReplaceAll(shift, " ", ""), "0")))
	}
	lesser, greater, _ := strings.Cut(strings.Replace(inequality, " = ", " ≤ ", 1), " ≤ ")
	return inequality != "no point exists" && !side(greater).Less(side(lesser))
}

// At every feasible point, each claim of a displayed proof must hold. At every point that
// satisfies the row that a claim cites, one of its cases must hold.
func TestProofsCoverEveryCase(t *testing.T) {
	columns, points := regexp.MustCompile(`   +`), smallPoints()
	claims, branching := 0, 0
	for seed := range 500 {
		p := seededProblem(seed)
		text := tropical.Must(plots.Render(tropical.MustSolve(p), plots.Usual)).Text
		_, table, _ := strings.Cut(text, "and then\n")
		table, _, _ = strings.Cut(table, "\n\n")
		for _, lines := range regexp.MustCompile(`(?m)^\S.*(?:\n .*)*`).FindAllString(table, -1) {
			if !strings.Contains(lines, "   ") {
				continue // a long row, above its claim
			}
			var cases []string
			for line := range strings.SplitSeq(lines, "\n") {
				cases = append(cases, strings.TrimPrefix(columns.Split(line, -1)[1], "or "))
			}
			cells, row := columns.Split(lines, 4), 0
			cases[0] = strings.Split(cells[2], "\n")[0]
			_, _ = fmt.Sscanf(cells[1], "row %d", &row) // it stays 0 for the objective
			claims, branching = claims+1, branching+min(len(cases)-1, 1)
			for _, x := range points {
				at := tropical.Must(p.Evaluate(x))
				if at.Feasible && !holdsAt(p, cells[0], x) {
					t.Fatalf("seed %d: %s fails at %v in\n%s", seed, cells[0], x, text)
				}
				covered := slices.ContainsFunc(cases, func(c string) bool { return holdsAt(p, c, x) })
				if !slices.Contains(at.Violated, row) && !covered {
					t.Fatalf("seed %d: none of %q holds at %v in\n%s", seed, cases, x, text)
				}
			}
		}
	}
	if claims < 500 || branching < 100 {
		t.Errorf("only %d claims were seen, and %d with several cases", claims, branching)
	}
}
