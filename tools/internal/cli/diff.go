package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/interrupt"
	"slovo.local/tools/internal/load"
	"slovo.local/tools/internal/native"
)

// A comparison is the options and the tally of one `glagol diff`.
type comparison struct {
	driver
	tester differ.Tester
	native native.Options
	stdin  string
	tally  map[differ.Verdict]int
}

var errTwoSanitizers = errors.New("--sanitize and --sanitize-threads cannot be combined")

func sanitizerFlags(command *cobra.Command, o *native.Options) {
	command.Flags().BoolVar(&o.Sanitize, "sanitize", false, "run native code under AddressSanitizer, LeakSanitizer and UBSan")
	command.Flags().BoolVar(&o.SanitizeThreads, "sanitize-threads", false, "run native code that has par under ThreadSanitizer")
}

func (d driver) diffCommand() *cobra.Command {
	c := &comparison{driver: d, tester: differ.Tester{AllowFiles: true}, tally: map[differ.Verdict]int{}}
	command := &cobra.Command{
		Use:   "diff PATH... [-- ARGS]",
		Short: "Check that all engines run files alike",
		Long: `Runs main and each test of every file on the interpreter, the VM and native code, and shows
where they differ. A folder stands for the source files below it. It needs clang.

The exit status is 1 if the engines differ, or if a program does not end. A file that does not
compile is named and is no failure, because the engines share the front end. Nor is a program that
calls C, since it runs only natively.

Every run gets the same arguments and standard input. A program is run several times, and the
files that it changes are not restored in between. A program with par runs on 1, 2, 2 and 8 threads.`,
		Example: `  glagol diff add.slo
  glagol diff examples/supported --sanitize
  glagol diff examples/wc.slo --stdin README.md -- -l`,
		Args: somePaths,
		RunE: func(command *cobra.Command, paths []string) error {
			if dash := command.ArgsLenAtDash(); dash > 0 { // with no path before it, "--" only guards odd names
				paths, c.tester.Args = paths[:dash], paths[dash:]
			}
			if c.stdin == "-" && slices.Contains(paths, "-") {
				return misuse(command, errors.New("standard input cannot be both a program and its input"))
			}
			if c.tester.Steps < 0 {
				return misuse(command, errors.New("--steps cannot be negative"))
			}
			if c.native.Sanitize && c.native.SanitizeThreads {
				return misuse(command, errTwoSanitizers)
			}
			return c.run(paths)
		},
	}
	sanitizerFlags(command, &c.native)
	command.Flags().Int64Var(&c.tester.Steps, "steps", 1_000_000_000, "give up on a run after `N` calls and loop iterations; 0 never does")
	command.Flags().StringVar(&c.stdin, "stdin", "", "give every run `FILE` as its standard input; \"-\" is glagol's own")
	return command
}

func (c *comparison) run(paths []string) (err error) {
	if c.tester.Stdin, err = c.input(); err != nil {
		return err
	}
	c.tester.Display = c.Display
	if c.tester.Engines, err = differ.Engines(c.native); err != nil {
		return err
	}
	const filesPerBuild = 25
	b := newBatch(c.Console, paths, aos.Extensions()...)
	others, inAOS := c.splitAOS(b.files)
	for files := range slices.Chunk(others, filesPerBuild) {
		if err := c.compare(b, files); err != nil {
			return err
		}
	}
	if err := c.compareAOS(b, inAOS); err != nil {
		return err
	}
	if len(c.tally) == 0 {
		return b.worst // "0 differ" would read as good news
	}
	tally := fmt.Sprintf("%d agree, %d differ", c.tally[differ.Agree], c.tally[differ.Differ])
	if c.tally[differ.Unfinished] > 0 {
		tally += fmt.Sprintf(", %d unfinished", c.tally[differ.Unfinished])
	}
	if c.tally[differ.NotRun] > 0 {
		tally += fmt.Sprintf(", %d not run", c.tally[differ.NotRun])
	}
	b.report(c.print([]byte(tally + "\n")))
	if c.tally[differ.Differ]+c.tally[differ.Unfinished] > 0 {
		b.report(stage.Failure)
	}
	return b.worst
}

// input reads what --stdin names, once, because a stream could not be read again for the next engine.
func (c *comparison) input() (string, error) {
	const limit = 256 << 20
	var data []byte
	var err error
	switch c.stdin {
	case "":
	case "-":
		data, err = io.ReadAll(io.LimitReader(c.Stdin, limit+1))
	default:
		data, err = stage.ReadFile(c.stdin, limit+1)
	}
	if len(data) > limit {
		return "", fmt.Errorf("--stdin takes at most %d MiB", limit>>20)
	}
	return string(data), err
}

func (c *comparison) compare(b *batch, files []string) error {
	var (
		names    []string
		subjects []differ.Subject
		results  []*differ.Result
	)
	for _, path := range files {
		subject, err := differ.Load(func() (*ir.Program, error) { return c.compile(path) })
		if b.report(err); err == nil {
			names, subjects = append(names, path), append(subjects, subject)
		}
	}
	err := interrupt.Defer(func(ctx context.Context) (err error) {
		results, err = c.tester.Compare(ctx, subjects)
		return err
	})
	if err != nil {
		return err
	}
	return c.judge(names, results)
}

// compareAOS runs one build of the evaluator on all the files.
func (c *comparison) compareAOS(b *batch, files []string) error {
	var (
		names   []string
		inputs  []differ.Input
		results []*differ.Result
	)
	for _, path := range files {
		in, err := load.Read(path, c.Stdin) // or the engines would agree that it is missing
		if b.report(err); err != nil {
			continue
		}
		input := differ.Input{Args: aos.CommandLine("run", path, c.tester.Args), Stdin: c.tester.Stdin}
		if _, text := in.Content(); path == load.Stdin {
			input.Stdin = string(text)
		}
		names, inputs = append(names, path), append(inputs, input)
	}
	if len(inputs) == 0 {
		return nil
	}
	evaluator, err := aos.Evaluator()
	if err != nil {
		return err
	}
	tester, options := c.tester, c.native
	options.Cached = true
	if tester.Engines, err = differ.Engines(options); err != nil {
		return err
	}
	err = interrupt.Defer(func(ctx context.Context) (err error) {
		results, err = tester.CompareInputs(ctx, evaluator, inputs)
		return err
	})
	if err != nil {
		return err
	}
	return c.judge(names, results)
}

func (c *comparison) judge(names []string, results []*differ.Result) error {
	var report strings.Builder
	for i, result := range results {
		verdict, why := result.Judge()
		if c.tally[verdict]++; verdict != differ.Agree {
			fmt.Fprintf(&report, "%s: %s\n", names[i], why)
		}
	}
	return c.print([]byte(report.String()))
}
