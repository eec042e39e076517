// Package bytecode defines the VM's instructions, and reads, verifies and prints .slb files.
//
// The machine has registers. Each is a slot of two halves: a word, which holds any scalar, and a
// reference to a buffer on the heap. Integers are kept extended to 64 bits, and an f32 is kept as
// the f64 of the same value. Other values are laid out in slots like this:
//
//	string, array, vec, slice   one slot: the length and start (32 bits each), and the buffer
//	struct                      its fields side by side
//	enum                        a slot for the tag, then the payload
//	large struct                one slot: the size, and a record of the fields
//	large or boxed enum         one slot: the tag, and a record of the payload
//	function value              one slot: the function's number, and a record of the captures
//	cell                        one slot: the branch that made it, and a record of the content
//
// A call's window starts at a register of the caller's: the result, then the arguments, then the
// function value if there is one. The register below it holds the return address. An inout
// argument is copied in and back out, which nobody can observe because nothing else reaches it.
package bytecode

import (
	"slovo.local/core/engine"
	"slovo.local/core/source"
)

// A Program is the content of a .slb file.
type Program struct {
	engine.Outline
	// Code holds the functions one after another.
	Code  []Instr
	Funcs []Func
	// Entries holds the function of each engine.Entry. That of main is 0 if there is none.
	Entries []int
	Texts   []string
	// Sites locates the instructions that can trap, in the order of the code.
	Sites []Site
}

// A Func is the run of instructions from Start up to End.
type Func struct {
	Name       string
	Start, End int
	Registers  int
}

// A Site is the form that an instruction came from.
type Site struct {
	PC, File int
	Span     source.Span
	// Unchecked marks an unchecked_index, which the VM checks all the same.
	Unchecked bool
}

// An Instr is one instruction. Op says what its operands mean.
type Instr struct {
	Op      Op
	X, Y, Z uint8
	A, B, C int32
}

// Mask returns X and Y as one bit for each of Z slots, set where a slot's reference matters.
// The other references are stale, and are cleared so that they keep no garbage alive.
func (in *Instr) Mask() uint16 { return uint16(in.X) | uint16(in.Y)<<8 }

// A Storage is how a buffer keeps its elements.
type Storage uint8

// The kinds of storage. Go's collector does not look inside the first two.
const (
	Bytes Storage = iota
	Words
	Slots
)

// Limits that let the machine keep byte offsets in 32 bits.
const (
	MaxRegisters = 1 << 26
	MaxCode      = 1 << 25
)

// MaxInline is the most slots that a value takes. Anything larger is kept in a record.
const MaxInline = 16
