package wire

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
)

// This file has the part of ZeroMQ's transport protocol that a kernel needs: ZMTP 3.0, with the mechanism NULL.
// Package zmq4 has it too, but allocates whatever size a peer announces, before any signature can be checked.

// The flags of a frame.
const (
	flagMore    = 1 // another frame of the message follows
	flagLong    = 2 // the size takes eight bytes
	flagCommand = 4
)

const (
	// mostMessage bounds a message that arrives, in bytes. Jupyter's server accepts 10 MiB from a browser.
	mostMessage   = 64 << 20
	mostHandshake = 4 << 10
	frameCost     = 64 // what a frame counts beside its content, so that the number of frames is bounded too
)

var (
	errTooLarge = errors.New("its message is larger than 64 MiB")
	errNotZMTP  = errors.New("it does not speak ZMTP 3 without encryption")
)

// readFrames reads one message or command of a bounded size.
func readFrames(r io.Reader, most uint64) (frames [][]byte, isCommand bool, err error) {
	for {
		var head [9]byte
		if _, err := io.ReadFull(r, head[:2]); err != nil {
			return nil, false, err
		}
		flags, size := head[0], uint64(head[1])
		if flags&flagLong != 0 {
			if _, err := io.ReadFull(r, head[2:]); err != nil {
				return nil, false, err
			}
			size = binary.BigEndian.Uint64(head[1:])
		}
		if most < frameCost || size > most-frameCost {
			return nil, false, errTooLarge
		}
		most -= size + frameCost
		var frame bytes.Buffer // It grows as the bytes arrive.
		if _, err := io.CopyN(&frame, r, int64(size)); err != nil {
			return nil, false, err
		}
		frames = append(frames, frame.Bytes())
		if flags&flagMore == 0 {
			return frames, flags&flagCommand != 0, nil
		}
	}
}

// encodeFrames returns the bytes of a message, or with flagCommand those of a command.
func encodeFrames(flags byte, frames ...[]byte) []byte {
	var data []byte
	for i, frame := range frames {
		head := flags
		if i < len(frames)-1 {
			head |= flagMore
		}
		if len(frame) > 255 {
			data = binary.BigEndian.AppendUint64(append(data, head|flagLong), uint64(len(frame)))
		} else {
			data = append(data, head, byte(len(frame)))
		}
		data = append(data, frame...)
	}
	return data
}

// greeting holds a signature, the version 3.0 and the mechanism, and then zeros.
var greeting = [64]byte{0: 0xff, 9: 0x7f, 10: 3, 12: 'N', 'U', 'L', 'L'}

// A command begins with the length of its name, and its name.
const (
	commandReady = "\x05READY"
	commandPing  = "\x04PING"
	commandPong  = "\x04PONG"
)

// handshake greets a peer as a socket of some type, and returns the identity that the peer gives, if any.
func handshake(conn net.Conn, socketType string) (string, error) {
	if _, err := conn.Write(greeting[:]); err != nil {
		return "", err
	}
	var theirs [len(greeting)]byte
	if _, err := io.ReadFull(conn, theirs[:]); err != nil {
		return "", err
	}
	if theirs[0] != greeting[0] || theirs[10] < greeting[10] || !bytes.Equal(theirs[12:32], greeting[12:32]) {
		return "", errNotZMTP
	}
	ready := binary.BigEndian.AppendUint32([]byte(commandReady+"\x0bSocket-Type"), uint32(len(socketType)))
	if _, err := conn.Write(encodeFrames(flagCommand, append(ready, socketType...))); err != nil {
		return "", err
	}
	frames, isCommand, err := readFrames(conn, mostHandshake)
	if err != nil {
		return "", err
	}
	properties, isReady := bytes.CutPrefix(frames[0], []byte(commandReady))
	if !isCommand || !isReady {
		return "", errNotZMTP
	}
	return identityIn(properties)
}

// identityIn reads a list of properties. Each has a name after a length of one byte, and a value after one of four.
func identityIn(properties []byte) (string, error) {
	for len(properties) > 0 {
		nameEnd := 1 + int(properties[0])
		if len(properties) < nameEnd+4 {
			return "", errNotZMTP
		}
		name, size, rest := properties[1:nameEnd], binary.BigEndian.Uint32(properties[nameEnd:]), properties[nameEnd+4:]
		if uint64(size) > uint64(len(rest)) {
			return "", errNotZMTP
		}
		if bytes.EqualFold(name, []byte("Identity")) {
			return string(rest[:size]), nil
		}
		properties = rest[size:]
	}
	return "", nil
}

// pong returns the answer to a command that is a ping, and otherwise nil.
func pong(command []byte) []byte {
	const timeToLive = 2 // bytes, before those that the answer repeats
	rest, isPing := bytes.CutPrefix(command, []byte(commandPing))
	if !isPing || len(rest) < timeToLive {
		return nil
	}
	return encodeFrames(flagCommand, append([]byte(commandPong), rest[timeToLive:]...))
}
