package stage

import (
	"math"
	"runtime"
	"runtime/debug"
	"syscall"
)

// preferHugePages leaves that many bytes of free heap for which the kernel may use huge pages, as
// many systems do only on request. Faulting in small ones takes as long as all of checking.
// Memory that is never used costs nothing, unless the address space is limited.
func preferHugePages(size int) {
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		if limit := (syscall.Rlimit{}); syscall.Getrlimit(resource, &limit) != nil || limit.Cur != math.MaxUint64 {
			return
		}
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // advice, which a kernel may refuse
	runtime.GC()
}
