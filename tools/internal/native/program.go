package native

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"syscall"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// A Program is an engine.Program in an executable. Several runs may be in progress at once.
type Program struct {
	// Leaks says that the program is known not to free all of its memory, so LeakSanitizer stays off.
	Leaks bool

	outline *engine.Outline
	exe     *executable
	// The numbers that the executable gives to this program's main and first file.
	firstEntry, firstFile int
	closed                atomic.Bool
}

// An executable removes its scratch folder, if it has one, when its last user is done.
type executable struct {
	path, scratch string
	users         atomic.Int64
	unsafe        usage
}

// temporary returns an executable in a scratch folder, with one user.
func temporary(path, scratch string, unsafe usage) *executable {
	exe := &executable{path: path, scratch: scratch, unsafe: unsafe}
	exe.users.Store(1)
	return exe
}

func (e *executable) release() error {
	if e.scratch == "" || e.users.Add(-1) > 0 {
		return nil
	}
	return os.RemoveAll(e.scratch)
}

// Open returns the program in an executable that was linked from llvmgen's IR of this
// core. Its tests can be run only if the IR was made for llvmgen.EntryTests.
func Open(core *ir.Program, exePath string) (*Program, error) {
	path, err := filepath.Abs(exePath)
	if err == nil {
		_, err = exec.LookPath(path)
	}
	if err != nil {
		for cause := err; cause != nil; cause = errors.Unwrap(cause) {
			err = cause // the wrappers only repeat the path
		}
		return nil, fmt.Errorf("cannot run %s: %w", exePath, err)
	}
	return &Program{outline: &core.Outline, exe: &executable{path: path, unsafe: unsafeUse(core)}}, nil
}

// Outline returns the outline of the program's core.
func (p *Program) Outline() *engine.Outline { return p.outline }

// Close gives up the temporary executable, if the program has one.
func (p *Program) Close() error {
	if p.closed.Swap(true) {
		return nil
	}
	return p.exe.release()
}

// Run runs an entry in a child process.
func (p *Program) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	return p.RunContext(context.Background(), entry, host)
}

// RunContext is Run, but kills the process and returns ctx's error once ctx is done.
func (p *Program) RunContext(ctx context.Context, entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	if entry < 0 || int(entry) > len(p.outline.Tests) {
		return engine.Outcome{}, engine.Bugf("the program has no entry %d", entry)
	}
	if entry == engine.Main {
		if err := p.outline.RequireMain(); err != nil {
			return engine.Outcome{}, err
		}
	}
	digit := map[bool]int{true: 1}
	cmd := exec.CommandContext(ctx, p.exe.path, host.Args...)
	const reportDescriptor = 3 // the first of ExtraFiles, before any display
	request := fmt.Sprint("SLOVO_HOST=", reportDescriptor, p.firstEntry+int(entry), digit[host.Terminal], digit[host.NoFiles], digit[host.Observed])
	finishDisplay := func() error { return nil }
	if host.Display != nil {
		var err error
		if finishDisplay, err = serveDisplay(cmd, host.Display); err != nil {
			return engine.Outcome{}, err
		}
		request += fmt.Sprint(" ", reportDescriptor+1)
	}
	cmd.Env = append(os.Environ(), request)
	if p.Leaks {
		cmd.Env = append(cmd.Env, "LSAN_OPTIONS=detect_leaks=0")
	}
	if host.Threads > 0 {
		cmd.Env = append(cmd.Env, fmt.Sprint("SLOVO_THREADS=", host.Threads))
	}
	var complaints bytes.Buffer
	cmd.Stdout, cmd.Stderr = host.Stdout, &complaints
	if _, isFile := host.Stderr.(*os.File); isFile {
		cmd.Stderr = host.Stderr // directly, or it would fall behind the output
	} else if host.Stderr != nil {
		cmd.Stderr = io.MultiWriter(host.Stderr, &complaints)
	}

	report, err := collectReport(cmd, host.Stdin)
	if err := finishDisplay(); err != nil && ctx.Err() == nil {
		return engine.Outcome{}, err
	}
	var exit *exec.ExitError
	switch {
	case err != nil && ctx.Err() != nil:
		return engine.Outcome{}, ctx.Err()
	case errors.As(err, &exit) && p.exe.unsafe != (usage{}):
		return p.exe.unsafe.end(entry, exit, complaints.Bytes())
	case errors.As(err, &exit):
		return engine.Outcome{}, abnormalEnd(exit, complaints.Bytes())
	case err != nil:
		return engine.Outcome{}, err
	case len(report) == 0 && p.exe.unsafe.callsC:
		return engine.Outcome{}, nil // C called exit(0)
	}
	return p.outcome(entry, report)
}

// collectReport runs cmd to its end and returns what it wrote to its first extra descriptor.
func collectReport(cmd *exec.Cmd, stdin io.Reader) ([]byte, error) {
	reports, childEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = reports.Close() }()
	cmd.ExtraFiles = append([]*os.File{childEnd}, cmd.ExtraFiles...)

	// On Linux the runtime asks to die with its parent, which there means this thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err = start(cmd, stdin)
	_ = childEnd.Close() // nothing was written through it
	if err != nil {
		return nil, fmt.Errorf("cannot start the native program: %w", err)
	}
	report, readErr := io.ReadAll(reports)
	if err := cmd.Wait(); err != nil {
		return nil, err
	}
	return report, readErr
}

// start hands cmd a file as it is. Any other input is copied here, because exec would wait for a
// reader that blocks even after the process has ended.
func start(cmd *exec.Cmd, stdin io.Reader) error {
	if _, isFile := stdin.(*os.File); isFile || stdin == nil {
		cmd.Stdin = stdin
		return cmd.Start()
	}
	pipe, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil {
		go func() {
			_, _ = io.Copy(pipe, stdin) // a program need not read its input
			_ = pipe.Close()
		}()
	}
	return err
}

// abnormalEnd explains a process that did not exit with 0, as a hosted one does even after a trap.
func abnormalEnd(exit *exec.ExitError, complaints []byte) error {
	if status, ok := exit.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		switch status.Signal() {
		case syscall.SIGSEGV, syscall.SIGBUS, syscall.SIGILL, syscall.SIGFPE, syscall.SIGABRT, syscall.SIGTRAP:
		default:
			return fmt.Errorf("the native program was stopped from outside (%w)", exit)
		}
	}
	return engine.Bugf("the native program failed (%v)%s", exit, excerpt(complaints))
}
