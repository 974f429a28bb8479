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

func TestTheReadersNeedNoProcessAndNoLargeLibrary(t *testing.T) {
	linked := output(t, inCheckout("go", "list", "-deps", "./tropical/games", "./tropical/modal", "./tropical/events"))
	for _, unwanted := range []string{"os/exec", "xuri/excelize", "gonum.org"} {
		if strings.Contains(linked, unwanted) {
			t.Errorf("the packages under tropical must not link %s", unwanted)
		}
	}
}
