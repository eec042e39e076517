package machine

import bc "slovo.local/vm/internal/bytecode"

//go:generate go run ../weave/weaveloop

// A part is what one instruction of a combination must be. See combinations.txt.
type part struct {
	op    bc.Op
	slots uint8  // its Z, or 0 for any
	fed   string // its operand that the instruction before sets, if any must be
}

// Combinations take the opcodes between the file's and the machine's own.
const _ = uint(opCount - bc.OpCount - bc.Op(len(combinations)))

// plain returns the opcode that an instruction had before it was combined.
func plain(op bc.Op) bc.Op {
	if i := int(op) - int(bc.OpCount); 0 <= i && i < len(combinations) {
		return combinations[i][0].op
	}
	return op
}

// combine gives each instruction the combination, of those that start with it, which leaves the
// least work from there on. It works backwards, so that the rest of the code is already priced.
func combine(code []instr) {
	var starting [256][]uint8
	for i, parts := range combinations {
		starting[parts[0].op] = append(starting[parts[0].op], uint8(i))
	}
	const dispatch = 4 // in trips through memory, which is what a fed operand or a known Z saves
	work := make([]int32, len(code)+1)
	for at := len(code) - 1; at >= 0; at-- {
		best := code[at].Op
		if work[at] = dispatch; goesOn(best) {
			work[at] += work[at+1]
		}
		for _, i := range starting[best] {
			parts := combinations[i]
			saved, fits := match(parts, code[at:])
			if cost := dispatch - saved; fits {
				if goesOn(parts[len(parts)-1].op) {
					cost += work[at+len(parts)]
				}
				if cost <= work[at] {
					best, work[at] = bc.OpCount+bc.Op(i), cost
				}
			}
		}
		code[at].Op = best
	}
}

// goesOn reports whether the next instruction may be the one that runs after op.
func goesOn(op bc.Op) bool {
	return op != bc.Jump && op != bc.Switch && op != bc.Return && op != bc.ReturnWord
}

// match reports whether code starts with a combination, and how much more than dispatches that saves.
func match(parts []part, code []instr) (saved int32, fits bool) {
	for i, p := range parts {
		in := &code[i] // code ends in a stop, which matches nothing
		if plain(in.Op) != p.op || p.slots != 0 && p.slots != in.Z {
			return 0, false
		}
		if p.fed != "" && [...]int32{in.A, in.B, in.C}[p.fed[0]-'A'] != code[i-1].A {
			return 0, false
		}
		if p.fed != "" || p.slots != 0 {
			saved++
		}
	}
	return saved, true
}
