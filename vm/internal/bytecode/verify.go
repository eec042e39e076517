package bytecode

import (
	"errors"
	"fmt"

	"slovo.local/core/engine"
)

// Verify checks all that the machine takes on trust: that every register lies in its frame, every
// jump in its function, and that no function runs off its end. It does not follow values. The
// machine checks each use of a buffer against that buffer's own header instead, so code that
// verifies may compute nonsense, but cannot reach memory that is not the program's.
func (p *Program) Verify() error {
	if len(p.Code) > MaxCode {
		return errors.New("there is too much code")
	}
	for _, f := range p.Funcs {
		if err := p.verifyFunc(f); err != nil {
			return fmt.Errorf("in the function %q: %w", f.Name, err)
		}
	}
	return nil
}

func (p *Program) verifyFunc(f Func) error {
	if f.Registers < 1 || f.Registers > MaxRegisters {
		return fmt.Errorf("it has %d registers", f.Registers)
	}
	if f.Start == f.End || p.Code[f.End-1].Op != Return {
		return errors.New("it does not end with a return")
	}
	var inTable map[int]bool
	for pc := f.Start; pc < f.End; pc++ {
		in := &p.Code[pc]
		ok := p.verifyShape(in, f, pc)
		in.Operands(func(kind Operand, value *int32) { ok = ok && p.verifyOperand(in, f, kind, int(*value)) })
		if !ok {
			return fmt.Errorf("the %s at %d has a bad operand", in.Op, pc)
		}
		if in.Op == Switch {
			if inTable == nil {
				inTable = map[int]bool{}
			}
			for i := range int(in.B) + 1 {
				inTable[pc+1+i] = true
			}
		}
	}
	for pc := f.Start; inTable != nil && pc < f.End; pc++ {
		if in := &p.Code[pc]; in.Op.Jumps() && inTable[int(in.C)] {
			return fmt.Errorf("the %s at %d goes into a table", in.Op, pc)
		}
	}
	return nil
}

func (p *Program) verifyOperand(in *Instr, f Func, kind Operand, value int) bool {
	if count, isRegister := in.Registers(kind); isRegister {
		return value >= 0 && count >= 0 && value+count <= f.Registers && (kind != Window || value > 0)
	}
	switch kind {
	case Natural:
		return value >= 0
	case Divisor:
		return value != 0
	case Target:
		return f.Start <= value && value < f.End
	case FuncRef:
		return 0 <= value && value < len(p.Funcs)
	case TextRef:
		return 0 <= value && value < len(p.Texts)
	}
	return true
}

// verifyShape checks the small operands that memory safety rests on, and the table of a Switch.
func (p *Program) verifyShape(in *Instr, f Func, pc int) bool {
	switch in.Op {
	case LoadWordAt, LoadSlot, StoreWordAt:
		return in.Y < in.X
	case LoadWords, LoadSlots, StoreWords, StoreSlots, StoreHalves:
		return in.Z > 0 && int(in.Y)+int(in.Z) <= int(in.X)
	case MoveWords, MoveSlots, Tag, Scrub, PushWords, PushSlots, Box, LoadFields, StoreFields:
		return in.Z > 0 // an empty run could start past the end of the stack
	case List, Fill, Clone, Append:
		return in.X > 0 && Storage(in.Y) <= Slots
	case Concat, Fork:
		return in.X == 1
	case System:
		return in.Z == 3 && in.C < int32(engine.ServiceCount)
	case Record:
		return in.B > 0
	case Call:
		return in.X <= 1
	case Switch:
		end := pc + int(in.B) + 2
		if in.B < 0 || end > f.End {
			return false
		}
		for _, entry := range p.Code[pc+1 : end] {
			if entry.Op != Jump {
				return false
			}
		}
	}
	return true
}
