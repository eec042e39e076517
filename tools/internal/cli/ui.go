package cli

import (
	"github.com/spf13/cobra"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/ui"
)

// withWindows makes glagol the UI host of what a command runs, and declares the flags for that.
// Only an interactive command opens a browser.
func (d driver) withWindows(command *cobra.Command, interactive bool) *cobra.Command {
	var options ui.Options
	options.Declare(command.Flags().StringVar)
	run := command.RunE
	command.RunE = func(command *cobra.Command, args []string) error {
		if err := options.Prepare(); err != nil {
			return err
		}
		d.Display = func() (engine.Display, error) {
			if interactive {
				return ui.New(options, d.Stderr), nil
			}
			return ui.Headless(options), nil
		}
		return run(command, args)
	}
	return command
}
