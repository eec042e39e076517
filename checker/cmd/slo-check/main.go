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
	Help: `Usage: slo-check [FILE] [-o FILE] [--dump]

Reads a tree (.slt) from FILE or standard input, checks it, and writes its typed core (.slc).

Examples:
  slo-parse add.slo | slo-check | slo-interp
  slo-check add.slt -o add.slc
  slo-parse add.slo | slo-check --dump`,
	Reads:  []stagefile.Kind{stagefile.Tree},
	Writes: []stagefile.Kind{stagefile.Core},
	Setup: func(flags *flag.FlagSet) func(*stage.Call) error {
		stage.OutputFlag(flags)
		dump := flags.Bool("dump", false, "write the typed core as text")
		return func(call *stage.Call) error {
			tree, err := stage.ReadStage(call, form.Decode)
			if err != nil {
				return err
			}
			program, err := checker.Compile(tree, checker.Config{})
			if err != nil {
				return err
			}
			if *dump {
				return call.WriteText(ir.Dump(program))
			}
			return call.Write(ir.Encode(program))
		}
	},
}
