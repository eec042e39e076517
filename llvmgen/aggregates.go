package llvmgen

import (
	"slices"

	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// aggregate lowers Make.
func (f *function) aggregate(e *ir.Expr, l *layout, to llvm.Value) {
	if l.typ.Kind == ir.KindStruct {
		f.fill(e, to, func(i int) int64 { return l.fields.members[i].offset })
		return
	}
	elem, n := f.layout(l.typ.Elem), i64(len(e.Args))
	table, isTable := f.table(e, elem)
	offset := func(i int) int64 { return int64(i) * elem.size }
	switch {
	case l.typ.Kind == ir.KindArray && isTable:
		f.initialise(l, to, table)
	case l.typ.Kind == ir.KindArray:
		f.fill(e, to, offset)
	case len(e.Args) == 0:
		f.initHeader(l, to, llvm.Null, n)
	case isTable:
		data := f.newBuffer(elem, n)
		f.copyElements(elem, data, table, n)
		f.initHeader(l, to, data, n)
	default:
		values := f.operands(e)
		data := f.newBuffer(elem, n)
		f.scatter(e, values, data, offset)
		f.initHeader(l, to, data, n)
	}
}

// table returns the operands of e as constant data, if they are many literal numbers or strings.
func (f *function) table(e *ir.Expr, elem *layout) (llvm.Value, bool) {
	const fewest = 8
	if len(e.Args) < fewest || !elem.typ.IsNumber() && elem.typ != ir.String ||
		slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return arg.Op != ir.Const && arg.Op != ir.Text }) {
		return nothing, false
	}
	return f.module.Constant("table", llvm.ConstArray(elem.primitive, f.operands(e)...)), true
}

// fill evaluates each operand of e to its offset from base. Values that own something are held
// back until all are ready, since an early exit must drop them after it may have reused base.
func (f *function) fill(e *ir.Expr, base llvm.Value, offset func(i int) int64) {
	if e.Type.Heap {
		f.scatter(e, f.operands(e), base, offset)
		return
	}
	for i, arg := range e.Args {
		f.into(arg, f.Offset(base, offset(i)))
	}
}

func (f *function) scatter(e *ir.Expr, values []llvm.Value, base llvm.Value, offset func(i int) int64) {
	for i, v := range values {
		f.initialise(f.layout(e.Args[i].Type), f.Offset(base, offset(i)), v)
	}
}

// newRecord returns a new object that has taken over values.
func (b emitter) newRecord(r record, values []llvm.Value) llvm.Value {
	object := b.newObject(r.size)
	for i, m := range r.members {
		b.initialise(m.layout, b.Offset(object, m.offset), values[i])
	}
	return object
}
