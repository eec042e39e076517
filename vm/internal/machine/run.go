package machine

import (
	"math"
	"unsafe"

	"slovo.local/core/engine"
	bc "slovo.local/vm/internal/bytecode"
)

// A register as each of the things that it can hold, given its offset in bytes.

func reg(frame unsafe.Pointer, at int32) *slot      { return (*slot)(unsafe.Add(frame, at)) }
func word(frame unsafe.Pointer, at int32) *uint64   { return (*uint64)(unsafe.Add(frame, at)) }
func signed(frame unsafe.Pointer, at int32) *int64  { return (*int64)(unsafe.Add(frame, at)) }
func float(frame unsafe.Pointer, at int32) *float64 { return (*float64)(unsafe.Add(frame, at)) }
func low(frame unsafe.Pointer, at int32) int32      { return int32(*signed(frame, at)) }

// nth returns register i of the run that starts at an offset.
func nth(frame unsafe.Pointer, at int32, i int64) *slot {
	return (*slot)(unsafe.Add(frame, int64(at)+i*int64(slotSize)))
}

func ahead(in *instr, bytes int32) *instr { return (*instr)(unsafe.Add(unsafe.Pointer(in), bytes)) }

// The word below a frame is its link: the calls that may still nest, above the offset of the call.
const oneCall = 1 << 32

// run is one function so that dispatch is one jump. A case that breaks goes on to the next
// instruction; one that goes to slow has its instruction finished, or refused, by m.slow.
func (m *machine) run() {
	in, fp := m.in, m.frame
	for {
		op := in.Op
	dispatch:
		switch op {
		case bc.Move:
			*word(fp, in.A) = *word(fp, in.B)
		case bc.MoveWords:
			for i := range int64(in.Z) {
				nth(fp, in.A, i).word = nth(fp, in.B, i).word
			}
		case bc.MoveSlot:
			*reg(fp, in.A) = *reg(fp, in.B)
		case bc.MoveSlots:
			for i := range int64(in.Z) {
				*nth(fp, in.A, i) = *nth(fp, in.B, i)
			}
		case bc.Const:
			*word(fp, in.A) = uint64(uint32(in.B)) | uint64(in.C)<<32
		case bc.Text:
			*reg(fp, in.A) = m.image.texts[in.B]
		case bc.Tag:
			*signed(fp, in.A) = int64(in.C)
			fallthrough
		case bc.Scrub:
			for i := range int64(in.Z) {
				if s := nth(fp, in.A, i); s.ref != nil && in.Mask()>>(i&15)&1 == 0 {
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
			if in.X != 0 {
				*float(fp, in.A) = float64(*word(fp, in.B))
			} else {
				*float(fp, in.A) = float64(*signed(fp, in.B))
			}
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
			left, callee := *word(fp, -slotSize)&^(oneCall-1), m.image.funcs[*word(fp, in.B)]
			if left == 0 || uintptr(fp)+uintptr(in.A+callee.frame-slotSize) > m.limit {
				goto slow
			}
			fp = unsafe.Add(fp, in.A)
			*word(fp, -slotSize) = left - oneCall + uint64(uintptr(unsafe.Pointer(in))-uintptr(m.code))
			in = (*instr)(unsafe.Add(m.code, callee.start))
			continue
		case bc.ReturnWord:
			*word(fp, 0) = *word(fp, in.A)
			fallthrough
		case bc.Return:
			in = (*instr)(unsafe.Add(m.code, uint32(*word(fp, -slotSize))))
			fp = unsafe.Add(fp, -in.A)

		case bc.Len:
			*signed(fp, in.A) = reg(fp, in.B).length()
		case bc.LoadByte:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := s.start() + i; uint64(i) < uint64(s.length()) && at < rawSize(s.ref) {
				*word(fp, in.A) = uint64(*byteAt(s.ref, at))
				break
			}
			goto slow
		case bc.LoadWord:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := s.start() + i; uint64(i) < uint64(s.length()) && at*wordSize < rawSize(s.ref) {
				*word(fp, in.A) = *wordAt(s.ref, at)
				break
			}
			goto slow
		case bc.LoadWordAt:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := part(s, i, in); uint64(i) < uint64(s.length()) && at*wordSize < rawSize(s.ref) {
				*word(fp, in.A) = *wordAt(s.ref, at)
				break
			}
			goto slow
		case bc.LoadWords:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := part(s, i, in); uint64(i) < uint64(s.length()) && (at+int64(in.Z))*wordSize <= rawSize(s.ref) {
				for k := range int64(in.Z) {
					nth(fp, in.A, k).word = *wordAt(s.ref, at+k)
				}
				break
			}
			goto slow
		case bc.LoadSlot:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := part(s, i, in); uint64(i) < uint64(s.length()) && at < slotCount(s.ref) {
				*reg(fp, in.A) = *slotAt(s.ref, at)
				break
			}
			goto slow
		case bc.LoadSlots:
			s, i := *reg(fp, in.B), *signed(fp, in.C)
			if at := part(&s, i, in); uint64(i) < uint64(s.length()) && at+int64(in.Z) <= slotCount(s.ref) {
				for k := range int64(in.Z) {
					*nth(fp, in.A, k) = *slotAt(s.ref, at+k)
				}
				break
			}
			goto slow
		case bc.StoreByte:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := s.start() + i; uint64(i) < uint64(s.length()) && at < rawSize(s.ref) {
				*byteAt(s.ref, at) = byte(*word(fp, in.A))
				break
			}
			goto slow
		case bc.StoreWord:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := s.start() + i; uint64(i) < uint64(s.length()) && at*wordSize < rawSize(s.ref) {
				*wordAt(s.ref, at) = *word(fp, in.A)
				break
			}
			goto slow
		case bc.StoreWordAt:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := part(s, i, in); uint64(i) < uint64(s.length()) && at*wordSize < rawSize(s.ref) {
				*wordAt(s.ref, at) = *word(fp, in.A)
				break
			}
			goto slow
		case bc.StoreWords:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := part(s, i, in); uint64(i) < uint64(s.length()) && (at+int64(in.Z))*wordSize <= rawSize(s.ref) {
				for k := range int64(in.Z) {
					*wordAt(s.ref, at+k) = nth(fp, in.A, k).word
				}
				break
			}
			goto slow
		case bc.StoreSlots:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := part(s, i, in); uint64(i) < uint64(s.length()) && at+int64(in.Z) <= slotCount(s.ref) {
				for k := range int64(in.Z) {
					*slotAt(s.ref, at+k) = *nth(fp, in.A, k)
				}
				break
			}
			goto slow
		case bc.StoreHalves:
			s, i := reg(fp, in.B), *signed(fp, in.C)
			if at := part(s, i, in); uint64(i) < uint64(s.length()) && at+int64(in.Z) <= slotCount(s.ref) {
				for k := range int64(in.Z) {
					slotAt(s.ref, at+k).word = nth(fp, in.A, k).word
				}
				break
			}
			goto slow
		case bc.PushByte:
			s := reg(fp, in.A)
			if at := s.length(); s.ref != nil && at < rawSize(s.ref) {
				*byteAt(s.ref, at) = byte(*word(fp, in.B))
				s.word++
				break
			}
			goto slow
		case bc.PushWords:
			s := reg(fp, in.A)
			if at := s.length() * int64(in.Z); s.ref != nil && (at+int64(in.Z))*wordSize <= rawSize(s.ref) {
				for k := range int64(in.Z) {
					*wordAt(s.ref, at+k) = nth(fp, in.B, k).word
				}
				s.word++
				break
			}
			goto slow
		case bc.PushSlots:
			s := reg(fp, in.A)
			if at := s.length() * int64(in.Z); s.ref != nil && at+int64(in.Z) <= slotCount(s.ref) {
				for k := range int64(in.Z) {
					*slotAt(s.ref, at+k) = *nth(fp, in.B, k)
				}
				s.word++
				break
			}
			goto slow

		case bc.LoadFields:
			record, at := reg(fp, in.B).ref, int64(in.C)
			if at+int64(in.Z) > slotCount(record) {
				goto slow
			}
			for k := range int64(in.Z) {
				*nth(fp, in.A, k) = *slotAt(record, at+k)
			}
		case bc.StoreFields:
			record, at := reg(fp, in.B).ref, int64(in.C)
			if at+int64(in.Z) > slotCount(record) {
				goto slow
			}
			storeMasked(record, at, fp, in.A, in)

		case opHalt:
			m.outcome.Value = int32(m.stack[1].word)
			return
		case opProbe:
			m.in, m.frame = in, fp
			op = m.probe()
			in, fp = m.in, m.frame
			goto dispatch
		default:
			goto slow
		}
		in = ahead(in, instrSize)
		continue
	jump:
		in = ahead(in, in.C)
		continue
	slow:
		m.in, m.frame = in, fp
		if !m.slow() {
			return
		}
		in, fp = m.in, m.frame
	}
}

// part returns where the part of element i that an instruction names starts, in words or slots.
func part(s *slot, i int64, in *instr) int64 { return (s.start()+i)*int64(in.X) + int64(in.Y) }

func storeMasked(record buffer, at int64, fp unsafe.Pointer, from int32, in *instr) {
	for k := range int64(in.Z) {
		to, s := slotAt(record, at+k), nth(fp, from, k)
		if to.word = s.word; in.Mask()>>(k&15)&1 != 0 {
			to.ref = s.ref
		}
	}
}

// refuseCall finds out why a call could not be made, and grows the stack if that is all it needs.
func (m *machine) refuseCall(cost uint64, reach int32) bool {
	if *word(m.frame, -slotSize)/oneCall < cost {
		return m.trap(engine.CallTooDeep, m.image.program.CallDepth)
	}
	return m.growStack(reach)
}
