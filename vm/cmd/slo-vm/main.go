// Command slo-vm compiles typed core to bytecode, and runs or lists bytecode.
package main

import (
	"errors"
	"flag"
	"os"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/vm"
)

func main() { os.Exit(tool.Main(os.Args[1:])) }

var tool = stage.Tool{
	Name:    "slo-vm",
	Version: vm.Version,
	Help: `Usage: slo-vm compile [FILE] [-o FILE] [--dump]
       slo-vm run [FILE] [--test [--filter TEXT] [--list]] [-- ARGS]
       slo-vm disasm [FILE] [-o FILE]

"compile" turns typed core (.slc) into bytecode (.slb), "run" runs bytecode, and "disasm" lists it.
Each reads FILE or standard input. The exit status of "run" is the result of main, or 101 after a trap.

Examples:
  slo-parse add.slo | slo-check | slo-vm compile | slo-vm run
  slo-vm compile add.slc -o add.slb
  slo-vm disasm add.slb`,
	Reads:  []stagefile.Kind{stagefile.Core, stagefile.Bytecode},
	Writes: []stagefile.Kind{stagefile.Bytecode},
	Setup:  setup,
}

func setup(flags *flag.FlagSet) func(*stage.Call) error {
	var run stage.RunFlags
	run.Declare(flags)
	stage.OutputFlag(flags)
	dump := flags.Bool("dump", false, "with compile, write the bytecode as text")
	return func(call *stage.Call) error {
		command := ""
		if len(call.Operands) > 0 {
			command, call.Operands = call.Operands[0], call.Operands[1:]
		}
		switch {
		case command != "compile" && command != "run" && command != "disasm":
			return errors.New("expected compile, run or disasm (see `slo-vm --help`)")
		case command == "run" && (*dump || call.Output != ""):
			return errors.New("-o and --dump do not apply to run")
		case command == "run":
			return run.Run(call, func(data []byte) (engine.Program, error) { return vm.Decode(data) })
		case run.Given() || len(call.Rest) > 0:
			return errors.New("--test, --filter, --list and arguments apply only to run")
		}
		read := vm.Decode
		if command == "compile" {
			read = compile
		}
		program, err := stage.ReadStage(call, read)
		if err != nil {
			return err
		}
		if *dump || command == "disasm" {
			return call.WriteText(program.Disassemble())
		}
		return call.Write(program.Encode())
	}
}

func compile(data []byte) (*vm.Program, error) {
	core, err := ir.Decode(data)
	if err != nil {
		return nil, err
	}
	return vm.Compile(core)
}
