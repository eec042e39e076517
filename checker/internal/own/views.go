package own

import (
	"slices"

	"slovo.local/core/ir"
)

// A detacher gives each disturbed view a copy of its own, and works out anew what the others show.
type detacher struct {
	*normalizer
	disturbed map[*ir.Local]bool
	copies    map[*ir.Local]bool // the locals that hold those copies, which nothing changes
}

func (n *normalizer) detachViews(body *ir.Expr, disturbed map[*ir.Local]bool) {
	d := detacher{n, disturbed, map[*ir.Local]bool{}}
	clear(n.origins)
	body.Walk(func(e *ir.Expr) bool {
		switch e.Op {
		case ir.Block:
			e.Args = d.lets(e.Args)
		case ir.Match:
			for _, arm := range e.Args[1:] {
				if arm.Op == ir.Case {
					d.binds(arm, e.Args[0])
				}
			}
		}
		return true
	})
}

func isNamedView(l *ir.Local) bool { return l.Mode == ir.Borrowed && !l.Type.IsScalar() }

// binds declares each disturbed binding with a Let instead, since a Bind cannot copy.
func (d detacher) binds(arm, subject *ir.Expr) {
	var lets []*ir.Expr
	last := len(arm.Args) - 1
	for _, bind := range arm.Args[:last] {
		if l := bind.Local; d.disturbed[l] {
			bind.Local = &ir.Local{Type: l.Type, Mode: ir.Borrowed}
			lets = append(lets, let(l, read(ir.Get, bind.Local, bind)))
		}
		if isNamedView(bind.Local) {
			d.alias(bind.Local, subject)
		}
	}
	arm.Args[last] = after(lets, arm.Args[last])
}

func (d detacher) lets(statements []*ir.Expr) []*ir.Expr {
	out := make([]*ir.Expr, 0, len(statements))
	for _, s := range statements {
		if s.Op == ir.Let && isNamedView(s.Local) {
			out = append(out, d.let(s)...)
		}
		out = append(out, s)
	}
	return out
}

// let rewrites the Let of a view, and returns the statements that must come before it.
func (d detacher) let(s *ir.Expr) (before []*ir.Expr) {
	l, view := s.Local, s.Args[0]
	d.alias(l, view)
	// A view of a part of an earlier copy is already safe.
	if !d.disturbed[l] || !slices.ContainsFunc(d.origins[l], func(o origin) bool { return !d.copies[o.Root] }) {
		return nil
	}
	delete(d.origins, l)
	if l.Type.Kind != ir.KindSlice {
		l.Mode, s.Args[0], d.copies[l] = ir.Owned, node(ir.Copy, l.Type, view, view), true
		return nil
	}
	before, s.Args[0] = detach(view, d.types)
	d.copies[s.Args[0].Root()] = true
	d.alias(l, s.Args[0])
	return before
}
