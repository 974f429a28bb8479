// Package wire reads and writes the messages of Jupyter's protocol, version 5.3.
// A [Listener] is the kernel's end of a channel, and a [Socket] is a client's.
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
	"os"
	"slices"
	"time"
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

// With returns a copy of m that has other content.
func (m *Message) With(content Object) *Message {
	copied := *m
	copied.Content = Encode(content)
	return &copied
}

// A key signs and checks messages. An empty one does neither.
type key string

var delimiter = []byte("<IDS|MSG>")

func (k key) signature(parts [][]byte) []byte {
	if k == "" {
		return nil
	}
	mac := hmac.New(sha256.New, []byte(k))
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// frames returns a message as it is sent.
func (k key) frames(m *Message) [][]byte {
	parts := [][]byte{m.header, m.parent, m.Metadata, m.Content}
	return slices.Concat(m.Route, [][]byte{delimiter, k.signature(parts)}, parts, m.buffers)
}

func (k key) parse(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, delimiter) })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("the message lacks a part")
	}
	parts := frames[at+2 : at+6]
	if k != "" && !hmac.Equal(frames[at+1], k.signature(parts)) {
		return nil, errors.New("the signature is wrong")
	}
	m := &Message{
		Route: frames[:at], header: parts[0], parent: parts[1], Metadata: parts[2], Content: parts[3],
		buffers: frames[at+6:],
	}
	return m, errors.Join(json.Unmarshal(m.header, &m.Header), json.Unmarshal(m.parent, &m.Parent))
}
