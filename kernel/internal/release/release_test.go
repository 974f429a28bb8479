// The tests of this package hold the module to what earlier releases promised.
// The folder testdata/VERSION has what that release itself wrote, and is never changed.

package release

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

const checkout = "../../.."

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(path string) string { return string(tropical.Must(os.ReadFile(path))) }

// matches returns the paths that match a pattern. There must be some.
func matches(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func releases(t *testing.T) []string { return matches(t, "testdata/*.*.*") }

func inCheckout(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = checkout
	return cmd
}

// output returns what a command prints. It must succeed.
func output(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, out, &stderr)
	}
	return string(out)
}

func TestTheChangelogStartsWithThisRelease(t *testing.T) {
	_, entries, _ := strings.Cut(read(checkout+"/CHANGELOG.md"), "\n## ")
	if !strings.HasPrefix(entries, Version+"\n") {
		t.Errorf("the first release in CHANGELOG.md is not %s", Version)
	}
}

func TestOnlyTheCommandLinksTheHeavyReaders(t *testing.T) {
	cell := output(t, inCheckout("go", "list", "-deps", "./kernel", "./tropical/games"))
	cell += output(t, inCheckout("go", "list", "-deps", "-tags", "light", "./kernel/cmd/tropical"))
	command := output(t, inCheckout("go", "list", "-deps", "./kernel/cmd/tropical"))
	for _, heavy := range []string{"xuri/excelize", "ulikunitz/xz", "graph/formats/dot"} {
		if strings.Contains(cell, heavy) || !strings.Contains(command, heavy) {
			t.Errorf("%s must be linked into the command, and not into its light form or a cell", heavy)
		}
	}
}
