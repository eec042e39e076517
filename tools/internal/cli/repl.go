package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"slovo.local/core/stage"
	"slovo.local/formatter"
	"slovo.local/frontend"
	"slovo.local/tools/internal/repl"
)

func (d driver) replCommand() *cobra.Command {
	syntax := formatter.Syntax("alias")
	command := &cobra.Command{
		Use:   "repl [FILE]",
		Short: "Evaluate Slovo or Suay at a prompt",
		Long: `Reads entries, runs each once on the interpreter, and prints its value. An entry goes on over
several lines until its brackets close. FILE is entered first. ":help" lists the commands.

If standard input is no terminal there are no prompts, and the status is 1 if any entry had an error
or any test failed.`,
		Example: `  glagol repl
  glagol repl geometry.slo
  glagol repl --language=suay --syntax=unicode`,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return oneFile(command, args)
		},
		RunE: func(command *cobra.Command, args []string) error {
			o := repl.Options{Language: *d.language, Spelling: syntax.Spelling(), Config: *d.config}
			if len(args) == 1 {
				if d.isAOS(args[0]) {
					return refuseAOS(args[0])
				}
				var err error
				if o.Load, o.Text, err = stage.ReadInput(args[0], d.Stdin); err != nil {
					return err
				}
			}
			if command.Flags().Changed("syntax") && o.Language.Of(o.Load) != frontend.Suay {
				return misuse(command, errors.New("--syntax needs --language=suay"))
			}
			return repl.Run(d.Console, o)
		},
	}
	command.Flags().Var(&syntax, "syntax", "the spelling of Suay's results")
	return command
}
