package machine

import (
	"errors"
	"math"
	"unsafe"

	"slovo.local/core/engine"
	bc "slovo.local/vm/internal/bytecode"
)

// stopped is where a run goes once it has trapped or failed.
var stopped = instr{Op: opStop}

// slow does what the loop leaves to it: most instructions that call into Go, and the unhappy ends
// of the others. It returns the instruction to run next, and the frame, which may have moved.
func (m *machine) slow(in *instr, fp unsafe.Pointer) (*instr, unsafe.Pointer) {
	m.in, m.frame = in, fp
	if !m.resume(plain(in.Op), in, fp) {
		return &stopped, fp
	}
	return m.in, m.frame
}

func (m *machine) resume(op bc.Op, in *instr, fp unsafe.Pointer) bool {
	switch op {
	// These make room, and then run again.
	case opStep:
		return m.look()
	case bc.Call:
		return m.refuseCall(uint64(in.X), in.C)
	case bc.CallValue:
		return m.refuseCall(1, in.A+m.funcs[*word(fp, in.B)].frame-slotSize)
	case bc.Append:
		return m.reserve(shapeOf(in), reg(fp, in.A), reg(fp, in.B).length())
	case bc.PushByte:
		return m.reserve(text, reg(fp, in.A), 1)
	case bc.PushWords:
		return m.reserve(shape{bc.Words, int64(in.Z)}, reg(fp, in.A), 1)
	case bc.PushSlots:
		return m.reserve(shape{bc.Slots, int64(in.Z)}, reg(fp, in.A), 1)
	}
	if !m.finish(op, in, fp) {
		return false
	}
	m.in = ahead(in, instrSize)
	return true
}

func (m *machine) finish(op bc.Op, in *instr, fp unsafe.Pointer) bool {
	a := reg(fp, in.A)
	switch op {
	case bc.Div32, bc.Rem32, bc.Div64, bc.Rem64, bc.DivU, bc.RemU:
		return m.trap(engine.DivideByZero)
	case bc.IntToF64, bc.IntToF32, bc.FloatToInt, bc.FloatToUint, bc.F64Bits, bc.F32Bits:
		a.word = convert(op, *word(fp, in.B), in.X)

	case bc.LoadByte, bc.LoadWord, bc.LoadWordAt, bc.LoadWords, bc.LoadSlot, bc.LoadSlots,
		bc.StoreByte, bc.StoreWord, bc.StoreWordAt, bc.StoreWords, bc.StoreSlots, bc.StoreHalves:
		if i, length := *signed(fp, in.C), reg(fp, in.B).length(); i < 0 || i >= length {
			return m.trap(engine.BadIndex, i, length)
		}
		return m.fail(ErrInvalid)
	case bc.Slice:
		return m.trap(engine.BadSlice, *signed(fp, in.C), *signed(fp, in.C+slotSize), reg(fp, in.B).length())
	case bc.List:
		return m.list(a, shapeOf(in), registers(fp, in.B, int64(in.C)*int64(in.X)))
	case bc.Fill:
		return m.fill(a, shapeOf(in), registers(fp, in.B, int64(in.X)), *signed(fp, in.C))
	case bc.Clone:
		return m.concat(a, shapeOf(in), registers(fp, in.B, 1))

	case bc.Substring:
		return m.concat(a, text, registers(fp, in.B, 1))
	case bc.Concat:
		return m.concat(a, text, registers(fp, in.B, int64(in.C)))
	case bc.Print:
		return m.print(a.string())

	case bc.Fork:
		return m.fork(in)
	case bc.Join:
		return m.join()
	case bc.CheckCell:
		return m.trap(engine.SharedCell)

	case bc.Box, bc.Decimal:
		return m.trap(engine.NoMemory)
	case bc.Record:
		record, ok := m.allocate(shape{bc.Slots, 1}, 0, int64(in.B))
		*a = slot{uint64(in.C), record.ref}
		return ok

	case bc.Alloc:
		return m.alloc(a, *signed(fp, in.B))
	case bc.Dealloc, bc.LoadRaw, bc.StoreRaw:
		return m.access(op, *word(fp, in.B), a)
	case bc.PtrAdd:
		return m.advance(a, *word(fp, in.B), *signed(fp, in.C))
	case bc.CallC:
		return m.trap(engine.CannotCallC, m.image.program.Texts[in.B])

	case bc.System:
		return m.ask(a, engine.Service(in.C), registers(fp, in.B, 3))
	case bc.Reply:
		if m.branch != nil {
			return m.refuseEffect()
		}
		return m.newString(a, m.system.Reply())

	case bc.Panic:
		if in.X != 0 {
			return m.trap(engine.FalseAssertion, a.string())
		}
		return m.trap(engine.ProgramPanic, a.string())
	case bc.Compared:
		m.outcome.Compared = []string{string(a.bytes(1)), string(reg(fp, in.B).bytes(1))}
	default:
		return m.fail(ErrInvalid)
	}
	return true
}

// refuseCall finds out why a call could not be made, and grows the stack if that is all it needs.
func (m *machine) refuseCall(cost uint64, reach int32) bool {
	if *word(m.frame, -slotSize)/oneCall < cost {
		return m.trap(engine.CallTooDeep, m.image.program.CallDepth)
	}
	return m.growStack(reach)
}

func (m *machine) ask(to *slot, service engine.Service, operands []slot) bool {
	data, a, b := operands[0].string(), int64(operands[1].word), int64(operands[2].word)
	switch {
	case service.Prints(a):
		to.word = 0
		return m.print(data)
	case m.branch != nil:
		return m.refuseEffect()
	}
	result, err := m.system.Do(service, data, a, b)
	if to.word = uint64(result); errors.Is(err, engine.ErrNoMemory) {
		return m.trap(engine.NoMemory)
	}
	return err == nil || m.fail(err)
}

func registers(fp unsafe.Pointer, at int32, count int64) []slot {
	if count == 0 {
		return nil
	}
	return unsafe.Slice(reg(fp, at), count)
}

func (m *machine) newString(to *slot, s string) (ok bool) {
	*to, ok = m.allocate(text, int64(len(s)), int64(len(s)))
	copy(to.bytes(1), s)
	return ok
}

// convert does the conversions that need care at their edges.
func convert(op bc.Op, bits uint64, x uint8) uint64 {
	f := math.Float64frombits(bits)
	switch {
	case op == bc.IntToF64:
		return math.Float64bits(float64(bits))
	case op == bc.IntToF32 && x != 0:
		return math.Float64bits(float64(float32(bits)))
	case op == bc.IntToF32:
		return math.Float64bits(float64(float32(int64(bits))))
	case op == bc.F64Bits && math.IsNaN(f):
		return 0x7ff8 << 48
	case op == bc.F64Bits:
		return bits
	case op == bc.F32Bits && math.IsNaN(f):
		return 0x7fc0 << 16
	case op == bc.F32Bits:
		return uint64(math.Float32bits(float32(f)))
	case math.IsNaN(f), op == bc.FloatToUint && f <= 0:
		return 0
	}
	highest := uint64(math.MaxUint64) >> (x & 63)
	if op == bc.FloatToInt {
		highest >>= 1
	}
	switch limit := float64(highest); {
	case f >= limit:
		return highest
	case f <= -limit-1:
		return ^highest
	case f < 0:
		return uint64(int64(f))
	}
	return uint64(f)
}
