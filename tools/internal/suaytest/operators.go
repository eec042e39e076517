package suaytest

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"slovo.local/frontend/suay"
)

// as returns v, which must be of type T.
func as[T any](at site, v value) T {
	t, ok := v.(T)
	at.require(ok, badType)
	return t
}

func isNumber(v value) bool {
	switch v.(type) {
	case *big.Int, float64:
		return true
	}
	return false
}

// exact returns a number without rounding it, and nil for nan or any other value.
func exact(v value) *big.Float {
	switch v := v.(type) {
	case *big.Int:
		return new(big.Float).SetInt(v)
	case float64:
		if !math.IsNaN(v) {
			return big.NewFloat(v)
		}
	}
	return nil
}

func unary(at site, v value) value {
	if at.node.Op == suay.Not {
		return !truthy(v)
	}
	if d, ok := v.(float64); ok {
		return -d
	}
	return new(big.Int).Neg(as[*big.Int](at, v))
}

func binary(at site, a, b value) value {
	switch op := at.node.Op; op {
	case suay.Equal, suay.NotEqual:
		return equal(a, b) == (op == suay.Equal)
	case suay.Less, suay.AtMost, suay.Greater, suay.AtLeast:
		sign, ordered := order(at, a, b)
		return ordered && (sign < 0 && (op == suay.Less || op == suay.AtMost) ||
			sign == 0 && (op == suay.AtMost || op == suay.AtLeast) ||
			sign > 0 && (op == suay.Greater || op == suay.AtLeast))
	case suay.Join:
		return join(at, a, b)
	case suay.Divide, suay.Modulo:
		at.require(isNumber(a) && isNumber(b), badType)
		at.require(!equal(b, 0.0), byZero)
	}
	at.require(isNumber(a) && isNumber(b), badType)
	if x, ok := a.(*big.Int); ok {
		if y, ok := b.(*big.Int); ok {
			return onInts(at, x, y)
		}
	}
	return onDecs(at.node.Op, toDec(at, a), toDec(at, b))
}

func order(at site, a, b value) (sign int, ordered bool) {
	if text, ok := a.(string); ok {
		return strings.Compare(text, as[string](at, b)), true // UTF-8 sorts as its code points do
	}
	at.require(isNumber(a) && isNumber(b), badType)
	if x, y := exact(a), exact(b); x != nil && y != nil {
		return x.Cmp(y), true
	}
	return 0, false
}

func join(at site, a, b value) value {
	switch a := a.(type) {
	case string:
		return a + as[string](at, b)
	case list:
		return slices.Concat(a, as[list](at, b))
	}
	joined := as[table](at, a)
	for _, e := range as[table](at, b) {
		joined = joined.put(e.key, e.value)
	}
	return joined
}

func onInts(at site, x, y *big.Int) value {
	z := new(big.Int)
	switch at.node.Op {
	case suay.Plus:
		return z.Add(x, y)
	case suay.Minus:
		return z.Sub(x, y)
	case suay.Times:
		return z.Mul(x, y)
	case suay.Modulo:
		if z.Rem(x, y); z.Sign()*y.Sign() < 0 {
			z.Add(z, y)
		}
		return z
	}
	quotient, _ := new(big.Rat).SetFrac(x, y).Float64()
	at.require(!math.IsInf(quotient, 0), otherwise)
	if (x.Sign() < 0) != (y.Sign() < 0) {
		return math.Copysign(quotient, -1)
	}
	return quotient
}

func toDec(at site, v value) float64 {
	if d, ok := v.(float64); ok {
		return d
	}
	d, _ := exact(v).Float64()
	at.require(!math.IsInf(d, 0), otherwise)
	return d
}

func onDecs(op suay.TokenKind, x, y float64) float64 {
	switch op {
	case suay.Plus:
		return x + y
	case suay.Minus:
		return x - y
	case suay.Times:
		return x * y
	case suay.Divide:
		return x / y
	}
	rest := math.Mod(x, y)
	if rest == 0 {
		return math.Copysign(0, y)
	}
	if (rest < 0) != (y < 0) {
		return rest + y
	}
	return rest
}
