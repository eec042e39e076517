package engine

import (
	"bufio"
	"cmp"
	"errors"
	"os"
	"strings"
	"syscall"

	"slovo.local/core/diag"
)

// ErrNoMemory is the error of a reply that there is no room for. The engine traps with NoMemory.
var ErrNoMemory = errors.New("out of memory")

// exit is the error that ends a run early.
type exit int32

func (exit) Error() string { return "the program called exit" }

// A System is the host as one run of an engine in this process sees it.
type System struct {
	out     *bufio.Writer
	host    Host
	memory  *MemoryGuard
	files   map[int64]*file
	opened  int64
	reply   string
	result  *Result
	display Display // once it is needed
}

// NewSystem returns the system for one run, whose replies count against memory.
func NewSystem(host Host, memory *MemoryGuard) *System {
	return &System{out: bufio.NewWriterSize(host.Stdout, 16<<10), host: host, memory: memory, opened: 2}
}

// Reply hands over what the last service replied.
func (s *System) Reply() (reply string) {
	reply, s.reply = s.reply, ""
	return reply
}

// Finish ends the run: it closes the files, flushes the output, and turns an exit or a
// guest's failure into an outcome.
func (s *System) Finish(program *Outline, entry Entry, outcome Outcome, err error) (Outcome, error) {
	for _, f := range s.files {
		if f.closer != nil {
			_ = f.closer.Close() // nothing is buffered, and nobody is left to tell
		}
	}
	if status := exit(0); errors.As(err, &status) {
		if outcome, err = (Outcome{}), nil; entry == Main {
			outcome.Value = int32(status)
		}
	}
	if trap, failed := errors.AsType[*Trap](err); failed {
		outcome, err = Outcome{Trap: trap}, nil
	}
	if trap := outcome.Trap; trap == nil {
		outcome.Result = s.result
	} else if (trap.Code == diag.OutOfMemory || trap.Code == diag.StackExhausted) && strings.HasPrefix(trap.File.Name, "std/") {
		trap.File, trap.Span = program.Files[0], program.StartSpan // which line of the library met the limit tells nobody anything
	}
	if flushErr := s.Flush(); err == nil {
		err = flushErr
	}
	if s.display != nil {
		err = cmp.Or(err, s.display.Close())
	}
	return outcome, err
}

// Do performs a service, and keeps no reference to data. After an error the engine must stop, and pass that error to Finish.
func (s *System) Do(service Service, data string, a, b int64) (int64, error) {
	s.reply = ""
	switch {
	case service == Exit:
		return 0, exit(a)
	case service == Fail:
		trap, err := NewGuestTrap(data, a, b)
		if err != nil {
			return 0, err
		}
		return 0, trap
	case service == GiveResult && !s.host.Observed:
		return 0, nil
	case service == GiveResult:
		s.result = NewResult(data, a)
		return 1, nil
	case service.Prints(a):
		return 0, s.Print(data)
	case service != Read && service != ReadLine && service != Argument:
		// What the program has printed comes first, in case this is another way to the same place.
		if err := s.Flush(); err != nil {
			return 0, err
		}
	}
	if service == Show {
		return 0, s.show(data, a != 0)
	}
	result, err := s.perform(service, data, a, b)
	if stop := (fatal{}); errors.As(err, &stop) {
		return 0, stop.error
	}
	if errno := syscall.Errno(0); err != nil {
		s.reply = ""
		errors.As(err, &errno)
		return -int64(max(failures[errno], otherFailure)), nil
	}
	return result, nil
}

// A fatal error stops the run, where any other is the service's failure.
type fatal struct{ error }

func (s *System) perform(service Service, data string, a, b int64) (int64, error) {
	if s.host.NoFiles && (service == Open || service >= Remove) {
		return 0, syscall.EACCES
	}
	switch service {
	case Argument:
		if a < 0 || a >= int64(len(s.host.Args)) {
			return 0, syscall.ENOENT
		}
		s.reply = s.host.Args[a]
		return 0, nil
	case Open:
		return s.open(data, a)
	case Close, Read, ReadLine, Write:
		return 0, s.onFile(service, a, data, b)
	case Remove:
		return 0, os.Remove(data)
	case Rename:
		if a < 0 || a > int64(len(data)) {
			return 0, syscall.EINVAL
		}
		return 0, syscall.Rename(data[:a], data[a:]) // os.Rename has a rule of its own for folders
	case MakeFolder:
		return 0, os.Mkdir(data, 0o777)
	case WorkingFolder:
		path, err := syscall.Getwd() // os.Getwd would trust $PWD, which the C runtime does not
		s.reply = path
		return 0, err
	case List:
		entries, err := os.ReadDir(data)
		var names strings.Builder
		for _, entry := range entries {
			names.WriteString(entry.Name() + "\x00")
		}
		s.reply = names.String()
		return 0, err
	}
	info, err := os.Stat(data)
	if err != nil || !info.IsDir() {
		return 0, err
	}
	return 1, nil
}
