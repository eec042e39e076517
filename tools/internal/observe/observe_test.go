package observe

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
)

// A script is a program that does what a test tells it to.
type script func(engine.Host) (engine.Outcome, error)

func (script) Outline() *engine.Outline { return nil }

func (s script) Run(_ engine.Entry, host engine.Host) (engine.Outcome, error) { return s(host) }

func printing(text string, then func() error) script {
	return func(host engine.Host) (engine.Outcome, error) {
		if _, err := io.WriteString(host.Stdout, text); err != nil {
			return engine.Outcome{}, err
		}
		return engine.Outcome{Value: -300}, then()
	}
}

func succeed() error { return nil }

func TestEveryEndHasItsLine(t *testing.T) {
	echo := script(func(host engine.Host) (engine.Outcome, error) {
		_, err := io.Copy(host.Stdout, host.Stdin)
		return engine.Outcome{}, err
	})
	for name, c := range map[string]struct {
		program script
		want    string
	}{
		"the whole result": {printing("<\"\n", succeed), `{"termination":"ok","stdout":"<\"\n","value":"-300"}`},
		"input":            {echo, `{"termination":"ok","stdout":"in","value":"0"}`},
		"not UTF-8":        {printing("\xff\x00", succeed), `{"termination":"ok","stdout":"\ufffd\u0000","value":"-300"}`},
		"a panic":          {printing("a", func() error { panic("oops") }), `{"termination":"internal","stdout":"a","value":null}`},
		"a crash":          {printing("a", func() error { return errors.New("killed") }), `{"termination":"internal","stdout":"a","value":null}`},
		"out of steps":     {printing("a", func() error { return engine.ErrOutOfSteps }), `{"termination":"unfinished","stdout":"a","value":null}`},
		"too much output":  {printing("abcde", succeed), `{"termination":"unfinished","stdout":"abcd","value":null}`},
	} {
		line, err := Run(c.program, engine.Main, engine.Host{Stdin: strings.NewReader("in")}, 4).JSON()
		if diff := cmp.Diff(c.want+"\n", strings.ReplaceAll(string(line), "\ufffd", `\ufffd`)); err != nil || diff != "" {
			t.Errorf("%s: error %v, (-want +got):\n%s", name, err, diff)
		}
	}
}

func TestThePolicy(t *testing.T) {
	ok := func(stdout, value string, operands ...string) Observation {
		return Observation{Termination: OK, Stdout: stdout, Value: &value, Operands: operands}
	}
	trap := func(code diag.Code, file string, line, column int, message string) Observation {
		return Observation{Termination: Runtime, Code: code, File: file, Line: line, Column: column, Message: message}
	}
	division := trap(diag.DivisionByZero, "a", 1, 1, "")
	for name, c := range map[string]struct {
		a, b Observation
		want Aspect
	}{
		"equal":           {ok("a", "1"), ok("a", "1"), Same},
		"two crashes":     {Observation{Termination: Internal}, Observation{Termination: Internal}, Crash},
		"class":           {ok("", "1"), division, InClass},
		"invalid bytes":   {ok("\xfe", "1"), ok("\xff", "1"), InStdout},
		"line ends":       {ok("\r\n", "1"), ok("\n", "1"), InStdout},
		"value":           {ok("", "1"), ok("", "257"), InValue},
		"one opaque":      {ok("", "1"), Observation{Termination: OK}, InValue},
		"both opaque":     {Observation{Termination: OK}, Observation{Termination: OK}, Same},
		"operands":        {ok("", "fail", "1", "2"), ok("", "fail", "2", "1"), InOperands},
		"code":            {division, trap(diag.Panic, "a", 1, 1, ""), InCode},
		"file":            {division, trap(diag.DivisionByZero, "b", 1, 1, ""), InPosition},
		"line":            {division, trap(diag.DivisionByZero, "a", 2, 1, ""), InPosition},
		"column":          {division, trap(diag.DivisionByZero, "a", 1, 2, ""), InPosition},
		"message":         {division, trap(diag.DivisionByZero, "a", 1, 1, "other"), Same},
		"exhausted stack": {trap(diag.StackExhausted, "a", 1, 1, ""), trap(diag.StackExhausted, "b", 2, 2, ""), Same},
		"exhausted heap":  {trap(diag.OutOfMemory, "a", 1, 1, ""), trap(diag.OutOfMemory, "b", 2, 2, ""), Same},
	} {
		if ab, ba := Compare(c.a, c.b), Compare(c.b, c.a); ab != c.want || ba != c.want {
			t.Errorf("%s: got %q and, reversed, %q; want %q", name, ab, ba, c.want)
		}
	}
}
