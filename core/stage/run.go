package stage

import (
	"errors"
	"flag"

	"slovo.local/core/engine"
)

// RunFlags are the flags of a stage that runs programs. They choose between main and the tests.
type RunFlags struct {
	test  bool
	tests TestRun
}

// Declare adds --test, --filter and --list to flags.
func (r *RunFlags) Declare(flags *flag.FlagSet) {
	flags.BoolVar(&r.test, "test", false, "run the tests instead of main")
	flags.StringVar(&r.tests.Filter, "filter", "", "with --test, only the tests whose name contains `TEXT`")
	flags.BoolVar(&r.tests.List, "list", false, "with --test, name the tests without running them")
}

// Given reports whether any of the flags was used.
func (r *RunFlags) Given() bool { return r.test || r.tests.Filter != "" || r.tests.List }

// Run decodes the call's input, and runs what the flags ask for.
func (r *RunFlags) Run(call *Call, decode func([]byte) (engine.Program, error)) error {
	switch {
	case !r.test && r.Given():
		return errors.New("--filter and --list need --test")
	case r.test && len(call.Rest) > 0:
		return errors.New("tests take no arguments")
	}
	program, err := ReadStage(call, decode)
	if err != nil {
		return err
	}
	if !r.test {
		return call.RunMain(program, call.Rest)
	}
	r.tests.Console = call.Console
	if err := r.tests.Run(program); err != nil {
		return err
	}
	return r.tests.Finish()
}
