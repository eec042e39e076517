package cli

import (
	"github.com/spf13/cobra"
)

func (d driver) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check PATH...",
		Short: "Report the errors in files, without running them",
		Long: `Reports every independent error in each file, in source order, and prints nothing if there is
none. A folder stands for the source files below it. A file need not have a main.

Of a Suay file it reports the first lexical or syntax error. Its names, its types and the modules
that it links are judged when it runs.`,
		Example: `  glagol check add.slo
  glagol check src tests --diagnostics=json`,
		Args: somePaths,
		RunE: func(_ *cobra.Command, paths []string) error {
			b := newBatch(d.Console, paths)
			for _, path := range b.files {
				in, err := d.read(path)
				if err == nil {
					err = in.Check()
				}
				b.report(err)
			}
			return b.worst
		},
	}
}
