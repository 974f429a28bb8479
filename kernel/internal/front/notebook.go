package front

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/keep"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/gonb"
	"tropicalnb/kernel/internal/run/interpret"
	"tropicalnb/kernel/internal/wire"
	"tropicalnb/plots"
)

// Tools are the parts of an installation that a kernel uses.
type Tools struct {
	GoNB, Goimports, Direct string // programs
	Module                  string // the folder of our module
	Types                   string // the folder that library.Prepare filled
}

// A notebook is the core with the processes that run its cells. Only forward may be called while a cell runs.
type notebook struct {
	*core.Notebook
	compiler    *gonb.Runner
	interpreter *interpret.Runner
}

// newNotebook fills in the program, the module and the temporary folder of GoNB's configuration.
func newNotebook(tools Tools, config gonb.Config) (*notebook, error) {
	config.Program, config.Module, config.Temp = tools.GoNB, tools.Module, filepath.Join(config.Folder, "tmp")
	n := &notebook{compiler: gonb.New(config)}
	lib, err := library.Open(tools.Types, func(ctx context.Context, args ...string) *exec.Cmd {
		return n.compiler.InModule(ctx, n.Settings(), "go", args...)
	})
	if err != nil {
		return nil, err
	}
	lib.Goimports = func(ctx context.Context) *exec.Cmd {
		return n.compiler.InModule(ctx, n.Settings(), tools.Goimports)
	}
	n.interpreter = interpret.New(tools.Direct, config.Temp, lib)
	n.Notebook = core.New(core.Config{
		Library: lib, Store: keep.Folder(filepath.Join(config.Folder, "values")),
		Interpreter: n.interpreter, Compiler: n.compiler,
		ChartScript: func(html string) (string, error) {
			return plots.ChartScript(os.Getenv("TROPICAL_ECHARTS"), html)
		},
	})
	return n, nil
}

// close ends the notebook's processes.
func (n *notebook) close() {
	n.interpreter.Close()
	n.compiler.Close()
}

// forward passes a line of input, or a message for one of GoNB's widgets, to GoNB.
func (n *notebook) forward(m *wire.Message) { n.compiler.Forward(m) }
