// Package enginetest is one suite for every engine that runs in the process. Its programs are typed
// core built by hand, so it reaches each operation directly, and its expected values come from
// the rules in package ir or from math/big.
//
// It is public only for the tests of the toolchain's other modules. Its API is no promise.
package enginetest

import (
	"errors"
	"fmt"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
)

// Run runs the suite on the engine that load stands for.
func Run(t *testing.T, load func(*ir.Program) (engine.Program, error)) {
	for _, c := range []struct {
		name string
		test func(suite)
	}{
		{"OperandsRunLeftToRight", testOperandsRunLeftToRight},
		{"Exit", testExit},
		{"Return", testReturn},
		{"Traps", testTraps},
		{"Match", testMatch},
		{"Inout", testInout},
		{"Closures", testClosures},
		{"Vecs", testVecs},
		{"Slices", testSlices},
		{"Strings", testStrings},
		{"CopiesAreIndependent", testCopiesAreIndependent},
		{"AMovedLocalCanBeSetAgain", testAMovedLocalCanBeSetAgain},
		{"CellsAreShared", testCellsAreShared},
		{"Places", testPlaces},
		{"CallDepth", testCallDepth},
		{"WhichCallsCount", testWhichCallsCount},
		{"RaisedCallDepth", testRaisedCallDepth},
		{"DeepCopy", testDeepCopy},
		{"Memory", testMemory},
		{"IntegerArithmetic", testIntegerArithmetic},
		{"Comparisons", testComparisons},
		{"FloatArithmetic", testFloatArithmetic},
		{"CastFromInteger", testCastFromInteger},
		{"CastFromFloat", testCastFromFloat},
		{"Entries", testEntries},
		{"FailedOutputEndsTheRun", testFailedOutputEndsTheRun},
		{"StepBudget", testStepBudget},
		{"ScalarWorkDoesNotAllocate", testScalarWorkDoesNotAllocate},
		{"EveryOperation", testEveryOperation},
	} {
		t.Run(c.name, func(t *testing.T) { c.test(suite{t, load}) })
	}
}

type suite struct {
	*testing.T
	load func(*ir.Program) (engine.Program, error)
}

func load(t suite, p *ir.Program) engine.Program {
	t.Helper()
	program, err := t.load(Finished(t, p))
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func testEveryOperation(t suite) {
	if got, want := observe(t, Sample(), engine.Host{}), "abaa4 9 1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// observe runs main, and returns its output followed by the trap or error that ended it, if any.
func observe(t suite, p *ir.Program, host engine.Host) string {
	t.Helper()
	var out strings.Builder
	host.Stdout = &out
	outcome, err := load(t, p).Run(engine.Main, host)
	if err != nil {
		fmt.Fprintf(&out, "[%v]", err)
	} else if trap := outcome.Trap; trap != nil && trap.Code == diag.OutOfMemory {
		fmt.Fprintf(&out, "[%s]", trap.Code) // wherever the engine noticed
	} else if trap != nil {
		fmt.Fprintf(&out, "[%s at %d: %s]", trap.Code, trap.Span.Start+1, trap.Message)
	}
	return strings.TrimSpace(out.String())
}

func expect(t suite, want string, statements ...*ir.Expr) {
	t.Helper()
	if diff := cmp.Diff(want, observe(t, Program(Main(statements...)), engine.Host{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// loud prints n when it is evaluated, and gives it.
func loud(n int64) *ir.Expr { return Block(Print(I64(n)), I64(n)) }

func testEntries(t suite) {
	compared := func(result *ir.Expr) *ir.Expr { return Block(Op(ir.Compared, ir.Unit, Text("1"), Text("2")), result) }
	p := load(t, Program(Fn("main", I32(-7)), Fn("passes", compared(True())), Fn("fails", compared(False())), Fn("plain", False())))
	for entry, want := range []engine.Outcome{{Value: -7}, {Value: 1}, {Compared: []string{"1", "2"}}, {}} {
		got, err := p.Run(engine.Entry(entry), engine.Host{})
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("entry %d: %v (-want +got):\n%s", entry, err, diff)
		}
	}
	for _, entry := range []engine.Entry{-1, engine.Main, 1} {
		if _, err := load(t, Program(nil)).Run(entry, engine.Host{}); !errors.As(err, new(*engine.Bug)) {
			t.Errorf("the missing entry %d gave %v", entry, err)
		}
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func testFailedOutputEndsTheRun(t suite) {
	for _, body := range []*ir.Expr{Print(I32(1)), While(True(), Print(I32(1)))} {
		if _, err := load(t, Program(Main(body))).Run(engine.Main, engine.Host{Stdout: closedPipe{}}); !errors.Is(err, syscall.EPIPE) {
			t.Errorf("got %v, want a closed pipe", err)
		}
	}
}

func testStepBudget(t suite) {
	i := Owned("i", ir.I64)
	n := Borrowed("n", ir.I32)
	down := &ir.Func{Name: "down", Params: []*ir.Local{n}, Result: ir.I32}
	down.Body = If(Math(ir.Lt, Get(n), I32(1)), I32(1), Call(down, Math(ir.Sub, Get(n), I32(1))))
	stopped := "[" + engine.ErrOutOfSteps.Error() + "]"
	for name, p := range map[string]*ir.Program{
		"rounds": Program(Main(For(i, 100, Set(Get(i), Get(i))), Print(I32(1)))),
		"calls":  Program(Main(Print(Call(down, I32(100))))),
	} {
		for steps, want := range map[int64]string{0: "1", 110: "1", 95: stopped, 1: stopped} {
			if got := observe(t, p, engine.Host{Steps: steps}); got != want {
				t.Errorf("100 %s in %d steps: got %q, want %q", name, steps, got, want)
			}
		}
	}
}

func testScalarWorkDoesNotAllocate(t suite) {
	allocations := func(rounds int64) float64 {
		i, x, n := Owned("i", ir.I64), Owned("x", ir.F64), Borrowed("n", ir.I64)
		square := Fn("square", Op(ir.Block, ir.I64, Op(ir.Return, ir.Never, Math(ir.Mul, Get(n), Get(n)))), n)
		p := load(t, Program(Main(Let(x, F64(0)), For(i, rounds, Set(Get(x), Math(ir.Add, Get(x), Op(ir.Cast, ir.F64, Call(square, Get(i)))))))))
		return testing.AllocsPerRun(5, func() {
			if _, err := p.Run(engine.Main, engine.Host{}); err != nil {
				t.Fatal(err)
			}
		})
	}
	if few, many := allocations(1), allocations(10_000); many > few {
		t.Errorf("%v allocations for one round, %v for 10,000", few, many)
	}
}
