// Command slo-check checks a tree and writes its typed core.
package main

import (
	"flag"
	"os"

	"slovo.local/checker"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/frontend/form"
)

func main() { os.Exit(tool.Main(os.Args[1:])) }

var tool = stage.Tool{
	Name:    "slo-check",
	Version: checker.Version,
	Help: `Usage: slo-check [FILE] [-o FILE] [--library] [--dep NAME=FILE]... [--no-sources] [--dump]

Reads a tree (.slt) from FILE or standard input, checks it, and writes its typed core (.slc): a
linked program or, with --library, one module for others to import.

An import is looked for beside the source file, by the name that the tree records, then beside
FILE, and then among the dependencies.

Examples:
  slo-parse add.slo | slo-check | slo-interp
  slo-parse geometry.slo | slo-check --library -o geometry.slc
  slo-check main.slt --dep geometry=geometry.slc -o main.slc`,
	Reads:  []stagefile.Kind{stagefile.Tree, stagefile.Core},
	Writes: []stagefile.Kind{stagefile.Core},
	Setup:  setup,
}

func setup(flags *flag.FlagSet) func(*stage.Call) error {
	var config checker.Config
	stage.OutputFlag(flags)
	dump := flags.Bool("dump", false, "write the typed core as text")
	library := flags.Bool("library", false, "write the module unlinked, for --dep")
	flags.Var(&config.Libraries, "dep", "take a module from a library: `NAME=FILE` (repeatable)")
	flags.BoolVar(&config.NoSources, "no-sources", false, "read no file but the input and the dependencies")
	flags.StringVar(&config.BazelTarget, "bazel-target", "", "tell how to add a missing import to the deps of `LABEL`")
	return func(call *stage.Call) error {
		tree, err := stage.ReadStage(call, form.Decode)
		if err != nil {
			return err
		}
		config.TreeFile = stage.StdinName
		if len(call.Operands) > 0 {
			config.TreeFile = call.Operands[0]
		}
		for _, dep := range config.Libraries {
			if err := stage.RefuseOverwrite(call.Output, dep); err != nil {
				return err
			}
		}
		core, err := compile(tree, config, *library)
		if err != nil {
			return err
		}
		if !*dump {
			return call.Write(core)
		}
		text, err := ir.DumpFile(core)
		if err != nil {
			return err
		}
		return call.WriteText(text)
	}
}

func compile(tree *form.Tree, config checker.Config, library bool) ([]byte, error) {
	if library {
		return checker.Library(tree, config)
	}
	program, err := checker.Compile(tree, config)
	if err != nil {
		return nil, err
	}
	return ir.Encode(program), nil
}
