package numerics

import (
	"math/big"
	"sync"
)

// Go's own elementary functions are off by an ulp or more, so errors are measured against these.

// precision is in bits. Cancellation costs at most about 60 of them.
const precision = 192

func blank() *big.Float                    { return new(big.Float).SetPrec(precision) }
func number(x float64) *big.Float          { return blank().SetFloat64(x) }
func add(a, b *big.Float) *big.Float       { return blank().Add(a, b) }
func sub(a, b *big.Float) *big.Float       { return blank().Sub(a, b) }
func mul(a, b *big.Float) *big.Float       { return blank().Mul(a, b) }
func quo(a, b *big.Float) *big.Float       { return blank().Quo(a, b) }
func neg(x *big.Float) *big.Float          { return blank().Neg(x) }
func abs(x *big.Float) *big.Float          { return blank().Abs(x) }
func sqrt(x *big.Float) *big.Float         { return blank().Sqrt(x) }
func scale(x *big.Float, n int) *big.Float { return blank().SetMantExp(x, n) }

var (
	one  = number(1)
	ln2  = scale(oddSeries(quo(one, number(3)), quo(one, number(9))), 1)
	ln10 = log(number(10))
)

// halfPi has the bits to reduce any float64. The method is Gauss and Legendre's.
var halfPi = sync.OnceValue(func() *big.Float {
	long := func(x float64) *big.Float { return new(big.Float).SetPrec(1400).SetFloat64(x) }
	a, b, t := long(1), long(0).Sqrt(long(0.5)), long(0.25)
	for i := range 12 {
		mean := long(0).Mul(long(0).Add(a, b), long(0.5))
		gap := long(0).Sub(a, mean)
		t.Sub(t, gap.SetMantExp(long(0).Mul(gap, gap), i))
		a, b = mean, long(0).Sqrt(long(0).Mul(a, b))
	}
	return a.Quo(long(0).Mul(a, a), t.Add(t, t))
})

// series adds to first the terms that next makes, counting from 1, until they no longer matter.
func series(first *big.Float, next func(n float64) *big.Float) *big.Float {
	sum := blank().Set(first)
	for n := 1.0; ; n++ {
		term := next(n)
		if term.Sign() == 0 || term.MantExp(nil) < sum.MantExp(nil)-100 {
			return sum
		}
		sum.Add(sum, term)
	}
}

// oddSeries is atanh(x) if z is x², and atan(x) if z is -x².
func oddSeries(x, z *big.Float) *big.Float {
	power := blank().Set(x)
	return series(x, func(n float64) *big.Float { return quo(power.Mul(power, z), big.NewFloat(2*n+1)) })
}

// factorialSeries is sinh(x) if z is x², and sin(x) if z is -x².
func factorialSeries(x, z *big.Float) *big.Float {
	term := blank().Set(x)
	return series(x, func(n float64) *big.Float { return term.Quo(mul(term, z), big.NewFloat(2*n*(2*n+1))) })
}

// exp saturates far outside the range of a float64.
func exp(x *big.Float) *big.Float {
	if abs(x).Cmp(number(5000)) > 0 {
		return scale(one, 5000*x.Sign())
	}
	twos, _ := quo(x, ln2).Int64()
	r, term := sub(x, mul(number(float64(twos)), ln2)), number(1)
	return scale(series(one, func(n float64) *big.Float { return term.Quo(mul(term, r), big.NewFloat(n)) }), int(twos))
}

func log(x *big.Float) *big.Float {
	twos := mul(x, number(0.75)).MantExp(nil)
	m := scale(x, -twos)
	s := quo(sub(m, one), add(m, one))
	return add(mul(number(float64(twos)), ln2), scale(oddSeries(s, mul(s, s)), 1))
}

// sine returns sin(x + quarters·π/2).
func sine(x *big.Float, quarters float64) *big.Float {
	turned := new(big.Float).SetPrec(halfPi().Prec()).Quo(x, halfPi())
	turned.Add(turned, number(quarters))
	halves, _ := new(big.Float).Mul(new(big.Float).Add(turned, number(float64(turned.Sign()))), number(0.5)).Int(nil)
	r := mul(turned.Sub(turned, new(big.Float).SetInt(new(big.Int).Lsh(halves, 1))), halfPi())
	if halves.Bit(0) == 1 {
		r.Neg(r)
	}
	return factorialSeries(r, neg(mul(r, r)))
}

// atan halves the angle three times before it sums the series.
func atan(x *big.Float) *big.Float {
	if x.IsInf() {
		return mul(halfPi(), number(float64(x.Sign())))
	}
	for range 3 {
		x = quo(x, add(one, hypot(one, x)))
	}
	return scale(oddSeries(x, neg(mul(x, x))), 3)
}

func atan2(y, x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return add(atan(quo(y, x)), mul(halfPi(), number(2*float64(y.Sign()))))
	}
	return atan(quo(y, x))
}

func hypot(x, y *big.Float) *big.Float { return sqrt(add(mul(x, x), mul(y, y))) }
func asin(x *big.Float) *big.Float     { return atan(quo(x, sqrt(sub(one, mul(x, x))))) }
func acos(x *big.Float) *big.Float     { return scale(atan(sqrt(quo(sub(one, x), add(one, x)))), 1) }
func cosh(x *big.Float) *big.Float     { return scale(add(exp(x), exp(neg(x))), -1) }

func sinh(x *big.Float) *big.Float {
	if abs(x).Cmp(one) < 0 {
		return factorialSeries(x, mul(x, x))
	}
	return scale(sub(exp(x), exp(neg(x))), -1)
}

func cbrt(x *big.Float) *big.Float {
	return mul(exp(quo(log(abs(x)), number(3))), number(float64(x.Sign())))
}

// pow needs a whole y if x is negative.
func pow(x, y *big.Float) *big.Float {
	size := exp(mul(y, log(abs(x))))
	if x.Sign() < 0 && !scale(y, -1).IsInt() {
		return neg(size)
	}
	return size
}
