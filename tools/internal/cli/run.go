package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/load"
)

func (d driver) runCommand() *cobra.Command {
	chosen := engines.Default()
	command := &cobra.Command{
		Use:   "run FILE [-- ARGS]",
		Short: "Run a program",
		Long: `Runs the function main of a source file, a tree (.slt) or a typed core (.slc). The exit status
is the low eight bits of its result, or 101 after a trap. Only the native engine needs clang.`,
		Example: `  glagol run add.slo
  glagol run add.slo --engine=native`,
		Args: fileThenArguments,
		RunE: func(_ *cobra.Command, args []string) error {
			core, err := load.Program(args[0], d.Stdin)
			if err != nil {
				return err
			}
			// Before an engine spends time on the program, or asks for clang.
			if err := core.RequireMain(); err != nil {
				return err
			}
			return chosen.With(core, func(program engine.Program) error { return d.RunMain(program, args[1:]) })
		},
	}
	command.Flags().Var(&chosen, "engine", "what runs the program")
	return command
}

// fileThenArguments lets the file itself follow "--", as one whose name starts with a dash must.
func fileThenArguments(command *cobra.Command, args []string) error {
	switch dash := command.ArgsLenAtDash(); {
	case dash == 0:
		args = args[:min(len(args), 1)]
	case dash > 0:
		args = args[:dash]
	}
	if len(args) > 1 {
		return fmt.Errorf("expected one file, got %d; the program's own arguments go after `--`", len(args))
	}
	return oneFile(command, args)
}
