package wire

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"log"
	"net"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A Role says what a listener does with messages.
type Role int

// The roles of a kernel's channels.
const (
	Router    Role = iota // reads requests, and writes each message to the client that its route names
	Publisher             // writes each message to every client; a subscriber picks its topics itself
	Echo                  // sends each message back, as a heartbeat
)

const (
	// A client that has this many messages or bytes waiting misses the next ones, as with any ZeroMQ socket.
	mostQueued      = 20_000
	mostQueuedBytes = 128 << 20

	handshakeTime = 30 * time.Second
	lingerTime    = time.Second // for the last messages to get out
)

// A Listener is the kernel's end of one channel. Each client has its own queue
// and goroutines, so one that is slow or silent holds up nobody else.
type Listener struct {
	role     Role
	key      key
	listener net.Listener
	received chan *Message
	open     context.Context
	close    context.CancelFunc
	serving  sync.WaitGroup

	mu    sync.Mutex
	peers map[string]*peer // by identity
}

// A peer is a client that has finished its handshake.
type peer struct {
	queue  chan []byte
	queued atomic.Int64 // bytes
}

// Listen opens one of the connection's ports.
func (c Connection) Listen(port int, role Role) (*Listener, error) {
	network, address := "tcp", net.JoinHostPort(strings.Trim(c.IP, "*[]"), strconv.Itoa(port))
	if path, ok := strings.CutPrefix(c.Address(port), "ipc://"); ok {
		network, address = "unix", path
		_ = os.Remove(path) // A kernel that is restarted finds the socket of the last one.
	}
	listener, err := net.Listen(network, address)
	if err != nil {
		return nil, err
	}
	l := &Listener{role: role, key: key(c.Key), listener: listener, received: make(chan *Message),
		peers: map[string]*peer{}}
	l.open, l.close = context.WithCancel(context.Background())
	l.serving.Go(l.accept)
	return l, nil
}

// Close gives the queued messages a moment to get out, and ends all connections.
func (l *Listener) Close() error {
	l.close()
	defer l.serving.Wait()
	return l.listener.Close()
}

// Read returns the next message that is well formed and rightly signed. It fails only once the listener is closed.
func (l *Listener) Read() (*Message, error) {
	select {
	case m := <-l.received:
		return m, nil
	case <-l.open.Done():
		return nil, net.ErrClosed
	}
}

// Write queues a message, and never waits for a client. A message for a client that has gone is dropped.
func (l *Listener) Write(m *Message) {
	frames := l.key.frames(m)
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.role == Publisher {
		data := encodeFrames(0, frames...)
		for _, p := range l.peers {
			p.send(data)
		}
	} else if p := l.peers[string(frames[0])]; p != nil {
		p.send(encodeFrames(0, frames[1:]...))
	}
}

func (p *peer) send(data []byte) {
	if p.queued.Load() >= mostQueuedBytes {
		return
	}
	select {
	case p.queue <- data:
		p.queued.Add(int64(len(data)))
	default:
	}
}

func (l *Listener) accept() {
	for l.open.Err() == nil {
		conn, err := l.listener.Accept()
		if err == nil {
			l.serving.Go(func() { l.serve(conn) })
		} else if !errors.Is(err, net.ErrClosed) {
			time.Sleep(100 * time.Millisecond) // The process may be out of files for now.
		}
	}
}

// serve talks to one client until it leaves or the listener is closed.
func (l *Listener) serve(conn net.Conn) {
	defer conn.Close()
	identity, err := l.greet(conn)
	if err != nil {
		return
	}
	p := &peer{queue: make(chan []byte, mostQueued)}
	l.mu.Lock()
	l.peers[identity] = p // A client that connects again takes over from its old connection.
	l.mu.Unlock()

	connected, leave := context.WithCancel(l.open)
	context.AfterFunc(connected, func() {
		_ = conn.SetDeadline(time.Now().Add(lingerTime)) // It fails only if the connection is closed.
		l.mu.Lock()
		defer l.mu.Unlock()
		if l.peers[identity] == p {
			delete(l.peers, identity)
		}
	})
	l.serving.Go(func() {
		defer leave()
		if err := l.receive(conn, identity, p); errors.Is(err, errTooLarge) {
			log.Printf("tropical: a client was disconnected, because %v", err)
		}
	})
	p.write(connected, conn)
}

func (l *Listener) greet(conn net.Conn) (identity string, err error) {
	ctx, cancel := context.WithTimeout(l.open, handshakeTime)
	defer cancel()
	defer context.AfterFunc(ctx, func() { conn.Close() })()
	if l.role == Publisher {
		_, err = handshake(conn, "PUB")
	} else {
		identity, err = handshake(conn, "ROUTER")
	}
	return cmp.Or(identity, rand.Text()), err
}

// write sends the queue, until that fails, or the context has ended and the queue is empty.
func (p *peer) write(ctx context.Context, conn net.Conn) {
	for ctx.Err() == nil || len(p.queue) > 0 {
		select {
		case data := <-p.queue:
			p.queued.Add(-int64(len(data)))
			if _, err := conn.Write(data); err != nil {
				return
			}
		case <-ctx.Done():
		}
	}
}

// receive handles a client's messages, until it fails to read one.
func (l *Listener) receive(conn net.Conn, identity string, p *peer) error {
	for reader := bufio.NewReader(conn); ; {
		frames, isCommand, err := readFrames(reader, mostMessage)
		switch {
		case err != nil:
			return err
		case isCommand:
			if answer := pong(frames[0]); answer != nil {
				p.send(answer)
			}
		case l.role == Echo:
			p.send(encodeFrames(0, frames...))
		case l.role == Router:
			if m, err := l.key.parse(append([][]byte{[]byte(identity)}, frames...)); err == nil {
				select {
				case l.received <- m:
				case <-l.open.Done():
				}
			}
		}
	}
}
