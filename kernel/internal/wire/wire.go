// Package wire reads and writes the messages of Jupyter's protocol, version 5.3.
package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// Version is the version of the protocol.
const Version = "5.3"

// A Connection is the content of a connection file.
type Connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
}

// Scheme is the one way of signing messages that this package knows.
const Scheme = "hmac-sha256"

// ReadConnection reads a connection file.
func ReadConnection(file string) (Connection, error) {
	var c Connection
	data, err := os.ReadFile(file)
	if err != nil {
		return c, err
	}
	if err := json.Unmarshal(data, &c); err != nil {
		return c, fmt.Errorf("%s: %w", file, err)
	}
	if c.Key != "" && c.Scheme != Scheme {
		return c, fmt.Errorf("%s: the signature scheme is %q, and the kernel knows only %s", file, c.Scheme, Scheme)
	}
	return c, nil
}

// Address is the address of one of the connection's ports.
func (c Connection) Address(port int) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, port)
	}
	return fmt.Sprintf("tcp://%s:%d", c.IP, port)
}

// Quiet is the option that keeps a socket from writing to Jupyter's terminal.
var Quiet = zmq4.WithLogger(log.New(io.Discard, "", 0))

// A Header holds those fields of a message's header that the kernel reads.
type Header struct {
	ID      string `json:"msg_id"`
	Type    string `json:"msg_type"`
	Session string `json:"session"`
}

// A Message is a message of the protocol. Its parts stay encoded, so that it can be passed on whole.
type Message struct {
	Header, Parent Header
	Route          [][]byte // the identities before the delimiter
	Metadata       json.RawMessage
	Content        json.RawMessage

	header, parent json.RawMessage
	buffers        [][]byte
}

// Object is a JSON object under construction.
type Object = map[string]any

var session = rand.Text()

// New returns a message that answers parent, which may be nil.
func New(kind string, parent *Message, content Object) *Message {
	m := &Message{Header: Header{ID: rand.Text(), Type: kind, Session: session}}
	m.header = Encode(Object{
		"msg_id": m.Header.ID, "msg_type": kind, "session": session, "username": "kernel", "version": Version,
		"date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
	})
	m.parent, m.Metadata, m.Content = Encode(nil), Encode(nil), Encode(content)
	if parent != nil {
		m.Parent, m.parent, m.Route = parent.Header, parent.header, parent.Route
	}
	return m
}

// Encode returns the JSON of an object that holds only values with a JSON form.
func Encode(object Object) json.RawMessage {
	if object == nil {
		return json.RawMessage("{}")
	}
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(object); err != nil {
		panic(err)
	}
	return bytes.TrimSpace(buffer.Bytes())
}

// Along returns a copy of m for another route.
func (m *Message) Along(route [][]byte) *Message {
	copied := *m
	copied.Route = route
	return &copied
}

// A Socket carries signed messages. Several goroutines may send on it.
type Socket struct {
	zmq4.Socket
	key     []byte
	sending sync.Mutex
}

// Signed makes a socket sign and check messages with a key. With an empty key it does neither.
func Signed(socket zmq4.Socket, key string) *Socket { return &Socket{Socket: socket, key: []byte(key)} }

var delimiter = []byte("<IDS|MSG>")

func (s *Socket) signature(parts [][]byte) []byte {
	if len(s.key) == 0 {
		return nil
	}
	mac := hmac.New(sha256.New, s.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// Write sends a message.
func (s *Socket) Write(m *Message) error {
	parts := [][]byte{m.header, m.parent, m.Metadata, m.Content}
	frames := slices.Concat(m.Route, [][]byte{delimiter, s.signature(parts)}, parts, m.buffers)
	s.sending.Lock()
	defer s.sending.Unlock()
	return s.SendMulti(zmq4.NewMsgFrom(frames...))
}

// Read returns the next message. It drops any that is malformed or wrongly signed.
func (s *Socket) Read() (*Message, error) {
	for {
		received, err := s.Recv()
		if err != nil {
			return nil, err
		}
		if m, err := s.parse(received.Frames); err == nil {
			return m, nil
		}
	}
}

func (s *Socket) parse(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, delimiter) })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("the message lacks a part")
	}
	parts := frames[at+2 : at+6]
	if len(s.key) > 0 && !hmac.Equal(frames[at+1], s.signature(parts)) {
		return nil, errors.New("the signature is wrong")
	}
	m := &Message{
		Route: frames[:at], header: parts[0], parent: parts[1], Metadata: parts[2], Content: parts[3],
		buffers: frames[at+6:],
	}
	return m, errors.Join(json.Unmarshal(m.header, &m.Header), json.Unmarshal(m.parent, &m.Parent))
}

// With returns a copy of m that has other content.
func (m *Message) With(content Object) *Message {
	copied := *m
	copied.Content = Encode(content)
	return &copied
}
