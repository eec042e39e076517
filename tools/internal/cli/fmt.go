package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"slovo.local/formatter"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/interrupt"
)

func (d driver) fmtCommand() *cobra.Command {
	var options formatter.Options
	command := &cobra.Command{
		Use:   "fmt PATH...",
		Short: "Print source in its canonical layout",
		Long: `Prints source in its canonical layout, keeping every comment. A folder stands for the source
files below it. With no path, it formats standard input.

Suay source keeps its layout: --syntax respells its symbols, and without that it stays as it is.`,
		Example: `  glagol fmt add.slo
  glagol fmt --check examples
  glagol fmt --write .
  glagol fmt --syntax=ascii --write primes.suay`,
		RunE: func(_ *cobra.Command, paths []string) error {
			if *d.language == languageAOS || slices.ContainsFunc(paths, aos.IsFile) {
				return errors.New("fmt does not take AOS, whose canonical form loses comments; `glagol aic fmt FILE` prints that")
			}
			options.Language = *d.language
			if !options.Write || options.Check || len(paths) == 0 {
				return formatter.Run(d.Console, paths, options)
			}
			// File by file, so that Ctrl-C takes effect between two and strands no scratch file.
			b := newBatch(d.Console, paths)
			for _, path := range b.files {
				b.report(interrupt.Defer(func(context.Context) error {
					return formatter.Run(d.Console, []string{path}, options)
				}))
			}
			return b.worst
		},
	}
	command.Flags().BoolVar(&options.Check, "check", false, "show a diff, and fail, if a file is not canonical")
	command.Flags().BoolVar(&options.Write, "write", false, "replace each file that is not canonical")
	command.Flags().Var(&options.Syntax, "syntax", "write Suay's symbols in this spelling")
	return command
}
