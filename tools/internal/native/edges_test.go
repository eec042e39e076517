package native_test

import (
	"math"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
)

func TestEdges(t *testing.T) {
	c := &corpus{T: t}
	addExits(c)
	addEmptyValues(c)
	addStrings(c)
	addTraps(c)
	addPeeledLoop(c)
	inEveryBuild(t, c.sources, c.want)
}

func addExits(c *corpus) {
	n := Borrowed("n", ir.I64)
	hold := func() *ir.Expr { return Let(Owned("held", ir.String), fresh(0)) }
	when := func(k int64, leave *ir.Expr) *ir.Expr {
		return If(Math(ir.Eq, Get(n), I64(k)), Op(ir.Block, ir.Unit, hold(), leave), Unit())
	}
	exit := func(label uint64) *ir.Expr { return OpN(ir.Exit, label, ir.Never, Unit()) }
	route := Fn("route", Block(hold(),
		OpN(ir.Block, 1, ir.Unit,
			OpN(ir.Block, 2, ir.Unit, hold(),
				OpN(ir.Block, 3, ir.Unit, hold(), hold(),
					when(0, Op(ir.Return, ir.Never, fresh(0))), when(1, exit(1)), when(2, exit(2)), when(3, exit(3)), Print(Text("a"))),
				Print(Text("b"))),
			Print(Text("c"))),
		Text("d")), n)
	i := Owned("i", ir.I64)
	c.add("exits", "0 d c d b c d a b c d", For(i, 5, printed(Call(route, Get(i)))))

	pair := Struct("Pair", ir.I64, ir.I64)
	abandoned := Op(ir.Return, ir.Never, Op(ir.Make, pair, I64(8), Op(ir.Block, ir.I64, OpN(ir.Exit, 1, ir.Never, I64(2)))))
	c.add("an abandoned return", "1 2", with(Call(Fn("pair", Op(ir.Make, pair, I64(1), OpN(ir.Block, 1, ir.I64, abandoned)))),
		func(l *ir.Local) *ir.Expr { return Print(Field(Get(l), 0), Field(Get(l), 1)) }))
	c.add("code after never", "[3]", Op(ir.Return, ir.Never, I32(3)), hold(), While(True(), printed(fresh(1))))
}

func addEmptyValues(c *corpus) {
	void := Struct("Void", ir.Unit, types.Array(ir.String, 0))
	v, p, q := Owned("v", types.Of(ir.KindVec, void)), Borrowed("p", void), Inout("q", void)
	value := func() *ir.Expr { return Op(ir.Make, void, Unit(), Op(ir.Make, void.Fields[1].Type)) }
	same := Fn("same", Copy(Get(p)), p, q)
	c.add("values of no size", "4 0 [IndexOutOfBounds test.slo:1:7+1 index 4 is out of bounds for length 4]",
		Let(v, Op(ir.Make, v.Type, value(), value())), appendTo(v, slice(Get(v))),
		Push(Get(v), with(Pop(Get(v)), func(l *ir.Local) *ir.Expr { return Call(same, Get(l), Ref(Index(Get(v), I64(0)))) })),
		Print(Len(Get(v)), Len(Field(Index(Get(v), I64(3)), 1))), Set(At(7, Index(Get(v), I64(4))), value()))

	wide := boxed(Enum("Wide", make([][]*ir.Type, 5000)...))
	for _, number := range []uint64{0, 4095, 4096} {
		c.add("a variant without a payload", "yes", with(variant(wide, number), func(l *ir.Local) *ir.Expr {
			return with(Copy(Get(l)), func(l *ir.Local) *ir.Expr { return Match(Get(l), Case(number, Print(Text("yes"))), Unit()) })
		}))
	}
}

func addStrings(c *corpus) {
	grown := Owned("grown", types.Of(ir.KindVec, ir.U8))
	view := Borrowed("view", types.Of(ir.KindSlice, ir.U8))
	c.add("a vec takes bytes from a view of itself", "1024 abab",
		Let(grown, Op(ir.Make, grown.Type)), appendTo(grown, Text("ab")),
		For(Owned("i", ir.I64), 9, Block(Let(view, slice(Get(grown))), appendTo(grown, Get(view)))),
		Print(Len(Get(grown))), printed(Op(ir.Pack, ir.String, slice(Get(grown), I64(1020), I64(1024)))))

	bytes := Owned("bytes", types.Of(ir.KindVec, ir.U8))
	c.add("strings", "| ab12 b1 208 1 0 1 0",
		Let(bytes, Op(ir.Make, bytes.Type)), appendTo(bytes, Text("")), printed(Op(ir.Pack, ir.String, Get(bytes))), Print(Text("|")),
		with(fresh(12), func(l *ir.Local) *ir.Expr {
			return with(Op(ir.Concat, ir.String, Text("ab"), Text(""), Get(l)), func(l *ir.Local) *ir.Expr {
				return Block(Print(Get(l)), appendTo(bytes, slice(Get(l), I64(1), I64(3))))
			})
		}),
		printed(Op(ir.Pack, ir.String, Get(bytes))), Print(Index(Text("ж"), I64(0))),
		exactly(Math(ir.Lt, Text("z"), Text("ж"))), exactly(Math(ir.Eq, Text("a"), Text("a\x00"))),
		exactly(Math(ir.Lt, False(), True())), exactly(Math(ir.Not, True())))
}

func addTraps(c *corpus) {
	const outOfBounds, outOfMemory = "[IndexOutOfBounds test.slo:1:7+1 ", "[OutOfMemory test.slo:1:1+0 out of memory]"
	repeat := func(n int64, e *ir.Expr) *ir.Expr {
		return At(7, Op(ir.Repeat, types.Of(ir.KindVec, e.Type), I64(n), e))
	}
	length := func(l *ir.Local) *ir.Expr { return Print(Len(Get(l))) }
	c.add("pop", outOfBounds+"index -1 is out of bounds for length 0]", with(vec(), func(l *ir.Local) *ir.Expr { return At(7, Pop(Get(l))) }))
	c.add("slice", outOfBounds+"slice from -1 to 1 is out of bounds for length 2]", Len(At(7, slice(Text("ab"), I64(-1), I64(1)))))
	c.add("slice", outOfBounds+"slice from 1 to 3 is out of bounds for length 2]", Len(At(7, slice(Text("ab"), I64(1), I64(3)))))
	c.add("repeat", outOfBounds+"cannot repeat a value -2 times]", with(repeat(-2, I64(0)), length))
	c.add("too large", outOfMemory, with(repeat(1<<55, I64(0)), length))
	c.add("overflow", outOfMemory, with(repeat(1<<61, I64(0)), length))
	c.add("too long", outOfMemory, with(repeat(math.MaxInt64, Unit()), func(l *ir.Local) *ir.Expr { return Push(Get(l), Unit()) }))
	c.add("assert", "[AssertionFailed test.slo:1:7+1 no]", At(7, OpN(ir.Trap, uint64(engine.FalseAssertion), ir.Never, Text("no"))))
}

// The loop replaces and grows the rows that it reads, so no header may be kept across iterations.
func addPeeledLoop(c *corpus) {
	rows, i := Owned("rows", types.Of(ir.KindVec, ints)), Owned("i", ir.I64)
	row := func(n int64) *ir.Expr { return Index(Get(rows), I64(n)) }
	c.add("a vec of vecs", "5 0 1 2 3 4",
		Let(rows, Op(ir.Make, rows.Type, vec(5), vec())),
		OpN(ir.Block, 1, ir.Unit, For(i, 9, Let(Owned("held", ir.String), fresh(0)),
			If(Math(ir.Eq, Get(i), I64(6)), Op(ir.Block, ir.Unit, OpN(ir.Exit, 1, ir.Never, Unit())), Unit()),
			Print(Index(row(0), Get(i))), Push(row(0), Get(i)), Set(row(1), Copy(row(0))), Set(row(0), Copy(row(1))))))
}
