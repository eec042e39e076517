package input

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"slovo.local/core/stage"
)

// A Script gives the events of a file, and then closed for ever. The zero value has no events.
// A copy goes on by itself.
type Script struct {
	runs  []run
	round int64 // how often the first run has been given whole
	next  int   // of its events
}

type run struct {
	events []Event
	count  int64
}

// ReadScript reads a whole file, so that a fault in it is found before the program acts on any of it.
func ReadScript(path string) (*Script, error) {
	const limit = 256 << 20
	data, err := stage.ReadFile(path, limit+1)
	if err != nil {
		return nil, err
	}
	if len(data) > limit {
		return nil, fmt.Errorf("%s: a file of events holds at most %d MiB", path, limit>>20)
	}
	if data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	s := &Script{}
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	for i, text := range bytes.Split(data, []byte("\n")) {
		if len(bytes.TrimSpace(text)) == 0 {
			continue
		}
		events, count, err := Parse(text)
		if !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0 {
			err = errors.New("this line is not UTF-8; save the file as that, or as UTF-16 with a byte-order mark")
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
		s.runs = append(s.runs, run{events, count})
	}
	return s, nil
}

// Next takes an event.
func (s *Script) Next() Event {
	if len(s.runs) == 0 {
		return Plain(Closed)
	}
	first := s.runs[0]
	event := first.events[s.next]
	if s.next++; s.next == len(first.events) {
		s.round, s.next = s.round+1, 0
	}
	if s.round == first.count {
		s.runs, s.round = s.runs[1:], 0
	}
	return event
}

// A Recorder writes events as they come, so that a run which is killed leaves them all. It notes
// the idle ones too, since a program may draw on those. A nil Recorder records nothing.
type Recorder struct {
	file *os.File
	idle int64 // that are not yet written
}

// NewRecorder replaces a file.
func NewRecorder(path string) (*Recorder, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, fmt.Errorf("cannot record the events: %w", err)
	}
	return &Recorder{file: file}, nil
}

// Add records an event.
func (r *Recorder) Add(e Event) error {
	switch {
	case r == nil:
		return nil
	case e.Type == None:
		r.idle++
		return nil
	}
	return r.write(format(e, 1))
}

func (r *Recorder) write(text []byte) error {
	if r.idle > 0 {
		text, r.idle = append(format(Plain(None), r.idle), text...), 0
	}
	if _, err := r.file.Write(text); err != nil {
		return fmt.Errorf("cannot record the events: %w", err)
	}
	return nil
}

// Close finishes the file.
func (r *Recorder) Close() error {
	if r == nil {
		return nil
	}
	return errors.Join(r.write(nil), r.file.Close())
}
