package stage

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"syscall"

	"golang.org/x/term"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
)

// A Console is a command's name, its standard streams and its way of showing diagnostics.
type Console struct {
	Name           string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Diagnostics    diag.Format
	// Display, if it is set, hosts the windows. Otherwise a child process does.
	Display func() (engine.Display, error)

	found int // diagnostics reported so far, shown or not
}

// NewConsole returns the console of this process.
func NewConsole(name string) *Console {
	return &Console{Name: name, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
}

// IsTerminal reports whether a stream is a terminal.
func IsTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// printer returns the printer for diagnostics that go to w.
func (c *Console) printer(w io.Writer) diag.Printer {
	color := IsTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return diag.Printer{Format: c.Diagnostics, Color: color}
}

// Run calls command, reports how it ended, and returns the exit status.
func (c *Console) Run(command func() error) (status Status) {
	defer func() {
		if cause := recover(); cause != nil {
			status = c.Report(engine.Bugf("%v%s", cause, panicSite()))
		}
	}()
	return c.Report(command())
}

// Report shows err in the way that its kind calls for, and returns the exit status.
func (c *Console) Report(err error) Status {
	var (
		status Status
		list   diag.List
		trap   *engine.Trap
		bug    *engine.Bug
	)
	// A failure to write to standard error has nowhere to be reported.
	switch {
	case err == nil:
		return Success
	case errors.As(err, &status):
		return status
	case errors.As(err, &list):
		c.show(list)
		return Failure
	case errors.As(err, &trap):
		_ = c.printer(c.Stderr).Print(c.Stderr, diag.List{trap.Diagnostic()})
		if trap.Guest != nil {
			return Status(trap.Status)
		}
		if trap.Phase() != diag.Runtime {
			return Failure // the engine lacks something; the program is not at fault
		}
		return Trapped
	case errors.As(err, &bug):
		_, _ = fmt.Fprintf(c.Stderr, "%s: %v\nThis is a bug in the toolchain. Please report it with the input and the output of `%[1]s --version`.\n", c.Name, err)
		return Bug
	case errors.Is(err, syscall.EPIPE):
		return PipeClosed
	}
	_, _ = fmt.Fprintf(c.Stderr, "%s: %v\n", c.Name, err)
	return Misuse
}

// show prints as much of list as keeps the whole command within diag.MaxShown diagnostics.
func (c *Console) show(list diag.List) {
	room := diag.MaxShown - c.found
	if room > 0 {
		if c.found > 0 {
			c.note("\n")
		}
		_ = c.printer(c.Stderr).Print(c.Stderr, list[:min(len(list), room)])
	}
	if 0 <= room && room < len(list) {
		c.note("\nonly the first %d errors are shown\n", diag.MaxShown)
	}
	c.found += len(list)
}

// note adds text for people. The machine formats hold diagnostics and nothing else.
func (c *Console) note(format string, args ...any) {
	if c.Diagnostics.String() == string(diag.Human) {
		_, _ = fmt.Fprintf(c.Stderr, format, args...)
	}
}

// panicSite names the function of ours that is panicking: enough for a report, without a trace.
func panicSite() string {
	callers := make([]uintptr, 32)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); strings.HasPrefix(frame.Function, "slovo.local/") {
			return fmt.Sprintf(" (in %s, line %d)", frame.Function, frame.Line)
		}
	}
	return ""
}
