package cellmath_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/kernel/cellmath"
	"tropicalnb/tropical"
	"tropicalnb/tropical/rivals"
	"tropicalnb/tropical/subst"
)

func TestReadingTheValueOfARunWithNoAnswerHasOneNote(t *testing.T) {
	path, stderr := filepath.Join(t.TempDir(), "notes"), os.Stderr
	os.Stderr = tropical.Must(os.Create(path))
	defer func() { os.Stderr = stderr }()
	for k, claim := range []subst.Claim{subst.ClaimValue, subst.ClaimNone, subst.ClaimInfeasible} {
		value := cellmath.ResultValue(subst.Result{Claim: claim, Value: tropical.Int(k)})
		notes := string(tropical.Must(os.ReadFile(path)))
		if value != tropical.Int(k) || strings.Count(notes, "result.Claimed()") != min(k, 1) {
			t.Errorf("the claim %q gives %v, and the notes are %q", claim, value, notes)
		}
	}
	for k, status := range []tropical.Status{tropical.Optimal, rivals.Stopped} {
		value := cellmath.RunValue(rivals.Run{Status: status, Value: tropical.Int(k)})
		notes := string(tropical.Must(os.ReadFile(path)))
		if value != tropical.Int(k) || strings.Count(notes, "its cap") != k {
			t.Errorf("the status %q gives %v, and the notes are %q", status, value, notes)
		}
	}
}
