package llvmgen

import (
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/llvmgen/internal/llvm"
)

// scopes tracks what a function must give up when control leaves the code being lowered.
//
// Each owned value is dropped in at most two spots: where its scope ends, and in one block that all
// early exits share. These blocks form a chain from the innermost value outwards. An exit notes its
// target in the route variable and enters the chain, and the last link that it must pass sends it
// on. So the code grows with the number of values plus the number of exits, not with their product.
type scopes struct {
	owned       []*ownedValue
	temporaries []largeTemporary
	route       llvm.Value // made by the first exit that needs it
	targets     int64
}

type ownedValue struct {
	layout *layout
	// value is the address of the value if stored, and otherwise a counted reference.
	value  llvm.Value
	stored bool

	link     *llvm.Block // nil until an exit passes this value
	furthest int         // the fewest values that any such exit keeps
	last     []llvm.Case // the targets of those for which it is the last to drop
}

type largeTemporary struct {
	slot llvm.Value
	size int64
}

// A target is the end of a labelled block or of the function.
type target struct {
	id     int64
	block  *llvm.Block
	result llvm.Value  // where an exit puts its value
	keeps  int         // how many values are owned there
	via    *ownedValue // the latest link that knows this target
}

// A mark is a state of scopes to return to.
type mark struct{ owned, temporaries int }

func (f *function) mark() mark { return mark{len(f.scopes.owned), len(f.scopes.temporaries)} }

func (f *function) newTarget(result llvm.Value) *target {
	f.scopes.targets++
	return &target{id: f.scopes.targets, block: f.NewBlock("end"), result: result, keeps: len(f.scopes.owned)}
}

// temporary returns a slot. A large one is marked as in use until endTemporaries, so that a frame
// needs room only for those that are in use together; LLVM turns the others into registers.
func (f *function) temporary(l *layout) llvm.Value {
	slot := f.slot(l)
	if l.large() {
		f.StartLifetime(slot, l.size)
		f.scopes.temporaries = append(f.scopes.temporaries, largeTemporary{slot, l.size})
	}
	return slot
}

func (f *function) endTemporaries(m mark) {
	for _, t := range f.scopes.temporaries[m.temporaries:] {
		f.EndLifetime(t.slot, t.size)
	}
	f.scopes.temporaries = f.scopes.temporaries[:m.temporaries]
}

// bind declares a local: v is the value of a Borrowed one, and the address of any other.
func (f *function) bind(local *ir.Local, v llvm.Value, at source.Span) {
	f.locals[local.Index] = v
	if l := f.layout(local.Type); local.Mode == ir.Owned && l.owns() {
		f.own(l, v, true)
	}
	f.describeLocal(local, at)
}

func (f *function) own(l *layout, v llvm.Value, stored bool) {
	f.scopes.owned = append(f.scopes.owned, &ownedValue{layout: l, value: v, stored: stored})
}

func (f *function) dropOwned(o *ownedValue) {
	if o.stored {
		f.drop(o.layout, o.value, outermost)
	} else {
		f.release(o.layout, o.value, outermost)
	}
}

// closeScope drops the values that were declared since m, the latest first.
func (f *function) closeScope(m mark) {
	for i := len(f.scopes.owned) - 1; i >= m.owned; i-- {
		f.dropOwned(f.scopes.owned[i])
	}
	f.disown(m)
	f.endTemporaries(m)
}

// disown forgets the values owned since m. No more exits can pass them, so it builds their links.
func (f *function) disown(m mark) {
	s := &f.scopes
	for i := len(s.owned) - 1; i >= m.owned; i-- {
		o := s.owned[i]
		if o.link == nil {
			continue
		}
		var next *llvm.Block
		if o.furthest < i {
			next = f.passThrough(s.owned[i-1], o.furthest)
		} else {
			next, o.last = o.last[0].Target, o.last[1:]
		}
		f.Aside(o.link, func() {
			if f.dropOwned(o); len(o.last) == 0 {
				f.Jump(next)
			} else {
				f.Switch(f.Load(llvm.I32, s.route), next, o.last)
			}
		})
	}
	s.owned = s.owned[:m.owned]
}

// passThrough returns the link of o, for an exit that keeps some of the values outside it.
func (f *function) passThrough(o *ownedValue, keeps int) *llvm.Block {
	if o.link == nil {
		o.link, o.furthest = f.NewBlock("drop"), keeps
	}
	o.furthest = min(o.furthest, keeps)
	return o.link
}

// unwindTo drops what is owned here but not at t, and goes there.
func (f *function) unwindTo(t *target) {
	s := &f.scopes
	if len(s.owned) == t.keeps || !f.Reachable() {
		f.Jump(t.block)
		return
	}
	if last := s.owned[t.keeps]; t.via != last {
		t.via, last.last = last, append(last.last, llvm.Case{Value: t.id, Target: t.block})
	}
	if s.route == (llvm.Value{}) {
		s.route = f.Variable(llvm.I32)
	}
	f.Store(llvm.Const(llvm.I32, t.id), s.route)
	f.Jump(f.passThrough(s.owned[len(s.owned)-1], t.keeps))
}
