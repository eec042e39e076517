package inline

import "slovo.local/core/ir"

// An expansion is the statements that go before an expanded body.
type expansion struct {
	*rewriter
	steps []*ir.Expr
	// before is the count of changes when the call's first operand began.
	before int
}

// expand returns what stands for a call, whose operands have been rewritten.
func (r *rewriter) expand(call *ir.Expr, before int) *ir.Expr {
	f := call.Func
	x := expansion{rewriter: r, before: before}
	callee := r.newBody(f)
	for i, arg := range call.Args {
		if arg.Op != ir.Ref {
			callee.meanings[f.Params[i].Index] = x.operand(arg)
		}
	}
	for i, arg := range call.Args {
		if arg.Op == ir.Ref {
			callee.meanings[f.Params[i].Index] = x.place(arg.Args[0])
		}
	}

	caller := r.body
	r.body, r.end = callee, r.label()
	inner := &ir.Expr{Op: ir.Block, Type: call.Type, Imm: r.end, Func: f}
	inner.Args = []*ir.Expr{r.rewrite(f.Body)}
	r.body = caller
	return &ir.Expr{Op: ir.Block, Type: call.Type, Args: append(x.steps, inner)}
}

// operand returns an expression that gives, throughout the call, the value that arg has now.
func (x *expansion) operand(arg *ir.Expr) *ir.Expr {
	if x.isSteady(arg) {
		return arg
	}
	kept := x.local(arg.Type, ir.Borrowed)
	x.steps = append(x.steps, &ir.Expr{Op: ir.Let, Type: ir.Unit, Local: kept.Local, Args: []*ir.Expr{arg}})
	return kept
}

// isSteady reports whether e is free to evaluate and cannot change before the call ends. The core
// promises the second of a view. A scalar may come from a variable that another operand changes
// or moves.
func (x *expansion) isSteady(e *ir.Expr) bool {
	switch {
	case isConstant(e), e.Op == ir.Text:
		return true
	case e.Op == ir.Get:
		return !e.Type.IsScalar() || x.changed[e.Local.Index] <= x.before
	case e.Op == ir.Field, e.Op == ir.Slice && len(e.Args) == 1:
		return (!e.Type.IsScalar() || x.changes == x.before) && x.isSteady(e.Args[0])
	}
	return false
}

// place returns the place that an inout parameter stands for. Its indices are fixed, and checked
// now as a call would check them: nothing else reaches the place, so they stay in bounds.
func (x *expansion) place(e *ir.Expr) *ir.Expr {
	fixed := x.fix(e)
	for at := fixed; at.Op != ir.Get; at = at.Args[0] {
		if at.Op == ir.Index {
			x.steps = append(x.steps, at)
			break
		}
	}
	return fixed
}

func (x *expansion) fix(e *ir.Expr) *ir.Expr {
	if e.Op == ir.Get {
		return e
	}
	fixed := *e
	fixed.Args = []*ir.Expr{x.fix(e.Args[0])}
	if e.Op == ir.Index {
		fixed.Args = append(fixed.Args, x.operand(e.Args[1]))
	}
	return &fixed
}
