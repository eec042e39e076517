package engine

import (
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// A MemoryGuard lets an engine trap with NoMemory before Go runs out of memory, which would kill the
// process. The engine asks before each allocation. Most answers cost a subtraction; every so many
// bytes, and so before any large allocation, the guard measures the heap and the stacks.
//
// It measures the whole process, not one run. A guard belongs to one goroutine at a time.
type MemoryGuard struct {
	credit int64 // bytes that may be allocated before the next measurement
	limit  int64 // 0 until it is needed, so that a small program never asks the system

	// The guards of branches draw their credit from one account, since there may be very many.
	account   *atomic.Int64
	awaitTurn func() bool
}

const (
	measureEvery = 1 << 20
	withdrawal   = 8 << 10
)

// NewMemoryGuard returns the guard for one run on host.
func NewMemoryGuard(host Host) MemoryGuard {
	return MemoryGuard{credit: measureEvery, limit: host.Memory}
}

// Share must precede ForBranch, which then only reads g.
func (g *MemoryGuard) Share() {
	if g.Limit(); g.account == nil {
		g.account = new(atomic.Int64)
	}
}

// ForBranch returns a guard for a branch of par. Before it takes any of the second half of the
// memory it calls awaitTurn, which may refuse, so that a later branch cannot starve an earlier one.
func (g *MemoryGuard) ForBranch(awaitTurn func() bool) MemoryGuard {
	return MemoryGuard{limit: g.limit, account: g.account, awaitTurn: awaitTurn}
}

// Allow reports whether there is room for that many more bytes.
func (g *MemoryGuard) Allow(bytes int64) bool {
	g.credit -= bytes
	return g.credit >= 0 || g.measure(bytes)
}

// AllowEach is Allow for count items of a positive size, whose product may overflow.
func (g *MemoryGuard) AllowEach(count, size int64) bool {
	return count <= math.MaxInt64/size && g.Allow(count*size)
}

// Limit returns how many bytes of heap and stack the process may hold.
func (g *MemoryGuard) Limit() int64 {
	if g.limit <= 0 {
		// The other half is for the holes in Go's heap, for its bookkeeping and for other processes.
		g.limit = min(systemMemory()/2, debug.SetMemoryLimit(-1), math.MaxInt)
	}
	return g.limit
}

func (g *MemoryGuard) measure(bytes int64) bool {
	g.credit = 0
	inBranch := g.awaitTurn != nil
	if inBranch && bytes < measureEvery && g.account.Add(-bytes-withdrawal) >= 0 {
		g.credit = withdrawal
		return true
	}
	limit := g.Limit()
	if bytes > limit || inBranch && memoryInUse() > limit/2-bytes && !g.awaitTurn() {
		return false
	}
	if memoryInUse() > limit-bytes {
		// Some of that is garbage. Insisting on a margin keeps a program that lives near the limit
		// from collecting at every measurement.
		runtime.GC()
		if memoryInUse() > limit-limit/8-bytes {
			return false
		}
	}
	if inBranch {
		g.account.Store(measureEvery)
	} else {
		g.credit = measureEvery
	}
	return true
}

func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}
