package measure

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

// A Suite is a set of benchmarks that prints its own tables.
type Suite struct {
	Name, About string
	Run         func(Setup) error
}

// RunSuites builds glagol, describes the machine and runs the suites. One that fails does not stop
// the later ones.
func RunSuites(s Setup, suites []Suite) (err error) {
	if s.Work, err = os.MkdirTemp("", "slovo-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(s.Work)) }()
	if s, err = Prepare(s); err != nil {
		return err
	}
	if err := describe(s); err != nil {
		return err
	}
	out := &watchedWriter{Writer: s.Out}
	for _, suite := range suites {
		own := s
		own.Work, own.Out = filepath.Join(s.Work, suite.Name), out
		failure := os.Mkdir(own.Work, 0o777)
		if failure == nil {
			failure = suite.Run(own)
		}
		if failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", suite.Name, failure))
		}
	}
	if err == nil && !out.used {
		return errors.New("--only and --peers leave nothing to run")
	}
	return err
}

type watchedWriter struct {
	io.Writer
	used bool
}

func (w *watchedWriter) Write(text []byte) (int, error) {
	w.used = true
	return w.Writer.Write(text)
}

// Prepare makes a setup's paths absolute, builds glagol in its Work, and has that use its Clang.
func Prepare(s Setup) (_ Setup, err error) {
	if s.Root, err = filepath.Abs(s.Root); err != nil {
		return s, err
	}
	if s.Clang, err = exec.LookPath(s.Clang); err != nil {
		return s, err
	}
	if err := os.Setenv("GLAGOL_CLANG", s.Clang); err != nil {
		return s, err
	}
	s.Glagol = filepath.Join(s.Work, "glagol")
	return s, Cmd("go", "build", "-C", filepath.Join(s.Root, "tools"), "-o", s.Glagol, "./cmd/glagol").Run()
}

func describe(s Setup) error {
	clang, err := Version(s.Clang, "--version")
	if err != nil {
		return err
	}
	machine := []string{
		systemFact("/proc/cpuinfo", `model name\s*: (.*)`),
		fmt.Sprintf("%d cores", runtime.NumCPU()),
		memory(),
		systemFact("/etc/os-release", `PRETTY_NAME="(.*)"`),
		runtime.GOARCH,
	}
	_, err = fmt.Fprintf(s.Out, "Machine: %s.\nTools: %s, %s.\nTimes are medians of %d runs, taken in turns.\n\n",
		strings.Join(machine, ", "), clang, runtime.Version(), s.Runs)
	return err
}

// Version returns what a program prints about itself, up to the end of its version number.
func Version(args ...string) (string, error) {
	text, err := Cmd(args...).Output()
	return regexp.MustCompile(`.*?\d+(\.\d+)+`).FindString(text), err
}

func memory() string {
	kibibytes, err := strconv.ParseFloat(systemFact("/proc/meminfo", `MemTotal:\s*(\d+)`), 64)
	if err != nil {
		return "unknown memory"
	}
	return fmt.Sprintf("%.0f GiB", kibibytes/(1<<20))
}

// systemFact returns the pattern's group in a file, which not every system has.
func systemFact(path, pattern string) string {
	text, _ := os.ReadFile(path)
	if match := regexp.MustCompile(pattern).FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return "unknown"
}
