package machine

import (
	"strconv"
	"strings"
	"unsafe"
)

// These instructions need a Go call, but are too common to go by way of m.slow.

func (m *machine) box(in *instr, fp unsafe.Pointer) (*instr, unsafe.Pointer) {
	if !m.memory.Allow(int64(slotSize) * (1 + int64(in.Z))) {
		return m.slow(in, fp)
	}
	record, run, mask := newSlots(int64(in.Z)), reg(fp, in.B), in.Mask()
	for k := range int64(in.Z) {
		to, from := slotAt(record, k), run.plus(k)
		if to.word = from.word; mask>>(k&15)&1 != 0 {
			to.ref = from.ref
		}
	}
	*reg(fp, in.A) = slot{uint64(in.C), record}
	return ahead(in, instrSize), fp
}

func compare(in *instr, fp unsafe.Pointer) (*instr, unsafe.Pointer) {
	*signed(fp, in.A) = int64(strings.Compare(reg(fp, in.B).string(), reg(fp, in.C).string()))
	return in, fp
}

func (m *machine) append(in *instr, fp unsafe.Pointer) (*instr, unsafe.Pointer) {
	sh, vec, more := shapeOf(in), reg(fp, in.A), *reg(fp, in.B)
	at := vec.length()
	switch end := at + more.length(); {
	case end == at:
	case sh == text && vec.ref != nil && end <= rawSize(vec.ref):
		copy(unsafe.Slice(byteAt(vec.ref, at), end-at), more.string())
		vec.word += uint64(more.length())
	case end <= sh.room(vec):
		vec.word += uint64(more.length())
		sh.place(vec, at, &more)
	default:
		return m.slow(in, fp)
	}
	return ahead(in, instrSize), fp
}

func (m *machine) decimal(in *instr, fp unsafe.Pointer) (*instr, unsafe.Pointer) {
	const longest = 20
	if !m.memory.Allow(wordSize + longest) {
		return m.slow(in, fp)
	}
	digits := make([]byte, 0, longest)
	if in.X != 0 {
		digits = strconv.AppendUint(digits, *word(fp, in.B), 10)
	} else {
		digits = strconv.AppendInt(digits, *signed(fp, in.B), 10)
	}
	*reg(fp, in.A) = newString(unsafe.String(&digits[0], len(digits)))
	return ahead(in, instrSize), fp
}
