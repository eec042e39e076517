package golden

import (
	"errors"
	"io"
	"strings"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/frontend"
	"slovo.local/interp"
)

// Fixed limits make a runaway case end soon, and in the same way on every machine.
const (
	memoryLimit = 512 << 20
	stepLimit   = 10_000_000
)

// Diagnose returns what running a source file on the interpreter reports: the errors that stop it
// from compiling, MissingMain, a trap, or nothing. An error means that the toolchain failed, or
// that the program did not end. Imported and linked modules come from readFile.
func Diagnose(name string, data []byte, readFile func(name string) ([]byte, error)) (diag.List, error) {
	tree, err := frontend.Read(name, data, "", readFile)
	if err != nil {
		return diagnostics(err)
	}
	program, err := checker.Compile(tree, checker.Config{ReadFile: readFile})
	if err != nil {
		return diagnostics(err)
	}
	if err := program.RequireMain(); err != nil {
		return diagnostics(err)
	}
	host := engine.Host{Stdin: strings.NewReader(""), Stdout: io.Discard, Memory: memoryLimit, Steps: stepLimit}
	outcome, err := interp.New(program).Run(engine.Main, host)
	if err != nil || outcome.Trap == nil {
		return nil, err
	}
	d := outcome.Trap.Diagnostic()
	if d.Code == diag.StackExhausted || d.Code == diag.OutOfMemory {
		// Which form meets the limit is not specified, so a case pins only the line.
		start := d.File.Lines[d.File.Position(d.Span.Start).Line-1]
		d.Span = source.Span{Start: start, End: start}
	}
	return diag.List{d}, nil
}

// diagnostics tells the program's faults from the toolchain's.
func diagnostics(err error) (diag.List, error) {
	if list, ok := errors.AsType[diag.List](err); ok {
		return list, nil
	}
	return nil, err
}
