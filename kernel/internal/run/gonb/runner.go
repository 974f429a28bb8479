// Package gonb has GoNB compile and run cells. GoNB is a child process, which is started
// when it is first needed, and this package talks to it as Jupyter would.
package gonb

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"

	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/wire"
)

// Config says how to start GoNB.
type Config struct {
	Program string
	Module  string // the folder of our module
	Folder  string // a private one, for its sockets
	Temp    string // a private folder, for its temporary files; it is made if it is missing
	// ConnectionName is the name of Jupyter's connection file, from which GoNB's widgets learn the kernel's id.
	ConnectionName string
	// Started is told the process group of GoNB and its children, and 0 once that has ended.
	Started func(group int)
	// Running returns the request of the cell that runs. GoNB works in its name.
	Running func() *wire.Message
	// Publish takes what GoNB sends for Jupyter, other than a cell's text and displays.
	Publish func(*wire.Message)
	// Prompt takes GoNB's requests for input.
	Prompt func(*wire.Message)
}

// A Runner is a [core.Runner] that compiles. Only Forward may be called while another method runs.
type Runner struct {
	config  Config
	process atomic.Pointer[process] // nil until GoNB is needed
	mayAsk  atomic.Bool             // whether the client of the running cell takes requests for input
	flags   string                  // the last %goflags command
	news    string                  // a note for the next cell that uses GoNB
}

// New returns a runner that has not started GoNB yet.
func New(config Config) *Runner {
	r := &Runner{config: config}
	r.config.Prompt = func(m *wire.Message) {
		if r.mayAsk.Load() { // Otherwise the program finds its input empty.
			config.Prompt(m)
		}
	}
	return r
}

// Close ends GoNB and its children.
func (r *Runner) Close() {
	if p := r.process.Load(); p != nil {
		p.kill()
	}
}

// ready returns a GoNB that runs with the given settings. If need be it starts one, which gets the last one's module.
func (r *Runner) ready(ctx context.Context, settings core.Settings) (*process, error) {
	saved := filepath.Join(r.config.Folder, "module")
	if last := r.process.Load(); last != nil {
		whole := exists(filepath.Join(last.dir, "go.mod")) && exists(filepath.Join(last.dir, "go.work"))
		switch {
		case !whole: // The library adds the modules that cells import to a new one.
		case !last.alive():
			r.news = "GoNB, which compiles cells, had ended and was started again. Your declarations and values are " +
				"intact."
		case last.settings.Equal(settings):
			return last, nil
		}
		r.retire(whole)
	}
	if err := os.Mkdir(r.config.Temp, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, err
	}
	leftovers, _ := filepath.Glob(filepath.Join(r.config.Temp, "gonb_*")) // The pattern is valid.
	for _, path := range leftovers {
		if err := os.RemoveAll(path); err != nil {
			return nil, err
		}
	}
	p, err := start(ctx, r.config, settings)
	if err != nil {
		return nil, err
	}
	// The library adds a cell's modules itself, and only when one is missing.
	err = p.execute(ctx, wire.New("execute_request", nil, nil), strings.TrimSpace("%noautoget\n"+r.flags),
		func(*wire.Message) {})
	if err == nil && exists(saved) {
		err = errors.Join(os.RemoveAll(p.dir), os.Rename(saved, p.dir))
	}
	if err != nil {
		p.kill()
		return nil, err
	}
	r.process.Store(p)
	return p, nil
}

// retire ends GoNB, and may set its module aside for the next one.
func (r *Runner) retire(keepModule bool) {
	p := r.process.Swap(nil)
	if p == nil {
		return
	}
	p.kill()
	if keepModule {
		_ = os.Rename(p.dir, filepath.Join(r.config.Folder, "module")) // Without it, the notebook gets a new one.
	}
}

// Run has GoNB build and run a program.
func (r *Runner) Run(ctx context.Context, job *core.Job, out *core.Output) error {
	p, err := r.ready(ctx, job.Settings)
	if err != nil {
		return err
	}
	r.mayAsk.Store(job.Input)
	for name, text := range files(job) {
		path := filepath.Join(p.dir, name)
		defer os.Remove(path)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return err
		}
	}
	err = r.execute(ctx, p, optionLines(job.Cell, job.Program)+mainFile, out)
	if failed, ok := errors.AsType[failure](err); ok {
		if exit, ok := exitOf(string(failed)); ok {
			return exit
		}
		return core.BuildError(failed)
	}
	return err
}

// Command has GoNB carry out a command.
func (r *Runner) Command(ctx context.Context, command core.Command, out *core.Output) error {
	if command.Text == core.ResetModule {
		r.retire(false)
		return os.RemoveAll(filepath.Join(r.config.Folder, "module"))
	}
	p, err := r.ready(ctx, command.Settings)
	if err != nil {
		return err
	}
	r.mayAsk.Store(command.Prompt != "")
	code := command.Text
	if command.Prompt != "" {
		code = command.Prompt + "\n" + code
	} else if line, isShell := strings.CutPrefix(code, "!"); isShell {
		code = withoutInput(line)
	}
	err = r.execute(ctx, p, code, out)
	if failed, ok := errors.AsType[failure](err); ok {
		return core.CommandError(strings.TrimPrefix(string(failed), "executing special commands in cell: "))
	}
	if words := core.Words(code[1:]); err == nil && len(words) > 1 && words[0] == "goflags" {
		r.flags = code
	}
	return err
}

// withoutInput returns the command that runs a line of shell with an empty input. GoNB would leave
// the input open, so that a read would never end. After "!*" it runs the line in the module's folder.
func withoutInput(line string) string {
	const redirect = "exec <" + os.DevNull + "; "
	if rest, inModule := strings.CutPrefix(strings.TrimSpace(line), "*"); inModule {
		return "!*" + redirect + rest
	}
	return "!" + redirect + line
}

// execute sends code to GoNB. If a shell fails, the error is its [core.Exit].
func (r *Runner) execute(ctx context.Context, p *process, code string, out *core.Output) error {
	if r.news != "" {
		out.Note(r.news)
		r.news = ""
	}
	relay := &relay{out: out, publish: r.config.Publish}
	err := p.execute(ctx, r.config.Running(), code, relay.take)
	if errors.Is(err, errEnded) {
		r.retire(true)
		//nolint:staticcheck // It is shown as it is.
		return errors.New("GoNB, which compiles cells, ended during this cell and will be started again. " +
			"Your declarations and values are intact. Run the cell again.")
	}
	if exit, failed := exitOf(relay.ending); failed && err == nil {
		return exit
	}
	return err
}

// InModule prepares a program to run in the notebook's module.
func (r *Runner) InModule(ctx context.Context, settings core.Settings, name string, args ...string) *exec.Cmd {
	p, err := r.ready(ctx, settings)
	if err != nil {
		return &exec.Cmd{Path: name, Err: err}
	}
	return p.command(ctx, name, args...)
}

// Forward passes on a message of Jupyter's that needs no answer: a line of input, or a message for a widget.
func (r *Runner) Forward(m *wire.Message) {
	if p := r.process.Load(); p != nil {
		p.forward(m)
	}
}
