package plots

import (
	"errors"
	"math/rand/v2"
	"strings"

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
// Vector, a Matrix or a Pivot. One that is empty or cannot be read gets a hint, not an
// error, so that a notebook runs to its end before it is filled in.
type Feedback struct {
	Correct bool
	Hint    string // what is right or wrong; it does not give the answer away
	numbers string // those in the hint
	mistake string // a mistake in the exercise, not in the answer
	// question is the same for two answers to one question. It is empty if that is not known.
	question string
}

// feedback completes what a check has found, given the parts that make up its question.
func feedback(f exercise.Feedback, question ...any) Feedback {
	if f.Err != nil {
		return Feedback{mistake: f.Err.Error()}
	}
	var parts strings.Builder
	for _, part := range question {
		parts.WriteString(record.Of(part))
	}
	return Feedback{Correct: f.Correct, Hint: f.Hint.String(), numbers: numbersIn(doc.Paragraph{Text: f.Hint}),
		question: parts.String()}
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
	return feedback(exercise.CheckFeasible(p, point), "feasible", p)
}

// CheckOptimal checks that a point is feasible for p and that none is better.
// Any optimal point is accepted.
func CheckOptimal(p *tropical.Problem, point any) Feedback {
	return feedback(exercise.CheckOptimal(p, point), "optimal", p)
}

// CheckValue checks the optimum of p: a number, "infeasible" or "unbounded".
func CheckValue(p *tropical.Problem, value any) Feedback {
	return feedback(exercise.CheckValue(p, value), "value", p)
}

// CheckPivot checks that "row, column" is the pivot that the substitution method
// takes at step s. A pivot that is tied with it is accepted.
// Rows and columns are numbered as the step shows them: the problem's own from 1.
func CheckPivot(s subst.Step, pivot any) Feedback {
	return feedback(exercise.CheckPivot(s, pivot), "pivot", s)
}

// ownQuestion stands for a question of which only the right answer is known. Another may have the same one.
func ownQuestion() any { return rand.Uint64() }

// CheckNumber checks that an answer is the number want. The hint says whether it is too small or too large.
func CheckNumber(want tropical.Number, answer any) Feedback {
	return feedback(exercise.CheckNumber(want, answer), ownQuestion())
}

// CheckVector checks that an answer is the vector want, written as a row or as a column.
// The hint names the first entry that is wrong, counting from 1.
func CheckVector(want tropical.Vector, answer any) Feedback {
	return feedback(exercise.CheckVector(want, answer), ownQuestion())
}

// CheckMatrix checks that an answer has the entries of want, which is a Matrix or a MinPlus.
// The hint names the first entry that is wrong, counting from 1.
func CheckMatrix(want, answer any) Feedback {
	return feedback(exercise.CheckMatrix(want, answer), ownQuestion())
}

// CheckEigenvector checks that an answer x is an eigenvector of a, which is a Matrix or a MinPlus: it has
// a finite entry, and a ⊗ x = λ ⊗ x for some λ. So adding a constant to every entry makes no difference.
func CheckEigenvector(a, answer any) Feedback {
	return feedback(exercise.CheckEigenvector(a, answer), "eigenvector", a)
}

// CheckSolution checks that an answer x solves a ⊗ x = b, where a is a Matrix or a MinPlus. If b is a matrix
// like a, and not a vector, it checks a ⊗ x = b ⊗ x, and x must have a finite entry. Any solution is accepted.
// The hint names a row that does not hold. For inequalities, use [CheckFeasible].
func CheckSolution(a, b, answer any) Feedback {
	return feedback(exercise.CheckSolution(a, b, answer), "solution", a, b)
}
