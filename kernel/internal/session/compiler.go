package session

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"

	"tropicalnb/kernel/internal/gonb"
	"tropicalnb/kernel/internal/wire"
)

// A compiler keeps GoNB running.
type compiler struct {
	config gonb.Config
	life   context.Context
	stop   context.CancelFunc
	start  atomic.Pointer[start]
	flags  string // the last %goflags command
}

// A start is one attempt to start GoNB.
type start struct {
	done    chan struct{}
	process *gonb.Process
	err     error
}

func newCompiler(config gonb.Config) *compiler {
	c := &compiler{config: config}
	c.life, c.stop = context.WithCancel(context.Background())
	c.begin("")
	return c
}

// begin starts GoNB in the background. It gets the module of the one that ran in a folder before, if any.
func (c *compiler) begin(earlier string) {
	s := &start{done: make(chan struct{})}
	c.start.Store(s)
	// The front adds a cell's modules itself, and only when one is missing.
	settings := "%noautoget\n" + c.flags
	go func() {
		defer close(s.done)
		saved := filepath.Join(c.config.Folder, "module")
		if earlier != "" {
			_ = os.Rename(earlier, saved) // If it is gone, the notebook gets a new module.
		}
		leftovers, _ := filepath.Glob(filepath.Join(c.config.Temp, "gonb_*")) // The pattern is valid.
		for _, path := range leftovers {
			s.err = errors.Join(s.err, os.RemoveAll(path))
		}
		if s.err != nil {
			return
		}
		s.process, s.err = gonb.Start(c.life, c.config)
		if s.err != nil {
			return
		}
		if _, err := os.Stat(filepath.Join(saved, "go.mod")); err == nil {
			s.err = errors.Join(os.RemoveAll(s.process.Dir), os.Rename(saved, s.process.Dir))
		}
		s.err = errors.Join(s.err, os.RemoveAll(saved), quietly(c.life, s.process, settings))
	}()
}

// quietly runs commands, and drops what they print.
func quietly(ctx context.Context, process *gonb.Process, commands string) error {
	return process.Execute(ctx, wire.New("execute_request", nil, nil), strings.TrimSpace(commands),
		func(*wire.Message) {})
}

// wait returns GoNB, once it has started.
func (c *compiler) wait(ctx context.Context) (*gonb.Process, error) {
	s := c.start.Load()
	select {
	case <-s.done:
		return s.process, s.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// running returns GoNB if it has started, and otherwise nil.
func (c *compiler) running() *gonb.Process {
	select {
	case <-c.start.Load().done:
		return c.start.Load().process
	default:
		return nil
	}
}

// revive starts GoNB again if it has ended, or failed to start. It reports whether one had ended.
func (c *compiler) revive() bool {
	s := c.start.Load()
	select {
	case <-s.done:
	default:
		return false
	}
	switch {
	case s.process == nil:
		c.begin("")
	case s.err != nil || !s.process.Alive():
		s.process.Kill()
		c.begin(s.process.Dir)
		return true
	}
	return false
}

// command prepares a program to run in the notebook's module.
func (c *compiler) command(ctx context.Context, name string, args ...string) *exec.Cmd {
	process, err := c.wait(ctx)
	if err != nil {
		return &exec.Cmd{Path: name, Err: err}
	}
	return process.Command(ctx, name, args...)
}

func (c *compiler) close() {
	c.stop()
	s := c.start.Load()
	<-s.done
	if s.process != nil {
		s.process.Kill()
	}
}
