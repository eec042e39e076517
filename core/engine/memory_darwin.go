package engine

import (
	"encoding/binary"
	"math"
	"syscall"
)

// systemMemory returns the lesser of the physical memory and the limit on address space.
func systemMemory() int64 {
	least := uint64(math.MaxInt64)
	if raw, err := syscall.Sysctl("hw.memsize"); err == nil {
		var size [8]byte // Sysctl takes the number for text, and drops its final zero byte
		copy(size[:], raw)
		least = min(least, binary.LittleEndian.Uint64(size[:]))
	}
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil {
		least = min(least, space.Cur)
	}
	return int64(least)
}
