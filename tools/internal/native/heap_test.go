package native_test

import (
	"testing"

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
