package enginetest

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
)

func exit(label uint64, result *ir.Expr) *ir.Expr { return OpN(ir.Exit, label, ir.Never, result) }

// leaving gives a jump the type t.
func leaving(t *ir.Type, jump *ir.Expr) *ir.Expr { return Op(ir.Block, t, jump) }

func testOperandsRunLeftToRight(t suite) {
	a, b := Borrowed("a", ir.I64), Borrowed("b", ir.I64)
	expect(t, "1 2 -1", Print(Math(ir.Sub, loud(1), loud(2))))
	expect(t, "1 2 3", Let(Owned("v", ints), Op(ir.Make, ints, loud(1), loud(2), loud(3))))
	expect(t, "1 2 -1", Print(Call(Fn("sub", Math(ir.Sub, Get(a), Get(b)), a, b), loud(1), loud(2))))
	expect(t, "2", If(False(), loud(1), loud(2)))
}

func testExit(t suite) {
	expect(t, "1 7", Print(OpN(ir.Block, 1, ir.I64, OpN(ir.Block, 2, ir.I64, Math(ir.Add, loud(1), leaving(ir.I64, exit(1, I64(7))))), loud(3))))
	expect(t, "8", Print(OpN(ir.Block, 1, ir.I64, exit(1, leaving(ir.I64, exit(1, I64(8)))))))
	expect(t, "9", Print(OpN(ir.Block, 1, ir.I64, Let(Owned("v", ints), Op(ir.Make, ints, leaving(ir.I64, exit(1, I64(9))), loud(2))), I64(0))))

	// A continue still runs the loop's step; a break does not.
	i := Owned("i", ir.I64)
	when := func(n int64, jump *ir.Expr) *ir.Expr {
		return If(Math(ir.Eq, Get(i), I64(n)), leaving(ir.Unit, jump), Unit())
	}
	expect(t, "0 2", OpN(ir.Block, 1, ir.Unit, For(i, 9, OpN(ir.Block, 2, ir.Unit, when(1, exit(2, Unit())), when(3, exit(1, Unit())), Print(Get(i))))))
}

func testReturn(t suite) {
	early := func(n int64) *ir.Expr { return Op(ir.Return, ir.Never, I64(n)) }
	inner := Fn("inner", OpN(ir.Block, 1, ir.I64, While(True(), early(4)), loud(5)))
	expect(t, "5", Print(Math(ir.Add, Call(inner), I64(1))))

	// A return among a call's operands leaves the caller.
	n := Borrowed("n", ir.I64)
	outer := Fn("outer", Block(Call(Fn("unreached", Print(Get(n)), n), leaving(ir.I64, early(6))), loud(7)))
	expect(t, "6 6", Print(Call(outer), Call(outer)))
}

func testTraps(t suite) {
	expect(t, "5 [Panic at 3: 100%s]", Print(I32(5)), At(3, OpN(ir.Trap, uint64(engine.ProgramPanic), ir.Never, Text("100%s"))), Print(I32(6)))
	expect(t, "[AssertionFailed at 3: no]", At(3, OpN(ir.Trap, uint64(engine.FalseAssertion), ir.Never, Text("no"))))
}

func testMatch(t suite) {
	o, n, v := Owned("o", option), Borrowed("n", ir.I64), Borrowed("v", ints)
	match := func() *ir.Expr {
		return Match(Get(o), Case(1, Print(Get(n), Len(Get(v))), n, v), Case(0, Print(Text("none"))))
	}
	expect(t, "none", Let(o, OpN(ir.Variant, 0, option)), match())
	expect(t, "7 2", Let(o, OpN(ir.Variant, 1, option, I64(7), vec(1, 1))), match())
	expect(t, "2", Let(o, OpN(ir.Variant, 0, option)), Match(Get(o), Case(1, loud(1)), loud(2)))
}

func testInout(t suite) {
	target, by := Inout("target", ir.I64), Borrowed("by", ir.I64)
	add := Fn("add", Set(Get(target), Math(ir.Add, Get(target), Get(by))), target, by)
	passed := Inout("passed", ir.I64)
	double := Fn("double", Call(add, Ref(Get(passed)), Get(passed)), passed)
	x, r, v := Owned("x", ir.I64), Owned("r", record), Owned("v", ints)
	expect(t, "6", Let(x, I64(3)), Call(double, Ref(Get(x))), Print(Get(x)))
	expect(t, "1 4", Let(r, Op(ir.Make, record, I64(0), vec(1, 2))), Call(double, Ref(Index(Field(Get(r), 1), I64(1)))), show(Field(Get(r), 1)))
	// The place is resolved after the last argument, which here replaces the vec.
	expect(t, "15", Let(v, vec()), Call(add, Ref(Index(Get(v), I64(0))), Block(Set(Get(v), vec(10)), I64(5))), show(Get(v)))
	expect(t, "5 [IndexOutOfBounds at 2: index 0 is out of bounds for length 0]", Let(v, vec()), Call(add, Ref(At(2, Index(Get(v), I64(0)))), loud(5)))
}

func testClosures(t suite) {
	out, i, kept := Inout("out", ir.I64), Borrowed("i", ir.I64), Borrowed("kept", ints)
	lambda := Fn("lambda", Set(Get(out), Index(Get(kept), Get(i))), out, i)
	lambda.Captures = []*ir.Local{kept}
	v, x := Owned("v", ints), Owned("x", ir.I64)
	closure := Closure(&types, lambda, Copy(Get(v)))
	f, g := Owned("f", closure.Type), Owned("g", closure.Type)
	expect(t, "5", Let(v, vec(4, 5)), Let(f, closure), Let(g, Copy(Get(f))), Set(Index(Get(v), I64(1)), I64(0)),
		Let(x, I64(0)), Op(ir.CallValue, ir.Unit, Get(g), Ref(Get(x)), I64(1)), Print(Get(x)))
}
