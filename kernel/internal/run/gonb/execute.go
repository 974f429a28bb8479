package gonb

import (
	"context"
	"encoding/json"
	"strings"
	"syscall"
	"time"

	"tropicalnb/kernel/internal/wire"
)

// A call is an execute request that GoNB is working on.
type call struct {
	id      string
	output  func(*wire.Message)
	reply   *wire.Message
	idle    bool
	settled chan struct{}
}

// dispatch hands each message of GoNB's to the call that it belongs to.
func (p *process) dispatch() {
	current := &call{}
	for {
		select {
		case <-p.ended.Done():
			return
		case current = <-p.calls:
		case m := <-p.replies:
			if m.Parent.ID == current.id {
				current.reply = m
			}
		case m := <-p.iopub:
			switch ours := m.Parent.ID == current.id; m.Header.Type {
			case "status":
				current.idle = current.idle || ours && strings.Contains(string(m.Content), `"idle"`)
			case "execute_input", "error": // The front sends its own.
			default:
				if ours {
					current.output(m)
				} else {
					p.config.Publish(m)
				}
			}
		}
		if current.idle && current.reply != nil {
			close(current.settled)
			current = &call{}
		}
	}
}

// A failure is an error that GoNB reports: the output of the compiler, or the way that a program ended.
type failure string

func (f failure) Error() string { return string(f) }

const (
	// A signal can fall between two stages of GoNB's work, so it is sent again.
	signalInterval = 400 * time.Millisecond
	// patience is the time that a cell has to end after Interrupt. Then GoNB is killed with it.
	patience = 3 * time.Second
)

// execute has GoNB run some code in the name of a request, and passes on its
// outputs. When the context ends, it interrupts the compiler or the program.
func (p *process) execute(ctx context.Context, request *wire.Message, code string, output func(*wire.Message)) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	c := &call{id: request.Header.ID, output: output, settled: make(chan struct{})}
	select {
	case p.calls <- c:
	case <-p.ended.Done():
		return errEnded
	}
	content := wire.Object{"code": code, "silent": false, "store_history": false, "allow_stdin": true}
	if err := p.shell.Write(request.With(content).Along(nil)); err != nil {
		p.kill()
	}
	interrupted := ctx.Done()
	var again, giveUp <-chan time.Time
	for {
		select {
		case <-c.settled:
			return failureOf(c.reply)
		case <-p.ended.Done():
			return errEnded
		case <-giveUp:
			p.kill()
		case <-interrupted:
			interrupted, again, giveUp = nil, time.Tick(signalInterval), time.After(patience)
			p.signal(syscall.SIGINT)
		case <-again:
			p.signal(syscall.SIGINT)
		}
	}
}

func failureOf(reply *wire.Message) error {
	var content struct{ Status, Evalue string }
	if err := json.Unmarshal(reply.Content, &content); err != nil || content.Status == "ok" {
		return err
	}
	return failure(content.Evalue)
}

// forward passes on a message of Jupyter's that needs no answer: a line of input, or a message for a widget.
func (p *process) forward(m *wire.Message) {
	socket := p.shell
	if m.Header.Type == "input_reply" {
		socket = p.stdin
	}
	_ = socket.Write(m.Along(nil)) // If GoNB has ended, nothing waits for it.
}
