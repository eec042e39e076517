package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"slovo.local/frontend"
	"slovo.local/frontend/suay"
	"slovo.local/tools/internal/repl"
)

func (d driver) replCommand() *cobra.Command {
	var syntax string
	command := &cobra.Command{
		Use:   "repl [FILE]",
		Short: "Evaluate Slovo or Suay at a prompt",
		Long: `Reads entries, runs each once on the interpreter, and prints its value. An entry goes on over
several lines until its brackets close. FILE is entered first. ":help" lists the commands.

If standard input is no terminal there are no prompts, and the status is 1 if any entry had an error.`,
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
			o := repl.Options{Language: *d.language, Config: *d.config}
			if len(args) == 1 {
				if _, err := d.read(args[0]); err != nil {
					return err
				}
				o.Load = args[0]
			}
			var known bool
			switch o.Spelling, known = map[string]suay.Spelling{"unicode": suay.Unicode, "ascii": suay.ASCII, "alias": suay.Alias}[syntax]; {
			case !known:
				return misuse(command, errors.New("--syntax is unicode, ascii or alias"))
			case command.Flags().Changed("syntax") && o.Language.Of(o.Load) != frontend.Suay:
				return misuse(command, errors.New("--syntax needs --language=suay"))
			}
			return repl.Run(d.Console, o)
		},
	}
	command.Flags().StringVar(&syntax, "syntax", "alias", "the spelling of Suay's results: `unicode|ascii|alias`")
	return command
}
