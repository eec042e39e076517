package repl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"slovo.local/core/stage"
)

// lines stands between a session and its streams. The prompt and the programs read from one input, a
// line at a time, and write to one output.
type lines struct {
	in      *bufio.Reader
	pending string // of a line that a program has begun to read
	out     io.Writer
	midLine bool

	interactive bool
	language    string
	// editor is nil unless both streams are a terminal. It is in its own mode only while it reads.
	editor         *liner.State
	usual, editing liner.ModeApplier
	history        *history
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
		l.midLine = errors.Is(err, io.EOF)
		l.finishLine()
		return "", err
	}
	if strings.TrimSpace(line) != "" {
		l.editor.AppendHistory(line)
		l.history.add(line)
	}
	return line + "\n", nil
}

// Read gives a program no more than one line, so that it does not swallow later entries.
func (l *lines) Read(p []byte) (n int, err error) {
	if l.pending == "" {
		if l.pending, err = l.in.ReadString('\n'); l.pending == "" {
			return 0, err
		}
		l.midLine = false
	}
	n = copy(p, l.pending)
	l.pending = l.pending[n:]
	return n, nil
}

func (l *lines) Write(p []byte) (int, error) {
	if len(p) > 0 {
		l.midLine = p[len(p)-1] != '\n'
	}
	return l.out.Write(p)
}

// finishLine keeps the next prompt from covering what a program has printed.
func (l *lines) finishLine() {
	if l.interactive && l.midLine {
		_, _ = io.WriteString(l, "\n") // the prompt fails too, then
	}
}
