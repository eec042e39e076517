// Package engine holds what the interpreter, the VM and native code share: how a program is
// started, how it can end, its limits, its output buffer and the guard on its memory.
//
// It has no evaluation code. The engines are only worth comparing because each does that alone.
package engine

import (
	"errors"
	"io"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// A Program is ready to run on one engine.
type Program interface {
	Outline() *Outline
	// Run starts at entry with fresh state, and flushes the output before it returns. A trap is an
	// outcome; an error means that the host failed, for example to take the output.
	Run(entry Entry, host Host) (Outcome, error)
}

// An Entry is a place where a program can start: Main, or the test at Outline.Tests[entry-1].
type Entry int

// Main is the entry of the function main.
const Main Entry = 0

// TestEntry returns the entry of the test at Outline.Tests[i].
func TestEntry(i int) Entry { return Entry(i + 1) }

// A Host is the world as a program sees it.
type Host struct {
	Stdin  io.Reader
	Stdout io.Writer
	// Stderr may be nil, and so may Stdin.
	Stderr io.Writer
	Args   []string
	// NoFiles makes every service that takes a path fail as if permission were denied, for programs
	// that nobody has read. It does not bind C code that a native program calls.
	NoFiles bool
	// Display opens the host of the windows, when a run first needs it. If it is nil there is no display.
	Display func() (Display, error)
	// Terminal asks for output to be flushed at the end of each line.
	Terminal bool
	// Observed asks a program in another language for its Outcome.Result.
	Observed bool
	// Steps, unless it is 0, is about how many calls and loop iterations the run may make. It lets a
	// tester run programs that may never end. An engine may count a few more, and leave out calls
	// that cannot recur. Native code ignores it.
	Steps int64
	// Threads, unless it is 0, is how many the branches of a par may run on.
	Threads int
	// Memory, unless it is 0, replaces the limit in bytes that a MemoryGuard draws from the machine.
	Memory int64
}

// ErrOutOfSteps is the error of a run that needs more than Host.Steps.
var ErrOutOfSteps = errors.New("the program did not end within its budget of steps")

// An Outcome is how a run ended.
type Outcome struct {
	// Value is the result of main. For a test it is 1 if it passed and 0 if it failed.
	Value int32
	// Trap is set if the run ended in one.
	Trap *Trap
	// Compared holds the two printed operands of the comparison that failed a test, or nothing.
	Compared []string
	// Result is what a program in another language gave in place of Value, if the host asked.
	Result *Result
}

// A Trap is an error at run time. As an error, it gives exit status 101.
type Trap struct {
	Code    diag.Code
	Message string
	// File and Span locate the form that failed. An exhausted stack or heap has no form of its
	// own, and points wherever the engine can tell.
	File *source.File
	Span source.Span
	// Guest is set if a program in another language failed, and Status is then the exit status that it chose.
	Guest  *diag.Guest
	Status uint8
}

// Phase returns diag.Runtime, unless the engine lacks something or the program names a phase itself.
func (t *Trap) Phase() diag.Phase {
	if t.Code == diag.SharedStateInPar {
		return diag.Runtime
	}
	return t.Diagnostic().Phase()
}

// Diagnostic returns the trap in the form that is shown to people.
func (t *Trap) Diagnostic() *diag.Diagnostic {
	return &diag.Diagnostic{Code: t.Code, Message: t.Message, File: t.File, Span: t.Span, Guest: t.Guest}
}

// Error returns the trap on one line.
func (t *Trap) Error() string { return t.Diagnostic().String() }
