package ir

import (
	"fmt"

	"slovo.local/core/graph"
)

// Finish fills in what can be derived (indices, sizes, recursion) and then verifies the program.
// Engines take only finished programs, and may rely on every rule that this package states.
func (p *Program) Finish() error {
	seen := map[*Type]bool{}
	p.types, p.Parallel = nil, false
	mention := func(t *Type) {
		if !seen[t] {
			seen[t] = true
			p.types = append(p.types, t)
		}
	}
	for i, f := range p.Funcs {
		f.Index = i
	}
	calls := make([][]int, len(p.Funcs))
	for _, f := range p.Funcs {
		f.number(mention, func(call *Expr) {
			if p.Parallel = p.Parallel || call.Op == Branch; p.has(call.Func) {
				calls[f.Index] = append(calls[f.Index], call.Func.Index)
			}
		})
	}
	for i, cyclic := range graph.OnCycle(calls) {
		p.Funcs[i].Recursive = cyclic
	}
	for i := 0; i < len(p.types); i++ {
		p.types[i].Parts(mention)
	}
	if err := Measure(p.types); err != nil {
		return err
	}
	return p.verify()
}

// number lists and numbers the locals of f, and reports the types it mentions and the calls it makes by name.
func (f *Func) number(mention func(*Type), calls func(*Expr)) {
	f.Locals = nil
	declare := func(l *Local) {
		l.Index = len(f.Locals)
		f.Locals = append(f.Locals, l)
		mention(l.Type)
	}
	for _, l := range f.Params {
		declare(l)
	}
	for _, l := range f.Captures {
		declare(l)
	}
	previous := f.Result
	mention(previous)
	f.Body.Walk(func(e *Expr) bool {
		if e.Type != previous {
			previous = e.Type
			mention(previous)
		}
		if e.Op.Declares() {
			declare(e.Local)
		} else if e.Op == Call || e.Op == Branch {
			calls(e)
		}
		return true
	})
}

func (p *Program) has(f *Func) bool { return f.Index < len(p.Funcs) && p.Funcs[f.Index] == f }

// A SizeError reports a type whose values would be infinite, or beyond MaxSize or MaxDepth.
type SizeError struct {
	Type     *Type
	infinite bool
}

// Error describes the type.
func (e *SizeError) Error() string {
	if e.infinite {
		return fmt.Sprintf("the type %s contains itself", e.Type)
	}
	return fmt.Sprintf("the type %s is too large", e.Type)
}

// Measure sets the Size and Heap of types, and of all that they contain directly. Its error is a
// *SizeError.
func Measure(types []*Type) error {
	m := measurer{height: map[*Type]int{}}
	for _, t := range types {
		if m.measure(t, 0); m.err != nil {
			return m.err
		}
	}
	return nil
}

type measurer struct {
	height map[*Type]int // how deeply a measured type nests; 0 while it is being measured
	err    *SizeError
}

func (m *measurer) measure(t *Type, depth int) (height int) {
	if Basic(t.Kind) != nil || m.err != nil {
		return 0
	}
	height, seen := m.height[t]
	if seen && height == 0 || depth+height > MaxDepth {
		m.err = &SizeError{Type: t, infinite: seen && height == 0}
	}
	if seen || m.err != nil {
		return height
	}
	m.height[t] = 0
	size, heap := 0, false
	sum := func(parts ...*Type) (size int) {
		for _, part := range parts {
			height = max(height, m.measure(part, depth+1))
			size, heap = size+part.Size, heap || part.Heap
		}
		return size
	}
	switch {
	case t.Kind == KindArray:
		size = sum(t.Elem) * min(t.Len, MaxSize+1)
	case t.Kind == KindStruct:
		for _, f := range t.Fields {
			size += sum(f.Type)
		}
	case t.Kind == KindEnum && !t.Boxed:
		for _, v := range t.Variants {
			size = max(size, 1+sum(v.Payload...))
		}
	default:
		size, heap = 1, t.Kind != KindSlice && t.Kind != KindPtr
	}
	if max(size, t.Len) > MaxSize && m.err == nil {
		m.err = &SizeError{Type: t}
	}
	t.Size, t.Heap, m.height[t] = size, heap, height+1
	return height + 1
}
