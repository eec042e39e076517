// Command slo-interp runs a typed core file, or its tests, on the reference interpreter.
package main

import (
	"flag"
	"os"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/interp"
)

var tool = stage.Tool{
	Name:    "slo-interp",
	Version: interp.Version,
	Help: `
Usage: slo-interp [FILE] [--test [--filter TEXT] [--list]] [-- ARGS]

Runs a typed core file (.slc), or standard input, on the reference interpreter.
The exit status is the result of main, or 101 after a trap.

Examples:
  slo-parse add.slo | slo-check | slo-interp
  slo-interp add.slc --test --filter overflow`,
	Reads: []stagefile.Kind{stagefile.Core},
	Setup: setup,
}

func setup(flags *flag.FlagSet) func(*stage.Call) error {
	var run stage.RunFlags
	run.Declare(flags)
	return func(call *stage.Call) error { return run.Run(call, load) }
}

func load(data []byte) (engine.Program, error) {
	core, err := ir.Decode(data)
	if err != nil {
		return nil, err
	}
	return interp.New(core), nil
}

func main() { os.Exit(tool.Main(os.Args[1:])) }
