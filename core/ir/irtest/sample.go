package irtest

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// Sample returns an unfinished program that uses every operation and every kind of type, and whose
// main runs to its end.
func Sample() *ir.Program {
	var types ir.Types
	bytes := types.Of(ir.KindVec, ir.U8)
	pair := Struct("Pair", ir.I32, bytes)
	list := Enum("List", nil, nil)
	list.Boxed, list.Variants[1].Payload = true, []*ir.Type{ir.I32, list}
	option := Enum("Option", nil, []*ir.Type{pair})

	rest, whole := Borrowed("rest", list), Borrowed("list", list)
	length := &ir.Func{Name: "length", Params: []*ir.Local{whole}, Result: ir.I32}
	length.Body = Match(Get(whole), Case(1, Math(ir.Add, I32(1), Call(length, Get(rest))), nil, rest), I32(0))

	out, kept := Inout("out", pair), Borrowed("kept", ir.I32)
	lambda := Fn("lambda", Op(ir.Block, ir.Unit, Set(Field(Get(out), 0), Get(kept)), Op(ir.Return, ir.Never, Unit())), out)
	lambda.Captures = []*ir.Local{kept}

	var statements []*ir.Expr
	do := func(more ...*ir.Expr) { statements = append(statements, more...) }
	let := func(name string, value *ir.Expr) *ir.Local {
		l := Owned(name, value.Type)
		do(Let(l, value))
		return l
	}
	for op := ir.Add; op <= ir.Ge; op++ {
		if op == ir.Neg || op == ir.Not {
			do(Math(op, I32(-7)))
		} else {
			do(Math(op, I32(-7), I32(2)))
		}
	}
	for kind := ir.KindI8; kind <= ir.KindF64; kind++ {
		do(Op(ir.Cast, ir.Basic(kind), F64(-2.5)))
	}
	do(Op(ir.Bits, ir.U32, F32(0.5)))

	array := let("array", Op(ir.Repeat, types.Array(ir.U8, 3), Const(ir.U8, 'a')))
	p := let("p", Op(ir.Make, pair, I32(1), Op(ir.Repeat, bytes, I64(2), Const(ir.U8, 'b'))))
	view := Borrowed("view", types.Of(ir.KindSlice, ir.U8))
	do(Let(view, Op(ir.Slice, view.Type, Get(array), I64(1), I64(3))),
		Op(ir.Append, ir.Unit, Ref(Field(Get(p), 1)), Get(view)),
		Push(Field(Get(p), 1), Index(Get(view), I64(0))),
		Op(ir.Replace, ir.U8, Ref(Index(Field(Get(p), 1), I64(0))), Pop(Field(Get(p), 1))))
	packed := let("packed", Op(ir.Pack, ir.String, Field(Get(p), 1)))
	digits := let("digits", Op(ir.Decimal, ir.String, Len(Get(packed))))
	text := let("text", Op(ir.Concat, ir.String, Op(ir.Choose, ir.String, True(), Get(packed), Text("no")), Get(digits)))

	f := let("f", Closure(&types, lambda, I32(9)))
	cell := let("cell", Op(ir.NewCell, types.Of(ir.KindCell, list), OpN(ir.Variant, 0, list)))
	let("old", Op(ir.CellSwap, list, Get(cell), OpN(ir.Variant, 1, list, I32(5), Op(ir.CellGet, list, Get(cell)))))
	links := let("links", Op(ir.CellGet, list, Get(cell)))
	do(Op(ir.CallValue, ir.Unit, Get(f), Ref(Get(p))))
	some := let("some", OpN(ir.Variant, 1, option, Move(p)))
	again, taken := let("again", Copy(Get(some))), Owned("taken", pair)
	stop := Op(ir.Block, ir.Unit, OpN(ir.Trap, uint64(engine.ProgramPanic), ir.Never, Text("none")))
	do(Match(Get(again), Case(0, stop), Case(1, Print(Get(text), Field(Get(taken), 0), Call(length, Get(links))), taken)),
		OpN(ir.Block, 1, ir.Unit, While(True(), OpN(ir.Exit, 1, ir.Never, Unit()))))

	raw := Owned("raw", new(ir.Types).Of(ir.KindPtr, ir.I32))
	second := func() *ir.Expr { return Op(ir.PtrAdd, raw.Type, Get(raw), I64(1)) }
	unreached := &ir.Expr{Op: ir.CallC, Type: ir.I32, Text: "abs", Args: []*ir.Expr{I32(-1)}}
	both := Par(Call(Fn("first", I32(1))), Call(Fn("second", Text("two"))))
	test := Fn("a test", If(False(), Math(ir.Eq, unreached, I32(1)), Block(
		Let(raw, Op(ir.Alloc, raw.Type, I64(2))), Op(ir.Store, ir.Unit, second(), I32(7)), Op(ir.Load, ir.I32, second()), Op(ir.Dealloc, ir.Unit, Get(raw)),
		Op(ir.OutOfLine, ir.Unit), Let(Owned("results", both.Type), both), Math(ir.Sqrt, F32(2)), OpN(ir.System, uint64(engine.Argument), ir.I64, Text(""), I64(0), I64(0)), Let(Owned("reply", ir.String), Op(ir.Reply, ir.String)),
		Op(ir.Compared, ir.Unit, Text("1"), Text("2")), False())))
	return Program(Main(statements...), test)
}
