package browser

import (
	"bufio"
	"crypto/sha1"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"slices"
	"strings"
	"sync"
)

// A socket is the server's end of a WebSocket (RFC 6455) without extensions.
type socket struct {
	in      *bufio.Reader
	out     io.Writer
	writing sync.Mutex
	closed  bool // nothing may follow our close frame
}

// The first byte of a frame is its opcode, with a bit for the last frame of a message.
const (
	continuationFrame = 0x0
	textFrame         = 0x1
	binaryFrame       = 0x2
	closeFrame        = 0x8
	pingFrame         = 0x9
	pongFrame         = 0xa
	last              = 0x80
)

// The second is a short length, or says how long the length is, with a bit for a payload that is masked.
const (
	maxShort = 125
	length16 = 126
	length64 = 127
	masked   = 0x80
)

// maxMessage is far more than an event takes.
const maxMessage = 32 << 10

var errFrame = errors.New("a WebSocket frame is malformed, out of place or too long")

// upgrade answers a request for a socket. If that is not what it asks for, the result is nil.
func upgrade(r *request) *socket {
	key := r.header.Get("Sec-WebSocket-Key")
	lists := func(name, word string) bool {
		return slices.Contains(strings.Fields(strings.ToLower(strings.ReplaceAll(strings.Join(r.header[name], ","), ",", " "))), word)
	}
	if nonce, err := base64.StdEncoding.DecodeString(key); err != nil || len(nonce) != 16 ||
		!lists("Connection", "upgrade") || !lists("Upgrade", "websocket") || !lists("Sec-Websocket-Version", "13") {
		refuse(r.conn, "400 Bad Request", "Sec-WebSocket-Version: 13")
		return nil
	}
	proof := sha1.Sum([]byte(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"))
	// If this fails, so does the first read.
	_, _ = fmt.Fprintf(r.conn, "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: %s\r\n\r\n",
		base64.StdEncoding.EncodeToString(proof[:]))
	return &socket{in: r.rest, out: r.conn}
}

// read returns the next message, and answers pings on the way. After an error the socket is of no more use.
func (s *socket) read() (message []byte, err error) {
	for begun := false; ; {
		first, payload, err := s.readFrame()
		if err != nil {
			return nil, err
		}
		switch opcode := first &^ last; {
		case begun && opcode == continuationFrame, !begun && (opcode == textFrame || opcode == binaryFrame):
			if begun, message = true, append(message, payload...); len(message) > maxMessage {
				return nil, errFrame
			}
			if first&last != 0 {
				return message, nil
			}
		case len(payload) > maxShort:
			return nil, errFrame
		case first == last|pingFrame:
			if err := s.write(pongFrame, payload); err != nil {
				return nil, err
			}
		case first == last|closeFrame:
			return nil, errors.Join(io.EOF, s.write(closeFrame, nil))
		case first != last|pongFrame:
			return nil, errFrame
		}
	}
}

func (s *socket) readFrame() (first byte, payload []byte, err error) {
	take := func(n uint64) []byte {
		part := make([]byte, n)
		if err == nil {
			_, err = io.ReadFull(s.in, part)
		}
		return part
	}
	head := take(2)
	length := uint64(head[1] &^ masked)
	switch length {
	case length16:
		length = uint64(binary.BigEndian.Uint16(take(2)))
	case length64:
		length = binary.BigEndian.Uint64(take(8))
	}
	if err == nil && (head[1]&masked == 0 || length > maxMessage) {
		err = errFrame
	}
	if err != nil {
		return 0, nil, err
	}
	mask := take(4)
	payload = take(length)
	for i := range payload {
		payload[i] ^= mask[i%len(mask)]
	}
	return head[0], payload, err
}

// write sends a message as one frame.
func (s *socket) write(opcode byte, payload []byte) error {
	head := []byte{last | opcode}
	switch n := len(payload); {
	case n <= maxShort:
		head = append(head, byte(n))
	case n <= math.MaxUint16:
		head = binary.BigEndian.AppendUint16(append(head, length16), uint16(n))
	default:
		head = binary.BigEndian.AppendUint64(append(head, length64), uint64(n))
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	if s.closed {
		return net.ErrClosed
	}
	s.closed = opcode == closeFrame
	_, err := (&net.Buffers{head, payload}).WriteTo(s.out)
	return err
}
