package interp

import (
	"unsafe"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// vacant is left where a value was moved from. No evaluation ever gives it.
var vacant = value{object: &object{}}

// read gives a view of the value at a place.
func (m *machine) read(e *ir.Expr, at *value) (value, error) {
	if at.object == vacant.object {
		return unit, m.readAfterMove(e)
	}
	return *at, nil
}

// move takes the value from a place.
func (m *machine) move(e *ir.Expr, at *value) (value, error) {
	v, err := m.read(e, at)
	*at = vacant
	return v, err
}

func (m *machine) readAfterMove(e *ir.Expr) error {
	fn := m.frame.fn
	at := fn.File.Position(e.Span.Start)
	return engine.Bugf("%s:%d:%d: %s in the function %q reads a value that was moved away", fn.File.Name, at.Line, at.Column, e.Op, fn.Name)
}

// isShared reports whether a copy of a value of type t is that same value.
func isShared(t *ir.Type) bool {
	return t.IsScalar() || t.Kind == ir.KindString || t.Kind == ir.KindFunc || t.Kind == ir.KindCell || t.Boxed
}

// A pendingCopy is a new value whose items from next on are still those of the original.
type pendingCopy struct {
	value
	typ  *ir.Type
	next int
}

// copy returns a fresh copy of v. It keeps a stack of its own, because a struct that holds a vec of
// itself can nest as deeply as memory allows.
func (m *machine) copy(e *ir.Expr, t *ir.Type, v value) (value, error) {
	root, err := m.beginCopy(e, t, v)
	for len(m.copying) > 0 && err == nil {
		top := &m.copying[len(m.copying)-1]
		itemType, item := top.itemType(), &top.items[top.next]
		if top.next++; top.next == len(top.items) {
			*top = pendingCopy{}
			m.copying = m.copying[:len(m.copying)-1]
		}
		*item, err = m.beginCopy(e, itemType, *item)
	}
	return root, err
}

// beginCopy copies the outermost level of v, and leaves its items to the loop in copy.
func (m *machine) beginCopy(e *ir.Expr, t *ir.Type, v value) (value, error) {
	if v.object == vacant.object {
		return unit, m.readAfterMove(e)
	}
	if v.object == nil || isShared(t) {
		return v, nil
	}
	fresh, err := m.newObject(e, int64(len(v.items)))
	if err != nil {
		return unit, err
	}
	fresh.bits = v.bits
	copy(fresh.items, v.items)
	if len(v.items) == 0 || t.IsSequence() && isShared(t.Elem) {
		return fresh, nil
	}
	var ok bool
	if m.copying, ok = grow(&m.memory, m.copying, 1); !ok {
		return unit, m.trap(e, engine.NoMemory)
	}
	m.copying = append(m.copying, pendingCopy{value: fresh, typ: t})
	return fresh, nil
}

func (c *pendingCopy) itemType() *ir.Type {
	switch c.typ.Kind {
	case ir.KindStruct:
		return c.typ.Fields[c.next].Type
	case ir.KindEnum:
		return c.typ.Variants[c.bits].Payload[c.next]
	}
	return c.typ.Elem
}

// grow makes room for extra items in list, if memory allows. Doubling keeps the cost amortised.
func grow[T any](memory *engine.MemoryGuard, list []T, extra int) ([]T, bool) {
	if extra <= cap(list)-len(list) {
		return list, true
	}
	size := max(2*cap(list), len(list)+extra, 4)
	if !memory.AllowEach(int64(size), int64(unsafe.Sizeof(list[0]))) {
		return list, false
	}
	return append(make([]T, 0, size), list...), true
}
