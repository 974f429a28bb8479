package plots

import (
	"errors"

	"tropicalnb/plots/internal/doc"
	"tropicalnb/plots/internal/exercise"
	"tropicalnb/plots/internal/present"
	"tropicalnb/plots/internal/record"
	"tropicalnb/tropical"
	"tropicalnb/tropical/subst"
)

// Exercise returns a problem of the kind that g describes, for one student. It
// has a finite optimum. The same name and Generator give the same problem on
// every machine; capitals and extra spaces in the name do not count. Change
// g.Seed for another exercise.
func Exercise(student string, g tropical.Generator) (*tropical.Problem, error) {
	return exercise.Problem(student, g)
}

// Feedback is what a check says of an answer. Show it with kernel.Show.
//
// An answer is text as a student types it, such as "3, -inf", or a Number, a
// Vector or a Pivot. One that is empty or cannot be read gets a hint, not an
// error, so that a notebook runs to its end before it is filled in.
type Feedback struct {
	Correct bool
	Hint    string // what is right or wrong; it does not give the answer away
	numbers string // those in the hint
	mistake string // a mistake in the exercise, not in the answer
}

func feedback(f exercise.Feedback) Feedback {
	if f.Err != nil {
		return Feedback{mistake: f.Err.Error()}
	}
	return Feedback{Correct: f.Correct, Hint: f.Hint.String(), numbers: numbersIn(doc.Paragraph{Text: f.Hint})}
}

// String returns the hint, after a mark for right or wrong.
func (f Feedback) String() string {
	switch {
	case f.mistake != "":
		return f.mistake
	case f.Correct:
		return "✓ " + f.Hint
	case f.Hint == exercise.NoAnswer:
		return "○ " + f.Hint
	}
	return "✗ " + f.Hint
}

func init() {
	present.Register(func(c *present.Context, f Feedback) doc.Block {
		if f.mistake != "" {
			return c.Fail(errors.New(f.mistake))
		}
		return doc.Paragraph{Role: doc.Verdict, Text: doc.Format("%v", f.String())}
	})
	record.As(func(f Feedback) any { return struct{ Correct, Numbers any }{f.Correct, f.numbers} })
}

// CheckFeasible checks that a point satisfies every row of p. If it does not,
// the hint names a row and the values of its two sides.
func CheckFeasible(p *tropical.Problem, point any) Feedback {
	return feedback(exercise.CheckFeasible(p, point))
}

// CheckOptimal checks that a point is feasible for p and that none is better.
// Any optimal point is accepted.
func CheckOptimal(p *tropical.Problem, point any) Feedback {
	return feedback(exercise.CheckOptimal(p, point))
}

// CheckValue checks the optimum of p: a number, "infeasible" or "unbounded".
func CheckValue(p *tropical.Problem, value any) Feedback {
	return feedback(exercise.CheckValue(p, value))
}

// CheckPivot checks that "row, column" is the pivot that the substitution method
// takes at step s. A pivot that is tied with it is accepted.
// Rows and columns are numbered as the step shows them: the problem's own from 1.
func CheckPivot(s subst.Step, pivot any) Feedback {
	return feedback(exercise.CheckPivot(s, pivot))
}
