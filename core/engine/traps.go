package engine

import (
	"fmt"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// DefaultCallDepth is how many counted calls may be active at once, unless a program says otherwise.
const DefaultCallDepth = 250_000

// MaxCallDepth is the highest limit that a program may ask for.
const MaxCallDepth = 1<<31 - 1

// A Fault is a reason to trap. Stage files and the C runtime know a fault by its number, so new
// ones go at the end.
type Fault uint8

// The faults. The comment on each lists the arguments of its message.
const (
	DivideByZero Fault = iota
	BadIndex           // index, length
	BadSlice           // from, to, length
	BadCount           // count
	CallTooDeep        // limit
	NoStack
	NoMemory
	FalseAssertion    // text
	ProgramPanic      // text
	BadMemory         // text
	BadAllocation     // count
	BadUncheckedIndex // index, length
	CannotCallC       // name
	SharedCell
	EffectInBranch
	FaultCount
)

var faults = [FaultCount]struct {
	code   diag.Code
	format string
}{
	DivideByZero:   {diag.DivisionByZero, "division by zero"},
	BadIndex:       {diag.IndexOutOfBounds, "index %d is out of bounds for length %d"},
	BadSlice:       {diag.IndexOutOfBounds, "slice from %d to %d is out of bounds for length %d"},
	BadCount:       {diag.IndexOutOfBounds, "cannot repeat a value %d times"},
	CallTooDeep:    {diag.CallDepthExceeded, "more than %d nested calls"},
	NoStack:        {diag.StackExhausted, "the stack is exhausted"},
	NoMemory:       {diag.OutOfMemory, "out of memory"},
	FalseAssertion: {diag.AssertionFailed, "%s"},
	ProgramPanic:   {diag.Panic, "%s"},

	BadMemory:         {diag.InvalidMemoryAccess, "%s"},
	BadAllocation:     {diag.InvalidMemoryAccess, "cannot allocate %d elements"},
	BadUncheckedIndex: {diag.InvalidMemoryAccess, "unchecked index %d is out of bounds for length %d"},
	CannotCallC:       {diag.UnsupportedBackendFeature, "only native code can call the C function `%s`; use `--engine=native`"},

	SharedCell:     {diag.SharedStateInPar, "a branch of `par` cannot use a cell that was made outside it"},
	EffectInBranch: {diag.EffectInPar, "a branch of `par` can print, but do no other input or output"},
}

// Code returns the code that the fault is reported with.
func (f Fault) Code() diag.Code { return faults[f].code }

// Format returns the fault's message, with %d or %s for each argument.
func (f Fault) Format() string { return faults[f].format }

// At returns the trap for this fault in the form at span.
func (f Fault) At(file *source.File, span source.Span, args ...any) *Trap {
	return &Trap{Code: f.Code(), Message: fmt.Sprintf(f.Format(), args...), File: file, Span: span}
}
