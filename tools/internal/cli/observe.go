package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/observe"
)

func (d driver) observeCommand() *cobra.Command {
	chosen := engines.Default()
	command := &cobra.Command{
		Use:   "observe FILE|DIR [-- ARGS]",
		Short: "Run a program and print how it went, as JSON",
		Long: `Runs main and prints one line of JSON: "termination" (ok, lex, parse, check, runtime or internal),
"stdout", "value", and after a diagnostic or a trap "code", "line" and "column". The exit status
is 0 however the program ends. The value of a Suay program is its printed result, or null if that
holds a function. That of an AOS program is its result line.`,
		Example: `  glagol observe add.slo
  glagol observe add.slo --engine=native`,
		Args: fileThenArguments,
		RunE: func(_ *cobra.Command, args []string) error {
			seen, err := d.observe(args[0], chosen, args[1:])
			if err != nil {
				return err
			}
			if seen.Termination == observe.Unfinished { // too much output: the limit is the toolchain's
				seen.Termination = observe.Internal
			}
			if seen.Termination == observe.Internal {
				_, _ = fmt.Fprintf(d.Stderr, "%s: %s\n", d.Name, seen.Message) // nowhere to report a failure
			}
			line, err := seen.JSON()
			if err != nil {
				return err
			}
			return d.print(line)
		},
	}
	engineFlags(command, &chosen, "what runs the program")
	return command
}

func (d driver) observe(path string, chosen engines.Engine, args []string) (seen observe.Observation, err error) {
	run := func(program engine.Program, args []string) error {
		seen = observe.Run(program, engine.Main, engine.Host{Stdin: d.Stdin, Args: args, Display: d.Display}, observe.MaxOutput)
		return nil
	}
	err = observe.Protect(func() error { return d.withMain(path, chosen, args, run) })
	if failure, observed := observe.Failure(err); observed {
		return failure, nil
	}
	return seen, err
}
