package cli

import "github.com/spf13/cobra"

func (d driver) newCommand() *cobra.Command {
	return &cobra.Command{Use: "new NAME", Short: "Start a project"}
}
