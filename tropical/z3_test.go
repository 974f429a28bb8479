package tropical_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/internal/cases"
)

func smtInt(a int64) string {
	if a < 0 {
		return fmt.Sprintf("(- %d)", -a)
	}
	return fmt.Sprint(a)
}

// smtAtLeast says left⊗w ≥ margin + right⊗w, where w[j] is finite if f[j] holds.
func smtAtLeast(left, right []int64, margin int64) string {
	all := "(and true"
	for j, r := range right {
		if r == cases.None {
			continue
		}
		all += fmt.Sprintf(" (or (not f%d)", j)
		for k, l := range left {
			if l != cases.None {
				all += fmt.Sprintf(" (and f%d (>= (- w%d w%d) %s))", k, k, j, smtInt(r+margin-l))
			}
		}
		all += ")"
	}
	return all + ")"
}

func smtFinite(line []int64) string {
	some := "(or false"
	for j, a := range line {
		if a != cases.None {
			some += fmt.Sprintf(" f%d", j)
		}
	}
	return some + ")"
}

// z3Questions returns a script that tests the answer to s, and what Z3 must print.
func z3Questions(s cases.Small, answer tropical.Solution) (script string, want []string) {
	n := len(s.Cost)
	h := make([]int64, n)
	for j := range n {
		script += fmt.Sprintf("(declare-const w%d Real)(declare-const f%d Bool)", j, j)
		if j < n-1 {
			h[j] = cases.None
		}
	}
	den := s.Den
	if den == nil {
		den = h
	}
	script += "(assert " + smtFinite(h) + ")(assert " + smtFinite(den) + ")"
	for i := range s.Left {
		script += "(assert " + smtAtLeast(s.Left[i], s.Right[i], 0) + ")"
	}
	ask := func(claim, reply string) {
		script, want = script+"(push)(assert "+claim+")(check-sat)(pop)\n", append(want, reply)
	}
	top, bottom, height := s.Cost, den, answer.Value
	if !s.Maximize {
		top, bottom, height = den, s.Cost, height.Inv()
	}
	switch {
	case answer.Status == tropical.Infeasible:
		ask("true", "unsat")
	case answer.Status == tropical.Unbounded: // a finite optimum is below 2n times the largest entry
		ask(smtAtLeast(top, bottom, 1<<61), "sat")
	case height == tropical.NegInf:
		ask("true", "sat")
		ask(smtFinite(top), "unsat")
	default:
		units := height.Rat()
		v := units.Quo(units, s.Unit.Rat()).Num().Int64()
		ask(smtAtLeast(top, bottom, v), "sat")
		ask("(not "+smtAtLeast(bottom, top, -v)+")", "unsat")
	}
	return "(push)" + script + "(pop)\n", want
}

func TestSolveMatchesZ3(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var script strings.Builder
	var want []string
	var asked []tropical.Solution
	for range 400 {
		s := cases.Draw(r, 7)
		answer := solve(t, s.Problem())
		text, replies := z3Questions(s, answer)
		script.WriteString(text)
		for _, reply := range replies {
			want, asked = append(want, reply), append(asked, answer)
		}
	}
	z3 := exec.CommandContext(t.Context(), "z3", "-in")
	z3.Stdin = strings.NewReader(script.String())
	out, err := z3.Output()
	got := strings.Fields(string(out))
	if err != nil || len(got) != len(want) {
		t.Fatalf("z3 gave %d replies, want %d: %v\n%.500s", len(got), len(want), err, out)
	}
	for k := range want {
		if got[k] != want[k] {
			t.Errorf("z3 says %s against %v, for\n%v", got[k], asked[k], asked[k].Problem)
		}
	}
}
