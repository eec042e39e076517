package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// A copy is made in two steps: the slots are copied, and then deepened, which gives them buffers
// and records of their own. Where that takes a loop or a switch, it is a generated function, so
// that a deep value uses the VM's stack and not Go's.

func (c *compiler) copy(e *ir.Expr, dst reg) {
	c.into(e.Args[0], dst)
	c.deepen(dst, e.Type)
}

func (c *compiler) deepen(r reg, t *ir.Type) {
	switch l := c.layout(t); {
	case !l.deep:
	case t.IsSequence():
		c.emit(c.shaped(bc.Instr{Op: bc.Clone, A: r, B: r}, t.Elem))
		c.deepenElements(r, t, nowhere)
	case t.Kind == ir.KindStruct && !l.record:
		for i, f := range t.Fields {
			c.deepen(r+l.parts[0].offsets[i], f.Type)
		}
	default:
		top := c.top
		window := c.alloc(1+l.size) + 1
		c.move(window, r, t)
		c.op(bc.Call, window, c.number(routine{copies: t}), 0)
		c.move(r, window, t)
		c.release(top)
	}
}

// deepenElements deepens the elements of a sequence from a position, or all of them.
func (c *compiler) deepenElements(sequence reg, t *ir.Type, from reg) {
	if !c.layout(t.Elem).deep {
		return
	}
	defer c.release(c.top)
	window := c.alloc(3) + 1
	c.op(bc.MoveSlot, window, sequence, 0)
	if from == nowhere {
		c.constant(window+1, 0)
	} else {
		c.op(bc.Move, window+1, from, 0)
	}
	c.op(bc.Call, window, c.number(routine{copies: t}), 0)
}

// copier generates the function that deepens the value in its first registers.
func (c *compiler) copier(t *ir.Type) {
	c.frame = frame{start: len(c.out.Code), firstSite: len(c.out.Sites)}
	l := c.layout(t)
	value := c.alloc(l.size)
	switch t.Kind {
	case ir.KindStruct:
		c.emit(bc.Instr{Op: bc.Clone, A: value, B: value, X: 1, Y: uint8(bc.Slots)})
		for i, f := range t.Fields {
			c.deepenAt(location{kind: inRecord, base: value, offset: l.parts[0].offsets[i]}, f.Type)
		}
	case ir.KindEnum:
		for i, payload := range l.parts {
			if !payload.deep {
				continue
			}
			var next label
			c.jumpIf(bc.Instr{Op: bc.JumpNeImm, A: value, B: int32(i)}, &next)
			for k, part := range t.Variants[i].Payload {
				c.deepen(value+1+payload.offsets[k], part)
			}
			c.emit(bc.Instr{Op: bc.Return})
			c.bind(&next)
		}
	default:
		i, length := c.alloc(1), c.alloc(1)
		var end label
		c.op(bc.Len, length, value, 0)
		c.jumpIf(bc.Instr{Op: bc.JumpLe, A: length, B: i}, &end)
		body := c.here()
		c.deepenAt(location{kind: inElement, base: value, index: i, elem: t.Elem}, t.Elem)
		c.jumpIf(bc.Instr{Op: bc.Step64, A: i, B: length}, body)
		c.bind(&end)
	}
	c.finish("copy " + t.String())
}

func (c *compiler) deepenAt(at location, t *ir.Type) {
	if c.layout(t).deep {
		defer c.release(c.top)
		r := c.fetch(at, t)
		c.deepen(r, t)
		c.store(at, t, r)
	}
}
