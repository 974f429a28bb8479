package wire

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// The clients of these tests are those of package zmq4, which shares no code with the listener.

const secret = "a key"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func listen(t *testing.T, role Role) *Listener {
	l, err := Connection{IP: "127.0.0.1", Key: secret}.Listen(0, role)
	must(t, err)
	t.Cleanup(func() { l.Close() })
	return l
}

func dial(t *testing.T, l *Listener, newSocket func(context.Context, ...zmq4.Option) zmq4.Socket, id string) *Socket {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	socket := Signed(newSocket(ctx, Quiet, zmq4.WithID(zmq4.SocketIdentity(id))), secret)
	t.Cleanup(func() { cancel(); socket.Close() })
	must(t, socket.Dial("tcp://"+l.listener.Addr().String()))
	return socket
}

// connect opens a connection that sends and reads only what the test does.
func connect(t *testing.T, l *Listener) net.Conn {
	conn, err := net.Dial("tcp", l.listener.Addr().String())
	must(t, err)
	t.Cleanup(func() { conn.Close() })
	must(t, conn.SetDeadline(time.Now().Add(time.Minute)))
	return conn
}

func read(t *testing.T, from interface{ Read() (*Message, error) }) *Message {
	t.Helper()
	m, err := from.Read()
	must(t, err)
	return m
}

func (l *Listener) waitForPeers(n int) {
	for count := -1; count != n; time.Sleep(time.Millisecond) {
		l.mu.Lock()
		count = len(l.peers)
		l.mu.Unlock()
	}
}

func TestEachClientGetsItsOwnReply(t *testing.T) {
	l := listen(t, Router)
	connect(t, l) // A silent connection keeps nobody out.
	clients := []*Socket{dial(t, l, zmq4.NewDealer, "one"), dial(t, l, zmq4.NewDealer, "two")}
	for _, size := range []int{0, 244, 245, 1 << 20} { // Content of 256 bytes is the first with a long size.
		for _, client := range clients {
			sent := New("a_request", nil, Object{"text": strings.Repeat("x", size)})
			must(t, client.Write(sent))
			request := read(t, l)
			l.Write(New("a_reply", request, Object{"text": strings.Repeat("x", size)}))
			reply := read(t, client)
			if reply.Parent != sent.Header || !bytes.Equal(request.Content, sent.Content) ||
				!bytes.Equal(reply.Content, sent.Content) {
				t.Fatalf("size %d: the reply to %v is one to %v, or has other content", size, sent.Header, reply.Parent)
			}
		}
	}
}

func TestAClientThatConnectsAgainTakesOver(t *testing.T) {
	l := listen(t, Router)
	old := dial(t, l, zmq4.NewDealer, "same")
	l.waitForPeers(1)
	client := dial(t, l, zmq4.NewDealer, "same")
	must(t, client.Write(New("a_request", nil, nil)))
	request := read(t, l)
	old.Close()
	l.Write(New("a_reply", request, nil))
	must(t, l.Close()) // What is queued still gets out.
	if got := read(t, client); got.Parent != request.Header {
		t.Errorf("got a reply to %v", got.Parent)
	}
}

func TestOnlySignedMessagesAreRead(t *testing.T) {
	l := listen(t, Router)
	client := dial(t, l, zmq4.NewDealer, "one")
	must(t, Signed(client.Socket, "another key").Write(New("forged", nil, nil)))
	must(t, client.SendMulti(zmq4.NewMsgFrom(delimiter, []byte("too few parts"))))
	must(t, client.Write(New("signed", nil, nil)))
	if got := read(t, l).Header.Type; got != "signed" {
		t.Errorf("read the message %q", got)
	}
}

func TestASuspendedSubscriberHoldsUpNobody(t *testing.T) {
	l := listen(t, Publisher)
	_, err := zmq4.Open(connect(t, l), null.Security(), zmq4.Sub, nil, false, nil)
	must(t, err)
	awake := dial(t, l, zmq4.NewSub, "")
	must(t, awake.SetOption(zmq4.OptionSubscribe, ""))
	l.waitForPeers(2)
	const size = 1 << 20
	m := New("stream", nil, Object{"text": strings.Repeat("x", size)})
	l.key, awake.key = "", "" // Signing would take most of the time.
	for range mostQueuedBytes/size + 32 {
		l.Write(m)
		read(t, awake)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	var queued int64
	for _, p := range l.peers {
		queued += p.queued.Load()
	}
	if queued < mostQueuedBytes/2 || queued > mostQueuedBytes+2*size {
		t.Errorf("%d bytes wait, and the limit is %d", queued, mostQueuedBytes)
	}
}

func TestHeartbeatsAndPingsAreAnswered(t *testing.T) {
	l := listen(t, Echo)
	client := dial(t, l, zmq4.NewReq, "")
	must(t, client.Send(zmq4.NewMsgString("beat")))
	if got, err := client.Recv(); err != nil || string(got.Bytes()) != "beat" {
		t.Errorf("got %v, %v", got, err)
	}
	conn, err := zmq4.Open(connect(t, l), null.Security(), zmq4.Dealer, nil, false, nil)
	must(t, err)
	must(t, conn.SendCmd(zmq4.CmdPing, []byte("\x00\x09hello")))
	if got, err := conn.RecvCmd(); err != nil || got.Name != zmq4.CmdPong || string(got.Body) != "hello" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestABadClientIsDisconnected(t *testing.T) {
	l := listen(t, Router)
	announce := func(size uint64) string { return string(binary.BigEndian.AppendUint64([]byte{flagLong}, size)) }
	ready := func(properties string) string {
		return string(greeting[:]) + string(encodeFrames(flagCommand, []byte(commandReady+properties)))
	}
	for name, sent := range map[string]string{
		"another protocol":   strings.Repeat("GET / HTTP/1.1\r\n", 4),
		"a large handshake":  string(greeting[:]) + announce(mostHandshake),
		"no command":         string(greeting[:]) + "\x00\x00",
		"a cut name":         ready("\x08Iden"),
		"a cut value":        ready("\x08Identity\xff\xff\xff\xff"),
		"a large frame":      ready("") + announce(mostMessage),
		"the largest frame":  ready("") + announce(1<<64-1),
		"frames without end": ready("") + strings.Repeat("\x01\x00", mostMessage/frameCost+1),
	} {
		conn := connect(t, l)
		_, err := io.WriteString(conn, sent)
		must(t, err)
		if _, err := io.ReadAll(conn); errors.Is(err, os.ErrDeadlineExceeded) {
			t.Errorf("%s: the connection stays open", name)
		}
	}
	must(t, dial(t, l, zmq4.NewDealer, "good").Write(New("a_request", nil, nil)))
	read(t, l)
}

func FuzzFrames(f *testing.F) {
	f.Add(encodeFrames(0, []byte("one"), nil, make([]byte, 300)))
	f.Add(encodeFrames(flagCommand, []byte("\x08Identity\x00\x00\x00\x01a")))
	f.Fuzz(func(t *testing.T, data []byte) {
		frames, _, err := readFrames(bytes.NewReader(data), mostHandshake)
		if err != nil {
			return
		}
		_, _ = identityIn(frames[0]) // It must not panic.
		again, _, err := readFrames(bytes.NewReader(encodeFrames(0, frames...)), mostHandshake)
		if err != nil || !reflect.DeepEqual(again, frames) {
			t.Errorf("%q came back as %q, %v", frames, again, err)
		}
	})
}

func TestReadConnection(t *testing.T) {
	file := filepath.Join(t.TempDir(), "kernel.json")
	for content, want := range map[string]string{
		`{"ip": "127.0.0.1", "shell_port": 7, "key": "k", "signature_scheme": "hmac-sha256"}`: "tcp://127.0.0.1:7",
		`{"transport": "ipc", "ip": "kernel", "shell_port": 7}`:                               "ipc://kernel-7",
		`{"key": "k", "signature_scheme": "hmac-md5"}`:                                        "knows only hmac-sha256",
		`{"ip": `: "kernel.json: unexpected end",
	} {
		must(t, os.WriteFile(file, []byte(content), 0o600))
		c, err := ReadConnection(file)
		got := c.Address(c.Shell)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", content, got, want)
		}
	}
}
