// Package observe reduces a run of a program, on any engine, to what the engines must agree on.
//
// Every way to end is an Observation, a rejected program and a crashed engine too, so a caller
// compares values and never has to tell errors apart.
package observe

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/core/stage"
)

// A Termination is the class of a run's end. That of a diagnostic or a trap is its code's phase.
type Termination string

// The classes.
const (
	OK       Termination = "ok"
	Lex                  = Termination(diag.Lex)
	Parse                = Termination(diag.Parse)
	Check                = Termination(diag.Check)
	Runtime              = Termination(diag.Runtime)
	Internal Termination = "internal" // the toolchain failed
	// Unfinished is a run that was stopped at a limit on its steps, time or output.
	Unfinished Termination = "unfinished"
)

// An Observation is how a run of main or of a test went.
type Observation struct {
	Termination Termination `json:"termination"`
	// Stdout holds any bytes. JSON shows those that are not UTF-8 as U+FFFD.
	Stdout string `json:"stdout"`
	// Value is the printed result of main, or the verdict of a test, if the run gave one.
	Value *string `json:"value"`
	// Operands are those of the comparison that failed a test.
	Operands []string `json:"operands,omitempty"`
	// Frames stands for the pixels of all the frames that were presented, if any were.
	Frames string    `json:"frames,omitempty"`
	Code   diag.Code `json:"code,omitempty"`
	File   string    `json:"file,omitempty"`
	Line   int       `json:"line,omitempty"`
	Column int       `json:"column,omitempty"`
	// Message is for people, and is never compared.
	Message string `json:"message,omitempty"`
}

// JSON returns the line that `glagol observe` prints.
func (o Observation) JSON() ([]byte, error) {
	o.Operands, o.File, o.Message = nil, "", ""
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(o)
	return line.Bytes(), err
}

// Protect calls work, and returns a panic in it as an engine.Bug.
func Protect(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = engine.Bugf("%v", cause)
		}
	}()
	return work()
}

// Failure observes an error that kept a program from starting. It reports false if the fault is
// neither the program's nor the toolchain's, as with an unreadable file or a missing clang.
func Failure(err error) (Observation, bool) {
	var (
		list diag.List
		bug  *engine.Bug
	)
	switch {
	case errors.As(err, &bug):
		return Observation{Termination: Internal, Message: err.Error()}, true
	case errors.As(err, &list) && len(list) > 0:
		return diagnosed(list[0]), true
	}
	return Observation{}, false
}

func diagnosed(d *diag.Diagnostic) Observation {
	at, _ := d.Range()
	return Observation{
		Termination: Termination(d.Phase()), Code: d.Code, Message: d.Message,
		File: source.PortableName(d.File.Name), Line: at.Line, Column: at.Column,
	}
}

// MaxOutput is how many bytes of output are worth holding in memory.
const MaxOutput = 256 << 20

// Run observes one entry of a program, which may print up to maxOutput bytes. It supplies the
// host's Stdout.
func Run(program engine.Program, entry engine.Entry, host engine.Host, maxOutput int) Observation {
	output := &capture{limit: maxOutput}
	host.Stdout, host.Observed = output, true
	var display engine.Display
	if open := host.Display; open != nil {
		host.Display = func() (_ engine.Display, err error) {
			display, err = open()
			return display, err
		}
	}
	var o Observation
	err := Protect(func() error {
		outcome, err := program.Run(entry, host)
		if err == nil {
			o = ended(entry, outcome)
		}
		return err
	})
	switch {
	case output.overflowed:
		o = Observation{Termination: Unfinished, Message: errTooMuchOutput.Error()}
	case errors.Is(err, engine.ErrOutOfSteps), errors.Is(err, context.DeadlineExceeded):
		o = Observation{Termination: Unfinished, Message: err.Error()}
	case err != nil:
		o = Observation{Termination: Internal, Message: err.Error()}
	}
	o.Stdout = output.text.String()
	if shown, describes := display.(interface{ Frames() string }); describes {
		o.Frames = shown.Frames()
	}
	return o
}

func ended(entry engine.Entry, outcome engine.Outcome) Observation {
	if outcome.Trap != nil {
		o := diagnosed(outcome.Trap.Diagnostic())
		o.Termination = Termination(outcome.Trap.Phase())
		return o
	}
	value := strconv.Itoa(int(outcome.Value))
	if result := outcome.Result; result != nil && result.Opaque {
		return Observation{Termination: OK}
	} else if result != nil {
		value = result.Text
	} else if entry != engine.Main {
		value = string((&stage.TestResult{Outcome: outcome}).Verdict())
	}
	return Observation{Termination: OK, Value: &value, Operands: outcome.Compared}
}

var errTooMuchOutput = errors.New("the program printed too much to observe")

type capture struct {
	text       strings.Builder
	limit      int
	overflowed bool
}

func (c *capture) Write(data []byte) (int, error) {
	if room := c.limit - c.text.Len(); len(data) > room {
		c.overflowed = true
		c.text.Write(data[:room])
		return room, errTooMuchOutput
	}
	return c.text.Write(data)
}
