package lsp

import (
	"context"
	"io"

	"github.com/sourcegraph/jsonrpc2"
)

// An inbox queues what the connection reads, for the server's goroutine.
type inbox struct {
	jsonrpc2.ObjectStream
	messages chan message
	done     chan struct{} // closed when the server has stopped
}

// A message is a request or a notification, or the error that ended the input.
type message struct {
	*jsonrpc2.Request
	err error
}

func (in *inbox) put(m message) {
	select {
	case in.messages <- m:
	case <-in.done:
	}
}

func (in *inbox) Handle(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) {
	in.put(message{Request: request})
}

// ReadObject holds an error back, since that closes the connection, and answers may still be due.
func (in *inbox) ReadObject(into any) error {
	err := in.ObjectStream.ReadObject(into)
	if err != nil {
		in.put(message{err: err})
		<-in.done
		return io.EOF
	}
	return nil
}

type stdio struct {
	io.Reader
	io.Writer
}

func (stdio) Close() error { return nil }
