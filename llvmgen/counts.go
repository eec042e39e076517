package llvmgen

import (
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// Strings, cells, closures and boxes are objects, whose first word counts the references to them.
// This file is the only generated code that touches a count. A constant object has the count 0,
// which never changes. Counts are atomic only in a program that has a Par.

// maxDropLevel bounds how many objects are being destroyed inside each other. The next is handed
// to the runtime, and the outermost destroys it later, so that a long chain needs little stack.
const maxDropLevel = 128

var (
	constantCount = i64(0)
	// outermost is the level of a drop that the program itself makes.
	outermost = i32(0)
	// destroyParams are the object, whose last reference is gone, and the level.
	destroyParams = []llvm.Type{llvm.Ptr, llvm.I32}
)

// newObject allocates an object with one reference.
func (b emitter) newObject(size int64) llvm.Value {
	object := b.callRuntime(rtNew, i64(size))
	b.Store(i64(1), object, b.objectClass("count"))
	return object
}

// isObject tells the address of an object from an emptied reference or an immediate variant.
func (b emitter) isObject(l *layout, ref llvm.Value) llvm.Value {
	if l.typ.Boxed {
		return b.Compare(llvm.UGE, ref, llvm.ConstPointer(firstAddress))
	}
	return b.Compare(llvm.NE, ref, llvm.Null)
}

func (b emitter) count(object llvm.Value) llvm.Value {
	if b.parallel {
		return b.LoadAtomic(object)
	}
	return b.Load(llvm.I64, object, b.objectClass("count"))
}

// recount adds to a count that has been read, and returns what it was by then.
func (b emitter) recount(object, count llvm.Value, change int64) llvm.Value {
	if b.parallel {
		return b.AddAtomic(object, change)
	}
	b.Store(b.Binary(llvm.Add, count, i64(change)), object, b.objectClass("count"))
	return count
}

func (b emitter) retain(l *layout, ref llvm.Value) {
	b.Call(b.support("retain", l.typ, []llvm.Type{llvm.Ptr}, func(b emitter, f *llvm.Function) {
		ref := f.Arg(0)
		b.If(b.isObject(l, ref), func() {
			count := b.count(ref)
			b.If(b.Compare(llvm.NE, count, constantCount), func() { b.recount(ref, count, 1) })
		})
	}, llvm.AlwaysInline), ref)
}

func (b emitter) release(l *layout, ref, level llvm.Value) {
	b.Call(b.support("release", l.typ, destroyParams, func(b emitter, f *llvm.Function) {
		ref, level := f.Arg(0), f.Arg(1)
		b.If(b.isObject(l, ref), func() {
			count := b.count(ref)
			b.If(b.Compare(llvm.NE, count, i64(1)), func() {
				b.If(b.Compare(llvm.EQ, count, constantCount), func() { b.Return() })
				// Another thread may just have dropped the only other reference.
				b.If(b.Compare(llvm.NE, b.recount(ref, count, -1), i64(1)), func() { b.Return() })
			})
			b.destroy(l, ref, level)
		})
	}, llvm.AlwaysInline), ref, level)
}

// destroy drops what an object holds, and frees it.
func (b emitter) destroy(l *layout, object, level llvm.Value) {
	switch l.typ.Kind {
	case ir.KindString:
		b.callRuntime(rtDeleteString, object)
	case ir.KindFunc:
		destroy := b.Load(llvm.Ptr, b.Offset(object, closureDestroy), b.objectClass("code"))
		b.CallPointer(llvm.Sig(llvm.Void, destroyParams...), destroy, object, level)
	case ir.KindCell:
		b.Call(b.support("destroy", l.typ, destroyParams, func(b emitter, f *llvm.Function) {
			b.destroyRecord(f, b.cell(l.typ))
		}), object, level)
	default:
		b.Call(b.support("destroy", l.typ, destroyParams, func(b emitter, f *llvm.Function) {
			enum := b.variants(l)
			b.destroyNested(f, func(level llvm.Value) {
				b.switchVariants(enum, b.objectTag(enum, f.Arg(0)),
					func(r record) bool { return len(r.members) > 0 },
					func(r record) { b.dismantle(r, f.Arg(0), level) })
			})
		}), object, level)
	}
}

// destroyRecord builds the body of f, which destroys an object that has the layout r.
func (b emitter) destroyRecord(f *llvm.Function, r record) {
	if r.owns() {
		b.destroyNested(f, func(level llvm.Value) { b.dismantle(r, f.Arg(0), level) })
	} else {
		b.dismantle(r, f.Arg(0), f.Arg(1))
	}
}

// destroyNested builds the body of f, which destroys an object that may hold others.
func (b emitter) destroyNested(f *llvm.Function, body func(level llvm.Value)) {
	object, level := f.Arg(0), f.Arg(1)
	b.Rarely(b.Compare(llvm.EQ, level, i32(maxDropLevel)), func() {
		b.callRuntime(rtPostpone, object, f.Value)
		b.Return()
	})
	body(b.Binary(llvm.Add, level, i32(1)))
	b.If(b.Compare(llvm.EQ, level, outermost), func() { b.callRuntime(rtDestroyPostponed) })
}

func (b emitter) dismantle(r record, object, level llvm.Value) {
	b.eachOwner(r, object, func(l *layout, address llvm.Value) { b.drop(l, address, level) })
	b.callRuntime(rtDelete, object, i64(r.size))
}
