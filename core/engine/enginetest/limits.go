package enginetest

import (
	"math"
	"runtime"
	"runtime/debug"
	"strings"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
)

// countdown makes n+1 nested calls, each inside that many additions, and gives n * nesting.
func countdown(n int64, nesting int) *ir.Expr {
	left := Borrowed("left", ir.I64)
	f := &ir.Func{Name: "countdown", Params: []*ir.Local{left}, Result: ir.I64}
	deeper := At(5, Call(f, Math(ir.Sub, Get(left), I64(1))))
	for range nesting {
		deeper = Math(ir.Add, I64(1), deeper)
	}
	f.Body = If(Math(ir.Eq, Get(left), I64(0)), I64(0), deeper)
	return Call(f, I64(n))
}

// smallStacks makes Go end the test if one goroutine takes on all of a deep recursion.
func smallStacks(t suite) {
	old := debug.SetMaxStack(32 << 20)
	t.Cleanup(func() { debug.SetMaxStack(old) })
}

func testCallDepth(t suite) {
	smallStacks(t)
	expect(t, "2499990 1", Print(countdown(249_999, 10), countdown(1, 1)))
	expect(t, "[CallDepthExceeded at 5: more than 250000 nested calls]", countdown(250_000, 1))
	expect(t, "190000", Print(countdown(10, 19_000)))
}

func testWhichCallsCount(t suite) {
	plain := Fn("plain", loud(1))
	f := Owned("f", types.Func(nil, ir.I64))
	p := Program(Main(Call(plain), Let(f, Closure(&types, plain)), At(8, Op(ir.CallValue, ir.I64, Get(f)))))
	for depth, want := range []string{"1 [CallDepthExceeded at 8: more than 0 nested calls]", "1 1"} {
		p.CallDepth = depth
		if got := observe(t, p, engine.Host{}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func testRaisedCallDepth(t suite) {
	smallStacks(t)
	for _, c := range []struct {
		calls, memory int64
		want          string
	}{{1_000_000, 4 << 30, "1000000"}, {math.MaxInt64, 128 << 20, "[StackExhausted at "}} {
		p := Program(Main(Print(countdown(c.calls, 1))))
		p.CallDepth = engine.MaxCallDepth
		if got := observe(t, p, engine.Host{Memory: c.memory}); !strings.HasPrefix(got, c.want) {
			t.Errorf("%d calls: got %q, want %q", c.calls, got, c.want)
		}
	}
}

func testDeepCopy(t suite) {
	smallStacks(t)
	node := Struct("Node", nil)
	nodes := types.Of(ir.KindVec, node)
	node.Fields[0].Type = nodes
	chain, rest, i, depth := Owned("chain", node), Owned("rest", node), Owned("i", ir.I64), Owned("depth", ir.I64)
	expect(t, "500000 1", Let(chain, Op(ir.Make, node, Op(ir.Make, nodes))),
		For(i, 500_000, Set(Get(chain), Op(ir.Make, node, Op(ir.Make, nodes, Move(chain))))),
		Let(rest, Copy(Get(chain))), Let(depth, I64(0)),
		While(Math(ir.Gt, Len(Field(Get(rest), 0)), I64(0)), Set(Get(rest), Pop(Field(Get(rest), 0))), Set(Get(depth), Math(ir.Add, Get(depth), I64(1)))),
		Print(Get(depth), Len(Field(Get(chain), 0))))
}

func testMemory(t suite) {
	tree := Enum("Tree", nil, nil)
	tree.Boxed, tree.Variants[1].Payload = true, []*ir.Type{tree, tree}
	v, s, root, i := Owned("v", ints), Owned("s", ir.String), Owned("root", tree), Owned("i", ir.I64)
	rows := Owned("rows", table)
	repeat := func(n int64) *ir.Expr { return At(3, Op(ir.Repeat, ints, I64(n), I64(0))) }
	fork := func() *ir.Expr {
		return Set(Get(root), At(3, OpN(ir.Variant, 1, tree, Copy(Get(root)), Copy(Get(root)))))
	}
	// Go keeps some of the stacks that earlier tests grew, and the guard counts the whole process.
	var held runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&held)
	host := engine.Host{Memory: int64(held.HeapAlloc+held.StackInuse)*8/7 + 48<<20}
	const full = "[OutOfMemory]"
	for name, c := range map[string]struct {
		want string
		main *ir.Expr
	}{
		"one huge vec":        {full, Block(Let(v, repeat(1<<40)))},
		"a size that wraps":   {full, Block(Let(v, repeat(1<<60)))},
		"a growing vec":       {full, Block(Let(v, vec()), While(True(), At(3, Push(Get(v), I64(1)))))},
		"a doubling vec":      {full, Block(Let(v, vec(1)), While(True(), At(3, Op(ir.Append, ir.Unit, Ref(Get(v)), Get(v)))))},
		"a doubling string":   {full, Block(Let(s, Text("x")), While(True(), Set(Get(s), At(3, Op(ir.Concat, ir.String, Get(s), Get(s))))))},
		"many small values":   {full, Block(Let(root, OpN(ir.Variant, 0, tree)), While(True(), fork()))},
		"many copies":         {full, Block(Let(v, repeat(1000)), Let(rows, At(3, Op(ir.Repeat, table, I64(1_000_000), Get(v)))))},
		"garbage is not held": {"", For(i, 200, Let(v, repeat(100_000)))},
		"boxes are shared":    {"", Block(Let(root, OpN(ir.Variant, 0, tree)), For(i, 1000, fork()))},
	} {
		if got := observe(t, Program(Main(c.main)), host); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
	expect(t, full, Let(v, repeat(1<<50)))
}
