package kernel

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tropicalnb/plots"
)

func TestTheCommandPaintsForACell(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	_, err := plots.Painter("{}", "png")
	if !strings.Contains(fmt.Sprint(err), "not on the PATH") {
		t.Errorf("with no command, the error is %v", err)
	}
	const script = "#!/bin/sh\nread -r drawing\n[ \"$2\" = pdf ] && echo 'no room' >&2 && exit 1\n" +
		"echo \"$@\" \"$drawing\"\n"
	if err := os.WriteFile(filepath.Join(folder, "tropical"), []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	if got, err := plots.Painter("{}", "png"); string(got) != "paint png {}\n" {
		t.Errorf("the command gave %q, %v", got, err)
	}
	if _, err = plots.Painter("{}", "pdf"); !strings.Contains(fmt.Sprint(err), "(no room)") {
		t.Errorf("when the command fails, the error is %v", err)
	}
}
