package plots

import (
	"errors"
	"fmt"
	"slices"

	"tropicalnb/plots/internal/present"
	"tropicalnb/tropical"
)

// Check confirms a claim in a notebook. If the claim holds, the result shows it
// with a tick. If not, the error fails the cell, and with it tropical run:
//
//	plots.Check("the minimum is 6", best.Value == 6)
func Check(claim string, holds bool) (Feedback, error) {
	if !holds {
		return Feedback{}, fmt.Errorf("this claim is false: %s", claim)
	}
	return Feedback{Correct: true, Hint: claim, question: claim}, nil
}

// Require does nothing if an answer is right. Otherwise it fails the cell with the hint, by a panic like
// that of tropical.Must, so that no caller can overlook it. It is what a test cell of nbgrader needs:
//
//	plots.Require(plots.CheckValue(p, answer))
func Require(f Feedback) {
	if !f.Correct {
		tropical.Must(f, errors.New(f.String()))
	}
}

// Score says how many questions are answered rightly, as in "5 of 7 right".
// Of several answers to one question only the last counts, and the text says so.
func Score(answers ...Feedback) string {
	right, repeats, seen := 0, 0, map[string]bool{}
	for _, answer := range slices.Backward(answers) {
		if answer.question != "" && seen[answer.question] {
			repeats++
		} else if answer.Correct {
			right++
		}
		seen[answer.question] = true
	}
	score := fmt.Sprintf("%d of %d right", right, len(answers)-repeats)
	if repeats > 0 {
		score += fmt.Sprintf(", not counting %v", present.Counted(repeats, "repeated question"))
	}
	return score
}
