package enginetest

import (
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
)

var (
	types  ir.Types
	ints   = types.Of(ir.KindVec, ir.I64)
	table  = types.Of(ir.KindVec, ints)
	record = Struct("Record", ir.I64, ints)
	option = Enum("Option", nil, []*ir.Type{ir.I64, ints})
)

func vec(elements ...int64) *ir.Expr {
	e := Op(ir.Make, ints)
	for _, n := range elements {
		e.Args = append(e.Args, I64(n))
	}
	return e
}

func slice(of *ir.Expr, bounds ...*ir.Expr) *ir.Expr {
	return Op(ir.Slice, types.Of(ir.KindSlice, of.Type.Elem), append([]*ir.Expr{of}, bounds...)...)
}

// show prints each element of a sequence of integers.
func show(sequence *ir.Expr) *ir.Expr {
	i := Owned("i", ir.I64)
	return Block(Let(i, I64(0)), While(Math(ir.Lt, Get(i), Len(sequence)), Print(Index(sequence, Get(i))), Set(Get(i), Math(ir.Add, Get(i), I64(1)))))
}

func testVecs(t suite) {
	v, w := Owned("v", ints), Owned("w", ints)
	appendTo := func(l *ir.Local, sequence *ir.Expr) *ir.Expr { return Op(ir.Append, ir.Unit, Ref(Get(l)), sequence) }
	expect(t, "3 1 2 9", Let(v, vec(1, 2)), Push(Get(v), I64(3)), Print(Pop(Get(v))), Push(Get(v), I64(9)), show(Get(v)))
	expect(t, "1 5 6", Let(v, vec(1)), Let(w, vec(4, 5, 6, 7)), appendTo(v, slice(Get(w), I64(1), I64(3))), show(Get(v)))
	expect(t, "1 2 1 2", Let(v, vec(1, 2)), appendTo(v, Get(v)), show(Get(v)))
	expect(t, "7 7 7", Let(v, Op(ir.Repeat, ints, I64(3), I64(7))), show(Get(v)))
	expect(t, "[IndexOutOfBounds at 4: index -1 is out of bounds for length 0]", Let(v, vec()), At(4, Pop(Get(v))))
	expect(t, "[IndexOutOfBounds at 4: cannot repeat a value -1 times]", Let(v, At(4, Op(ir.Repeat, ints, I64(-1), I64(7)))))
	expect(t, "[IndexOutOfBounds at 4: index 1 is out of bounds for length 1]", Let(v, vec(5)), At(4, Index(Get(v), I64(1))))
	expect(t, "[IndexOutOfBounds at 4: index -1 is out of bounds for length 1]", Let(v, vec(5)), At(4, Index(Get(v), I64(-1))))
}

func testSlices(t suite) {
	a := Owned("a", types.Array(ir.I64, 3))
	declare := func() *ir.Expr { return Let(a, Op(ir.Make, a.Type, I64(4), I64(5), I64(6))) }
	expect(t, "4 5 6", declare(), show(slice(Get(a))))
	expect(t, "6", declare(), show(slice(slice(Get(a), I64(1), I64(3)), I64(1), I64(2))))
	expect(t, "0", declare(), Print(Len(slice(Get(a), I64(3), I64(3)))))
	expect(t, "[IndexOutOfBounds at 2: slice from -1 to 1 is out of bounds for length 3]", declare(), Len(At(2, slice(Get(a), I64(-1), I64(1)))))
	expect(t, "[IndexOutOfBounds at 2: slice from 2 to 1 is out of bounds for length 3]", declare(), Len(At(2, slice(Get(a), I64(2), I64(1)))))
	expect(t, "[IndexOutOfBounds at 2: slice from 0 to 2 is out of bounds for length 1]",
		declare(), Len(At(2, slice(slice(Get(a), I64(0), I64(1)), I64(0), I64(2)))))
}

func testStrings(t suite) {
	s, digits, bytes := Owned("s", ir.String), Owned("digits", ir.String), Owned("bytes", types.Of(ir.KindVec, ir.U8))
	expect(t, "208 182 0", show(Text("ж\x00")))
	expect(t, "a-12b", Let(digits, Op(ir.Decimal, ir.String, I32(-12))), Let(s, Op(ir.Concat, ir.String, Text("a"), Get(digits), Text(""), Text("b"))), Print(Get(s)))
	expect(t, "lov 0", Let(s, Op(ir.Pack, ir.String, slice(Text("slovo"), I64(1), I64(4)))), Print(Get(s), Len(slice(Text(""), I64(0), I64(0)))))
	expect(t, "\xffok", Let(bytes, Op(ir.Make, bytes.Type, Const(ir.U8, 255))), Op(ir.Append, ir.Unit, Ref(Get(bytes)), Text("ok")),
		Let(s, Op(ir.Pack, ir.String, Get(bytes))), Print(Get(s)))
	expect(t, "no yes", Print(Op(ir.Choose, ir.String, False(), Text("yes"), Text("no")), Op(ir.Choose, ir.String, True(), Text("yes"), Text("no"))))
}

func testCopiesAreIndependent(t suite) {
	r, s := Owned("r", record), Owned("s", record)
	expect(t, "1 2 8 9", Let(r, Op(ir.Make, record, I64(1), vec(2))), Let(s, Copy(Get(r))),
		Set(Field(Get(s), 0), I64(8)), Set(Index(Field(Get(s), 1), I64(0)), I64(9)),
		Print(Field(Get(r), 0)), show(Field(Get(r), 1)), Print(Field(Get(s), 0)), show(Field(Get(s), 1)))

	row, grid, rows := Owned("row", ints), Owned("grid", types.Array(ints, 2)), Owned("rows", table)
	expect(t, "1 | 1 2 | 1 | 1 2 3", Let(row, vec(1)), Let(grid, Op(ir.Repeat, grid.Type, Get(row))), Push(Index(Get(grid), I64(0)), I64(2)),
		Let(rows, Op(ir.Make, table)), Op(ir.Append, ir.Unit, Ref(Get(rows)), Get(grid)), Push(Index(Get(rows), I64(0)), I64(3)),
		show(Get(row)), Print(Text("|")), show(Index(Get(grid), I64(0))), Print(Text("|")), show(Index(Get(grid), I64(1))),
		Print(Text("|")), show(Index(Get(rows), I64(0))))

	a, b, taken, seen := Owned("a", option), Owned("b", option), Owned("taken", ints), Borrowed("seen", ints)
	expect(t, "5", Let(a, OpN(ir.Variant, 1, option, I64(0), vec(5))), Let(b, Copy(Get(a))),
		Match(Get(b), Case(1, Push(Get(taken), I64(6)), nil, taken), Unit()), Match(Get(a), Case(1, show(Get(seen)), nil, seen), Unit()))
}

func testAMovedLocalCanBeSetAgain(t suite) {
	v, w := Owned("v", ints), Owned("w", ints)
	expect(t, "1 2", Let(v, vec(1)), Let(w, Move(v)), Set(Get(v), vec(2)), show(Get(w)), show(Get(v)))
}

func testCellsAreShared(t suite) {
	cell := types.Of(ir.KindCell, ints)
	c, d, got, old := Owned("c", cell), Owned("d", cell), Owned("got", ints), Owned("old", ints)
	expect(t, "1 7", Let(c, Op(ir.NewCell, cell, vec(1))), Let(d, Copy(Get(c))),
		Let(got, Op(ir.CellGet, ints, Get(c))), Push(Get(got), I64(2)),
		Let(old, Op(ir.CellSwap, ints, Get(d), vec(7))), show(Get(old)),
		Set(Get(got), Op(ir.CellGet, ints, Get(c))), show(Get(got)))
}

func testPlaces(t suite) {
	x, v, old := Owned("x", ir.I64), Owned("v", ints), Owned("old", ints)
	expect(t, "101", Let(x, I64(1)), Print(Math(ir.Add, Get(x), Block(Set(Get(x), I64(10)), I64(100)))))
	expect(t, "1 2", Let(v, vec(1)), Let(old, Op(ir.Replace, ints, Ref(Get(v)), vec(2))), show(Get(old)), show(Get(v)))
	// The place is resolved and checked after the value.
	expect(t, "8", Let(v, vec()), Set(Index(Get(v), I64(0)), Block(Set(Get(v), vec(1)), I64(8))), show(Get(v)))
	expect(t, "[IndexOutOfBounds at 6: index 0 is out of bounds for length 0]", Let(v, vec(1)), Set(At(6, Index(Get(v), I64(0))), Pop(Get(v))))
}
