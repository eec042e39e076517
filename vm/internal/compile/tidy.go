package compile

import (
	"slices"

	bc "slovo.local/vm/internal/bytecode"
)

// A tidier takes the needless jumps out of a finished function. One pass over a tree leaves many:
// an arm that ends in a jump does not know that it lands on another, or on a test of what it has just made.
type tidier struct {
	code    []bc.Instr // with targets counted from the function's start
	sites   []*bc.Site // by instruction
	inTable []bool
	target  []bool
	reached []bool
}

// tidy replaces the current function's code, and its sites.
func (c *compiler) tidy() {
	code := slices.Clone(c.out.Code[c.start:])
	t := tidier{code: code, sites: make([]*bc.Site, len(code)), inTable: make([]bool, len(code))}
	for _, s := range c.out.Sites[c.firstSite:] {
		t.sites[s.PC-c.start] = &s
	}
	for pc := range code {
		if in := &code[pc]; in.Op.Jumps() {
			in.C -= int32(c.start)
		} else if in.Op == bc.Switch {
			for i := range int(in.B) + 1 {
				t.inTable[pc+1+i] = true
			}
		}
	}
	t.trace()
	t.thread()
	t.trace()
	c.out.Code, c.out.Sites = c.out.Code[:c.start], c.out.Sites[:c.firstSite]
	t.write(c.out)
}

func endsPath(op bc.Op) bool {
	return op == bc.Jump || op == bc.Return || op == bc.ReturnWord || op == bc.Panic
}

// trace finds the instructions that can run, and those that one of them jumps to.
func (t *tidier) trace() {
	t.target, t.reached = make([]bool, len(t.code)), make([]bool, len(t.code))
	for starts := []int32{0}; len(starts) > 0; {
		pc := starts[len(starts)-1]
		for starts = starts[:len(starts)-1]; !t.reached[pc]; pc++ {
			t.reached[pc] = true
			in := &t.code[pc]
			if in.Op.Jumps() {
				t.target[in.C], starts = true, append(starts, in.C)
			}
			if endsPath(in.Op) && (!t.inTable[pc] || !t.inTable[pc+1]) {
				break
			}
		}
	}
	t.reached[len(t.code)-1] = true // the verifier wants the last return
}

// thread sends each jump straight to where it ends up. It works backwards so that chains collapse.
func (t *tidier) thread() {
	for pc := len(t.code) - 2; pc >= 0; pc-- {
		in := &t.code[pc]
		if in.Op == bc.Jump && pc > 0 && !t.target[pc] {
			if set := &t.code[pc-1]; set.Op == bc.Tag {
				in.C = t.foresee(in.C, set.A, int64(set.C))
			} else if set.Op == bc.Const {
				in.C = t.foresee(in.C, set.A, int64(uint32(set.B))|int64(set.C)<<32)
			}
		}
		if in.Op.Jumps() && t.code[in.C].Op == bc.Jump {
			in.C = t.code[in.C].C
		}
		switch {
		case in.Op == bc.Jump && !t.inTable[pc] && (t.code[in.C].Op == bc.Return || t.code[in.C].Op == bc.ReturnWord):
			*in = t.code[in.C]
		case in.Op == bc.Move && in.A == 0 && t.code[pc+1].Op == bc.Return:
			*in = bc.Instr{Op: bc.ReturnWord, A: in.B}
		}
	}
}

// foresee returns where the code at pc leads, if all it does at first is test a register whose value is known.
func (t *tidier) foresee(pc int32, r reg, value int64) int32 {
	const farthest = 4
	for range farthest {
		switch in := &t.code[pc]; {
		case in.Op == bc.Jump:
			pc = in.C
		case in.A != r || in.Op != bc.JumpEqImm && in.Op != bc.JumpNeImm:
			return pc
		case (value == int64(in.B)) == (in.Op == bc.JumpEqImm):
			pc = in.C
		default:
			pc++
		}
	}
	return pc
}

// write appends what is left of the code to a program.
func (t *tidier) write(out *bc.Program) {
	start, moved := len(out.Code), make([]int32, len(t.code))
	put := func(in bc.Instr, site *bc.Site) {
		if site != nil {
			site.PC = len(out.Code)
			out.Sites = append(out.Sites, *site)
		}
		out.Code = append(out.Code, in)
	}
	for pc, in := range t.code {
		moved[pc] = int32(len(out.Code))
		jumps := in.Op == bc.Jump && !t.inTable[pc]
		switch inverse, tests := inverted(in); {
		case !t.reached[pc], jumps && t.next(pc) == in.C:
		case tests && int(in.C) > pc && t.code[pc+1].Op == bc.Jump && !t.target[pc+1] && t.next(pc+1) == in.C:
			inverse.C, t.reached[pc+1] = t.code[pc+1].C, false
			put(inverse, nil)
		case jumps:
			for end := t.endOfLoopTest(in.C); in.C < end; in.C++ {
				put(t.code[in.C], t.sites[in.C])
			}
			if t.next(pc) != in.C {
				put(in, nil)
			}
		default:
			put(in, t.sites[pc])
		}
	}
	for pc := start; pc < len(out.Code); pc++ {
		if in := &out.Code[pc]; in.Op.Jumps() {
			in.C = moved[in.C]
		}
	}
}

// next returns the first instruction after pc that can run.
func (t *tidier) next(pc int) int32 { return int32(pc + 1 + slices.Index(t.reached[pc+1:], true)) }

// endOfLoopTest returns the end of the few instructions at pc, if they finish by perhaps going round
// a loop again, and otherwise pc. A copy of them saves the jump to them.
func (t *tidier) endOfLoopTest(pc int32) int32 {
	const longest = 3
	for end := pc; end < pc+longest; end++ {
		switch in := &t.code[end]; {
		case endsPath(in.Op) || in.Op == bc.Switch || in.Op.Jumps() && in.C > end:
			return pc
		case in.Op.Jumps():
			return end + 1
		}
	}
	return pc
}

// inverted returns the jump that is taken just when in is not.
func inverted(in bc.Instr) (bc.Instr, bool) {
	switch in.Op {
	case bc.JumpEqF, bc.JumpLtF, bc.JumpLeF:
		in.X ^= 1
		return in, true
	case bc.JumpLt, bc.JumpLe, bc.JumpLtU, bc.JumpLeU:
		in.A, in.B = in.B, in.A
	}
	in.Op = opposites[in.Op]
	return in, in.Op.Jumps()
}

var opposites = [bc.OpCount]bc.Op{
	bc.JumpEq: bc.JumpNe, bc.JumpNe: bc.JumpEq, bc.JumpLt: bc.JumpLe, bc.JumpLe: bc.JumpLt, bc.JumpLtU: bc.JumpLeU, bc.JumpLeU: bc.JumpLtU,
	bc.JumpEqImm: bc.JumpNeImm, bc.JumpNeImm: bc.JumpEqImm, bc.JumpLtImm: bc.JumpGeImm, bc.JumpGeImm: bc.JumpLtImm,
}
