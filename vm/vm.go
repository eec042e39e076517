// Package vm compiles the typed core to bytecode and runs it on a register machine.
//
// It shares no evaluation code with the interpreter, so their agreement is evidence. The work is
// in three internal packages: bytecode (the instruction set and its file), compile and machine.
//
// Go has no computed goto, so a dispatch costs two jumps, and saving dispatches is what pays most.
// Opcodes are specialised by type, take immediates, and fuse a comparison with its jump. Package inline
// expands small calls, compile/tidy.go threads jumps, and machine/combinations.txt gives common runs of
// instructions one dispatch when the code is loaded, so those are no part of the file format.
//
// A run with a budget of steps or a profile has its own copy of the code, with counting instructions
// put in, so an ordinary run pays for neither.
package vm

import (
	"errors"
	"fmt"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/vm/internal/bytecode"
	"slovo.local/vm/internal/compile"
	"slovo.local/vm/internal/machine"
)

// Version is the version of this module.
const Version = "0.1.0"

// A Program is verified bytecode. It is an engine.Program.
type Program struct {
	code  *bytecode.Program
	image *machine.Image
	// trusted is set if the code came from this compiler, so that a fault in it is our bug.
	trusted bool
}

// Compile compiles a finished program.
func Compile(p *ir.Program) (*Program, error) {
	code, err := compile.Program(p)
	if err != nil {
		return nil, err
	}
	if err := code.Verify(); err != nil {
		return nil, engine.Bugf("the VM's compiler made invalid code: %w", err)
	}
	return &Program{code, machine.Load(code), true}, nil
}

// Decode reads and verifies a .slb file.
func Decode(data []byte) (*Program, error) {
	code, err := bytecode.Decode(data)
	if err != nil {
		return nil, err
	}
	return &Program{code: code, image: machine.Load(code)}, nil
}

// Encode returns the program's .slb file.
func (p *Program) Encode() []byte { return bytecode.Encode(p.code) }

// Disassemble returns the program as a listing for people.
func (p *Program) Disassemble() []byte { return bytecode.Disassemble(p.code) }

// Outline describes the program.
func (p *Program) Outline() *engine.Outline { return &p.code.Outline }

// Run runs main or a test.
func (p *Program) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	return p.run(entry, host, nil)
}

// Profile is Run, slowed down to add to counts how often each opcode ran. Every opcode gets a
// count, so that those which never ran show too.
func (p *Program) Profile(entry engine.Entry, host engine.Host, counts map[string]uint64) (engine.Outcome, error) {
	var ran machine.Counts
	outcome, err := p.run(entry, host, &ran)
	for op, n := range ran {
		counts[bytecode.Op(op).String()] += n
	}
	return outcome, err
}

func (p *Program) run(entry engine.Entry, host engine.Host, counts *machine.Counts) (engine.Outcome, error) {
	if !p.code.Has(entry) {
		return engine.Outcome{}, engine.Bugf("the program has no entry %d", entry)
	}
	outcome, err := p.image.Run(entry, host, counts)
	if outcome.Value != 0 || outcome.Trap != nil {
		outcome.Compared = nil
	}
	switch {
	case !errors.Is(err, machine.ErrInvalid):
		return outcome, err
	case p.trusted:
		return outcome, engine.Bugf("in the VM: %w", err)
	}
	return outcome, fmt.Errorf("the bytecode file is invalid: %w", machine.ErrInvalid)
}
