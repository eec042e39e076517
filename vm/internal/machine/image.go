package machine

import (
	"sync"
	"unsafe"

	bc "slovo.local/vm/internal/bytecode"
)

type instr = bc.Instr

// Opcodes that no file holds. With the last of the 256 in use, Go leaves the range check out of the dispatch.
const (
	opHalt  bc.Op = 255 - iota // where an entry returns to
	opStop                     // where a run goes that has trapped or failed
	opStep                     // counts a step against the budget
	opCount                    // counts a run of the opcode X
)

const (
	instrSize = int32(unsafe.Sizeof(instr{}))
	slotSize  = int32(unsafe.Sizeof(slot{}))
)

// An offset must reach across the most code, even with both probes before every instruction.
const _ = (3*bc.MaxCode + 3) * instrSize

// probes says what a run counts. Each combination has its own copy of the code, with the counting
// instructions put in, so that an ordinary run pays for neither.
type probes uint8

const (
	countSteps probes = 1 << iota
	countOpcodes
)

// An Image is a program made ready for any number of runs.
type Image struct {
	program *bc.Program
	texts   []slot
	linked  [countSteps | countOpcodes + 1]func() *linked
}

// linked is code whose operands are byte offsets, from the frame or from the instruction itself.
type linked struct {
	code  []instr
	funcs []function
	at    []int32 // by instruction of the program: where it is in code, or its probes are
}

type function struct{ start, frame int32 } // in bytes

// Load prepares a verified program.
func Load(p *bc.Program) *Image {
	im := &Image{program: p}
	for _, text := range p.Texts {
		im.texts = append(im.texts, newString(text))
	}
	for i := range im.linked {
		im.linked[i] = sync.OnceValue(func() *linked {
			l := link(p, probes(i))
			combine(l.code)
			return l
		})
	}
	im.linked[0]() // so that no run pays for it
	return im
}

func link(p *bc.Program, with probes) *linked {
	l := layOut(p, with)
	for _, f := range p.Funcs {
		l.funcs = append(l.funcs, function{l.at[f.Start] * instrSize, int32(f.Registers) * slotSize})
	}
	for _, next := range l.at[1:] {
		l.resolve(next - 1)
	}
	return l
}

// layOut copies the code between the call that an entry seems to come from and a final stop.
func layOut(p *bc.Program, with probes) *linked {
	l := &linked{code: make([]instr, 0, len(p.Code)+3), at: make([]int32, 0, len(p.Code)+1)}
	l.code = append(l.code, instr{Op: bc.Call, A: slotSize}, instr{Op: opHalt})
	var steps []bool
	if with&countSteps != 0 {
		steps = stepsOf(p)
	}
	tableEnd := 0 // a table is only read, and must stay in one piece
	for pc, in := range p.Code {
		l.at = append(l.at, int32(len(l.code)))
		if with&countSteps != 0 && steps[pc] {
			l.code = append(l.code, instr{Op: opStep})
		}
		if with&countOpcodes != 0 && pc >= tableEnd {
			l.code = append(l.code, instr{Op: opCount, X: uint8(in.Op)})
		}
		if in.Op == bc.Switch {
			tableEnd = pc + int(in.B) + 2
		}
		l.code = append(l.code, in)
	}
	l.at = append(l.at, int32(len(l.code)))
	l.code = append(l.code, instr{Op: opStop})
	return l
}

// stepsOf marks the starts of functions and of loops, which every endless run keeps passing.
func stepsOf(p *bc.Program) []bool {
	steps := make([]bool, len(p.Code))
	for _, f := range p.Funcs {
		steps[f.Start] = true
	}
	for pc, in := range p.Code {
		if in.Op.Jumps() && int(in.C) <= pc {
			steps[in.C] = true
		}
	}
	return steps
}

func (l *linked) resolve(i int32) {
	in := &l.code[i]
	in.Operands(func(kind bc.Operand, value *int32) {
		if _, isRegister := in.Registers(kind); isRegister {
			*value *= slotSize
		} else if kind == bc.Target {
			*value = (l.at[*value] - i) * instrSize
		}
	})
	if in.Op == bc.Call {
		callee := l.funcs[in.B]
		in.B, in.C = callee.start-i*instrSize, in.A+callee.frame-slotSize
	}
}
