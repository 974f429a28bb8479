package notebook

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"tropicalnb/kernel/internal/jupyter"
)

// A CellError reports the cell that stopped a run, with what it printed.
type CellError struct{ Cell, Reason, Output string }

func (e *CellError) Error() string {
	return strings.TrimRight(fmt.Sprintf("%s %s\n%s", e.Cell, e.Reason, indent(e.Output)), " \n")
}

// A Runner runs notebooks, each on a new kernel. It changes no file.
type Runner struct {
	Jupyter  *jupyter.Jupyter
	Timeout  time.Duration         // for each cell; 0 is no limit
	Progress func(cell, cells int) // if not nil, called before each code cell, which count from 1
}

// Run executes nb in a folder, and returns it with the new outputs.
// The error for a cell that fails is a *CellError.
func (r Runner) Run(ctx context.Context, nb *Notebook, folder string) (*Notebook, error) {
	run := jupyter.Run{Notebook: nb.Content, Folder: folder, Timeout: r.Timeout}
	if r.Progress != nil {
		run.OnCell = func(index int) { r.Progress(countCode(nb.Cells[:index+1]), countCode(nb.Cells)) }
	}
	content, failure, err := r.Jupyter.Execute(ctx, run)
	if err != nil {
		return nil, err
	}
	fresh, err := Parse(content)
	if err != nil {
		return nil, err
	}
	if failure != nil {
		return nil, &CellError{nb.describe(failure.Cell), failure.Reason, fresh.Cells[failure.Cell].PlainText()}
	}
	return fresh, nil
}

// Sign marks fresh, which is saved after a run, as trusted. The displays of a skipped cell did not
// come from that run, and may hold anyone's script. So they must have been trusted before.
func (r Runner) Sign(ctx context.Context, saved, fresh *Notebook) error {
	kept := slices.IndexFunc(saved.Cells, func(c Cell) bool {
		return c.isSkipped() && slices.ContainsFunc(c.Outputs, func(o Output) bool { return len(o.Data) > 0 })
	})
	if kept >= 0 {
		trusted, err := r.Jupyter.Trusts(ctx, saved.Content)
		if err != nil {
			return err
		}
		if !trusted {
			return fmt.Errorf("%s keeps displays that were not trusted before", saved.describe(kept))
		}
	}
	return r.Jupyter.Trust(ctx, fresh.Content)
}

func (c Cell) isSkipped() bool { return c.Type == "code" && c.Tagged(jupyter.SkipTag) }

// Skipped has a sentence for each cell that a run passes over.
func (nb *Notebook) Skipped() []string {
	var remarks []string
	for i, cell := range nb.Cells {
		if cell.isSkipped() {
			remarks = append(remarks, fmt.Sprintf("%s is tagged %s, so it was not run, and keeps its outputs.",
				nb.describe(i), jupyter.SkipTag))
		}
	}
	return remarks
}

func countCode(cells []Cell) int {
	n := 0
	for _, cell := range cells {
		if cell.Type == "code" {
			n++
		}
	}
	return n
}

func indent(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		b.WriteString("    " + line)
	}
	return b.String()
}
