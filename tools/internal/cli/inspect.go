package cli

import (
	"github.com/spf13/cobra"

	"slovo.local/tools/internal/load"
)

func (d driver) treeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "tree FILE",
		Short: "Print the parsed tree of a source file",
		Long: `Prints each list, atom and comment of a source file on a line, with its position and its span
in bytes; of a Suay file, each expression and pattern. Names and types are not checked.`,
		Example: `  glagol tree add.slo`,
		Args:    oneFile,
		RunE: func(_ *cobra.Command, args []string) error {
			in, err := d.read(args[0])
			if err != nil {
				return err
			}
			text, err := in.TreeText()
			if err != nil {
				return err
			}
			return d.print(text)
		},
	}
}

func (d driver) dumpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dump FILE",
		Short: "Print a stage file as text",
		Long:  `Verifies a tree (.slt), a typed core (.slc) or bytecode (.slb), and prints it as text.`,
		Example: `  glagol dump add.slc
  glagol build add.slo --emit=core -o - | glagol dump -`,
		Args: oneFile,
		RunE: func(_ *cobra.Command, args []string) error {
			in, err := load.Read(args[0], d.Stdin)
			if err != nil {
				return err
			}
			text, err := in.Dump()
			if err != nil {
				return err
			}
			return d.print(text)
		},
	}
}
