// Package front is the kernel that Jupyter talks to. It speaks Jupyter's
// protocol, keeps the queue of cells, and hands each cell to the core.
package front

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"tropicalnb/kernel/internal/publish"
	"tropicalnb/kernel/internal/run/gonb"
	"tropicalnb/kernel/internal/wire"
)

// mostWaiting is the number of requests that can wait for their turn.
const mostWaiting = 10_000

type server struct {
	shell, control, stdin, iopub *wire.Listener
	folder                       *folder
	notebook                     *notebook
	queue                        chan *wire.Message // the requests on the shell socket, in order
	postponed                    []*wire.Message    // taken from the queue while cells were being aborted
	aborted                      map[*wire.Message]bool
	count                        int
	stop                         context.CancelFunc

	mu        sync.Mutex
	running   *wire.Message // the cell that runs, or ran last
	outputs   *publish.Cell // of the cell that runs; nil if none does
	interrupt context.CancelFunc
}

// Serve runs a kernel until Jupyter shuts it down or goes away, or the context ends.
func Serve(ctx context.Context, connectionFile string, tools Tools) (err error) {
	connection, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	s := &server{queue: make(chan *wire.Message, mostWaiting), aborted: map[*wire.Message]bool{}, interrupt: func() {}}
	ctx, s.stop = context.WithCancel(ctx)
	defer s.stop()
	var heartbeat *wire.Listener
	for _, channel := range []struct {
		listener **wire.Listener
		port     int
		role     wire.Role
	}{
		{&s.shell, connection.Shell, wire.Router}, {&s.control, connection.Control, wire.Router},
		{&s.stdin, connection.Stdin, wire.Router}, {&s.iopub, connection.IOPub, wire.Publisher},
		{&heartbeat, connection.Heartbeat, wire.Echo},
	} {
		if *channel.listener, err = connection.Listen(channel.port, channel.role); err != nil {
			return err
		}
		defer (*channel.listener).Close()
	}
	s.folder, err = newFolder()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.folder.remove()) }()
	s.notebook, err = newNotebook(tools, gonb.Config{
		Folder: s.folder.path, ConnectionName: connectionName(connectionFile), Started: s.folder.watch,
		Publish: s.passOn, Prompt: s.prompt, Running: s.runningCell,
	})
	if err != nil {
		return err
	}
	defer s.notebook.close()
	go read(s.shell, s.onShell)
	go read(s.control, s.onControl)
	go read(s.stdin, s.notebook.forward)
	go s.watch(ctx)
	s.publish(nil, "status", wire.Object{"execution_state": "starting"})
	for ctx.Err() == nil {
		if request := s.next(ctx); request != nil {
			s.answer(request, func() { s.onRequest(ctx, request) })
		}
	}
	return nil
}

// connectionName is the name for GoNB's connection file. GoNB reads the kernel's id from it.
func connectionName(file string) string {
	if name := filepath.Base(file); strings.HasSuffix(name, ".json") {
		return name
	}
	return "connection.json"
}

func read(socket *wire.Listener, handle func(*wire.Message)) {
	for m, err := socket.Read(); err == nil; m, err = socket.Read() {
		handle(m)
	}
}

// watch takes SIGINT for Interrupt, and stops the kernel when the Jupyter that started it has gone.
func (s *server) watch(ctx context.Context) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	parent, tick := os.Getppid(), time.Tick(time.Second)
	for {
		select {
		case <-ctx.Done():
			return
		case <-signals:
			s.interruptCell()
		case <-tick:
			if os.Getenv("JPY_PARENT_PID") != "" && os.Getppid() != parent {
				s.stop()
			}
		}
	}
}

func (s *server) interruptCell() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.interrupt()
}

// runningCell returns the request of the cell that runs, or ran last.
func (s *server) runningCell() *wire.Message {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.running
}

// prompt passes GoNB's request for input to the client whose cell runs.
func (s *server) prompt(m *wire.Message) {
	if running := s.runningCell(); running != nil {
		s.flush()
		s.stdin.Write(m.Along(running.Route))
	}
}

// passOn publishes a message of GoNB's, such as one for a widget.
func (s *server) passOn(m *wire.Message) {
	s.flush()
	s.iopub.Write(m.Along(nil))
}

// flush sends the outputs that wait, and reports whether a cell runs.
func (s *server) flush() (busy bool) {
	s.mu.Lock()
	outputs := s.outputs
	s.mu.Unlock()
	if outputs != nil {
		outputs.Flush()
	}
	return outputs != nil
}

func (s *server) publish(parent *wire.Message, kind string, content wire.Object) {
	s.iopub.Write(wire.New(kind, parent, content).Along([][]byte{[]byte(kind)}))
}

func reply(socket *wire.Listener, request *wire.Message, metadata, content wire.Object) {
	m := wire.New(strings.TrimSuffix(request.Header.Type, "_request")+"_reply", request, content)
	m.Metadata = wire.Encode(metadata)
	socket.Write(m)
}

// answer does some work for a request, between the messages that say busy and idle.
func (s *server) answer(request *wire.Message, work func()) {
	s.publish(request, "status", wire.Object{"execution_state": "busy"})
	work()
	s.publish(request, "status", wire.Object{"execution_state": "idle"})
}

func (s *server) onShell(m *wire.Message) {
	switch m.Header.Type {
	case "comm_open", "comm_msg": // GoNB's widgets talk to a cell while it runs.
		if s.flush() {
			s.onComm(m)
		} else {
			s.answer(m, func() { s.onComm(m) })
		}
	default:
		s.queue <- m
	}
}

// onComm hands a message to GoNB's widgets. A comm for any other target is closed, as nothing would answer it.
func (s *server) onComm(m *wire.Message) {
	var content struct {
		ID     string `json:"comm_id"`
		Target string `json:"target_name"`
	}
	_ = json.Unmarshal(m.Content, &content) // What cannot be read keeps its default.
	if m.Header.Type == "comm_open" && content.Target != "gonb_comm" {
		s.publish(m, "comm_close", wire.Object{"comm_id": content.ID, "data": wire.Object{}})
		return
	}
	s.notebook.forward(m)
}

func (s *server) onControl(m *wire.Message) {
	s.answer(m, func() {
		switch m.Header.Type {
		case "interrupt_request":
			s.interruptCell()
			reply(s.control, m, nil, wire.Object{"status": "ok"})
		default:
			s.onEither(s.control, m)
		}
	})
}
