// Package cli is the command line of glagol, with one file for each command.
//
// A command only joins parts that live elsewhere: load turns a file into a program, engines runs
// it, and the stage.Console turns the error that the command returns into a message and an exit
// status. Cobra itself prints nothing but help.
package cli

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/frontend"
	"slovo.local/tools"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/interrupt"
	"slovo.local/tools/internal/load"
)

// A driver gives the commands their console, and what the flags say about imports.
type driver struct {
	*stage.Console
	config   *checker.Config
	language *frontend.Language
}

func (d driver) read(path string) (*load.Input, error) {
	if d.isAOS(path) {
		return nil, refuseAOS(path)
	}
	in, err := load.Read(path, d.Stdin)
	if err == nil {
		in.Config, in.Language = *d.config, *d.language
	}
	return in, err
}

func (d driver) compile(path string) (*ir.Program, error) {
	in, err := d.read(path)
	if err != nil {
		return nil, err
	}
	return in.Program()
}

// Main runs glagol as this process and returns its exit status.
func Main(args []string) int {
	interrupt.QuitQuietly()
	d := driver{stage.NewConsole("glagol"), &checker.Config{}, new(frontend.Language)}
	return int(d.Run(func() error { return d.execute(args) }))
}

func (d driver) execute(args []string) error {
	root := d.rootCommand()
	d.addCommands(root, args)
	prepareCompletion(root, args)
	root.SetArgs(expandRunTests(root, args))
	// Cobra ignores a failure to write help, so help is written from here.
	var help bytes.Buffer
	root.SetOut(&help)
	root.SetErr(d.Stderr)
	if err := root.Execute(); err != nil || help.Len() == 0 {
		return err
	}
	return d.print(help.Bytes())
}

func (d driver) rootCommand() *cobra.Command {
	var version bool
	root := &cobra.Command{
		Use: "glagol",
		Long: `glagol runs, builds, tests, checks and formats programs in Slovo (.slo) and SuayLang (.suay).
It also runs and checks programs in AOS (.aos).

Flags may stand before or after file names, and the file name "-" is standard input.

Exit status: 0 success; 1 diagnostics, failed tests or a difference; 2 bad usage, an unreadable
file or no clang; 70 a bug in the toolchain; 101 a trap. "run" exits with the result of main.`,
		Example: `  glagol run add.slo
  glagol build add.slo -o add
  glagol test examples/supported
  glagol fmt --write .
  glagol explain TypeMismatch`,
		Args:                       knownCommand,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		PersistentPreRunE: func(command *cobra.Command, _ []string) error {
			if *d.language == languageAOS && !takesAOS(command) && command.Name() != "fmt" { // fmt has a refusal of its own
				return refuseAOS("--language=aos")
			}
			return nil
		},
		RunE: func(root *cobra.Command, _ []string) error {
			if !version {
				_, _ = fmt.Fprint(d.Stderr, root.UsageString()) // the status says enough if this fails
				return stage.Misuse
			}
			kinds := []stagefile.Kind{stagefile.Tree, stagefile.Core, stagefile.Bytecode}
			return d.print([]byte(stage.VersionText(d.Name, tools.Version, kinds, kinds[1:])))
		},
	}
	root.Flags().BoolVar(&version, "version", false, "print the version and the file formats")
	root.Flags().String(runTestsFlag, "", "the same as \"glagol test `FILE`\"")
	root.PersistentFlags().Var(&d.Diagnostics, "diagnostics", "how to show errors in a program")
	root.PersistentFlags().BoolFunc("json-diagnostics", "the same as --diagnostics=json", d.setJSON)
	root.PersistentFlags().Var(&d.config.Libraries, "lib", "supply a module: a .slo or .slc file, or a folder (repeatable)")
	root.PersistentFlags().Var(languageFlag{d.language}, "language", "the language of source, if its name does not tell")
	root.SetFlagErrorFunc(misuse)
	root.SetHelpCommand(helpCommand())
	return root
}

// addCommands declares only the command that args start with, if that has no need of the others.
func (d driver) addCommands(root *cobra.Command, args []string) {
	windows := func(command func() *cobra.Command, interactive bool) func() *cobra.Command {
		return func() *cobra.Command { return d.withWindows(command(), interactive) }
	}
	commands := map[string]func() *cobra.Command{
		"run": windows(d.runCommand, true), "repl": windows(d.replCommand, true), "aic": windows(d.aicCommand, true),
		"test": windows(d.testCommand, false), "observe": windows(d.observeCommand, false), "diff": windows(d.diffCommand, false),
		"build": d.buildCommand, "check": d.checkCommand, "fmt": d.fmtCommand, "doc": d.docCommand, "tree": d.treeCommand,
		"dump": d.dumpCommand, "explain": d.explainCommand, "lsp": d.lspCommand, "fuzz": d.fuzzCommand, "new": d.newCommand,
	}
	root.AddCommand(completionCommand())
	if len(args) > 0 && commands[args[0]] != nil {
		root.AddCommand(commands[args[0]]())
		return
	}
	for _, command := range commands {
		root.AddCommand(command()) // Cobra sorts them
	}
}

func (d driver) setJSON(value string) error {
	on, err := strconv.ParseBool(value)
	if err != nil {
		return errors.New("want true or false")
	}
	if on {
		d.Diagnostics = diag.JSON
	}
	return nil
}

// helpCommand replaces Cobra's, which reports success for a command that does not exist.
func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: "Show the help of a command",
		RunE: func(help *cobra.Command, args []string) error {
			topic, rest, err := help.Root().Find(args)
			if err == nil && !topic.HasParent() {
				err = knownCommand(topic, rest)
			}
			if err != nil {
				return err
			}
			topic.InitDefaultHelpFlag()
			return topic.Help()
		},
	}
}

// knownCommand refuses the words that are left over when none of them names a command.
func knownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	word := args[0]
	if stage.IsSource(word) || aos.IsFile(word) {
		return fmt.Errorf("%s is not a command; did you mean `glagol run %[1]s`?", word)
	}
	if near := root.SuggestionsFor(word); len(near) > 0 && word != "" {
		return fmt.Errorf("unknown command %q; did you mean `glagol %s`?", word, strings.Join(near, "` or `glagol "))
	}
	return misuse(root, fmt.Errorf("unknown command %q", word))
}

func misuse(command *cobra.Command, err error) error {
	return fmt.Errorf("%w (see `%s --help`)", err, command.CommandPath())
}

func oneFile(command *cobra.Command, args []string) error {
	if len(args) != 1 {
		return misuse(command, fmt.Errorf("expected one file, got %d", len(args)))
	}
	return nil
}

func noArguments(command *cobra.Command, args []string) error {
	if len(args) > 0 {
		return misuse(command, fmt.Errorf("unexpected argument %q", args[0]))
	}
	return nil
}

func somePaths(command *cobra.Command, args []string) error {
	if len(args) == 0 {
		return misuse(command, errors.New("expected a file or folder"))
	}
	return nil
}

func (d driver) print(text []byte) error {
	_, err := d.Stdout.Write(text)
	return err
}
