package llvmgen

import (
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// Memory falls into alias classes, so that LLVM need not reload a vec's header after a store to one
// of its elements:
//
//	data ─┬─ i32, f64, ptr, ...    one for each primitive
//	header ─ a vec type ─ field    the data, length or capacity of a vec or slice
//	object ─ field                 counts, tags, code and lengths in objects
//
// An enum's payload holds different classes at different times. So every load names its class, but
// a store does only if it changes a place, whose type is fixed because no place reaches into a
// payload. A store that initialises names none.

func (g *generator) aliasClass(l *layout) llvm.Note {
	switch {
	case l.class == register:
		return g.module.AliasClass("data", l.primitive.String())
	case l.class == memory && !l.hasVec:
		return g.module.AliasClass("data")
	}
	return llvm.Note{}
}

func (g *generator) headerClass(vec *layout, field int64) llvm.Note {
	return g.module.AliasClass("header", vec.label(), [...]string{"elements", "length", "capacity"}[field/word])
}

func (g *generator) objectClass(field string) llvm.Note { return g.module.AliasClass("object", field) }

// slot returns room for a value in the frame.
func (b emitter) slot(l *layout) llvm.Value {
	switch l.class {
	case empty:
		return nothing
	case register:
		return b.Variable(l.primitive)
	}
	return b.Alloca(l.size, l.align)
}

// read returns the value at address, held as its class demands.
func (b emitter) read(l *layout, address llvm.Value) llvm.Value {
	switch l.class {
	case empty:
		return nothing
	case register:
		return b.Convert(llvm.Trunc, b.Load(l.primitive, address, l.alias), l.held())
	}
	return address
}

// initialise puts the bytes of v at an address that holds no value.
func (b emitter) initialise(l *layout, address, v llvm.Value) { b.write(l, address, v, llvm.Note{}) }

// assign puts the bytes of v in a place.
func (b emitter) assign(l *layout, address, v llvm.Value) { b.write(l, address, v, l.alias) }

func (b emitter) write(l *layout, address, v llvm.Value, alias llvm.Note) {
	switch l.class {
	case register:
		b.Store(b.Convert(llvm.ZExt, v, l.primitive), address, alias)
	case memory:
		b.Memcpy(address, v, i64(l.size), l.align, alias)
	}
}

// element returns the address of element i of the values that start at first.
func (b emitter) element(elem *layout, first, i llvm.Value) llvm.Value {
	switch elem.class {
	case empty:
		return nothing
	case register:
		return b.Element(elem.primitive, first, i)
	}
	return b.Element(llvm.Array(elem.size, llvm.I8), first, i)
}

// header reads one field of the vec or slice at address.
func (b emitter) header(vec *layout, address llvm.Value, field int64) llvm.Value {
	if field == vecData {
		return b.Load(llvm.Ptr, address, b.headerClass(vec, field))
	}
	return b.Load(llvm.I64, b.Offset(address, field), b.headerClass(vec, field), b.module.NotNegative())
}

// setHeader changes one field of the vec in a place.
func (b emitter) setHeader(vec *layout, address llvm.Value, field int64, v llvm.Value) {
	b.Store(v, b.Offset(address, field), b.headerClass(vec, field))
}

// initHeader initialises a slice, or a vec that is full.
func (b emitter) initHeader(vec *layout, address, data, length llvm.Value) {
	b.Store(data, address)
	b.Store(length, b.Offset(address, vecLen))
	if vec.typ.Kind == ir.KindVec {
		b.Store(length, b.Offset(address, vecCap))
	}
}
