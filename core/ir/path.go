package ir

import "slices"

// A Path names a part of a local: a field's number for each Field, and AnyElement for each Index.
type Path struct {
	Root  *Local
	Steps []int
}

// AnyElement is the step into an element. No two elements are known to differ.
const AnyElement = -1

// Path returns the part of a local that e reads. Its Root is nil if e.Root() is.
func (e *Expr) Path() Path {
	p := Path{Root: e.Root()}
	for ; p.Root != nil && e.Op != Get; e = e.Args[0] {
		switch e.Op {
		case Field:
			p.Steps = append(p.Steps, int(e.Imm))
		case Index:
			p.Steps = append(p.Steps, AnyElement)
		}
	}
	slices.Reverse(p.Steps)
	return p
}

// Overlaps reports whether changing one path may change the other.
func (p Path) Overlaps(q Path) bool {
	n := min(len(p.Steps), len(q.Steps))
	return p.Root != nil && p.Root == q.Root && slices.Equal(p.Steps[:n], q.Steps[:n])
}
