package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

func (c *compiler) match(e *ir.Expr, s sink) {
	subject, arms := c.value(e.Args[0]), e.Args[1:]
	if len(arms) == 0 {
		return // an enum without variants has no value to get here with
	}
	starts := make([]label, len(arms))
	variants := len(e.Args[0].Type.Variants)
	dense := len(arms) > 2 && variants <= 4*len(arms)+8
	if dense {
		c.table(subject, variants, arms, starts)
	}
	var end label
	for i, arm := range arms {
		last := i == len(arms)-1
		if c.bind(&starts[i]); !dense && !last {
			c.jumpIf(bc.Instr{Op: bc.JumpNeImm, A: subject, B: int32(arm.Imm)}, &starts[i+1])
		}
		top := c.top
		if arm.Op == ir.Case {
			c.unpack(e.Args[0], subject, arm)
			arm = arm.Last()
		}
		c.deliver(arm, s)
		if c.release(top); !last {
			c.jump(&end)
		}
	}
	c.bind(&end)
}

// table jumps on a tag. The last arm takes whatever the others do not.
func (c *compiler) table(tag reg, variants int, arms []*ir.Expr, starts []label) {
	targets := make([]*label, variants)
	for i, arm := range arms[:len(arms)-1] {
		targets[arm.Imm] = &starts[i]
	}
	c.op(bc.Switch, tag, int32(variants-1), 0)
	for _, to := range targets {
		if to == nil {
			to = &starts[len(starts)-1]
		}
		c.jump(to)
	}
}

// unpack declares the bindings of a Case.
func (c *compiler) unpack(subject *ir.Expr, r reg, arm *ir.Expr) {
	binds := arm.Args[:len(arm.Args)-1]
	if len(binds) == 0 {
		return
	}
	payload, shared := c.payload(subject.Type, arm.Imm), c.layout(subject.Type).record
	at := location{base: r + 1}
	if shared && len(binds) > 1 && payload.size <= bc.MaxInline {
		at.base = c.alloc(payload.size)
		c.emit(bc.Instr{Op: bc.LoadFields, A: at.base, B: r, Z: uint8(payload.size)})
	} else if shared {
		at = location{kind: inRecord, base: r}
	}
	for _, b := range binds {
		l := b.Local
		at.offset = payload.offsets[b.Imm]
		home := c.fetch(at, l.Type)
		switch owned := l.Mode == ir.Owned; {
		case shared && owned:
			c.deepen(home, l.Type)
		case !shared && (owned || l.Type.IsScalar() && c.mayWrite(subject.Root(), arm.Last())):
			own := c.alloc(c.size(l.Type))
			c.move(own, home, l.Type)
			home = own
		case !shared && !l.Type.IsScalar():
			c.alias(l, subject.Root())
		}
		c.locals[l.Index] = home
	}
}
