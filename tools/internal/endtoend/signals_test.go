package endtoend

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"

	"slovo.local/tools/internal/engines"
)

const endless = `(module main)
(fn main () -> i32 (while (< 0 1) (print_i32 1)) 0)
(test "endless" (= (main) 0))`

// A job is glagol on an endless program, in a process group and with a TMPDIR of its own.
type job struct {
	*exec.Cmd
	scratch string
	stderr  bytes.Buffer
}

func newJob(t *testing.T, args ...string) *job {
	// A child inherits an ignored signal, as in a background job, but not a handled one.
	inherited := make(chan os.Signal, 1)
	for _, sig := range []os.Signal{syscall.SIGINT, syscall.SIGHUP} {
		if signal.Ignored(sig) {
			signal.Notify(inherited, sig)
		}
	}
	j := &job{Cmd: command(t, folderWith(t, endless), "glagol", args...), scratch: t.TempDir()}
	j.Env, j.Stderr = append(j.Env, "TMPDIR="+j.scratch), &j.stderr
	j.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return j
}

// start returns the job's output once the program has printed some.
func (j *job) start(t *testing.T) io.ReadCloser {
	t.Helper()
	stdout, err := j.StdoutPipe()
	if err == nil {
		err = j.Start()
	}
	if err == nil {
		_, err = stdout.Read(make([]byte, 1))
	}
	if err != nil {
		t.Fatal(err)
	}
	return stdout
}

// endsCleanly waits for the status that a shell shows for sig, with nothing said or left behind.
func (j *job) endsCleanly(t *testing.T, sig syscall.Signal) {
	t.Helper()
	if err := j.Wait(); j.ProcessState == nil {
		t.Fatal(err)
	}
	got := j.ProcessState.ExitCode()
	if status := j.ProcessState.Sys().(syscall.WaitStatus); status.Signaled() {
		got = 128 + int(status.Signal())
	}
	same(t, result{Status: 128 + int(sig)}, result{Status: got, Stderr: j.stderr.String()})
	same(t, nil, entries(t, j.scratch))
	same(t, []string{"main.slo"}, entries(t, j.Dir))
}

func entries(t *testing.T, dir string) (names []string) {
	t.Helper()
	found, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range found {
		names = append(names, entry.Name())
	}
	return names
}

func eachEndlessJob(t *testing.T, test func(*testing.T, *job)) {
	for _, e := range engines.All() {
		for _, name := range []string{"run", "test"} {
			t.Run(name+" "+e.Name, func(t *testing.T) {
				t.Parallel()
				test(t, newJob(t, name, "main.slo", "--engine="+e.Name))
			})
		}
	}
}

func TestASignalStopsARun(t *testing.T) {
	for name, c := range map[string]struct {
		signal syscall.Signal
		group  bool // as a terminal sends it
	}{
		"Ctrl-C":  {syscall.SIGINT, true},
		"kill":    {syscall.SIGTERM, false},
		"hang-up": {syscall.SIGHUP, true},
	} {
		t.Run(name, func(t *testing.T) {
			eachEndlessJob(t, func(t *testing.T, j *job) {
				stdout := j.start(t)
				target := j.Process.Pid
				if c.group {
					target = -target
				}
				if err := syscall.Kill(target, c.signal); err != nil {
					t.Fatal(err)
				}
				if _, err := io.Copy(io.Discard, stdout); err != nil {
					t.Fatal(err)
				}
				j.endsCleanly(t, c.signal)
			})
		})
	}
}

func TestQuitPrintsNoStackTrace(t *testing.T) {
	j := newJob(t, "run", "main.slo")
	// The handler is installed in the background, so let the program fill its pipe a few times first.
	if _, err := io.CopyN(io.Discard, j.start(t), 1<<20); err != nil {
		t.Fatal(err)
	}
	if err := j.Process.Signal(syscall.SIGQUIT); err != nil {
		t.Fatal(err)
	}
	j.endsCleanly(t, syscall.SIGQUIT)
}

func TestAClosedPipeStopsARun(t *testing.T) {
	eachEndlessJob(t, func(t *testing.T, j *job) {
		if err := j.start(t).Close(); err != nil {
			t.Fatal(err)
		}
		j.endsCleanly(t, syscall.SIGPIPE)
	})
}

// interruptedClang makes a temporary file as clang does, and then presses Ctrl-C for its job.
const interruptedClang = `#!/bin/sh
if [ "$1" = --version ]; then echo clang version 19; exit; fi
: >"$TMPDIR/program-1a2b3c.o"
kill -INT 0
`

func TestCtrlCWhileClangRuns(t *testing.T) {
	clang := filepath.Join(t.TempDir(), "clang")
	if err := os.WriteFile(clang, []byte(interruptedClang), 0o777); err != nil {
		t.Fatal(err)
	}
	// The engines are compared only on a program that ends.
	ending := filepath.Join(folderWith(t, "(module main) (fn main () -> i32 0)"), "main.slo")
	for _, args := range [][]string{
		{"build", "main.slo"},
		{"run", "main.slo", "--engine=native"},
		{"test", "main.slo", "--engine=native"},
		{"observe", ending, "--engine=native"},
		{"diff", ending},
		// The fuzzer gets one batch: a second clang would send a second signal, which skips the cleaning up.
		{"fuzz", "--n=5", "--out", filepath.Join(t.TempDir(), "out")},
	} {
		t.Run(args[0], func(t *testing.T) {
			j := newJob(t, args...)
			j.Env = append(j.Env, "GLAGOL_CLANG="+clang)
			if err := j.Start(); err != nil {
				t.Fatal(err)
			}
			j.endsCleanly(t, syscall.SIGINT)
		})
	}
}
