package interp

import (
	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// Go kills a process whose goroutine outgrows its stack. So the walk is spread over a chain of
// goroutines, the segments, each of which waits for the next; only the last one runs.
type stack struct {
	levels   int // of eval, in the last segment
	limit    int // the level at which the next segment starts
	segments int64
}

const (
	segmentLevels = 20_000
	// segmentBytes is about what a full segment takes. The memory guard measures the truth.
	segmentBytes = 4 << 20
	// maxStackBytes ends a runaway recursion in seconds, however large the machine is.
	maxStackBytes = 8 << 30
)

func (m *machine) evalOnNewSegment(e *ir.Expr) (value, error) {
	outer := m.stack
	budget := min(maxStackBytes, m.memory.Limit()/2)
	if (outer.segments+1)*segmentBytes > budget || !m.memory.Allow(segmentBytes) {
		return unit, m.trap(e, engine.NoStack)
	}
	m.stack = stack{limit: segmentLevels, segments: outer.segments + 1}
	var result value
	done := make(chan error)
	go func() {
		// A panic on this goroutine would get past the driver, which reports one as a bug.
		defer func() {
			if cause := recover(); cause != nil {
				done <- engine.Bugf("%v", cause)
			}
		}()
		var err error
		result, err = m.eval(e)
		done <- err
	}()
	err := <-done

	// A loop that straddles the boundary would start a goroutine in each round, so move the boundary.
	outer.limit = min(outer.limit+64, 2*segmentLevels)
	m.stack = outer
	return result, err
}
