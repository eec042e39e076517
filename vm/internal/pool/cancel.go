package pool

// Cancelled reports whether nothing that b does can matter any more.
func (b *Branch) Cancelled() bool {
	b.pool.lock.Lock()
	defer b.pool.lock.Unlock()
	return b.doomed()
}

// AwaitTurn returns true once all earlier branches have finished, or false once b is cancelled.
func (b *Branch) AwaitTurn() bool {
	b.pool.lock.Lock()
	defer b.pool.lock.Unlock()
	for !b.leads && !b.doomed() {
		b.pool.changed.Wait()
	}
	return !b.doomed()
}

func (b *Branch) doomed() bool { return b.cancelled || b.pool.err != nil }

// cancelAfter cancels all that would run after a failed branch. A whole run marks each branch at most once.
func (p *Pool) cancelAfter(failed *Branch) {
	var inner []*fork
	cut := func(f *fork, from int) {
		p.close(f)
		for i := from; i < f.started; i++ {
			b := &f.branches[i]
			if !b.cancelled && b.inner != nil {
				inner = append(inner, b.inner)
			}
			b.cancelled = true
		}
	}
	for b := failed; b != nil && !b.fails && !b.cancelled; b = b.fork.parent {
		b.fails = true
		cut(b.fork, b.index+1)
	}
	for i := 0; i < len(inner); i++ {
		cut(inner[i], 0)
	}
}
