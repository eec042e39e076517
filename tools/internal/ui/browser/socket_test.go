package browser

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
)

// The frames with "Hello" are the examples of RFC 6455, section 5.7. A mask of zeros changes nothing.
const (
	maskedHello = "\x85\x37\xfa\x21\x3d\x7f\x9f\x4d\x51\x58"
	noMask      = "\x00\x00\x00\x00"
)

func TestReadingFrames(t *testing.T) {
	long := strings.Repeat("a", maxMessage)
	for name, c := range map[string]struct {
		in, message, answer string
		err                 error
	}{
		"text":              {in: "\x81" + maskedHello, message: "Hello"},
		"long":              {in: "\x82\xfe\x80\x00" + noMask + long, message: long},
		"pieces and a ping": {in: "\x01\x83" + noMask + "Hel\x89" + maskedHello + "\x80\x82" + noMask + "lo", message: "Hello", answer: "\x8a\x05Hello"},
		"pong":              {in: "\x8a" + maskedHello + "\x81\x80" + noMask},
		"close":             {in: "\x88\x85" + noMask + "\x03\xe9bye", answer: "\x88\x00", err: io.EOF},
		"cut short":         {in: "\x81" + maskedHello[:7], err: io.ErrUnexpectedEOF},
		"not masked":        {in: "\x81\x05Hello", err: errFrame},
		"reserved bit":      {in: "\xc1" + maskedHello, err: errFrame},
		"unknown opcode":    {in: "\x83" + maskedHello, err: errFrame},
		"no beginning":      {in: "\x80" + maskedHello, err: errFrame},
		"two beginnings":    {in: "\x01" + maskedHello + "\x81" + maskedHello, err: errFrame},
		"ping in pieces":    {in: "\x09" + maskedHello, err: errFrame},
		"long ping":         {in: "\x89\xfe\x00\x7e" + noMask + long[:126], err: errFrame},
		"huge":              {in: "\x82\xff" + strings.Repeat("\xff", 8), err: errFrame},
		"too many pieces":   {in: "\x02\xfe\x80\x00" + noMask + long + "\x80" + maskedHello, err: errFrame},
	} {
		var answer strings.Builder
		message, err := (&socket{in: bufio.NewReader(strings.NewReader(c.in)), out: &answer}).read()
		if string(message) != c.message || answer.String() != c.answer || !errors.Is(err, c.err) {
			t.Errorf("%s: got %.20q and %v, and answered %q", name, message, err, answer.String())
		}
	}
}

func TestWritingFrames(t *testing.T) {
	for length, head := range map[int]string{
		0: "\x82\x00", 125: "\x82\x7d", 126: "\x82\x7e\x00\x7e", 65535: "\x82\x7e\xff\xff", 65536: "\x82\x7f\x00\x00\x00\x00\x00\x01\x00\x00",
	} {
		var got strings.Builder
		payload := bytes.Repeat([]byte("a"), length)
		if err := (&socket{out: &got}).write(binaryFrame, payload); err != nil || got.String() != head+string(payload) {
			t.Errorf("%d bytes give %.12q and %v", length, got.String(), err)
		}
	}
}

func TestNothingFollowsACloseFrame(t *testing.T) {
	var got strings.Builder
	s := &socket{out: &got}
	if first, second := s.write(closeFrame, nil), s.write(binaryFrame, nil); first != nil || second == nil || got.String() != "\x88\x00" {
		t.Errorf("got %q, %v and %v", got.String(), first, second)
	}
}
