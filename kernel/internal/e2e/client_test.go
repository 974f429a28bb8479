//go:build e2e

package e2e

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"tropicalnb/kernel/internal/wire"
)

// A client is a front end for the installed kernel.
type client struct {
	t                     *testing.T
	process               *exec.Cmd
	connection            wire.Connection
	temp                  string // the kernel's TMPDIR
	shell, control, stdin *wire.Socket
	messages              chan *wire.Message
}

// startKernel starts a kernel in a folder, with additions to its environment.
func startKernel(t *testing.T, dir string, env ...string) *client {
	t.Helper()
	return startProgram(t, dir, []string{"tropical", "kernel"}, env...)
}

// startProgram starts any kernel, whose command takes the connection file as its last argument.
func startProgram(t *testing.T, dir string, command []string, env ...string) *client {
	t.Helper()
	c := &client{t: t, temp: publicDir(t), messages: make(chan *wire.Message, 100_000)}
	sockets := publicDir(t)
	c.connection = wire.Connection{
		Transport: "ipc", IP: sockets + "/kernel", Key: rand.Text(), Scheme: wire.Scheme,
		Shell: 1, Control: 2, Stdin: 3, IOPub: 4, Heartbeat: 5,
	}
	write(t, sockets+"/kernel-1.json", toJSON(t, c.connection))
	c.process = with(in(dir, command[0], append(command[1:], sockets+"/kernel-1.json")...),
		append([]string{"TMPDIR=" + c.temp}, env...)...)
	c.process.Stderr = os.Stderr
	must(t, c.process.Start())
	t.Cleanup(func() {
		if c.process.ProcessState == nil {
			must(t, c.process.Process.Signal(syscall.SIGTERM))
			must(t, c.process.Wait())
		}
	})
	c.shell, c.control = c.dial(zmq4.NewDealer, c.connection.Shell), c.dial(zmq4.NewDealer, c.connection.Control)
	c.stdin = c.dial(zmq4.NewDealer, c.connection.Stdin)
	must(t, c.dial(zmq4.NewSub, c.connection.IOPub).SetOption(zmq4.OptionSubscribe, ""))
	eventually(t, "the kernel publishes its status", func() bool {
		c.send(c.control, "kernel_info_request", nil)
		for len(c.messages) > 0 {
			if (<-c.messages).Header.Type == "status" {
				return true
			}
		}
		return false
	})
	return c
}

type socketMaker = func(ctx context.Context, options ...zmq4.Option) zmq4.Socket

func (c *client) dial(newSocket socketMaker, port int) *wire.Socket {
	socket := wire.Signed(newSocket(c.t.Context(), wire.Quiet, zmq4.WithID(zmq4.SocketIdentity("test")),
		zmq4.WithDialerRetry(20*time.Millisecond), zmq4.WithDialerMaxRetries(5000)), c.connection.Key)
	must(c.t, socket.Dial(c.connection.Address(port)))
	go func() {
		for m, err := socket.Read(); err == nil; m, err = socket.Read() {
			c.messages <- m
		}
	}()
	return socket
}

func (c *client) send(socket *wire.Socket, kind string, content wire.Object) string {
	m := wire.New(kind, nil, content)
	must(c.t, socket.Write(m))
	return m.Header.ID
}

// An outcome is what a cell has left on the page.
type outcome struct {
	status   string
	text     string   // the printed text, the plain text of each display, and the error, in order
	bundles  []string // each display, whole
	seen     string   // the plain text of every state of every display
	passing  string   // the HTML of the displays that a later one can replace
	compiled bool
}

func (c *client) run(code string) outcome { return c.runUntil(code, "", nil) }

// runUntil runs a cell, and acts as soon as an output holds some text.
func (c *client) runUntil(code, trigger string, act func()) outcome {
	c.t.Helper()
	request := wire.Object{"code": code, "silent": false, "store_history": true, "allow_stdin": true}
	return c.collect([]string{c.send(c.shell, "execute_request", request)}, trigger, act)[0]
}

// collect waits for the outcomes of some requests.
func (c *client) collect(ids []string, trigger string, act func()) []outcome {
	c.t.Helper()
	pages := map[string]*page{}
	for _, id := range ids {
		pages[id] = &page{places: map[string]int{}}
	}
	for waiting := 2 * len(ids); waiting > 0; { // for the reply, and for the status idle
		var m *wire.Message
		select {
		case m = <-c.messages:
		case <-time.After(3 * time.Minute):
			c.t.Fatal("the kernel does not answer")
		}
		p := pages[m.Parent.ID]
		if p == nil {
			continue
		}
		if p.take(c.t, m) {
			waiting--
		}
		if act != nil && (strings.Contains(p.seen+strings.Join(p.texts, ""), trigger) || m.Header.Type == trigger) {
			act()
			act = nil
		}
	}
	var outcomes []outcome
	for _, id := range ids {
		pages[id].text = strings.Join(pages[id].texts, "")
		outcomes = append(outcomes, pages[id].outcome)
	}
	return outcomes
}

// A page gathers the outputs of one cell.
type page struct {
	outcome
	texts  []string
	places map[string]int // in texts, by display ID
}

// take reads a message, and reports whether it is one of the two that end a request.
func (p *page) take(t *testing.T, m *wire.Message) bool {
	var content struct {
		Status, Text string
		State        string `json:"execution_state"`
		Traceback    []string
		Data         map[string]string
		Transient    struct {
			ID string `json:"display_id"`
		}
	}
	must(t, json.Unmarshal(m.Content, &content))
	plain := content.Data["text/plain"]
	if plain != "" {
		p.seen, plain = p.seen+plain+"\n", plain+"\n"
	}
	switch m.Header.Type {
	case "execute_reply":
		p.status, p.compiled = content.Status, strings.Contains(string(m.Metadata), `"compiled":true`)
		return true
	case "stream":
		p.texts = append(p.texts, content.Text)
	case "error":
		p.texts = append(p.texts, strings.Join(content.Traceback, "\n"))
	case "display_data":
		p.places[content.Transient.ID], p.texts = len(p.texts), append(p.texts, plain)
		if content.Transient.ID == "" {
			p.bundles = append(p.bundles, toJSON(t, content.Data))
		} else {
			p.passing += content.Data["text/html"]
		}
	case "update_display_data":
		p.texts[p.places[content.Transient.ID]] = plain
	}
	return content.State == "idle"
}

func (c *client) interrupt() { c.send(c.control, "interrupt_request", nil) }

// folder is the kernel's private folder.
func (c *client) folder() string {
	folders, err := filepath.Glob(c.temp + "/tropical-kernel-*")
	if err != nil || len(folders) != 1 {
		c.t.Fatalf("got the folders %v, %v", folders, err)
	}
	return folders[0]
}

// keptValues maps the file of each kept value to a hash of its content.
func (c *client) keptValues() map[string]string {
	hashes, root := map[string]string{}, c.folder()+"/values"
	must(c.t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if path == root && errors.Is(err, fs.ErrNotExist) { // No cell has been run yet.
			return nil
		}
		if err == nil && !entry.IsDir() {
			hashes[strings.TrimPrefix(path, root)] = fmt.Sprintf("%x", sha256.Sum256([]byte(read(c.t, path))))
		}
		return err
	}))
	return hashes
}

// processes maps each living process that descends from the kernel to its command line.
func (c *client) processes() map[int]string {
	found := map[int]string{}
	files, err := filepath.Glob("/proc/[0-9]*/environ")
	must(c.t, err)
	for _, file := range files {
		environment, _ := os.ReadFile(file) // The process may have ended.
		if strings.Contains(string(environment), "TMPDIR="+c.temp) {
			var pid int
			_, err := fmt.Sscanf(file, "/proc/%d/", &pid)
			must(c.t, err)
			line, _ := os.ReadFile(filepath.Dir(file) + "/cmdline")
			found[pid] = strings.ReplaceAll(string(line), "\x00", " ")
		}
	}
	return found
}

// kill sends SIGKILL to the kernel's one process whose command line holds some text.
func (c *client) kill(text string) {
	for pid, line := range c.processes() {
		if strings.Contains(line, text) {
			must(c.t, syscall.Kill(pid, syscall.SIGKILL))
			eventually(c.t, "the process has gone", func() bool { return c.processes()[pid] == "" })
			return
		}
	}
	c.t.Fatalf("found no %s among %v", text, c.processes())
}
