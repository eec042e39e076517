// Command slo-interp runs a typed core file, or its tests, on the reference interpreter.
package main

import (
	"errors"
	"flag"
	"os"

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
	var tests stage.TestRun
	test := flags.Bool("test", false, "run the tests instead of main")
	flags.StringVar(&tests.Filter, "filter", "", "with --test, only the tests whose name contains `TEXT`")
	flags.BoolVar(&tests.List, "list", false, "with --test, name the tests without running them")
	return func(call *stage.Call) error {
		switch {
		case !*test && (tests.Filter != "" || tests.List):
			return errors.New("--filter and --list need --test")
		case *test && len(call.Rest) > 0:
			return errors.New("tests take no arguments")
		}
		core, err := stage.ReadStage(call, ir.Decode)
		if err != nil {
			return err
		}
		if !*test {
			return call.RunMain(interp.New(core), call.Rest)
		}
		tests.Console = call.Console
		if err := tests.Run(interp.New(core)); err != nil {
			return err
		}
		return tests.Finish()
	}
}

func main() { os.Exit(tool.Main(os.Args[1:])) }
