package gonb

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"

	"tropicalnb/kernel/internal/cell"
	"tropicalnb/kernel/internal/core"
	"tropicalnb/kernel/internal/wire"
)

// A process is one run of GoNB.
type process struct {
	dir      string // the folder of the notebook's module, in which GoNB builds its programs
	settings core.Settings
	config   Config
	cmd      *exec.Cmd
	ended    context.Context
	shell    *wire.Socket
	stdin    *wire.Socket
	replies  chan *wire.Message
	iopub    chan *wire.Message
	calls    chan *call
}

// errEnded is the error of a process that has died.
var errEnded = errors.New("GoNB has ended")

// start starts GoNB, and returns when it answers.
func start(ctx context.Context, config Config, settings core.Settings) (*process, error) {
	connection := wire.Connection{
		Transport: "ipc", IP: filepath.Join(config.Folder, "gonb"), Key: rand.Text(), Scheme: wire.Scheme,
		Shell: 1, Control: 2, Stdin: 3, IOPub: 4, Heartbeat: 5,
	}
	sockets, _ := filepath.Glob(connection.IP + "-*") // of an earlier process
	for _, socket := range sockets {
		_ = os.Remove(socket) // If it stays, GoNB fails to start.
	}
	file := filepath.Join(config.Folder, config.ConnectionName)
	data, err := json.Marshal(connection)
	if err == nil {
		err = os.WriteFile(file, data, 0o600)
	}
	if err != nil {
		return nil, err
	}
	p := &process{config: config, settings: settings, replies: make(chan *wire.Message),
		iopub: make(chan *wire.Message), calls: make(chan *call)}
	p.cmd = exec.Command(config.Program, "--kernel", file, "-raw_error", "-go_work="+config.Module,
		// GoNB would fill Jupyter's terminal with stack traces, even when all is well.
		"-logtostderr=false", "-stderrthreshold=FATAL", "-log_file="+os.DevNull)
	p.cmd.Dir, p.cmd.Env = settings.Folder, append(p.environ(), cell.FrontVariable+"=1")
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	config.Started(p.cmd.Process.Pid)
	ended, end := context.WithCancel(context.Background())
	p.ended = ended
	go func() {
		_ = p.cmd.Wait() // Any end is an end.
		p.signal(syscall.SIGKILL)
		config.Started(0)
		end()
	}()
	defer context.AfterFunc(ctx, p.kill)()
	if err := p.connect(connection); err != nil {
		p.kill()
		return nil, fmt.Errorf("GoNB did not start (%w); run tropical doctor", err)
	}
	return p, nil
}

func (p *process) connect(connection wire.Connection) error {
	// GoNB asks for input on the stdin socket that has the identity of the shell socket.
	options := []zmq4.Option{
		wire.Quiet, zmq4.WithID(zmq4.SocketIdentity("front")),
		zmq4.WithDialerRetry(5 * time.Millisecond), zmq4.WithDialerMaxRetries(-1),
	}
	p.shell = wire.Signed(zmq4.NewDealer(p.ended, options...), connection.Key)
	p.stdin = wire.Signed(zmq4.NewDealer(p.ended, options...), connection.Key)
	iopub := wire.Signed(zmq4.NewSub(p.ended, options...), connection.Key)
	for socket, port := range map[*wire.Socket]int{p.shell: connection.Shell, p.stdin: connection.Stdin,
		iopub: connection.IOPub} {
		for !exists(fmt.Sprintf("%s-%d", connection.IP, port)) && p.alive() {
			time.Sleep(2 * time.Millisecond)
		}
		if !p.alive() {
			return errEnded
		}
		context.AfterFunc(p.ended, func() { socket.Close() })
		if err := socket.Dial(connection.Address(port)); err != nil {
			return err
		}
	}
	if err := iopub.SetOption(zmq4.OptionSubscribe, ""); err != nil {
		return err
	}
	go p.read(p.shell, p.sendTo(p.replies))
	go p.read(iopub, p.sendTo(p.iopub))
	go p.read(p.stdin, p.config.Prompt)
	if err := p.greet(); err != nil {
		return err
	}
	go p.dispatch()
	modules, _ := filepath.Glob(filepath.Join(p.config.Temp, "gonb_*", "go.work")) // The pattern is valid.
	if len(modules) != 1 {
		return errors.New("it made no module for the notebook")
	}
	p.dir = filepath.Dir(modules[0])
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// greet asks for GoNB's kernel info until its status arrives too. Before that, a subscriber may miss messages.
func (p *process) greet() error {
	for {
		if err := p.shell.Write(wire.New("kernel_info_request", nil, nil)); err != nil {
			return err
		}
		select {
		case <-p.replies:
		case <-p.ended.Done():
			return errEnded
		}
		select {
		case <-p.iopub:
			return nil
		case <-time.After(20 * time.Millisecond):
		}
	}
}

func (p *process) read(socket *wire.Socket, handle func(*wire.Message)) {
	for {
		m, err := socket.Read()
		if err != nil {
			p.kill()
			return
		}
		handle(m)
	}
}

func (p *process) sendTo(channel chan<- *wire.Message) func(*wire.Message) {
	return func(m *wire.Message) {
		select {
		case channel <- m:
		case <-p.ended.Done():
		}
	}
}

// alive reports whether the process still runs.
func (p *process) alive() bool { return p.ended.Err() == nil }

// kill ends the process and its children, and waits for that.
func (p *process) kill() {
	p.signal(syscall.SIGKILL)
	<-p.ended.Done()
}

func (p *process) signal(signal syscall.Signal) {
	if p.alive() {
		_ = syscall.Kill(-p.cmd.Process.Pid, signal) // The group may have ended by itself.
	}
}

// command prepares a program to run in the notebook's module. It ends with GoNB at the latest.
func (p *process) command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.WaitDelay = p.dir, 100*time.Millisecond
	cmd.Env = p.environ()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: p.cmd.Process.Pid}
	return cmd
}

func (p *process) environ() []string {
	return slices.Concat(os.Environ(), p.settings.Environ(), []string{"TMPDIR=" + p.config.Temp})
}
