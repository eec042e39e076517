// Command slo-parse reads a Slovo source file and writes its tree.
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
	Help: `Usage: slo-parse [FILE] [-o FILE] [--dump]

Reads Slovo source from FILE or standard input, and writes its tree (.slt).

Examples:
  slo-parse add.slo | slo-check | slo-interp
  slo-parse add.slo -o add.slt
  slo-parse add.slo --dump`,
	Writes: []stagefile.Kind{stagefile.Tree},
	Setup: func(flags *flag.FlagSet) func(*stage.Call) error {
		stage.OutputFlag(flags)
		dump := flags.Bool("dump", false, "write the tree as text")
		return func(call *stage.Call) error {
			name, data, err := call.ReadSource()
			if err != nil {
				return err
			}
			tree, err := form.Read(name, data)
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
