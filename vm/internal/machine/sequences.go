package machine

import (
	"slovo.local/core/engine"
	"slovo.local/vm/internal/bytecode"
)

// pack writes registers into the start of a new sequence.
func (sh shape) pack(s *slot, values []slot) {
	for i, v := range values {
		switch sh.storage {
		case bytecode.Bytes:
			*byteAt(s.ref, int64(i)) = byte(v.word)
		case bytecode.Words:
			*wordAt(s.ref, int64(i)) = v.word
		default:
			*slotAt(s.ref, int64(i)) = v
		}
	}
}

func (m *machine) list(to *slot, sh shape, values []slot) bool {
	length := int64(len(values)) / sh.width
	s, ok := m.allocate(sh, length, length)
	if ok {
		sh.pack(&s, values)
		*to = s
	}
	return ok
}

func (m *machine) fill(to *slot, sh shape, value []slot, count int64) bool {
	if count < 0 {
		return m.trap(engine.BadCount, count)
	}
	s, ok := m.allocate(sh, count, count)
	if ok && count > 0 {
		sh.pack(&s, value)
		for done := int64(1); done < count; done *= 2 {
			sh.place(&s, done, &slot{uint64(done), s.ref})
		}
	}
	*to = s
	return ok
}

func (m *machine) concat(to *slot, sh shape, parts []slot) bool {
	var length, at int64
	for i := range parts {
		length += parts[i].length()
	}
	s, ok := m.allocate(sh, length, length)
	if ok {
		for i := range parts {
			sh.place(&s, at, &parts[i])
			at += parts[i].length()
		}
		*to = s
	}
	return ok
}
