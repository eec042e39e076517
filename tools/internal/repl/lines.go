package repl

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"slovo.local/core/stage"
)

// longestTail bounds the prompt of a program that the editor draws again.
const longestTail = 200

// lines stands between a session and its streams. The prompt and the programs read from one input, a
// line at a time, and write to one output.
type lines struct {
	in      *bufio.Reader
	pending string // of a line that a program has begun to read
	out     io.Writer
	// tail is the start of the last line of the output, unless that has been finished.
	tail string

	interactive bool
	language    string
	// editor is nil unless both streams are a terminal. It is in its own mode only while it reads.
	editor         *liner.State
	usual, editing liner.ModeApplier
	history        *history
	// interrupt stops the program that is running.
	interrupt func()
}

func newLines(console *stage.Console, language string) *lines {
	l := &lines{in: bufio.NewReader(console.Stdin), out: console.Stdout, language: language, interactive: stage.IsTerminal(console.Stdin)}
	if !l.interactive || !stage.IsTerminal(console.Stdout) || !liner.TerminalSupported() {
		return l
	}
	if columns, _, err := term.GetSize(int(os.Stdout.Fd())); err != nil || columns == 0 {
		return l
	}
	l.usual, _ = liner.TerminalMode() // it is a terminal
	l.editor = liner.NewLiner()
	l.editing, _ = liner.TerminalMode()
	l.editor.SetCtrlCAborts(true)
	l.editor.SetMultiLineMode(true)
	// Tab indents, as it does in pasted text.
	l.editor.SetWordCompleter(func(line string, at int) (string, []string, string) {
		runes := []rune(line)
		return string(runes[:at]), []string{"  "}, string(runes[at:])
	})
	l.editor.SetTabCompletionStyle(liner.TabPrints)
	l.history = openHistory(language, l.editor.AppendHistory)
	_ = l.usual.ApplyMode() // likewise
	return l
}

func (l *lines) close() error {
	if l.editor == nil {
		return nil
	}
	return l.editor.Close()
}

// entry reads lines for as long as their text is unfinished, and gives io.EOF if there are none.
func (l *lines) entry(unfinished func(string) bool) (text string, err error) {
	l.finishLine()
	for prompt := l.language + "> "; text == "" || unfinished(text); prompt = fmt.Sprintf("%*s", len(prompt), "... ") {
		line, err := l.line(prompt)
		if typed := strings.TrimSuffix(line, "\n"); l.editor != nil && strings.TrimSpace(typed) != "" {
			l.editor.AppendHistory(typed)
			l.history.add(typed)
		}
		switch text += line; {
		case errors.Is(err, liner.ErrPromptAborted):
			return "", nil
		case errors.Is(err, io.EOF) && text != "":
			return strings.TrimSuffix(text, "\n") + "\n", nil
		case err != nil:
			return "", err
		}
	}
	return text, nil
}

func (l *lines) line(prompt string) (line string, err error) {
	if l.editor == nil {
		if l.interactive {
			_, err = io.WriteString(l.out, prompt)
		}
		line, readErr := l.in.ReadString('\n')
		return line, errors.Join(err, readErr)
	}
	if err = l.editing.ApplyMode(); err == nil {
		line, err = l.editor.Prompt(prompt)
	}
	if err = errors.Join(err, l.usual.ApplyMode()); err != nil {
		if errors.Is(err, io.EOF) {
			_, _ = io.WriteString(l, "\n") // as in finishLine
		}
		return "", err
	}
	return line + "\n", nil
}

// programLine reads a line for a program. The editor does it if there is one, since it holds what has
// been typed ahead and hears Ctrl-C. It draws the whole line, so the program's own prompt becomes its.
func (l *lines) programLine() (string, error) {
	if l.editor == nil {
		return l.in.ReadString('\n')
	}
	if len(l.tail) >= longestTail || strings.ContainsFunc(l.tail, func(r rune) bool { return unicode.Is(unicode.C, r) }) {
		l.finishLine()
	}
	prompt := l.tail
	l.tail = ""
	_, _ = io.WriteString(l.out, "\r") // the prompt fails too, then
	line, err := l.line(prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		l.interrupt()
	}
	return line, err
}

// Read gives a program no more than one line, so that it does not swallow later entries.
func (l *lines) Read(p []byte) (n int, err error) {
	if l.pending == "" {
		if l.pending, err = l.programLine(); l.pending == "" {
			return 0, err
		}
		l.tail = ""
	}
	n = copy(p, l.pending)
	l.pending = l.pending[n:]
	return n, nil
}

func (l *lines) Write(p []byte) (int, error) {
	start := bytes.LastIndexByte(p, '\n') + 1
	if start > 0 {
		l.tail = ""
	}
	l.tail += string(p[start:min(len(p), start+longestTail-len(l.tail))])
	return l.out.Write(p)
}

// finishLine keeps the next prompt from covering what a program has printed.
func (l *lines) finishLine() {
	if l.interactive && l.tail != "" {
		_, _ = io.WriteString(l, "\n") // the prompt fails too, then
	}
}
