package llvmgen

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// address resolves a place, or a Field or Index of any view, checking each index on the way.
func (f *function) address(e *ir.Expr) llvm.Value {
	switch e.Op {
	case ir.Ref:
		return f.address(e.Args[0])
	case ir.Get:
		return f.locals[e.Local.Index]
	case ir.Field:
		return f.Offset(f.operands(e)[0], f.layout(e.Args[0].Type).fields.members[e.Imm].offset)
	}
	args := f.operands(e)
	first, length := f.elements(f.layout(e.Args[0].Type), args[0])
	if e.Imm == 0 {
		f.trapIf(f.Compare(llvm.UGE, args[1], length), e, engine.BadIndex, args[1], length)
	}
	return f.element(f.layout(e.Type), first, args[1])
}

func (f *function) let(e *ir.Expr) {
	local, l := e.Local, f.layout(e.Local.Type)
	if local.Mode == ir.Borrowed {
		f.bind(local, f.value(e.Args[0]), e.Span)
		return
	}
	slot := f.temporary(l)
	mark := f.mark()
	f.into(e.Args[0], slot)
	f.endTemporaries(mark)
	f.bind(local, slot, e.Span)
}

func (f *function) set(e *ir.Expr) {
	l, v := f.layout(e.Last().Type), f.operands(e)[1]
	place := f.address(e.Args[0])
	f.drop(l, place, outermost)
	f.assign(l, place, v)
}

// exchange stores v in a place or a cell, and initialises old with what was there.
func (b emitter) exchange(l *layout, place, v, old llvm.Value) {
	b.initialise(l, old, b.read(l, place))
	b.assign(l, place, v)
}
