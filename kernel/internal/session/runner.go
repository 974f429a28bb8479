package session

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"time"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/direct"
	"tropicalnb/kernel/internal/gonb"
)

// A runner runs cells without compiling them. It keeps one process started, which waits for the next cell.
type runner struct {
	program, temp string
	next          *child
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
	outputs chan *outputs // holds one, or is closed
	out     *outputs
}

func (s *stream) Write(data []byte) (int, error) {
	if s.out == nil {
		s.out = <-s.outputs
	}
	if s.out != nil {
		s.out.stream(s.name, string(data))
	}
	return len(data), nil
}

// prepare starts the process for the next cell.
func (r *runner) prepare() {
	c := &child{cmd: exec.Command(r.program), ended: make(chan struct{})}
	r.next = c
	c.stdout = stream{name: "stdout", outputs: make(chan *outputs, 1)}
	c.stderr = stream{name: "stderr", outputs: make(chan *outputs, 1)}
	input, job, err := os.Pipe()
	if err == nil {
		defer input.Close()
		c.job, c.cmd.ExtraFiles = job, []*os.File{input}
		c.cmd.Stdout, c.cmd.Stderr, c.cmd.WaitDelay = &c.stdout, &c.stderr, time.Minute
		c.cmd.Env = append(os.Environ(), cell.DirectVariable+"=1", "TMPDIR="+r.temp)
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

// discard ends the process that waits.
func (r *runner) discard() { r.next.close() }

func (c *child) close() {
	close(c.stdout.outputs)
	close(c.stderr.outputs)
	c.job.Close()
	<-c.ended
}

// renew gives the next cell the present environment and folder.
func (r *runner) renew() {
	r.discard()
	r.prepare()
}

// run runs a job. If the cell fails, the error says how its process ended, as GoNB's would.
func (r *runner) run(ctx context.Context, job direct.Job, out *outputs) error {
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
	if _, exited := errors.AsType[*exec.ExitError](c.err); exited {
		return gonb.Failure(c.err.Error())
	}
	return c.err
}
