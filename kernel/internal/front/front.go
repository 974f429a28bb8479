// Package front is the kernel that Jupyter talks to. It speaks Jupyter's
// protocol, keeps the queue of cells, and hands each cell to the core.
package front

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"

	"tropicalnb/kernel/internal/run/gonb"
	"tropicalnb/kernel/internal/wire"
)

// mostWaiting is the number of requests that can wait for their turn.
const mostWaiting = 10_000

type server struct {
	shell, control, stdin, iopub *wire.Socket
	notebook                     *notebook
	queue                        chan *wire.Message // the requests on the shell socket, in order
	postponed                    []*wire.Message    // taken from the queue while cells were being aborted
	aborted                      map[*wire.Message]bool
	count                        int
	stop                         context.CancelFunc

	mu        sync.Mutex
	running   *wire.Message // the cell that runs, or ran last
	busy      bool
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
	// The sockets stay open until the process ends, so that the last replies get out.
	if err := s.listen(connection); err != nil {
		return err
	}
	folder, err := newFolder()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, folder.remove()) }()
	s.notebook, err = newNotebook(tools, gonb.Config{
		Folder: folder.path, ConnectionName: connectionName(connectionFile), Started: folder.watch,
		Publish: func(m *wire.Message) { _ = s.iopub.Write(m.Along(nil)) }, Prompt: s.prompt,
		Running: s.runningCell,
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

func (s *server) listen(c wire.Connection) error {
	forever := context.Background()
	s.shell = wire.Signed(zmq4.NewRouter(forever, wire.Quiet), c.Key)
	s.control = wire.Signed(zmq4.NewRouter(forever, wire.Quiet), c.Key)
	s.stdin = wire.Signed(zmq4.NewRouter(forever, wire.Quiet), c.Key)
	s.iopub = wire.Signed(zmq4.NewPub(forever, wire.Quiet), c.Key)
	heartbeat := zmq4.NewRouter(forever, wire.Quiet)
	for port, socket := range map[int]zmq4.Socket{
		c.Shell: s.shell, c.Control: s.control, c.Stdin: s.stdin, c.IOPub: s.iopub, c.Heartbeat: heartbeat,
	} {
		if path, ok := strings.CutPrefix(c.Address(port), "ipc://"); ok {
			_ = os.Remove(path) // A kernel that is restarted finds the socket of the last one.
		}
		if err := socket.Listen(c.Address(port)); err != nil {
			return err
		}
	}
	go func() {
		for beat, err := heartbeat.Recv(); err == nil; beat, err = heartbeat.Recv() {
			_ = heartbeat.SendMulti(beat) // The client may have gone.
		}
	}()
	return nil
}

func read(socket *wire.Socket, handle func(*wire.Message)) {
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
		_ = s.stdin.Write(m.Along(running.Route)) // The client may have gone.
	}
}

func (s *server) publish(parent *wire.Message, kind string, content wire.Object) {
	_ = s.iopub.Write(wire.New(kind, parent, content).Along([][]byte{[]byte(kind)})) // Publishing only fills a queue.
}

func reply(socket *wire.Socket, request *wire.Message, metadata, content wire.Object) {
	m := wire.New(strings.TrimSuffix(request.Header.Type, "_request")+"_reply", request, content)
	m.Metadata = wire.Encode(metadata)
	_ = socket.Write(m) // The client may have gone.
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
		s.notebook.forward(m)
		s.mu.Lock()
		busy := s.busy
		s.mu.Unlock()
		if !busy {
			s.answer(m, func() {})
		}
	default:
		s.queue <- m
	}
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
