package machine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"slovo.local/core/engine"
	bc "slovo.local/vm/internal/bytecode"
)

const testRegisters = 12

// randomRun returns a program that starts with the instructions of a combination. Wherever one of
// them jumps, or the last falls through, the last register comes to show it.
func randomRun(r *rand.Rand, parts []part) *bc.Program {
	var code []instr
	for i, p := range parts {
		in := instr{Op: p.op, X: uint8(r.IntN(3)), Y: uint8(r.IntN(2)), Z: max(p.slots, 1)}
		in.Operands(func(kind bc.Operand, value *int32) {
			switch *value = r.Int32N(testRegisters - 2); kind {
			case bc.Target:
				*value = int32(len(parts)) + 2*r.Int32N(3)
			case bc.FuncRef:
				*value = 1
			case bc.Number, bc.Natural:
				*value %= 3
			}
		})
		if p.fed != "" {
			*[...]*int32{&in.A, &in.B, &in.C}[p.fed[0]-'A'] = code[i-1].A
		}
		code = append(code, in)
	}
	for mark := range int32(3) {
		code = append(code, instr{Op: bc.Const, A: testRegisters - 1, B: 100 + mark}, instr{Op: bc.Return})
	}
	end := len(code)
	return &bc.Program{
		Outline: testOutline,
		Code:    append(code, instr{Op: bc.AddImm64, B: 1, C: 7}, instr{Op: bc.Return}),
		Funcs:   []bc.Func{{End: end, Registers: testRegisters}, {Start: end, End: end + 2, Registers: 2}},
	}
}

// randomStack gives each register a word that is a small number, a length or a float, and a buffer.
func randomStack(r *rand.Rand) []slot {
	stack := make([]slot, 64)
	stack[0].word = 9 * oneCall
	number := func() uint64 {
		return [...]uint64{0, 1, 1, 2, 3, 3, math.MaxInt32, math.MaxUint64, math.Float64bits(r.NormFloat64())}[r.IntN(9)]
	}
	raw := r.IntN(3)
	for i := range testRegisters {
		s := slot{number(), newSlots(8)}
		if raw == 0 || raw == 1 && r.IntN(2) == 0 {
			s.ref = newRaw(8 * wordSize)
		}
		for k := range max(rawSize(s.ref)/wordSize, 0) {
			*wordAt(s.ref, k) = number()
		}
		for k := range max(slotCount(s.ref), 0) {
			*slotAt(s.ref, k) = slot{number(), newRaw(4 * wordSize)}
		}
		stack[1+i] = s
	}
	return stack
}

func describe(b *strings.Builder, s slot) {
	if math.IsNaN(math.Float64frombits(s.word)) && s.word != math.MaxUint64 {
		s.word = math.MaxUint64 // which NaN a sum of two gives is not defined
	}
	fmt.Fprintf(b, "%x", s.word)
	if s.ref != nil {
		b.WriteString("[")
		for k := range max(rawSize(s.ref)/wordSize, 0) {
			describe(b, slot{word: *wordAt(s.ref, k)})
		}
		for k := range max(slotCount(s.ref), 0) {
			fmt.Fprintf(b, "%x %t ", slotAt(s.ref, k).word, slotAt(s.ref, k).ref != nil)
		}
		b.WriteString("]")
	}
	b.WriteString(" ")
}

// outcomeOf returns all that a run leaves behind, and whether it reached a return.
func outcomeOf(p *bc.Program, l *linked, seed uint64) (string, bool) {
	m := &machine{run: &run{image: &Image{program: p}}, memory: engine.NewMemoryGuard(engine.Host{Memory: 1 << 28})}
	m.start(l, 0, randomStack(rand.New(rand.NewPCG(seed, 0))))
	var b strings.Builder
	for _, s := range m.stack[1 : 1+testRegisters] {
		describe(&b, s)
	}
	if m.outcome.Trap != nil {
		fmt.Fprint(&b, m.pc(m.in), m.outcome.Trap.Message)
	}
	return fmt.Sprint(b.String(), m.err != nil), m.err == nil && m.outcome.Trap == nil
}

func TestACombinationDoesWhatItsPartsDo(t *testing.T) {
	for i, parts := range combinations {
		r, finished := rand.New(rand.NewPCG(uint64(i), 1)), 0
		for seed := uint64(0); finished < 100; seed++ {
			if seed == 200_000 {
				t.Fatalf("%v: only %d runs reach their end", parts, finished)
			}
			p := randomRun(r, parts)
			if p.Verify() != nil {
				continue
			}
			combined := link(p, 0)
			first := combined.code[combined.at[0]:]
			if _, fits := match(parts, first); !fits {
				t.Fatalf("%v does not match its own parts", parts)
			}
			first[0].Op = bc.OpCount + bc.Op(i)
			want, finishes := outcomeOf(p, link(p, 0), seed)
			if got, _ := outcomeOf(p, combined, seed); got != want {
				t.Fatalf("%v\n%+v\n got %s\nwant %s", parts, p.Code[:len(parts)], got, want)
			}
			if finishes {
				finished++
			}
		}
	}
}

func TestTheLongestRunIsChosen(t *testing.T) {
	code := []instr{{Op: bc.MulF, A: 16}, {Op: bc.AddF, A: 32, C: 16}, {Op: bc.StoreWord, A: 32}, {Op: opStop}}
	if combine(code); len(combinations[code[0].Op-bc.OpCount]) != 3 {
		t.Errorf("got %v", combinations[code[0].Op-bc.OpCount])
	}
}
