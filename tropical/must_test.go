package tropical_test

import (
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// This var line fails in the program that TestMustPanicsInAVarLine starts.
var _ = func() bool {
	if text := os.Getenv("TROPICAL_TEST_NUMBER"); text != "" {
		tropical.MustNumber(text)
	}
	return true
}()

func TestMustPanicsInAVarLine(t *testing.T) {
	program := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^$")
	program.Env = append(os.Environ(), "TROPICAL_TEST_NUMBER=seven")
	out, _ := program.CombinedOutput()
	if !strings.HasPrefix(string(out), "panic: ") || !strings.Contains(string(out), "seven") {
		t.Errorf("status %d, output:\n%s", program.ProcessState.ExitCode(), out)
	}
}

func TestMustPanicsInAFunction(t *testing.T) {
	failure := errors.New("failure")
	defer func() {
		if got, _ := recover().(error); !errors.Is(got, failure) {
			t.Errorf("recovered %v", got)
		}
	}()
	tropical.Must(0, failure)
}
