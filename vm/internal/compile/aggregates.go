package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

func (c *compiler) make(e *ir.Expr, dst reg) {
	switch l := c.layout(e.Type); {
	case e.Type.Kind != ir.KindStruct:
		c.emit(c.shaped(bc.Instr{Op: bc.List, A: dst, B: c.run(e.Args), C: int32(len(e.Args))}, e.Type.Elem))
	case l.record:
		c.record(e.Args, l.parts[0].size, dst)
	default:
		c.fields(e.Args, l.parts[0], dst)
		if l.refs != 0 && int(l.refs) != 1<<l.size-1 {
			c.emit(masked(bc.Instr{Op: bc.Scrub, A: dst}, l.size, l.refs))
		}
	}
}

func (c *compiler) fields(values []*ir.Expr, r row, dst reg) {
	for i, v := range values {
		c.into(v, dst+r.offsets[i])
	}
}

func (c *compiler) variant(e *ir.Expr, dst reg) {
	l := c.layout(e.Type)
	if l.record {
		c.record(e.Args, int32(e.Imm), dst)
		return
	}
	payload := l.parts[e.Imm]
	if c.fields(e.Args, payload, dst+1); l.refs == 0 {
		c.constant(dst, e.Imm)
	} else {
		c.emit(masked(bc.Instr{Op: bc.Tag, A: dst, C: int32(e.Imm)}, l.size, payload.refs<<1))
	}
}

// record builds the slot of a word and a record of values.
func (c *compiler) record(values []*ir.Expr, word int32, dst reg) {
	types := make([]*ir.Type, len(values))
	for i, v := range values {
		types[i] = v.Type
	}
	switch r := c.row(types); {
	case r.size == 0:
		c.emit(bc.Instr{Op: bc.Tag, A: dst, C: word, Z: 1})
	case r.size <= bc.MaxInline:
		c.emit(masked(bc.Instr{Op: bc.Box, A: dst, B: c.run(values), C: word}, r.size, r.refs))
	default:
		record := c.alloc(1)
		c.op(bc.Record, record, r.size, word)
		for i, v := range values {
			c.store(location{kind: inRecord, base: record, offset: r.offsets[i]}, v.Type, c.value(v))
			c.release(record + 1)
		}
		c.op(bc.MoveSlot, dst, record, 0)
	}
}

func (c *compiler) cell(e *ir.Expr, dst reg) {
	if e.Op == ir.NewCell {
		if c.record(e.Args, 0, dst); c.parallel {
			c.op(bc.Stamp, dst, 0, 0)
		}
		return
	}
	content := location{kind: inRecord, base: c.value(e.Args[0])}
	if e.Op == ir.CellSwap {
		value := c.value(e.Args[1])
		c.checkCell(e, content.base)
		c.replace(value, content, e.Type, dst)
		return
	}
	c.checkCell(e, content.base)
	c.load(content, e.Type, dst)
	c.deepen(dst, e.Type)
}
