package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"slovo.local/core/engine"
	"slovo.local/core/stage"
	"slovo.local/tools/internal/coverage"
	"slovo.local/tools/internal/engines"
)

func (d driver) testCommand() *cobra.Command {
	chosen := engines.Default()
	tests := stage.TestRun{Console: d.Console}
	var coveragePath string
	command := &cobra.Command{
		Use:   "test PATH...",
		Short: "Run the tests in files",
		Long: `Runs the top-level tests of each file in source order. A test passes, fails, or ends in an error
if it traps; the others still run. A folder stands for the source files below it, and a file may
also be a stage file (.slt, .slc or .slb). Suay has no tests, so a .suay file is only checked.`,
		Example: `  glagol test while.slo
  glagol test examples/supported --engine=native
  glagol test . --filter overflow --list`,
		Args: somePaths,
		RunE: func(command *cobra.Command, paths []string) error {
			if coveragePath == "" {
				return d.test(paths, chosen, &tests)
			}
			if tests.List || command.Flags().Changed("engine") && chosen.Name != engines.Interpreter {
				return errors.New("--coverage runs the tests on the interpreter, so it takes no other --engine and no --list")
			}
			return d.testWithCoverage(paths, &tests, coveragePath)
		},
	}
	engineFlags(command, &chosen, "what runs the tests")
	command.Flags().StringVar(&tests.Filter, "filter", "", "only the tests whose name contains `TEXT`")
	command.Flags().BoolVar(&tests.List, "list", false, "name the tests without running them")
	command.Flags().StringVar(&coveragePath, "coverage", "", "write line coverage to `FILE`, as LCOV")
	return command
}

func (d driver) testWithCoverage(paths []string, tests *stage.TestRun, output string) error {
	if stage.IsSource(output) {
		return fmt.Errorf("refusing to write %s, which is the name of a source file; --coverage takes the report's name", output)
	}
	// A library that is named by an absolute path would be known by its last element alone.
	here, err := os.Getwd()
	if err != nil {
		return err
	}
	for name, path := range d.config.Libraries {
		if relative, err := filepath.Rel(here, path); err == nil {
			d.config.Libraries[name] = relative
		}
	}
	var report coverage.Report
	d.config.Inspect = report.AddLines
	err = d.test(paths, engines.Custom(report.Run), tests)
	if writeErr := stage.WriteFile(output, report.LCOV(), 0o666); writeErr != nil {
		return writeErr
	}
	return err
}

func (d driver) test(paths []string, chosen engines.Engine, tests *stage.TestRun) error {
	if tests.List {
		chosen = engines.Default() // nothing runs, so nothing needs clang
	}
	b := newBatch(d.Console, paths)
	loaded, selected := 0, false
	for _, path := range b.files {
		outline, with, err := d.prepareTests(path, chosen)
		if err != nil {
			b.report(err)
			continue
		}
		if loaded++; !hasTest(outline, tests.Filter) {
			continue
		}
		selected = true
		// An engine or an output that fails for one file would fail for the next.
		if err := with(tests.Run); err != nil {
			return err
		}
	}
	switch {
	case loaded == 0:
		return b.worst // "0 failed" would read as good news
	case loaded < len(b.files):
		b.note("%s: %d of %d files could not be tested", d.Name, len(b.files)-loaded, len(b.files))
	case !selected && tests.Filter != "":
		b.note("%s: no test's name contains %q", d.Name, tests.Filter)
	}
	b.report(tests.Finish())
	return b.worst
}

// prepareTests only reads a Suay file. It has no tests, so it must not count against coverage.
func (d driver) prepareTests(path string, chosen engines.Engine) (*engine.Outline, loader, error) {
	if !d.isSuay(path) {
		return d.prepare(path, chosen)
	}
	in, err := d.read(path)
	if err == nil {
		_, err = in.Tree()
	}
	return &engine.Outline{}, nil, err
}

func hasTest(outline *engine.Outline, filter string) bool {
	return slices.ContainsFunc(outline.Tests, func(t engine.Test) bool { return strings.Contains(t.Name, filter) })
}

const runTestsFlag = "run-tests"

// expandRunTests rewrites a command line that has --run-tests and no command as one for `test`.
func expandRunTests(root *cobra.Command, args []string) []string {
	if command, _, err := root.Find(args); err != nil || command != root || isCompleting(args) {
		return args
	}
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if name, value, joined := strings.Cut(arg, "="); name == "--"+runTestsFlag {
			expanded := slices.Concat([]string{"test"}, args[:i])
			if joined {
				expanded = append(expanded, value)
			}
			return append(expanded, args[i+1:]...)
		}
	}
	return args
}
