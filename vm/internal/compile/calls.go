package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// call compiles a call, and returns the registers of its result, which stay allocated.
func (c *compiler) call(e *ir.Expr) reg {
	args := e.Args
	if e.Op == ir.CallValue {
		args = args[1:]
	}
	// The way back to an inout place on the heap must outlast the call, so it goes below the window.
	pins := c.top
	for _, arg := range args {
		if arg.Op != ir.Ref {
			continue
		}
		if _, direct := c.direct(arg); !direct {
			c.alloc(2)
		}
	}
	window := c.alloc(1+c.size(e.Type)) + 1
	defer c.release(c.top)
	homes := make([]reg, len(args))
	in := bc.Instr{Op: bc.CallValue, A: window}
	if e.Op == ir.CallValue {
		for i, arg := range args {
			homes[i] = c.alloc(c.size(arg.Type))
		}
		in.B = c.alloc(1)
		c.into(e.Args[0], in.B)
	} else {
		in.Op, in.B, in.X = bc.Call, c.number(routine{fn: e.Func}), flag(e.Counted())
	}
	for i, arg := range args {
		if e.Op == ir.Call {
			homes[i] = c.alloc(c.size(arg.Type))
		}
		if arg.Op != ir.Ref {
			c.into(arg, homes[i])
		}
	}
	places := c.copyIn(args, homes, pins)
	c.site(e)
	c.emit(in)
	for _, p := range places {
		c.store(p.at, p.typ, p.home)
	}
	return window
}

// An inout is a place whose value the callee works on in its own registers.
type inout struct {
	at   location
	typ  *ir.Type
	home reg
}

func (c *compiler) copyIn(args []*ir.Expr, homes []reg, pins reg) (places []inout) {
	for i, arg := range args {
		if arg.Op != ir.Ref {
			continue
		}
		at := c.locate(arg)
		if at.kind != inRegisters {
			c.op(bc.MoveSlot, pins, at.base, 0)
			if at.kind == inElement {
				c.op(bc.Move, pins+1, at.index, 0)
			}
			at.base, at.index = pins, pins+1
			pins += 2
		}
		c.load(at, arg.Type, homes[i])
		places = append(places, inout{at, arg.Type, homes[i]})
	}
	return places
}
