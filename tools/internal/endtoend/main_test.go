package endtoend

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"

	"slovo.local/tools/internal/cli"
	"slovo.local/tools/internal/engines"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/slotest"
	"slovo.local/tools/internal/ui"
)

// repository is the root of the checkout, and under Bazel that of the runfiles.
const repository = "../../.."

// TestMain puts this binary on PATH as glagol, slo-test and slo-ui.
func TestMain(m *testing.M) {
	testscript.Main(suite{m}, map[string]func(){
		"glagol": func() {
			signal.Reset(syscall.SIGTERM) // under Bazel, the test's generated main has caught it
			os.Exit(cli.Main(os.Args[1:]))
		},
		"slo-test": func() { os.Exit(slotest.Main(os.Args[1:])) },
		"slo-ui":   func() { os.Exit(ui.Main(os.Args[1:])) },
	})
}

// A suite runs the tests with one clang, and with a cache of their own for the compiled runtime.
type suite struct{ *testing.M }

func (s suite) Run() int {
	clang, clangErr := native.FindClang()
	cache, err := os.MkdirTemp("", "cache")
	defer func() { _ = os.RemoveAll(cache) }()
	if err = errors.Join(clangErr, err); err == nil {
		err = errors.Join(os.Setenv("GLAGOL_CLANG", clang.Path), os.Setenv(cacheVariable, cache))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return s.M.Run()
}

// cacheVariable is not XDG_CACHE_HOME itself, which would hide Go's build cache from `go build`.
const cacheVariable = "SLOVO_TEST_CACHE"

func environment() []string {
	return []string{"GLAGOL_CLANG=" + os.Getenv("GLAGOL_CLANG"), "XDG_CACHE_HOME=" + os.Getenv(cacheVariable)}
}

// A result is all that a caller sees of a command.
type result struct {
	Stdout, Stderr string
	Status         int
}

func command(t *testing.T, dir, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), environment()...)
	return cmd
}

func run(t *testing.T, dir, name string, args ...string) result {
	t.Helper()
	return resultOf(t, command(t, dir, name, args...))
}

func resultOf(t *testing.T, cmd *exec.Cmd) result {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

// folderWith returns a new folder that holds text as main.slo.
func folderWith(t *testing.T, text string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "main.slo"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return dir
}

// eachWayToRun runs a file on every engine and as a built executable, in a subtest each.
func eachWayToRun(t *testing.T, dir, file string, check func(t *testing.T, got result)) {
	for _, e := range engines.All() {
		t.Run(e.Name, func(t *testing.T) { check(t, run(t, dir, "glagol", "run", file, "--engine="+e.Name)) })
	}
	t.Run("built", func(t *testing.T) {
		exe := filepath.Join(t.TempDir(), strings.TrimSuffix(file, ".slo"))
		if built := run(t, dir, "glagol", "build", file, "-o", exe); built != (result{}) {
			t.Fatalf("glagol build gave %+v", built)
		}
		check(t, run(t, dir, exe))
	})
}
