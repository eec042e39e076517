package compile

import (
	"math"
	"math/bits"

	"slovo.local/core/ir"
	bc "slovo.local/vm/internal/bytecode"
)

// bitsOf returns a constant as a register holds it.
func bitsOf(e *ir.Expr) uint64 {
	if e.Type == ir.F32 {
		return math.Float64bits(float64(math.Float32frombits(uint32(e.Imm))))
	}
	return e.Imm
}

func (c *compiler) constant(dst reg, bits uint64) { c.op(bc.Const, dst, int32(bits), int32(bits>>32)) }

// immediate returns an integer or bool constant that fits in an instruction, and so do its
// negation and its successor.
func immediate(e *ir.Expr) (int32, bool) {
	n := int64(e.Imm)
	return int32(n), e.Op == ir.Const && !e.Type.IsFloat() && math.MinInt32 < n && n < math.MaxInt32 && (n >= 0 || e.Type != ir.U64)
}

// arithmetic lists the opcodes of an operation. A zero, which is Move, means that there is none.
type arithmetic struct{ i32, i32Imm, wide, wideImm, u64, u64Imm, float bc.Op }

var binaries = map[ir.Op]arithmetic{
	ir.Add: {bc.Add32, bc.AddImm32, bc.Add64, bc.AddImm64, bc.Add64, bc.AddImm64, bc.AddF},
	ir.Sub: {bc.Sub32, bc.AddImm32, bc.Sub64, bc.AddImm64, bc.Sub64, bc.AddImm64, bc.SubF},
	ir.Mul: {bc.Mul32, bc.MulImm32, bc.Mul64, bc.MulImm64, bc.Mul64, bc.MulImm64, bc.MulF},
	ir.Div: {bc.Div32, bc.DivImm32, bc.Div64, bc.DivImm64, bc.DivU, 0, bc.DivF},
	ir.Rem: {bc.Rem32, bc.RemImm32, bc.Rem64, bc.RemImm64, bc.RemU, 0, 0},
	ir.And: {bc.And, bc.AndImm, bc.And, bc.AndImm, bc.And, bc.AndImm, 0},
	ir.Or:  {bc.Or, 0, bc.Or, 0, bc.Or, 0, 0},
	ir.Xor: {bc.Xor, bc.XorImm, bc.Xor, bc.XorImm, bc.Xor, bc.XorImm, 0},
	ir.Shl: {bc.Shl, bc.ShlImm, bc.Shl, bc.ShlImm, bc.Shl, bc.ShlImm, 0},
	ir.Shr: {bc.Shr, bc.ShrImm, bc.Shr, bc.ShrImm, bc.ShrU, bc.ShrUImm, 0},
}

func commutes(op ir.Op) bool {
	return op == ir.Add || op == ir.Mul || op == ir.And || op == ir.Or || op == ir.Xor
}

// opcodes returns the forms of an operation with a register and with an immediate.
func opcodes(e *ir.Expr) (plain, withImmediate bc.Op) {
	switch forms := binaries[e.Op]; {
	case e.Type.IsFloat():
		return forms.float, 0
	case e.Type == ir.I32:
		return forms.i32, forms.i32Imm
	case e.Type == ir.U64:
		return forms.u64, forms.u64Imm
	default:
		return forms.wide, forms.wideImm
	}
}

func (c *compiler) binary(e *ir.Expr, dst reg) {
	t, left, right := e.Type, e.Args[0], e.Args[1]
	if left.Op == ir.Const && commutes(e.Op) {
		left, right = right, left
	}
	plain, withImmediate := opcodes(e)
	divides, shifts := e.Op == ir.Div || e.Op == ir.Rem, e.Op == ir.Shl || e.Op == ir.Shr
	switch n, ok := immediate(right); {
	case ok && divides && n > 0 && n&(n-1) == 0:
		c.divideByPowerOfTwo(e, dst, c.value(left), n)
	case ok && n == 0 && !divides && e.Op != ir.Mul && e.Op != ir.And:
		c.into(left, dst)
		return
	case ok && withImmediate != 0 && (n != 0 || !divides):
		if e.Op == ir.Sub {
			n = -n
		} else if shifts {
			n &= int32(t.Width() - 1)
		}
		c.op(withImmediate, dst, c.value(left), n)
	default:
		in := bc.Instr{Op: plain, A: dst}
		in.B, in.C = c.two(left, right)
		if shifts {
			in.X = uint8(t.Width() - 1)
		} else if divides && t.IsInteger() {
			c.site(e)
		}
		c.emit(in)
	}
	overflows := e.Op == ir.Add || e.Op == ir.Sub || e.Op == ir.Mul || e.Op == ir.Div && !isUnsigned(t)
	if overflows && t != ir.I32 || e.Op == ir.Shl {
		c.narrow(dst, dst, t)
	}
}

func isUnsigned(t *ir.Type) bool { return t.IsInteger() && !t.IsSigned() }

func (c *compiler) divideByPowerOfTwo(e *ir.Expr, dst, src reg, divisor int32) {
	switch shift := int32(bits.TrailingZeros32(uint32(divisor))); {
	case e.Op == ir.Div && e.Type.IsSigned():
		c.op(bc.DivPow2, dst, src, shift)
	case e.Op == ir.Div:
		c.op(bc.ShrUImm, dst, src, shift)
	case e.Type.IsSigned():
		c.op(bc.RemPow2, dst, src, shift)
	default:
		c.op(bc.AndImm, dst, src, divisor-1)
	}
}

// narrow brings a result that was computed in 64 bits into the range of t.
func (c *compiler) narrow(dst, src reg, t *ir.Type) {
	switch spare := uint8(64 - t.Width()); {
	case spare == 0:
		c.move(dst, src, t)
	case t == ir.F32:
		c.op(bc.Round, dst, src, 0)
	case t.IsSigned():
		c.emit(bc.Instr{Op: bc.Wrap, A: dst, B: src, X: spare})
	default:
		c.emit(bc.Instr{Op: bc.WrapU, A: dst, B: src, X: spare})
	}
}

func (c *compiler) unary(e *ir.Expr, dst reg) {
	switch t, src := e.Type, c.value(e.Args[0]); {
	case e.Op == ir.Sqrt:
		c.op(bc.Sqrt, dst, src, 0)
		c.narrow(dst, dst, t)
	case t.IsFloat():
		c.op(bc.NegF, dst, src, 0)
	case t == ir.Bool:
		c.op(bc.XorImm, dst, src, 1)
	case e.Op == ir.Not:
		if c.op(bc.XorImm, dst, src, -1); !t.IsSigned() {
			c.narrow(dst, dst, t)
		}
	case t == ir.I32:
		c.op(bc.MulImm32, dst, src, -1)
	default:
		c.op(bc.MulImm64, dst, src, -1)
		c.narrow(dst, dst, t)
	}
}

// unwrapped looks through the casts that leave a register as it is.
func unwrapped(e *ir.Expr) *ir.Expr {
	for e.Op == ir.Cast && isFree(e.Args[0].Type, e.Type) {
		e = e.Args[0]
	}
	return e
}

func isFree(from, to *ir.Type) bool {
	if from.IsFloat() != to.IsFloat() {
		return false
	}
	return from == to || to.Width() == 64 || from.Width() < to.Width() && (to.IsSigned() || !from.IsSigned())
}

func (c *compiler) cast(e *ir.Expr, dst reg) {
	from, to := e.Args[0].Type, e.Type
	if isFree(from, to) {
		c.into(e.Args[0], dst)
		return
	}
	in := bc.Instr{A: dst, B: c.value(e.Args[0]), X: flag(from == ir.U64)}
	switch {
	case from.IsFloat() == to.IsFloat():
		c.narrow(dst, in.B, to)
		return
	case to == ir.F64:
		in.Op = bc.IntToF64
	case to == ir.F32:
		in.Op = bc.IntToF32
	case to.IsSigned():
		in.Op, in.X = bc.FloatToInt, uint8(64-to.Width())
	default:
		in.Op, in.X = bc.FloatToUint, uint8(64-to.Width())
	}
	c.emit(in)
}

func (c *compiler) bits(e *ir.Expr, dst reg) {
	op := map[*ir.Type]bc.Op{ir.U64: bc.F64Bits, ir.U32: bc.F32Bits, ir.F64: bc.Move, ir.F32: bc.F32FromBits}[e.Type]
	c.op(op, dst, c.value(e.Args[0]), 0)
}

// hoistConstants loads, before a loop, the constants that it would otherwise load on every round.
func (c *compiler) hoistConstants(loop *ir.Expr) {
	const most = 32
	c.constants = map[uint64]reg{}
	loop.Walk(func(e *ir.Expr) bool {
		for i, arg := range e.Args {
			if arg.Op != ir.Const || len(c.constants) == most || !c.wantsRegister(loop, e, i) {
				continue
			}
			if _, loaded := c.constants[bitsOf(arg)]; !loaded {
				r := c.alloc(1)
				c.constants[bitsOf(arg)] = r
				c.constant(r, bitsOf(arg))
			}
		}
		return true
	})
}

func (c *compiler) wantsRegister(loop, e *ir.Expr, i int) bool {
	_, fits := immediate(e.Args[i])
	switch {
	case e.Op.IsComparison():
		return !fits || e == loop.Args[0] && e.Op == ir.Lt // the bound of a Step
	case binaries[e.Op] != arithmetic{}:
		_, withImmediate := opcodes(e)
		return !fits || withImmediate == 0 || i == 0 && !commutes(e.Op)
	case e.Op == ir.Set:
		return e.Args[0].Args[0].Op == ir.Index
	}
	return e.Op == ir.Index || e.Op == ir.Push
}
