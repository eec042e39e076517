package own

// A set holds tracked locals by their numbers. It never changes, and nil is the empty one. Sets
// share what they have in common, so a branch costs what it touches and not what is live.
//
// It is a binary tree with the bits at its leaves. Its user knows its height.
type set struct {
	bits   uint64
	halves [2]*set
}

const leafShift = 6

// heightFor returns the height of a set of numbers below n.
func heightFor(n int) (height int) {
	for n > 1<<(leafShift+height) {
		height++
	}
	return height
}

func half(i, height int) int { return i >> (leafShift + height - 1) & 1 }

func bit(i int) uint64 { return 1 << (i % (1 << leafShift)) }

func (s *set) has(i, height int) bool {
	for ; s != nil && height > 0; height-- {
		s = s.halves[half(i, height)]
	}
	return s != nil && s.bits&bit(i) != 0
}

// toggled returns s with i added, or removed if it was there.
func (s *set) toggled(i, height int) *set {
	var next set
	if s != nil {
		next = *s
	}
	if height == 0 {
		next.bits ^= bit(i)
	} else {
		h := half(i, height)
		next.halves[h] = next.halves[h].toggled(i, height-1)
	}
	if next == (set{}) {
		return nil
	}
	return new(next)
}

func union(a, b *set) *set {
	if a == nil || a == b {
		return b
	}
	if b == nil {
		return a
	}
	switch both := (set{a.bits | b.bits, [2]*set{union(a.halves[0], b.halves[0]), union(a.halves[1], b.halves[1])}}); both {
	case *a:
		return a
	case *b:
		return b
	default:
		return new(both)
	}
}
