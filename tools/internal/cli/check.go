package cli

import (
	"github.com/spf13/cobra"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/load"
)

func (d driver) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check PATH...",
		Short: "Report the errors in files, without running them",
		Long: `Reports every independent error in each file, in source order, and prints nothing if there is
none. A folder stands for the source files below it. A file need not have a main.

Of a Suay file it reports the first lexical or syntax error. Its names, its types and the modules
that it links are judged when it runs. Of an AOS file it reports the first error of parsing or
validation, and follows no imports.`,
		Example: `  glagol check add.slo
  glagol check src tests --diagnostics=json`,
		Args: somePaths,
		RunE: func(_ *cobra.Command, paths []string) error {
			b := newBatch(d.Console, paths, aos.Extensions()...)
			others, inAOS := d.splitAOS(b.files)
			for _, path := range others {
				in, err := d.read(path)
				if err == nil {
					err = in.Check()
				}
				b.report(err)
			}
			if len(inAOS) > 0 {
				b.report(d.checkAOS(b, inAOS))
			}
			return b.worst
		},
	}
}

func (d driver) checkAOS(b *batch, paths []string) error {
	return withEvaluator(engines.Default(), func(evaluator engine.Program) error {
		for _, path := range paths {
			in, err := load.Read(path, d.Stdin)
			if err == nil {
				name, text := in.Content()
				err = aos.Check(evaluator, name, text)
			}
			b.report(err)
		}
		return nil
	})
}
