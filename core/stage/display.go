package stage

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"slovo.local/core/engine"
)

// testDisplay is the display of tests. As in a native executable, they start a child only if their events are given.
func (c *Console) testDisplay() func() (engine.Display, error) {
	if c.Display == nil && os.Getenv("SLOVO_UI_EVENTS") != "" {
		return c.startDisplay
	}
	return c.Display
}

// startDisplay runs slo-ui, which it looks for as runtime_c/c/display.c does.
func (c *Console) startDisplay() (engine.Display, error) {
	path := os.Getenv("SLOVO_UI")
	if self, err := os.Executable(); path == "" && err == nil {
		path, _ = exec.LookPath(filepath.Join(filepath.Dir(self), "slo-ui")) // it may be on the PATH instead
	}
	if path == "" {
		path = "slo-ui"
	}
	child := exec.Command(path)
	child.Stderr = c.Stderr
	requests, inErr := child.StdinPipe()
	replies, outErr := child.StdoutPipe()
	err := errors.Join(inErr, outErr)
	if err == nil {
		err = child.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("this program opens a window, and cannot start the UI host %s; put slo-ui on the PATH, or name it in SLOVO_UI", path)
	}
	return engine.Remote(connection{replies, requests, child}), nil
}

type connection struct {
	io.Reader
	io.WriteCloser
	child *exec.Cmd
}

func (c connection) Close() error {
	err := c.WriteCloser.Close()
	_ = c.child.Wait() // it has reported any failure, in a reply or by itself
	return err
}
