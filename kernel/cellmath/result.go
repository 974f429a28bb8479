package cellmath

import (
	"tropicalnb/kernel/internal/cell"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/subst"
)

// ResultValue returns r.Value. If the run did not end at a value, so that this is 0, a note says so, once a cell.
func ResultValue(r subst.Result) tropical.Number {
	if r.Claim != subst.ClaimValue {
		cell.NoteOnce("value of a run", func() string { return noValueNote(r.Claim) })
	}
	return r.Value
}

// RunValue is [ResultValue] for a run of another method, which has no answer if it stopped at its cap.
func RunValue(r rivals.Run) tropical.Number {
	if r.Status == rivals.Stopped {
		cell.NoteOnce("value of a stopped run", func() string {
			return "This cell read the Value of a run that stopped at its cap. That field is then 0, which is not a " +
				"result. To leave such runs out, write if run.Status != rivals.Stopped."
		})
	}
	return r.Value
}

func noValueNote(claim subst.Claim) string {
	end := "has no answer"
	if claim == subst.ClaimInfeasible {
		end = "calls its problem infeasible"
	}
	return "This cell read the Value of a run that " + end + ". That field is then 0, which is not a result. " +
		"To count the runs that are right, write result.Agrees(solution); " +
		"for the value, write value, ok := result.Claimed()."
}
