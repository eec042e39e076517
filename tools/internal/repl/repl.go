// Package repl is the interactive prompt.
//
// Each statement is compiled afresh, with all the declarations so far, and runs once on one session of
// the interpreter. What lasts from one to the next is the values of the variables, so no effect is ever
// repeated. They are replaced only when a statement has finished, so an error changes none of them.
package repl

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/core/stage"
	"slovo.local/frontend"
	"slovo.local/frontend/suay"
	"slovo.local/interp"
)

// name is that of the file which errors say an entry is in.
const name = "<repl>"

// Options say what a session is in.
type Options struct {
	Language frontend.Language
	// Spelling is that of Suay's results.
	Spelling suay.Spelling
	Config   checker.Config
	// Load, unless it is empty, names a file that is entered first, and Text is its content.
	Load string
	Text []byte
}

// A language takes the entries of a session.
type language interface {
	// unfinished reports whether more lines could complete text.
	unfinished(text string) bool
	enter(text string) error
	load(path string, data []byte) error
	// command carries out a command of its own, and reports whether it has that one.
	command(word, rest string) (bool, error)
	help() string
	// finish returns the errors of what has been left undone at the end of the input.
	finish() error
}

type session struct {
	*stage.Console
	evaluator
	language
	lines *lines
}

// A mistake is an error after which the session goes on.
type mistake struct{ error }

// Run takes entries until the input ends. If that is no terminal, it gives stage.Failure if any failed.
func Run(console *stage.Console, o Options) (err error) {
	o.Language = o.Language.Of(o.Load)
	s := &session{Console: console, lines: newLines(console, string(o.Language))}
	defer func() { err = errors.Join(err, s.lines.close()) }()
	s.evaluator = evaluator{config: o.Config, notes: console.Stderr, machine: interp.NewSession(engine.Host{
		Stdin: s.lines, Stdout: s.lines, Stderr: console.Stderr, Display: console.Display, Terminal: stage.IsTerminal(console.Stdout),
	})}
	s.lines.interrupt = s.machine.Interrupt
	if o.Language == frontend.Suay {
		s.language = newSuay(&s.evaluator, o.Spelling)
	} else {
		s.language = &slovo{evaluator: &s.evaluator, out: s.lines}
	}
	if s.lines.interactive {
		defer s.catchSignals()()
		_, _ = fmt.Fprintln(console.Stdout, "Type :help for help, and Ctrl-D to leave.") // the prompt fails too, then
	}
	failed, cause := s.loop(o)
	switch status, err := s.machine.Close(cause); {
	case err != nil:
		return err
	case cause != nil:
		return stage.Status(uint8(status))
	case failed && !s.lines.interactive:
		return stage.Failure
	}
	return nil
}

// catchSignals makes Ctrl-C stop only the entry, and puts the terminal back before SIGTERM takes its course.
func (s *session) catchSignals() (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for caught := range signals {
			if caught == os.Interrupt {
				s.machine.Interrupt()
			} else if self, err := os.FindProcess(os.Getpid()); err == nil {
				signal.Stop(signals)
				_, _ = s.lines.close(), self.Signal(caught) // nothing else is left to try
			}
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}

// loop returns the error that ended the session, if one did.
func (s *session) loop(o Options) (failed bool, err error) {
	if o.Load != "" {
		err = s.load(o.Load, o.Text)
	}
	for ; !errors.Is(err, io.EOF); err = s.next() {
		if errors.Is(err, engine.ErrOutOfSteps) {
			err = mistake{errors.New("interrupted")}
		}
		if err == nil {
			continue
		}
		if !errors.As(err, new(diag.List)) && !errors.As(err, new(*engine.Trap)) && !errors.As(err, new(*engine.Bug)) && !errors.As(err, new(mistake)) {
			return failed, err
		}
		s.report(err)
		failed = true
	}
	if err := s.finish(); err != nil && !s.lines.interactive {
		s.report(err)
		failed = true
	}
	return failed, nil
}

func (s *session) report(err error) {
	s.lines.finishLine()
	// A console shows only so many errors, so each entry gets a new one.
	_ = (&stage.Console{Name: s.Name, Stderr: s.Stderr, Diagnostics: s.Diagnostics}).Report(err)
}

// next reads an entry and takes it.
func (s *session) next() (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = engine.Bugf("%v", cause)
		}
	}()
	text, err := s.lines.entry(func(text string) bool {
		word, rest := splitCommand(text)
		return word != ":load" && s.unfinished(rest)
	})
	if err != nil {
		return err
	}
	switch word, rest := splitCommand(text); word {
	case "":
		if err = s.enter(text); err != nil && slices.Contains([]string{"help", "exit", "quit"}, strings.Trim(text, "() \t\r\n")) {
			return mistake{errors.New("type :help for help, and :quit to leave")}
		}
		return err
	case ":quit", ":q":
		return io.EOF
	case ":help":
		_, err = io.WriteString(s.lines, s.help()+commonHelp)
		return err
	case ":load":
		return s.loadFile(strings.TrimSpace(rest))
	default:
		if known, err := s.command(word, rest); known {
			return err
		}
		return mistake{fmt.Errorf("there is no command %q; :help lists them", word)}
	}
}

const commonHelp = `:load FILE    enter the text of a file
:quit         leave, as Ctrl-D does
Ctrl-C drops the entry that is being typed, or stops the one that is running.
`

// splitCommand gives no word if text is not a command.
func splitCommand(text string) (word, rest string) {
	trimmed := strings.TrimSpace(text)
	if !strings.HasPrefix(trimmed, ":") {
		return "", text
	}
	word = strings.Fields(trimmed)[0]
	return word, trimmed[len(word):] + "\n"
}

// loadFile takes a name as a shell would: it may be in quotes, or start with ~/.
func (s *session) loadFile(path string) error {
	if len(path) > 1 && path[0] == '"' && path[len(path)-1] == '"' {
		path = path[1 : len(path)-1]
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = home + path[1:]
	}
	if path == "" {
		return mistake{errors.New(":load takes the name of a file")}
	}
	data, err := stage.ReadFile(path, source.MaxSize+1)
	if err != nil {
		return mistake{err}
	}
	return s.load(path, data)
}
