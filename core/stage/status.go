package stage

import "fmt"

// A Status is an exit status. As an error, it ends a command with nothing more to say.
type Status int

// The statuses that every command shares. Running a program adds whatever its main returns.
const (
	Success    Status = 0
	Failure    Status = 1   // diagnostics, failed tests or a difference
	Misuse     Status = 2   // bad usage, an unreadable file or a missing tool
	Bug        Status = 70  // a fault in the toolchain
	Trapped    Status = 101 // the program ended in a trap
	PipeClosed Status = 141 // nobody reads the output; what a shell reports for SIGPIPE
)

// Error describes the status.
func (s Status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }
