package ui

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"slovo.local/core/engine"
	"slovo.local/core/stage"
	"slovo.local/tools"
	"slovo.local/tools/internal/ui/input"
)

const help = `
Usage: slo-ui [--ui-events FILE] [--ui-frames DIR] [--ui-record FILE]

Shows the windows of the program that starts it, which talks to it on standard input and output.
There is no need to run it yourself. A program passes no flags, so each has a variable instead:
SLOVO_UI_EVENTS, SLOVO_UI_FRAMES and SLOVO_UI_RECORD.

Examples:
  ./todo
  SLOVO_UI_EVENTS=session.jsonl SLOVO_UI_FRAMES=frames ./todo`

// Options say where events come from and where frames go.
type Options struct {
	// Events is a file to take events from, in place of a browser.
	Events string
	// Frames is a folder to write each frame to.
	Frames string
	// Record is a file to write events to.
	Record string

	script *input.Script // that Prepare has read
}

// Prepare reads the events and clears the folder for the frames, so that a fault in either shows
// before a program starts. Each run then has the same events, even if they came from a pipe.
func (o *Options) Prepare() (err error) {
	if o.Events != "" && o.script == nil {
		if o.script, err = input.ReadScript(o.Events); err != nil {
			return err
		}
	}
	if err := o.checkRecord(); err != nil || o.Frames == "" {
		return err
	}
	return clearFrames(o.Frames)
}

// checkRecord sees that recording loses nothing but an earlier recording, whatever language the program is in.
func (o *Options) checkRecord() error {
	if stage.IsSource(o.Record) {
		return fmt.Errorf("refusing to record to %s, which is the name of a source file", o.Record)
	}
	if old, err := os.Stat(o.Record); err == nil && old.Mode().IsRegular() {
		if _, err := input.ReadScript(o.Record); err != nil {
			return fmt.Errorf("refusing to record over %s, which is not a file of events; remove it, or choose another name", o.Record)
		}
	}
	return stage.RefuseOverwrite(o.Record, o.Events)
}

// Declare makes flags of the options, whose defaults are in the environment.
func (o *Options) Declare(stringVar func(to *string, name, value, usage string)) {
	stringVar(&o.Events, "ui-events", os.Getenv("SLOVO_UI_EVENTS"), "show no window, and take its events from `FILE`, as JSON lines")
	stringVar(&o.Frames, "ui-frames", os.Getenv("SLOVO_UI_FRAMES"), "write each frame that is presented to `DIR` as a PNG, in place of an earlier run's")
	stringVar(&o.Record, "ui-record", os.Getenv("SLOVO_UI_RECORD"), "save a window's events in `FILE`, for --ui-events")
}

// Main runs slo-ui as this process and returns its exit status.
func Main(args []string) int {
	return stage.Tool{Name: "slo-ui", Version: tools.Version, Help: help, Setup: func(flags *flag.FlagSet) func(*stage.Call) error {
		var options Options
		options.Declare(flags.StringVar)
		return func(call *stage.Call) error {
			if len(call.Operands)+len(call.Rest) > 0 || stage.IsTerminal(call.Stdin) {
				return errors.New("a program starts its UI host by itself (see `slo-ui --help`)")
			}
			host := New(options, call.Stderr)
			told, err := engine.Serve(host, call.Stdin, call.Stdout)
			if told {
				err = stage.Misuse
			}
			return errors.Join(err, host.Close())
		}
	}}.Main(args)
}
