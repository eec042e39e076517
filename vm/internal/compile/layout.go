package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// A layout is how values of a type lie in slots. The bytecode package has the picture.
type layout struct {
	size int32
	refs uint16 // a bit for each slot that may hold a reference
	// deep is set if a copy must do more than copy the slots.
	deep bool
	// record is set for a struct or enum whose parts are in a record.
	record bool
	// parts has one row for a struct, and one for each variant of an enum.
	parts []row
}

// A row is some values side by side.
type row struct {
	offsets []int32
	size    int32
	refs    uint16 // meaningful if the row fits inline
	deep    bool
}

var (
	scalarLayout = &layout{size: 1}
	sharedLayout = &layout{size: 1, refs: 1}
	bufferLayout = &layout{size: 1, refs: 1, deep: true}
)

func (c *compiler) size(t *ir.Type) int32 { return c.layout(t).size }

func (c *compiler) layout(t *ir.Type) *layout {
	switch {
	case t.IsScalar():
		return scalarLayout
	case t.Kind == ir.KindArray || t.Kind == ir.KindVec:
		return bufferLayout
	case t.Kind != ir.KindStruct && t.Kind != ir.KindEnum:
		return sharedLayout
	case t.Boxed:
		return boxedLayout
	}
	l := c.layouts[t]
	if l == nil {
		l = c.compound(t)
		c.layouts[t] = l
	}
	return l
}

// boxedLayout has no rows, because they may depend on it: see payload.
var boxedLayout = &layout{size: 1, refs: 1, record: true}

func (c *compiler) compound(t *ir.Type) *layout {
	l := &layout{size: 1}
	var tag int32
	if t.Kind == ir.KindStruct {
		fields := make([]*ir.Type, len(t.Fields))
		for i, f := range t.Fields {
			fields[i] = f.Type
		}
		l.parts = []row{c.row(fields)}
	} else {
		tag = 1
		for _, v := range t.Variants {
			l.parts = append(l.parts, c.row(v.Payload))
		}
	}
	for _, r := range l.parts {
		l.size, l.refs, l.deep = max(l.size, tag+r.size), l.refs|r.refs<<tag, l.deep || r.deep
	}
	if l.size > bc.MaxInline {
		// A payload never changes, so copies of an enum can share it.
		l.size, l.refs, l.deep, l.record = 1, 1, t.Kind == ir.KindStruct, true
	}
	return l
}

func (c *compiler) row(types []*ir.Type) row {
	r := row{offsets: make([]int32, len(types))}
	for i, t := range types {
		l := c.layout(t)
		r.offsets[i] = r.size
		r.size, r.refs, r.deep = r.size+l.size, r.refs|l.refs<<r.size, r.deep || l.deep
	}
	return r
}

// payload returns the row of one variant of an enum.
func (c *compiler) payload(t *ir.Type, variant uint64) row {
	if t.Boxed {
		return c.row(t.Variants[variant].Payload)
	}
	return c.layout(t).parts[variant]
}

func (c *compiler) storage(elem *ir.Type) bc.Storage {
	switch {
	case elem == ir.U8 || elem == ir.Bool:
		return bc.Bytes
	case c.layout(elem).refs == 0:
		return bc.Words
	}
	return bc.Slots
}

// shaped fills in the operands that tell an instruction how a sequence keeps its elements.
func (c *compiler) shaped(in bc.Instr, elem *ir.Type) bc.Instr {
	in.X, in.Y = uint8(c.size(elem)), uint8(c.storage(elem))
	return in
}

// masked fills in the operands that describe a run of slots.
func masked(in bc.Instr, size int32, refs uint16) bc.Instr {
	in.X, in.Y, in.Z = uint8(refs), uint8(refs>>8), uint8(size)
	return in
}
