// Package own decides every copy, move and drop in a function, and writes it into the core.
//
// It takes a linked function in which any expression may stand in any position, and leaves one
// that obeys the core's rule about views and fresh values. That takes two walks:
//
//   - Forwards (operands.go): a view that is kept is copied. A fresh value that is only read is
//     stored in a temporary, which drops it. An operand that a later one would disturb is put aside.
//     An operation that reads the value of a match moves into its arms (sink.go).
//   - Backwards (liveness.go): the copy of a local that is not used again becomes a move. A named
//     view, such as a pattern's binding, becomes a copy if what it views changes while it is needed
//     (views.go).
//
// So a value is copied only where two live values must differ, which is the language's cost model.
package own

import "slovo.local/core/ir"

// Func rewrites the body of f, whose types were made by types.
func Func(f *ir.Func, types *ir.Types) {
	n := normalizer{types: types}
	f.Body = n.fresh(f.Body)
	if len(n.tracked) == 0 {
		return
	}
	if disturbed := n.lastUses(f.Body); len(disturbed) > 0 {
		n.detachViews(f.Body, disturbed)
		n.lastUses(f.Body) // the new copies have last uses too
	}
}

func node(op ir.Op, t *ir.Type, like *ir.Expr, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: op, Type: t, Span: like.Span, Args: args}
}

func let(l *ir.Local, value *ir.Expr) *ir.Expr {
	e := node(ir.Let, ir.Unit, value, value)
	e.Local = l
	return e
}

func read(op ir.Op, l *ir.Local, like *ir.Expr) *ir.Expr {
	e := node(op, l.Type, like)
	e.Local = l
	return e
}

// after returns e, preceded by statements whose locals last as long as it does.
func after(statements []*ir.Expr, e *ir.Expr) *ir.Expr {
	if len(statements) == 0 {
		return e
	}
	return node(ir.Block, e.Type, e, append(statements, e)...)
}

// detach returns statements that copy what a view shows, and a view of that copy.
func detach(view *ir.Expr, types *ir.Types) (statements []*ir.Expr, copied *ir.Expr) {
	if view.Type.Kind != ir.KindSlice {
		l := &ir.Local{Type: view.Type}
		return []*ir.Expr{let(l, node(ir.Copy, l.Type, view, view))}, read(ir.Get, l, view)
	}
	l := &ir.Local{Type: types.Of(ir.KindVec, view.Type.Elem)}
	fill := node(ir.Append, ir.Unit, view, node(ir.Ref, l.Type, view, read(ir.Get, l, view)), view)
	return []*ir.Expr{let(l, node(ir.Make, l.Type, view)), fill}, node(ir.Slice, view.Type, view, read(ir.Get, l, view))
}

// sources calls visit for each chain from a local that a view may show, or show a part of.
func sources(view *ir.Expr, visit func(*ir.Expr)) {
	base := view
	for base.Op == ir.Ref || base.Op == ir.Field || base.Op == ir.Index || base.Op == ir.Slice {
		base = base.Args[0]
	}
	switch base.Op {
	case ir.Get:
		visit(view)
	case ir.Choose:
		sources(base.Args[1], visit)
		sources(base.Args[2], visit)
	}
}
