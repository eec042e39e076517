package stage

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"slovo.local/core/engine"
	_ "slovo.local/core/internal/stack" // readies the stack, as this file does the heap
)

const (
	heapPerByte = 64       // of source, with room to spare
	usualHeap   = 4 << 20  // where Go starts to collect
	largeHeap   = 10 << 20 // from where huge pages repay the asking
	largestHeap = 2<<30 - 1
)

var firstInput sync.Once

// expectInput readies the heap for an input of size bytes, of which it already holds some. A stage keeps
// nearly all that it allocates, so collections on the way would free nothing: the first is put off until
// the heap has its likely size. Only a process's first input counts, and none does if GOGC is set.
func expectInput(size, held int64) {
	firstInput.Do(func() {
		if os.Getenv("GOGC") != "" {
			return
		}
		heap := min(2*usualHeap+heapPerByte*size, largestHeap)
		if heap > largeHeap {
			guard := engine.NewMemoryGuard(engine.Host{})
			heap = min(heap, guard.Limit()/2)
			preferHugePages(int(heap))
		}
		usual := debug.SetGCPercent(int(max(100, 100*heap/max(usualHeap, held))))
		// The first collection frees this object, and Go's own pace returns.
		runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
	})
}
