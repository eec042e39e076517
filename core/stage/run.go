package stage

import (
	"errors"
	"flag"
	"os"
	"os/signal"
	"syscall"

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

// RunMain runs a program's main on the console. The error holds the status, which is the low
// eight bits of main's result, or the trap.
func (c *Console) RunMain(program engine.Program, args []string) error {
	if err := program.Outline().RequireMain(); err != nil {
		return err
	}
	// Unless SIGPIPE is caught, Go ends the process on a write that the program should see fail.
	unread := make(chan os.Signal, 1)
	signal.Notify(unread, syscall.SIGPIPE)
	defer signal.Stop(unread)
	host := engine.Host{Stdin: c.Stdin, Stdout: c.Stdout, Stderr: c.Stderr, Args: args, Terminal: IsTerminal(c.Stdout)}
	if host.Display = c.Display; c.Display == nil {
		host.Display = c.startDisplay
	}
	outcome, err := program.Run(engine.Main, host)
	switch {
	case err != nil:
		return err
	case outcome.Trap != nil:
		return outcome.Trap
	}
	return Status(uint8(outcome.Value))
}
