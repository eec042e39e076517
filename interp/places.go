package interp

import "slovo.local/core/ir"

// variable returns where a local's value is kept, which for an inout parameter is the caller's place.
func (m *machine) variable(l *ir.Local) *value {
	slot := &m.frame.slots[m.frame.slotOf[l.Index]]
	if l.Mode == ir.Inout {
		return slot.inout
	}
	return &slot.value
}

// resolve finds a place, checking its indices from the variable outwards.
func (m *machine) resolve(e *ir.Expr) (*value, error) {
	switch e.Op {
	case ir.Ref:
		return m.resolve(e.Args[0])
	case ir.Get:
		return m.variable(e.Local), nil
	}
	outer, err := m.resolve(e.Args[0])
	if err != nil {
		return nil, err
	}
	container, err := m.read(e, outer)
	if err != nil {
		return nil, err
	}
	if e.Op == ir.Field {
		return &container.items[e.Imm], nil
	}
	i, err := m.eval(e.Args[1])
	if err == nil {
		err = m.checkIndex(e, container, i.int())
	}
	if err != nil {
		return nil, err
	}
	return &container.items[i.int()], nil
}

// change evaluates an operation on a place. The other operand comes first, so that whatever it does
// to the place's variable has happened when the place is resolved.
func (m *machine) change(e *ir.Expr) (operand value, err error) {
	if len(e.Args) > 1 {
		if operand, err = m.eval(e.Args[1]); err != nil {
			return unit, err
		}
	}
	at, err := m.resolve(e.Args[0])
	if err != nil {
		return unit, err
	}
	if e.Op == ir.Set { // the only one that may find the place vacant
		*at = operand
		return unit, nil
	}
	old, err := m.read(e, at)
	if err != nil {
		return unit, err
	}
	switch e.Op {
	case ir.Push:
		return unit, m.push(e, old, operand)
	case ir.Pop:
		return m.pop(e, old)
	case ir.Append:
		return unit, m.append(e, old, operand)
	default: // Replace
		*at = operand
		return old, nil
	}
}
