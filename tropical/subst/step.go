package subst

import (
	"fmt"
	"slices"
	"strconv"

	"tropicalnb/tropical"
)

// Case is the branch of the paper's procedure that applies at a step. Its value is the paper's number for it.
type Case string

// The cases, in the order in which they are tested.
const (
	// Finished: no variable is left, and every row holds.
	Finished Case = "2.1"
	// FinishedEarly: the stopping theorem holds, and the variables that are left go to −∞.
	FinishedEarly Case = "2.2.1"
	// Contradiction: no variable is left, and a row fails. The method claims that the problem is infeasible.
	Contradiction Case = "0.1"
	// Substitution: a pivot is chosen, and its variable is removed.
	Substitution Case = "2.2.2"
	// Switch: the cost has no variable, and only the other direction has a valid inequality.
	Switch Case = "1"
	// Stuck: neither direction has a valid inequality. The method has no answer.
	Stuck Case = "0.2"
	// Uncovered: the cost has a variable, and only the other direction has a
	// valid inequality. The paper omits this case; the method has no answer.
	Uncovered Case = "none of the paper's"
	// Endless ends a guided run whose maximum is +∞, where every substitution would make it finite.
	Endless Case = "unbounded"
)

// Step is the state of the method after some substitutions. It is immutable.
// A Step comes from [Start]. The zero Step has no problem, rows or columns, and is done.
type Step struct {
	setting    *setting
	sense      tropical.Sense
	system     system
	equalities []equality
	previous   *Step
	arrival    arrival
	// What the procedure makes of the system.
	variables []Variable
	applies   Case
	choice    Choice
}

// Variable is a remaining variable, and the ways in which the rows bound it.
// One that is bounded both below and above is dominating.
type Variable struct {
	Column       int // from 1
	Name         string
	Below, Above bool // whether I≥, and whether I≤, has a valid inequality for it
	InCost       bool
}

// Dominating reports whether v is bounded on both sides.
func (v Variable) Dominating() bool { return v.Below && v.Above }

// bounded reports whether v has a valid inequality of the kind that the sense saturates.
func (v Variable) bounded(sense tropical.Sense) bool {
	if sense == tropical.Maximize {
		return v.Above
	}
	return v.Below
}

func opposite(sense tropical.Sense) tropical.Sense {
	if sense == tropical.Maximize {
		return tropical.Minimize
	}
	return tropical.Maximize
}

// newStep fills in what the procedure makes of the system of s.
func newStep(s Step) Step {
	s.variables = s.classify()
	some := func(sense tropical.Sense) bool {
		return slices.ContainsFunc(s.variables, func(v Variable) bool { return v.bounded(sense) })
	}
	stops := s.system.holdsAtNull() && (s.sense == tropical.Minimize || !s.system.costHasVariable())
	switch {
	case stops && len(s.variables) == 0:
		s.applies = Finished
	case stops:
		s.applies = FinishedEarly
	case len(s.variables) == 0:
		s.applies = Contradiction
	case some(s.sense):
		s.applies, s.choice = Substitution, s.choose()
	case !some(opposite(s.sense)):
		s.applies = Stuck
	case s.system.costHasVariable():
		s.applies = Uncovered
	default:
		s.applies = Switch
	}
	return s
}

func (s Step) classify() []Variable {
	names := s.setting.variables()
	all := make([]Variable, len(names))
	for j, name := range names {
		all[j] = Variable{Column: j + 1, Name: name, InCost: s.system.cost[j].IsFinite()}
	}
	for _, q := range s.system.rows {
		for j := range min(len(q.greater), len(all)) {
			if v := &all[j]; !v.Dominating() {
				order := q.greater[j].Cmp(q.smaller[j])
				v.Below, v.Above = v.Below || order > 0, v.Above || order < 0
			}
		}
	}
	for _, e := range s.equalities {
		all[e.column-1].Column = 0
	}
	return slices.DeleteFunc(all, func(v Variable) bool { return v.Column == 0 })
}

// Problem returns the problem that the run started from.
func (s Step) Problem() *tropical.Problem { return s.setting.orEmpty().problem }

// Index returns the paper's k, the number of substitutions made, so the first step has 0.
// A switch does not change it.
func (s Step) Index() int { return len(s.equalities) }

// Sense returns the present direction. The rows read A⁺⊗w ≥ A⁻⊗w for a minimum, and A⁺⊗w ≤ A⁻⊗w for a maximum.
func (s Step) Sense() tropical.Sense { return s.sense }

// Case returns the case that applies.
func (s Step) Case() Case { return s.applies }

// Done reports whether the run ends at s.
func (s Step) Done() bool { return s.applies != Substitution && s.applies != Switch }

// Columns returns the name of each column: z, the variables, and h. If a
// variable is itself called z or h, the method's own is given a prime.
func (s Step) Columns() []string { return slices.Clone(s.setting.orEmpty().columns) }

// Names returns the columns without z and h: the variables of every form of the step.
func (s Step) Names() []string { return slices.Clone(s.setting.variables()) }

// W returns the paper's vector w: the columns, with "" (its 𝟘) for each variable that was removed.
func (s Step) W() []string {
	w := s.Columns()
	for _, e := range s.equalities {
		w[e.column] = ""
	}
	return w
}

// Cost returns the present cost. Its constant is the coefficient of h.
func (s Step) Cost() tropical.Form { return formOf(s.system.cost) }

// Variables returns the variables that remain.
func (s Step) Variables() []Variable { return slices.Clone(s.variables) }

// Matrices returns A⁺ and A⁻, labelled.
func (s Step) Matrices() (plus, minus tropical.Matrix) {
	if s.setting == nil {
		return plus, minus
	}
	return s.matrices(s.system)
}

func (s Step) matrices(sys system) (plus, minus tropical.Matrix) {
	labels := []string{"0"}
	var p, m tropical.MatrixBuilder
	p.Add(0, tropical.Number{})
	addLine(&p, nil)
	addLine(&m, sys.cost)
	for i, q := range sys.rows {
		own, other := q.sides(s.sense)
		addLine(&p, own)
		addLine(&m, other)
		labels = append(labels, strconv.Itoa(i+1))
	}
	return s.labelled(&p, labels), s.labelled(&m, labels)
}

// addLine ends a row with l, to the right of the column of z.
func addLine(b *tropical.MatrixBuilder, l line) {
	for j, a := range l {
		b.Add(j+1, a)
	}
	b.EndRow()
}

func (s Step) labelled(b *tropical.MatrixBuilder, rows []string) tropical.Matrix {
	columns := s.setting.columns
	return tropical.Must(tropical.Must(b.Matrix(len(columns))).WithLabels(rows, columns))
}

// ActiveRows returns the rows, from 1, that setrowtozero has not cleared.
func (s Step) ActiveRows() []int {
	var active []int
	for i, q := range s.system.rows {
		if q.greater != nil {
			active = append(active, i+1)
		}
	}
	return active
}

// String returns the step's number, its case and its pivot in one line.
func (s Step) String() string {
	if s.setting == nil {
		return "no step"
	}
	text := fmt.Sprintf("step %d (%s), case %s", s.Index(), s.sense, s.applies)
	if s.applies == Substitution {
		text += fmt.Sprintf(", pivot %v", s.choice.Pivot)
	}
	return text
}
