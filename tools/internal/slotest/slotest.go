// Package slotest is the command slo-test, which Bazel's test rules launch. The rule has compiled
// and linked the tests in actions of their own, so this needs neither source nor clang.
package slotest

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/tools"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/ui"
)

const help = `
Usage: slo-test --core FILE [--engine vm|interp | --native EXE] [--filter TEXT] [--list] [-- ARG...]
       slo-test --core FILE --diff --native EXE [-- ARG...]

Runs the tests of a typed core file (.slc) and reports as "glagol test" does. They run on the
VM, the interpreter, or an executable that was linked from "slo-llvm --entry=tests" of the same
file. With --diff, main and the tests run on all three, which must agree.

It follows Bazel's test protocol: TESTBRIDGE_TEST_ONLY filters, TEST_SHARD_INDEX and
TEST_TOTAL_SHARDS choose a shard, and XML_OUTPUT_FILE receives a JUnit report.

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
	exePath := flags.String("native", "", "run the tests in `EXE`")
	engineName := flags.String("engine", engines.VM, "run the tests on `ENGINE`: vm or interp")
	diff := flags.Bool("diff", false, "compare the three engines")
	flags.StringVar(&tests.Filter, "filter", "", "only the tests whose name contains `TEXT`")
	flags.BoolVar(&tests.List, "list", false, "name the tests without running them")
	var windows ui.Options
	windows.Declare(flags.StringVar)
	return func(call *stage.Call) error {
		switch {
		case len(call.Operands) > 0:
			return fmt.Errorf("unexpected argument %q (see `slo-test --help`)", call.Operands[0])
		case *corePath == "":
			return errors.New("--core is required (see `slo-test --help`)")
		case *diff && *exePath == "":
			return errors.New("--diff needs --native (see `slo-test --help`)")
		}
		if err := windows.Prepare(); err != nil {
			return err
		}
		call.Display = func() (engine.Display, error) { return ui.Headless(windows), nil }
		tests.Console, tests.Args = call.Console, call.Rest
		call.Operands, call.Rest = []string{*corePath}, nil
		core, err := stage.ReadStage(call, ir.Decode)
		if err != nil {
			return err
		}
		if *diff {
			return compare(core, *exePath, &tests)
		}
		if *exePath != "" {
			program, err := native.Open(core, *exePath)
			if err != nil {
				return err
			}
			return run(program, &tests)
		}
		var chosen engines.Engine
		if chosen.Set(*engineName) != nil || chosen.Name == engines.Native { // which would need clang
			return fmt.Errorf("--engine is vm or interp, not %q", *engineName)
		}
		return chosen.With(core, func(program engine.Program) error { return run(program, &tests) })
	}
}

func run(program engine.Program, tests *stage.TestRun) error {
	// A target that tests nothing would pass for ever.
	if len(program.Outline().Tests) == 0 && os.Getenv("TEST_TARGET") != "" {
		return errors.New("the module has no tests; add a (test \"name\" ...) form, or remove the target")
	}
	if err := obeyBazel(tests); err != nil {
		return err
	}
	err := tests.Run(program)
	if path := os.Getenv("XML_OUTPUT_FILE"); path != "" {
		err = errors.Join(err, writeJUnit(path, os.Getenv("TEST_TARGET"), tests.Results))
	}
	if err != nil {
		return err
	}
	return tests.Finish()
}
