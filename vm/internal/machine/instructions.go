//go:build ignore

// This file says what each instruction does. It is not compiled as it stands: `go generate` weaves
// its cases, singly and in the runs that combinations.txt lists, into the loop in run_gen.go.
//
// A case ends in one of four ways. Running off its end goes on to the next instruction, `goto jump`
// goes to the target C, `continue` goes to wherever the case has set in, and `goto slow` has m.slow
// finish or refuse the instruction. An opcode without a case is left to m.slow altogether.

package machine

import (
	"math"
	"unsafe"

	bc "slovo.local/vm/internal/bytecode"
)

// loop is one function so that dispatch is one jump. A Go call in it must take in and fp and give
// them back, or the compiler would keep them in memory on every path.
func (m *machine) loop(in *instr, fp unsafe.Pointer) {
	for {
		switch in.Op {
		case bc.Move:
			*word(fp, in.A) = *word(fp, in.B)
		case bc.MoveWords:
			to, from := reg(fp, in.A), reg(fp, in.B)
			for k := range int64(in.Z) {
				to.plus(k).word = from.plus(k).word
			}
		case bc.MoveSlot:
			*reg(fp, in.A) = *reg(fp, in.B)
		case bc.MoveSlots:
			to, from := reg(fp, in.A), reg(fp, in.B)
			for k := range int64(in.Z) {
				*to.plus(k) = *from.plus(k)
			}
		case bc.Const:
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
		case bc.Text:
			*reg(fp, in.A) = m.texts[in.B]
		case bc.Tag:
			run := reg(fp, in.A)
			run.word = uint64(in.C)
			for k := range int64(in.Z) {
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
		case bc.Scrub:
			run := reg(fp, in.A)
			for k := range int64(in.Z) {
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}

		case bc.Add32:
			*signed(fp, in.A) = int64(low(fp, in.B) + low(fp, in.C))
		case bc.Sub32:
			*signed(fp, in.A) = int64(low(fp, in.B) - low(fp, in.C))
		case bc.Mul32:
			*signed(fp, in.A) = int64(low(fp, in.B) * low(fp, in.C))
		case bc.Div32:
			by := low(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = int64(low(fp, in.B) / by)
		case bc.Rem32:
			by := low(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = int64(low(fp, in.B) % by)
		case bc.AddImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) + in.C)
		case bc.MulImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) * in.C)
		case bc.DivImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) / in.C)
		case bc.RemImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) % in.C)
		case bc.Add64:
			*word(fp, in.A) = *word(fp, in.B) + *word(fp, in.C)
		case bc.Sub64:
			*word(fp, in.A) = *word(fp, in.B) - *word(fp, in.C)
		case bc.Mul64:
			*word(fp, in.A) = *word(fp, in.B) * *word(fp, in.C)
		case bc.Div64:
			by := *signed(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = *signed(fp, in.B) / by
		case bc.Rem64:
			by := *signed(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = *signed(fp, in.B) % by
		case bc.AddImm64:
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
		case bc.MulImm64:
			*signed(fp, in.A) = *signed(fp, in.B) * int64(in.C)
		case bc.DivImm64:
			*signed(fp, in.A) = *signed(fp, in.B) / int64(in.C)
		case bc.RemImm64:
			*signed(fp, in.A) = *signed(fp, in.B) % int64(in.C)
		case bc.DivPow2:
			n := *signed(fp, in.B)
			*signed(fp, in.A) = (n + n>>63&(1<<(in.C&63)-1)) >> (in.C & 63)
		case bc.RemPow2:
			n, mask := *signed(fp, in.B), int64(1)<<(in.C&63)-1
			*signed(fp, in.A) = (n+n>>63&mask)&mask - n>>63&mask
		case bc.DivU:
			by := *word(fp, in.C)
			if by == 0 {
				goto slow
			}
			*word(fp, in.A) = *word(fp, in.B) / by
		case bc.RemU:
			by := *word(fp, in.C)
			if by == 0 {
				goto slow
			}
			*word(fp, in.A) = *word(fp, in.B) % by
		case bc.And:
			*word(fp, in.A) = *word(fp, in.B) & *word(fp, in.C)
		case bc.Or:
			*word(fp, in.A) = *word(fp, in.B) | *word(fp, in.C)
		case bc.Xor:
			*word(fp, in.A) = *word(fp, in.B) ^ *word(fp, in.C)
		case bc.AndImm:
			*signed(fp, in.A) = *signed(fp, in.B) & int64(in.C)
		case bc.XorImm:
			*signed(fp, in.A) = *signed(fp, in.B) ^ int64(in.C)
		case bc.Shl:
			*word(fp, in.A) = *word(fp, in.B) << (*word(fp, in.C) & uint64(in.X) & 63)
		case bc.Shr:
			*signed(fp, in.A) = *signed(fp, in.B) >> (*word(fp, in.C) & uint64(in.X) & 63)
		case bc.ShrU:
			*word(fp, in.A) = *word(fp, in.B) >> (*word(fp, in.C) & uint64(in.X) & 63)
		case bc.ShlImm:
			*word(fp, in.A) = *word(fp, in.B) << (in.C & 63)
		case bc.ShrImm:
			*signed(fp, in.A) = *signed(fp, in.B) >> (in.C & 63)
		case bc.ShrUImm:
			*word(fp, in.A) = *word(fp, in.B) >> (in.C & 63)
		case bc.Wrap:
			*signed(fp, in.A) = *signed(fp, in.B) << (in.X & 63) >> (in.X & 63)
		case bc.WrapU:
			*word(fp, in.A) = *word(fp, in.B) << (in.X & 63) >> (in.X & 63)

		case bc.AddF:
			*float(fp, in.A) = *float(fp, in.B) + *float(fp, in.C)
		case bc.SubF:
			*float(fp, in.A) = *float(fp, in.B) - *float(fp, in.C)
		case bc.MulF:
			*float(fp, in.A) = *float(fp, in.B) * *float(fp, in.C)
		case bc.DivF:
			*float(fp, in.A) = *float(fp, in.B) / *float(fp, in.C)
		case bc.NegF:
			*float(fp, in.A) = -*float(fp, in.B)
		case bc.Sqrt:
			*float(fp, in.A) = math.Sqrt(*float(fp, in.B))
		case bc.Round:
			*float(fp, in.A) = float64(float32(*float(fp, in.B)))
		case bc.IntToF64:
			n := *signed(fp, in.B)
			if n < 0 && in.X != 0 {
				goto slow
			}
			*float(fp, in.A) = float64(n)
		case bc.FloatToInt:
			f := *float(fp, in.B)
			if limit := float64(int64(1) << ((62 - in.X) & 63)); !(-limit < f && f < limit) {
				goto slow
			}
			*signed(fp, in.A) = int64(f)
		case bc.F64Bits:
			f := *float(fp, in.B)
			if math.IsNaN(f) {
				goto slow
			}
			*float(fp, in.A) = f
		case bc.F32FromBits:
			*float(fp, in.A) = float64(math.Float32frombits(uint32(*word(fp, in.B))))

		case bc.Jump:
			goto jump
		case bc.JumpEq:
			if *word(fp, in.A) == *word(fp, in.B) {
				goto jump
			}
		case bc.JumpNe:
			if *word(fp, in.A) != *word(fp, in.B) {
				goto jump
			}
		case bc.JumpLt:
			if *signed(fp, in.A) < *signed(fp, in.B) {
				goto jump
			}
		case bc.JumpLe:
			if *signed(fp, in.A) <= *signed(fp, in.B) {
				goto jump
			}
		case bc.JumpLtU:
			if *word(fp, in.A) < *word(fp, in.B) {
				goto jump
			}
		case bc.JumpLeU:
			if *word(fp, in.A) <= *word(fp, in.B) {
				goto jump
			}
		case bc.JumpEqImm:
			if *signed(fp, in.A) == int64(in.B) {
				goto jump
			}
		case bc.JumpNeImm:
			if *signed(fp, in.A) != int64(in.B) {
				goto jump
			}
		case bc.JumpLtImm:
			if *signed(fp, in.A) < int64(in.B) {
				goto jump
			}
		case bc.JumpGeImm:
			if *signed(fp, in.A) >= int64(in.B) {
				goto jump
			}
		case bc.JumpEqF:
			if (*float(fp, in.A) == *float(fp, in.B)) == (in.X == 0) {
				goto jump
			}
		case bc.JumpLtF:
			if (*float(fp, in.A) < *float(fp, in.B)) == (in.X == 0) {
				goto jump
			}
		case bc.JumpLeF:
			if (*float(fp, in.A) <= *float(fp, in.B)) == (in.X == 0) {
				goto jump
			}
		case bc.Step32:
			n := int64(low(fp, in.A) + 1)
			if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
				goto jump
			}
		case bc.Step64:
			n := *signed(fp, in.A) + 1
			if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
				goto jump
			}
		case bc.Switch:
			in = ahead(in, (1+int32(min(*word(fp, in.A), uint64(in.B))))*instrSize)
			goto jump

		case bc.Call:
			left, cost := *word(fp, -slotSize)&^(oneCall-1), uint64(in.X)*oneCall
			if left < cost || uintptr(fp)+uintptr(in.C) > m.limit {
				goto slow
			}
			fp = unsafe.Add(fp, in.A)
			*word(fp, -slotSize) = left - cost + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
			in = ahead(in, in.B)
			continue
		case bc.CallValue:
			left, callee := *word(fp, -slotSize)&^(oneCall-1), m.funcs[*word(fp, in.B)]
			if left == 0 || uintptr(fp)+uintptr(in.A+callee.frame-slotSize) > m.limit {
				goto slow
			}
			fp = unsafe.Add(fp, in.A)
			*word(fp, -slotSize) = left - oneCall + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
			in = (*instr)(unsafe.Add(m.code, callee.start))
			continue
		case bc.Return:
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
		case bc.ReturnWord:
			*word(fp, 0) = *word(fp, in.A)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)

		case bc.Len:
			*signed(fp, in.A) = reg(fp, in.B).length()
		case bc.Slice:
			s, from, to := *reg(fp, in.B), *word(fp, in.C), *word(fp, in.C+slotSize)
			if from > to || to > uint64(s.length()) {
				goto slow
			}
			*reg(fp, in.A) = slot{(uint64(s.start())+from)<<32 | (to - from), s.ref}
		case bc.LoadByte:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
				goto slow
			}
			*word(fp, in.A) = uint64(*byteAt(s.ref, at))
		case bc.LoadWord:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*word(fp, in.A) = *wordAt(s.ref, at)
		case bc.LoadWordAt:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*word(fp, in.A) = *wordAt(s.ref, at)
		case bc.LoadWords:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || (at+int64(in.Z))*wordSize > rawSize(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			for k := range int64(in.Z) {
				run.plus(k).word = *wordAt(s.ref, at+k)
			}
		case bc.LoadSlot:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at >= slotCount(s.ref) {
				goto slow
			}
			*reg(fp, in.A) = *slotAt(s.ref, at)
		case bc.LoadSlots:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at+int64(in.Z) > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			for k := range int64(in.Z) {
				*run.plus(k) = *slotAt(s.ref, at+k)
			}
		case bc.StoreByte:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
				goto slow
			}
			*byteAt(s.ref, at) = byte(*word(fp, in.A))
		case bc.StoreWord:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*wordAt(s.ref, at) = *word(fp, in.A)
		case bc.StoreWordAt:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*wordAt(s.ref, at) = *word(fp, in.A)
		case bc.StoreWords:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || (at+int64(in.Z))*wordSize > rawSize(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			for k := range int64(in.Z) {
				*wordAt(s.ref, at+k) = run.plus(k).word
			}
		case bc.StoreSlots:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at+int64(in.Z) > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			for k := range int64(in.Z) {
				*slotAt(s.ref, at+k) = *run.plus(k)
			}
		case bc.StoreHalves:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at+int64(in.Z) > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			for k := range int64(in.Z) {
				slotAt(s.ref, at+k).word = run.plus(k).word
			}
		case bc.PushByte:
			s := reg(fp, in.A)
			at := s.length()
			if s.ref == nil || at >= rawSize(s.ref) {
				goto slow
			}
			*byteAt(s.ref, at) = byte(*word(fp, in.B))
			s.word++
		case bc.PushWords:
			s := reg(fp, in.A)
			at := s.length() * int64(in.Z)
			if s.ref == nil || (at+int64(in.Z))*wordSize > rawSize(s.ref) {
				goto slow
			}
			run := reg(fp, in.B)
			for k := range int64(in.Z) {
				*wordAt(s.ref, at+k) = run.plus(k).word
			}
			s.word++
		case bc.PushSlots:
			s := reg(fp, in.A)
			at := s.length() * int64(in.Z)
			if s.ref == nil || at+int64(in.Z) > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.B)
			for k := range int64(in.Z) {
				*slotAt(s.ref, at+k) = *run.plus(k)
			}
			s.word++
		case bc.Substring:
			s := *reg(fp, in.B)
			if s.ref == nil || rawSize(s.ref) > smallString+4*s.length() {
				goto slow
			}
			*reg(fp, in.A) = s
		case bc.Append:
			in, fp = m.append(in, fp)
			continue
		case bc.Decimal:
			in, fp = m.decimal(in, fp)
			continue
		case bc.Compare:
			in, fp = compare(in, fp)

		case bc.Box:
			in, fp = m.box(in, fp)
			continue
		case bc.LoadFields:
			run, record, at := reg(fp, in.A), reg(fp, in.B).ref, int64(in.C)
			if at+int64(in.Z) > slotCount(record) {
				goto slow
			}
			for k := range int64(in.Z) {
				*run.plus(k) = *slotAt(record, at+k)
			}
		case bc.StoreFields:
			run, record, at := reg(fp, in.A), reg(fp, in.B).ref, int64(in.C)
			if at+int64(in.Z) > slotCount(record) {
				goto slow
			}
			for k := range int64(in.Z) {
				to, from := slotAt(record, at+k), run.plus(k)
				if to.word = from.word; in.Mask()>>(k&15)&1 != 0 {
					to.ref = from.ref
				}
			}

		case bc.Stamp:
			*word(fp, in.A) = m.born
		case bc.CheckCell:
			if *word(fp, in.A) < m.born {
				goto slow
			}

		case opHalt:
			m.outcome.Value = int32(m.stack[1].word)
			return
		case opStop:
			return
		case opStep:
			if m.steps <= 0 {
				goto slow
			}
			m.steps--
		case opCount:
			m.counts[in.X]++
		}
	slow:
		in, fp = m.slow(in, fp)
	}
}
