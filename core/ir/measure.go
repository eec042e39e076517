package ir

import "fmt"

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
