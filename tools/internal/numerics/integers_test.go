package numerics

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"slovo.local/tools/internal/engines"
)

func integer() *big.Int { return new(big.Int) }

func twoTo(n int) *big.Int { return integer().Lsh(big.NewInt(1), uint(n)) }

// neighbours returns each centre, the integers beside it, and the negatives of all those.
func neighbours(centres ...*big.Int) (all []*big.Int) {
	for _, centre := range centres {
		for step := range int64(3) {
			n := integer().Add(centre, big.NewInt(step-1))
			all = append(all, n, integer().Neg(n))
		}
	}
	return all
}

// randomInteger favours the limbs that make carries run and a quotient's estimate go wrong.
func randomInteger(random *rand.Rand, limbs int) *big.Int {
	n, awkward := integer(), random.IntN(3) > 0
	for range limbs {
		limb := random.Uint32()
		if awkward {
			limb = pick(random, 0, 0, 1, 1<<31-1, 1<<31, 1<<32-2, 1<<32-1, 1<<32-1, limb)
		}
		n.Lsh(n, 32).Add(n, big.NewInt(int64(limb)))
	}
	return n.Mul(n, big.NewInt(pick[int64](random, 1, -1)))
}

func (q *quiz) addConversions(a *big.Int) {
	about := func(name string, want any) { q.add(question("bigint", name, a, 0), want) }
	nearest, _ := new(big.Float).SetInt(a).Float64()
	about("to_f64", floatText(nearest, 64))
	about("to_i64", option(a, a.IsInt64()))
	about("to_u64", option(a, a.IsUint64()))
	about("sign", a.Sign())
	about("bit_length", a.BitLen())
	about("negate", integer().Neg(a))
	about("abs", integer().Abs(a))
	if a.IsInt64() {
		about("from_i64", a)
	}
	if a.IsUint64() {
		about("from_u64", a)
	}
}

func (q *quiz) addShifts(a *big.Int, count uint) {
	q.add(question("bigint", "shift_left", a, count), integer().Lsh(a, count))
	q.add(question("bigint", "shift_right", a, count), integer().Rsh(a, count))
}

func (q *quiz) addDivisions(a, b *big.Int) {
	truncated, floored := "(none)", "(none)"
	if b.Sign() != 0 {
		truncated = fmt.Sprint(integer().QuoRem(a, b, integer()))
		// Euclidean division rounds down when the divisor is positive.
		quotient := integer().Div(integer().Mul(a, big.NewInt(int64(b.Sign()))), integer().Abs(b))
		floored = fmt.Sprint(quotient, integer().Sub(a, integer().Mul(quotient, b)))
	}
	q.add(question("bigint", "divide", a, b), truncated)
	q.add(question("bigint", "floor_divide", a, b), floored)
}

func (q *quiz) addArithmetic(a, b *big.Int) {
	q.add(question("bigint", "compare", a, b), a.Cmp(b))
	q.add(question("bigint", "add", a, b), integer().Add(a, b))
	q.add(question("bigint", "subtract", a, b), integer().Sub(a, b))
	q.add(question("bigint", "multiply", a, b), integer().Mul(a, b))
	q.add(question("bigint", "gcd", a, b), integer().GCD(nil, nil, a, b))
	q.addDivisions(a, b)
}

func bigintQuiz() (q quiz) {
	for _, text := range []string{"", "+", "-", "-0", "+7", "000000000000000000000000012", "1.0", "1e3", " 1", "1_0", "--1", "12345678901234567890:", "/"} {
		q.add(question("text", "bigint", text, ""), option(integer().SetString(text, 10)))
	}
	ends := neighbours(big.NewInt(1), twoTo(32), twoTo(63), twoTo(64))
	for _, a := range ends {
		q.addConversions(a)
		for _, b := range ends {
			q.addArithmetic(a, b)
		}
		for _, count := range []uint{0, 1, 31, 32, 62, 63, 64, 65, 200} {
			q.addShifts(a, count)
		}
		for _, exponent := range []int64{0, 1, 2, 63, 64} {
			q.add(question("bigint", "power", a, exponent), integer().Exp(a, big.NewInt(exponent), nil))
		}
	}
	// Halfway between two floats, with an even one below and an odd one, and at the brink of overflow.
	for _, shift := range []uint{0, 10, 11, 200, 970} {
		for _, half := range []int64{1<<53 + 1, 1<<53 + 3, 1<<54 - 1} {
			for _, a := range neighbours(integer().Lsh(big.NewInt(half), shift)) {
				q.addConversions(a)
			}
		}
	}
	random := seeded()
	floats := boundaryInputs(false)
	for range 150 * *rounds {
		a, b := randomInteger(random, random.IntN(9)), randomInteger(random, random.IntN(6))
		q.addConversions(a)
		q.addArithmetic(a, b)
		q.addShifts(a, random.UintN(300))
		// Just below a multiple of a long divisor, the last limb of the quotient is estimated one too
		// high, and long division has to add the divisor back.
		divisor := integer().Add(integer().Lsh(integer().Abs(a), 96), big.NewInt(1+random.Int64N(1000)))
		q.addDivisions(integer().Sub(integer().Mul(divisor, integer().Abs(b)), big.NewInt(1)), divisor)
		floats = append(floats, point{x: anyFloat(random)})
	}
	for _, p := range floats {
		want := "(none)"
		if !math.IsNaN(p.x) && !math.IsInf(p.x, 0) {
			whole, _ := big.NewFloat(p.x).Int(nil)
			want = option(whole, true)
		}
		q.add(floatQuestion("from_f64", p), want)
	}
	// Lengths about the threshold of Karatsuba's method, and enough for it to recur, even or lopsided.
	lengths := []int{39, 40, 41, 81, 200}
	for range *rounds {
		for _, m := range lengths {
			for _, n := range lengths {
				a, b := randomInteger(random, m), randomInteger(random, n)
				q.add(question("bigint", "multiply", a, b), integer().Mul(a, b))
				q.addDivisions(a, b)
			}
		}
	}
	return q
}

func TestBigintIsMathBig(t *testing.T) {
	q := bigintQuiz()
	q.check(t, engines.Default())
}

func checkedQuiz() (q quiz) {
	random := seeded()
	for _, kind := range []struct {
		name string
		fits func(*big.Int) bool
		ends []*big.Int
	}{
		{"i64", (*big.Int).IsInt64, neighbours(big.NewInt(1), big.NewInt(3037000500), twoTo(62), twoTo(63))},
		{"u64", (*big.Int).IsUint64, neighbours(big.NewInt(1), twoTo(32), twoTo(63), twoTo(64))},
		{"i32", func(n *big.Int) bool { return integer().Lsh(n, 32).IsInt64() }, neighbours(big.NewInt(1), big.NewInt(46341), twoTo(31))},
	} {
		values := kind.ends
		for range 6 {
			values = append(values, big.NewInt(int64(random.Uint64())>>random.IntN(64)))
		}
		for _, a := range values {
			for _, b := range values {
				if !kind.fits(a) || !kind.fits(b) {
					continue
				}
				about := func(name string, want *big.Int) {
					q.add(question(kind.name, name, a, b), option(want, kind.fits(want)))
				}
				about("add", integer().Add(a, b))
				about("subtract", integer().Sub(a, b))
				about("multiply", integer().Mul(a, b))
				if kind.name != "i64" {
					continue
				}
				q.add(question("i64", "gcd", a, b), int64(integer().GCD(nil, nil, a, b).Uint64()))
				if b.Sign() != 0 {
					about("divide", integer().Quo(a, b))
					continue
				}
				q.add(question("i64", "divide", a, b), "(none)")
				about("negate", integer().Neg(a))
			}
		}
	}
	for _, base := range neighbours(big.NewInt(1), big.NewInt(9), big.NewInt(3037000500), twoTo(21)) {
		for exponent := int64(-1); exponent < 66; exponent++ {
			want := integer().Exp(base, big.NewInt(exponent), nil)
			q.add(question("i64", "power", base, exponent), option(want, exponent >= 0 && want.IsInt64()))
		}
	}
	return q
}

func TestCheckedArithmeticIsMathBig(t *testing.T) {
	q := checkedQuiz()
	q.check(t, engines.Default())
}
