package llvmgen

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

func (f *function) block(e *ir.Expr, to llvm.Value) {
	scope, debugScope := f.mark(), f.debugScope
	if e.Imm != 0 {
		f.labels[e.Imm] = f.newTarget(to)
	}
	for _, statement := range e.Args[:len(e.Args)-1] {
		mark := f.mark()
		if f.value(statement); statement.Op != ir.Let {
			f.endTemporaries(mark)
		}
	}
	f.into(e.Last(), to)
	f.closeScope(scope)
	f.debugScope = debugScope
	if e.Imm != 0 {
		f.Begin(f.labels[e.Imm].block)
	}
}

// leave lowers Exit and Return. The value is finished before any of it reaches the target's result:
// it may itself leave halfway, to code that has already built part of that result.
func (f *function) leave(e *ir.Expr, t *target) {
	f.initialise(f.layout(e.Args[0].Type), t.result, f.operands(e)[0])
	f.unwindTo(t)
}

func (f *function) loop(e *ir.Expr) {
	condition := func() llvm.Value { return f.value(e.Args[0]) }
	iterate := func() {
		f.value(e.Args[1])
		f.value(e.Args[2])
	}
	switch {
	case f.options.Debug:
		f.While(condition, iterate)
	case dispatches(e):
		f.While(condition, iterate, f.module.AlignedLoop(cacheLine))
	case worthPeeling(e):
		f.If(condition(), func() {
			iterate()
			f.While(condition, iterate)
		})
	default:
		f.While(condition, iterate)
	}
}

const cacheLine = 64

// dispatches reports whether a loop is built around a jump table, as an interpreter's is. Every turn
// runs the few instructions at its top, and is much slower if they straddle two cache lines. Other
// loops gain less from alignment than the padding before them costs.
func dispatches(loop *ir.Expr) bool {
	const fewestArms = 5
	found := false
	loop.Walk(func(e *ir.Expr) bool {
		found = found || e.Op == ir.Match && len(e.Args)-1 >= fewestArms
		return !found && (e.Op != ir.Loop || e == loop)
	})
	return found
}

// worthPeeling reports whether a loop is small, innermost, and reads the header of a vec inside a
// vec. LLVM cannot hoist that read above the check that makes it safe; but once a first iteration
// has run on its own, it finds both to be redundant in the others.
func worthPeeling(loop *ir.Expr) bool {
	const largest = 200
	size, nested := 0, false
	loop.Walk(func(e *ir.Expr) bool {
		if size++; e.Op == ir.Loop && e != loop {
			size += largest
		}
		if e.Op == ir.Index && e.Args[0].Type.Kind == ir.KindVec {
			owner := e.Args[0]
			for owner.Op == ir.Field {
				owner = owner.Args[0]
			}
			nested = nested || owner.Op == ir.Index
		}
		return size <= largest
	})
	return nested && size <= largest
}

func (f *function) choose(e *ir.Expr, l *layout) llvm.Value {
	held := l.held()
	view := f.Variable(held)
	f.IfElse(f.value(e.Args[0]),
		func() { f.Store(f.value(e.Args[1]), view) },
		func() { f.Store(f.value(e.Args[2]), view) })
	return f.Load(held, view)
}

// trapIf traps at e when the condition holds. The arguments are those of the fault's message.
// The branch needs no weights: LLVM takes a path that cannot return for the coldest there is.
func (f *function) trapIf(condition llvm.Value, e *ir.Expr, fault engine.Fault, args ...llvm.Value) {
	f.If(condition, func() {
		numbers := [...]llvm.Value{i64(0), i64(0), i64(0)}
		copy(numbers[:], args)
		f.callRuntime(rtTrap, f.site(f.source.File, e.Span), i32(fault), numbers[0], numbers[1], numbers[2])
		f.Unreachable()
	})
}

func (f *function) trapWithText(e *ir.Expr) {
	text := f.operands(e)[0]
	f.callRuntime(rtTrapText, f.site(f.source.File, e.Span), i32(engine.Fault(e.Imm)), text)
}
