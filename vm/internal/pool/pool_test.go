package pool

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func recording(threads int) (*Pool, *strings.Builder) {
	var out strings.Builder
	return New(threads, func(text string) error { out.WriteString(text); return nil }), &out
}

// A plan is a branch that prints, runs a par of its parts if it has any, prints again and may fail.
type plan struct {
	name  string
	parts []plan
	fails bool
}

func newPlan(r *rand.Rand, name string, depth int) plan {
	p := plan{name: name, fails: r.IntN(60) == 0}
	for i := range min(depth, 1) * r.IntN(5) {
		p.parts = append(p.parts, newPlan(r, fmt.Sprint(name, i), depth-1))
	}
	return p
}

func (p plan) inOrder(out *strings.Builder) bool {
	out.WriteString("<" + p.name)
	for _, part := range p.parts {
		if !part.inOrder(out) {
			return false
		}
	}
	out.WriteString(">")
	return !p.fails
}

func (p plan) on(pool *Pool, b *Branch) bool {
	_ = b.Print("<" + p.name)
	runtime.Gosched()
	if len(p.parts) > 0 {
		if failed, _ := pool.Run(b, len(p.parts), func(i int, b *Branch) bool { return p.parts[i].on(pool, b) }); failed < len(p.parts) {
			return false
		}
	}
	return b.Print(">") == nil && !p.fails
}

func TestTheOutcomeIsThatOfRunningInOrder(t *testing.T) {
	for seed := range uint64(300) {
		p := newPlan(rand.New(rand.NewPCG(seed, 0)), "", 5)
		var want strings.Builder
		succeeds := p.inOrder(&want)
		for _, threads := range []int{1, 2, 8} {
			pool, got := recording(threads)
			failed, err := pool.Run(nil, 1, func(_ int, b *Branch) bool { return p.on(pool, b) })
			if diff := cmp.Diff(want.String(), got.String()); diff != "" || err != nil || (failed == 1) != succeeds {
				t.Fatalf("seed %d on %d threads gave %d, %v (-want +got):\n%s", seed, threads, failed, err, diff)
			}
		}
	}
}

func TestNestingUsesAllThreadsAndNoMore(t *testing.T) {
	const threads = 4
	before := runtime.NumGoroutine()
	pool, _ := recording(threads)
	var leaves, running atomic.Int32
	var split func(parent *Branch, depth int) bool
	split = func(parent *Branch, depth int) bool {
		if depth > 0 {
			failed, _ := pool.Run(parent, 2, func(_ int, b *Branch) bool { return split(b, depth-1) })
			return failed == 2
		}
		defer running.Add(-1)
		bounded := running.Add(1) <= threads
		for leaves.Add(1); leaves.Load() < threads; { // the first few wait for each other
			runtime.Gosched()
		}
		return bounded
	}
	if !split(nil, 10) {
		t.Errorf("more than %d branches ran at once", threads)
	}
	for runtime.NumGoroutine() > before { // a worker that stays makes the test time out
		runtime.Gosched()
	}
}

func TestAFailureCancelsOnlyLaterBranches(t *testing.T) {
	pool, out := recording(4)
	started, cancelled := make(chan bool), make(chan bool)
	failed, err := pool.Run(nil, 3, func(i int, b *Branch) bool {
		switch i {
		case 0:
			<-cancelled
			return b.AwaitTurn() && b.Print("first") == nil
		case 1:
			<-started
			return false
		}
		_, _ = pool.Run(b, 1, func(_ int, inner *Branch) bool {
			close(started)
			for !inner.Cancelled() {
				_ = inner.Print("unheard")
			}
			return inner.AwaitTurn()
		})
		close(cancelled)
		return true
	})
	if failed != 1 || err != nil || out.String() != "first" {
		t.Errorf("got %d, %v and the output %.20q", failed, err, out)
	}
}

func TestHeldOutputIsBounded(t *testing.T) {
	pool, out := recording(2)
	piece, full := strings.Repeat("x", mostHeld/4), make(chan bool)
	failed, _ := pool.Run(nil, 2, func(i int, b *Branch) bool {
		if i == 0 {
			<-full
			for range 1000 {
				runtime.Gosched()
			}
			pool.lock.Lock()
			defer pool.lock.Unlock()
			return pool.held == mostHeld
		}
		for n := range 6 {
			if _ = b.Print(piece); n == 3 {
				close(full)
			}
		}
		return true
	})
	if failed != 2 || out.Len() != 6*len(piece) {
		t.Errorf("got %d and %d bytes", failed, out.Len())
	}
}

func TestAFailureToPrintCancelsEveryBranch(t *testing.T) {
	closed := errors.New("closed")
	_, err := New(3, func(string) error { return closed }).Run(nil, 5, func(_ int, b *Branch) bool {
		for b.Print("x") == nil {
			runtime.Gosched()
		}
		return false
	})
	if !errors.Is(err, closed) {
		t.Errorf("got %v", err)
	}
}

func TestLiesWithin(t *testing.T) {
	chain := func(from *fork, n int) []*fork {
		forks := []*fork{from}
		for i := range n {
			f := &fork{parent: &Branch{fork: forks[i]}}
			f.nest(forks[i])
			forks = append(forks, f)
		}
		return forks
	}
	root := &fork{}
	root.skip = root
	const split = 20
	trunk := chain(root, 70)
	for i, f := range chain(trunk[split], 70) {
		for depth, outer := range trunk {
			if got := f.liesWithin(outer); got != (depth <= split) {
				t.Errorf("fork %d of the side lies within fork %d of the trunk: %t", i, depth, got)
			}
		}
	}
}
