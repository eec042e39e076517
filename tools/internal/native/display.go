package native

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"syscall"

	"slovo.local/core/engine"
)

// serveDisplay stands in for slo-ui, on a connection that it adds to cmd's files. It opens the
// display only if the program asks for one. Call finish once the program has ended.
func serveDisplay(cmd *exec.Cmd, open func() (engine.Display, error)) (finish func() error, err error) {
	syscall.ForkLock.RLock() // or a child that another goroutine starts now would keep the connection open
	ends, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM, 0)
	if err == nil {
		syscall.CloseOnExec(ends[0])
		syscall.CloseOnExec(ends[1])
	}
	syscall.ForkLock.RUnlock()
	if err != nil {
		return nil, fmt.Errorf("cannot start the native program: %w", err)
	}
	ours, theirs := os.NewFile(uintptr(ends[0]), "display"), os.NewFile(uintptr(ends[1]), "display")
	cmd.ExtraFiles = append(cmd.ExtraFiles, theirs)
	served := make(chan error, 1)
	go func() {
		served <- serve(ours, open)
		_ = ours.Close() // which tells a program that still waits for a reply
	}()
	return func() error {
		_ = theirs.Close() // nothing was written through it
		return <-served
	}, nil
}

func serve(connection *os.File, open func() (engine.Display, error)) error {
	requests := bufio.NewReader(connection)
	if first, _ := requests.Peek(1); len(first) == 0 { // the program has ended without a request
		return nil
	}
	display, err := open()
	if err != nil {
		return err
	}
	_, err = engine.Serve(display, requests, connection)
	return cmp.Or(err, display.Close())
}
