package llvmgen

import (
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// copyTo initialises address with a copy of the view v.
func (b emitter) copyTo(l *layout, address, v llvm.Value) {
	b.initialise(l, address, v)
	b.deepen(l, address)
}

// moveTo initialises address with the value at from, which is left empty.
func (b emitter) moveTo(l *layout, address, from llvm.Value) {
	b.initialise(l, address, b.read(l, from))
	if l.owns() {
		b.Zero(from, l.size, l.align)
	}
}

// deepen turns the bytes of a value, just copied to address, into a value of its own.
func (b emitter) deepen(l *layout, address llvm.Value) {
	switch {
	case l.counted():
		b.retain(l, b.read(l, address))
	case l.owns():
		b.Call(b.support("copy", l.typ, []llvm.Type{llvm.Ptr}, func(b emitter, f *llvm.Function) {
			switch value := f.Arg(0); l.typ.Kind {
			case ir.KindVec:
				elem := b.layout(l.typ.Elem)
				from, n := b.elements(l, value)
				data := b.newBuffer(elem, n)
				b.copyElements(elem, data, from, n)
				b.initHeader(l, value, data, n)
			case ir.KindArray:
				b.deepenElements(b.layout(l.typ.Elem), value, i64(l.typ.Len))
			default:
				b.eachPart(l, value, b.deepen)
			}
		}, inlining(l)), address)
	}
}

// drop gives up the value at address. See maxDropLevel for level.
func (b emitter) drop(l *layout, address, level llvm.Value) {
	switch {
	case l.counted():
		b.release(l, b.read(l, address), level)
	case l.owns():
		b.Call(b.support("drop", l.typ, destroyParams, func(b emitter, f *llvm.Function) {
			switch value, level := f.Arg(0), f.Arg(1); l.typ.Kind {
			case ir.KindVec:
				data, n := b.elements(l, value)
				b.If(b.Compare(llvm.NE, data, llvm.Null), func() {
					b.dropElements(b.layout(l.typ.Elem), data, n, level)
					b.callRuntime(rtDelete, data, b.bufferSize(l, value))
				})
			case ir.KindArray:
				b.dropElements(b.layout(l.typ.Elem), value, i64(l.typ.Len), level)
			default:
				b.eachPart(l, value, func(part *layout, address llvm.Value) { b.drop(part, address, level) })
			}
		}, inlining(l)), address, level)
	}
}

// inlining keeps a small value's address from reaching a call, which would pin it in memory.
func inlining(l *layout) llvm.Attribute {
	if l.pieces != nil {
		return llvm.AlwaysInline
	}
	return llvm.InlineHint
}

// copyElements initialises n values at to with copies of those at from.
func (b emitter) copyElements(elem *layout, to, from, n llvm.Value) {
	if elem.class != empty {
		b.Memcpy(to, from, b.Binary(llvm.Mul, n, i64(elem.size)), elem.align, elem.alias)
		b.deepenElements(elem, to, n)
	}
}

func (b emitter) deepenElements(elem *layout, first, n llvm.Value) {
	if elem.owns() {
		b.Call(b.support("copy.each", elem.typ, []llvm.Type{llvm.Ptr, llvm.I64}, func(b emitter, f *llvm.Function) {
			b.Times(f.Arg(1), func(i llvm.Value) { b.deepen(elem, b.element(elem, f.Arg(0), i)) })
		}), first, n)
	}
}

func (b emitter) dropElements(elem *layout, first, n, level llvm.Value) {
	if elem.owns() {
		b.Call(b.support("drop.each", elem.typ, []llvm.Type{llvm.Ptr, llvm.I64, llvm.I32}, func(b emitter, f *llvm.Function) {
			b.Times(f.Arg(1), func(i llvm.Value) { b.drop(elem, b.element(elem, f.Arg(0), i), f.Arg(2)) })
		}), first, n, level)
	}
}

// eachPart visits the parts that own something, in the struct or unboxed enum at address.
func (b emitter) eachPart(l *layout, address llvm.Value, visit func(*layout, llvm.Value)) {
	if l.typ.Kind == ir.KindStruct {
		b.eachOwner(l.fields, address, visit)
		return
	}
	b.switchVariants(b.variants(l), b.tag(l, address), record.owns, func(r record) { b.eachOwner(r, address, visit) })
}

func (b emitter) eachOwner(r record, base llvm.Value, visit func(*layout, llvm.Value)) {
	for _, m := range r.members {
		if m.owns() {
			visit(m.layout, b.Offset(base, m.offset))
		}
	}
}
