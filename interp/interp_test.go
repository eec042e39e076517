package interp_test

import (
	"errors"
	"fmt"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/interp"
)

func load(t testing.TB, p *ir.Program) engine.Program {
	t.Helper()
	if err := p.Finish(); err != nil {
		t.Fatal(err)
	}
	return interp.New(p)
}

// observe runs main, and returns its output followed by the trap or error that ended it, if any.
func observe(t testing.TB, p *ir.Program, host engine.Host) string {
	t.Helper()
	var out strings.Builder
	host.Stdout = &out
	outcome, err := load(t, p).Run(engine.Main, host)
	if err != nil {
		fmt.Fprintf(&out, "[%v]", err)
	} else if trap := outcome.Trap; trap != nil {
		fmt.Fprintf(&out, "[%s at %d: %s]", trap.Code, trap.Span.Start+1, trap.Message)
	}
	return strings.TrimSpace(out.String())
}

func expect(t *testing.T, want string, statements ...*ir.Expr) {
	t.Helper()
	if diff := cmp.Diff(want, observe(t, Program(Main(statements...)), engine.Host{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// loud prints n when it is evaluated, and gives it.
func loud(n int64) *ir.Expr { return Block(Print(I64(n)), I64(n)) }

func TestEntries(t *testing.T) {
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

func TestFailedOutputEndsTheRun(t *testing.T) {
	for _, body := range []*ir.Expr{Print(I32(1)), While(True(), Print(I32(1)))} {
		if _, err := load(t, Program(Main(body))).Run(engine.Main, engine.Host{Stdout: closedPipe{}}); !errors.Is(err, syscall.EPIPE) {
			t.Errorf("got %v, want a closed pipe", err)
		}
	}
}

func TestStepBudget(t *testing.T) {
	i := Owned("i", ir.I64)
	p := Program(Main(For(i, 3, Print(Call(Fn("one", I32(1)))))))
	stopped := "[" + engine.ErrOutOfSteps.Error() + "]"
	for steps, want := range map[int64]string{0: "1 1 1", 6: "1 1 1", 5: "1 1 " + stopped, 1: stopped} {
		if got := observe(t, p, engine.Host{Steps: steps}); got != want {
			t.Errorf("with %d steps: got %q, want %q", steps, got, want)
		}
	}
}

func TestScalarWorkDoesNotAllocate(t *testing.T) {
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

func BenchmarkFibonacci(b *testing.B) {
	n := Borrowed("n", ir.I64)
	fib := &ir.Func{Name: "fib", Params: []*ir.Local{n}, Result: ir.I64}
	fib.Body = If(Math(ir.Lt, Get(n), I64(2)), Get(n), Math(ir.Add, Call(fib, Math(ir.Sub, Get(n), I64(1))), Call(fib, Math(ir.Sub, Get(n), I64(2)))))
	for b.Loop() {
		if got := observe(b, Program(Main(Print(Call(fib, I64(30))))), engine.Host{}); got != "832040" {
			b.Fatal(got)
		}
	}
}
