package native_test

import (
	"math"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/tools/internal/native"
)

var (
	types ir.Types
	ints  = types.Of(ir.KindVec, ir.I64)
	texts = types.Of(ir.KindVec, ir.String)
)

func finish(t *testing.T, name string, p *ir.Program) *ir.Program {
	t.Helper()
	if err := p.Finish(); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	p.Module = name
	return p
}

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

// fresh returns a string on the heap.
func fresh(n int64) *ir.Expr { return Op(ir.Decimal, ir.String, I64(n)) }

// with declares a local for a value, and uses it.
func with(value *ir.Expr, use func(*ir.Local) *ir.Expr) *ir.Expr {
	l := Owned("it", value.Type)
	return Block(Let(l, value), use(l))
}

func printed(value *ir.Expr) *ir.Expr {
	return with(value, func(l *ir.Local) *ir.Expr { return Print(Get(l)) })
}

func appendTo(l *ir.Local, sequence *ir.Expr) *ir.Expr {
	return Op(ir.Append, ir.Unit, Ref(Get(l)), sequence)
}

func variant(t *ir.Type, n uint64, payload ...*ir.Expr) *ir.Expr {
	return OpN(ir.Variant, n, t, payload...)
}

func boxed(t *ir.Type) *ir.Type {
	t.Boxed = true
	return t
}

// A corpus collects programs with what each must print.
type corpus struct {
	*testing.T
	sources []*ir.Program
	want    []string
}

func (c *corpus) add(name, want string, statements ...*ir.Expr) {
	c.Helper()
	c.sources, c.want = append(c.sources, finish(c.T, name, Program(Main(statements...)))), append(c.want, want)
}

// A sample is a type, with a way to make a value from a digit and a way to print that digit again.
type sample struct {
	make func(n int64) *ir.Expr
	show func(view *ir.Expr) *ir.Expr
}

func samples() map[string]sample {
	type of = []*ir.Type
	inVariant := func(t *ir.Type, n uint64) sample {
		return sample{
			func(k int64) *ir.Expr { return variant(t, n, Const(ir.U8, 0), fresh(k)) },
			func(v *ir.Expr) *ir.Expr {
				s := Borrowed("s", ir.String)
				return Match(v, Case(n, Print(Get(s)), nil, s), Print(Text("other")))
			}}
	}
	second := func(v *ir.Expr) *ir.Expr { return Print(Index(v, I64(1))) }
	payload, wide := of{ir.U8, ir.String}, make([]of, 5000)
	wide[4500] = payload
	small, large := Struct("Small", ir.Bool, ir.Unit, ir.String), Struct("Large", texts, ir.F32, texts)
	cell := types.Of(ir.KindCell, ir.String)
	captured := Borrowed("captured", ir.String)
	lambda := Fn("lambda", Print(Get(captured)))
	lambda.Captures = []*ir.Local{Borrowed("unused", ints), captured}
	return map[string]sample{
		"scalar":      {I64, func(v *ir.Expr) *ir.Expr { return Print(v) }},
		"string":      {fresh, func(v *ir.Expr) *ir.Expr { return Print(v) }},
		"vec":         {func(n int64) *ir.Expr { return Op(ir.Make, texts, Text(""), fresh(n)) }, second},
		"table":       {func(n int64) *ir.Expr { return vec(0, n, 0, 0, 0, 0, 0, 0) }, second},
		"small array": {func(n int64) *ir.Expr { return Op(ir.Make, types.Array(ir.String, 2), fresh(0), fresh(n)) }, second},
		"large array": {func(n int64) *ir.Expr { return Op(ir.Repeat, types.Array(ir.I64, 40), I64(n)) }, second},
		"small struct": {
			func(n int64) *ir.Expr { return Op(ir.Make, small, True(), Unit(), fresh(n)) },
			func(v *ir.Expr) *ir.Expr { return Print(Field(v, 2)) }},
		"large struct": {
			func(n int64) *ir.Expr {
				return Op(ir.Make, large, Op(ir.Make, texts), F32(1), Op(ir.Make, texts, fresh(0), fresh(n)))
			},
			func(v *ir.Expr) *ir.Expr { return second(Field(v, 2)) }},
		"option":       inVariant(Enum("Option", nil, payload), 1),
		"union":        inVariant(Enum("Union", of{ints}, of{ir.F64}, payload), 2),
		"wide enum":    inVariant(Enum("Wide", wide...), 4500),
		"untagged box": inVariant(boxed(Enum("Sole", nil, payload)), 1),
		"tagged box":   inVariant(boxed(Enum("Tagged", of{ints}, nil, payload)), 2),
		"cell": {
			func(n int64) *ir.Expr { return Op(ir.NewCell, cell, fresh(n)) },
			func(v *ir.Expr) *ir.Expr { return printed(Op(ir.CellGet, ir.String, v)) }},
		"closure": {
			func(n int64) *ir.Expr { return Closure(&types, lambda, vec(0), fresh(n)) },
			func(v *ir.Expr) *ir.Expr { return Op(ir.CallValue, ir.Unit, v) }},
	}
}

// TestEveryKindOfValue takes each sample through every operation that copies, moves or drops.
func TestEveryKindOfValue(t *testing.T) {
	c := corpus{T: t}
	for name, s := range samples() {
		typ := s.make(0).Type
		shown := func(e *ir.Expr) *ir.Expr { return with(e, func(l *ir.Local) *ir.Expr { return s.show(Get(l)) }) }
		a, b, many := Owned("a", typ), Owned("b", typ), Owned("many", types.Of(ir.KindVec, typ))
		cell, maybe, taken := Owned("cell", types.Of(ir.KindCell, typ)), Owned("maybe", Enum("Maybe", nil, []*ir.Type{typ})), Owned("taken", typ)
		place, value := Inout("place", typ), Borrowed("value", typ)
		swap := Fn("swap", Op(ir.Replace, typ, Ref(Get(place)), Copy(Get(value))), place, value)
		function := Owned("function", types.Func(swap.Signature(), typ))
		leaving := OpN(ir.Block, 1, typ, OpN(ir.Exit, 1, ir.Never, s.make(9)))
		pair := Op(ir.Make, types.Array(typ, 2), s.make(0), Op(ir.Block, typ, OpN(ir.Exit, 2, ir.Never, Unit())))

		c.add(name, "1 2 1 3 2 3 1 4 5 6 7 9",
			Let(a, s.make(1)), Let(b, Copy(Get(a))), Set(Get(a), s.make(2)), s.show(Get(b)),
			s.show(Op(ir.Choose, typ, False(), Get(b), Get(a))),
			Let(many, Op(ir.Repeat, many.Type, I64(2), Get(b))), Push(Get(many), s.make(3)),
			appendTo(many, Get(many)), appendTo(many, slice(Get(many), I64(2), I64(4))),
			shown(Pop(Get(many))), shown(Call(swap, Ref(Index(Get(many), I64(6))), Get(a))), shown(Pop(Get(many))),
			with(Copy(Get(many)), func(l *ir.Local) *ir.Expr { return s.show(Index(Get(l), I64(5))) }),
			Let(function, Closure(&types, swap)), Set(Get(a), s.make(4)),
			shown(Op(ir.CallValue, typ, Get(function), Ref(Get(b)), Get(a))), shown(Move(b)),
			Let(cell, Op(ir.NewCell, cell.Type, s.make(5))), shown(Op(ir.CellSwap, typ, Get(cell), s.make(6))), shown(Op(ir.CellGet, typ, Get(cell))),
			Let(maybe, variant(maybe.Type, 1, s.make(7))), Match(Get(maybe), Case(1, s.show(Get(taken)), taken), Case(0, Unit())),
			shown(leaving), OpN(ir.Block, 2, ir.Unit, Let(Owned("never", pair.Type), pair)))
	}
	inEveryBuild(t, c.sources, c.want)
}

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

// The limit leaves about 25 bytes of stack for each link, less than a recursive drop would take.
func TestLongChainsAreDroppedWithoutRecursing(t *testing.T) {
	const links = 1_000_000
	list, node := boxed(Enum("List", nil, nil)), Enum("Node", nil, nil)
	cell := types.Of(ir.KindCell, node)
	list.Variants[1].Payload, node.Variants[1].Payload = []*ir.Type{list}, []*ir.Type{cell}
	lambda := Fn("lambda", Unit())
	lambda.Captures = []*ir.Local{Borrowed("next", types.Func(nil, ir.Unit))}
	chain := func(end *ir.Expr, link func(*ir.Expr) *ir.Expr) *ir.Expr {
		return with(end, func(l *ir.Local) *ir.Expr { return For(Owned("i", ir.I64), links, Set(Get(l), link(Move(l)))) })
	}
	p := finish(t, "chains", Program(Main(
		chain(variant(list, 0), func(next *ir.Expr) *ir.Expr { return variant(list, 1, next) }),
		chain(variant(node, 0), func(next *ir.Expr) *ir.Expr { return variant(node, 1, Op(ir.NewCell, cell, next)) }),
		chain(Closure(&types, Fn("end", Unit())), func(next *ir.Expr) *ir.Expr { return Closure(&types, lambda, next) }),
		Print(Text("done")))))
	expectEqual(t, "in little stack", "done [0]", alone("sh", "-c", `ulimit -v 100000; "$0"`, build(t, p, native.Options{Debug: true})))
	expectEqual(t, "without a leak", "done [0]", alone(build(t, p, native.Options{Sanitize: true})))
}
