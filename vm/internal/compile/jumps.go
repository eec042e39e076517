package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// A label is a place in the code that jumps may name before it is known.
type label struct {
	pc      int32
	bound   bool
	waiting []int
}

func (c *compiler) bind(l *label) {
	l.pc, l.bound = int32(len(c.out.Code)), true
	for _, at := range l.waiting {
		c.out.Code[at].C, c.boundAt = l.pc, len(c.out.Code)
	}
}

// here returns a label for jumping back to the next instruction.
func (c *compiler) here() *label {
	c.boundAt = len(c.out.Code)
	return &label{pc: int32(c.boundAt), bound: true}
}

func (c *compiler) jumpIf(in bc.Instr, to *label) {
	if in.C = to.pc; !to.bound {
		to.waiting = append(to.waiting, len(c.out.Code))
	}
	c.emit(in)
}

func (c *compiler) jump(to *label) { c.jumpIf(bc.Instr{Op: bc.Jump}, to) }

// branch jumps if the bool e comes out as when, and otherwise goes on. No bool is ever made.
func (c *compiler) branch(e *ir.Expr, when bool, to *label) {
	defer c.release(c.top)
	switch {
	case e.Op == ir.Const:
		if (e.Imm != 0) == when {
			c.jump(to)
		}
	case e.Op == ir.Not:
		c.branch(e.Args[0], !when, to)
	case e.Op.IsComparison():
		c.compare(e, when, to)
	case e.Op == ir.If:
		c.branchOnIf(e, when, to)
	case e.Type == ir.Never:
		c.into(e, nowhere)
	case e.Op == ir.Block:
		c.block(e, sink{to: to, when: when})
	case e.Op == ir.Match:
		c.match(e, sink{to: to, when: when})
	case when:
		c.jumpIf(bc.Instr{Op: bc.JumpNeImm, A: c.value(e)}, to)
	default:
		c.jumpIf(bc.Instr{Op: bc.JumpEqImm, A: c.value(e)}, to)
	}
}

// branchOnIf makes short circuits of `and` and `or`, which are Ifs with a constant branch.
func (c *compiler) branchOnIf(e *ir.Expr, when bool, to *label) {
	var end, otherwise label
	for i, arm := range e.Args[1:] {
		if arm.Op == ir.Const {
			decided := &end
			if (arm.Imm != 0) == when {
				decided = to
			}
			c.branch(e.Args[0], i == 0, decided)
			c.branch(e.Args[2-i], when, to)
			c.bind(&end)
			return
		}
	}
	c.branch(e.Args[0], false, &otherwise)
	c.branch(e.Args[1], when, to)
	c.jump(&end)
	c.bind(&otherwise)
	c.branch(e.Args[2], when, to)
	c.bind(&end)
}

var (
	negated  = [...]ir.Op{ir.Eq: ir.Ne, ir.Ne: ir.Eq, ir.Lt: ir.Ge, ir.Le: ir.Gt, ir.Gt: ir.Le, ir.Ge: ir.Lt}
	mirrored = [...]ir.Op{ir.Eq: ir.Eq, ir.Ne: ir.Ne, ir.Lt: ir.Gt, ir.Le: ir.Ge, ir.Gt: ir.Lt, ir.Ge: ir.Le}
)

func (c *compiler) compare(e *ir.Expr, when bool, to *label) {
	op, left, right := e.Op, e.Args[0], e.Args[1]
	t := left.Type
	if left.Op == ir.Const {
		op, left, right = mirrored[op], right, left
	}
	if !when && !t.IsFloat() {
		op = negated[op]
	}
	if n, ok := immediate(right); ok && (t != ir.U64 || op == ir.Eq || op == ir.Ne) {
		c.compareImmediate(op, c.value(left), n, to)
		return
	}
	a, b := c.two(left, right)
	if t == ir.String {
		order := c.alloc(1)
		c.op(bc.Compare, order, a, b)
		c.compareImmediate(op, order, 0, to)
		return
	}
	if op == ir.Gt || op == ir.Ge {
		op, a, b = mirrored[op], b, a
	}
	in := bc.Instr{A: a, B: b}
	switch {
	case t.IsFloat():
		in.Op = [...]bc.Op{ir.Eq: bc.JumpEqF, ir.Ne: bc.JumpEqF, ir.Lt: bc.JumpLtF, ir.Le: bc.JumpLeF}[op]
		in.X = flag(when == (op == ir.Ne))
	case t == ir.U64:
		in.Op = [...]bc.Op{ir.Eq: bc.JumpEq, ir.Ne: bc.JumpNe, ir.Lt: bc.JumpLtU, ir.Le: bc.JumpLeU}[op]
	default:
		in.Op = [...]bc.Op{ir.Eq: bc.JumpEq, ir.Ne: bc.JumpNe, ir.Lt: bc.JumpLt, ir.Le: bc.JumpLe}[op]
	}
	c.jumpIf(in, to)
}

func (c *compiler) compareImmediate(op ir.Op, r reg, n int32, to *label) {
	if op == ir.Le || op == ir.Gt {
		n++
	}
	jumps := [...]bc.Op{ir.Eq: bc.JumpEqImm, ir.Ne: bc.JumpNeImm, ir.Lt: bc.JumpLtImm, ir.Le: bc.JumpLtImm, ir.Gt: bc.JumpGeImm, ir.Ge: bc.JumpGeImm}
	c.jumpIf(bc.Instr{Op: jumps[op], A: r, B: n}, to)
}

// truth compiles a comparison whose result is kept.
func (c *compiler) truth(e *ir.Expr, dst reg) {
	var no, end label
	c.branch(e, false, &no)
	c.constant(dst, 1)
	c.jump(&end)
	c.bind(&no)
	c.constant(dst, 0)
	c.bind(&end)
}
