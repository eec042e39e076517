package interp

import "slovo.local/core/ir"

// A layout gives each local of a function its slot in a frame. Locals that are never in scope
// together share one, so recursion through a match of thousands of arms keeps its frames small.
type layout struct {
	slotOf []int // by Local.Index
	size   int
}

func newLayout(fn *ir.Func) *layout {
	l := &layout{slotOf: make([]int, len(fn.Locals)), size: len(fn.Params) + len(fn.Captures)}
	for i := range l.size {
		l.slotOf[i] = i
	}
	l.place(fn.Body, l.size)
	return l
}

// place gives what e declares the slots from free on.
func (l *layout) place(e *ir.Expr, free int) {
	for _, arg := range e.Args {
		if l.place(arg, free); arg.Op.Declares() {
			l.slotOf[arg.Local.Index] = free
			free++
		}
	}
	l.size = max(l.size, free)
}
