package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

func (c *compiler) sequence(e *ir.Expr, dst reg) {
	switch first := e.Args[0]; {
	case e.Op == ir.Len:
		c.op(bc.Len, dst, c.value(first), 0)
	case e.Op == ir.Slice && len(e.Args) == 1:
		c.into(first, dst)
	case e.Op == ir.Slice:
		whole, bounds := c.value(first), c.pair(e.Args[1], e.Args[2])
		c.site(e)
		c.op(bc.Slice, dst, whole, bounds)
	case e.Op == ir.Repeat:
		c.repeat(e, dst)
	default:
		c.resize(e, dst)
	}
}

func (c *compiler) repeat(e *ir.Expr, dst reg) {
	in := bc.Instr{Op: bc.Fill, A: dst}
	if e.Type.Kind == ir.KindVec {
		in.C, in.B = c.two(e.Args[0], e.Args[1])
	} else {
		in.B, in.C = c.value(e.Args[0]), c.alloc(1)
		c.constant(in.C, uint64(e.Type.Len))
	}
	c.site(e)
	c.emit(c.shaped(in, e.Type.Elem))
	c.deepenElements(dst, e.Type, nowhere)
}

// resize compiles Push, Pop and Append. Each changes the vec's slot, which goes back to its place.
func (c *compiler) resize(e *ir.Expr, dst reg) {
	t := e.Args[0].Type
	var operand reg
	if e.Op != ir.Pop {
		operand = c.value(e.Args[1])
	}
	at := c.locate(e.Args[0])
	vec := c.fetch(at, t)
	switch e.Op {
	case ir.Push:
		push := [...]bc.Op{bc.Bytes: bc.PushByte, bc.Words: bc.PushWords, bc.Slots: bc.PushSlots}[c.storage(t.Elem)]
		c.emit(bc.Instr{Op: push, A: vec, B: operand, Z: uint8(c.size(t.Elem))})
	case ir.Append:
		from := c.alloc(1)
		if c.layout(t.Elem).deep {
			c.op(bc.Len, from, vec, 0)
		}
		c.emit(c.shaped(bc.Instr{Op: bc.Append, A: vec, B: operand}, t.Elem))
		c.deepenElements(vec, t, from)
	default:
		// A vec starts at 0, so its word is its length.
		last := c.alloc(1)
		c.op(bc.AddImm64, last, vec, -1)
		popped := c.fetch(location{kind: inElement, base: vec, index: last, elem: t.Elem, access: e}, t.Elem)
		c.op(bc.Move, vec, last, 0)
		defer c.move(dst, popped, t.Elem)
	}
	c.store(at, t, vec)
}
