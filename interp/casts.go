package interp

import (
	"math"

	"slovo.local/core/ir"
)

func cast(from, to *ir.Type, bits uint64) uint64 {
	switch {
	case from == ir.F64:
		return castFloat(to, toF64(bits))
	case from == ir.F32:
		return castFloat(to, float64(toF32(bits)))
	case to.IsInteger():
		return wrap(to, bits)
	case from.IsSigned():
		return toFloat(to, int64(bits))
	}
	return toFloat(to, bits)
}

// toFloat converts directly: going to f32 by way of f64 would round twice.
func toFloat[N int64 | uint64 | float64](to *ir.Type, n N) uint64 {
	if to == ir.F32 {
		return fromF32(float32(n))
	}
	return fromF64(float64(n))
}

// castFloat saturates by hand, because Go leaves a conversion that is out of range to the processor.
func castFloat(to *ir.Type, f float64) uint64 {
	if to.IsFloat() {
		return toFloat(to, f)
	}
	valueBits, least := to.Width(), int64(0)
	if to.IsSigned() {
		valueBits--
		least = -1 << valueBits
	}
	switch {
	case math.IsNaN(f):
		return 0
	case f <= float64(least):
		return uint64(least)
	case f >= math.Ldexp(1, valueBits):
		return math.MaxUint64 >> (64 - valueBits)
	case f < 0:
		return uint64(int64(f))
	}
	return uint64(f)
}

// reinterpret hides which NaN a float is, since processors do not agree on that.
func reinterpret(from *ir.Type, bits uint64) uint64 {
	switch {
	case from == ir.F64 && math.IsNaN(toF64(bits)):
		return 0x7ff8 << 48
	case from == ir.F32 && math.IsNaN(float64(toF32(bits))):
		return 0x7fc0 << 16
	}
	return bits
}
