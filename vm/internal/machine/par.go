package machine

import (
	"errors"
	"slices"
	"unsafe"

	"slovo.local/core/engine"
	"slovo.local/vm/internal/pool"
)

// A branch of a par runs on a machine of its own, with a copy of its call's window for a stack. Its
// code counts steps even without a budget, and every so many it looks whether it has been cancelled.

const stepsBetweenLooks = 10_000

var errCancelled = errors.New("an earlier branch has failed")

// A forked branch has its arguments in the registers of its parent, which also take its result.
type forked struct {
	window []slot
	in     *instr
}

func (m *machine) fork(in *instr) bool {
	if !m.memory.Allow(int64(unsafe.Sizeof(machine{}))) {
		return m.trap(engine.NoMemory)
	}
	m.forks = append(m.forks, forked{registers(m.frame, in.A, int64(in.C)), in})
	return true
}

// join runs the forked branches, and fails as the first of them does.
func (m *machine) join() bool {
	forks := m.forks
	if m.forks = nil; len(forks) == 0 {
		return m.fail(ErrInvalid)
	}
	if m.spend(int64(len(forks))); m.overspent() { // or forged code could fork itself for ever
		return m.fail(engine.ErrOutOfSteps)
	}
	m.memory.Share()
	ran := make([]machine, len(forks))
	failed, err := m.pool.Run(m.branch, len(forks), func(i int, b *pool.Branch) bool {
		return m.runBranch(&ran[i], forks[i], b)
	})
	for i := range min(failed+1, len(ran)) {
		m.absorb(&ran[i])
	}
	switch {
	case err != nil:
		return m.fail(err)
	case failed < len(forks) && ran[failed].run == nil: // it never started
		return m.fail(errCancelled)
	case failed < len(forks):
		m.outcome, m.err = ran[failed].outcome, ran[failed].err
		return false
	case m.overspent(): // each branch had the whole budget
		return m.fail(engine.ErrOutOfSteps)
	}
	for i, f := range forks {
		copy(f.window, ran[i].stack[1:])
	}
	return true
}

// runBranch only reads m, which is waiting.
func (m *machine) runBranch(child *machine, f forked, b *pool.Branch) bool {
	*child = machine{run: m.run, texts: m.texts, memory: m.memory.ForBranch(b.AwaitTurn), budget: m.budget, branch: b, born: b.Number(), parent: m, forkedBy: f.in}
	with := countSteps
	if m.counts != nil {
		child.counts, with = &Counts{}, with|countOpcodes
	}
	// The window's link gives the calls that may still nest.
	stack := slices.Concat([]slot{{word: *word(m.frame, -slotSize) &^ (oneCall - 1)}}, f.window, make([]slot, 16))
	child.start(m.image.linked[with](), int(f.in.B), stack)
	return child.err == nil && child.outcome.Trap == nil
}

// absorb takes over what a branch has counted.
func (m *machine) absorb(child *machine) {
	m.spend(child.spent)
	if child.counts != nil {
		for op, n := range child.counts {
			m.counts[op] += n
		}
	}
}

func (m *machine) spend(steps int64) { m.budget, m.spent = m.budget-steps, m.spent+steps }

func (m *machine) overspent() bool { return m.limited && m.budget+m.steps < 0 }

// look is called when the steps in hand are used up, and takes more from the budget.
func (m *machine) look() bool {
	more := int64(stepsBetweenLooks)
	if m.limited {
		more = min(m.budget, max(m.spent, 1), more) // little at first, so that a short branch costs little
	}
	switch {
	case m.branch != nil && m.branch.Cancelled():
		return m.fail(errCancelled)
	case more <= 0:
		return m.fail(engine.ErrOutOfSteps)
	}
	m.steps, m.budget, m.spent = more, m.budget-more, m.spent+more
	return true
}

func (m *machine) print(text string) bool {
	var err error
	if m.branch != nil {
		err = m.branch.Print(text)
	} else {
		err = m.system.Print(text)
	}
	return err == nil || m.fail(err)
}

// refuseEffect traps at the running branch.
func (m *machine) refuseEffect() bool {
	file, span, _ := m.parent.site(m.forkedBy)
	m.outcome.Trap = engine.EffectInBranch.At(file, span)
	return false
}
