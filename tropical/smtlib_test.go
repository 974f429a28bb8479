package tropical_test

import (
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// askZ3 runs the scripts in one process, and returns the output of each.
func askZ3(t *testing.T, scripts []string) []string {
	t.Helper()
	const between = "next script"
	cmd := exec.Command("z3", "-in")
	cmd.Stdin = strings.NewReader(strings.Join(scripts, `(reset)(echo "`+between+`")`))
	out, err := cmd.CombinedOutput()
	answers := strings.Split(string(out), between+"\n")
	if err != nil || len(answers) != len(scripts) {
		t.Fatalf("z3: %v\n%s", err, out)
	}
	return answers
}

// smtSolutions returns solved problems with every status, ratios and awkward names among them.
func smtSolutions() (solutions []tropical.Solution) {
	r := rand.New(rand.NewPCG(4, 5))
	for range 120 {
		solutions = append(solutions, tropical.MustSolve(awkwardProblem(r)))
	}
	// The optimum of a chain is as far out as its coefficients allow.
	return append(solutions,
		tropical.MustSolve(tropical.MustParse("max a + 9; a - 9 <= b + 9; b - 9 <= c + 9; c - 9 <= 9")))
}

var z3Claim = regexp.MustCompile(`if this is (\w+):\n(\w+)\n`)

func confirmed(output string) bool {
	claims := z3Claim.FindAllStringSubmatch(output, -1)
	return len(claims) > 0 && !slices.ContainsFunc(claims, func(m []string) bool { return m[1] != m[2] })
}

func TestZ3ConfirmsAnswersAndNoOthers(t *testing.T) {
	var scripts []string
	var want []bool
	for _, s := range smtSolutions() {
		claims := []tropical.Solution{
			{Status: s.Status, Value: s.Value}, {Status: tropical.Infeasible}, {Status: tropical.Unbounded},
			{Status: tropical.Optimal, Value: tropical.Int(0)},
		}
		if s.Value.IsFinite() {
			claims[1] = tropical.Solution{Status: tropical.Optimal, Value: s.Value.Otimes(tropical.MustNumber("1e-40"))}
		}
		for _, c := range claims {
			c.Problem = s.Problem
			scripts = append(scripts, written(t, c, tropical.SMTLIB))
			want = append(want, c.Status == s.Status && (s.Status != tropical.Optimal || c.Value == s.Value))
		}
	}
	for k, output := range askZ3(t, scripts) {
		if confirmed(output) != want[k] {
			t.Fatalf("want confirmed = %v for\n%s\nz3 says\n%s", want[k], scripts[k], output)
		}
	}
}

func TestZ3FindsTheStatusOfAProblem(t *testing.T) {
	solutions := smtSolutions()
	var scripts []string
	for _, s := range solutions {
		scripts = append(scripts, written(t, s.Problem, tropical.SMTLIB))
	}
	statuses := map[string]tropical.Status{"sat unsat": tropical.Optimal, "sat sat": tropical.Unbounded,
		"unsat unsat": tropical.Infeasible}
	seen := map[tropical.Status]bool{}
	for k, output := range askZ3(t, scripts) {
		answers := z3Claim.FindAllStringSubmatch(output, -1)
		if want := solutions[k].Status; len(answers) != 2 || statuses[answers[0][2]+" "+answers[1][2]] != want {
			t.Fatalf("want %s for\n%s\nz3 says\n%s", want, scripts[k], output)
		}
		seen[solutions[k].Status] = true
	}
	if len(seen) != len(statuses) {
		t.Errorf("the problems do not cover every status: %v", seen)
	}
}
