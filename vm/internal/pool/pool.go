// Package pool runs the branches of `par` on a bounded number of goroutines, with the outcome of
// running them in order.
//
// The goroutine that meets a par takes its branches in order, and idle workers take whichever is
// next. While it waits for those, it helps only with work inside them. So the earliest unfinished
// branch, the leader, is always running, however few workers there are. Only the leader's output is
// written; any other branch holds its own until it comes to lead.
package pool

import (
	"container/list"
	"os"
	"runtime"
	"strconv"
	"sync"
)

const (
	mostThreads = 64
	// mostSearched bounds the forks that a helper looks at. Help is never needed, only welcome.
	mostSearched = 256
)

// A Pool serves one run of a program. Its lock guards every fork and branch, and the output.
type Pool struct {
	print   func(string) error
	threads int

	lock    sync.Mutex
	changed sync.Cond
	open    list.List // of the forks that have a branch which has not started, oldest first
	workers int
	started uint64 // branches
	held    int    // bytes of output
	err     error  // of printing, which cancels every branch
}

// New returns a pool that prints with print. If threads is 0, SLOVO_THREADS or the machine decides.
func New(threads int, print func(string) error) *Pool {
	p := &Pool{print: print, threads: threads}
	p.changed.L = &p.lock
	return p
}

type fork struct {
	parent   *Branch // nil in the program's own code
	depth    int
	skip     *fork // an enclosing fork, or else itself; see nest
	run      func(i int, b *Branch) bool
	branches []Branch
	// finished counts only the branches before any that is unfinished or has failed.
	started, finished, running int
	listed                     *list.Element // nil once no more of its branches may start
}

// A Branch is one of a par's.
type Branch struct {
	pool        *Pool
	fork, inner *fork // inner is the par that it is waiting for, if any
	index       int
	number      uint64
	leads, done bool
	// fails is set once it, or a branch inside it, has failed, and cancelled once an earlier one has.
	fails, cancelled bool
	held             []byte
}

// Number counts the branches of a run as they start, from 1.
func (b *Branch) Number() uint64 { return b.number }

// Run calls run for each of count branches inside parent, and returns when none is running. It gives
// the first for which run gave false or was cancelled, or else count. Its error is one of printing.
func (p *Pool) Run(parent *Branch, count int, run func(i int, b *Branch) bool) (failed int, err error) {
	f := &fork{parent: parent, run: run, branches: make([]Branch, count)}
	for i := range f.branches {
		f.branches[i] = Branch{pool: p, fork: f, index: i}
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	if f.skip = f; parent != nil {
		if parent.doomed() {
			return 0, p.err
		}
		parent.inner = f
		f.nest(parent.fork)
		defer func() { parent.inner = nil }()
	}
	p.promote(f)
	f.listed = p.open.PushBack(f)
	p.recruit(count - 1)
	for f.listed != nil && p.err == nil {
		p.runNext(f)
	}
	p.close(f)
	for f.running > 0 {
		if !p.help(f) {
			p.changed.Wait()
		}
	}
	return f.finished, p.err
}

func (p *Pool) close(f *fork) {
	if f.listed != nil {
		p.open.Remove(f.listed)
		f.listed = nil
	}
}

// recruit finds up to that many others to take branches. A worker ends when it finds none.
func (p *Pool) recruit(wanted int) {
	if p.threads == 0 {
		if p.threads, _ = strconv.Atoi(os.Getenv("SLOVO_THREADS")); p.threads < 1 {
			p.threads = runtime.GOMAXPROCS(0)
		}
	}
	p.changed.Broadcast()
	for range min(wanted, min(p.threads, mostThreads)-1-p.workers) {
		p.workers++
		go func() {
			p.lock.Lock()
			defer p.lock.Unlock()
			for p.help(nil) {
			}
			p.workers--
		}()
	}
}

// help runs a branch of another goroutine's par, if there is one. The oldest is likely to be the largest.
func (p *Pool) help(within *fork) bool {
	for e, n := p.open.Front(), 0; e != nil && n < mostSearched && p.err == nil; e, n = e.Next(), n+1 {
		if f := e.Value.(*fork); within == nil || f.liesWithin(within) {
			p.runNext(f)
			return true
		}
	}
	return false
}

// nest spaces the skips as the digits of a skew binary number, so that any enclosing fork is a
// logarithmic number of them away. Recursion can nest forks by the hundred thousand.
func (f *fork) nest(outer *fork) {
	f.depth, f.skip = outer.depth+1, outer
	if next := outer.skip; outer.depth-next.depth == next.depth-next.skip.depth {
		f.skip = next.skip
	}
}

func (f *fork) liesWithin(outer *fork) bool {
	for f.depth > outer.depth {
		if f.skip.depth >= outer.depth {
			f = f.skip
		} else {
			f = f.parent.fork
		}
	}
	return f == outer
}

func (p *Pool) runNext(f *fork) {
	b := &f.branches[f.started]
	if f.started++; f.started == len(f.branches) {
		p.close(f)
	}
	p.started++
	b.number, f.running = p.started, f.running+1
	p.lock.Unlock()
	ok := b.run()
	p.lock.Lock()
	if f.running--; ok {
		b.done = true
	} else {
		p.cancelAfter(b)
	}
	p.advance(f)
	p.changed.Broadcast()
}

// run moves to a new goroutine now and then, because Go kills a process if one's stack grows too large.
func (b *Branch) run() bool {
	const levels = 1000
	if b.fork.depth%levels < levels-1 {
		return b.fork.run(b.index, b)
	}
	ok := make(chan bool)
	go func() { ok <- b.fork.run(b.index, b) }()
	return <-ok
}
