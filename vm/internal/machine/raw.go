package machine

import (
	"fmt"
	"math"
	"sync"

	"slovo.local/core/engine"
	bc "slovo.local/vm/internal/bytecode"
)

// A pointer is one word: the number of its allocation, which is never used again, above a signed
// offset of 32 bits. One that strays further has the number 0, above its index in rawMemory.far.

type address struct {
	number uint32
	offset int64
}

type allocation struct {
	words   []uint64
	written []bool
}

type rawMemory struct {
	// A function value can carry a pointer into a branch of par. Asking for memory may wait for
	// another branch, so it is not done under the lock.
	lock sync.Mutex
	live map[uint32]*allocation
	made uint32
	far  []address
}

func (raw *rawMemory) locate(pointer uint64) address {
	if pointer < uint64(len(raw.far)) {
		return raw.far[pointer]
	}
	return address{uint32(pointer >> 32), int64(int32(pointer))}
}

func (m *machine) advance(to *slot, pointer uint64, by int64) bool {
	const cost = 64 // of an address in a slice that grows
	far, ok := m.raw.advance(to, pointer, by)
	return ok && (!far || m.memory.Allow(cost)) || m.trap(engine.NoMemory)
}

func (raw *rawMemory) advance(to *slot, pointer uint64, by int64) (far, ok bool) {
	raw.lock.Lock()
	defer raw.lock.Unlock()
	at := raw.locate(pointer)
	switch at.offset += by; {
	case at.offset == int64(int32(at.offset)):
		to.word = uint64(at.number)<<32 | uint64(uint32(at.offset))
		return false, true
	case len(raw.far) == math.MaxInt32:
		return true, false
	}
	to.word, raw.far = uint64(len(raw.far)), append(raw.far, at)
	return true, true
}

func (m *machine) alloc(to *slot, count int64) bool {
	const overhead = 128
	switch {
	case count < 0:
		return m.trap(engine.BadAllocation, count)
	case count > math.MaxInt32 || !m.memory.Allow(count*(wordSize+1)+overhead):
		return m.trap(engine.NoMemory)
	}
	m.raw.lock.Lock()
	defer m.raw.lock.Unlock()
	raw := &m.raw
	switch {
	case raw.made == math.MaxUint32:
		return m.trap(engine.NoMemory)
	case raw.live == nil:
		raw.live = map[uint32]*allocation{}
	}
	raw.made++
	raw.live[raw.made], to.word = &allocation{make([]uint64, count), make([]bool, count)}, uint64(raw.made)<<32
	return true
}

// access loads, stores or frees through a pointer.
func (m *machine) access(op bc.Op, pointer uint64, operand *slot) bool {
	m.raw.lock.Lock()
	defer m.raw.lock.Unlock()
	at := m.raw.locate(pointer)
	number, i := at.number, at.offset
	switch block := m.raw.live[number]; {
	case block == nil:
		return m.trap(engine.BadMemory, "this memory has been freed")
	case op == bc.Dealloc && i != 0:
		return m.trap(engine.BadMemory, "this pointer is not the one that `alloc` gave")
	case op == bc.Dealloc:
		delete(m.raw.live, number)
	case i < 0 || i >= int64(len(block.words)):
		return m.trap(engine.BadMemory, fmt.Sprintf("element %d is outside an allocation of %d", i, len(block.words)))
	case op == bc.StoreRaw:
		block.words[i], block.written[i] = operand.word, true
	case !block.written[i]:
		return m.trap(engine.BadMemory, "this memory has never been written")
	default:
		operand.word = block.words[i]
	}
	return true
}
