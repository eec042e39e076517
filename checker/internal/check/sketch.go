package check

import (
	"slices"

	"slovo.local/core/ir"
)

// A program that is only checked needs no code, but linking can still find it at fault: for a type
// that is too large, or for too many instances. So each body is cut down to a sketch of what linking
// judges, and the next body is built in the same memory.
type sketcher struct {
	scratch []ir.Expr
	kept    []ir.Expr
	// mentioned gives the function in whose sketch a type last stood.
	mentioned map[*ir.Type]*ir.Func
}

const scratchNodes = 1024

// sketchedBody is functionBody, after which only sketches are left of the function and its lambdas.
func (c *checker) sketchedBody(m *member) {
	if c.scratch == nil {
		c.scratch, c.mentioned = make([]ir.Expr, scratchNodes), map[*ir.Type]*ir.Func{}
	}
	lambdas := len(c.module.Funcs)
	c.slab = c.scratch
	c.functionBody(m)
	c.sketch(m.fn)
	for _, f := range c.module.Funcs[lambdas:] {
		c.sketch(f)
	}
	// The nodes were taken in order, and each has a type.
	used := slices.IndexFunc(c.scratch, func(e ir.Expr) bool { return e.Type == nil })
	if used < 0 {
		used = scratchNodes
	}
	clear(c.scratch[:used])
	c.slab = nil
}

// sketch keeps, in order, the functions that f names, the first mention of each compound type, and
// the operations for which the linker derives a function. The result is not well typed.
func (s *sketcher) sketch(f *ir.Func) {
	s.kept = append(s.kept[:0], ir.Expr{Op: ir.Block, Type: ir.Unit})
	f.Body.Walk(func(e *ir.Expr) bool {
		t := e.Type
		if e.Op.Declares() {
			t = e.Local.Type
		}
		isNew := isCompound(t) && s.mentioned[t] != f
		if isNew {
			s.mentioned[t] = f
		}
		switch {
		case (e.Op.IsComparison() || e.Op == ir.Print || e.Op == ir.Show || e.Op == ir.Hash) && isCompound(e.Args[0].Type):
			// The linker rewrites a node each time that it meets it, so operands cannot share one.
			operands := make([]*ir.Expr, len(e.Args))
			for i, arg := range e.Args {
				operands[i] = &ir.Expr{Op: ir.Const, Type: arg.Type, Span: arg.Span}
			}
			s.kept = append(s.kept, ir.Expr{Op: e.Op, Type: e.Type, Span: e.Span, Args: operands})
		case isNew || e.Func != nil:
			s.kept = append(s.kept, ir.Expr{Op: ir.Const, Type: t, Span: e.Span, Func: e.Func})
		}
		return true
	})
	nodes := slices.Clone(s.kept)
	f.Body, nodes[0].Args = &nodes[0], make([]*ir.Expr, len(nodes)-1)
	for i := range f.Body.Args {
		f.Body.Args[i] = &nodes[1+i]
	}
}

func isCompound(t *ir.Type) bool { return ir.Basic(t.Kind) == nil }
