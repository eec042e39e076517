// Package slotest is the command slo-test, which the Bazel rule slo_test launches. The rule has
// compiled and linked the tests in actions of their own, so this needs neither source nor clang.
package slotest

import (
	"errors"
	"flag"
	"fmt"
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/tools"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

const help = `
Usage: slo-test --core FILE [--native EXE] [--filter TEXT] [--list]

Runs the tests of a typed core file (.slc) and reports as "glagol test" does. They run on the
VM, or in an executable that was linked from "slo-llvm --entry=tests" of the same file.

Examples:
  slo-test --core while.slc
  slo-test --core while.slc --native ./while_test --filter loop`

// Main runs slo-test as this process and returns its exit status.
func Main(args []string) int {
	return stage.Tool{
		Name: "slo-test", Version: tools.Version, Help: help, Reads: []stagefile.Kind{stagefile.Core}, Setup: setup,
	}.Main(args)
}

func setup(flags *flag.FlagSet) func(*stage.Call) error {
	var tests stage.TestRun
	corePath := flags.String("core", "", "the typed core `FILE` that holds the tests")
	exePath := flags.String("native", "", "run the tests in `EXE` instead of on the VM")
	flags.StringVar(&tests.Filter, "filter", "", "only the tests whose name contains `TEXT`")
	flags.BoolVar(&tests.List, "list", false, "name the tests without running them")
	return func(call *stage.Call) error {
		if words := slices.Concat(call.Operands, call.Rest); len(words) > 0 {
			return fmt.Errorf("unexpected argument %q (see `slo-test --help`)", words[0])
		}
		if *corePath == "" {
			return errors.New("--core is required (see `slo-test --help`)")
		}
		call.Operands = []string{*corePath}
		core, err := stage.ReadStage(call, ir.Decode)
		if err != nil {
			return err
		}
		program, err := open(core, *exePath)
		if err != nil {
			return err
		}
		tests.Console = call.Console
		if err := tests.Run(program); err != nil {
			return err
		}
		return tests.Finish()
	}
}

func open(core *ir.Program, exePath string) (engine.Program, error) {
	if exePath == "" {
		return vm.Compile(core)
	}
	return native.Open(&core.Outline, exePath)
}
