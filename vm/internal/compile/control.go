package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// A sink is where a value goes: to dst, or, if it is a bool that only decides a jump, into that jump.
type sink struct {
	dst  reg
	to   *label
	when bool
}

func (c *compiler) deliver(e *ir.Expr, s sink) {
	if s.to != nil {
		c.branch(e, s.when, s.to)
	} else {
		c.into(e, s.dst)
	}
}

// An exit is where a labelled block ends, and where its value goes.
type exit struct {
	label *label
	sink
}

// statements compiles all but the last form of a block. What they declare stays allocated.
func (c *compiler) statements(block *ir.Expr) {
	for i, s := range block.Args[:len(block.Args)-1] {
		switch s.Op {
		case ir.Let:
			c.let(s, block.Args[i+1:])
		case ir.Index:
			c.checkIndex(s)
		default:
			c.into(s, nowhere)
		}
	}
}

func (c *compiler) block(e *ir.Expr, s sink) {
	if e.Imm != 0 {
		if c.exits == nil {
			c.exits = map[uint64]exit{}
		}
		end := &label{}
		c.exits[e.Imm] = exit{end, s}
		defer c.bind(end)
	}
	if outer := c.file; e.Func != nil {
		c.file = e.Func.File
		defer func() { c.file = outer }()
	}
	c.statements(e)
	c.deliver(e.Last(), s)
}

func isNothing(e *ir.Expr) bool { return e.Op == ir.Const && e.Type == ir.Unit }

// bareExit returns where e jumps to, if jumping is all it does.
func (c *compiler) bareExit(e *ir.Expr) *label {
	for e.Op == ir.Block && e.Imm == 0 && len(e.Args) == 1 {
		e = e.Args[0]
	}
	if e.Op == ir.Exit && isNothing(e.Args[0]) {
		return c.exits[e.Imm].label
	}
	return nil
}

func (c *compiler) conditional(e *ir.Expr, dst reg) {
	for i, arm := range e.Args[1:] {
		if to := c.bareExit(arm); to != nil {
			c.branch(e.Args[0], i == 0, to)
			c.into(e.Args[2-i], dst)
			return
		}
	}
	var otherwise, end label
	c.branch(e.Args[0], false, &otherwise)
	c.into(e.Args[1], dst)
	if !isNothing(e.Args[2]) {
		c.jump(&end)
	}
	c.bind(&otherwise)
	c.into(e.Args[2], dst)
	c.bind(&end)
}

// loop puts the test at the bottom, so that a round takes one jump.
func (c *compiler) loop(e *ir.Expr) {
	if c.constants == nil {
		c.hoistConstants(e)
		defer func() { c.constants = nil }()
	}
	condition := e.Args[0]
	var test, end label
	counter, bound, counts := c.counting(condition)
	if counts || condition.Op == ir.Const {
		c.branch(condition, false, &end)
	} else {
		c.jump(&test)
	}
	body := c.here()
	c.into(e.Args[1], nowhere)
	c.into(e.Args[2], nowhere)
	c.bind(&test)
	if !counts || !c.fuseStep(counter, bound, body) {
		c.branch(condition, true, body)
	}
	c.bind(&end)
}

// counting returns the registers that a condition of the form (< counter bound) compares.
func (c *compiler) counting(e *ir.Expr) (counter, bound reg, ok bool) {
	if e.Op != ir.Lt || e.Args[0].Type != ir.I32 && e.Args[0].Type != ir.I64 {
		return 0, 0, false
	}
	counter, ok = c.direct(e.Args[0])
	bound, known := c.direct(e.Args[1])
	if e.Args[1].Op == ir.Const {
		bound, known = c.constants[e.Args[1].Imm]
	}
	return counter, bound, ok && known
}

// fuseStep joins an increment that ends a loop's body with the loop's test.
func (c *compiler) fuseStep(counter, bound reg, body *label) bool {
	if c.boundAt == len(c.out.Code) {
		return false
	}
	last := &c.out.Code[len(c.out.Code)-1]
	step := bc.Instr{Op: bc.Step32, A: counter, B: bound, C: body.pc}
	if last.Op == bc.AddImm64 {
		step.Op = bc.Step64
	} else if last.Op != bc.AddImm32 {
		return false
	}
	if last.A != counter || last.B != counter || last.C != 1 {
		return false
	}
	*last = step
	return true
}
