package llvmgen

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// elements returns the address of the first element of a sequence, and its length.
func (b emitter) elements(l *layout, v llvm.Value) (first, length llvm.Value) {
	switch l.typ.Kind {
	case ir.KindArray:
		return v, i64(l.typ.Len)
	case ir.KindString:
		length = b.Load(llvm.I64, b.Offset(v, stringLen), b.objectClass("length"), b.module.NotNegative())
		return b.Offset(v, stringBytes), length
	}
	return b.header(l, v, vecData), b.header(l, v, vecLen)
}

// newBuffer allocates room for n elements. A buffer of no bytes is null.
func (b emitter) newBuffer(elem *layout, n llvm.Value) llvm.Value {
	if elem.class == empty {
		return llvm.Null
	}
	return b.callRuntime(rtNewBuffer, n, i64(elem.size))
}

func (f *function) slice(e *ir.Expr, l *layout, to llvm.Value) {
	args := f.operands(e)
	first, length := f.elements(f.layout(e.Args[0].Type), args[0])
	if len(args) > 1 {
		// Compared without a sign, a negative bound is beyond every length.
		start, end := args[1], args[2]
		bad := f.Binary(llvm.Or, f.Compare(llvm.UGT, start, end), f.Compare(llvm.UGT, end, length))
		f.trapIf(bad, e, engine.BadSlice, start, end, length)
		first, length = f.element(f.layout(l.typ.Elem), first, start), f.Binary(llvm.Sub, end, start)
	}
	f.initHeader(l, to, first, length)
}

func (f *function) repeat(e *ir.Expr, l *layout, to llvm.Value) {
	args, elem := f.operands(e), f.layout(l.typ.Elem)
	first, n := to, i64(l.typ.Len)
	if l.typ.Kind == ir.KindVec {
		n = args[0]
		f.trapIf(f.Compare(llvm.SLT, n, i64(0)), e, engine.BadCount, n)
		first = f.newBuffer(elem, n)
		f.initHeader(l, to, first, n)
	}
	if elem.class != empty {
		f.Times(n, func(i llvm.Value) { f.initialise(elem, f.element(elem, first, i), args[len(args)-1]) })
		f.deepenElements(elem, first, n)
	}
}

func (f *function) push(e *ir.Expr) {
	v := f.operands(e)[1]
	f.assign(f.layout(e.Last().Type), f.extend(e, f.address(e.Args[0]), i64(1)), v)
}

func (f *function) appendAll(e *ir.Expr) {
	l, source := f.layout(e.Args[0].Type), f.layout(e.Last().Type)
	from, n := f.elements(source, f.operands(e)[1])
	elem, vec := f.layout(l.typ.Elem), f.address(e.Args[0])

	// The source may be part of the vec itself, and then moves with it.
	data, length := f.elements(l, vec)
	offset := f.Binary(llvm.Sub, f.Convert(llvm.PtrToInt, from, llvm.I64), f.Convert(llvm.PtrToInt, data, llvm.I64))
	inside := f.Compare(llvm.ULT, offset, f.Binary(llvm.Mul, length, i64(elem.size)))
	end := f.extend(e, vec, n)
	moved := f.Element(llvm.I8, f.header(l, vec, vecData), f.Select(inside, offset, i64(0)))
	f.copyElements(elem, end, f.Select(inside, moved, from), n)
}

// extend lengthens the vec in e's place by n elements, and returns the address of the first new
// one. The runtime never sees the header's address, so a local vec can stay in registers.
func (f *function) extend(e *ir.Expr, vec, n llvm.Value) llvm.Value {
	const leastCapacity = 4
	l := f.layout(e.Args[0].Type)
	elem, length := f.layout(l.typ.Elem), f.header(l, vec, vecLen)
	var longer llvm.Value
	if elem.class == empty {
		// Only a vec that takes no memory can outgrow an i64.
		longer = f.Binary(llvm.Add, length, n)
		f.trapIf(f.Compare(llvm.SLT, longer, i64(0)), e, engine.NoMemory)
	} else {
		longer = f.Binary(llvm.AddExact, length, n)
		capacity := f.header(l, vec, vecCap)
		f.Rarely(f.Compare(llvm.UGT, longer, capacity), func() {
			capacity := f.Max(f.Max(f.Binary(llvm.Add, capacity, capacity), longer), i64(leastCapacity))
			f.setHeader(l, vec, vecData, f.callRuntime(rtGrowBuffer, f.header(l, vec, vecData), capacity, i64(elem.size)))
			f.setHeader(l, vec, vecCap, capacity)
		})
	}
	f.setHeader(l, vec, vecLen, longer)
	return f.element(elem, f.header(l, vec, vecData), length)
}

func (f *function) pop(e *ir.Expr, elem *layout, to llvm.Value) {
	l, vec := f.layout(e.Args[0].Type), f.address(e.Args[0])
	first, length := f.elements(l, vec)
	f.trapIf(f.Compare(llvm.EQ, length, i64(0)), e, engine.BadIndex, i64(-1), i64(0))
	last := f.Binary(llvm.Sub, length, i64(1))
	f.setHeader(l, vec, vecLen, last)
	f.initialise(elem, to, f.read(elem, f.element(elem, first, last)))
}
