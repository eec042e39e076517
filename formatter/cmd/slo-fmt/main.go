// Command slo-fmt prints Slovo source in its canonical layout.
package main

import (
	"flag"
	"os"
	"slices"

	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/formatter"
)

var tool = stage.Tool{
	Name:    "slo-fmt",
	Version: formatter.Version,
	Reads:   []stagefile.Kind{stagefile.Tree},
	Help: `
Usage: slo-fmt [PATH...] [--check | --write | -o FILE] [--syntax unicode|ascii|alias]

Prints Slovo source in its canonical layout, keeping every comment. A path is a source file, a
folder to search for sources, or a tree from slo-parse. "-", or no path, is standard input.

Suay source keeps its layout: --syntax respells its symbols, and without that it stays as it is.

Examples:
  slo-fmt add.slo
  slo-fmt --check examples
  slo-fmt --write .
  slo-fmt --syntax=ascii --write primes.suay
  slo-parse add.slo | slo-fmt`,
	Setup: func(flags *flag.FlagSet) func(*stage.Call) error {
		var options formatter.Options
		flags.BoolVar(&options.Check, "check", false, "show a diff, and fail, if a file is not canonical")
		flags.BoolVar(&options.Write, "write", false, "replace each file that is not canonical")
		flags.Var(&options.Syntax, "syntax", "write Suay's symbols in `SPELLING`: unicode, ascii or alias")
		flags.Var(&options.Language, "language", "read the source as `LANGUAGE`, slovo or suay, whatever its name")
		stage.OutputFlag(flags)
		return func(call *stage.Call) error {
			options.Output = call.Output
			return formatter.Run(call.Console, slices.Concat(call.Operands, call.Rest), options)
		}
	},
}

func main() { os.Exit(tool.Main(os.Args[1:])) }
