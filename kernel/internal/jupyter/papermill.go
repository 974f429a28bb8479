package jupyter

import (
	"context"
	_ "embed"
	"fmt"
	"os/exec"
)

//go:embed translator.py
var translator string

// papermillVersion is the one that the translator is tested with.
const papermillVersion = "2.7.0"

// Papermill replaces this process by papermill's command, with a translator of parameters for our kernel.
// Papermill has no setting that loads one. It may be installed beside j, or in an environment of its own.
func (j *Jupyter) Papermill(ctx context.Context, args []string) error {
	const probe = cleanPath + "from importlib.util import find_spec; assert find_spec('papermill')"
	for _, python := range append([]string{j.Python}, commandInterpreters("papermill")...) {
		if exec.CommandContext(ctx, python, "-c", probe).Run() == nil {
			other := Jupyter{Python: python, Env: j.Env}
			return other.become(scriptArguments("translator.py", translator), args)
		}
	}
	return fmt.Errorf("papermill is not installed; to install it, run:  %q -m pip install papermill==%s",
		j.Python, papermillVersion)
}
