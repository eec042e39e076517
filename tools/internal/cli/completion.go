package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// completionCommand replaces Cobra's, which reports success for a shell that does not exist.
func completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion bash|zsh|fish|powershell",
		Short: "Print a completion script for a shell",
		Long: `Prints a script that completes commands, flags, their values and file names. To load it in every
new shell, add the line below to ~/.bashrc, ~/.zshrc (after compinit), ~/.config/fish/config.fish
or $PROFILE. Bash needs the bash-completion package.`,
		Example: `  source <(glagol completion bash)
  source <(glagol completion zsh)
  glagol completion fish | source
  glagol completion powershell | Out-String | Invoke-Expression`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) != 1 {
				return misuse(command, fmt.Errorf("expected one shell, got %d", len(args)))
			}
			root := command.Root()
			write, ok := map[string]func(io.Writer) error{
				"bash":       func(w io.Writer) error { return root.GenBashCompletionV2(w, true) },
				"zsh":        root.GenZshCompletion,
				"fish":       func(w io.Writer) error { return root.GenFishCompletion(w, true) },
				"powershell": root.GenPowerShellCompletionWithDesc,
			}[args[0]]
			if !ok {
				return misuse(command, fmt.Errorf("unknown shell %q; want bash, zsh, fish or powershell", args[0]))
			}
			return write(command.OutOrStdout())
		},
	}
}

// prepareCompletion does nothing unless a shell is asking.
func prepareCompletion(*cobra.Command, []string) {}
