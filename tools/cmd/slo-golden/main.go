// Slo-golden compares the diagnostics of faulty programs with their golden files.
package main

import (
	"errors"
	"flag"
	"os"

	"slovo.local/core/stage"
	"slovo.local/tools"
	"slovo.local/tools/internal/golden"
)

const help = `
Usage: slo-golden [--update] PATH...

Compares the diagnostics of each case NAME.slo with NAME.golden beside it, and with
the "; error: Code" comments in the case. A PATH is a case or a folder of cases.

Examples:
  slo-golden tests/diagnostics
  slo-golden --update tests/diagnostics/arrays
`

func main() {
	os.Exit(stage.Tool{Name: "slo-golden", Version: tools.Version, Help: help, Setup: setup}.Main(os.Args[1:]))
}

func setup(flags *flag.FlagSet) func(*stage.Call) error {
	update := flags.Bool("update", false, "write the golden files that are missing or differ")
	return func(call *stage.Call) error {
		paths := append(call.Operands, call.Rest...)
		if len(paths) == 0 {
			return errors.New("name a case or a folder of cases (see `slo-golden --help`)")
		}
		// "bazel run" starts a tool among its runfiles, and names the source tree in this variable.
		cases, err := golden.Find(os.Getenv("BUILD_WORKSPACE_DIRECTORY"), paths)
		if err != nil {
			return err
		}
		return golden.RunSuite(call.Stdout, cases, *update)
	}
}
