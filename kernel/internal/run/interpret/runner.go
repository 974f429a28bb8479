// Package interpret runs a cell without compiling it.
package interpret

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"syscall"
	"time"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/direct/plan"
	"tropicalnb/kernel/internal/library"
)

// A Runner runs cells without compiling them. It keeps one process started, which waits for the next cell.
type Runner struct {
	program, temp string
	library       *library.Library
	settings      core.Settings
	next          *child
}

// New returns a runner whose processes run a program, with a folder for their temporary files.
func New(program, temp string, lib *library.Library) *Runner {
	r := &Runner{program: program, temp: temp, library: lib}
	r.prepare()
	return r
}

// Refusal says why a job needs the compiler.
func (r *Runner) Refusal(job *core.Job) error {
	if _, direct := plan.Job(context.Background(), r.library, job.Program); !direct {
		return errors.New("this cell must be compiled")
	}
	return nil
}

// Command refuses all commands.
func (r *Runner) Command(context.Context, core.Command, *core.Output) error {
	return core.CommandError("This command needs Go.")
}

// A child is a process of package direct.
type child struct {
	cmd            *exec.Cmd
	job            *os.File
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
	c := &child{cmd: exec.Command(r.program), ended: make(chan struct{})}
	r.next = c
	c.stdout = stream{name: core.Stdout, outputs: make(chan *core.Output, 1)}
	c.stderr = stream{name: core.Stderr, outputs: make(chan *core.Output, 1)}
	input, job, err := os.Pipe()
	if err == nil {
		defer input.Close()
		c.job, c.cmd.ExtraFiles = job, []*os.File{input}
		c.cmd.Stdout, c.cmd.Stderr, c.cmd.WaitDelay = &c.stdout, &c.stderr, time.Minute
		c.cmd.Dir = r.settings.Folder
		c.cmd.Env = append(append(os.Environ(), r.settings.Environ()...), cell.DirectVariable+"=1", "TMPDIR="+r.temp)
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
	c.job.Close()
	<-c.ended
}

// renew gives the next cell the present environment and folder.
func (r *Runner) renew() {
	r.Close()
	r.prepare()
}

// Run runs a job.
func (r *Runner) Run(ctx context.Context, cellJob *core.Job, out *core.Output) error {
	job, _ := plan.Job(ctx, r.library, cellJob.Program)
	job.Results = cellJob.Results
	_ = os.Mkdir(r.temp, 0o700) // It is there already, unless the kernel's folder was removed.
	if !r.settings.Equal(cellJob.Settings) {
		r.settings = cellJob.Settings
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
		_ = json.NewEncoder(c.job).Encode(job)
	}
	r.prepare() // while this cell runs, since the next may follow at once
	<-c.ended
	return exitOf(c.err)
}

// exitOf turns the error of a process that has failed into a [core.Exit].
func exitOf(err error) error {
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return err
	}
	if status, ok := exit.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return core.Exit{Signal: status.Signal().String()}
	}
	return core.Exit{Code: exit.ExitCode()}
}
