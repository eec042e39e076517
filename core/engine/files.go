package engine

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"syscall"
)

type file struct {
	reader *bufio.Reader
	writer io.Writer
	closer io.Closer
}

func (s *System) open(path string, mode int64) (int64, error) {
	flags := []int{os.O_RDONLY, os.O_WRONLY | os.O_CREATE | os.O_TRUNC, os.O_WRONLY | os.O_CREATE | os.O_APPEND}
	if mode < 0 || mode >= int64(len(flags)) {
		return 0, syscall.EINVAL
	}
	opened, err := os.OpenFile(strings.Clone(path), flags[mode], 0o666)
	if err != nil {
		return 0, err
	}
	f := &file{writer: opened, closer: opened}
	if mode == 0 {
		f.reader, f.writer = s.newReader(opened), nil
	}
	s.opened++
	s.table()[s.opened] = f
	return s.opened, nil
}

// table returns the open files. It is made on demand, since most runs touch none.
func (s *System) table() map[int64]*file {
	if s.files == nil {
		stdin, stderr := s.host.Stdin, s.host.Stderr
		if stdin == nil {
			stdin = strings.NewReader("")
		}
		if stderr == nil {
			stderr = io.Discard
		}
		s.files = map[int64]*file{0: {reader: s.newReader(stdin)}, 1: {}, 2: {writer: stderr}}
	}
	return s.files
}

func (s *System) newReader(r io.Reader) *bufio.Reader {
	return bufio.NewReaderSize(flushing{r, s}, 64<<10)
}

// A flushing reader shows what has been printed before it waits for more input.
type flushing struct {
	io.Reader
	system *System
}

func (f flushing) Read(p []byte) (int, error) {
	if err := f.system.Flush(); err != nil {
		return 0, fatal{err}
	}
	return f.Reader.Read(p)
}

func (s *System) onFile(service Service, handle int64, data string, count int64) (err error) {
	switch f := s.table()[handle]; {
	case f == nil:
	case service == Close && f.closer == nil:
		return nil // the standard streams stay open
	case service == Close:
		delete(s.files, handle)
		return f.closer.Close()
	case service == Write && f.writer != nil:
		if data != "" { // a full device refuses even an empty write
			_, err = io.WriteString(f.writer, data)
		}
		return err
	case service != Write && f.reader != nil:
		s.reply, err = s.read(f.reader, service == ReadLine, count)
		return err
	}
	return syscall.EBADF
}

func (s *System) read(r *bufio.Reader, oneLine bool, count int64) (string, error) {
	var text strings.Builder
	for done := false; !done && (oneLine || count < 0 || int64(text.Len()) < count); {
		if _, err := r.Peek(1); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", err
		}
		chunk, _ := r.Peek(r.Buffered()) // it is there
		if end := bytes.IndexByte(chunk, '\n'); oneLine && end >= 0 {
			chunk, done = chunk[:end+1], true
		} else if !oneLine && count >= 0 {
			chunk = chunk[:min(int64(len(chunk)), count-int64(text.Len()))]
		}
		if text.Cap()-text.Len() < len(chunk) && !s.memory.Allow(int64(2*text.Cap()+len(chunk))) {
			return "", fatal{ErrNoMemory}
		}
		text.Grow(len(chunk))
		text.Write(chunk)
		_, _ = r.Discard(len(chunk)) // likewise
	}
	return text.String(), nil
}
