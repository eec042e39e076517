// Command slo-parse reads a source file and writes its tree.
package main

import (
	"flag"
	"os"

	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/frontend"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

func main() { os.Exit(tool.Main(os.Args[1:])) }

var tool = stage.Tool{
	Name:    "slo-parse",
	Version: frontend.Version,
	Help: `Usage: slo-parse [FILE] [-o FILE] [--dump] [--language slovo|suay]

Reads source from FILE or standard input, and writes its tree (.slt). A .suay file is lowered to
Slovo, together with the modules that it links.

Examples:
  slo-parse add.slo | slo-check | slo-interp
  slo-parse add.slo -o add.slt
  slo-parse add.slo --dump`,
	Writes: []stagefile.Kind{stagefile.Tree},
	Setup: func(flags *flag.FlagSet) func(*stage.Call) error {
		stage.OutputFlag(flags)
		dump := flags.Bool("dump", false, "write the tree as text")
		var language frontend.Language
		flags.Var(&language, "language", "read the source as `LANGUAGE`, slovo or suay, whatever its name")
		return func(call *stage.Call) error {
			name, data, err := call.ReadSource()
			if err != nil {
				return err
			}
			tree, err := frontend.Read(name, data, language, nil)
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
