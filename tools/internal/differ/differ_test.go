package differ

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/observe"
)

func realEngines(t *testing.T) []Engine { return enginesWith(t, native.Options{}) }

func enginesWith(t *testing.T, o native.Options) []Engine {
	t.Helper()
	o.CacheDir = t.TempDir()
	all, err := Engines(o)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func mustCompile(t *testing.T, text string) *ir.Program {
	t.Helper()
	s, err := Compile(text, nil)
	if err != nil || s.core == nil {
		t.Fatal(err, s.failure)
	}
	return s.core
}

const loop = "(module main) (fn main () -> i32 (var i i32 0) (while (< 0 1) (set i 1)) 0)"

func TestABatchThatFailsToBuildIsBisected(t *testing.T) {
	all := realEngines(t)
	picky := Engine{Name: "picky", Load: func(cores []*ir.Program) ([]engine.Program, error) {
		for _, core := range cores {
			switch core.Module {
			case "m2":
				return nil, engine.Bugf("rejected")
			case "m5":
				panic("oops")
			}
		}
		return all[0].Load(cores)
	}}
	var programs []string
	for i := range 7 {
		programs = append(programs, fmt.Sprintf("(module m%d) (fn main () -> i32 %[1]d)", i))
	}
	results, err := Tester{Engines: []Engine{all[0], picky}}.CompareSources(t.Context(), programs)
	if err != nil {
		t.Fatal(err)
	}
	var got [][]Difference
	for _, r := range results {
		got = append(got, r.Differences())
	}
	crash := []Difference{{"picky", observe.Crash}}
	if diff := cmp.Diff([][]Difference{2: crash, 5: crash, 6: nil}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAProgramThatNeverEndsMeetsNoOtherEngine(t *testing.T) {
	full := errors.New("the disk is full")
	tester := Tester{Steps: 100, Engines: []Engine{realEngines(t)[0], {Load: func([]*ir.Program) ([]engine.Program, error) { return nil, full }}}}
	results, err := tester.CompareSources(t.Context(), []string{loop})
	if err != nil || !results[0].Unfinished || results[0].Ran() || len(results[0].Differences()) > 0 {
		t.Errorf("got %+v, %v", results, err)
	}
	if _, err := tester.CompareSources(t.Context(), []string{"(module main) (fn main () -> i32 0)"}); !errors.Is(err, full) {
		t.Errorf("a machine that cannot build gave %v", err)
	}
}

func TestNativeCodeThatNeverEndsIsKilled(t *testing.T) {
	programs, err := realEngines(t)[2].Load([]*ir.Program{mustCompile(t, loop)})
	if err != nil {
		t.Fatal(err)
	}
	seen := Tester{}.observe(t.Context(), programs[0], engine.Main, limits{time: 50 * time.Millisecond})
	if err := closeAll(programs); err != nil || seen.Termination != observe.Unfinished {
		t.Errorf("got %v, %v", seen, err)
	}
}

// A stuck program ends its test's context, and then waits as one that never ends would.
type stuck struct {
	engine.Program
	cancel  func()
	release chan struct{}
}

func (s stuck) Run(engine.Entry, engine.Host) (engine.Outcome, error) {
	s.cancel()
	<-s.release
	return engine.Outcome{}, io.EOF
}

func TestCancellingLeavesARunBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	program := stuck{cancel: cancel, release: make(chan struct{})}
	defer close(program.release)
	tester := Tester{Engines: []Engine{{Load: func([]*ir.Program) ([]engine.Program, error) { return []engine.Program{program}, nil }}}}
	if _, err := tester.CompareSources(ctx, []string{loop}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestExplain(t *testing.T) {
	all := realEngines(t)
	const program = `(module main) (fn main () -> i32 (print_i32 1) %s) (test "same" (= 1 1)) (test "other" (= 1 %d))`
	other := mustCompile(t, fmt.Sprintf(program, "(/ 1 0)", 3))
	liar := Engine{Name: "liar", Load: func([]*ir.Program) ([]engine.Program, error) { return all[0].Load([]*ir.Program{other}) }}
	results, err := Tester{Engines: slices.Concat(all[:2], []Engine{liar})}.CompareSources(t.Context(), []string{fmt.Sprintf(program, "(print_i32 2) 7", 2)})
	if err != nil {
		t.Fatal(err)
	}
	const want = `main: liar differs in termination
  interp  ok: 7
          stdout line 2: "2\n"
  vm      ok: 7
          stdout line 2: "2\n"
  liar    runtime: DivisionByZero at program.slo:1:48
          stdout line 2: none
test "other": liar differs in operands
  interp  ok: fail, comparing ["1" "2"]
  vm      ok: fail, comparing ["1" "2"]
  liar    ok: fail, comparing ["1" "3"]
`
	if diff := cmp.Diff(want, results[0].Explain()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
