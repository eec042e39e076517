// Package own decides every copy, move and drop in a function, and writes it into the core.
//
// It takes a function in which any expression may stand in any position, and leaves one that obeys
// the core's rule about views and fresh values: a view that is kept is copied, and a fresh value
// that is only read is first stored in a temporary, which drops it.
package own

import "slovo.local/core/ir"

// Func rewrites the body of f.
func Func(f *ir.Func) { f.Body = fresh(f.Body) }

// fresh rewrites e to yield a fresh value or a scalar.
func fresh(e *ir.Expr) *ir.Expr {
	if !e.Type.IsScalar() && !e.IsFresh() {
		e = &ir.Expr{Op: ir.Copy, Type: e.Type, Span: e.Span, Args: []*ir.Expr{e}}
	}
	if e.Op == ir.Block {
		for i, s := range e.Args[:len(e.Args)-1] {
			if !s.Type.IsScalar() {
				let, _ := temporary(s)
				e.Args[i] = &ir.Expr{Op: ir.Block, Type: ir.Unit, Span: s.Span, Args: []*ir.Expr{let}}
			}
		}
	}
	var before []*ir.Expr
	for i, arg := range e.Args {
		switch {
		case e.Use(i) == ir.Place:
		case e.Use(i) == ir.Own || arg.Type.IsScalar():
			e.Args[i] = fresh(arg)
		case !arg.IsView():
			let, get := temporary(fresh(arg))
			before, e.Args[i] = append(before, let), get
		}
	}
	if before == nil {
		return e
	}
	return &ir.Expr{Op: ir.Block, Type: e.Type, Span: e.Span, Args: append(before, e)}
}

func temporary(value *ir.Expr) (let, get *ir.Expr) {
	local := &ir.Local{Type: value.Type}
	return &ir.Expr{Op: ir.Let, Type: ir.Unit, Span: value.Span, Local: local, Args: []*ir.Expr{value}},
		&ir.Expr{Op: ir.Get, Type: value.Type, Span: value.Span, Local: local}
}
