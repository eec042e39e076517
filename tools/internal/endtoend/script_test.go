package endtoend

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	runtimec "slovo.local/runtime_c"
)

// Every script starts with a copy of testdata/programs, and has three more commands:
//
//	status N COMMAND...   runs a command and requires the exit status N
//	holds DIR NAME...     requires that DIR holds these entries and no others
//	runtime DIR           writes the sources of the C runtime to DIR
func TestScripts(t *testing.T) {
	stages := stageBinaries(t)
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, environment()...)
			env.Setenv("PATH", stages+string(filepath.ListSeparator)+env.Getenv("PATH"))
			return copyPrograms(env.WorkDir)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":  positive(2, status),
			"holds":   positive(1, holds),
			"runtime": positive(1, writeRuntime),
		},
	})
}

// stageBinaries returns a folder with the stages, which are commands of other modules.
func stageBinaries(t *testing.T) string {
	t.Helper()
	dir, err := gatherStages()
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// Bazel builds the stages beforehand and lists them in SLOVO_STAGES; under `go test` they are built here.
var gatherStages = sync.OnceValues(func() (string, error) {
	dir, err := os.MkdirTemp(os.Getenv(cacheVariable), "stages")
	if err != nil {
		return "", err
	}
	built := strings.Fields(os.Getenv("SLOVO_STAGES"))
	if len(built) == 0 {
		out, err := exec.Command("go", "build", "-buildvcs=false", "-o", dir,
			"slovo.local/frontend/cmd/slo-parse", "slovo.local/checker/cmd/slo-check", "slovo.local/formatter/cmd/slo-fmt",
			"slovo.local/interp/cmd/slo-interp", "slovo.local/llvmgen/cmd/slo-llvm", "slovo.local/vm/cmd/slo-vm").CombinedOutput()
		if err != nil {
			return "", fmt.Errorf("go build: %w\n%s", err, out)
		}
	}
	for _, path := range built {
		target, err := filepath.Abs(filepath.Join(repository, path))
		if err == nil {
			err = os.Symlink(target, filepath.Join(dir, filepath.Base(path)))
		}
		if err != nil {
			return "", err
		}
	}
	return dir, nil
})

// copyPrograms reads each file, because under Bazel they are links, which os.CopyFS would keep.
func copyPrograms(dir string) error {
	paths, err := filepath.Glob("testdata/programs/*")
	for _, path := range paths {
		data, readErr := os.ReadFile(path)
		err = errors.Join(err, readErr, os.WriteFile(filepath.Join(dir, filepath.Base(path)), data, 0o666))
	}
	return err
}

func positive(operands int, do func(*testscript.TestScript, []string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) < operands {
			ts.Fatalf("this command takes no ! and at least %d operands", operands)
		}
		do(ts, args)
	}
}

func status(ts *testscript.TestScript, args []string) {
	got := 0
	if err, exit := ts.Exec(args[1], args[2:]...), new(exec.ExitError); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
	if strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("the command printed a Go stack trace")
	}
}

func holds(ts *testscript.TestScript, args []string) {
	entries, err := os.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	if want := slices.Sorted(slices.Values(args[1:])); !slices.Equal(got, want) {
		ts.Fatalf("%s holds %q, want %q", args[0], got, want)
	}
}

func writeRuntime(ts *testscript.TestScript, args []string) {
	ts.Check(os.CopyFS(ts.MkAbs(args[0]), runtimec.Sources()))
}
