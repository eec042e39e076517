// Package machine runs verified bytecode.
//
// The loop keeps two values in the processor's registers, the instruction and the frame, and reads
// both without bounds checks: the verifier has made them. Calls neither allocate nor recurse in Go.
// Start reading at instructions.go, from which the loop is generated.
package machine

import (
	"errors"
	"fmt"
	"runtime"
	"sort"
	"unsafe"

	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/vm/internal/bytecode"
	"slovo.local/vm/internal/pool"
)

// ErrInvalid is the error of code that verifies but misuses a value. The compiler makes none.
var ErrInvalid = errors.New("an instruction misuses a value")

// Counts says how often each opcode ran.
type Counts [bytecode.OpCount]uint64

// A run is what the machines of one run of a program share.
type run struct {
	image   *Image
	system  *engine.System
	pool    *pool.Pool
	raw     rawMemory
	limited bool // there is a budget of steps
}

// A machine runs an entry, or a branch of a par.
type machine struct {
	in    *instr
	frame unsafe.Pointer
	code  unsafe.Pointer
	limit uintptr // the address of the stack's last slot
	stack []slot
	funcs []function
	texts []slot
	at    []int32

	*run
	memory engine.MemoryGuard
	// Steps are taken from the budget some at a time.
	steps, budget, spent int64
	counts               *Counts

	forks []forked
	// These are zero unless it runs a branch.
	branch   *pool.Branch
	born     uint64 // the branch's number
	parent   *machine
	forkedBy *instr

	outcome engine.Outcome
	err     error
}

// Run runs an entry. If counts is not nil, it adds to it.
func (im *Image) Run(entry engine.Entry, host engine.Host, counts *Counts) (engine.Outcome, error) {
	m := &machine{run: &run{image: im, limited: host.Steps > 0}, texts: im.texts, memory: engine.NewMemoryGuard(host), budget: host.Steps, counts: counts}
	m.system = engine.NewSystem(host, &m.memory)
	m.pool = pool.New(host.Threads, m.system.Print)
	var with probes
	if m.limited {
		with |= countSteps
	}
	if counts != nil {
		with |= countOpcodes
	}
	stack := make([]slot, 256)
	stack[0].word = uint64(im.program.CallDepth) * oneCall
	m.start(im.linked[with](), im.program.Entries[entry], stack)
	return m.system.Finish(&im.program.Outline, entry, m.outcome, m.err)
}

// start runs a function of the code. The stack starts with its link, and then its frame.
func (m *machine) start(l *linked, number int, stack []slot) {
	defer func() {
		// Only forged code follows a nil reference, and letting it fault keeps a test off every load.
		switch cause := recover().(type) {
		case nil:
		case runtime.Error:
			m.err = fmt.Errorf("%w: %w", ErrInvalid, cause)
		case error:
			if m.err = cause; !errors.Is(cause, ErrInvalid) {
				panic(cause)
			}
		default:
			panic(cause)
		}
	}()
	f := l.funcs[number]
	m.code, m.funcs, m.at = unsafe.Pointer(&l.code[0]), l.funcs, l.at
	m.in = (*instr)(unsafe.Add(m.code, f.start))
	m.setStack(stack)
	m.frame = unsafe.Pointer(&m.stack[1])
	if m.growStack(f.frame) {
		m.loop(m.in, m.frame)
	}
}

func (m *machine) setStack(stack []slot) {
	m.stack, m.limit = stack, uintptr(unsafe.Pointer(&stack[len(stack)-1]))
}

// growStack makes room for a slot that many bytes above the frame. No value points into the stack,
// so it can simply move.
func (m *machine) growStack(reach int32) bool {
	base := int(uintptr(m.frame)-uintptr(unsafe.Pointer(&m.stack[0]))) / int(slotSize)
	need := base + int(reach/slotSize) + 1
	if need <= len(m.stack) {
		return true
	}
	size := max(need, 2*len(m.stack))
	if !m.memory.AllowEach(int64(size), int64(slotSize)) {
		return m.trap(engine.NoStack)
	}
	stack := make([]slot, size)
	copy(stack, m.stack)
	m.setStack(stack)
	m.frame = unsafe.Pointer(&stack[base])
	return true
}

// trap ends the run at the current instruction. Like every way to end a run, it returns false.
func (m *machine) trap(fault engine.Fault, args ...any) bool {
	file, span, unchecked := m.site(m.in)
	if fault == engine.BadIndex && unchecked {
		fault = engine.BadUncheckedIndex
	}
	m.outcome.Trap = fault.At(file, span, args...)
	return false
}

// site returns the form that an instruction, or else the nearest before it that has one, came from.
func (m *machine) site(in *instr) (_ *source.File, _ source.Span, unchecked bool) {
	p, pc := m.image.program, m.pc(in)
	site := bytecode.Site{Span: p.StartSpan}
	if i := sort.Search(len(p.Sites), func(i int) bool { return p.Sites[i].PC > pc }); i > 0 {
		site = p.Sites[i-1]
	}
	return p.Files[site.File], site.Span, site.Unchecked
}

func (m *machine) fail(err error) bool {
	m.err = err
	return false
}

// pc returns the number, in the program, of an instruction.
func (m *machine) pc(in *instr) int {
	index := int32((uintptr(unsafe.Pointer(in)) - uintptr(m.code)) / uintptr(instrSize))
	return sort.Search(len(m.at), func(pc int) bool { return m.at[pc] > index }) - 1
}
