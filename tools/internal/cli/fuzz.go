package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"slovo.local/core/stage"
	"slovo.local/frontend"
	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/fuzz"
	"slovo.local/tools/internal/generate"
	"slovo.local/tools/internal/interrupt"
	"slovo.local/tools/internal/native"
)

func (d driver) fuzzCommand() *cobra.Command {
	var (
		c       fuzz.Campaign
		build   native.Options
		edition = generate.Both
	)
	command := &cobra.Command{
		Use:   "fuzz",
		Short: "Check that all engines run generated programs alike",
		Long: `Generates programs and compares the engines on them, as "glagol diff" does. It shrinks a program
on which they differ, and saves it with its observations and a summary of the run. The same seeds
give the same programs and the same summary. It needs clang.`,
		Example: `  glagol fuzz --seed 1 --n 500
  glagol fuzz --seed 1 --seeds 10 --n 2000 --out results
  glagol fuzz --seed 7 --n 200 --edition=v1 --sanitize
  glagol fuzz --edition=par --sanitize-threads
  glagol fuzz --language=suay --n 500`,
		Args: func(command *cobra.Command, args []string) error {
			switch {
			case len(args) > 0:
				return misuse(command, errors.New("fuzz takes no files; `glagol diff` does"))
			case c.N < 1 || c.Seeds < 1:
				return misuse(command, errors.New("--n and --seeds must be at least 1"))
			case c.OptimizeEvery < 1:
				return misuse(command, errors.New("--optimize-every must be at least 1"))
			case *d.language == frontend.Suay && command.Flags().Changed("edition"):
				return misuse(command, errors.New("--edition does not apply to Suay"))
			case build.Sanitize && build.SanitizeThreads:
				return misuse(command, errTwoSanitizers)
			case c.Shrink < 0:
				return misuse(command, errors.New("--shrink cannot be negative"))
			}
			return nil
		},
		RunE: func(*cobra.Command, []string) error { return d.fuzz(c, edition, build) },
	}
	command.Flags().Uint64Var(&c.Seed, "seed", 1, "start at seed `N`")
	command.Flags().IntVar(&c.Seeds, "seeds", 1, "use `K` consecutive seeds")
	command.Flags().IntVar(&c.N, "n", 1000, "generate `N` programs from each seed")
	command.Flags().Var(&edition, "edition", "generate programs of v0, v1, both (mostly v1) or par (v1, each with a par)")
	command.Flags().StringVar(&c.Out, "out", "", "write the results to `DIR` (default glagol-fuzz/seed-N)")
	command.Flags().IntVar(&c.Shrink, "shrink", 5, "shrink the first `N` differences, and only save the rest")
	command.Flags().IntVar(&c.OptimizeEvery, "optimize-every", 10, "build one batch of Suay programs in `N` with -O2, and the rest with -O0")
	sanitizerFlags(command, &build)
	return command
}

func (d driver) fuzz(c fuzz.Campaign, edition generate.Edition, build native.Options) error {
	all, err := differ.Engines(build)
	if err != nil {
		return err
	}
	c.Tester, c.Workers = differ.Tester{Engines: all, Steps: fuzz.Steps}, runtime.GOMAXPROCS(0)
	if *d.language == frontend.Suay {
		edition, c.Tester.Suay, c.Tester.Stdin = generate.Suay, true, generate.SuayInput
	}
	c.Generate = func(seed uint64, index int) generate.Case { return generate.Program(seed, index, edition) }
	c.Constructs = generate.Constructs(edition)
	c.Progress = d.progress(c.Seeds * c.N)
	if c.Out == "" {
		c.Out = filepath.Join("glagol-fuzz", fmt.Sprintf("seed-%d", c.Seed))
	}
	var summary *fuzz.Summary
	err = interrupt.Defer(func(ctx context.Context) (err error) {
		summary, err = c.Run(ctx)
		return err
	})
	if err == nil {
		err = d.print(fmt.Appendf(nil, "%s\nThe full summary is in %s\n", summary.Brief(), filepath.Join(c.Out, "summary.txt")))
	}
	if err == nil && len(summary.Differences) > 0 {
		return stage.Failure
	}
	return err
}

// progress returns a reporter that writes a line every few seconds, so a short run shows none.
func (d driver) progress(total int) func(*fuzz.Summary) {
	const interval = 5 * time.Second
	start := time.Now()
	last := start
	return func(s *fuzz.Summary) {
		if time.Since(last) < interval || s.Programs == total {
			return
		}
		last = time.Now()
		left := time.Duration(float64(last.Sub(start)) * float64(total-s.Programs) / float64(s.Programs))
		_, _ = fmt.Fprintf(d.Stderr, "%d of %d programs, %d differences, about %s left\n", // the run matters more
			s.Programs, total, len(s.Differences), left.Round(time.Second))
	}
}
