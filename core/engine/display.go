package engine

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
)

// A Display is the host of a run's windows. Engines only carry its requests and replies, which
// tools/internal/ui/requests.go describes.
type Display interface {
	// Do performs a request, or may put it off until the next that wants a reply. It keeps no
	// reference to the request. An error ends the run.
	Do(request string, wantsReply bool) (reply string, err error)
	io.Closer
}

// Between processes, a message follows its length and a flag, each in four bytes, low ones first.
// The flag of a request says that it wants a reply, and that of a reply that it is an error.

// maxMessage bounds a request. Engines drop a longer one.
const maxMessage = 128 << 20

func writeMessage(w *bufio.Writer, text string, flag bool) error {
	var header [8]byte
	if binary.LittleEndian.PutUint32(header[:], uint32(len(text))); flag {
		header[4] = 1
	}
	_, _ = w.Write(header[:]) // the next write repeats an error
	_, err := w.WriteString(text)
	return err
}

func readMessage(r io.Reader) (text string, flag bool, err error) {
	var header [8]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return "", false, err
	}
	length := binary.LittleEndian.Uint32(header[:])
	if length > maxMessage {
		return "", false, errors.New("this is not the protocol between a program and its UI host")
	}
	data := make([]byte, length)
	_, err = io.ReadFull(r, data)
	return string(data), header[4] != 0, err
}

// Serve performs another process's requests until it ends. A failure of the display is that
// process's next reply, and is also returned, with told set if the process has got it.
func Serve(d Display, requests io.Reader, replies io.Writer) (told bool, failure error) {
	in, out := bufio.NewReader(requests), bufio.NewWriter(replies)
	for {
		request, wantsReply, err := readMessage(in)
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return false, failure
		} else if err != nil {
			return false, err
		}
		reply := ""
		if failure == nil {
			reply, failure = d.Do(request, wantsReply)
		}
		if failure != nil {
			reply = failure.Error()
		}
		if !wantsReply {
			continue
		}
		if sent := writeMessage(out, reply, failure != nil) == nil && out.Flush() == nil; !sent || failure != nil {
			return sent, failure
		}
	}
}

// Remote returns the display that another process serves at the other end of a connection.
func Remote(connection io.ReadWriteCloser) Display {
	return remote{connection, bufio.NewWriter(connection)}
}

type remote struct {
	io.ReadWriteCloser
	out *bufio.Writer
}

func (r remote) Do(request string, wantsReply bool) (string, error) {
	stopped := errors.New("the UI host, slo-ui, has stopped")
	if writeMessage(r.out, request, wantsReply) != nil || wantsReply && r.out.Flush() != nil {
		return "", stopped
	}
	if !wantsReply {
		return "", nil
	}
	switch reply, isError, err := readMessage(r); {
	case err != nil:
		return "", stopped
	case isError:
		return "", errors.New(reply)
	default:
		return reply, nil
	}
}

// show is the service Show. Without a display, every reply is empty.
func (s *System) show(request string, wantsReply bool) (err error) {
	if s.host.Display == nil || len(request) > maxMessage {
		return nil
	}
	if s.display == nil {
		if s.display, err = s.host.Display(); err != nil {
			return err
		}
	}
	s.reply, err = s.display.Do(request, wantsReply)
	return err
}
