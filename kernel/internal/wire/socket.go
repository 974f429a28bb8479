package wire

import (
	"io"
	"log"
	"sync"

	"github.com/go-zeromq/zmq4"
)

// Quiet is the option that keeps a socket from writing to Jupyter's terminal.
var Quiet = zmq4.WithLogger(log.New(io.Discard, "", 0))

// A Socket carries a client's signed messages. Several goroutines may send on it.
type Socket struct {
	zmq4.Socket
	key     key
	sending sync.Mutex
}

// Signed makes a socket sign and check messages with a key. With an empty key it does neither.
func Signed(socket zmq4.Socket, secret string) *Socket {
	return &Socket{Socket: socket, key: key(secret)}
}

// Write sends a message.
func (s *Socket) Write(m *Message) error {
	s.sending.Lock()
	defer s.sending.Unlock()
	return s.SendMulti(zmq4.NewMsgFrom(s.key.frames(m)...))
}

// Read returns the next message. It drops any that is malformed or wrongly signed.
func (s *Socket) Read() (*Message, error) {
	for {
		received, err := s.Recv()
		if err != nil {
			return nil, err
		}
		if m, err := s.key.parse(received.Frames); err == nil {
			return m, nil
		}
	}
}
