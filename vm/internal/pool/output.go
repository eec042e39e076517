package pool

// mostHeld bounds the output that waits for its turn. A branch that would exceed it waits itself.
const mostHeld = 16 << 20

// Print writes text after all that earlier branches print. Its error is that of any branch's printing.
func (b *Branch) Print(text string) error {
	p := b.pool
	p.lock.Lock()
	defer p.lock.Unlock()
	for !b.leads && !b.doomed() && p.held+len(text) > mostHeld {
		p.changed.Wait()
	}
	if b.leads {
		p.write(text)
	} else if !b.doomed() {
		b.held, p.held = append(b.held, text...), p.held+len(text)
	}
	return p.err
}

func (p *Pool) write(text string) {
	if p.err == nil && text != "" {
		if p.err = p.print(text); p.err != nil {
			p.changed.Broadcast()
		}
	}
}

// handOver passes what a branch holds to its parent, or writes it if there is none or that leads.
func (p *Pool) handOver(b, parent *Branch) {
	if parent != nil && !parent.leads {
		parent.held = append(parent.held, b.held...)
	} else {
		p.write(string(b.held))
		p.held -= len(b.held)
	}
	b.held = nil
}

// advance moves a fork on past the branches that are done. The next hands over what it holds so far,
// since that may be all: one that has failed is never done.
func (p *Pool) advance(f *fork) {
	for ; f.finished < len(f.branches); f.finished++ {
		b := &f.branches[f.finished]
		if p.handOver(b, f.parent); !b.done {
			break
		}
	}
	p.promote(f)
}

// promote makes a leader of a fork's first unfinished branch if its parent leads, and so on inwards.
func (p *Pool) promote(f *fork) {
	for f != nil && (f.parent == nil || f.parent.leads) && f.finished < len(f.branches) && !f.branches[f.finished].leads {
		b := &f.branches[f.finished]
		p.handOver(b, nil)
		b.leads, f = true, b.inner
	}
}
