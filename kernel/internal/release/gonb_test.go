package release

import (
	"os"
	"strings"
	"testing"
)

func TestGoNBIsThePinnedVersion(t *testing.T) {
	module, err := os.ReadFile("../../../go.mod")
	if err != nil || !strings.Contains(string(module), "github.com/janpfeifer/gonb "+GoNB+"\n") {
		t.Errorf("go.mod does not pin GoNB %s: %v", GoNB, err)
	}
}
