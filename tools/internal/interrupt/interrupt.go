// Package interrupt keeps a signal from ending the process while it owns temporary files.
//
// At all other times a signal has its default effect, so the code that needs no cleaning up, such
// as the interpreter's loop, never has to poll for one.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Defer calls work, which must clean up before it returns. A signal to stop cancels work's context,
// and ends the process once work has returned. A second one ends it at once. Meanwhile, a write
// to a closed pipe is an error and not a signal.
func Defer(work func(context.Context) error) error {
	pipes := make(chan os.Signal, 1)
	signal.Notify(pipes, syscall.SIGPIPE)
	defer signal.Stop(pipes)

	stops := make(chan os.Signal, 2)
	for _, stop := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(stop) { // as under nohup
			signal.Notify(stops, stop)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	watched := make(chan struct{})
	go func() {
		defer close(watched)
		if first, signalled := <-stops; signalled {
			cancel()
			<-stops // a second signal, or the end of work
			die(first.(syscall.Signal))
		}
	}()
	defer func() {
		signal.Stop(stops)
		close(stops)
		<-watched
	}()
	return work(ctx)
}

// die ends the process by the signal itself, which is how a shell knows to stop a loop or a script.
func die(sig syscall.Signal) {
	signal.Reset(sig)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(sig) == nil {
		time.Sleep(time.Second) // another thread may be the one to take it
	}
	exit(sig)
}

// QuitQuietly makes Ctrl-\ end the process without the stack traces that Go would print. It does not
// wait for that to take effect, which takes two new threads and a twentieth of a short run.
func QuitQuietly() {
	go func() {
		quits := make(chan os.Signal, 1)
		signal.Notify(quits, syscall.SIGQUIT)
		<-quits
		exit(syscall.SIGQUIT)
	}()
}

func exit(sig syscall.Signal) { os.Exit(128 + int(sig)) }
