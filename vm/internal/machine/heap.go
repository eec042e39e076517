package machine

import (
	"math"
	"unsafe"

	"slovo.local/core/engine"
	"slovo.local/vm/internal/bytecode"
)

// A slot is a register, or a unit of a record or of a buffer that holds references.
type slot struct {
	word uint64
	ref  buffer
}

// A buffer points at a header word, which the data follows. The header is the data's size in
// bytes if that is raw, and minus its count of slots if not. So one signed comparison checks both
// the bounds and the kind of an access, and no instruction can write a header.
type buffer = unsafe.Pointer

const (
	wordSize = 8
	// A substring shares its string's buffer if that keeps little else alive: at most this many
	// bytes, and three times its own length.
	smallString = 256
	// maxLength is the most elements in a sequence: a length shares its word with a start, and
	// a buffer is rounded up to whole words.
	maxLength = math.MaxUint32 - wordSize
)

func rawSize(b buffer) int64   { return *(*int64)(b) }
func slotCount(b buffer) int64 { return -*(*int64)(b) }

func byteAt(b buffer, i int64) *byte   { return (*byte)(unsafe.Add(b, wordSize+i)) }
func wordAt(b buffer, i int64) *uint64 { return (*uint64)(unsafe.Add(b, wordSize+i*wordSize)) }
func slotAt(b buffer, i int64) *slot   { return (*slot)(unsafe.Add(b, (1+i)*int64(slotSize))) }

func (s *slot) length() int64 { return int64(uint32(s.word)) }
func (s *slot) start() int64  { return int64(s.word >> 32) }

func newRaw(size int64) buffer {
	words := make([]uint64, 1+(size+wordSize-1)/wordSize)
	words[0] = uint64(len(words)-1) * wordSize
	return buffer(&words[0])
}

func newSlots(count int64) buffer {
	var header *slot
	// For the small records of recursive enums, a constant size lets Go skip most of its allocator.
	switch count {
	case 1:
		header = &new([2]slot)[0]
	case 2:
		header = &new([3]slot)[0]
	case 3:
		header = &new([4]slot)[0]
	default:
		header = &make([]slot, 1+count)[0]
	}
	header.word = uint64(-count)
	return buffer(header)
}

func newString(text string) slot {
	s := slot{uint64(len(text)), newRaw(int64(len(text)))}
	copy(unsafe.Slice((*byte)(s.ref), wordSize+len(text))[wordSize:], text)
	return s
}

// bytes returns the elements of a sequence in raw storage, each that many bytes wide.
func (s *slot) bytes(width int64) []byte {
	if s.length() == 0 {
		return nil
	}
	return unsafe.Slice((*byte)(s.ref), wordSize+max(rawSize(s.ref), 0))[wordSize:][s.start()*width:][:s.length()*width]
}

// string returns a string's bytes without copying them.
func (s *slot) string() string {
	if s.length() == 0 {
		return ""
	}
	if s.start()+s.length() > rawSize(s.ref) {
		panic(ErrInvalid)
	}
	return unsafe.String(byteAt(s.ref, s.start()), s.length())
}

// slots returns the elements of a sequence that holds references, each that many slots wide.
func (s *slot) slots(width int64) []slot {
	if s.length() == 0 {
		return nil
	}
	var all []slot
	if count := slotCount(s.ref); count > 0 { // a raw buffer may be smaller than one slot
		all = unsafe.Slice((*slot)(s.ref), 1+count)[1:]
	}
	return all[s.start()*width:][:s.length()*width]
}

// A shape is how a sequence keeps its elements.
type shape struct {
	storage bytecode.Storage
	width   int64 // in bytes, words or slots
}

var text = shape{bytecode.Bytes, 1}

func shapeOf(in *instr) shape { return shape{bytecode.Storage(in.Y), int64(in.X)} }

// size returns the bytes in one element.
func (sh shape) size() int64 { return sh.width * [...]int64{1, wordSize, int64(slotSize)}[sh.storage] }

// room returns how many elements the buffer of s has room for.
func (sh shape) room(s *slot) int64 {
	switch {
	case s.ref == nil:
		return 0
	case sh.storage == bytecode.Slots:
		return slotCount(s.ref) / sh.width
	}
	return rawSize(s.ref) / sh.size()
}

// place copies the elements of from into to, starting at element at.
func (sh shape) place(to *slot, at int64, from *slot) {
	if sh.storage == bytecode.Slots {
		copy(to.slots(sh.width)[at*sh.width:], from.slots(sh.width))
	} else {
		copy(to.bytes(sh.size())[at*sh.size():], from.bytes(sh.size()))
	}
}

// allocate returns a blank sequence of a length, with room for at least that many elements.
func (m *machine) allocate(sh shape, length, room int64) (s slot, ok bool) {
	switch {
	case room == 0:
		return slot{}, true
	case length > maxLength || !m.memory.AllowEach(room+1, sh.size()):
		return slot{}, m.trap(engine.NoMemory)
	case sh.storage == bytecode.Slots:
		return slot{uint64(length), newSlots(room * sh.width)}, true
	}
	return slot{uint64(length), newRaw(room * sh.size())}, true
}

// reserve makes room for more elements at the end of a vec.
func (m *machine) reserve(sh shape, vec *slot, more int64) bool {
	if vec.start() != 0 {
		return m.fail(ErrInvalid)
	}
	need, room := vec.length()+more, sh.room(vec)
	if need <= room {
		return true
	}
	grown, ok := m.allocate(sh, need, min(max(need, 2*room, 4), maxLength))
	if ok {
		sh.place(&grown, 0, vec)
		vec.ref = grown.ref
	}
	return ok
}
