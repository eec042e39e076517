package native_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

func hardCases(t *testing.T) *ir.Program {
	t.Helper()
	text, err := os.ReadFile("testdata/par.slo")
	if err != nil {
		t.Fatal(err)
	}
	return check(t, "par.slo", string(text))
}

// underLimits holds the output, and the code of any trap, of the cases that run with little memory.
var underLimits = map[string]string{
	"many":         "1000000\n",
	"stack":        "slow\n10000\nStackExhausted",
	"memory":       "slow\nOutOfMemory",
	"later hoards": "slow\n2000\nPanic",
	"later prints": "slow\n2000\nPanic",
	"handed over":  "done\n",
}

func TestParUnderALimitOnAddressSpace(t *testing.T) {
	exe := build(t, hardCases(t), native.Options{})
	for name, want := range underLimits {
		t.Run(name, func(t *testing.T) {
			cmd := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -v 500000 && SLOVO_THREADS=8 exec "$0" "$1"`, exe, name)
			said, _ := cmd.CombinedOutput()
			got, _, _ := strings.Cut(strings.Replace(string(said), "error[", "", 1), "]")
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("%v (-want +got):\n%s", cmd.ProcessState, diff)
			}
		})
	}
}

// outcomeOn returns the output of a case, and the code of any trap.
func outcomeOn(t *testing.T, p engine.Program, name string, host engine.Host) string {
	t.Helper()
	var out strings.Builder
	host.Stdout, host.Args = &out, []string{name}
	outcome, err := p.Run(engine.Main, host)
	if err != nil {
		t.Fatal(err)
	}
	if outcome.Trap != nil {
		out.WriteString(string(outcome.Trap.Code))
	}
	return out.String()
}

func onTheVM(t *testing.T, core *ir.Program) engine.Program {
	t.Helper()
	code, err := vm.Compile(core)
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func TestParOnTheVMWithLittleMemory(t *testing.T) {
	code := onTheVM(t, hardCases(t))
	// The VM keeps large frames on the heap, and Go frees what any thread drops.
	for _, name := range []string{"many", "memory", "later hoards", "later prints"} {
		if got := outcomeOn(t, code, name, engine.Host{Threads: 2, Memory: 256 << 20}); got != underLimits[name] {
			t.Errorf("%s: got %q, want %q", name, got, underLimits[name])
		}
	}
	if got := outcomeOn(t, code, "deep", engine.Host{Threads: 2, Memory: 64 << 20}); got != "slow\nOutOfMemory" && got != "slow\nStackExhausted" {
		t.Errorf("deep recursion gave %q", got)
	}
	if _, err := code.Run(engine.Main, engine.Host{Args: []string{"wide"}, Steps: 1000}); !errors.Is(err, engine.ErrOutOfSteps) {
		t.Errorf("a tree of pars with a budget of steps gave %v", err)
	}
}

func TestDeepRecursionAndAClosedPipe(t *testing.T) {
	core := hardCases(t)
	for name, p := range map[string]engine.Program{"vm": onTheVM(t, core), "native -g": load(t, native.Options{Debug: true}, core)[0]} {
		t.Run(name, func(t *testing.T) {
			if got, want := outcomeOn(t, p, "deep", engine.Host{Threads: 4}), "slow\n250000\nCallDepthExceeded"; got != want {
				t.Errorf("got %q, want %q", got, want)
			}
			if _, err := p.Run(engine.Main, engine.Host{Args: []string{"endless output"}, Stdout: closedPipe(t), Threads: 2}); !errors.Is(err, syscall.EPIPE) {
				t.Errorf("a closed pipe gave %v", err)
			}
		})
	}
}

func TestABatchKeepsProgramsWithParApart(t *testing.T) {
	var cores []*ir.Program
	for _, value := range []string{"1", "(par 2 3)", "4", "(par" + strings.Repeat(" 5", 300) + ")"} {
		cores = append(cores, check(t, "main.slo", fmt.Sprintf("(module main (edition v1)) (fn main () -> i32 (print %s) 0)", value)))
	}
	programs := load(t, native.Options{Unoptimized: true}, cores...)
	for i, want := range []string{"1", "(tuple 2 3)", "4", "(tuple" + strings.Repeat(" 5", 300) + ")"} {
		if got := observe(programs[i], engine.Main); got != want {
			t.Errorf("program %d printed %q, want %q", i, got, want)
		}
		if shared := programs[i].Path() == programs[0].Path(); shared == cores[i].Parallel {
			t.Errorf("program %d shares the first one's executable: %t", i, shared)
		}
	}
}

func TestABranchCannotCallC(t *testing.T) {
	core := check(t, "main.slo", `(module main (edition v1)) (import_c abs ((n i32)) -> i32)
		(fn main () -> i32 (par (println 1) (unsafe (abs -1))) 0)`)
	if got, want := outcomeOn(t, load(t, native.Options{}, core)[0], "", engine.Host{}), "1\nEffectInPar"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
