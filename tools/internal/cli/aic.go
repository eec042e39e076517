package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"slovo.local/core/engine"
	"slovo.local/core/stage"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/load"
)

func (d driver) aicCommand() *cobra.Command {
	chosen := engines.Default()
	command := &cobra.Command{
		Use:   "aic run|check|fmt [FILE|DIR] [-- ARGS]",
		Short: "Run, check or print a program in AOS",
		Long: `Reads AOS from a file, or else from standard input, and ends with one line on standard output.

  run    evaluates the program and prints Ok#... or Err#...; a folder or an .aiproj file is a project
  check  parses and validates it, and prints Ok#ok0(type=void) or the first error
  fmt    prints it in canonical form, which has no comments

Exit status: the int that an entry function returns, or else 0; 1 bad usage; 2 a PAR or VAL error,
or a missing file; 3 any other error.`,
		Example: `  glagol aic run hello.aos
  glagol aic run project --engine=native -- first second
  echo 'Program { Lit(value=1) }' | glagol aic fmt`,
		RunE: func(command *cobra.Command, args []string) error {
			words, rest := args, []string(nil)
			if dash := command.ArgsLenAtDash(); dash >= 0 {
				words, rest = args[:dash], args[dash:]
			}
			if err := vetAIC(words, rest); err != nil {
				return d.misuseAIC(command, err)
			}
			path := load.Stdin
			if len(words) == 2 {
				path = words[1]
			}
			return withEvaluator(chosen, func(evaluator engine.Program) error {
				return d.RunMain(evaluator, aos.CommandLine(words[0], path, rest))
			})
		},
	}
	command.Flags().Var(&chosen, "engine", "what runs the evaluator")
	command.SetFlagErrorFunc(d.misuseAIC)
	return command
}

// vetAIC judges the words before "--" and the program's arguments after it.
func vetAIC(words, rest []string) error {
	switch {
	case len(words) == 0:
		return errors.New("expected run, check or fmt")
	case !slices.Contains([]string{"run", "check", "fmt"}, words[0]):
		return fmt.Errorf("expected run, check or fmt, not %q", words[0])
	case len(words) > 2:
		return fmt.Errorf("expected one file, got %d; the arguments of `aic run` go after `--`", len(words)-1)
	case words[0] != "run" && len(rest) > 0:
		return fmt.Errorf("%s takes no arguments after `--`", words[0])
	}
	return nil
}

// misuseAIC reports bad usage with the status 1, because AOS keeps 2 for errors in a program.
func (d driver) misuseAIC(command *cobra.Command, err error) error {
	_ = d.Report(misuse(command, err))
	return stage.Failure
}

// withEvaluator loads aic on an engine. It is the same program every time, so its executable is kept.
func withEvaluator(chosen engines.Engine, use func(engine.Program) error) error {
	core, err := aos.Evaluator()
	if err != nil {
		return err
	}
	chosen.Cached = true
	return chosen.With(core, use)
}
