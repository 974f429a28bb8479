package front

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/library/toolchain"
	"tropicalnb/kernel/internal/run/child"
	"tropicalnb/kernel/internal/run/gonb"
	"tropicalnb/kernel/internal/wire"
	"tropicalnb/plots"
)

// Tools are the parts of an installation that a kernel uses.
type Tools struct {
	Interpreter string // a program
	Types       string // the folder of the library
	// The rest is used only where Go is installed.
	GoNB, Goimports string // programs
	Module          string // the folder of our module
}

// A notebook is the core with the processes that run its cells. Only forward may be called while a cell runs.
type notebook struct {
	*core.Notebook
	compiler    *gonb.Runner
	interpreter *child.Runner
}

// newNotebook fills in the program, the module and the temporary folder of GoNB's configuration.
func newNotebook(tools Tools, config gonb.Config) (*notebook, error) {
	config.Program, config.Module, config.Temp = tools.GoNB, tools.Module, filepath.Join(config.Folder, "tmp")
	n := &notebook{compiler: gonb.New(config)}
	parts := core.Config{
		Store: keep.Folder(filepath.Join(config.Folder, "values")),
		ChartScript: func(html string) (string, error) {
			return plots.ChartScript(os.Getenv("TROPICAL_ECHARTS"), html)
		},
	}
	var goTools library.Toolchain
	if _, err := exec.LookPath("go"); err == nil && tools.GoNB != "" {
		inModule := func(ctx context.Context, name string, args ...string) *exec.Cmd {
			return n.compiler.InModule(ctx, n.Settings(), name, args...)
		}
		parts.Compiler, goTools = n.compiler, toolchain.Go{Command: inModule, Goimports: tools.Goimports}
	}
	var err error
	parts.Library, err = library.Open(os.DirFS(tools.Types), goTools)
	if err != nil {
		return nil, err
	}
	n.interpreter = child.New(child.Config{Program: tools.Interpreter, Library: parts.Library, Types: tools.Types,
		Temp: config.Temp, Started: config.Started})
	parts.Interpreter = n.interpreter
	n.Notebook = core.New(parts)
	return n, nil
}

// close ends the notebook's processes.
func (n *notebook) close() {
	n.interpreter.Close()
	n.compiler.Close()
}

// forward passes a line of input, or a message for one of GoNB's widgets, to GoNB.
func (n *notebook) forward(m *wire.Message) { n.compiler.Forward(m) }
