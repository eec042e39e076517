package own

import "slovo.local/core/ir"

// A parts keeps notes on the parts of variables, so that those which overlap a path are found
// without looking at the others. The zero value is ready to use.
type parts[Notes any] struct{ roots map[*ir.Local]*part[Notes] }

type part[Notes any] struct {
	whole  Notes // on all of it
	within Notes // on anything inside it
	inner  map[int]*part[Notes]
}

// file calls visit for each place where a note on a path belongs.
func (ps *parts[Notes]) file(path ir.Path, visit func(*Notes)) {
	p := entry(&ps.roots, path.Root)
	for _, step := range path.Steps {
		visit(&p.within)
		p = entry(&p.inner, step)
	}
	visit(&p.whole)
}

// overlapping calls visit for the notes on all that overlaps a path.
func (ps *parts[Notes]) overlapping(path ir.Path, visit func(Notes)) {
	p := ps.roots[path.Root]
	for i := 0; p != nil; i++ {
		if visit(p.whole); i == len(path.Steps) {
			visit(p.within)
			return
		}
		p = p.inner[path.Steps[i]]
	}
}

func entry[K comparable, V any](m *map[K]*V, key K) *V {
	if *m == nil {
		*m = map[K]*V{}
	}
	if (*m)[key] == nil {
		(*m)[key] = new(V)
	}
	return (*m)[key]
}

// locals is a set in no order.
type locals map[*ir.Local]bool

func (ls *locals) add(l *ir.Local) {
	if *ls == nil {
		*ls = locals{}
	}
	(*ls)[l] = true
}

func (ls *locals) remove(l *ir.Local) {
	if delete(*ls, l); len(*ls) == 0 {
		*ls = nil // even an empty map takes as long to search as it once was large
	}
}
