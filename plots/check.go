package plots

import "fmt"

// Check confirms a claim in a notebook. If the claim holds, the result shows it
// with a tick. If not, the error fails the cell, and with it tropical run:
//
//	plots.Check("the minimum is 6", best.Value == 6)
func Check(claim string, holds bool) (Feedback, error) {
	if !holds {
		return Feedback{}, fmt.Errorf("this claim is false: %s", claim)
	}
	return Feedback{Correct: true, Hint: claim}, nil
}

// Score says how many answers are right, as in "5 of 7 right".
func Score(answers ...Feedback) string {
	right := 0
	for _, answer := range answers {
		if answer.Correct {
			right++
		}
	}
	return fmt.Sprintf("%d of %d right", right, len(answers))
}
