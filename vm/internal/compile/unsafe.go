package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

func (c *compiler) unsafe(e *ir.Expr, dst reg) {
	var in bc.Instr
	switch e.Op {
	case ir.Alloc:
		in = bc.Instr{Op: bc.Alloc, A: dst, B: c.value(e.Args[0])}
	case ir.Dealloc:
		in = bc.Instr{Op: bc.Dealloc, B: c.value(e.Args[0])}
	case ir.Load:
		in = bc.Instr{Op: bc.LoadRaw, A: dst, B: c.value(e.Args[0])}
	case ir.Store:
		in.Op = bc.StoreRaw
		in.B, in.A = c.two(e.Args[0], e.Args[1])
	case ir.PtrAdd:
		in.Op, in.A = bc.PtrAdd, dst
		in.B, in.C = c.two(e.Args[0], e.Args[1])
	default:
		c.run(e.Args)
		in = bc.Instr{Op: bc.CallC, B: c.text(e.Text)}
	}
	c.site(e)
	c.emit(in)
}
