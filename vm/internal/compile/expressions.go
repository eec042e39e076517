package compile

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

func isVoid(t *ir.Type) bool { return t == ir.Unit || t == ir.Never }

// into compiles e so that its value ends up at dst. If that is one slot, it is written only after
// all of e's operands have been read, so it may be a variable that e uses.
func (c *compiler) into(e *ir.Expr, dst reg) {
	defer c.release(c.top)
	if dst == nowhere && !isVoid(e.Type) {
		dst = c.alloc(c.size(e.Type))
	}
	switch e.Op {
	case ir.Const:
		if e.Type != ir.Unit {
			c.constant(dst, bitsOf(e))
		}
	case ir.Text:
		c.op(bc.Text, dst, c.text(e.Text), 0)
	case ir.Get, ir.Field, ir.Index:
		c.load(c.locate(e), e.Type, dst)
	case ir.Move:
		c.move(dst, c.locals[e.Local.Index], e.Type)
	case ir.Copy:
		c.copy(e, dst)
	case ir.Set:
		c.set(e)
	case ir.Replace:
		c.replace(c.value(e.Args[1]), c.locate(e.Args[0]), e.Type, dst)

	case ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Rem, ir.And, ir.Or, ir.Xor, ir.Shl, ir.Shr:
		c.binary(e, dst)
	case ir.Neg, ir.Not, ir.Sqrt:
		c.unary(e, dst)
	case ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		c.truth(e, dst)
	case ir.Cast:
		c.cast(e, dst)
	case ir.Bits:
		c.bits(e, dst)

	case ir.Make:
		c.make(e, dst)
	case ir.Variant:
		c.variant(e, dst)
	case ir.Slice, ir.Repeat, ir.Len, ir.Push, ir.Pop, ir.Append:
		c.sequence(e, dst)
	case ir.Concat, ir.Pack, ir.Decimal, ir.Print:
		c.string(e, dst)

	case ir.Call, ir.CallValue:
		c.move(dst, c.call(e), e.Type)
	case ir.Par:
		c.par(e, dst)
	case ir.Closure:
		c.record(e.Args, c.number(routine{fn: e.Func}), dst)
	case ir.NewCell, ir.CellGet, ir.CellSwap:
		c.cell(e, dst)

	case ir.Block:
		c.block(e, sink{dst: dst})
	case ir.Exit:
		c.deliver(e.Args[0], c.exits[e.Imm].sink)
		c.jump(c.exits[e.Imm].label)
	case ir.Return:
		c.into(e.Args[0], 0)
		c.emit(bc.Instr{Op: bc.Return})
	case ir.If, ir.Choose:
		c.conditional(e, dst)
	case ir.Loop:
		c.loop(e)
	case ir.Match:
		c.match(e, sink{dst: dst})
	case ir.Trap:
		text := c.value(e.Args[0])
		c.site(e)
		c.emit(bc.Instr{Op: bc.Panic, A: text, X: flag(engine.Fault(e.Imm) == engine.FalseAssertion)})
	case ir.Alloc, ir.Dealloc, ir.Load, ir.Store, ir.PtrAdd, ir.CallC:
		c.unsafe(e, dst)
	case ir.System:
		c.emit(bc.Instr{Op: bc.System, A: dst, B: c.run(e.Args), C: int32(e.Imm), Z: 3})
	case ir.OutOfLine:
	case ir.Reply:
		c.op(bc.Reply, dst, 0, 0)
	case ir.Compared:
		left, right := c.two(e.Args[0], e.Args[1])
		c.op(bc.Compared, left, right, 0)
	case ir.Let:
		c.let(e, nil) // the last form of a block; any other goes through statement
	default:
		panic(engine.Bugf("the VM cannot compile %s", e.Op))
	}
}

// temp compiles e into new registers, which stay allocated.
func (c *compiler) temp(e *ir.Expr) reg {
	if e.Op == ir.Call || e.Op == ir.CallValue {
		return c.call(e)
	}
	r := c.alloc(c.size(e.Type))
	c.into(e, r)
	return r
}

// value returns a register that holds the value of e, and that must not be written.
func (c *compiler) value(e *ir.Expr) reg {
	switch e = unwrapped(e); e.Op {
	case ir.Const:
		if r, loaded := c.constants[bitsOf(e)]; loaded {
			return r
		}
	case ir.Get, ir.Field:
		if r, ok := c.direct(e); ok {
			return r
		}
	case ir.Slice:
		if len(e.Args) == 1 {
			return c.value(e.Args[0])
		}
	case ir.Move:
		if !e.Type.IsScalar() {
			return c.locals[e.Local.Index]
		}
	case ir.Copy:
		if !e.Type.IsScalar() && !c.layout(e.Type).deep {
			return c.value(e.Args[0])
		}
	}
	return c.temp(e)
}

// kept is value for an operand that must outlast the evaluation of later ones. The core promises
// that of a view, but a later operand may assign to the variable that a scalar came from.
func (c *compiler) kept(e *ir.Expr, later ...*ir.Expr) reg {
	if e.Type.IsScalar() && c.mayWrite(unwrapped(e).Root(), later...) {
		return c.temp(e)
	}
	return c.value(e)
}

func (c *compiler) two(a, b *ir.Expr) (reg, reg) { return c.kept(a, b), c.value(b) }

// pair returns the first of two consecutive registers that hold two scalars.
func (c *compiler) pair(a, b *ir.Expr) reg {
	first, isDirect := c.direct(a)
	if second, alsoDirect := c.direct(b); isDirect && alsoDirect && second == first+1 {
		return first
	}
	return c.run([]*ir.Expr{a, b})
}

// run compiles expressions into consecutive new registers, and returns the first.
func (c *compiler) run(list []*ir.Expr) reg {
	first := c.top
	for _, e := range list {
		c.into(e, c.alloc(c.size(e.Type)))
	}
	return first
}

// mayWrite reports whether evaluating list may change l. It gives up, and says yes, rather than
// search far: that costs one move, and keeps compilation linear.
func (c *compiler) mayWrite(l *ir.Local, list ...*ir.Expr) bool {
	if l = c.owner(l); l == nil || !c.written[l.Index] {
		return false
	}
	budget := 100
	for _, e := range list {
		if budget <= 0 {
			break
		}
		e.Walk(func(e *ir.Expr) bool {
			if budget -= 1 + len(e.Args)/8; e.Op == ir.Ref && e.Root() == l {
				budget = 0
			}
			return budget > 0
		})
	}
	return budget <= 0
}

func (c *compiler) move(dst, src reg, t *ir.Type) {
	if dst == src || isVoid(t) {
		return
	}
	l := c.layout(t)
	in := bc.Instr{Op: bc.Move, A: dst, B: src}
	switch {
	case l.size > 1 && l.refs == 0:
		in.Op, in.Z = bc.MoveWords, uint8(l.size)
	case l.size > 1:
		in.Op, in.Z = bc.MoveSlots, uint8(l.size)
	case l.refs != 0:
		in.Op = bc.MoveSlot
	}
	c.emit(in)
}
