package own

import (
	"slices"

	"slovo.local/core/ir"
)

// liveness walks a normalised function against the order of evaluation. A local is live where its
// present value may yet be read.
type liveness struct {
	*normalizer
	live   *set
	height int             // of every set
	exits  map[uint64]*set // what is live after each enclosing labelled block
	// views holds the named views in scope, by the variable that they show.
	views map[*ir.Local]*locals
	// watched holds those that are not disturbed so far, by the part that they show.
	watched parts[locals]
	// disturbed holds the named views whose origin is changed while they are live.
	disturbed map[*ir.Local]bool
	// rehearsing is set while a loop is walked only to learn what is live at its start.
	rehearsing bool
}

// lastUses turns the copies that it can into moves, and returns the disturbed views.
func (n *normalizer) lastUses(body *ir.Expr) map[*ir.Local]bool {
	lv := liveness{
		normalizer: n, height: heightFor(len(n.tracked)), exits: map[uint64]*set{},
		disturbed: map[*ir.Local]bool{},
	}
	lv.expr(body)
	return lv.disturbed
}

func (lv *liveness) isLive(l *ir.Local) bool {
	i, tracked := lv.tracked[l]
	return tracked && lv.live.has(i, lv.height)
}

func (lv *liveness) use(l *ir.Local) {
	i, tracked := lv.tracked[l]
	if !tracked || lv.live.has(i, lv.height) {
		return
	}
	lv.live = lv.live.toggled(i, lv.height)
	for _, o := range lv.origins[l] {
		if entry(&lv.views, o.Root).add(l); !lv.disturbed[l] {
			lv.watched.file(o.Path, func(views *locals) { views.add(l) })
		}
	}
}

// define notes that l gets a whole new value here.
func (lv *liveness) define(l *ir.Local) {
	if lv.isLive(l) {
		lv.live = lv.live.toggled(lv.tracked[l], lv.height)
	}
	for _, o := range lv.origins[l] {
		entry(&lv.views, o.Root).remove(l)
	}
	lv.unwatch(l)
}

func (lv *liveness) unwatch(view *ir.Local) {
	for _, o := range lv.origins[view] {
		lv.watched.file(o.Path, func(views *locals) { views.remove(view) })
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
			lv.exits[e.Imm] = lv.live
			defer delete(lv.exits, e.Imm)
		}
		for _, s := range slices.Backward(e.Args) {
			lv.expr(s)
		}
	case ir.Exit:
		lv.live = lv.exits[e.Imm]
		lv.operands(e)
	case ir.Return, ir.Trap:
		lv.live = nil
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
	if lv.rehearsing || l.Mode != ir.Owned || lv.isLive(l) {
		return false
	}
	for view := range *entry(&lv.views, l) {
		if lv.isLive(view) {
			return false
		}
	}
	return true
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
	lv.watched.overlapping(ref.Path(), func(views locals) {
		for view := range views {
			if lv.isLive(view) {
				lv.disturbed[view] = true
				lv.unwatch(view)
			}
		}
	})
}

func (lv *liveness) branches(arms []*ir.Expr) {
	var before *set
	afterwards := lv.live
	for _, arm := range arms {
		lv.live = afterwards
		lv.expr(arm)
		before = union(before, lv.live)
	}
	lv.live = before
}

// loop walks a loop twice. What is live at its start does not depend on later rounds, so a first
// walk finds that, and the second knows what the next round needs.
func (lv *liveness) loop(e *ir.Expr) {
	afterwards := lv.live
	round := func() {
		lv.expr(e.Args[2])
		lv.expr(e.Args[1])
		lv.live = union(lv.live, afterwards)
		lv.expr(e.Args[0])
	}
	outer := lv.rehearsing
	lv.rehearsing = true
	lv.live = nil
	round()
	if lv.rehearsing = outer; !outer {
		round()
	}
}
