// Package ui is the one host of every engine's windows. It only draws, and puts input into one
// form: what a click or a key means is for the program to say.
//
// Package paint makes the pixels, package input the events, and package browser shows the one and
// gathers the other. A frame depends on nothing but the requests before it.
package ui

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"strings"

	"slovo.local/tools/internal/ui/browser"
	"slovo.local/tools/internal/ui/input"
	"slovo.local/tools/internal/ui/paint"
)

// The limits, beyond which no window is made.
const (
	largestSide = 4096
	mostWindows = 16 // at once
)

// A Host is the engine.Display of one run.
type Host struct {
	options  Options
	notices  io.Writer
	started  bool
	script   *input.Script   // unless it is interactive
	server   *browser.Server // if it is
	recorder *input.Recorder
	fonts    paint.Fonts

	windows map[int64]*window
	made    int64
	frames  int
	digest  hash.Hash
}

type window struct {
	*paint.Canvas
	page *browser.Page
	// dismissed is set once it has given the event closed.
	dismissed bool
}

// New returns a host, which does nothing until a window is asked for. It says on notices where that is shown.
func New(o Options, notices io.Writer) *Host {
	return &Host{options: o, notices: notices, windows: map[int64]*window{}, digest: sha256.New()}
}

// Headless returns a host that shows nothing, whatever the options.
func Headless(o Options) *Host {
	h := New(o, io.Discard)
	h.script = &input.Script{}
	return h
}

// Frames describes all that has been presented, in a way that is equal for equal pixels. It is empty if nothing has.
func (h *Host) Frames() string {
	if h.frames == 0 {
		return ""
	}
	return fmt.Sprintf("%d frames, %.8x", h.frames, h.digest.Sum(nil))
}

// Close closes the windows and the files.
func (h *Host) Close() error {
	if h.server != nil {
		h.server.Close()
	}
	return h.recorder.Close()
}

func (h *Host) start() (err error) {
	h.started = true
	o := &h.options
	if err := o.Prepare(); err != nil {
		return err
	}
	switch {
	case o.script != nil:
		h.script = new(*o.script)
	case o.Frames != "" && o.Record == "":
		h.script = &input.Script{}
	case h.script == nil:
		h.server, err = browser.Listen()
	}
	if err == nil && o.Record != "" {
		h.recorder, err = input.NewRecorder(o.Record)
	}
	return err
}

// create returns the handle of a new window, or -1.
func (h *Host) create(title string, width, height int64) (int64, error) {
	if !h.started {
		if err := h.start(); err != nil {
			return 0, err
		}
	}
	if strings.TrimSpace(title) == "" || min(width, height) < 1 || max(width, height) > largestSide || len(h.windows) == mostWindows {
		return -1, nil
	}
	w := &window{Canvas: paint.New(int(width), int(height))}
	if h.server != nil {
		w.page = h.server.NewPage(title, w.Image())
		_, _ = fmt.Fprintf(h.notices, "the window is at %s\n", w.page.URL) // it is also opened
		browser.Open(w.page.URL)
	}
	h.made++
	h.windows[h.made] = w
	return h.made, nil
}

func (h *Host) destroy(handle int64) {
	if w := h.windows[handle]; w != nil && w.page != nil {
		w.page.Close()
	}
	delete(h.windows, handle)
}

func (h *Host) present(w *window) error {
	frame := w.Image()
	h.frames++
	if w.page != nil {
		w.page.Show(frame)
	} else {
		_, _ = fmt.Fprint(h.digest, frame.Rect) // a hash takes everything
		h.digest.Write(frame.Pix)
	}
	if h.options.Frames == "" {
		return nil
	}
	return writeFrame(h.options.Frames, h.frames, frame)
}

func (h *Host) poll(w *window) (input.Event, error) {
	if w == nil || w.dismissed {
		return input.Plain(input.Closed), nil
	}
	var event input.Event
	if w.page != nil {
		event = w.page.Next()
	} else {
		event = h.script.Next()
	}
	w.dismissed = event.Type == input.Closed
	return event, h.recorder.Add(event)
}

var errProtocol = errors.New("the program sent a request that this UI host does not know; are they of one version?")
