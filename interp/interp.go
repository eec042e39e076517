// Package interp is the reference semantics of Slovo: a plain walk of the typed core. Where the VM
// or native code disagrees with it, suspect them first.
//
// Start at eval.go, which sends each operation to the file for its part of the language. Every
// evaluation gives a value or an error, and an error always means "stop and pass this on": it is a
// trap, a failure of the host, or an Exit or Return on its way to the block or call that it leaves.
//
// Go's collector frees values, so drops are ignored. Moves are not: a read of what was moved away
// is reported as a bug in the checker, which the verifier cannot see and native code would not survive.
package interp

import (
	"errors"
	"sync/atomic"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// Version is the version of this module.
const Version = "0.1.0"

// New returns p, which must be finished, ready to run. Runs share nothing and may be concurrent.
func New(p *ir.Program) engine.Program { return program{core: p} }

// Counting is New for a program whose runs, which must not be concurrent, add to counts each time
// that they evaluate an expression.
func Counting(p *ir.Program, counts map[*ir.Expr]uint64) engine.Program { return program{p, counts} }

type program struct {
	core   *ir.Program
	counts map[*ir.Expr]uint64
}

func (p program) Outline() *engine.Outline { return &p.core.Outline }

// A machine is the state of one run.
type machine struct {
	core   *ir.Program
	system *engine.System
	memory engine.MemoryGuard

	frame        *frame    // of the running function
	spareFrames  []*frame  // a list for each function, by its index
	layouts      []*layout // of each function that has been called
	countedCalls int       // how many are active
	stack        stack
	jump         jump
	copying      []pendingCopy
	inBranch     branchState
	branches     uint64 // that have started

	steps, maxSteps int64
	interrupted     atomic.Bool
	compared        []string
	counts          map[*ir.Expr]uint64 // or nil
}

func newMachine(host engine.Host) *machine {
	m := &machine{memory: engine.NewMemoryGuard(host), stack: stack{limit: segmentLevels}, maxSteps: host.Steps}
	m.system = engine.NewSystem(host, &m.memory)
	return m
}

// load readies the machine for a program, whose functions have indices below count.
func (m *machine) load(p *ir.Program, count int) {
	m.core, m.spareFrames, m.layouts = p, make([]*frame, count), make([]*layout, count)
}

func (p program) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	if entry < 0 || int(entry) >= len(p.core.Entries) || p.core.Entries[entry] == nil {
		return engine.Outcome{}, engine.Bugf("the program has no entry %d", entry)
	}
	start := p.core.Entries[entry]
	m := newMachine(host)
	m.load(p.core, len(p.core.Funcs))
	m.counts = p.counts
	result, err := m.enter(m.newFrame(start))

	var outcome engine.Outcome
	if err == nil {
		outcome.Value = int32(result.bits)
	} else if errors.As(err, &outcome.Trap) {
		err = nil
	}
	if entry != engine.Main && outcome.Value == 0 {
		outcome.Compared = m.compared
	}
	return m.system.Finish(p.Outline(), entry, outcome, err)
}

// trap returns the error that ends the run with a fault at e, in the running function.
func (m *machine) trap(e *ir.Expr, fault engine.Fault, args ...any) error {
	return fault.At(m.frame.fn.File, e.Span, args...)
}

// step spends one of the host's steps, at a call or a loop iteration.
func (m *machine) step() error {
	if m.steps++; m.maxSteps != 0 && m.steps > m.maxSteps || m.interrupted.Load() {
		return engine.ErrOutOfSteps
	}
	return nil
}
