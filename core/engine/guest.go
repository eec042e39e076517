package engine

import (
	"errors"
	"strconv"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// A Result is the printed result of a program in another language.
type Result struct {
	Text string
	// Opaque is set if it has no form that could be compared, as when it holds a function.
	Opaque bool
}

// What the service GiveResult does, by its first number.
const (
	askIfObserved = iota
	givePrinted
	giveOpaque
)

// NewResult returns what the service GiveResult was given, or nil if it was only asked.
func NewResult(text string, mode int64) *Result {
	if mode == askIfObserved {
		return nil
	}
	return &Result{strings.Clone(text), mode != givePrinted}
}

// NewGuestTrap returns the trap of the service Fail. Its bytes are the report and then, with a 0
// between each, the phase, code, file, offset, line, column and message.
func NewGuestTrap(data string, status, reportLength int64) (*Trap, error) {
	malformed := errors.New("the program describes its own failure wrongly")
	if reportLength < 0 || reportLength > int64(len(data)) {
		return nil, malformed
	}
	data = strings.Clone(data)
	fields := strings.SplitN(data[reportLength:], "\x00", 7)
	if len(fields) < 7 {
		return nil, malformed
	}
	var numbers [3]int
	for i := range numbers {
		n, err := strconv.ParseUint(fields[3+i], 10, 31)
		if numbers[i] = int(n); err != nil {
			return nil, malformed
		}
	}
	offset, at := uint32(numbers[0]), source.Position{Line: numbers[1], Column: numbers[2]}
	return &Trap{
		Code: diag.Code(fields[1]), Message: fields[6], File: source.NewFile(fields[2], ""), Span: source.Span{Start: offset, End: offset},
		Guest: &diag.Guest{Phase: diag.Phase(fields[0]), From: at, To: at, Report: data[:reportLength]}, Status: uint8(status),
	}, nil
}
