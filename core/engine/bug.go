package engine

import (
	"errors"
	"fmt"
)

// ErrCrashed is in the error of a run that the program's own unsafe code brought down.
var ErrCrashed = errors.New("the native program crashed")

// A Bug is an error that is the toolchain's fault, not the program's or the user's.
type Bug struct{ cause error }

// Bugf returns a Bug whose cause is formatted as by fmt.Errorf.
func Bugf(format string, args ...any) error { return &Bug{fmt.Errorf(format, args...)} }

// Error describes the bug.
func (b *Bug) Error() string { return "internal error: " + b.cause.Error() }
