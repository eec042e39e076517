// Package llvmgen lowers the typed core to LLVM IR text, to be linked with the C runtime.
//
// The checker has decided every copy, move and drop, so lowering is one walk over each function. It
// builds no SSA form of its own: variables and the results of branches live in stack slots, which
// LLVM promotes. Its care goes into what LLVM cannot find out alone: which pointers and accesses
// cannot alias, which paths are cold, and which small values can cross a call in registers.
//
// layout.go says how values are stored, calls.go how they are passed, counts.go and ownership.go
// how they are copied and dropped, and runtime.go and entries.go what is agreed with the runtime.
package llvmgen

import (
	"errors"

	"slovo.local/core/ir"
)

// Version is the version of this module.
const Version = "0.1.0"

// An Entry says what the executable does when it is started. It is a flag value.
// The zero Entry is EntryMain for a program that can be run, and gives any other no C main.
type Entry string

// The entries.
const (
	// EntryMain runs main, and is the diagnostic MissingMain if there is none.
	EntryMain Entry = "main"
	// EntryTests runs the tests. A host can also start any one of them, or main.
	EntryTests Entry = "tests"
)

// String returns the name of the entry.
func (e *Entry) String() string { return string(*e) }

// Set chooses the entry by name.
func (e *Entry) Set(name string) error {
	if Entry(name) != EntryMain && Entry(name) != EntryTests {
		return errors.New("want main or tests")
	}
	*e = Entry(name)
	return nil
}

// Options adjust the IR. The zero value suits an optimised build for this machine.
type Options struct {
	Entry Entry
	// Debug adds line tables, and descriptions of functions and variables.
	Debug bool
	// SourceDir is where a debugger looks for sources with relative names, besides its own
	// working directory. It is recorded only with Debug.
	SourceDir string
	// SourceDirs has the folder of each file, by its name, that is not under SourceDir.
	SourceDirs map[string]string
	// Sanitize lets clang's -fsanitize=address instrument the code.
	Sanitize bool
	// SanitizeThreads does the same for -fsanitize=thread.
	SanitizeThreads bool
	// Target is the triple of a 64-bit target. The default is this machine's.
	Target string
}

// Generate returns the IR of a finished program. Equal input gives equal bytes.
func Generate(p *ir.Program, o Options) ([]byte, error) {
	if o.Entry == EntryMain {
		if err := p.RequireMain(); err != nil {
			return nil, err
		}
	}
	return generate([]*ir.Program{p}, o), nil
}

// GenerateBatch returns one module that holds many programs, as for EntryTests. The runtime numbers
// their entries consecutively, counting an absent main too, and likewise their files.
func GenerateBatch(programs []*ir.Program, o Options) []byte {
	o.Entry = EntryTests
	return generate(programs, o)
}
