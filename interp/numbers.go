package interp

import (
	"cmp"
	"math"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
)

// arithmetic applies an operation from Add to Shr, or Sqrt. A unary one ignores b.
func (m *machine) arithmetic(e *ir.Expr, a, b uint64) (value, error) {
	switch t := e.Type; {
	case t == ir.F64:
		return value{bits: fromF64(floatArithmetic(e.Op, toF64(a), toF64(b)))}, nil
	case t == ir.F32:
		return value{bits: fromF32(floatArithmetic(e.Op, toF32(a), toF32(b)))}, nil
	case t == ir.Bool: // Not
		return boolean(a == 0), nil
	case b == 0 && (e.Op == ir.Div || e.Op == ir.Rem):
		return unit, m.trap(e, engine.DivideByZero)
	case t.IsSigned():
		return value{bits: wrap(t, uint64(integerArithmetic(e.Op, t, int64(a), int64(b))))}, nil
	default:
		return value{bits: wrap(t, integerArithmetic(e.Op, t, a, b))}, nil
	}
}

// integerArithmetic works in 64 bits, where Go wraps as Slovo does, MIN / -1 included.
func integerArithmetic[N int64 | uint64](op ir.Op, t *ir.Type, a, b N) N {
	switch op {
	case ir.Add:
		return a + b
	case ir.Sub:
		return a - b
	case ir.Mul:
		return a * b
	case ir.Div:
		return a / b
	case ir.Rem:
		return a % b
	case ir.Neg:
		return -a
	case ir.And:
		return a & b
	case ir.Or:
		return a | b
	case ir.Xor:
		return a ^ b
	case ir.Not:
		return ^a
	case ir.Shl:
		return a << (b & N(t.Width()-1))
	default: // Shr
		return a >> (b & N(t.Width()-1))
	}
}

// wrap keeps the low bits that an integer type has, and extends them to 64 again.
func wrap(t *ir.Type, bits uint64) uint64 {
	spare := uint(64 - t.Width())
	if t.IsSigned() {
		return uint64(int64(bits) << spare >> spare)
	}
	return bits << spare >> spare
}

// floatArithmetic does one operation in the type's own precision, so Go has nothing to fuse.
func floatArithmetic[F float32 | float64](op ir.Op, a, b F) F {
	switch op {
	case ir.Add:
		return a + b
	case ir.Sub:
		return a - b
	case ir.Mul:
		return a * b
	case ir.Div:
		return a / b
	case ir.Sqrt:
		return F(math.Sqrt(float64(a))) // an f64 has enough bits for rounding twice to do no harm
	default: // Neg
		return -a
	}
}

func toF32(bits uint64) float32 { return math.Float32frombits(uint32(bits)) }
func toF64(bits uint64) float64 { return math.Float64frombits(bits) }
func fromF32(f float32) uint64  { return uint64(math.Float32bits(f)) }
func fromF64(f float64) uint64  { return math.Float64bits(f) }

func compare(op ir.Op, t *ir.Type, a, b value) bool {
	switch {
	case t.IsSigned():
		return holds(op, a.int(), b.int())
	case t == ir.F64:
		return holds(op, toF64(a.bits), toF64(b.bits))
	case t == ir.F32:
		return holds(op, toF32(a.bits), toF32(b.bits))
	case t == ir.String:
		return holds(op, a.text, b.text)
	}
	return holds(op, a.bits, b.bits)
}

func holds[T cmp.Ordered](op ir.Op, a, b T) bool {
	switch op {
	case ir.Eq:
		return a == b
	case ir.Ne:
		return a != b
	case ir.Lt:
		return a < b
	case ir.Le:
		return a <= b
	case ir.Gt:
		return a > b
	default: // Ge
		return a >= b
	}
}
