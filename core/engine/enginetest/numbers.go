package enginetest

import (
	"fmt"
	"math"
	"math/big"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
)

var integers = []*ir.Type{ir.I8, ir.I16, ir.I32, ir.I64, ir.U8, ir.U16, ir.U32, ir.U64}

func power(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

func bounds(t *ir.Type) (least, most *big.Int) {
	least = new(big.Int)
	if t.IsSigned() {
		least.Neg(power(t.Width() - 1))
	}
	most = new(big.Int).Add(least, power(t.Width()))
	return least, most.Sub(most, big.NewInt(1))
}

// wrapped returns the value of t that is congruent to n.
func wrapped(t *ir.Type, n *big.Int) *big.Int {
	least, _ := bounds(t)
	z := new(big.Int).Sub(n, least)
	return z.Mod(z, power(t.Width())).Add(z, least)
}

func samples(t *ir.Type) []*big.Int {
	least, most := bounds(t)
	all := []*big.Int{least, most}
	// The last two lie just above a tie between two f32s, which a detour through f64 would lose.
	for _, n := range []int64{0, 1, -1, 2, 7, -7, 33, 64, 0x5a5a_1234_5678_9abc, 1<<60 + 1<<36 + 1, math.MinInt64 + 1<<39 + 1} {
		all = append(all, wrapped(t, big.NewInt(n)))
	}
	return all
}

func integer(t *ir.Type, n *big.Int) *ir.Expr { return Const(t, wrapped(ir.U64, n).Uint64()) }

func bit(condition *ir.Expr) *ir.Expr { return If(condition, I32(1), I32(0)) }

// eachForm returns an operation on two constants, with each of them hidden in turn from an engine
// that treats constants apart.
func eachForm(op ir.Op, a, b *ir.Expr) []*ir.Expr {
	hide := func(e *ir.Expr) *ir.Expr { return Op(ir.Choose, e.Type, True(), e, e) }
	return []*ir.Expr{Math(op, hide(a), b), Math(op, a, hide(b)), Math(op, hide(a), hide(b))}
}

func bitsOf(float *ir.Expr) *ir.Expr {
	if float.Type == ir.F32 {
		return Op(ir.Bits, ir.U32, float)
	}
	return Op(ir.Bits, ir.U64, float)
}

func gives(t suite, e *ir.Expr, want any) {
	t.Helper()
	p := Program(Main(Print(e)))
	if got := observe(t, p, engine.Host{}); got != fmt.Sprint(want) {
		t.Fatalf("got %s, want %v, from\n%s", got, want, ir.Dump(p))
	}
}

func testIntegerArithmetic(t suite) {
	for _, typ := range integers {
		count := func(b *big.Int) uint { return uint(new(big.Int).Mod(b, big.NewInt(int64(typ.Width()))).Uint64()) }
		binary := map[ir.Op]func(z, a, b *big.Int) *big.Int{
			ir.Add: (*big.Int).Add, ir.Sub: (*big.Int).Sub, ir.Mul: (*big.Int).Mul, ir.Div: (*big.Int).Quo, ir.Rem: (*big.Int).Rem,
			ir.And: (*big.Int).And, ir.Or: (*big.Int).Or, ir.Xor: (*big.Int).Xor,
			ir.Shl: func(z, a, b *big.Int) *big.Int { return z.Lsh(a, count(b)) },
			ir.Shr: func(z, a, b *big.Int) *big.Int { return z.Rsh(a, count(b)) },
		}
		for _, a := range samples(typ) {
			gives(t, Math(ir.Neg, integer(typ, a)), wrapped(typ, new(big.Int).Neg(a)))
			gives(t, Math(ir.Not, integer(typ, a)), wrapped(typ, new(big.Int).Not(a)))
			for _, b := range samples(typ) {
				for op, exact := range binary {
					for _, e := range eachForm(op, integer(typ, a), integer(typ, b)) {
						if b.Sign() == 0 && (op == ir.Div || op == ir.Rem) {
							gives(t, At(9, e), "[DivisionByZero at 9: division by zero]")
						} else {
							gives(t, e, wrapped(typ, exact(new(big.Int), a, b)))
						}
					}
				}
			}
		}
	}
}

func testComparisons(t suite) {
	const less, equal, greater, unordered = "0 1 1 1 0 0", "1 0 0 1 0 1", "0 1 0 0 1 1", "0 1 0 0 0 0"
	check := func(want string, a, b *ir.Expr) {
		t.Helper()
		for form := range eachForm(ir.Eq, a, b) {
			var direct, negated []*ir.Expr
			for op := ir.Eq; op <= ir.Ge; op++ {
				e := eachForm(op, a, b)[form]
				direct, negated = append(direct, bit(e)), append(negated, If(Math(ir.Not, e), I32(0), I32(1)))
			}
			expect(t, want, Print(direct...))
			expect(t, want, Print(negated...))
		}
	}
	ordered := [][2]*ir.Expr{
		{False(), True()}, {F64(-2), F64(-1)}, {F32(-2), F32(-1)}, {F64(1e308), F64(math.Inf(1))},
		{Text(""), Text("\x00")}, {Text("ab"), Text("b")}, {Text("z"), Text("ж")},
	}
	for _, typ := range integers {
		least, most := bounds(typ)
		ordered = append(ordered, [2]*ir.Expr{integer(typ, least), integer(typ, most)}, [2]*ir.Expr{Const(typ, 1), integer(typ, most)})
	}
	for _, pair := range ordered {
		check(less, pair[0], pair[1])
		check(equal, pair[1], pair[1])
		check(greater, pair[1], pair[0])
	}
	check(equal, F64(0), Math(ir.Neg, F64(0)))
	check(unordered, F64(math.NaN()), F64(math.NaN()))
	check(unordered, F32(1), F32(float32(math.NaN())))
	expect(t, "0 1", Print(bit(Math(ir.Not, True())), bit(Math(ir.Not, False()))))
}

func testFloatArithmetic(t suite) {
	exact := map[ir.Op]func(z, a, b *big.Rat) *big.Rat{ir.Add: (*big.Rat).Add, ir.Sub: (*big.Rat).Sub, ir.Mul: (*big.Rat).Mul, ir.Div: (*big.Rat).Quo}
	rat := func(f float64) *big.Rat { return new(big.Rat).SetFloat64(f) }
	values := []float64{0.1, 0.2, -3, 1 << 24, 1, 3e38, 1e-40}
	for op, f := range exact {
		for _, a := range values {
			for _, b := range values {
				wide, _ := f(new(big.Rat), rat(a), rat(b)).Float64()
				gives(t, bitsOf(Math(op, F64(a), F64(b))), math.Float64bits(wide))
				narrow, _ := f(new(big.Rat), rat(float64(float32(a))), rat(float64(float32(b)))).Float32()
				gives(t, bitsOf(Math(op, F32(float32(a)), F32(float32(b)))), math.Float32bits(narrow))
			}
		}
	}
	// Fused, or kept in a wider type, each of these would not be 0.
	gives(t, bitsOf(Math(ir.Add, Math(ir.Mul, F64(1+0x1p-30), F64(1-0x1p-30)), F64(-1))), 0)
	gives(t, bitsOf(Math(ir.Sub, Math(ir.Add, F32(1<<24), F32(1)), F32(1<<24))), 0)

	gives(t, bitsOf(Math(ir.Neg, F32(0))), uint32(1<<31))
	gives(t, bitsOf(Math(ir.Div, F64(-1), F64(0))), uint64(0xfff<<52))
	gives(t, bitsOf(Math(ir.Div, F64(0), F64(0))), uint64(0x7ff8<<48))
	gives(t, bitsOf(Op(ir.Bits, ir.F32, Const(ir.U32, 0xffc0_0123))), 0x7fc0<<16)
	gives(t, Op(ir.Cast, ir.I32, Op(ir.Bits, ir.F64, Const(ir.U64, 0x4008<<48))), 3)
}

func testCastFromInteger(t suite) {
	for _, from := range integers {
		for _, n := range samples(from) {
			for _, to := range integers {
				gives(t, Op(ir.Cast, to, integer(from, n)), wrapped(to, n))
			}
			wide, _ := new(big.Float).SetInt(n).Float64()
			gives(t, bitsOf(Op(ir.Cast, ir.F64, integer(from, n))), math.Float64bits(wide))
			narrow, _ := new(big.Float).SetInt(n).Float32()
			gives(t, bitsOf(Op(ir.Cast, ir.F32, integer(from, n))), math.Float32bits(narrow))
		}
	}
}

func testCastFromFloat(t suite) {
	saturated := func(to *ir.Type, f float64) *big.Int {
		least, most := bounds(to)
		n, _ := big.NewFloat(max(-1e300, min(f, 1e300))).Int(nil)
		if n.Cmp(least) < 0 {
			return least
		} else if n.Cmp(most) > 0 {
			return most
		}
		return n
	}
	values := []float64{0, 0.9, 3.5, 127.9, 128, 255.5, 256, 0x1p31, 0x1p32, 0x1p63 - 1024, 0x1p63, 0x1p64 - 2048, 0x1p64, 1e30, math.Inf(1)}
	for _, to := range integers {
		gives(t, Op(ir.Cast, to, F64(math.NaN())), 0)
		for _, size := range values {
			for _, f := range []float64{size, -size} {
				gives(t, Op(ir.Cast, to, F64(f)), saturated(to, f))
				gives(t, Op(ir.Cast, to, F32(float32(f))), saturated(to, float64(float32(f))))
			}
		}
	}
	gives(t, bitsOf(Op(ir.Cast, ir.F32, F64(0.1))), 0x3dcccccd)
	gives(t, bitsOf(Op(ir.Cast, ir.F32, F64(1e300))), 0x7f800000)
	gives(t, bitsOf(Op(ir.Cast, ir.F64, F32(0.1))), uint64(0x3fb99999a0000000))
}
