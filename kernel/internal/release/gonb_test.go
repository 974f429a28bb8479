package release

import (
	"os"
	"regexp"
	"testing"
)

func TestGoNBIsThePinnedVersion(t *testing.T) {
	module, err := os.ReadFile("../../../go.mod")
	if err != nil || !regexp.MustCompile(`janpfeifer/gonb `+regexp.QuoteMeta(GoNB)+`\s`).Match(module) {
		t.Errorf("go.mod does not pin GoNB %s: %v", GoNB, err)
	}
}
