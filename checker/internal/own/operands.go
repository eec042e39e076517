package own

import (
	"slices"

	"slovo.local/core/ir"
)

// A normalizer walks a function in the order of evaluation.
type normalizer struct {
	types *ir.Types
	// clock counts the changes so far, and writes has the time of each.
	clock  int
	writes parts[[]int]
	exits  int // how many Exits and Returns there have been
	// tracked numbers the locals that the backward walk must follow.
	tracked map[*ir.Local]int
	// origins has, for a named view, the parts of variables that it may show.
	origins map[*ir.Local][]origin
}

// fresh rewrites e to yield a fresh value or a scalar.
func (n *normalizer) fresh(e *ir.Expr) *ir.Expr {
	if !e.Type.IsScalar() && !e.IsFresh() {
		e = node(ir.Copy, e.Type, e, e)
	}
	switch e.Op {
	case ir.Const, ir.Get, ir.Text:
		return e
	case ir.Block:
		last := e.Last()
		if e.Args = n.statements(e.Args[:len(e.Args)-1]); last.Op == ir.Let {
			e.Args, last = append(e.Args, n.let(last)...), node(ir.Const, ir.Unit, last)
		}
		e.Args = append(e.Args, n.fresh(last))
		return e
	case ir.If, ir.Loop:
		for i, arg := range e.Args {
			e.Args[i] = n.fresh(arg)
		}
		return e
	case ir.Match:
		return n.match(e)
	}
	if match := sink(e); match != nil {
		return n.match(match)
	}
	before := n.operands(e)
	if e.Op == ir.Exit || e.Op == ir.Return {
		n.exits++
	} else if e.Op == ir.Copy && e.Args[0].Op == ir.Get {
		n.track(e.Args[0].Local)
	}
	return after(before, e)
}

func (n *normalizer) statements(list []*ir.Expr) []*ir.Expr {
	out := make([]*ir.Expr, 0, len(list)+1)
	for _, s := range list {
		switch {
		case s.Op == ir.Let:
			out = append(out, n.let(s)...)
		case s.Type.IsScalar():
			out = append(out, n.fresh(s))
		default:
			// The value is dropped at once. A view is still evaluated, since an index may trap.
			out = append(out, node(ir.Block, ir.Unit, s, n.let(let(&ir.Local{Type: s.Type, Mode: ir.Borrowed}, s))...))
		}
	}
	return out
}

// let returns the statements for a Let. A Borrowed local becomes Owned if its value is fresh anyway.
func (n *normalizer) let(e *ir.Expr) (statements []*ir.Expr) {
	l, value := e.Local, e.Args[0]
	if !l.Type.IsScalar() && l.Mode == ir.Borrowed && !canView(value) {
		l.Mode = ir.Owned
	}
	if l.Type.IsScalar() || l.Mode == ir.Owned {
		e.Args[0] = n.fresh(value)
		return []*ir.Expr{e}
	}
	statements, e.Args[0] = n.view(value)
	n.alias(l, e.Args[0])
	return append(statements, e)
}

func (n *normalizer) match(e *ir.Expr) *ir.Expr {
	if x := e.Args[0]; x.Op == ir.Get && x.Local.Mode == ir.Owned && !x.Type.Boxed && handsOnPayload(e) {
		// Copying the whole costs the same as copying the payload, and can become a move.
		e.Args[0] = node(ir.Copy, x.Type, x, x)
	}
	// Nobody else sees a fresh subject, so its payload can be moved out.
	movable := !canView(e.Args[0]) && !e.Args[0].Type.Boxed
	before, subject := n.view(e.Args[0])
	e.Args[0] = subject
	for i, arm := range e.Args[1:] {
		if arm.Op != ir.Case {
			e.Args[1+i] = n.fresh(arm)
			continue
		}
		last := len(arm.Args) - 1
		for _, bind := range arm.Args[:last] {
			if l := bind.Local; !l.Type.IsScalar() && movable {
				l.Mode = ir.Owned
			} else if !l.Type.IsScalar() {
				n.alias(l, subject)
			}
		}
		arm.Args[last] = n.fresh(arm.Args[last])
	}
	return after(before, e)
}

// handsOnPayload reports whether a match does nothing with a payload but give or return it whole,
// as a try does.
func handsOnPayload(match *ir.Expr) bool {
	return !slices.ContainsFunc(match.Args[1:], func(arm *ir.Expr) bool {
		if arm.Op != ir.Case {
			return true
		}
		payload := match.Args[0].Type.Variants[arm.Imm].Payload
		if len(payload) == 0 {
			return false
		}
		result := arm.Last()
		for len(result.Args) == 1 && (result.Op == ir.Block || result.Op == ir.Return || result.Op == ir.Variant) {
			result = result.Args[0]
		}
		return len(payload) > 1 || len(arm.Args) != 2 || result.Op != ir.Get || result.Local != arm.Args[0].Local
	})
}

// canView reports whether e can be had as a view without being stored first.
func canView(e *ir.Expr) bool {
	switch e.Op {
	case ir.Block:
		return e.Imm == 0 && e.Last().Type == e.Type && canView(e.Last())
	case ir.If:
		return !slices.ContainsFunc(e.Args[1:], func(arm *ir.Expr) bool { return arm.Type != e.Type || !isPlain(arm) })
	}
	return e.IsView()
}

// isPlain reports whether e is a view or a scalar that changes nothing, and so needs no statements
// before it.
func isPlain(e *ir.Expr) bool {
	if e.Type.IsScalar() {
		changes := false
		e.Walk(func(inner *ir.Expr) bool {
			changes = changes || inner.Op == ir.Ref
			return !changes
		})
		return !changes
	}
	if e.Op == ir.If {
		return isPlain(e.Args[0]) && canView(e)
	}
	return e.IsView() && !slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return !isPlain(arg) })
}

// view rewrites e, which is not a scalar, to yield a view once some statements have run.
func (n *normalizer) view(e *ir.Expr) (before []*ir.Expr, view *ir.Expr) {
	switch {
	case !canView(e):
		l := &ir.Local{Type: e.Type}
		return []*ir.Expr{let(l, n.fresh(e))}, read(ir.Get, l, e)
	case e.Op == ir.Block:
		before = n.statements(e.Args[:len(e.Args)-1])
		more, view := n.view(e.Last())
		return append(before, more...), view
	case e.Op == ir.If:
		e.Op, e.Args[0] = ir.Choose, n.fresh(e.Args[0])
		_, e.Args[1] = n.view(e.Args[1])
		_, e.Args[2] = n.view(e.Args[2])
		return nil, e
	}
	return n.operands(e), e
}

// An operand is something that an operation evaluates in order: an argument, or an index in a place.
type operand struct {
	slot   **ir.Expr
	role   role
	before []*ir.Expr
	// The clocks just after it was evaluated.
	time, exits int
}

type role uint8

const (
	scalar role = iota
	index
	owned
	viewed
)

// operands rewrites the operands of e, and returns the statements that must come before it.
func (n *normalizer) operands(e *ir.Expr) (before []*ir.Expr) {
	list := make([]operand, 0, 4)
	for i, arg := range e.Args {
		switch slot := &e.Args[i]; {
		case arg.Op == ir.Ref:
			list = n.indices(list, arg.Args[0])
		case arg.Type.IsScalar():
			list = append(list, n.evaluate(slot, scalar))
		case e.Use(i) == ir.Own:
			list = append(list, n.evaluate(slot, owned))
		default:
			list = append(list, n.evaluate(slot, viewed))
		}
	}
	// A scalar has been read by the time that the operation changes its places. A view has not.
	operandsDone := n.clock
	for _, arg := range e.Args {
		if arg.Op == ir.Ref {
			n.record(arg)
		}
	}
	// Whatever needs a statement of its own must still run after all that precedes it.
	last := -1
	for i, o := range list {
		if o.before != nil || n.mustStore(o, operandsDone) {
			last = i
		}
	}
	for i, o := range list[:last+1] {
		if before = append(before, o.before...); i < last || n.mustStore(o, operandsDone) {
			before = append(before, n.store(o, operandsDone)...)
		}
	}
	return before
}

func (n *normalizer) indices(list []operand, place *ir.Expr) []operand {
	if place.Op != ir.Get {
		list = n.indices(list, place.Args[0])
	}
	if place.Op == ir.Index {
		list = append(list, n.evaluate(&place.Args[1], index))
	}
	return list
}

func (n *normalizer) evaluate(slot **ir.Expr, r role) operand {
	o := operand{slot: slot, role: r}
	if r == viewed {
		o.before, *slot = n.view(*slot)
	} else {
		*slot = n.fresh(*slot)
	}
	o.time, o.exits = n.clock, n.exits
	return o
}

// mustStore reports whether an operand cannot stay where it is.
func (n *normalizer) mustStore(o operand, operandsDone int) bool {
	switch e := *o.slot; o.role {
	case index:
		return e.Op != ir.Const && (e.Op != ir.Get || n.changed(e, o.time, operandsDone))
	case owned:
		return e.Type.Heap && e.Op != ir.Text && n.exits > o.exits // only a local is dropped on the way out
	case viewed:
		return n.changed(e, o.time, n.clock)
	}
	return false
}

// store returns statements that evaluate an operand, and leaves in its place a way to get the result.
func (n *normalizer) store(o operand, operandsDone int) (statements []*ir.Expr) {
	e := *o.slot
	l, use := &ir.Local{Type: e.Type, Mode: ir.Borrowed}, ir.Get
	switch {
	case o.role == viewed && n.changed(e, o.time, n.clock):
		statements, *o.slot = detach(e, n.types)
		if copied := statements[0].Args[0]; copied.Op == ir.Copy && e.Op == ir.Get {
			n.track(e.Local)
		}
		return statements
	case e.Op == ir.Const || e.Op == ir.Text || e.Op == ir.Get && !n.changed(e, o.time, operandsDone):
		return nil
	case o.role == viewed:
		n.alias(l, e)
	case o.role == owned:
		l.Mode, use = ir.Owned, ir.Move
	}
	*o.slot = read(use, l, e)
	return []*ir.Expr{let(l, e)}
}

func (n *normalizer) record(ref *ir.Expr) {
	n.clock++
	n.writes.file(ref.Path(), func(times *[]int) { *times = append(*times, n.clock) })
}

// changed reports whether what a view shows may have been written after one time, up to another.
func (n *normalizer) changed(view *ir.Expr, from, to int) (changed bool) {
	if from == to {
		return false
	}
	sources(view, func(part *ir.Expr) {
		n.writes.overlapping(part.Path(), func(times []int) {
			i, _ := slices.BinarySearch(times, from+1)
			changed = changed || i < len(times) && times[i] <= to
		})
	})
	return changed
}
