package numerics

import (
	"fmt"
	"math"
	"strconv"
	"testing"
)

func floatSource(x float64) string {
	switch {
	case math.IsNaN(x):
		return "(/ 0.0 0.0)"
	case math.IsInf(x, 0):
		return fmt.Sprintf("(/ %.1f 0.0)", math.Copysign(1, x))
	}
	return strconv.FormatFloat(x, 'e', 17, 64)
}

var specialFloats = []float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), math.NaN()}

func TestFloatsPrintAsStrconvDoes(t *testing.T) {
	for bits, format := range map[int]struct {
		toBits      func(float64) uint64
		fromBits    func(uint64) float64
		least, most int // powers of two
	}{
		64: {math.Float64bits, math.Float64frombits, -1074, 1024},
		32: {
			func(x float64) uint64 { return uint64(math.Float32bits(float32(x))) },
			func(b uint64) float64 { return float64(math.Float32frombits(uint32(b))) }, -149, 128,
		},
	} {
		t.Run(fmt.Sprint("f", bits), func(t *testing.T) {
			var q quiz
			add := func(x float64) { q.add(floatSource(x), floatText(x, bits)) }
			around := func(x float64) {
				for b := range uint64(3) {
					add(format.fromBits(format.toBits(x) + b - 1))
				}
			}
			for _, x := range specialFloats {
				add(x)
			}
			for power := format.least; power <= format.most; power++ {
				around(math.Ldexp(1, power))
			}
			for power := format.least * 3 / 10; power <= format.most*3/10+1; power++ {
				x, _ := strconv.ParseFloat(fmt.Sprint("1e", min(power, 308)), 64) // always in range
				around(x)
			}
			random := seeded()
			for range 1000 {
				add(format.fromBits(random.Uint64()))
				add(format.fromBits(random.Uint64() >> random.IntN(64))) // often subnormal
				add(format.fromBits(format.toBits(float64(random.IntN(1e6)) / 1000)))
			}
			q.checkPrinted(t, fmt.Sprint("f", bits), "x")
		})
	}
}

func TestRemainderIsMathMod(t *testing.T) {
	var wide, narrow quiz
	add := func(a, b float64) {
		pair := func(a, b float64) string { return fmt.Sprintf("(tuple %s %s)", floatSource(a), floatSource(b)) }
		wide.add(pair(a, b), floatText(math.Mod(a, b), 64))
		a, b = float64(float32(a)), float64(float32(b))
		narrow.add(pair(a, b), floatText(math.Mod(a, b), 32))
	}
	edges := append([]float64{1, -1, 0.1, 3, -6, math.MaxFloat64, math.MaxFloat32, 0x1p-1022, 0x1p-1074, 0x3p-1074, 0x1p-149}, specialFloats...)
	for _, a := range edges {
		for _, b := range edges {
			add(a, b)
		}
	}
	random := seeded()
	for range 300 {
		add(math.Float64frombits(random.Uint64()), math.Float64frombits(random.Uint64()))
		add(random.NormFloat64()*1e6, random.NormFloat64())
	}
	wide.checkPrinted(t, "(tuple f64 f64)", "(% (. x 0) (. x 1))")
	narrow.checkPrinted(t, "(tuple f32 f32)", "(% (. x 0) (. x 1))")
}
