package interp

import (
	"unsafe"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// A value does not know its type; the expression that gave it does. A view and a fresh value look
// alike, and differ only in whether something else points to the object.
//
//	scalar         bits, as in ir.Const
//	string         text
//	array, vec     items
//	slice          part of the items or of the text of what it views
//	struct         items, one for each field
//	enum           bits is the variant and items its payload; with no payload there is no object
//	function       fn, and items that it captured
//	cell           one item; for bits, see par.go
//	pointer        see unsafe.go
type value struct {
	bits uint64
	*object
}

type object struct {
	items []value
	text  string
	fn    *ir.Func
}

// What the memory guard is told.
const (
	valueBytes  = int64(unsafe.Sizeof(value{}))
	objectBytes = int64(unsafe.Sizeof(object{}))
)

var unit value

func boolean(b bool) value {
	if b {
		return value{bits: 1}
	}
	return value{}
}

func (v value) isTrue() bool { return v.bits != 0 }
func (v value) int() int64   { return int64(v.bits) }

// newObject returns a value with count items, for the caller to fill in.
func (m *machine) newObject(e *ir.Expr, count int64) (value, error) {
	if !m.memory.AllowEach(count, valueBytes) || !m.memory.Allow(objectBytes) {
		return unit, m.trap(e, engine.NoMemory)
	}
	return value{object: &object{items: make([]value, count)}}, nil
}

// construct makes a struct, array, vec, enum, function or cell whose items are e's operands.
func (m *machine) construct(e *ir.Expr) (v value, err error) {
	if e.Op == ir.Variant && len(e.Args) == 0 {
		return value{bits: e.Imm}, nil
	}
	if v, err = m.evalAll(e); err != nil {
		return unit, err
	}
	switch e.Op {
	case ir.Variant:
		v.bits = e.Imm
	case ir.Closure:
		v.fn = e.Func
	case ir.NewCell:
		v.bits = m.inBranch.number
	}
	return v, nil
}

// evalAll evaluates e's operands into the items of a new value.
func (m *machine) evalAll(e *ir.Expr) (value, error) {
	v, err := m.newObject(e, int64(len(e.Args)))
	for i := 0; i < len(e.Args) && err == nil; i++ {
		v.items[i], err = m.eval(e.Args[i])
	}
	return v, err
}
