package interp

import (
	"fmt"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// A pointer is an offset, in bits, and the object of its allocation. That holds an item for each
// element, vacant until it is written, and has no items once it is freed.

func (m *machine) alloc(e *ir.Expr, count int64) (value, error) {
	if count < 0 {
		return unit, m.trap(e, engine.BadAllocation, count)
	}
	p, err := m.newObject(e, count)
	for i := int64(0); i < count && err == nil; i++ {
		p.items[i] = vacant
	}
	return p, err
}

func (m *machine) access(e *ir.Expr, p, operand value) (value, error) {
	problem := ""
	switch i := p.int(); {
	case p.items == nil:
		problem = "this memory has been freed"
	case e.Op == ir.Dealloc && i != 0:
		problem = "this pointer is not the one that `alloc` gave"
	case e.Op == ir.Dealloc:
		p.items = nil
	case i < 0 || i >= p.length():
		problem = fmt.Sprintf("element %d is outside an allocation of %d", i, p.length())
	case e.Op == ir.Store:
		p.items[i] = operand
	case p.items[i].object == vacant.object:
		problem = "this memory has never been written"
	default:
		return p.items[i], nil
	}
	if problem != "" {
		return unit, m.trap(e, engine.BadMemory, problem)
	}
	return unit, nil
}

func (m *machine) callC(e *ir.Expr) error {
	if _, err := m.evalAll(e); err != nil {
		return err
	}
	return m.trap(e, engine.CannotCallC, e.Text)
}
