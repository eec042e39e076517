package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/core/stagefile"
	"slovo.local/llvmgen"
	"slovo.local/tools/internal/interrupt"
	"slovo.local/tools/internal/load"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

// A product is what build makes. It is a flag value.
type product string

const (
	executable product = "exe"
	llvmIR     product = "llvm"
	typedCore  product = "core"
	bytecode   product = "bytecode"
)

func (p *product) String() string { return string(*p) }

func (*product) Type() string { return "exe|llvm|core|bytecode" }

func (p *product) Set(name string) error {
	switch product(name) {
	case executable, llvmIR, typedCore, bytecode:
		*p = product(name)
		return nil
	}
	return errors.New("want exe, llvm, core or bytecode")
}

const stdout = "-"

// A build is the options of one `glagol build`.
type build struct {
	driver
	product product
	output  string
	debug   bool
	link    []string
}

func (d driver) buildCommand() *cobra.Command {
	b := &build{driver: d, product: executable}
	command := &cobra.Command{
		Use:   "build FILE|DIR",
		Short: "Compile a program to a native executable",
		Long: `Compiles a source file, a tree (.slt) or a typed core (.slc) to an executable, at -O2. That needs
clang 15 or later: the one that GLAGOL_CLANG names, or else the newest on PATH.

Without -o, dir/add.slo gives "add", "add.slc" or "add.slb" in the current folder, and LLVM IR
goes to standard output. A folder stands for the main.slo or main.suay in it or in its src.`,
		Example: `  glagol build add.slo && ./add
  glagol build add.slo -g -o add_debug
  glagol build add.slo --emit=llvm`,
		Args: oneFile,
		RunE: func(_ *cobra.Command, args []string) error { return b.run(args[0]) },
	}
	command.Flags().StringVarP(&b.output, "output", "o", "", "write to `FILE`; \"-\" is standard output")
	command.Flags().Var(&b.product, "emit", "what to make")
	command.Flags().StringArrayVar(&b.link, "link", nil, linkUsage)
	command.Flags().BoolVarP(&b.debug, "debug", "g", false, "let gdb step through the source, and do not optimise")
	return command
}

func (b *build) run(input string) error {
	if b.debug && (b.product == typedCore || b.product == bytecode) {
		return fmt.Errorf("-g applies to an executable or to LLVM IR, not to --emit=%s", b.product)
	}
	if len(b.link) > 0 && b.product != executable {
		return fmt.Errorf("--link applies to an executable, not to --emit=%s", b.product)
	}
	input, err := b.programFile(input)
	if err != nil {
		return err
	}
	program, err := b.compile(input)
	if err != nil {
		return err
	}
	if b.output == "" {
		if b.output, err = b.defaultOutput(input); err != nil {
			return err
		}
	}
	if err := b.checkOutput(input); err != nil {
		return err
	}
	if b.output == stdout {
		return b.write(program)
	}
	return interrupt.Defer(func(context.Context) error { return b.write(program) })
}

func (b *build) defaultOutput(input string) (string, error) {
	stem := strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
	switch {
	case b.product == llvmIR:
		return stdout, nil
	case stem == "" || stem == load.Stdin:
		return "", errors.New("the input has no name to give the output; choose one with -o")
	case b.product == typedCore:
		return stem + stagefile.Core.Extension, nil
	case b.product == bytecode:
		return stem + stagefile.Bytecode.Extension, nil
	}
	return stem, nil
}

// checkOutput refuses what would lose a file, or would fail only once clang has done its work.
func (b *build) checkOutput(input string) error {
	if b.output == stdout {
		if b.product == executable {
			return errors.New("an executable cannot go to standard output; name a file with -o")
		}
		if b.product != llvmIR && stage.IsTerminal(b.Stdout) {
			return errors.New("refusing to write a binary file to a terminal; use -o FILE or a pipe")
		}
		return nil
	}
	for _, source := range append([]string{input}, b.link...) {
		if err := stage.RefuseOverwrite(b.output, source); err != nil {
			return fmt.Errorf("%w; choose another name with -o", err)
		}
	}
	if stage.IsSource(b.output) {
		return fmt.Errorf("refusing to write %s, which is the name of a source file; choose another with -o", b.output)
	}
	if info, err := os.Stat(b.output); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder; choose another name with -o", b.output)
	}
	return nil
}

func (b *build) write(program *ir.Program) error {
	call := stage.Call{Console: b.Console, Output: b.output}
	switch b.product {
	case typedCore:
		return call.Write(ir.Encode(program))
	case bytecode:
		code, err := vm.Compile(program)
		if err != nil {
			return err
		}
		return call.Write(code.Encode())
	case llvmIR:
		text, err := llvmgen.Generate(program, llvmgen.Options{Debug: b.debug})
		if err != nil {
			return err
		}
		return call.WriteText(text)
	}
	return native.Build(program, b.output, native.Options{Debug: b.debug, Link: b.link})
}
