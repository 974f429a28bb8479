package tropical

import (
	"fmt"
	"iter"
	"strconv"
)

// The scripts give each variable a real value xJ and a flag fJ that says whether
// it is finite. They are written from the problem alone, and use no certificate.

// smtProblem prints a script that finds the status. It does not ask for the
// value, since Z3's optimizer can stop short of it on such disjunctions.
func (o output) smtProblem(p *Problem) {
	o.smtModel(p)
	o.smtQuery("The problem is feasible, if this is sat:", "true")
	o.smtQuery("It is unbounded, if this is sat:", p.smtUnbounded())
	o.print("; A value V is the optimum if (reaches V) is sat and ", p.smtBetter("V"), " is unsat.\n",
		"; tropical solve --to smtlib writes this script with those two questions.\n")
}

// smtSolution prints a script whose answers confirm the status and the value of s.
func (o output) smtSolution(s Solution) error {
	p := s.Problem
	var checks [][3]string // the claim, its formula and the answer that confirms it
	switch {
	case s.Status == Infeasible:
		checks = [][3]string{{"No point is feasible", "true", "unsat"}}
	case s.Status == Unbounded:
		checks = [][3]string{{"A point is better than any finite optimum can be", p.smtUnbounded(), "sat"}}
	case s.Status == Optimal && s.Value.IsFinite():
		checks = [][3]string{
			{"A point reaches " + s.Value.String(), "(reaches " + smtNumber(s.Value) + ")", "sat"},
			{"No point is better", p.smtBetter(smtNumber(s.Value)), "unsat"},
		}
	case s.Status == Optimal && s.Value == NegInf && p.sense == Maximize:
		checks = [][3]string{{"A point is feasible", "true", "sat"},
			{"No point has a finite value", "(reaches t)", "unsat"}}
	default:
		return fmt.Errorf("%q is not an answer that a problem can have", s)
	}
	o.smtModel(p)
	for _, c := range checks {
		o.smtQuery(c[0]+", if this is "+c[2]+":", c[1])
	}
	return nil
}

func (o output) smtQuery(meaning, formula string) {
	o.print("(echo \"", meaning, "\")\n(push 1)\n(assert ", formula, ")\n(check-sat)\n(pop 1)\n")
}

// smtBetter returns "some point is strictly better than value".
func (p *Problem) smtBetter(value string) string {
	if p.sense == Minimize {
		return "(and (< t " + value + ") (reaches t))"
	}
	return "(and (> t " + value + ") (reaches t))"
}

// smtUnbounded returns "some point is better than any finite optimum can be".
func (p *Problem) smtUnbounded() string {
	limit := p.optimumLimit()
	if p.sense == Minimize {
		limit = limit.Inv()
	}
	return p.smtBetter(smtNumber(limit))
}

// optimumLimit returns a number that exceeds any finite optimum in magnitude. Such
// an optimum is the weight of a path through at most n+1 entries of (x, h), each
// step a difference of two coefficients, and one more such difference for the objective.
func (p *Problem) optimumLimit() Number {
	var largest Number
	p.eachForm(func(terms iter.Seq2[int, Number]) {
		for _, a := range terms {
			largest = largest.Oplus(a).Oplus(a.Inv())
		}
	})
	return largest.Pow(Int(2 * (len(p.names) + 2))).Otimes(Int(1))
}

// smtModel prints the variables, the rows, and the predicate "the objective is as good as t".
func (o output) smtModel(p *Problem) {
	n := len(p.names)
	o.print("(set-logic QF_LRA)\n; A max-plus program. Variable J has the value xJ if fJ holds, and is -inf " +
		"otherwise.\n")
	for _, parameter := range p.parameters {
		o.print("; The numbers are those for the parameter ", strconv.QuoteToASCII(parameter.Name), " = ",
			parameter.Value.String(), ".\n")
	}
	for j, name := range p.names {
		k := strconv.Itoa(j + 1)
		o.print("(declare-const x", k, " Real) (declare-const f", k, " Bool) ; ", strconv.QuoteToASCII(name), "\n")
	}
	o.print("; Each row has a level rI that its left side reaches if its right side is finite.\n")
	for i := range p.left.rows {
		level := "r" + strconv.Itoa(i+1)
		o.print("(declare-const ", level, " Real)\n(assert (or (not ")
		o.smtSome(p.right.Terms(i), n, "")
		o.print(") (and ")
		o.smtSome(p.left.Terms(i), n, level)
		o.print(" ")
		o.smtAll(p.right.Terms(i), n, level)
		o.print(")))\n")
	}
	o.print("; The denominator, which is 0 for a linear objective, is finite and equal to q.\n(declare-const q " +
		"Real)\n(assert ")
	o.smtSome(p.denominator().finiteTerms(), n, "q")
	o.print(")\n(assert ")
	o.smtAll(p.denominator().finiteTerms(), n, "q")
	o.print(")\n; Whether the objective is at least as good as t.\n(declare-const t Real)\n(define-fun reaches ((t " +
		"Real)) Bool ")
	if p.sense == Minimize {
		o.smtAll(p.cost.terms.finiteTerms(), n, "(+ q t)")
	} else {
		o.smtSome(p.cost.terms.finiteTerms(), n, "(+ q t)")
	}
	o.print(")\n")
}

// smtSome prints "some term is finite and at least level"; an empty level is −∞.
func (o output) smtSome(terms iter.Seq2[int, Number], n int, level string) {
	o.print("(or false")
	count := 0
	for j, a := range terms {
		if flag, value := smtTerm(j, a, n); level == "" {
			o.print(" ", flag)
		} else {
			o.print(" (and ", flag, " (>= ", value, " ", level, "))")
		}
		count++
	}
	if count == 0 {
		o.print(" false") // the standard's "or" takes two or more arguments
	}
	o.print(")")
}

// smtAll prints "every finite term is at most level".
func (o output) smtAll(terms iter.Seq2[int, Number], n int, level string) {
	o.print("(and true")
	count := 0
	for j, a := range terms {
		flag, value := smtTerm(j, a, n)
		o.print(" (=> ", flag, " (<= ", value, " ", level, "))")
		count++
	}
	if count == 0 {
		o.print(" true")
	}
	o.print(")")
}

// smtTerm returns the flag and the value of a ⊗ (column j), where column n is the constant.
func smtTerm(j int, a Number, n int) (flag, value string) {
	if j == n {
		return "true", smtNumber(a)
	}
	k := strconv.Itoa(j + 1)
	return "f" + k, "(+ x" + k + " " + smtNumber(a) + ")"
}

func smtNumber(a Number) string {
	if a.num < 0 {
		return "(- " + smtNumber(a.Inv()) + ")"
	}
	r := a.Rat()
	if r.IsInt() {
		return r.Num().String() + ".0"
	}
	return "(/ " + r.Num().String() + ".0 " + r.Denom().String() + ".0)"
}
