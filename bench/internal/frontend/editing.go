package frontend

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"slovo.local/bench/internal/measure"
)

// Editing times two language servers from an edit in the middle of 10,000 lines to its diagnostics.
// The edits misspell a name and mend it by turns, and each answer must show just that.
func Editing(s measure.Setup) (err error) {
	clangd, err := exec.LookPath(strings.Replace(filepath.Base(s.Clang), "clang", "clangd", 1))
	if err != nil {
		return err
	}
	slovo, c, err := writeTwins(s, 10_000)
	if err != nil {
		return err
	}
	editors := []*editor{
		{command: []string{s.Glagol, "lsp"}, path: slovo, before: "    (+ low "},
		{command: []string{clangd, "--background-index=false", "--clang-tidy=false"}, path: c, before: "? low + "},
	}
	for _, e := range editors {
		if err := e.open(); err != nil {
			return fmt.Errorf("%s: %w", e.command[0], err)
		}
		defer func() { err = errors.Join(err, e.close()) }()
	}
	times := make([][]time.Duration, len(editors))
	for range 8 * s.Runs {
		for i, e := range editors {
			time.Sleep(300 * time.Millisecond) // for whatever the other server does after it has answered
			start := time.Now()
			if err := e.edit(); err != nil {
				return fmt.Errorf("%s: %w", e.command[0], err)
			}
			times[i] = append(times[i], time.Since(start))
		}
	}
	version, err := measure.Version(clangd, "--version")
	if err != nil {
		return err
	}
	ours, theirs := measure.Median(times[0]), measure.Median(times[1])
	table := measure.NewTable("From an edit to its diagnostics, against "+version, "lines", "glagol lsp, ms", "clangd, ms", "ratio")
	table.Add("10,000", measure.Milliseconds(ours), measure.Milliseconds(theirs), ratio(ours, theirs))
	return table.Print(s.Out)
}

type object = map[string]any

// An editor is the least of a client: it has one file open, and changes one place in it.
type editor struct {
	command      []string
	path, before string // the place is after the middle occurrence of before

	server       *exec.Cmd
	to           io.WriteCloser
	from         *textproto.Reader
	uri          string
	line, column int
	version      int
}

func (e *editor) open() error {
	data, err := os.ReadFile(e.path)
	if err != nil {
		return err
	}
	text := string(data)
	head := text[:len(text)/2+strings.Index(text[len(text)/2:], e.before)+len(e.before)]
	e.line, e.column = strings.Count(head, "\n"), len(head)-strings.LastIndexByte(head, '\n')-1
	e.uri, e.server = (&url.URL{Scheme: "file", Path: e.path}).String(), exec.Command(e.command[0], e.command[1:]...)
	if e.to, err = e.server.StdinPipe(); err != nil {
		return err
	}
	from, err := e.server.StdoutPipe()
	if err != nil {
		return err
	}
	e.from = textproto.NewReader(bufio.NewReader(from))
	if err := e.server.Start(); err != nil {
		return err
	}
	e.version = 2
	return errors.Join(
		e.send(object{"id": 1, "method": "initialize", "params": object{"capabilities": object{}}}),
		e.send(object{"method": "initialized", "params": object{}}),
		e.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": object{"uri": e.uri, "version": e.version, "languageId": "", "text": text}}}),
		e.awaitDiagnostics(0))
}

// edit types a prefix that makes a name unknown, or deletes it.
func (e *editor) edit() error {
	const unknown = "unknown_"
	e.version++
	typed, deleted, wanted := unknown, 0, 1
	if e.version%2 == 0 {
		typed, deleted, wanted = "", len(unknown), 0
	}
	at := func(column int) object { return object{"line": e.line, "character": column} }
	return errors.Join(e.send(object{"method": "textDocument/didChange", "params": object{
		"textDocument":   object{"uri": e.uri, "version": e.version},
		"contentChanges": []object{{"range": object{"start": at(e.column), "end": at(e.column + deleted)}, "text": typed}},
		// Otherwise clangd would wait for more typing first.
		"wantDiagnostics": true,
	}}), e.awaitDiagnostics(wanted))
}

func (e *editor) send(message object) error {
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	if err == nil {
		_, err = fmt.Fprintf(e.to, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return err
}

func (e *editor) awaitDiagnostics(wanted int) error {
	for {
		header, err := e.from.ReadMIMEHeader()
		if err != nil {
			return err
		}
		length, err := strconv.Atoi(header.Get("Content-Length"))
		if err != nil {
			return err
		}
		var message struct {
			Params struct {
				Version     int
				Diagnostics []struct{ Message string }
			}
		}
		body := make([]byte, length)
		if _, err = io.ReadFull(e.from.R, body); err == nil {
			err = json.Unmarshal(body, &message)
		}
		switch found := message.Params.Diagnostics; {
		case err != nil:
			return err
		case message.Params.Version != e.version:
		case len(found) != wanted:
			return fmt.Errorf("expected %d diagnostics, found %v", wanted, found)
		default:
			return nil
		}
	}
}

func (e *editor) close() error {
	return errors.Join(e.send(object{"id": 2, "method": "shutdown"}), e.send(object{"method": "exit"}), e.to.Close(), e.server.Wait())
}
