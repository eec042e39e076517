// Command slo-llvm turns typed core into LLVM IR text.
package main

import (
	"flag"
	"os"

	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/llvmgen"
	"slovo.local/llvmgen/internal/llvm"
)

const help = `
Usage: slo-llvm [--entry=main|tests] [-g] [FILE] [-o OUT]

Turns typed core (.slc) into LLVM IR text, for clang 15 or later to link with the C runtime.
Without --entry, a program that has no main gives IR that has none either.

  slo-parse add.slo | slo-check | slo-llvm > add.ll
  clang -O2 add.ll runtime_c/c/*.c -lpthread -o add`

var tool = stage.Tool{
	Name:    "slo-llvm",
	Version: llvmgen.Version,
	Help:    help,
	Reads:   []stagefile.Kind{stagefile.Core},
	Setup: func(flags *flag.FlagSet) func(*stage.Call) error {
		var o llvmgen.Options
		stage.OutputFlag(flags)
		flags.Var(&o.Entry, "entry", "make an executable that runs `main` or tests")
		flags.BoolVar(&o.Debug, "g", false, "add debug information")
		flags.BoolVar(&o.Sanitize, "sanitize", false, "let clang's -fsanitize=address instrument the code")
		flags.StringVar(&o.Target, "target", "", "name the target `TRIPLE` instead of "+llvm.HostTriple())
		flags.Bool("dump", false, "accepted as in the other stages; IR is text already")
		return func(call *stage.Call) error {
			program, err := stage.ReadStage(call, ir.Decode)
			if err != nil {
				return err
			}
			text, err := llvmgen.Generate(program, o)
			if err != nil {
				return err
			}
			return call.WriteText(text)
		}
	},
}

func main() { os.Exit(tool.Main(os.Args[1:])) }
