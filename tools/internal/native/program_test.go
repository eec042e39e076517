package native_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/tools/internal/native"
)

// cacheDir lets the tests share a compiled runtime without touching the user's cache.
var cacheDir string

func TestMain(m *testing.M) {
	var err error
	if cacheDir, err = os.MkdirTemp("", "native-test-"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(cacheDir) }()
	m.Run()
}

func check(t *testing.T, name, text string) *ir.Program {
	t.Helper()
	tree, err := form.Read(name, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	p, err := checker.Compile(tree, checker.Config{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func load(t *testing.T, o native.Options, sources ...*ir.Program) []*native.Program {
	t.Helper()
	o.CacheDir = cacheDir
	programs, err := native.LoadBatch(sources, o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		for _, p := range programs {
			if err := p.Close(); err != nil {
				t.Error(err)
			}
		}
	})
	return programs
}

// observe returns an entry's output, followed by how it ended unless that is with 0.
func observe(p engine.Program, entry engine.Entry) string {
	var out strings.Builder
	outcome, err := p.Run(entry, engine.Host{Stdout: &out})
	switch trap := outcome.Trap; {
	case err != nil:
		fmt.Fprintf(&out, "[%v]", err)
	case trap != nil:
		at := trap.File.Position(trap.Span.Start)
		fmt.Fprintf(&out, "[%s %s:%d:%d+%d %s]", trap.Code, trap.File.Name, at.Line, at.Column, trap.Span.End-trap.Span.Start, trap.Message)
	case outcome.Compared != nil:
		fmt.Fprintf(&out, "%q", outcome.Compared)
	case outcome.Value != 0:
		fmt.Fprintf(&out, "[%d]", outcome.Value)
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func expectEqual[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// inEveryBuild runs the main of each program optimised, unoptimised and under the sanitizers.
func inEveryBuild(t *testing.T, sources []*ir.Program, want []string) {
	for name, o := range map[string]native.Options{"optimised": {}, "debug": {Debug: true}, "sanitized": {Sanitize: true, Debug: true}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for i, p := range load(t, o, sources...) {
				expectEqual(t, p.Outline().Module, want[i], observe(p, engine.Main))
			}
		})
	}
}

func TestPrograms(t *testing.T) {
	const countdown = "(fn down ((n i32)) -> i32 (if (= n 1) 1 (+ 1\n(down (- n 1))))) "
	var sources []*ir.Program
	var want []string
	for i, c := range [][2]string{
		{"(fn main () -> i32 -70000)", "[-70000]"},
		{"(fn main () -> i32 101)", "[101]"},
		{"(fn over ((a i32) (b i32)) -> i32 (/ a b)) (fn main () -> i32 (over -2147483648 -1))", "[-2147483648]"},
		{"(fn free () -> i32 4) (fn slo_main () -> i32 (free)) (fn main () -> i32 (print_i32 (slo_main)) 0)", "4"},
		{"(fn main () -> i32 (var n i32 2) (* n (unsafe (set n 50) 3)))", "[6]"},
		{"(fn main () -> i32 (print_i32 8) (let z i32 0)\n (/ 8 z))", "8 [DivisionByZero m5.slo:2:2+7 division by zero]"},
		{"(fn main () -> i32 (let a (array i32 2) (array i32 1 2)) (index a 1))", "[2]"},
		{countdown + "(fn main () -> i32 (down 250000))", "[250000]"},
		{countdown + "(fn main () -> i32 (down 250001))", "[CallDepthExceeded m8.slo:2:1+14 more than 250000 nested calls]"},
		{"(fn main () -> i32\n(main))", "[CallDepthExceeded m9.slo:2:1+6 more than 250000 nested calls]"},
	} {
		sources = append(sources, check(t, fmt.Sprintf("m%d.slo", i), fmt.Sprintf("(module m%d) %s", i, c[0])))
		want = append(want, c[1])
	}
	inEveryBuild(t, sources, want)
}

const suite = `(module suite)
(fn loud ((n i32)) -> i32 (print_i32 n) n)
(test "passes" (= (loud 1) 1))
(test "fails" (= (loud 2) -3))
(test "traps" (= (/ 1 (loud 0)) 1))`

func TestTests(t *testing.T) {
	p := load(t, native.Options{}, check(t, "first.slo", suite), check(t, "suite.slo", suite))[1]
	for i, want := range []string{"1 [1]", `2 ["2" "-3"]`, "0 [DivisionByZero suite.slo:5:18+14 division by zero]"} {
		expectEqual(t, p.Outline().Tests[i].Name, want, observe(p, engine.TestEntry(i)))
	}
	var list diag.List
	if _, err := p.Run(engine.Main, engine.Host{}); !errors.As(err, &list) || list[0].Code != diag.MissingMain {
		t.Errorf("main gave %v, want MissingMain", err)
	}
}

type writerFunc func([]byte) (int, error)

func (w writerFunc) Write(data []byte) (int, error) { return w(data) }

const (
	endless      = "(module endless) (fn main () -> i32 (while (= 0 0) (print_i32 1)) 0)"
	printAndSpin = "(module spin) (fn main () -> i32 (var n i32 0) (print_i32 1) (while (= n 0) (set n 0)) 0)"
)

func TestHost(t *testing.T) {
	programs := load(t, native.Options{}, check(t, "a.slo", endless), check(t, "b.slo", printAndSpin), check(t, "c.slo", suite))

	full := errors.New("no room")
	_, err := programs[0].Run(engine.Main, engine.Host{Stdout: writerFunc(func([]byte) (int, error) { return 0, full })})
	if !errors.Is(err, full) {
		t.Errorf("with a failing writer: %v", err)
	}
	if _, err := programs[0].Run(engine.Main, engine.Host{Stdout: closedPipe(t)}); !errors.Is(err, syscall.EPIPE) {
		t.Errorf("with a closed pipe: %v", err)
	}

	// The program never ends, so its line arrives only if it is flushed as for a terminal.
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stopper := writerFunc(func(data []byte) (int, error) { stop(); return len(data), nil })
	if _, err := programs[1].RunContext(ctx, engine.Main, engine.Host{Stdout: stopper, Terminal: true}); !errors.Is(err, context.Canceled) {
		t.Errorf("when stopped: %v", err)
	}

	silent, input := io.Pipe()
	_, err = programs[2].Run(engine.TestEntry(0), engine.Host{Stdin: silent})
	if err := errors.Join(err, input.Close()); err != nil {
		t.Errorf("with input that never comes: %v", err)
	}
}

func closedPipe(t *testing.T) *os.File {
	t.Helper()
	r, w, err := os.Pipe()
	if err := errors.Join(err, r.Close()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = w.Close() })
	return w
}

func TestTheLastCloseRemovesTheExecutable(t *testing.T) {
	programs := load(t, native.Options{}, check(t, "a.slo", suite), check(t, "b.slo", suite))
	for i, c := range []struct {
		program int
		remains bool
	}{{0, true}, {0, true}, {1, false}} {
		if err := programs[c.program].Close(); err != nil {
			t.Fatal(err)
		}
		_, err := os.Stat(programs[0].Path())
		expectEqual(t, fmt.Sprint("after close ", i), c.remains, err == nil)
	}
}
