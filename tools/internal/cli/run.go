package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/aos"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/load"
	"slovo.local/tools/internal/project"
)

func (d driver) runCommand() *cobra.Command {
	chosen := engines.Default()
	command := &cobra.Command{
		Use:   "run FILE|DIR [-- ARGS]",
		Short: "Run a program",
		Long: `Runs the function main of a source file or a stage file (.slt, .slc or .slb). The exit status
is the low eight bits of its result, or 101 after a trap. Only the native engine needs clang.

A Suay program runs from top to bottom, and its result is not printed.

A folder stands for the main.slo or main.suay in it or in its src.

An .aos or .aiproj file, or a folder with a project.aiproj, runs as with "glagol aic run".`,
		Example: `  glagol run add.slo
  glagol run add.slo --engine=native
  glagol run primes.suay`,
		Args: fileThenArguments,
		RunE: func(_ *cobra.Command, args []string) error {
			return d.withMain(args[0], chosen, args[1:], d.RunMain)
		},
	}
	engineFlags(command, &chosen, "what runs the program")
	return command
}

// withMain loads the program that a path stands for, and passes it to run with the arguments for its main.
func (d driver) withMain(path string, chosen engines.Engine, args []string, run func(engine.Program, []string) error) error {
	if d.isAOS(path) {
		return withEvaluator(chosen, func(evaluator engine.Program) error { return run(evaluator, aos.CommandLine("run", path, args)) })
	}
	path, err := d.programFile(path)
	if err != nil {
		return err
	}
	outline, with, err := d.prepare(path, chosen)
	if err != nil {
		return err
	}
	// Before an engine spends time on the program, or asks for clang.
	if err := outline.RequireMain(); err != nil {
		return err
	}
	return with(func(program engine.Program) error { return run(program, args) })
}

// programFile returns path itself, unless that is the folder of a project.
func (d driver) programFile(path string) (string, error) {
	info, err := os.Stat(path)
	if isFolder := path != load.Stdin && err == nil && info.IsDir(); !isFolder {
		return path, nil
	}
	return project.Entry(path, *d.language)
}

const linkUsage = "link a C source, object or library, or -lNAME, into native code (`FILE`, repeatable)"

// engineFlags declares --engine, and --link, which chooses the native engine.
func engineFlags(command *cobra.Command, chosen *engines.Engine, usage string) {
	command.Flags().Var(chosen, "engine", usage)
	command.Flags().StringArrayVar(&chosen.Link, "link", nil, linkUsage)
	command.PreRunE = func(*cobra.Command, []string) error {
		switch {
		case len(chosen.Link) == 0:
			return nil
		case command.Flags().Changed("engine") && chosen.Name != engines.Native:
			return misuse(command, fmt.Errorf("--link needs the native engine, not %s", chosen.Name))
		}
		return chosen.Set(engines.Native)
	}
}

// A loader loads a program on its engine and passes it to use.
type loader func(use func(engine.Program) error) error

// prepare reads a file, but leaves the engine's work until the outline shows that it is needed.
func (d driver) prepare(path string, chosen engines.Engine) (*engine.Outline, loader, error) {
	in, err := d.read(path)
	if err != nil {
		return nil, nil, err
	}
	if !in.IsBytecode() {
		core, err := in.Program()
		if err != nil {
			return nil, nil, err
		}
		return &core.Outline, func(use func(engine.Program) error) error { return chosen.With(core, use) }, nil
	}
	if chosen.Name != engines.VM {
		return nil, nil, fmt.Errorf("%s is bytecode, which only --engine=%s runs", path, engines.VM)
	}
	code, err := in.Bytecode()
	if err != nil {
		return nil, nil, err
	}
	return code.Outline(), func(use func(engine.Program) error) error { return use(code) }, nil
}

// fileThenArguments lets the file itself follow "--", as one whose name starts with a dash must.
func fileThenArguments(command *cobra.Command, args []string) error {
	switch dash := command.ArgsLenAtDash(); {
	case dash == 0:
		args = args[:min(len(args), 1)]
	case dash > 0:
		args = args[:dash]
	}
	if len(args) > 1 {
		return fmt.Errorf("expected one file, got %d; the program's own arguments go after `--`", len(args))
	}
	return oneFile(command, args)
}
