package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

func (c *compiler) string(e *ir.Expr, dst reg) {
	switch first := e.Args[0]; {
	case e.Op == ir.Concat:
		c.emit(bc.Instr{Op: bc.Concat, A: dst, B: c.run(e.Args), C: int32(len(e.Args)), X: 1})
	case e.Op == ir.Pack && first.Op == ir.Slice && first.Args[0].Type == ir.String:
		c.op(bc.Substring, dst, c.value(first), 0)
	case e.Op == ir.Pack:
		c.emit(c.shaped(bc.Instr{Op: bc.Clone, A: dst, B: c.value(first)}, ir.U8))
	case e.Op == ir.Decimal:
		c.decimal(first, dst)
	case first.Type == ir.String:
		c.op(bc.Print, c.value(first), 0, 0)
	default:
		digits := c.alloc(1)
		c.decimal(first, digits)
		c.op(bc.Print, digits, 0, 0)
	}
}

func (c *compiler) decimal(number *ir.Expr, dst reg) {
	c.emit(bc.Instr{Op: bc.Decimal, A: dst, B: c.value(number), X: flag(number.Type == ir.U64)})
}
