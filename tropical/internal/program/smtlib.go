package program

import (
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"tropicalnb/tropical/internal/output"
)

// The scripts give each variable a real value xJ and a flag fJ that says whether
// it is finite. They are written from the problem alone, and use no certificate.

// smtProblem prints a script that finds the status. It does not ask for the
// value, since Z3's optimizer can stop short of it on such disjunctions.
func (o writer) smtProblem() {
	o.smtModel()
	o.smtQuery("The problem is feasible, if this is sat:", "true")
	o.smtQuery("It is unbounded, if this is sat:", o.smtUnbounded())
	o.Print("; A value V is the optimum if (reaches V) is sat and ", o.smtBetter("V"), " is unsat.\n",
		"; tropical solve --to smtlib writes this script with those two questions.\n")
}

// WriteCheck writes a script whose answers confirm a status and a value of p. The status is "optimal", "infeasible"
// or "unbounded". If no problem can have that answer, it writes nothing and returns false.
func (p *Problem) WriteCheck(w output.Writer, status, value string) bool {
	var checks [][3]string // the claim, its formula and the answer that confirms it
	switch {
	case status == "infeasible":
		checks = [][3]string{{"No point is feasible", "true", "unsat"}}
	case status == "unbounded":
		checks = [][3]string{{"A point is better than any finite optimum can be", p.smtUnbounded(), "sat"}}
	case status == "optimal" && value != negInf && value != "+inf":
		checks = [][3]string{
			{"A point reaches " + value, "(reaches " + smtNumber(value) + ")", "sat"},
			{"No point is better", p.smtBetter(smtNumber(value)), "unsat"},
		}
	case status == "optimal" && value == negInf && p.Sense == Maximize:
		checks = [][3]string{{"A point is feasible", "true", "sat"},
			{"No point has a finite value", "(reaches t)", "unsat"}}
	default:
		return false
	}
	o := writer{w, p}
	o.smtModel()
	for _, c := range checks {
		o.smtQuery(c[0]+", if this is "+c[2]+":", c[1])
	}
	return true
}

func (o writer) smtQuery(meaning, formula string) {
	o.Print("(echo \"", meaning, "\")\n(push 1)\n(assert ", formula, ")\n(check-sat)\n(pop 1)\n")
}

// smtBetter returns "some point is strictly better than value".
func (p *Problem) smtBetter(value string) string {
	if p.Sense == Minimize {
		return "(and (< t " + value + ") (reaches t))"
	}
	return "(and (> t " + value + ") (reaches t))"
}

// smtUnbounded returns "some point is better than any finite optimum can be".
func (p *Problem) smtUnbounded() string {
	limit := p.optimumLimit()
	if p.Sense == Minimize {
		limit.Neg(limit)
	}
	return p.smtBetter(smtNumber(limit.String()))
}

// optimumLimit returns a number that exceeds any finite optimum in magnitude. Such
// an optimum is the weight of a path through at most n+1 entries of (x, h), each
// step a difference of two coefficients, and one more such difference for the objective.
func (p *Problem) optimumLimit() *big.Rat {
	var largest, a big.Rat
	for form := range p.forms {
		for _, text := range form {
			if a.SetString(strings.TrimPrefix(text, "-")); a.Cmp(&largest) > 0 {
				largest.Set(&a)
			}
		}
	}
	largest.Mul(&largest, big.NewRat(int64(2*(len(p.Names)+2)), 1))
	return largest.Add(&largest, big.NewRat(1, 1))
}

// smtModel prints the variables, the rows, and the predicate "the objective is as good as t".
func (o writer) smtModel() {
	n, denominator := len(o.Names), o.Denominator
	if denominator == nil {
		denominator = append(slices.Repeat([]string{negInf}, n), "0")
	}
	o.Print("(set-logic QF_LRA)\n; A max-plus program. Variable J has the value xJ if fJ holds, and is -inf " +
		"otherwise.\n")
	for _, parameter := range o.Parameters {
		o.Print("; The numbers are those for the parameter ", strconv.QuoteToASCII(parameter.Name), " = ",
			parameter.Value, ".\n")
	}
	for j, name := range o.Names {
		k := strconv.Itoa(j + 1)
		o.Print("(declare-const x", k, " Real) (declare-const f", k, " Bool) ; ", strconv.QuoteToASCII(name), "\n")
	}
	o.Print("; Each row has a level rI that its left side reaches if its right side is finite.\n")
	for i := range o.Left.Rows {
		level := "r" + strconv.Itoa(i+1)
		o.Print("(declare-const ", level, " Real)\n(assert (or (not ")
		o.smtSome(o.Right.Terms(i), n, "")
		o.Print(") (and ")
		o.smtSome(o.Left.Terms(i), n, level)
		o.Print(" ")
		o.smtAll(o.Right.Terms(i), n, level)
		o.Print(")))\n")
	}
	o.Print("; The denominator, which is 0 for a linear objective, is finite and equal to q.\n(declare-const q " +
		"Real)\n(assert ")
	o.smtSome(finite(denominator), n, "q")
	o.Print(")\n(assert ")
	o.smtAll(finite(denominator), n, "q")
	o.Print(")\n; Whether the objective is at least as good as t.\n(declare-const t Real)\n(define-fun reaches ((t " +
		"Real)) Bool ")
	if o.Sense == Minimize {
		o.smtAll(finite(o.Cost), n, "(+ q t)")
	} else {
		o.smtSome(finite(o.Cost), n, "(+ q t)")
	}
	o.Print(")\n")
}

// smtSome prints "some term is finite and at least level"; an empty level is −∞.
func (o writer) smtSome(terms iter.Seq2[int, string], n int, level string) {
	o.Print("(or false")
	count := 0
	for j, a := range terms {
		if flag, value := smtTerm(j, a, n); level == "" {
			o.Print(" ", flag)
		} else {
			o.Print(" (and ", flag, " (>= ", value, " ", level, "))")
		}
		count++
	}
	if count == 0 {
		o.Print(" false") // the standard's "or" takes two or more arguments
	}
	o.Print(")")
}

// smtAll prints "every finite term is at most level".
func (o writer) smtAll(terms iter.Seq2[int, string], n int, level string) {
	o.Print("(and true")
	count := 0
	for j, a := range terms {
		flag, value := smtTerm(j, a, n)
		o.Print(" (=> ", flag, " (<= ", value, " ", level, "))")
		count++
	}
	if count == 0 {
		o.Print(" true")
	}
	o.Print(")")
}

// smtTerm returns the flag and the value of a ⊗ (column j), where column n is the constant.
func smtTerm(j int, a string, n int) (flag, value string) {
	if j == n {
		return "true", smtNumber(a)
	}
	k := strconv.Itoa(j + 1)
	return "f" + k, "(+ x" + k + " " + smtNumber(a) + ")"
}

func smtNumber(a string) string {
	if size, negative := strings.CutPrefix(a, "-"); negative {
		return "(- " + smtNumber(size) + ")"
	}
	r, _ := new(big.Rat).SetString(a) // it is finite
	if r.IsInt() {
		return r.Num().String() + ".0"
	}
	return "(/ " + r.Num().String() + ".0 " + r.Denom().String() + ".0)"
}
