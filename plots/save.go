package plots

import (
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"tropicalnb/plots/internal/scene"
	"tropicalnb/tropical"
)

// Save writes p to a file whose name ends in .svg, .png or .pdf. The PDF is made of
// lines and text, not of pixels. A file that is already there is replaced in one
// step, or, on an error, left as it was.
//
// PNG and PDF need fonts, which this package leaves out so that cells compile quickly.
// It has them made by the command tropical, which a notebook always finds. A program that
// must work where that is not on the PATH imports them:
//
//	import _ "tropicalnb/plots/paint"
func (p Picture) Save(path string) error {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if format != "svg" && format != "png" && format != "pdf" {
		return fmt.Errorf("cannot save %q: the name of a picture must end in .svg, .png or .pdf", path)
	}
	s, err := p.scene()
	if err != nil {
		return err
	}
	if format == "svg" {
		return tropical.WriteFile(path, s.SVG())
	}
	content, err := paint(s.Drawing(), format)
	if err != nil {
		return fmt.Errorf("cannot save %q: %w", path, err)
	}
	return tropical.WriteFile(path, string(content))
}

func paint(d scene.Drawing, format string) ([]byte, error) {
	if scene.Paint != nil {
		return scene.Paint(d, format)
	}
	var complaint strings.Builder
	command := exec.Command("tropical", "paint", format)
	command.Stdin, command.Stderr = strings.NewReader(d.Encode()), &complaint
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
