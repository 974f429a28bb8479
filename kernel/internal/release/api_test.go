//go:build e2e

package release

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/tropical"
)

// apidiff is the tool, with its version, that wrote each release's file "api".
const apidiff = "golang.org/x/exp/cmd/apidiff@v0.0.0-20261211212107-2c960c75c82f"

// testProgram is what the tool says of a main package of 0.1.0, which no program could import.
const testProgram = "- package tropicalnb/browsertest/gallery: removed\n"

func TestTheAPIOfEachReleaseIsKept(t *testing.T) {
	bin := t.TempDir()
	install := exec.Command("go", "install", apidiff)
	install.Env = append(os.Environ(), "GOBIN="+bin)
	output(t, install)
	tool, now := filepath.Join(bin, "apidiff"), filepath.Join(bin, "api")
	output(t, inCheckout(tool, "-m", "-w", now, "tropicalnb"))
	breaks := func(before, after string) string {
		found := output(t, exec.Command(tool, "-m", "-incompatible", before, after))
		return strings.Replace(found, testProgram, "", 1)
	}
	for _, release := range releases(t) {
		if found := breaks(release+"/api", now); found != "" {
			t.Errorf("a program written against %s may no longer compile:\n%s", filepath.Base(release), found)
		}
	}
	// Going back to the first release loses names, so the tool must report that.
	first := tropical.Must(filepath.Abs("testdata/0.1.0/api"))
	if found := breaks(now, first); !strings.Contains(found, "tropical.SyntaxError: removed") {
		t.Errorf("a removed name was not noticed; the tool found only:\n%s", found)
	}
}
