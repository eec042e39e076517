package cli

import (
	"github.com/spf13/cobra"

	"slovo.local/tools/internal/lsp"
)

func (d driver) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor, by the Language Server Protocol",
		Long: `Speaks the Language Server Protocol on standard input and output. An editor starts it.

Slovo files get diagnostics, hover, definitions, references, renaming, completion, symbols and
formatting. Suay files get diagnostics and symbols.`,
		Example: `  glagol lsp
  glagol lsp --lib geometry=../geometry`,
		Args: noArguments,
		RunE: func(*cobra.Command, []string) error { return lsp.Serve(d.Console, d.config.Libraries) },
	}
	command.Flags().Bool("stdio", true, "accepted because some editors pass it; there is no other transport")
	return command
}
