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
	"strings"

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
	// Load, unless it is empty, names a file that is entered first.
	Load string
}

// A language takes the entries of a session.
type language interface {
	// unfinished reports whether more lines could complete text.
	unfinished(text string) bool
	enter(text string) error
	// command carries out a command of its own, and reports whether it has that one.
	command(word, rest string) (bool, error)
	help() string
	kind() frontend.Language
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
	if s.language = (&slovo{evaluator: &s.evaluator, out: s.lines}); o.Language == frontend.Suay {
		s.language = newSuay(&s.evaluator, o.Spelling)
	}
	if s.lines.interactive {
		defer s.catchInterrupts()()
		_, _ = fmt.Fprintln(console.Stdout, "Type :help for help, and Ctrl-D to leave.") // the prompt fails too, then
	}
	failed, cause := s.loop(o.Load)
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

func (s *session) catchInterrupts() (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		for range signals {
			s.machine.Interrupt()
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}

// loop returns the error that ended the session, if one did.
func (s *session) loop(load string) (failed bool, err error) {
	if load != "" {
		err = s.load(load)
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
		s.lines.finishLine()
		// A console shows only so many errors, so each entry gets a new one.
		(&stage.Console{Name: s.Name, Stderr: s.Stderr, Diagnostics: s.Diagnostics}).Report(err)
		failed = true
	}
	return failed, nil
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
		return s.enter(text)
	case ":quit", ":q":
		return io.EOF
	case ":help":
		_, err = io.WriteString(s.lines, s.help()+commonHelp)
		return err
	case ":load":
		return s.load(strings.TrimSpace(rest))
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

func (s *session) load(path string) error {
	if path == "" {
		return mistake{errors.New(":load takes the name of a file")}
	}
	data, err := stage.ReadFile(path, source.MaxSize+1)
	if err != nil {
		return mistake{err}
	}
	// Reading it by its own name decodes it, and says where it is malformed.
	tree, err := frontend.Read(path, data, s.kind(), s.config.ReadFile)
	if err != nil {
		return err
	}
	return s.enter(strings.TrimPrefix(tree.File.Text, source.ByteOrderMark) + "\n")
}
