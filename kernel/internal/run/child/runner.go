// Package child runs each cell in a new process of the interpreter, so that a cell can be killed, and
// cannot harm the kernel or a later cell. It does not link the interpreter.
package child

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/library"
	"tropicalnb/kernel/internal/run/interpret/task"
)

// Config says how to start the interpreter.
type Config struct {
	Program string // built from the source that package table generates
	Library *library.Library
	Types   string // the folder of the library
	Temp    string // a private folder, for the temporary files of cells; it is made if it is missing
	// Started is told the process group of a shell command, and 0 once that has ended.
	Started func(group int)
}

// A Runner is a [core.Runner] that interprets. It keeps one process started, which waits for the next cell.
type Runner struct {
	config   Config
	settings core.Settings // of the process that waits
	next     *child
}

// New returns a runner, and starts its first process.
func New(config Config) *Runner {
	r := &Runner{config: config}
	r.prepare()
	return r
}

func (r *Runner) environ(settings core.Settings) []string {
	_ = os.Mkdir(r.config.Temp, 0o700) // It is there already, unless the kernel's folder is new.
	return slices.Concat(os.Environ(), settings.Environ(), []string{"TMPDIR=" + r.config.Temp})
}

// A child is a process of the interpreter.
type child struct {
	cmd            *exec.Cmd
	task           *os.File
	stdout, stderr stream
	ended          chan struct{}
	err            error
}

// A stream passes on what a child writes, once the child has a cell.
type stream struct {
	name    string
	outputs chan *core.Output // holds one, or is closed
	out     *core.Output
}

func (s *stream) Write(data []byte) (int, error) {
	if s.out == nil {
		s.out = <-s.outputs
	}
	if s.out != nil {
		s.out.Stream(s.name, string(data))
	}
	return len(data), nil
}

// prepare starts the process for the next cell.
func (r *Runner) prepare() {
	c := &child{cmd: exec.Command(r.config.Program, r.config.Types), ended: make(chan struct{})}
	r.next = c
	c.stdout = stream{name: core.Stdout, outputs: make(chan *core.Output, 1)}
	c.stderr = stream{name: core.Stderr, outputs: make(chan *core.Output, 1)}
	input, output, err := os.Pipe()
	if err == nil {
		defer input.Close()
		c.task, c.cmd.ExtraFiles = output, []*os.File{input}
		c.cmd.Stdout, c.cmd.Stderr, c.cmd.WaitDelay = &c.stdout, &c.stderr, time.Minute
		c.cmd.Dir = r.settings.Folder
		c.cmd.Env = append(r.environ(r.settings), cell.DirectVariable+"=1")
		err = c.cmd.Start()
	}
	go func() {
		defer close(c.ended)
		c.err = err
		if err == nil {
			c.err = c.cmd.Wait()
		}
	}()
}

// Close ends the process that waits.
func (r *Runner) Close() { r.next.close() }

func (c *child) close() {
	close(c.stdout.outputs)
	close(c.stderr.outputs)
	c.task.Close()
	<-c.ended
}

// renew gives the next cell the present environment and folder.
func (r *Runner) renew() {
	r.Close()
	r.prepare()
}

// Run runs a job.
func (r *Runner) Run(ctx context.Context, job *core.Job, out *core.Output) error {
	t, err := task.New(ctx, r.config.Library, job)
	if err != nil {
		return err
	}
	_ = os.Mkdir(r.config.Temp, 0o700) // It is there already, unless the kernel's folder was removed.
	if !r.settings.Equal(job.Settings) {
		r.settings = job.Settings
		r.renew()
	}
	select {
	case <-r.next.ended:
		r.renew()
	default:
	}
	c := r.next
	defer c.close()
	c.stdout.outputs <- out
	c.stderr.outputs <- out
	if c.cmd.Process != nil {
		// The process may have ended by itself. Then Wait says how.
		defer context.AfterFunc(ctx, func() { _ = c.cmd.Process.Kill() })()
		_ = json.NewEncoder(c.task).Encode(t)
	}
	r.prepare() // while this cell runs, since the next may follow at once
	<-c.ended
	if refusal, err := os.ReadFile(filepath.Join(job.Results, task.RefusalFile)); err == nil {
		return core.Refusal(refusal)
	}
	return exitOf(c.err)
}

// exitOf turns the error of a process that has failed into a [core.Exit].
func exitOf(err error) error {
	if errors.Is(err, exec.ErrWaitDelay) { // It has succeeded, and has left another process running.
		return nil
	}
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return err
	}
	if status, ok := exit.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return core.Exit{Signal: status.Signal().String()}
	}
	return core.Exit{Code: exit.ExitCode()}
}
