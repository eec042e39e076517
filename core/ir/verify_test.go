package ir_test

import (
	"fmt"
	"strings"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/core/source"
)

var (
	types ir.Types
	ints  = types.Of(ir.KindVec, ir.I64)
	view  = types.Of(ir.KindSlice, ir.I64)
)

// nested returns an expression of that many levels.
func nested(levels int) *ir.Expr {
	e := I32(0)
	for range levels - 1 {
		e = Math(ir.Neg, e)
	}
	return e
}

// with returns a program that has f beside its main.
func with(f *ir.Func) *ir.Program {
	p := Program(Main(), f)
	p.Entries, p.Tests = p.Entries[:1], nil
	return p
}

func rejects(t *testing.T, want string, p *ir.Program) {
	t.Helper()
	if got := strings.Replace(fmt.Sprint(p.Finish()), " at byte 0", "", 1); !strings.Contains(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRejectedTypes(t *testing.T) {
	loop, unboxed := Struct("Loop", nil), Enum("Unboxed", nil)
	loop.Fields[0].Type, unboxed.Variants[0].Payload = types.Array(loop, 1), []*ir.Type{unboxed}
	deep := ir.I8
	for range ir.MaxDepth + 2 {
		deep = Struct("Deep", deep)
	}
	for typ, want := range map[*ir.Type]string{
		loop:    "the type Loop contains itself",
		unboxed: "the type Unboxed contains itself",
		deep:    "the type Deep is too large",
		types.Array(types.Array(ir.U8, 1<<12), 1<<12+1):         "is too large",
		types.Array(Struct("Empty"), ir.MaxSize+1):              "is too large",
		Struct("Holder", view):                                  "holds a slice",
		types.Of(ir.KindVec, view):                              "holds a slice",
		types.Func(nil, view):                                   "lets a slice escape",
		types.Func([]ir.Param{{Type: view, Inout: true}}, ints): "lets a slice escape",
	} {
		rejects(t, want, with(Fn("f", Unit(), Borrowed("x", typ))))
	}
}

func TestRejectedPrograms(t *testing.T) {
	changed := func(change func(*ir.Program)) *ir.Program {
		p := Program(Main(Call(Fn("f", Unit()))))
		change(p)
		return p
	}
	rejects(t, "entries do not match", changed(func(p *ir.Program) { p.Start = engine.MainMissing }))
	rejects(t, "entries do not match", changed(func(p *ir.Program) { p.Tests = make([]engine.Test, 1) }))
	rejects(t, "entry 0 is not", changed(func(p *ir.Program) { p.Entries[0] = Main() }))
	rejects(t, "entry 0 is not", Program(Fn("main", I32(0), Borrowed("x", ir.I32))))
	rejects(t, "entry 1 is not a function from nothing to bool", Program(nil, Fn("t", I32(1))))
	rejects(t, "is in an unknown file", changed(func(p *ir.Program) { p.Funcs[1].File = source.NewFile("other", "") }))
	rejects(t, "call names an unknown function", changed(func(p *ir.Program) { p.Funcs = p.Funcs[:1] }))
	rejects(t, "does not give the function's result", changed(func(p *ir.Program) { p.Funcs[0].Body = Unit() }))
	rejects(t, "a capture that is not borrowed", with(&ir.Func{Captures: []*ir.Local{Owned("x", ir.I32)}, Result: ir.Unit, Body: Unit()}))
	rejects(t, "a parameter of the wrong mode", with(Fn("f", Unit(), Owned("x", ir.I32))))
	rejects(t, "a parameter of the wrong mode", with(Fn("f", Unit(), Inout("x", view))))
	rejects(t, "is nested too deeply", Program(Fn("main", nested(ir.MaxDepth+1))))

	shared := Borrowed("shared", ir.I32)
	rejects(t, "declares a local twice", Program(Main(Let(shared, I32(0)), Call(Fn("f", Unit(), Borrowed("x", ir.I32), shared), I32(1), I32(2)))))
}

func TestRejectedStructure(t *testing.T) {
	x, v, option := Owned("x", ir.I64), Inout("v", ints), Enum("Option", nil)
	for _, c := range []struct {
		want string
		body *ir.Expr
	}{
		{"add has the wrong number of operands", Op(ir.Add, ir.I64, I64(1))},
		{"const has the wrong number of operands", Op(ir.Const, ir.I64, I64(1))},
		{"get uses a local outside its scope", Get(Owned("stranger", ir.I64))},
		{"get uses a local outside its scope", Block(Block(Let(x, I64(1))), Get(x))},
		{"get uses a local outside its scope", Block(Let(x, Get(x)))},
		{"declares a local twice", Block(Block(Let(x, I64(1)), Get(x)), Block(Let(x, I64(1))))},
		{"let declares an inout local", Block(Let(Inout("y", ir.I64), I64(1)))},
		{"block reuses a label", OpN(ir.Block, 1, ir.Unit, OpN(ir.Block, 1, ir.Unit, Unit()))},
		{"let is misplaced", If(True(), Let(x, I64(1)), Unit())},
		{"case is misplaced", Block(Case(0, Unit()))},
		{"bind is misplaced", Block(Case(0, Unit(), x).Args[0])},
		{"ref is misplaced", Len(Ref(Get(v)))},
		{"get is misplaced", Op(ir.Pop, ir.I64, Get(v))},
		{"variant is fresh where a view is needed", Match(OpN(ir.Variant, 0, option), Unit())},
		{"make is fresh where a view is needed", Block(Let(Borrowed("y", ints), Op(ir.Make, ints)))},
		{"get is a view where a fresh value is needed", Get(v)},
		{"copy is a view where a fresh value is needed", Block(Let(Owned("y", view), Copy(Op(ir.Slice, view, Get(v)))))},
	} {
		rejects(t, c.want, with(Fn("f", c.body, v)))
	}
}

func TestEveryTypingRuleRejects(t *testing.T) {
	option := Enum("Option", nil, []*ir.Type{ir.I64, ir.I64})
	boxed := Enum("Boxed", []*ir.Type{ir.I64})
	boxed.Boxed = true
	v, s, r := Inout("v", ints), Inout("s", ir.String), Inout("r", Struct("Record", ir.I64))
	n, o, c := Borrowed("n", ir.I64), Borrowed("o", option), Borrowed("c", types.Of(ir.KindCell, ir.I64))
	f := Borrowed("f", types.Func([]ir.Param{{Type: ir.I64, Inout: true}}, ir.Unit))
	box := Owned("box", boxed)
	field := func() *ir.Local { return Borrowed("field", ir.I64) }
	takes := func() *ir.Func { return Fn("takes", Unit(), field()) }
	captures := func() *ir.Func { return &ir.Func{Captures: []*ir.Local{field()}, Result: ir.Unit, Body: Unit()} }
	edited := func(e *ir.Expr, edit func(*ir.Expr)) *ir.Expr {
		edit(e)
		return e
	}
	mistyped := func(e *ir.Expr) *ir.Expr { return edited(e, func(e *ir.Expr) { e.Type = ir.U16 }) }

	illTyped := map[ir.Op][]*ir.Expr{
		ir.Const:  {Const(ir.Unit, 1), Const(ir.Bool, 2), Const(ir.I8, 128), Const(ir.U8, 256), Const(ir.F32, 1<<32), Const(ir.Never, 0), Const(ir.String, 0)},
		ir.Text:   {mistyped(Text(""))},
		ir.Get:    {mistyped(Get(n))},
		ir.Field:  {OpN(ir.Field, 1, ir.I64, Get(r)), mistyped(Field(Get(r), 0))},
		ir.Index:  {Index(Get(v), I32(0)), Index(Get(c), I64(0))},
		ir.Slice:  {Len(Op(ir.Slice, view, Get(v), I64(0))), Len(Op(ir.Slice, view, Get(s)))},
		ir.Choose: {Op(ir.Choose, ir.I64, I64(1), I64(1), I64(1))},
		ir.Copy:   {mistyped(Copy(Get(n)))},
		ir.Move:   {Move(n), Move(v)},
		ir.Let:    {Block(Let(field(), I32(0)))},
		ir.Ref: {
			Set(Get(n), I64(0)), Set(I64(0), I64(0)), Set(Index(Get(s), I64(0)), Const(ir.U8, 0)),
			Set(Index(Get(v), Math(ir.Neg, Get(n))), I64(0)), Set(Index(Op(ir.Slice, view, Get(v)), I64(0)), I64(0)),
		},
		ir.Set:     {Set(Get(s), I64(0))},
		ir.Replace: {Op(ir.Replace, ir.I64, Ref(Get(s)), I64(0))},
		ir.Neg:     {Math(ir.Neg, True())},
		ir.Not:     {Math(ir.Not, F64(1))},
		ir.Cast:    {Op(ir.Cast, ir.I32, True()), Op(ir.Cast, ir.Bool, I32(1))},
		ir.Bits:    {Op(ir.Bits, ir.U32, F64(1))},
		ir.Make:    {Op(ir.Make, r.Type), Op(ir.Make, types.Array(ir.I64, 1)), Op(ir.Make, ints, I32(1)), Op(ir.Make, ir.String)},
		ir.Variant: {OpN(ir.Variant, 2, option), OpN(ir.Variant, 1, option, I64(1))},
		ir.Repeat:  {Op(ir.Repeat, ints, I64(1)), Op(ir.Repeat, types.Array(ir.I64, 1), I64(1), I64(1))},
		ir.Len:     {Len(Get(r))},
		ir.Push:    {Push(Get(v), I32(1)), Push(Get(s), Const(ir.U8, 0))},
		ir.Pop:     {Pop(Get(s))},
		ir.Append:  {Op(ir.Append, ir.Unit, Ref(Get(v)), Get(s))},
		ir.Concat:  {Op(ir.Concat, ir.String, Get(s), Get(n))},
		ir.Pack:    {Op(ir.Pack, ir.String, Get(v))},
		ir.Decimal: {Op(ir.Decimal, ir.String, F64(1))},
		ir.Print:   {Print(True())},
		ir.Call:    {Call(takes()), Call(takes(), Ref(Field(Get(r), 0))), Call(captures()), mistyped(Call(takes(), I64(1)))},
		ir.Closure: {Closure(&types, captures()), edited(Closure(&types, takes()), func(e *ir.Expr) { e.Type = f.Type })},

		ir.CallValue: {Op(ir.CallValue, ir.Unit, Get(f), Get(n)), Op(ir.CallValue, ir.I64, Get(c))},
		ir.NewCell:   {Op(ir.NewCell, c.Type, I32(1))},
		ir.CellGet:   {Op(ir.CellGet, ir.I64, Get(v))},
		ir.CellSwap:  {Op(ir.CellSwap, ir.I64, Get(c), I32(1))},
		ir.Block:     {mistyped(Block(Unit())), Block(Text("ignored"), Unit())},
		ir.Exit:      {OpN(ir.Exit, 1, ir.Never, Unit()), Block(OpN(ir.Exit, 0, ir.Never, Unit())), OpN(ir.Block, 1, ir.I64, OpN(ir.Exit, 1, ir.Never, Unit()))},
		ir.Return:    {Op(ir.Return, ir.Never, Unit())},
		ir.If:        {If(True(), I32(1), I64(1)), If(I32(1), Unit(), Unit())},
		ir.Loop:      {While(I32(1), Unit())},
		ir.Match: {
			Match(Get(n), Unit()), Match(Get(o), Case(0, Unit())), Match(Get(o), Case(0, Unit()), Case(0, Unit())),
			Match(Get(o), Case(2, Unit()), Unit()), Match(Get(o), Unit(), Unit()), Match(Get(o), Case(0, Unit()), I32(1)),
			Match(Get(o), Case(0, Unit(), field()), Unit()), Match(Get(o), Case(1, Unit(), Borrowed("narrow", ir.I32)), Unit()),
			Match(Get(o), edited(Case(1, Unit(), field(), field()), func(e *ir.Expr) { e.Args[1].Imm = 0 }), Unit()),
			Match(Get(o), Case(1, Unit(), Owned("stolen", ir.I64)), Unit()),
			Block(Let(box, OpN(ir.Variant, 0, boxed, I64(1))), Match(Get(box), Case(0, Unit(), Owned("stolen", ir.I64)))),
		},
		ir.Case:      {Match(Get(o), mistyped(Case(0, Unit())))},
		ir.Bind:      {Match(Get(o), edited(Case(1, Unit(), field()), func(e *ir.Expr) { mistyped(e.Args[0]) }), Unit())},
		ir.Trap:      {OpN(ir.Trap, uint64(engine.BadIndex), ir.Never, Text("")), OpN(ir.Trap, uint64(engine.ProgramPanic), ir.Never, I32(1))},
		ir.System:    {Op(ir.System, ir.I64, Get(v), I64(0), I64(0)), OpN(ir.System, 99, ir.I64, Get(s), I64(0), I64(0))},
		ir.Par:       {Op(ir.Par, Struct("one", ir.I32), I32(1))},
		ir.Branch:    {Op(ir.Par, Struct("one", ir.I64), edited(Call(Fn("one", I32(1))), func(e *ir.Expr) { e.Op, e.Type = ir.Branch, ir.I64 }))},
		ir.OutOfLine: {Op(ir.OutOfLine, ir.I64)},
		ir.Reply:     {Op(ir.Reply, ir.I64)},
		ir.Sqrt:      {Math(ir.Sqrt, I32(4))},
		ir.Alloc:     {Op(ir.Alloc, ir.I64, I64(1))},
		ir.Dealloc:   {Op(ir.Dealloc, ir.Unit, I64(1))},
		ir.Load:      {Op(ir.Load, ir.U8, Get(s))},
		ir.Store:     {Op(ir.Store, ir.Unit, Get(s), Const(ir.U8, 0))},
		ir.PtrAdd:    {Math(ir.PtrAdd, I64(1), I64(1))},
		ir.CallC:     {{Op: ir.CallC, Type: ir.Unit, Text: "a b"}, {Op: ir.CallC, Type: ir.Unit, Text: "slo_new"}, {Op: ir.CallC, Type: ir.Unit, Text: "f", Args: []*ir.Expr{Get(s)}}},
		ir.Compared:  {Op(ir.Compared, ir.Unit, Get(s), Get(n))},
	}
	for _, op := range []ir.Op{ir.Add, ir.Sub, ir.Mul, ir.Div} {
		illTyped[op] = []*ir.Expr{Math(op, I32(1), I64(1)), Math(op, True(), True())}
	}
	for _, op := range []ir.Op{ir.Rem, ir.And, ir.Or, ir.Xor, ir.Shl, ir.Shr} {
		illTyped[op] = []*ir.Expr{Math(op, I32(1), I64(1)), Math(op, F64(1), F64(1))}
	}
	for op := ir.Eq; op <= ir.Ge; op++ {
		illTyped[op] = []*ir.Expr{Math(op, I32(1), I64(1)), Math(op, Get(v), Get(v))}
	}
	for op := range ir.OpCount {
		if len(illTyped[op]) == 0 {
			t.Errorf("no case breaks the rule of %s", op)
		}
		for _, body := range illTyped[op] {
			rejects(t, ": "+op.String()+" is ill-typed", with(Fn("f", body, v, s, r, n, o, c, f)))
		}
	}
}
