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

// bufferSize returns the bytes that the vec at address has room for.
func (b emitter) bufferSize(l *layout, vec llvm.Value) llvm.Value {
	return b.Binary(llvm.Mul, b.header(l, vec, vecCap), i64(b.layout(l.typ.Elem).size))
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
	v, l, elem := f.operands(e)[1], f.layout(e.Args[0].Type), f.layout(e.Last().Type)
	if vec := f.address(e.Args[0]); elem.class == empty {
		f.addEmpty(e, vec, i64(1))
	} else {
		f.assign(elem, f.extend(l, vec, i64(1)), v)
	}
}

func (f *function) appendAll(e *ir.Expr) {
	l, source := f.layout(e.Args[0].Type), f.layout(e.Last().Type)
	from, n := f.elements(source, f.operands(e)[1])
	elem, vec := f.layout(l.typ.Elem), f.address(e.Args[0])

	var end llvm.Value
	switch {
	case elem.class == empty:
		f.addEmpty(e, vec, n)
	case f.mayBeInside(e.Last(), e.Args[0]):
		// A source that is part of the vec itself moves with it.
		data, length := f.elements(l, vec)
		offset := f.Binary(llvm.Sub, f.Convert(llvm.PtrToInt, from, llvm.I64), f.Convert(llvm.PtrToInt, data, llvm.I64))
		inside := f.Compare(llvm.ULT, offset, f.Binary(llvm.Mul, length, i64(elem.size)))
		end = f.extend(l, vec, n)
		moved := f.Element(llvm.I8, f.header(l, vec, vecData), f.Select(inside, offset, i64(0)))
		from = f.Select(inside, moved, from)
	default:
		end = f.extend(l, vec, n)
	}
	if elem.typ == ir.U8 {
		f.copyBytes(end, from, n)
	} else {
		f.copyElements(elem, end, from, n)
	}
}

// mayBeInside reports whether a view may be of memory that a place owns. Only a Borrowed local that
// is not a parameter can be a view of another variable.
func (f *function) mayBeInside(view, place *ir.Expr) bool {
	if view.Type == ir.String {
		return false
	}
	v := view.Root()
	return v == nil || v == place.Root() || v.Mode == ir.Borrowed && v.Index >= len(f.source.Params)
}

// extend lengthens the vec in a place by n elements, and returns the address of the first new one.
// The runtime never sees the header's address, so a local vec can stay in registers.
func (b emitter) extend(l *layout, vec, n llvm.Value) llvm.Value {
	const fewestElements, fewestBytes = 4, 32
	return b.Call(b.supportWith("extend", l.typ, llvm.Sig(llvm.Ptr, llvm.Ptr, llvm.I64), func(b emitter, f *llvm.Function) {
		vec, elem := f.Arg(0), b.layout(l.typ.Elem)
		length, capacity := b.header(l, vec, vecLen), b.header(l, vec, vecCap)
		longer := b.Binary(llvm.AddExact, length, f.Arg(1))
		b.Rarely(b.Compare(llvm.UGT, longer, capacity), func() {
			capacity := b.Max(b.Max(b.Binary(llvm.Add, capacity, capacity), longer), i64(max(fewestElements, fewestBytes/elem.size)))
			b.setHeader(l, vec, vecData, b.callRuntime(rtGrowBuffer, b.header(l, vec, vecData), b.bufferSize(l, vec), capacity, i64(elem.size)))
			b.setHeader(l, vec, vecCap, capacity)
		})
		b.setHeader(l, vec, vecLen, longer)
		b.Return(b.element(elem, b.header(l, vec, vecData), length))
	}, llvm.AlwaysInline), vec, n)
}

// addEmpty is extend for elements that take no memory, of which alone a vec can outgrow an i64.
func (f *function) addEmpty(e *ir.Expr, vec, n llvm.Value) {
	l := f.layout(e.Args[0].Type)
	longer := f.Binary(llvm.Add, f.header(l, vec, vecLen), n)
	f.trapIf(f.Compare(llvm.SLT, longer, i64(0)), e, engine.NoMemory)
	f.setHeader(l, vec, vecLen, longer)
}

func (f *function) pop(e *ir.Expr, elem *layout, to llvm.Value) {
	l, vec := f.layout(e.Args[0].Type), f.address(e.Args[0])
	first, length := f.elements(l, vec)
	f.trapIf(f.Compare(llvm.EQ, length, i64(0)), e, engine.BadIndex, i64(-1), i64(0))
	last := f.Binary(llvm.Sub, length, i64(1))
	f.setHeader(l, vec, vecLen, last)
	f.initialise(elem, to, f.read(elem, f.element(elem, first, last)))
}
