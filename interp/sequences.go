package interp

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// length returns the length of any sequence: it has items or text, never both.
func (o *object) length() int64 { return int64(len(o.items) + len(o.text)) }

func (o *object) element(i int64) value {
	if o.text != "" {
		return value{bits: uint64(o.text[i])}
	}
	return o.items[i]
}

func (m *machine) checkIndex(e *ir.Expr, sequence value, i int64) error {
	switch {
	case 0 <= i && i < sequence.length():
		return nil
	case e.Imm != 0:
		return m.trap(e, engine.BadUncheckedIndex, i, sequence.length())
	}
	return m.trap(e, engine.BadIndex, i, sequence.length())
}

func (m *machine) index(e *ir.Expr, sequence value, i int64) (value, error) {
	if err := m.checkIndex(e, sequence, i); err != nil {
		return unit, err
	}
	element := sequence.element(i)
	return m.read(e, &element)
}

func (m *machine) slice(e *ir.Expr) (value, error) {
	if len(e.Args) == 1 {
		return m.eval(e.Args[0])
	}
	view, err := m.evalAll(e)
	if err != nil {
		return unit, err
	}
	// The object that held the operands becomes the view.
	switch whole, from, to := view.items[0], view.items[1].int(), view.items[2].int(); {
	case from < 0 || from > to || to > whole.length():
		return unit, m.trap(e, engine.BadSlice, from, to, whole.length())
	case whole.text != "":
		*view.object = object{text: whole.text[from:to]}
	default:
		*view.object = object{items: whole.items[from:to]}
	}
	return view, nil
}

func (m *machine) repeat(e *ir.Expr, count int64, element value) (value, error) {
	if count < 0 {
		return unit, m.trap(e, engine.BadCount, count)
	}
	v, err := m.newObject(e, count)
	for i := int64(0); i < count && err == nil; i++ {
		v.items[i], err = m.copy(e, e.Type.Elem, element)
	}
	return v, err
}

func (m *machine) push(e *ir.Expr, vec, element value) error {
	items, ok := grow(&m.memory, vec.items, 1)
	if !ok {
		return m.trap(e, engine.NoMemory)
	}
	vec.items = append(items, element)
	return nil
}

func (m *machine) pop(e *ir.Expr, vec value) (value, error) {
	last := vec.length() - 1
	if err := m.checkIndex(e, vec, last); err != nil {
		return unit, err
	}
	element, err := m.move(e, &vec.items[last])
	vec.items = vec.items[:last]
	return element, err
}

func (m *machine) append(e *ir.Expr, vec, sequence value) error {
	items, ok := grow(&m.memory, vec.items, int(sequence.length()))
	if !ok {
		return m.trap(e, engine.NoMemory)
	}
	for i := range sequence.length() {
		element, err := m.copy(e, e.Last().Type.Elem, sequence.element(i))
		if err != nil {
			return err
		}
		items = append(items, element)
	}
	vec.items = items
	return nil
}
