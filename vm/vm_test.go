package vm_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/core/engine/enginetest"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/vm"
)

func TestEngine(t *testing.T) {
	enginetest.Run(t, func(p *ir.Program) (engine.Program, error) { return vm.Compile(p) })
}

func compile(t *testing.T, p *ir.Program) *vm.Program {
	t.Helper()
	program, err := vm.Compile(Finished(t, p))
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestBytecodeSurvivesItsFile(t *testing.T) {
	program := compile(t, Sample())
	loaded, err := vm.Decode(program.Encode())
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(program.Disassemble()), string(loaded.Disassemble())); diff != "" {
		t.Errorf("(-compiled +loaded):\n%s", diff)
	}
	if !bytes.Equal(program.Encode(), loaded.Encode()) {
		t.Error("the loaded bytecode encodes differently")
	}
}

func fibonacci(n int32) *ir.Program {
	k := Borrowed("n", ir.I32)
	fib := &ir.Func{Name: "fib", Params: []*ir.Local{k}, Result: ir.I32}
	before := func(by int32) *ir.Expr { return Call(fib, Math(ir.Sub, Get(k), I32(by))) }
	fib.Body = If(Math(ir.Lt, Get(k), I32(2)), Get(k), Math(ir.Add, before(1), before(2)))
	return Program(Fn("main", Call(fib, I32(n))))
}

func ran(t *testing.T, p *ir.Program) map[string]uint64 {
	t.Helper()
	counts := map[string]uint64{}
	if _, err := compile(t, p).Profile(engine.Main, engine.Host{Stdout: io.Discard}, counts); err != nil {
		t.Fatal(err)
	}
	for op, n := range counts {
		if n == 0 {
			delete(counts, op)
		}
	}
	return counts
}

// These count instructions, which is what the VM's speed comes down to.

func TestACallTakesNoMoves(t *testing.T) {
	// fib(10) makes 177 calls, of which 89 end at once.
	want := map[string]uint64{"const": 1, "call": 177, "jump-ge-imm": 177, "return-word": 89 + 1, "add-imm32": 2 * 88, "add32": 88, "return": 88}
	if diff := cmp.Diff(want, ran(t, fibonacci(10))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestACountingLoopTakesOneInstructionARound(t *testing.T) {
	i, sum := Owned("i", ir.I64), Owned("sum", ir.I64)
	got := ran(t, Program(Main(Let(sum, I64(0)), For(i, 100, Set(Get(sum), Math(ir.Add, Get(sum), Get(i)))))))
	want := map[string]uint64{"const": 4, "jump-ge-imm": 1, "add64": 100, "step64": 100, "return": 1}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestASmallFunctionWorksOnTheCallersVariables(t *testing.T) {
	total, more := Inout("total", ir.I64), Borrowed("more", ir.I64)
	add := Fn("add", Set(Get(total), Math(ir.Add, Get(total), Get(more))), total, more)
	i, sum := Owned("i", ir.I64), Owned("sum", ir.I64)
	got := ran(t, Program(Main(Let(sum, I64(0)), For(i, 100, Call(add, Ref(Get(sum)), Get(i))))))
	want := map[string]uint64{"const": 4, "jump-ge-imm": 1, "add64": 100, "step64": 100, "return": 1}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestInliningStaysLinear(t *testing.T) {
	// Each function calls the one before it twice, so expanding them all would take 2^60 nodes.
	f := Fn("f", I32(1))
	for range 60 {
		f = Fn("f", Math(ir.Add, Call(f), Call(f)))
	}
	if size := len(compile(t, Program(Main(For(Owned("i", ir.I64), 9, Print(Call(f)))))).Encode()); size > 1<<20 {
		t.Errorf("61 small functions take %d bytes", size)
	}
}

func TestCallsDoNotAllocate(t *testing.T) {
	allocations := func(n int32) float64 {
		program := compile(t, fibonacci(n))
		return testing.AllocsPerRun(3, func() {
			if _, err := program.Run(engine.Main, engine.Host{}); err != nil {
				t.Fatal(err)
			}
		})
	}
	if few, many := allocations(2), allocations(20); many != few {
		t.Errorf("21,891 calls allocate %v times, and 3 calls %v times", many, few)
	}
}

func TestListing(t *testing.T) {
	want := `
fn "fib"#1, 7 registers
     4  jump-ge-imm   r1 2 -> 6
     5  return-word   r1
`
	if got := string(compile(t, fibonacci(1)).Disassemble()); !strings.Contains(got, want) {
		t.Errorf("got%s\nwant it to hold%s", got, want)
	}
}
