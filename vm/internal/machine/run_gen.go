// Code generated from instructions.go and combinations.txt; DO NOT EDIT.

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
			in = ahead(in, instrSize)
			continue
		case bc.MoveWords:
			to, from := reg(fp, in.A), reg(fp, in.B)
			for k := range int64(in.Z) {
				to.plus(k).word = from.plus(k).word
			}
			in = ahead(in, instrSize)
			continue
		case bc.MoveSlot:
			*reg(fp, in.A) = *reg(fp, in.B)
			in = ahead(in, instrSize)
			continue
		case bc.MoveSlots:
			to, from := reg(fp, in.A), reg(fp, in.B)
			for k := range int64(in.Z) {
				*to.plus(k) = *from.plus(k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.Const:
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
			in = ahead(in, instrSize)
			continue
		case bc.Text:
			*reg(fp, in.A) = m.texts[in.B]
			in = ahead(in, instrSize)
			continue
		case bc.Tag:
			run := reg(fp, in.A)
			run.word = uint64(in.C)
			for k := range int64(in.Z) {
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.Scrub:
			run := reg(fp, in.A)
			for k := range int64(in.Z) {
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.Add32:
			*signed(fp, in.A) = int64(low(fp, in.B) + low(fp, in.C))
			in = ahead(in, instrSize)
			continue
		case bc.Sub32:
			*signed(fp, in.A) = int64(low(fp, in.B) - low(fp, in.C))
			in = ahead(in, instrSize)
			continue
		case bc.Mul32:
			*signed(fp, in.A) = int64(low(fp, in.B) * low(fp, in.C))
			in = ahead(in, instrSize)
			continue
		case bc.Div32:
			by := low(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = int64(low(fp, in.B) / by)
			in = ahead(in, instrSize)
			continue
		case bc.Rem32:
			by := low(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = int64(low(fp, in.B) % by)
			in = ahead(in, instrSize)
			continue
		case bc.AddImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) + in.C)
			in = ahead(in, instrSize)
			continue
		case bc.MulImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) * in.C)
			in = ahead(in, instrSize)
			continue
		case bc.DivImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) / in.C)
			in = ahead(in, instrSize)
			continue
		case bc.RemImm32:
			*signed(fp, in.A) = int64(low(fp, in.B) % in.C)
			in = ahead(in, instrSize)
			continue
		case bc.Add64:
			*word(fp, in.A) = *word(fp, in.B) + *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.Sub64:
			*word(fp, in.A) = *word(fp, in.B) - *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.Mul64:
			*word(fp, in.A) = *word(fp, in.B) * *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.Div64:
			by := *signed(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = *signed(fp, in.B) / by
			in = ahead(in, instrSize)
			continue
		case bc.Rem64:
			by := *signed(fp, in.C)
			if by == 0 {
				goto slow
			}
			*signed(fp, in.A) = *signed(fp, in.B) % by
			in = ahead(in, instrSize)
			continue
		case bc.AddImm64:
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.MulImm64:
			*signed(fp, in.A) = *signed(fp, in.B) * int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.DivImm64:
			*signed(fp, in.A) = *signed(fp, in.B) / int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.RemImm64:
			*signed(fp, in.A) = *signed(fp, in.B) % int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.DivPow2:
			n := *signed(fp, in.B)
			*signed(fp, in.A) = (n + n>>63&(1<<(in.C&63)-1)) >> (in.C & 63)
			in = ahead(in, instrSize)
			continue
		case bc.RemPow2:
			n, mask := *signed(fp, in.B), int64(1)<<(in.C&63)-1
			*signed(fp, in.A) = (n+n>>63&mask)&mask - n>>63&mask
			in = ahead(in, instrSize)
			continue
		case bc.DivU:
			by := *word(fp, in.C)
			if by == 0 {
				goto slow
			}
			*word(fp, in.A) = *word(fp, in.B) / by
			in = ahead(in, instrSize)
			continue
		case bc.RemU:
			by := *word(fp, in.C)
			if by == 0 {
				goto slow
			}
			*word(fp, in.A) = *word(fp, in.B) % by
			in = ahead(in, instrSize)
			continue
		case bc.And:
			*word(fp, in.A) = *word(fp, in.B) & *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.Or:
			*word(fp, in.A) = *word(fp, in.B) | *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.Xor:
			*word(fp, in.A) = *word(fp, in.B) ^ *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.AndImm:
			*signed(fp, in.A) = *signed(fp, in.B) & int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.XorImm:
			*signed(fp, in.A) = *signed(fp, in.B) ^ int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.Shl:
			*word(fp, in.A) = *word(fp, in.B) << (*word(fp, in.C) & uint64(in.X) & 63)
			in = ahead(in, instrSize)
			continue
		case bc.Shr:
			*signed(fp, in.A) = *signed(fp, in.B) >> (*word(fp, in.C) & uint64(in.X) & 63)
			in = ahead(in, instrSize)
			continue
		case bc.ShrU:
			*word(fp, in.A) = *word(fp, in.B) >> (*word(fp, in.C) & uint64(in.X) & 63)
			in = ahead(in, instrSize)
			continue
		case bc.ShlImm:
			*word(fp, in.A) = *word(fp, in.B) << (in.C & 63)
			in = ahead(in, instrSize)
			continue
		case bc.ShrImm:
			*signed(fp, in.A) = *signed(fp, in.B) >> (in.C & 63)
			in = ahead(in, instrSize)
			continue
		case bc.ShrUImm:
			*word(fp, in.A) = *word(fp, in.B) >> (in.C & 63)
			in = ahead(in, instrSize)
			continue
		case bc.Wrap:
			*signed(fp, in.A) = *signed(fp, in.B) << (in.X & 63) >> (in.X & 63)
			in = ahead(in, instrSize)
			continue
		case bc.WrapU:
			*word(fp, in.A) = *word(fp, in.B) << (in.X & 63) >> (in.X & 63)
			in = ahead(in, instrSize)
			continue
		case bc.AddF:
			*float(fp, in.A) = *float(fp, in.B) + *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.SubF:
			*float(fp, in.A) = *float(fp, in.B) - *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.MulF:
			*float(fp, in.A) = *float(fp, in.B) * *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.DivF:
			*float(fp, in.A) = *float(fp, in.B) / *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.NegF:
			*float(fp, in.A) = -*float(fp, in.B)
			in = ahead(in, instrSize)
			continue
		case bc.Sqrt:
			*float(fp, in.A) = math.Sqrt(*float(fp, in.B))
			in = ahead(in, instrSize)
			continue
		case bc.Round:
			*float(fp, in.A) = float64(float32(*float(fp, in.B)))
			in = ahead(in, instrSize)
			continue
		case bc.IntToF64:
			n := *signed(fp, in.B)
			if n < 0 && in.X != 0 {
				goto slow
			}
			*float(fp, in.A) = float64(n)
			in = ahead(in, instrSize)
			continue
		case bc.FloatToInt:
			f := *float(fp, in.B)
			if limit := float64(int64(1) << ((62 - in.X) & 63)); !(-limit < f && f < limit) {
				goto slow
			}
			*signed(fp, in.A) = int64(f)
			in = ahead(in, instrSize)
			continue
		case bc.F64Bits:
			f := *float(fp, in.B)
			if math.IsNaN(f) {
				goto slow
			}
			*float(fp, in.A) = f
			in = ahead(in, instrSize)
			continue
		case bc.F32FromBits:
			*float(fp, in.A) = float64(math.Float32frombits(uint32(*word(fp, in.B))))
			in = ahead(in, instrSize)
			continue
		case bc.Jump:
			in = ahead(in, in.C)
			continue
		case bc.JumpEq:
			if *word(fp, in.A) == *word(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpNe:
			if *word(fp, in.A) != *word(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpLt:
			if *signed(fp, in.A) < *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpLe:
			if *signed(fp, in.A) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpLtU:
			if *word(fp, in.A) < *word(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpLeU:
			if *word(fp, in.A) <= *word(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpEqImm:
			if *signed(fp, in.A) == int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpNeImm:
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpLtImm:
			if *signed(fp, in.A) < int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpGeImm:
			if *signed(fp, in.A) >= int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpEqF:
			if (*float(fp, in.A) == *float(fp, in.B)) == (in.X == 0) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpLtF:
			if (*float(fp, in.A) < *float(fp, in.B)) == (in.X == 0) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.JumpLeF:
			if (*float(fp, in.A) <= *float(fp, in.B)) == (in.X == 0) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.Step32:
			n := int64(low(fp, in.A) + 1)
			if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.Step64:
			n := *signed(fp, in.A) + 1
			if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.Switch:
			in = ahead(in, (1+int32(min(*word(fp, in.A), uint64(in.B))))*instrSize)
			in = ahead(in, in.C)
			continue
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
			in = ahead(in, instrSize)
			continue
		case bc.ReturnWord:
			*word(fp, 0) = *word(fp, in.A)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.Len:
			*signed(fp, in.A) = reg(fp, in.B).length()
			in = ahead(in, instrSize)
			continue
		case bc.Slice:
			s, from, to := *reg(fp, in.B), *word(fp, in.C), *word(fp, in.C+slotSize)
			if from > to || to > uint64(s.length()) {
				goto slow
			}
			*reg(fp, in.A) = slot{(uint64(s.start())+from)<<32 | (to - from), s.ref}
			in = ahead(in, instrSize)
			continue
		case bc.LoadByte:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
				goto slow
			}
			*word(fp, in.A) = uint64(*byteAt(s.ref, at))
			in = ahead(in, instrSize)
			continue
		case bc.LoadWord:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*word(fp, in.A) = *wordAt(s.ref, at)
			in = ahead(in, instrSize)
			continue
		case bc.LoadWordAt:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*word(fp, in.A) = *wordAt(s.ref, at)
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
		case bc.LoadSlot:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at >= slotCount(s.ref) {
				goto slow
			}
			*reg(fp, in.A) = *slotAt(s.ref, at)
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
		case bc.StoreByte:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
				goto slow
			}
			*byteAt(s.ref, at) = byte(*word(fp, in.A))
			in = ahead(in, instrSize)
			continue
		case bc.StoreWord:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := s.start() + i
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*wordAt(s.ref, at) = *word(fp, in.A)
			in = ahead(in, instrSize)
			continue
		case bc.StoreWordAt:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
				goto slow
			}
			*wordAt(s.ref, at) = *word(fp, in.A)
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
		case bc.PushByte:
			s := reg(fp, in.A)
			at := s.length()
			if s.ref == nil || at >= rawSize(s.ref) {
				goto slow
			}
			*byteAt(s.ref, at) = byte(*word(fp, in.B))
			s.word++
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
		case bc.Substring:
			s := *reg(fp, in.B)
			if s.ref == nil || rawSize(s.ref) > smallString+4*s.length() {
				goto slow
			}
			*reg(fp, in.A) = s
			in = ahead(in, instrSize)
			continue
		case bc.Append:
			in, fp = m.append(in, fp)
			continue
		case bc.Decimal:
			in, fp = m.decimal(in, fp)
			continue
		case bc.Compare:
			in, fp = compare(in, fp)
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
		case bc.Stamp:
			*word(fp, in.A) = m.born
			in = ahead(in, instrSize)
			continue
		case bc.CheckCell:
			if *word(fp, in.A) < m.born {
				goto slow
			}
			in = ahead(in, instrSize)
			continue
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
			in = ahead(in, instrSize)
			continue
		case opCount:
			m.counts[in.X]++
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 0: // Tag:1
			run := reg(fp, in.A)
			run.word = uint64(in.C)
			{
				const k = 0
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 1: // Tag:2
			run := reg(fp, in.A)
			run.word = uint64(in.C)
			{
				const k = 0
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
			{
				const k = 1
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 2: // Tag:2 Return
			{
				run := reg(fp, in.A)
				run.word = uint64(in.C)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
				{
					const k = 1
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 3: // MoveWords:2
			to, from := reg(fp, in.A), reg(fp, in.B)
			{
				const k = 0
				to.plus(k).word = from.plus(k).word
			}
			{
				const k = 1
				to.plus(k).word = from.plus(k).word
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 4: // MoveSlots:2
			to, from := reg(fp, in.A), reg(fp, in.B)
			{
				const k = 0
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 1
				*to.plus(k) = *from.plus(k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 5: // MoveSlots:2 Return
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 6: // MoveSlots:3
			to, from := reg(fp, in.A), reg(fp, in.B)
			{
				const k = 0
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 1
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 2
				*to.plus(k) = *from.plus(k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 7: // MoveSlots:4
			to, from := reg(fp, in.A), reg(fp, in.B)
			{
				const k = 0
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 1
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 2
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 3
				*to.plus(k) = *from.plus(k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 8: // MoveSlots:5
			to, from := reg(fp, in.A), reg(fp, in.B)
			{
				const k = 0
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 1
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 2
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 3
				*to.plus(k) = *from.plus(k)
			}
			{
				const k = 4
				*to.plus(k) = *from.plus(k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 9: // Scrub:2
			run := reg(fp, in.A)
			{
				const k = 0
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
			{
				const k = 1
				if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
					s.ref = nil
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 10: // Const Tag:1 Scrub:2
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				run.word = uint64(in.C)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
				{
					const k = 1
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 11: // Move Tag:1 Scrub:2
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				run.word = uint64(in.C)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
				{
					const k = 1
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 12: // Move Tag:1 Scrub:2 Jump
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				run.word = uint64(in.C)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
				{
					const k = 1
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			in = ahead(in, in.C)
			continue
		case bc.OpCount + 13: // Move Tag:1 Scrub:2 Return
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				run.word = uint64(in.C)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			{
				run := reg(fp, in.A)
				{
					const k = 0
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
				{
					const k = 1
					if s := run.plus(k); s.ref != nil && in.Mask()>>(k&15)&1 == 0 {
						s.ref = nil
					}
				}
			}
			in = ahead(in, instrSize)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 14: // MoveSlots:2 MoveSlots:2
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 15: // MoveSlots:2 Jump
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			in = ahead(in, in.C)
			continue
		case bc.OpCount + 16: // LoadWords:2
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || (at+2)*wordSize > rawSize(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			{
				const k = 0
				run.plus(k).word = *wordAt(s.ref, at+k)
			}
			{
				const k = 1
				run.plus(k).word = *wordAt(s.ref, at+k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 17: // LoadSlots:2
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at+2 > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			{
				const k = 0
				*run.plus(k) = *slotAt(s.ref, at+k)
			}
			{
				const k = 1
				*run.plus(k) = *slotAt(s.ref, at+k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 18: // StoreSlots:1
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at+1 > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			{
				const k = 0
				*slotAt(s.ref, at+k) = *run.plus(k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 19: // StoreSlots:2
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			at := (s.start()+i)*int64(in.X) + int64(in.Y)
			if uint64(i) >= uint64(s.length()) || at+2 > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.A)
			{
				const k = 0
				*slotAt(s.ref, at+k) = *run.plus(k)
			}
			{
				const k = 1
				*slotAt(s.ref, at+k) = *run.plus(k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 20: // PushWords:1
			s := reg(fp, in.A)
			at := s.length() * 1
			if s.ref == nil || (at+1)*wordSize > rawSize(s.ref) {
				goto slow
			}
			run := reg(fp, in.B)
			{
				const k = 0
				*wordAt(s.ref, at+k) = run.plus(k).word
			}
			s.word++
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 21: // PushSlots:1
			s := reg(fp, in.A)
			at := s.length() * 1
			if s.ref == nil || at+1 > slotCount(s.ref) {
				goto slow
			}
			run := reg(fp, in.B)
			{
				const k = 0
				*slotAt(s.ref, at+k) = *run.plus(k)
			}
			s.word++
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 22: // LoadFields:1
			run, record, at := reg(fp, in.A), reg(fp, in.B).ref, int64(in.C)
			if at+1 > slotCount(record) {
				goto slow
			}
			{
				const k = 0
				*run.plus(k) = *slotAt(record, at+k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 23: // LoadFields:2
			run, record, at := reg(fp, in.A), reg(fp, in.B).ref, int64(in.C)
			if at+2 > slotCount(record) {
				goto slow
			}
			{
				const k = 0
				*run.plus(k) = *slotAt(record, at+k)
			}
			{
				const k = 1
				*run.plus(k) = *slotAt(record, at+k)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 24: // StoreFields:1
			run, record, at := reg(fp, in.A), reg(fp, in.B).ref, int64(in.C)
			if at+1 > slotCount(record) {
				goto slow
			}
			{
				const k = 0
				to, from := slotAt(record, at+k), run.plus(k)
				if to.word = from.word; in.Mask()>>(k&15)&1 != 0 {
					to.ref = from.ref
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 25: // Move Move
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 26: // Move Call
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			{
				left, cost := *word(fp, -slotSize)&^(oneCall-1), uint64(in.X)*oneCall
				if left < cost || uintptr(fp)+uintptr(in.C) > m.limit {
					goto slow
				}
				fp = unsafe.Add(fp, in.A)
				*word(fp, -slotSize) = left - cost + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
				in = ahead(in, in.B)
				continue
			}
		case bc.OpCount + 27: // Move Move Call
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			{
				left, cost := *word(fp, -slotSize)&^(oneCall-1), uint64(in.X)*oneCall
				if left < cost || uintptr(fp)+uintptr(in.C) > m.limit {
					goto slow
				}
				fp = unsafe.Add(fp, in.A)
				*word(fp, -slotSize) = left - cost + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
				in = ahead(in, in.B)
				continue
			}
		case bc.OpCount + 28: // MoveSlot Move
			*reg(fp, in.A) = *reg(fp, in.B)
			in = ahead(in, instrSize)
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 29: // MoveSlot MoveSlot
			*reg(fp, in.A) = *reg(fp, in.B)
			in = ahead(in, instrSize)
			*reg(fp, in.A) = *reg(fp, in.B)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 30: // MoveSlot Call
			*reg(fp, in.A) = *reg(fp, in.B)
			in = ahead(in, instrSize)
			{
				left, cost := *word(fp, -slotSize)&^(oneCall-1), uint64(in.X)*oneCall
				if left < cost || uintptr(fp)+uintptr(in.C) > m.limit {
					goto slow
				}
				fp = unsafe.Add(fp, in.A)
				*word(fp, -slotSize) = left - cost + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
				in = ahead(in, in.B)
				continue
			}
		case bc.OpCount + 31: // AddImm32 Call
			*signed(fp, in.A) = int64(low(fp, in.B) + in.C)
			in = ahead(in, instrSize)
			{
				left, cost := *word(fp, -slotSize)&^(oneCall-1), uint64(in.X)*oneCall
				if left < cost || uintptr(fp)+uintptr(in.C) > m.limit {
					goto slow
				}
				fp = unsafe.Add(fp, in.A)
				*word(fp, -slotSize) = left - cost + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
				in = ahead(in, in.B)
				continue
			}
		case bc.OpCount + 32: // AddImm64 Call
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			{
				left, cost := *word(fp, -slotSize)&^(oneCall-1), uint64(in.X)*oneCall
				if left < cost || uintptr(fp)+uintptr(in.C) > m.limit {
					goto slow
				}
				fp = unsafe.Add(fp, in.A)
				*word(fp, -slotSize) = left - cost + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
				in = ahead(in, in.B)
				continue
			}
		case bc.OpCount + 33: // Const Return
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
			in = ahead(in, instrSize)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 34: // MoveSlot Return
			*reg(fp, in.A) = *reg(fp, in.B)
			in = ahead(in, instrSize)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 35: // Add32 Return
			*signed(fp, in.A) = int64(low(fp, in.B) + low(fp, in.C))
			in = ahead(in, instrSize)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 36: // Add64 Return
			*word(fp, in.A) = *word(fp, in.B) + *word(fp, in.C)
			in = ahead(in, instrSize)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 37: // JumpGeImm ReturnWord
			if *signed(fp, in.A) >= int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			*word(fp, 0) = *word(fp, in.A)
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 38: // Move Jump
			*word(fp, in.A) = *word(fp, in.B)
			in = ahead(in, instrSize)
			in = ahead(in, in.C)
			continue
		case bc.OpCount + 39: // Const Jump
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
			in = ahead(in, instrSize)
			in = ahead(in, in.C)
			continue
		case bc.OpCount + 40: // AddImm64 Jump
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			in = ahead(in, in.C)
			continue
		case bc.OpCount + 41: // StoreWord Jump
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = *word(fp, in.A)
			}
			in = ahead(in, instrSize)
			in = ahead(in, in.C)
			continue
		case bc.OpCount + 42: // Len JumpLe.A
			var result0 int64
			result0 = reg(fp, in.B).length()
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			if int64(result0) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 43: // Len JumpLt.B
			var result0 int64
			result0 = reg(fp, in.B).length()
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			if *signed(fp, in.A) < int64(result0) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 44: // Const Len JumpLe.A
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
			in = ahead(in, instrSize)
			var result1 int64
			result1 = reg(fp, in.B).length()
			*signed(fp, in.A) = result1
			in = ahead(in, instrSize)
			if int64(result1) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 45: // Const JumpLe
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
			in = ahead(in, instrSize)
			if *signed(fp, in.A) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 46: // Add32 Step32
			*signed(fp, in.A) = int64(low(fp, in.B) + low(fp, in.C))
			in = ahead(in, instrSize)
			{
				n := int64(low(fp, in.A) + 1)
				if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
					in = ahead(in, in.C)
					continue
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 47: // Add64 Step64
			*word(fp, in.A) = *word(fp, in.B) + *word(fp, in.C)
			in = ahead(in, instrSize)
			{
				n := *signed(fp, in.A) + 1
				if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
					in = ahead(in, in.C)
					continue
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 48: // Add64 JumpLe.A
			var result0 uint64
			result0 = *word(fp, in.B) + *word(fp, in.C)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			if int64(result0) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 49: // AddImm32 JumpLt
			*signed(fp, in.A) = int64(low(fp, in.B) + in.C)
			in = ahead(in, instrSize)
			if *signed(fp, in.A) < *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 50: // AddImm64 JumpLt
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			if *signed(fp, in.A) < *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 51: // AddImm64 JumpLe
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			if *signed(fp, in.A) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 52: // AddImm64 JumpGeImm.A
			var result0 int64
			result0 = *signed(fp, in.B) + int64(in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			if int64(result0) >= int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 53: // StoreWord Step32
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = *word(fp, in.A)
			}
			in = ahead(in, instrSize)
			{
				n := int64(low(fp, in.A) + 1)
				if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
					in = ahead(in, in.C)
					continue
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 54: // StoreWord Step64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = *word(fp, in.A)
			}
			in = ahead(in, instrSize)
			{
				n := *signed(fp, in.A) + 1
				if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
					in = ahead(in, in.C)
					continue
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 55: // JumpLtImm JumpGeImm
			if *signed(fp, in.A) < int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) >= int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 56: // JumpEqImm JumpLtImm JumpGeImm
			if *signed(fp, in.A) == int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) < int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) >= int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 57: // JumpNeImm JumpNeImm
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 58: // JumpNeImm LoadFields:1
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			{
				run, record, at := reg(fp, in.A), reg(fp, in.B).ref, int64(in.C)
				if at+1 > slotCount(record) {
					goto slow
				}
				{
					const k = 0
					*run.plus(k) = *slotAt(record, at+k)
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 59: // Compare JumpNeImm
			in, fp = compare(in, fp)
			in = ahead(in, instrSize)
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 60: // AddImm32 AddImm32
			*signed(fp, in.A) = int64(low(fp, in.B) + in.C)
			in = ahead(in, instrSize)
			*signed(fp, in.A) = int64(low(fp, in.B) + in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 61: // AddImm64 AddImm64
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 62: // Add64 AddImm64.B
			var result0 uint64
			result0 = *word(fp, in.B) + *word(fp, in.C)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			*signed(fp, in.A) = int64(result0) + int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 63: // MulImm32 Add32.B
			var result0 int64
			result0 = int64(low(fp, in.B) * in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			*signed(fp, in.A) = int64(int32(result0) + low(fp, in.C))
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 64: // MulImm64 Add64.B
			var result0 int64
			result0 = *signed(fp, in.B) * int64(in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			*word(fp, in.A) = uint64(result0) + *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 65: // MulImm64 RemImm64.B
			var result0 int64
			result0 = *signed(fp, in.B) * int64(in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			*signed(fp, in.A) = int64(result0) % int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 66: // Mul64 Add64.C
			var result0 uint64
			result0 = *word(fp, in.B) * *word(fp, in.C)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			*word(fp, in.A) = *word(fp, in.B) + uint64(result0)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 67: // Add64 RemImm64.B
			var result0 uint64
			result0 = *word(fp, in.B) + *word(fp, in.C)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			*signed(fp, in.A) = int64(result0) % int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 68: // RemImm32 JumpNeImm.A
			var result0 int64
			result0 = int64(low(fp, in.B) % in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			if int64(result0) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 69: // RemImm64 JumpNeImm.A
			var result0 int64
			result0 = *signed(fp, in.B) % int64(in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			if int64(result0) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 70: // AddImm64 And.B
			var result0 int64
			result0 = *signed(fp, in.B) + int64(in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			*word(fp, in.A) = uint64(result0) & *word(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 71: // ShrUImm Xor.C
			var result0 uint64
			result0 = *word(fp, in.B) >> (in.C & 63)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			*word(fp, in.A) = *word(fp, in.B) ^ uint64(result0)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 72: // Xor Xor And.C JumpLtImm.A
			*word(fp, in.A) = *word(fp, in.B) ^ *word(fp, in.C)
			in = ahead(in, instrSize)
			var result1 uint64
			result1 = *word(fp, in.B) ^ *word(fp, in.C)
			*word(fp, in.A) = result1
			in = ahead(in, instrSize)
			var result2 uint64
			result2 = *word(fp, in.B) & uint64(result1)
			*word(fp, in.A) = result2
			in = ahead(in, instrSize)
			if int64(result2) < int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 73: // Add64 JumpNeImm JumpNeImm
			*word(fp, in.A) = *word(fp, in.B) + *word(fp, in.C)
			in = ahead(in, instrSize)
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 74: // AddImm64 JumpNeImm
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 75: // JumpNeImm JumpGeImm
			if *signed(fp, in.A) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) >= int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 76: // Xor XorImm And.C JumpLtImm.A
			*word(fp, in.A) = *word(fp, in.B) ^ *word(fp, in.C)
			in = ahead(in, instrSize)
			var result1 int64
			result1 = *signed(fp, in.B) ^ int64(in.C)
			*signed(fp, in.A) = result1
			in = ahead(in, instrSize)
			var result2 uint64
			result2 = *word(fp, in.B) & uint64(result1)
			*word(fp, in.A) = result2
			in = ahead(in, instrSize)
			if int64(result2) < int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 77: // Or ShrImm.B JumpEqImm.A
			var result0 uint64
			result0 = *word(fp, in.B) | *word(fp, in.C)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			var result1 int64
			result1 = int64(result0) >> (in.C & 63)
			*signed(fp, in.A) = result1
			in = ahead(in, instrSize)
			if int64(result1) == int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 78: // ShlImm Or.B StoreWord.A
			var result0 uint64
			result0 = *word(fp, in.B) << (in.C & 63)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			var result1 uint64
			result1 = uint64(result0) | *word(fp, in.C)
			*word(fp, in.A) = result1
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(result1)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 79: // Const StoreWord.A
			var result0 uint64
			result0 = uint64(uint32(in.B)) | uint64(in.C)<<32
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(result0)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 80: // AddImm64 MoveSlots:2
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 81: // MoveSlots:5 Call
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 2
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 3
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 4
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			{
				left, cost := *word(fp, -slotSize)&^(oneCall-1), uint64(in.X)*oneCall
				if left < cost || uintptr(fp)+uintptr(in.C) > m.limit {
					goto slow
				}
				fp = unsafe.Add(fp, in.A)
				*word(fp, -slotSize) = left - cost + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
				in = ahead(in, in.B)
				continue
			}
		case bc.OpCount + 82: // MoveSlots:5 CallValue
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 2
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 3
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 4
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			{
				left, callee := *word(fp, -slotSize)&^(oneCall-1), m.funcs[*word(fp, in.B)]
				if left == 0 || uintptr(fp)+uintptr(in.A+callee.frame-slotSize) > m.limit {
					goto slow
				}
				fp = unsafe.Add(fp, in.A)
				*word(fp, -slotSize) = left - oneCall + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
				in = (*instr)(unsafe.Add(m.code, callee.start))
				continue
			}
		case bc.OpCount + 83: // MoveSlots:5 MoveSlots:2
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 2
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 3
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 4
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			{
				to, from := reg(fp, in.A), reg(fp, in.B)
				{
					const k = 0
					*to.plus(k) = *from.plus(k)
				}
				{
					const k = 1
					*to.plus(k) = *from.plus(k)
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 84: // MulF MulF
			*float(fp, in.A) = *float(fp, in.B) * *float(fp, in.C)
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) * *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 85: // MulF MulF.B
			var result0 float64
			result0 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = float64(result0) * *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 86: // MulF AddF.B
			var result0 float64
			result0 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = float64(result0) + *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 87: // MulF AddF.C
			var result0 float64
			result0 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) + float64(result0)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 88: // MulF SubF.C
			var result0 float64
			result0 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) - float64(result0)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 89: // MulF MulF AddF.C
			*float(fp, in.A) = *float(fp, in.B) * *float(fp, in.C)
			in = ahead(in, instrSize)
			var result1 float64
			result1 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result1
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) + float64(result1)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 90: // MulF MulF.B AddF.B
			var result0 float64
			result0 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			var result1 float64
			result1 = float64(result0) * *float(fp, in.C)
			*float(fp, in.A) = result1
			in = ahead(in, instrSize)
			*float(fp, in.A) = float64(result1) + *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 91: // MulF AddF.C Step64
			var result0 float64
			result0 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) + float64(result0)
			in = ahead(in, instrSize)
			{
				n := *signed(fp, in.A) + 1
				if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
					in = ahead(in, in.C)
					continue
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 92: // AddF JumpLtF.B
			var result0 float64
			result0 = *float(fp, in.B) + *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			if (*float(fp, in.A) < float64(result0)) == (in.X == 0) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 93: // SubF AddF.B
			var result0 float64
			result0 = *float(fp, in.B) - *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = float64(result0) + *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 94: // AddF DivF.C
			var result0 float64
			result0 = *float(fp, in.B) + *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) / float64(result0)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 95: // Sqrt MulF.C
			var result0 float64
			result0 = math.Sqrt(*float(fp, in.B))
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) * float64(result0)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 96: // IntToF64 MulF.B
			var result0 float64
			{
				n := *signed(fp, in.B)
				if n < 0 && in.X != 0 {
					goto slow
				}

				result0 = float64(n)
				*float(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			*float(fp, in.A) = float64(result0) * *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 97: // AddImm64 IntToF64.B
			var result0 int64
			result0 = *signed(fp, in.B) + int64(in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			{
				n := int64(result0)
				if n < 0 && in.X != 0 {
					goto slow
				}
				*float(fp, in.A) = float64(n)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 98: // LoadByte JumpEqImm.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
					goto slow
				}

				result0 = uint64(*byteAt(s.ref, at))
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) == int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 99: // LoadByte JumpNeImm.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
					goto slow
				}

				result0 = uint64(*byteAt(s.ref, at))
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 100: // LoadByte JumpLtImm.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
					goto slow
				}

				result0 = uint64(*byteAt(s.ref, at))
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) < int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 101: // LoadByte JumpGeImm.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
					goto slow
				}

				result0 = uint64(*byteAt(s.ref, at))
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) >= int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 102: // LoadByte Xor.C Mul64.B Step64
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
					goto slow
				}

				result0 = uint64(*byteAt(s.ref, at))
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			var result1 uint64
			result1 = *word(fp, in.B) ^ uint64(result0)
			*word(fp, in.A) = result1
			in = ahead(in, instrSize)
			*word(fp, in.A) = uint64(result1) * *word(fp, in.C)
			in = ahead(in, instrSize)
			{
				n := *signed(fp, in.A) + 1
				if *signed(fp, in.A) = n; n < *signed(fp, in.B) {
					in = ahead(in, in.C)
					continue
				}
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 103: // StoreByte Add64 JumpLe.A
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at >= rawSize(s.ref) {
					goto slow
				}
				*byteAt(s.ref, at) = byte(*word(fp, in.A))
			}
			in = ahead(in, instrSize)
			var result1 uint64
			result1 = *word(fp, in.B) + *word(fp, in.C)
			*word(fp, in.A) = result1
			in = ahead(in, instrSize)
			if int64(result1) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 104: // LoadWord JumpEqImm.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) == int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 105: // LoadWord JumpNeImm.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) != int64(in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 106: // LoadWord JumpNe.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if uint64(result0) != *word(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 107: // LoadWord JumpLt.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) < *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 108: // LoadWord JumpLt.B
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) < int64(result0) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 109: // LoadWord JumpLe.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if int64(result0) <= *signed(fp, in.B) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 110: // LoadWord JumpLe.B
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			if *signed(fp, in.A) <= int64(result0) {
				in = ahead(in, in.C)
				continue
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 111: // LoadWord LoadWord
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*word(fp, in.A) = *wordAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*word(fp, in.A) = *wordAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 112: // LoadWord StoreWord.A
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(result0)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 113: // LoadWord LoadWord StoreWord.A StoreWord
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*word(fp, in.A) = *wordAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			var result1 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result1 = *wordAt(s.ref, at)
				*word(fp, in.A) = result1
			}
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(result1)
			}
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = *word(fp, in.A)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 114: // LoadWord AddImm64.B
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			*signed(fp, in.A) = int64(result0) + int64(in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 115: // LoadWord Add64.C
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			*word(fp, in.A) = *word(fp, in.B) + uint64(result0)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 116: // LoadWord MulF.C
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) * math.Float64frombits(uint64(result0))
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 117: // AddImm64 LoadWord.C
			var result0 int64
			result0 = *signed(fp, in.B) + int64(in.C)
			*signed(fp, in.A) = result0
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), int64(result0)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*word(fp, in.A) = *wordAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 118: // Add64 LoadWord.C
			var result0 uint64
			result0 = *word(fp, in.B) + *word(fp, in.C)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), int64(result0)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*word(fp, in.A) = *wordAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 119: // AddImm64 StoreWord
			*signed(fp, in.A) = *signed(fp, in.B) + int64(in.C)
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = *word(fp, in.A)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 120: // Add64 StoreWord.A
			var result0 uint64
			result0 = *word(fp, in.B) + *word(fp, in.C)
			*word(fp, in.A) = result0
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(result0)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 121: // AddF StoreWord.A
			var result0 float64
			result0 = *float(fp, in.B) + *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(math.Float64bits(result0))
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 122: // MulF AddF.C StoreWord.A
			var result0 float64
			result0 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result0
			in = ahead(in, instrSize)
			var result1 float64
			result1 = *float(fp, in.B) + float64(result0)
			*float(fp, in.A) = result1
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(math.Float64bits(result1))
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 123: // LoadSlot LoadWord
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := (s.start()+i)*int64(in.X) + int64(in.Y)
				if uint64(i) >= uint64(s.length()) || at >= slotCount(s.ref) {
					goto slow
				}
				*reg(fp, in.A) = *slotAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := s.start() + i
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*word(fp, in.A) = *wordAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 124: // LoadWordAt SubF.C
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := (s.start()+i)*int64(in.X) + int64(in.Y)
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			*float(fp, in.A) = *float(fp, in.B) - math.Float64frombits(uint64(result0))
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 125: // LoadWordAt MulF.B
			var result0 uint64
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := (s.start()+i)*int64(in.X) + int64(in.Y)
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}

				result0 = *wordAt(s.ref, at)
				*word(fp, in.A) = result0
			}
			in = ahead(in, instrSize)
			*float(fp, in.A) = math.Float64frombits(uint64(result0)) * *float(fp, in.C)
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 126: // LoadWordAt MulF AddF.C StoreWordAt.A
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := (s.start()+i)*int64(in.X) + int64(in.Y)
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*word(fp, in.A) = *wordAt(s.ref, at)
			}
			in = ahead(in, instrSize)
			var result1 float64
			result1 = *float(fp, in.B) * *float(fp, in.C)
			*float(fp, in.A) = result1
			in = ahead(in, instrSize)
			var result2 float64
			result2 = *float(fp, in.B) + float64(result1)
			*float(fp, in.A) = result2
			in = ahead(in, instrSize)
			{
				s, i := *reg(fp, in.B), *signed(fp, in.C)
				at := (s.start()+i)*int64(in.X) + int64(in.Y)
				if uint64(i) >= uint64(s.length()) || at*wordSize >= rawSize(s.ref) {
					goto slow
				}
				*wordAt(s.ref, at) = uint64(math.Float64bits(result2))
			}
			in = ahead(in, instrSize)
			continue
		case bc.OpCount + 127: // Slice Substring
			{
				s, from, to := *reg(fp, in.B), *word(fp, in.C), *word(fp, in.C+slotSize)
				if from > to || to > uint64(s.length()) {
					goto slow
				}
				*reg(fp, in.A) = slot{(uint64(s.start())+from)<<32 | (to - from), s.ref}
			}
			in = ahead(in, instrSize)
			{
				s := *reg(fp, in.B)
				if s.ref == nil || rawSize(s.ref) > smallString+4*s.length() {
					goto slow
				}
				*reg(fp, in.A) = s
			}
			in = ahead(in, instrSize)
			continue
		}
	slow:
		in, fp = m.slow(in, fp)
	}
}

var combinations = [...][]part{
	{{bc.Tag, 1, ""}},
	{{bc.Tag, 2, ""}},
	{{bc.Tag, 2, ""}, {bc.Return, 0, ""}},
	{{bc.MoveWords, 2, ""}},
	{{bc.MoveSlots, 2, ""}},
	{{bc.MoveSlots, 2, ""}, {bc.Return, 0, ""}},
	{{bc.MoveSlots, 3, ""}},
	{{bc.MoveSlots, 4, ""}},
	{{bc.MoveSlots, 5, ""}},
	{{bc.Scrub, 2, ""}},
	{{bc.Const, 0, ""}, {bc.Tag, 1, ""}, {bc.Scrub, 2, ""}},
	{{bc.Move, 0, ""}, {bc.Tag, 1, ""}, {bc.Scrub, 2, ""}},
	{{bc.Move, 0, ""}, {bc.Tag, 1, ""}, {bc.Scrub, 2, ""}, {bc.Jump, 0, ""}},
	{{bc.Move, 0, ""}, {bc.Tag, 1, ""}, {bc.Scrub, 2, ""}, {bc.Return, 0, ""}},
	{{bc.MoveSlots, 2, ""}, {bc.MoveSlots, 2, ""}},
	{{bc.MoveSlots, 2, ""}, {bc.Jump, 0, ""}},
	{{bc.LoadWords, 2, ""}},
	{{bc.LoadSlots, 2, ""}},
	{{bc.StoreSlots, 1, ""}},
	{{bc.StoreSlots, 2, ""}},
	{{bc.PushWords, 1, ""}},
	{{bc.PushSlots, 1, ""}},
	{{bc.LoadFields, 1, ""}},
	{{bc.LoadFields, 2, ""}},
	{{bc.StoreFields, 1, ""}},
	{{bc.Move, 0, ""}, {bc.Move, 0, ""}},
	{{bc.Move, 0, ""}, {bc.Call, 0, ""}},
	{{bc.Move, 0, ""}, {bc.Move, 0, ""}, {bc.Call, 0, ""}},
	{{bc.MoveSlot, 0, ""}, {bc.Move, 0, ""}},
	{{bc.MoveSlot, 0, ""}, {bc.MoveSlot, 0, ""}},
	{{bc.MoveSlot, 0, ""}, {bc.Call, 0, ""}},
	{{bc.AddImm32, 0, ""}, {bc.Call, 0, ""}},
	{{bc.AddImm64, 0, ""}, {bc.Call, 0, ""}},
	{{bc.Const, 0, ""}, {bc.Return, 0, ""}},
	{{bc.MoveSlot, 0, ""}, {bc.Return, 0, ""}},
	{{bc.Add32, 0, ""}, {bc.Return, 0, ""}},
	{{bc.Add64, 0, ""}, {bc.Return, 0, ""}},
	{{bc.JumpGeImm, 0, ""}, {bc.ReturnWord, 0, ""}},
	{{bc.Move, 0, ""}, {bc.Jump, 0, ""}},
	{{bc.Const, 0, ""}, {bc.Jump, 0, ""}},
	{{bc.AddImm64, 0, ""}, {bc.Jump, 0, ""}},
	{{bc.StoreWord, 0, ""}, {bc.Jump, 0, ""}},
	{{bc.Len, 0, ""}, {bc.JumpLe, 0, "A"}},
	{{bc.Len, 0, ""}, {bc.JumpLt, 0, "B"}},
	{{bc.Const, 0, ""}, {bc.Len, 0, ""}, {bc.JumpLe, 0, "A"}},
	{{bc.Const, 0, ""}, {bc.JumpLe, 0, ""}},
	{{bc.Add32, 0, ""}, {bc.Step32, 0, ""}},
	{{bc.Add64, 0, ""}, {bc.Step64, 0, ""}},
	{{bc.Add64, 0, ""}, {bc.JumpLe, 0, "A"}},
	{{bc.AddImm32, 0, ""}, {bc.JumpLt, 0, ""}},
	{{bc.AddImm64, 0, ""}, {bc.JumpLt, 0, ""}},
	{{bc.AddImm64, 0, ""}, {bc.JumpLe, 0, ""}},
	{{bc.AddImm64, 0, ""}, {bc.JumpGeImm, 0, "A"}},
	{{bc.StoreWord, 0, ""}, {bc.Step32, 0, ""}},
	{{bc.StoreWord, 0, ""}, {bc.Step64, 0, ""}},
	{{bc.JumpLtImm, 0, ""}, {bc.JumpGeImm, 0, ""}},
	{{bc.JumpEqImm, 0, ""}, {bc.JumpLtImm, 0, ""}, {bc.JumpGeImm, 0, ""}},
	{{bc.JumpNeImm, 0, ""}, {bc.JumpNeImm, 0, ""}},
	{{bc.JumpNeImm, 0, ""}, {bc.LoadFields, 1, ""}},
	{{bc.Compare, 0, ""}, {bc.JumpNeImm, 0, ""}},
	{{bc.AddImm32, 0, ""}, {bc.AddImm32, 0, ""}},
	{{bc.AddImm64, 0, ""}, {bc.AddImm64, 0, ""}},
	{{bc.Add64, 0, ""}, {bc.AddImm64, 0, "B"}},
	{{bc.MulImm32, 0, ""}, {bc.Add32, 0, "B"}},
	{{bc.MulImm64, 0, ""}, {bc.Add64, 0, "B"}},
	{{bc.MulImm64, 0, ""}, {bc.RemImm64, 0, "B"}},
	{{bc.Mul64, 0, ""}, {bc.Add64, 0, "C"}},
	{{bc.Add64, 0, ""}, {bc.RemImm64, 0, "B"}},
	{{bc.RemImm32, 0, ""}, {bc.JumpNeImm, 0, "A"}},
	{{bc.RemImm64, 0, ""}, {bc.JumpNeImm, 0, "A"}},
	{{bc.AddImm64, 0, ""}, {bc.And, 0, "B"}},
	{{bc.ShrUImm, 0, ""}, {bc.Xor, 0, "C"}},
	{{bc.Xor, 0, ""}, {bc.Xor, 0, ""}, {bc.And, 0, "C"}, {bc.JumpLtImm, 0, "A"}},
	{{bc.Add64, 0, ""}, {bc.JumpNeImm, 0, ""}, {bc.JumpNeImm, 0, ""}},
	{{bc.AddImm64, 0, ""}, {bc.JumpNeImm, 0, ""}},
	{{bc.JumpNeImm, 0, ""}, {bc.JumpGeImm, 0, ""}},
	{{bc.Xor, 0, ""}, {bc.XorImm, 0, ""}, {bc.And, 0, "C"}, {bc.JumpLtImm, 0, "A"}},
	{{bc.Or, 0, ""}, {bc.ShrImm, 0, "B"}, {bc.JumpEqImm, 0, "A"}},
	{{bc.ShlImm, 0, ""}, {bc.Or, 0, "B"}, {bc.StoreWord, 0, "A"}},
	{{bc.Const, 0, ""}, {bc.StoreWord, 0, "A"}},
	{{bc.AddImm64, 0, ""}, {bc.MoveSlots, 2, ""}},
	{{bc.MoveSlots, 5, ""}, {bc.Call, 0, ""}},
	{{bc.MoveSlots, 5, ""}, {bc.CallValue, 0, ""}},
	{{bc.MoveSlots, 5, ""}, {bc.MoveSlots, 2, ""}},
	{{bc.MulF, 0, ""}, {bc.MulF, 0, ""}},
	{{bc.MulF, 0, ""}, {bc.MulF, 0, "B"}},
	{{bc.MulF, 0, ""}, {bc.AddF, 0, "B"}},
	{{bc.MulF, 0, ""}, {bc.AddF, 0, "C"}},
	{{bc.MulF, 0, ""}, {bc.SubF, 0, "C"}},
	{{bc.MulF, 0, ""}, {bc.MulF, 0, ""}, {bc.AddF, 0, "C"}},
	{{bc.MulF, 0, ""}, {bc.MulF, 0, "B"}, {bc.AddF, 0, "B"}},
	{{bc.MulF, 0, ""}, {bc.AddF, 0, "C"}, {bc.Step64, 0, ""}},
	{{bc.AddF, 0, ""}, {bc.JumpLtF, 0, "B"}},
	{{bc.SubF, 0, ""}, {bc.AddF, 0, "B"}},
	{{bc.AddF, 0, ""}, {bc.DivF, 0, "C"}},
	{{bc.Sqrt, 0, ""}, {bc.MulF, 0, "C"}},
	{{bc.IntToF64, 0, ""}, {bc.MulF, 0, "B"}},
	{{bc.AddImm64, 0, ""}, {bc.IntToF64, 0, "B"}},
	{{bc.LoadByte, 0, ""}, {bc.JumpEqImm, 0, "A"}},
	{{bc.LoadByte, 0, ""}, {bc.JumpNeImm, 0, "A"}},
	{{bc.LoadByte, 0, ""}, {bc.JumpLtImm, 0, "A"}},
	{{bc.LoadByte, 0, ""}, {bc.JumpGeImm, 0, "A"}},
	{{bc.LoadByte, 0, ""}, {bc.Xor, 0, "C"}, {bc.Mul64, 0, "B"}, {bc.Step64, 0, ""}},
	{{bc.StoreByte, 0, ""}, {bc.Add64, 0, ""}, {bc.JumpLe, 0, "A"}},
	{{bc.LoadWord, 0, ""}, {bc.JumpEqImm, 0, "A"}},
	{{bc.LoadWord, 0, ""}, {bc.JumpNeImm, 0, "A"}},
	{{bc.LoadWord, 0, ""}, {bc.JumpNe, 0, "A"}},
	{{bc.LoadWord, 0, ""}, {bc.JumpLt, 0, "A"}},
	{{bc.LoadWord, 0, ""}, {bc.JumpLt, 0, "B"}},
	{{bc.LoadWord, 0, ""}, {bc.JumpLe, 0, "A"}},
	{{bc.LoadWord, 0, ""}, {bc.JumpLe, 0, "B"}},
	{{bc.LoadWord, 0, ""}, {bc.LoadWord, 0, ""}},
	{{bc.LoadWord, 0, ""}, {bc.StoreWord, 0, "A"}},
	{{bc.LoadWord, 0, ""}, {bc.LoadWord, 0, ""}, {bc.StoreWord, 0, "A"}, {bc.StoreWord, 0, ""}},
	{{bc.LoadWord, 0, ""}, {bc.AddImm64, 0, "B"}},
	{{bc.LoadWord, 0, ""}, {bc.Add64, 0, "C"}},
	{{bc.LoadWord, 0, ""}, {bc.MulF, 0, "C"}},
	{{bc.AddImm64, 0, ""}, {bc.LoadWord, 0, "C"}},
	{{bc.Add64, 0, ""}, {bc.LoadWord, 0, "C"}},
	{{bc.AddImm64, 0, ""}, {bc.StoreWord, 0, ""}},
	{{bc.Add64, 0, ""}, {bc.StoreWord, 0, "A"}},
	{{bc.AddF, 0, ""}, {bc.StoreWord, 0, "A"}},
	{{bc.MulF, 0, ""}, {bc.AddF, 0, "C"}, {bc.StoreWord, 0, "A"}},
	{{bc.LoadSlot, 0, ""}, {bc.LoadWord, 0, ""}},
	{{bc.LoadWordAt, 0, ""}, {bc.SubF, 0, "C"}},
	{{bc.LoadWordAt, 0, ""}, {bc.MulF, 0, "B"}},
	{{bc.LoadWordAt, 0, ""}, {bc.MulF, 0, ""}, {bc.AddF, 0, "C"}, {bc.StoreWordAt, 0, "A"}},
	{{bc.Slice, 0, ""}, {bc.Substring, 0, ""}},
}
