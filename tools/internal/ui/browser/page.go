package browser

import (
	"bytes"
	"context"
	"encoding/json"
	"image"
	"slices"
	"sync"
	"time"

	"slovo.local/tools/internal/ui/input"
	"slovo.local/tools/internal/ui/paint"
)

const (
	// idleWait is how long Next waits for an event, which keeps a polling program off the processor.
	idleWait = 30 * time.Millisecond
	// reloadWait is how long a page may be gone before it counts as closed.
	reloadWait = time.Second
)

// A Page is one window. Any number of tabs may show it, and it is closed when the last is.
type Page struct {
	URL    string
	title  string
	events chan input.Event
	ended  context.Context
	end    context.CancelFunc
	forget func()

	lock    sync.Mutex
	frame   *image.RGBA   // never changed
	changed chan struct{} // closed when frame is replaced
	viewers int
	left    time.Time // when the last viewer did
}

func newPage(title, url string, first *image.RGBA) *Page {
	p := &Page{URL: url, title: title, events: make(chan input.Event, 1024), frame: &image.RGBA{}, changed: make(chan struct{})}
	p.ended, p.end = context.WithCancel(context.Background())
	p.Show(first)
	return p
}

// Show presents a copy of a frame. A browser that is behind skips to the latest.
func (p *Page) Show(frame *image.RGBA) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if !bytes.Equal(frame.Pix, p.frame.Pix) {
		close(p.changed)
		p.frame, p.changed = &image.RGBA{Pix: slices.Clone(frame.Pix), Stride: frame.Stride, Rect: frame.Rect}, make(chan struct{})
	}
}

// Next takes an event, which is none if there is none for a moment.
func (p *Page) Next() input.Event {
	select {
	case event := <-p.events:
		return event
	case <-time.After(idleWait):
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.viewers == 0 && !p.left.IsZero() && time.Since(p.left) > reloadWait && len(p.events) == 0 {
		return input.Plain(input.Closed)
	}
	return input.Plain(input.None)
}

// Close lets the viewers go.
func (p *Page) Close() {
	p.forget()
	p.end()
}

func (p *Page) count(viewers int) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.viewers, p.left = p.viewers+viewers, time.Now()
}

// serve sends a viewer the title and then frames, and takes its events.
func (p *Page) serve(r *request) {
	viewer := upgrade(r)
	if viewer == nil {
		return
	}
	p.count(1)
	defer p.count(-1)
	viewing, stop := context.WithCancel(p.ended)
	defer stop()
	context.AfterFunc(viewing, func() { _ = r.conn.Close() }) // which ends a read or a write that waits
	go p.sendFrames(viewing, viewer)
	for {
		text, err := viewer.read()
		if err != nil {
			return
		}
		events, _, err := input.Parse(text)
		if err != nil {
			continue // such as a line break in pasted text
		}
		for _, event := range events {
			select {
			case p.events <- event:
			case <-viewing.Done():
			}
		}
	}
}

func (p *Page) sendFrames(viewing context.Context, viewer *socket) {
	title, err := json.Marshal(p.title)
	if err == nil {
		err = viewer.write(textFrame, title)
	}
	for err == nil {
		p.lock.Lock()
		frame, changed := p.frame, p.changed
		p.lock.Unlock()
		err = viewer.write(binaryFrame, paint.PNG(frame))
		select {
		case <-changed:
		case <-viewing.Done():
			return
		}
	}
}
