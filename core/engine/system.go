package engine

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"strings"
	"syscall"

	"slovo.local/core/diag"
)

// A Service is something that a program asks of its host. Each takes bytes and two numbers, gives
// a number, and may leave a reply of bytes. A negative result is minus a Failure.
//
// Stage files, the C runtime and std/src/internal/system.slo know a service by its number.
type Service uint8

// The services. Handles 0, 1 and 2 are the standard streams, and no other handle is given out twice.
const (
	Argument      Service = iota // (index): replies with it, or fails with NotFound
	Exit                         // (status): ends the run; a test that does so fails
	Open                         // (path, mode): a handle to read (0), to replace (1) or to append to (2) a file
	Close                        // (handle)
	Read                         // (handle, count): replies with that many bytes unless the file ends first; -1 is all
	ReadLine                     // (handle): replies with the bytes up to and including the next line feed
	Write                        // (bytes, handle)
	Remove                       // (path): a file or an empty folder
	Rename                       // (two paths, the length of the first)
	MakeFolder                   // (path)
	List                         // (path): replies with the names in a folder, in any order, each ended by a 0
	IsFolder                     // (path): 1 or 0
	Fail                         // (description, status, the length of its report): ends the run; see NewGuestTrap
	GiveResult                   // (text, 0 to ask, 1 to give it or 2 for an opaque one): 1 if the host wants a result, or 0
	WorkingFolder                // (): replies with its absolute path
	Show                         // (request, 1 if it wants a reply): passes it to the Display
	ServiceCount
)

// Prints reports whether the service, with that first number, only writes to standard output.
func (s Service) Prints(handle int64) bool { return s == Write && handle == 1 }

// A Failure is why a service failed, in the same terms on every system.
type Failure int64

// The failures.
const (
	OtherFailure Failure = iota + 1
	NotFound
	PermissionDenied
	AlreadyExists
	IsAFolder
	NotAFolder
	FolderNotEmpty
	NoSpace
	InvalidPath
	NotOpen
	TooManyOpen
	BrokenPipe
)

var failures = map[syscall.Errno]Failure{
	syscall.ENOENT: NotFound, syscall.EACCES: PermissionDenied, syscall.EPERM: PermissionDenied, syscall.EROFS: PermissionDenied,
	syscall.EEXIST: AlreadyExists, syscall.EISDIR: IsAFolder, syscall.ENOTDIR: NotAFolder, syscall.ENOTEMPTY: FolderNotEmpty,
	syscall.ENOSPC: NoSpace, syscall.EDQUOT: NoSpace, syscall.EFBIG: NoSpace,
	syscall.EINVAL: InvalidPath, syscall.ENAMETOOLONG: InvalidPath, syscall.ELOOP: InvalidPath,
	syscall.EBADF: NotOpen, syscall.EMFILE: TooManyOpen, syscall.ENFILE: TooManyOpen, syscall.EPIPE: BrokenPipe,
}

// ErrNoMemory is the error of a reply that there is no room for. The engine traps with NoMemory.
var ErrNoMemory = errors.New("out of memory")

// exit is the error that ends a run early.
type exit int32

func (exit) Error() string { return "the program called exit" }

// A System is the host as one run of an engine in this process sees it.
type System struct {
	*Output
	host    Host
	memory  *MemoryGuard
	files   map[int64]*file
	opened  int64
	reply   string
	result  *Result
	display Display // once it is needed
}

type file struct {
	reader *bufio.Reader
	writer io.Writer
	closer io.Closer
}

// NewSystem returns the system for one run, whose replies count against memory.
func NewSystem(host Host, memory *MemoryGuard) *System {
	return &System{Output: NewOutput(host), host: host, memory: memory, opened: 2}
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
		return -int64(max(failures[errno], OtherFailure)), nil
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

func (s *System) open(path string, mode int64) (int64, error) {
	flags := []int{os.O_RDONLY, os.O_WRONLY | os.O_CREATE | os.O_TRUNC, os.O_WRONLY | os.O_CREATE | os.O_APPEND}
	if mode < 0 || mode >= int64(len(flags)) {
		return 0, syscall.EINVAL
	}
	opened, err := os.OpenFile(strings.Clone(path), flags[mode], 0o666)
	if err != nil {
		return 0, err
	}
	f := &file{writer: opened, closer: opened}
	if mode == 0 {
		f.reader, f.writer = s.newReader(opened), nil
	}
	s.opened++
	s.table()[s.opened] = f
	return s.opened, nil
}

// table returns the open files. It is made on demand, since most runs touch none.
func (s *System) table() map[int64]*file {
	if s.files == nil {
		stdin, stderr := s.host.Stdin, s.host.Stderr
		if stdin == nil {
			stdin = strings.NewReader("")
		}
		if stderr == nil {
			stderr = io.Discard
		}
		s.files = map[int64]*file{0: {reader: s.newReader(stdin)}, 1: {}, 2: {writer: stderr}}
	}
	return s.files
}

func (s *System) newReader(r io.Reader) *bufio.Reader {
	return bufio.NewReaderSize(flushing{r, s}, 64<<10)
}

// A flushing reader shows what has been printed before it waits for more input.
type flushing struct {
	io.Reader
	system *System
}

func (f flushing) Read(p []byte) (int, error) {
	if err := f.system.Flush(); err != nil {
		return 0, fatal{err}
	}
	return f.Reader.Read(p)
}

func (s *System) onFile(service Service, handle int64, data string, count int64) (err error) {
	switch f := s.table()[handle]; {
	case f == nil:
	case service == Close && f.closer == nil:
		return nil // the standard streams stay open
	case service == Close:
		delete(s.files, handle)
		return f.closer.Close()
	case service == Write && f.writer != nil:
		if data != "" { // a full device refuses even an empty write
			_, err = io.WriteString(f.writer, data)
		}
		return err
	case service != Write && f.reader != nil:
		s.reply, err = s.read(f.reader, service == ReadLine, count)
		return err
	}
	return syscall.EBADF
}

func (s *System) read(r *bufio.Reader, oneLine bool, count int64) (string, error) {
	var text strings.Builder
	for done := false; !done && (oneLine || count < 0 || int64(text.Len()) < count); {
		if _, err := r.Peek(1); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", err
		}
		chunk, _ := r.Peek(r.Buffered()) // it is there
		if end := bytes.IndexByte(chunk, '\n'); oneLine && end >= 0 {
			chunk, done = chunk[:end+1], true
		} else if !oneLine && count >= 0 {
			chunk = chunk[:min(int64(len(chunk)), count-int64(text.Len()))]
		}
		if text.Cap()-text.Len() < len(chunk) && !s.memory.Allow(int64(2*text.Cap()+len(chunk))) {
			return "", fatal{ErrNoMemory}
		}
		text.Grow(len(chunk))
		text.Write(chunk)
		_, _ = r.Discard(len(chunk)) // likewise
	}
	return text.String(), nil
}
