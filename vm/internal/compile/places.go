package compile

import (
	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// A location is somewhere that one instruction can read or write.
type location struct {
	kind   locationKind
	base   reg // the first register, the sequence or the record
	offset int32
	// For an element: the Index, and the register of its position.
	access *ir.Expr
	elem   *ir.Type
	index  reg
}

type locationKind uint8

const (
	inRegisters locationKind = iota
	inElement
	inRecord
)

// direct returns the registers of a local or of a field that lies inside one.
func (c *compiler) direct(e *ir.Expr) (r reg, ok bool) {
	for ; e.Op != ir.Get; e = e.Args[0] {
		if e.Op == ir.Ref {
			continue
		}
		if e.Op != ir.Field || c.layout(e.Args[0].Type).record {
			return 0, false
		}
		r += c.layout(e.Args[0].Type).parts[0].offsets[e.Imm]
	}
	return r + c.locals[e.Local.Index], true
}

// locate follows a chain of fields and indices up to, but not including, the last access.
func (c *compiler) locate(e *ir.Expr) location {
	switch e.Op {
	case ir.Ref:
		return c.locate(e.Args[0])
	case ir.Field:
		whole := e.Args[0]
		at, l := c.locate(whole), c.layout(whole.Type)
		if l.record {
			at = location{kind: inRecord, base: c.fetch(at, whole.Type)}
		}
		at.offset += l.parts[0].offsets[e.Imm]
		return at
	case ir.Index:
		return location{kind: inElement, base: c.value(e.Args[0]), index: c.value(e.Args[1]), elem: e.Type, access: e}
	}
	return location{base: c.value(e)}
}

// fetch returns registers that hold what is at a location: the location itself, if it is registers.
func (c *compiler) fetch(at location, t *ir.Type) reg {
	if at.kind == inRegisters {
		return at.base + at.offset
	}
	r := c.alloc(c.size(t))
	c.load(at, t, r)
	return r
}

func (c *compiler) load(at location, t *ir.Type, dst reg) {
	if dst == nowhere {
		dst = c.alloc(1) // even a unit has its index checked
	}
	switch at.kind {
	case inRegisters:
		c.move(dst, at.base+at.offset, t)
	case inRecord:
		c.emit(bc.Instr{Op: bc.LoadFields, A: dst, B: at.base, C: at.offset, Z: uint8(c.size(t))})
	default:
		c.element(at, t, dst, accessors{bc.LoadByte, bc.LoadWord, bc.LoadWordAt, bc.LoadWords, bc.LoadSlot, bc.LoadSlots})
	}
}

func (c *compiler) store(at location, t *ir.Type, src reg) {
	switch l := c.layout(t); at.kind {
	case inRegisters:
		c.move(at.base+at.offset, src, t)
	case inRecord:
		c.emit(masked(bc.Instr{Op: bc.StoreFields, A: src, B: at.base, C: at.offset}, l.size, l.refs))
	default:
		slots := bc.StoreSlots
		if l.refs == 0 {
			slots = bc.StoreHalves
		}
		c.element(at, t, src, accessors{bc.StoreByte, bc.StoreWord, bc.StoreWordAt, bc.StoreWords, slots, slots})
	}
}

type accessors struct{ byte, word, wordAt, words, slot, slots bc.Op }

func (c *compiler) element(at location, t *ir.Type, r reg, ops accessors) {
	in := bc.Instr{A: r, B: at.base, C: at.index, X: uint8(c.size(at.elem)), Y: uint8(at.offset), Z: uint8(c.size(t))}
	switch storage := c.storage(at.elem); {
	case storage == bc.Bytes:
		in.Op, in.X = ops.byte, 0
	case storage == bc.Words && in.X == 1:
		in.Op, in.X = ops.word, 0
	case storage == bc.Words && in.Z == 1:
		in.Op = ops.wordAt
	case storage == bc.Words:
		in.Op = ops.words
	case in.Z == 1:
		in.Op = ops.slot
	default:
		in.Op = ops.slots
	}
	c.site(at.access)
	c.emit(in)
}

func (c *compiler) set(e *ir.Expr) {
	place, value := e.Args[0], e.Args[1]
	if r, ok := c.direct(place); ok && c.size(value.Type) == 1 {
		c.into(value, r)
		return
	}
	src := c.value(value)
	c.store(c.locate(place), value.Type, src)
}

// replace stores src at a location, and puts what was there at dst.
func (c *compiler) replace(src reg, at location, t *ir.Type, dst reg) {
	old := c.alloc(c.size(t))
	c.load(at, t, old)
	c.store(at, t, src)
	c.move(dst, old, t)
}

// checkIndex compiles an Index whose value nobody wants.
func (c *compiler) checkIndex(e *ir.Expr) {
	defer c.release(c.top)
	c.load(c.locate(e), ir.Unit, nowhere)
}

// let declares a local for the forms in its scope.
func (c *compiler) let(e *ir.Expr, scope []*ir.Expr) {
	l, value := e.Local, e.Args[0]
	if l.Mode == ir.Borrowed && !l.Type.IsScalar() {
		c.locals[l.Index] = c.value(value)
		c.alias(l, value.Root())
	} else if r, same := c.standIn(l, value, scope); same {
		c.locals[l.Index] = r
	} else {
		c.locals[l.Index] = c.temp(value)
	}
}

// standIn returns the registers of the variable that l starts as a copy of, if neither changes
// while l is in scope.
func (c *compiler) standIn(l *ir.Local, value *ir.Expr, scope []*ir.Expr) (r reg, ok bool) {
	if value = unwrapped(value); value.Op == ir.Copy && !c.layout(value.Type).deep {
		value = value.Args[0]
	}
	if r, ok = c.direct(value); !ok || c.written[l.Index] {
		return 0, false
	}
	return r, !c.mayWrite(value.Root(), scope...)
}

// alias records that view may live in the registers of l.
func (c *compiler) alias(view, l *ir.Local) {
	if c.aliases == nil {
		c.aliases = map[*ir.Local]*ir.Local{}
	}
	c.aliases[view] = c.owner(l)
}

func (c *compiler) owner(l *ir.Local) *ir.Local {
	if owner, isAlias := c.aliases[l]; isAlias {
		return owner
	}
	return l
}
