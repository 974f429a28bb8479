package kernel

import (
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"strings"

	"tropicalnb/plots"
)

func init() { plots.Painter = paintByCommand }

// paintByCommand has the command tropical make a PNG or a PDF, so that a cell need not link the fonts.
// The command is first on a cell's PATH.
func paintByCommand(drawing, format string) ([]byte, error) {
	var complaint strings.Builder
	command := exec.Command("tropical", "paint", format)
	command.Stdin, command.Stderr = strings.NewReader(drawing), &complaint
	content, err := command.Output()
	const remedy = `install this release of tropicalnb, or add  import _ "tropicalnb/plots/paint"  to the program`
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return nil, fmt.Errorf("PNG and PDF are made by the command tropical, which is not on the PATH: %s", remedy)
	case err != nil:
		reason, _, _ := strings.Cut(strings.TrimSpace(complaint.String()), "\n")
		return nil, fmt.Errorf("%s could not draw it (%s): %s", command.Path, cmp.Or(reason, err.Error()), remedy)
	}
	return content, nil
}
