// Command slo-parse reads a source file and writes its tree.
package main

import (
	"flag"
	"os"

	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/frontend"
	"slovo.local/frontend/form"
	"slovo.local/frontend/internal/inputs"
	"slovo.local/frontend/syntax"
)

func main() { os.Exit(tool.Main(os.Args[1:])) }

func appendTo(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, value)
		return nil
	}
}

var tool = stage.Tool{
	Name:    "slo-parse",
	Version: frontend.Version,
	Help: `Usage: slo-parse [FILE] [-o FILE] [--dump] [--language slovo|suay] [--module FILE]... [--root DIR]...

Reads source from FILE or standard input, and writes its tree (.slt). A .suay file is lowered to
Slovo, together with the modules that it links.

For build systems: with --module, only the files so named can be linked, and a file under a --root
counts as if it were at the same place under the current folder.

Examples:
  slo-parse add.slo | slo-check | slo-interp
  slo-parse add.slo -o add.slt
  slo-parse add.slo --dump
  slo-parse --language=suay < primes.suay | slo-check | slo-interp`,
	Writes: []stagefile.Kind{stagefile.Tree},
	Setup: func(flags *flag.FlagSet) func(*stage.Call) error {
		stage.OutputFlag(flags)
		dump := flags.Bool("dump", false, "write the tree as text")
		var language frontend.Language
		flags.Var(&language, "language", "read the source as `LANGUAGE`, slovo or suay, whatever its name")
		var declared inputs.Declared
		flags.Func("module", "let Suay source link `FILE`, and no file that is not so named (repeatable)", appendTo(&declared.Modules))
		flags.Func("root", "take `DIR` off the start of the names of files (repeatable)", appendTo(&declared.Roots))
		return func(call *stage.Call) error {
			name, data, err := call.ReadSource()
			if err != nil {
				return err
			}
			tree, err := frontend.Read(declared.Name(name), data, language, declared.ReadFile)
			if err != nil {
				return err
			}
			if _, errs := syntax.Parse(tree); len(errs) > 0 {
				return errs.Err()
			}
			if *dump {
				return call.WriteText(form.Dump(tree))
			}
			return call.Write(form.Encode(tree))
		}
	},
}
