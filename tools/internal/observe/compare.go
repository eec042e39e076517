package observe

import (
	"fmt"
	"slices"
	"strings"

	"slovo.local/core/diag"
)

// An Aspect is a way in which two observations can differ.
type Aspect string

// The aspects, in the order in which they are compared.
const (
	Same       Aspect = ""
	Crash      Aspect = "internal error"
	InClass    Aspect = "termination"
	InCode     Aspect = "code"
	InPosition Aspect = "position"
	InStdout   Aspect = "stdout"
	InFrames   Aspect = "frames"
	InValue    Aspect = "value"
	InOperands Aspect = "operands"
)

// Compare is the policy: it returns the first aspect in which a and b differ. An internal error
// agrees with nothing, not even with itself.
func Compare(a, b Observation) Aspect {
	switch {
	case a.Termination == Internal || b.Termination == Internal:
		return Crash
	case a.Termination != b.Termination:
		return InClass
	case a.Code != b.Code:
		return InCode
	case a.hasPosition() && (a.File != b.File || a.Line != b.Line || a.Column != b.Column):
		return InPosition
	case a.Stdout != b.Stdout:
		return InStdout
	case a.Frames != b.Frames:
		return InFrames
	case (a.Value == nil) != (b.Value == nil) || a.Value != nil && *a.Value != *b.Value:
		return InValue
	case !slices.Equal(a.Operands, b.Operands):
		return InOperands
	}
	return Same
}

// Where a stack or a heap runs out depends on the engine.
func (o Observation) hasPosition() bool {
	return o.Code != diag.StackExhausted && o.Code != diag.OutOfMemory
}

// String says how the run ended, without its output. A crash may take several lines.
func (o Observation) String() string {
	switch {
	case o.Code != "":
		return fmt.Sprintf("%s: %s at %s:%d:%d", o.Termination, o.Code, o.File, o.Line, o.Column)
	case o.Value == nil:
		return fmt.Sprintf("%s: %s", o.Termination, strings.TrimPrefix(o.Message, "internal error: "))
	case len(o.Operands) > 0:
		return fmt.Sprintf("%s: %s, comparing %q", o.Termination, *o.Value, o.Operands)
	}
	return fmt.Sprintf("%s: %s", o.Termination, *o.Value)
}
