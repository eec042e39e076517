package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// par gives each branch a window as a call has, and then makes a struct of the results in those.
func (c *compiler) par(e *ir.Expr, dst reg) {
	results, forks := ir.Expr{Op: ir.Make, Type: e.Type}, make([]bc.Instr, len(e.Args))
	for i, branch := range e.Args {
		window := c.alloc(c.size(branch.Type))
		c.run(branch.Args)
		forks[i] = bc.Instr{Op: bc.Fork, A: window, B: c.number(routine{fn: branch.Func}), C: c.top - window, X: 1}
		result := &ir.Local{Type: branch.Type, Index: len(c.locals)}
		c.locals, c.written = append(c.locals, window), append(c.written, false)
		results.Args = append(results.Args, &ir.Expr{Op: ir.Move, Type: branch.Type, Local: result})
	}
	for i, fork := range forks {
		c.site(e.Args[i])
		c.emit(fork)
	}
	c.op(bc.Join, 0, 0, 0)
	c.make(&results, dst)
}

func (c *compiler) checkCell(e *ir.Expr, cell reg) {
	if c.parallel {
		c.site(e)
		c.op(bc.CheckCell, cell, 0, 0)
	}
}
