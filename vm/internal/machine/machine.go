// Package machine runs verified bytecode.
//
// The loop in run.go keeps two values in the processor's registers, the instruction and the frame,
// and reads both without bounds checks: the verifier has made them. Calls neither allocate nor
// recurse in Go. Whatever needs a Go call is in another file, behind a save and reload of those two
// values, so that the compiler never spills them on the fast paths.
package machine

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sort"
	"unsafe"

	"slovo.local/core/engine"
	"slovo.local/vm/internal/bytecode"
)

// ErrInvalid is the error of code that verifies but misuses a value. The compiler makes none.
var ErrInvalid = errors.New("an instruction misuses a value")

type instr = bytecode.Instr

// Opcodes that no file holds.
const (
	opHalt  = bytecode.OpCount + iota // where an entry returns to
	opProbe                           // counts, and then does the instruction that it stands for
)

const (
	instrSize = int32(unsafe.Sizeof(instr{}))
	slotSize  = int32(unsafe.Sizeof(slot{}))
	// prologue is the length of the call and the halt that are put before the program's code.
	prologue = 2
)

// An Image is a program with its operands turned into byte offsets, ready for any number of runs.
type Image struct {
	program *bytecode.Program
	code    []instr
	funcs   []function
	texts   []slot
}

type function struct{ start, frame int32 } // in bytes

// Load prepares a verified program.
func Load(p *bytecode.Program) *Image {
	im := &Image{program: p, code: slices.Concat([]instr{{Op: bytecode.Call, A: slotSize}, {Op: opHalt}}, p.Code, []instr{{Op: opHalt}})}
	for _, f := range p.Funcs {
		im.funcs = append(im.funcs, function{int32(prologue+f.Start) * instrSize, int32(f.Registers) * slotSize})
	}
	for _, text := range p.Texts {
		im.texts = append(im.texts, newString(text))
	}
	for pc := range p.Code {
		im.link(&im.code[prologue+pc], int32(pc))
	}
	return im
}

func (im *Image) link(in *instr, pc int32) {
	in.Operands(func(kind bytecode.Operand, value *int32) {
		if _, isRegister := in.Registers(kind); isRegister {
			*value *= slotSize
		} else if kind == bytecode.Target {
			*value = (*value - pc) * instrSize
		}
	})
	if in.Op == bytecode.Call {
		callee := im.funcs[in.B]
		in.B, in.C = callee.start-(prologue+pc)*instrSize, in.A+callee.frame-slotSize
	}
}

// Counts says how often each opcode ran.
type Counts [bytecode.OpCount]uint64

// A machine is one run.
type machine struct {
	in    *instr
	frame unsafe.Pointer
	code  unsafe.Pointer
	limit uintptr // the address of the stack's last slot
	stack []slot
	raw   rawMemory

	image         *Image
	system        *engine.System
	memory        engine.MemoryGuard
	steps, budget int64
	counts        *Counts

	outcome engine.Outcome
	err     error
}

// Run runs an entry. If counts is not nil, it adds to it.
func (im *Image) Run(entry engine.Entry, host engine.Host, counts *Counts) (engine.Outcome, error) {
	m := &machine{image: im, memory: engine.NewMemoryGuard(host), budget: host.Steps, counts: counts}
	m.system = engine.NewSystem(host, &m.memory)
	code := im.code
	if counts != nil || host.Steps > 0 {
		code = probed(code, counts != nil)
	}
	m.code = unsafe.Pointer(&code[0])
	m.start(im.funcs[im.program.Entries[entry]])
	return m.system.Finish(entry, m.outcome, m.err)
}

func (m *machine) start(f function) {
	defer func() {
		// Only forged code follows a nil reference, and letting it fault keeps a test off every load.
		switch cause := recover().(type) {
		case nil:
		case runtime.Error:
			m.err = fmt.Errorf("%w: %w", ErrInvalid, cause)
		default:
			panic(cause)
		}
	}()
	m.in = (*instr)(unsafe.Add(m.code, f.start))
	m.setStack(make([]slot, 256))
	m.frame = unsafe.Pointer(&m.stack[1])
	m.stack[0].word = uint64(m.image.program.CallDepth) << 32
	if m.growStack(f.frame) {
		m.run()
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

func (m *machine) index() int {
	return int(uintptr(unsafe.Pointer(m.in))-uintptr(m.code)) / int(instrSize)
}

// trap ends the run at the current instruction. Like every way to end a run, it returns false.
func (m *machine) trap(fault engine.Fault, args ...any) bool {
	p, pc := m.image.program, m.index()-prologue
	site := bytecode.Site{Span: p.StartSpan}
	if i := sort.Search(len(p.Sites), func(i int) bool { return p.Sites[i].PC > pc }); i > 0 {
		site = p.Sites[i-1]
	}
	if fault == engine.BadIndex && site.Unchecked {
		fault = engine.BadUncheckedIndex
	}
	m.outcome.Trap = fault.At(p.Files[site.File], site.Span, args...)
	return false
}

func (m *machine) fail(err error) bool {
	m.err = err
	return false
}

// probed returns a copy of code that counts every instruction, or only the steps. An ordinary
// run pays for neither.
func probed(code []instr, all bool) []instr {
	code = slices.Clone(code)
	for i := prologue; i < len(code)-1; i++ {
		if all || isStep(&code[i]) {
			code[i].Op = opProbe
		}
	}
	return code
}

func isStep(in *instr) bool {
	return in.Op == bytecode.Call || in.Op == bytecode.CallValue || in.Op == bytecode.Switch || in.Op.Jumps() && in.C <= 0
}

// probe counts the current instruction and returns its real opcode, or halts the run.
func (m *machine) probe() bytecode.Op {
	in := &m.image.code[m.index()]
	if m.counts != nil {
		m.counts[in.Op]++
	}
	if m.budget > 0 && isStep(in) {
		if m.steps++; m.steps > m.budget {
			m.err = engine.ErrOutOfSteps
			return opHalt
		}
	}
	return in.Op
}
