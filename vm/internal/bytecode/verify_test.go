package bytecode

import "testing"

func program(registers int, code ...Instr) *Program {
	return &Program{Code: code, Funcs: []Func{{Name: "f", End: len(code), Registers: registers}}, Texts: []string{""}}
}

func TestEveryOpcodeIsInTheTable(t *testing.T) {
	seen := map[string]bool{}
	for op := range OpCount {
		if info := ops[op]; len(info.operands) != 3 || seen[info.name] {
			t.Errorf("opcode %d is %+v", op, info)
		}
		seen[op.String()] = true
	}
}

// Each case is the last instruction that is safe, and the first that is not, in a frame of four.
func TestVerifierFindsEachEdge(t *testing.T) {
	for _, pair := range [][2]Instr{
		{{Op: Move, A: 3}, {Op: Move, A: 4}},
		{{Op: Move, B: 0}, {Op: Move, B: -1}},
		{{Op: MoveSlots, B: 1, Z: 3}, {Op: MoveSlots, B: 2, Z: 3}},
		{{Op: MoveSlots, A: 3, Z: 1}, {Op: MoveSlots, A: 4}},
		{{Op: MoveWords, B: 3, Z: 1}, {Op: MoveWords, B: 4}},
		{{Op: Scrub, A: 3, Z: 1}, {Op: Scrub, A: 4}},
		{{Op: Slice, C: 2}, {Op: Slice, C: 3}},
		{{Op: List, C: 2, X: 2}, {Op: List, B: 1, C: 2, X: 2}},
		{{Op: List, X: 1}, {Op: List, C: -1, X: 1}},
		{{Op: Fill, X: 4}, {Op: Fill, X: 5}},
		{{Op: Clone, X: 1, Y: 2}, {Op: Clone, X: 1, Y: 3}},
		{{Op: Append, X: 1}, {Op: Append}},
		{{Op: Concat, C: 4, X: 1}, {Op: Concat, C: 5}},
		{{Op: LoadSlots, X: 3, Y: 1, Z: 2}, {Op: LoadSlots, X: 3, Y: 2, Z: 2}},
		{{Op: LoadWordAt, X: 1}, {Op: LoadWordAt}},
		{{Op: PushWords, Z: 1}, {Op: PushWords}},
		{{Op: LoadFields, Z: 1}, {Op: LoadFields, Z: 1, C: -1}},
		{{Op: Record, B: 1}, {Op: Record}},
		{{Op: DivImm32, C: -1}, {Op: DivImm32}},
		{{Op: Text}, {Op: Text, B: 1}},
		{{Op: Jump, C: 2}, {Op: Jump, C: 3}},
		{{Op: Switch}, {Op: Switch, B: 1}},
		{{Op: Call, A: 1}, {Op: Call}},
		{{Op: Call, A: 4}, {Op: Call, A: 5}},
		{{Op: Call, A: 1, X: 1}, {Op: Call, A: 1, X: 2}},
		{{Op: Call, A: 1}, {Op: Call, A: 1, B: 1}},
	} {
		for i, in := range pair {
			if err := program(4, in, Instr{Op: Jump}, Instr{Op: Return}).Verify(); (err != nil) != (i == 1) {
				t.Errorf("%s %+v: got %v", in.Op, in, err)
			}
		}
	}
	for name, p := range map[string]*Program{
		"no code":      program(1),
		"no return":    program(1, Instr{Op: Move}),
		"no registers": program(0, Instr{Op: Return}),
	} {
		if p.Verify() == nil {
			t.Errorf("a function with %s verifies", name)
		}
	}
}
