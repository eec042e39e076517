package own

import (
	"slices"

	"slovo.local/core/ir"
)

// A set holds tracked locals by their numbers.
type set []uint64

func (s set) has(i int) bool { return s[i/64]>>(i%64)&1 != 0 }

func (s set) include(other set) {
	for i := range s {
		s[i] |= other[i]
	}
}

// liveness walks a normalised function against the order of evaluation. A local is live where its
// present value may yet be read.
type liveness struct {
	*normalizer
	live  set
	exits map[uint64]set // what is live after each enclosing labelled block
	// views lists the named views in scope, by the variable that they show.
	views map[*ir.Local][]*ir.Local
	// disturbed holds the named views whose origin is changed while they are live.
	disturbed map[*ir.Local]bool
	// rehearsing is set while a loop is walked only to learn what is live at its start.
	rehearsing bool
}

// lastUses turns the copies that it can into moves, and returns the disturbed views.
func (n *normalizer) lastUses(body *ir.Expr) map[*ir.Local]bool {
	lv := liveness{
		normalizer: n, live: make(set, (len(n.tracked)+63)/64), exits: map[uint64]set{},
		views: map[*ir.Local][]*ir.Local{}, disturbed: map[*ir.Local]bool{},
	}
	lv.expr(body)
	return lv.disturbed
}

func (lv *liveness) isLive(l *ir.Local) bool {
	i, tracked := lv.tracked[l]
	return tracked && lv.live.has(i)
}

func (lv *liveness) use(l *ir.Local) {
	i, tracked := lv.tracked[l]
	if !tracked || lv.live.has(i) {
		return
	}
	lv.live[i/64] |= 1 << (i % 64)
	for _, o := range lv.origins[l] {
		if !slices.Contains(lv.views[o.Root], l) {
			lv.views[o.Root] = append(lv.views[o.Root], l)
		}
	}
}

// define notes that l gets a whole new value here.
func (lv *liveness) define(l *ir.Local) {
	if i, tracked := lv.tracked[l]; tracked {
		lv.live[i/64] &^= 1 << (i % 64)
		for _, o := range lv.origins[l] {
			lv.views[o.Root] = slices.DeleteFunc(lv.views[o.Root], func(view *ir.Local) bool { return view == l })
		}
	}
}

func (lv *liveness) expr(e *ir.Expr) {
	switch e.Op {
	case ir.Get, ir.Move:
		if !e.Type.IsScalar() {
			lv.use(e.Local)
		}
	case ir.Let, ir.Bind:
		lv.define(e.Local)
		lv.operands(e)
	case ir.Copy:
		if from := e.Args[0]; from.Op == ir.Get && lv.isLastUse(from.Local) {
			*e = *read(ir.Move, from.Local, from)
			lv.use(from.Local)
		} else {
			lv.operands(e)
		}
	case ir.Block, ir.Case:
		if e.Op == ir.Block && e.Imm != 0 {
			lv.exits[e.Imm] = slices.Clone(lv.live)
			defer delete(lv.exits, e.Imm)
		}
		for _, s := range slices.Backward(e.Args) {
			lv.expr(s)
		}
	case ir.Exit:
		copy(lv.live, lv.exits[e.Imm])
		lv.operands(e)
	case ir.Return, ir.Trap:
		clear(lv.live)
		lv.operands(e)
	case ir.If, ir.Choose, ir.Match:
		lv.branches(e.Args[1:])
		lv.expr(e.Args[0])
	case ir.Loop:
		lv.loop(e)
	default:
		lv.operands(e)
	}
}

func (lv *liveness) isLastUse(l *ir.Local) bool {
	return !lv.rehearsing && l.Mode == ir.Owned && !lv.isLive(l) && !slices.ContainsFunc(lv.views[l], lv.isLive)
}

// operands walks an operation that evaluates all its operands and then acts. Its views and its
// places are in use until then.
func (lv *liveness) operands(e *ir.Expr) {
	for i, arg := range e.Args {
		if e.Use(i) == ir.Borrow && !arg.Type.IsScalar() {
			sources(arg, func(part *ir.Expr) { lv.use(part.Root()) })
		}
	}
	for _, arg := range e.Args {
		if arg.Op == ir.Ref {
			lv.change(arg, e.Op == ir.Set && arg.Args[0].Op == ir.Get)
		}
	}
	for _, arg := range slices.Backward(e.Args) {
		if arg.Op != ir.Ref {
			lv.expr(arg)
		}
	}
}

func (lv *liveness) change(ref *ir.Expr, whole bool) {
	root := ref.Root()
	if whole {
		lv.define(root)
	} else {
		lv.use(root)
	}
	for _, view := range lv.views[root] {
		if lv.isLive(view) && slices.ContainsFunc(lv.origins[view], func(o origin) bool { return o.Overlaps(ref.Path()) }) {
			lv.disturbed[view] = true
		}
	}
}

func (lv *liveness) branches(arms []*ir.Expr) {
	afterwards, before := slices.Clone(lv.live), make(set, len(lv.live))
	for _, arm := range arms {
		copy(lv.live, afterwards)
		lv.expr(arm)
		before.include(lv.live)
	}
	lv.live = before
}

// loop walks a loop twice. What is live at its start does not depend on later rounds, so a first
// walk finds that, and the second knows what the next round needs.
func (lv *liveness) loop(e *ir.Expr) {
	afterwards := slices.Clone(lv.live)
	round := func() {
		lv.expr(e.Args[2])
		lv.expr(e.Args[1])
		lv.live.include(afterwards)
		lv.expr(e.Args[0])
	}
	outer := lv.rehearsing
	lv.rehearsing = true
	clear(lv.live)
	round()
	if lv.rehearsing = outer; !outer {
		round()
	}
}
