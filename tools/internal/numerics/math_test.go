package numerics

import (
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"slovo.local/std"
	"slovo.local/tools/internal/engines"
)

type point struct{ x, y float64 }

// A function of std.math that rounds. Go's version is the authority on zeros, infinities and NaN.
type function struct {
	name      string
	binary    bool
	special   func(x, y float64) float64
	reference func(x, y *big.Float) *big.Float
	draw      func(*rand.Rand) point
}

func unary(name string, special func(float64) float64, reference func(*big.Float) *big.Float, draws ...func(*rand.Rand) float64) function {
	return function{
		name:      name,
		special:   func(x, _ float64) float64 { return special(x) },
		reference: func(x, _ *big.Float) *big.Float { return reference(x) },
		draw:      func(r *rand.Rand) point { return point{x: pick(r, draws...)(r)} },
	}
}

var functions = []function{
	unary("sqrt", math.Sqrt, sqrt, positive),
	unary("cbrt", math.Cbrt, cbrt, anyFloat, within(10)),
	unary("exp", math.Exp, exp, within(750), within(2), moderate, between(-711, -708)),
	unary("log", math.Log, log, positive, between(0, 3), nearOne),
	unary("log2", math.Log2, func(x *big.Float) *big.Float { return quo(log(x), ln2) }, positive, between(0, 3), nearOne),
	unary("log10", math.Log10, func(x *big.Float) *big.Float { return quo(log(x), ln10) }, positive, between(0, 3), nearOne),
	unary("sin", math.Sin, func(x *big.Float) *big.Float { return sine(x, 0) }, anyFloat, within(7), moderate, nearAxis),
	unary("cos", math.Cos, func(x *big.Float) *big.Float { return sine(x, 1) }, anyFloat, within(7), moderate, nearAxis),
	unary("tan", math.Tan, func(x *big.Float) *big.Float { return quo(sine(x, 0), sine(x, 1)) }, anyFloat, within(7), moderate, nearAxis),
	unary("asin", math.Asin, asin, within(1), moderate, nearOne),
	unary("acos", math.Acos, acos, within(1), moderate, nearOne),
	unary("atan", math.Atan, atan, within(4), moderate, anyFloat),
	unary("sinh", math.Sinh, sinh, within(712), within(2), moderate),
	unary("cosh", math.Cosh, cosh, within(712), within(2), moderate),
	unary("tanh", math.Tanh, func(x *big.Float) *big.Float { return quo(sinh(x), cosh(x)) }, within(20), within(1), moderate),
	{"hypot", true, math.Hypot, hypot, twoSides},
	{"atan2", true, math.Atan2, atan2, twoSides},
	{"pow", true, math.Pow, pow, baseAndExponent},
}

func anyFloat(r *rand.Rand) float64 {
	return math.Float64frombits(r.Uint64N(0x7ff<<52) | r.Uint64()<<63)
}
func positive(r *rand.Rand) float64 { return math.Abs(anyFloat(r)) }
func moderate(r *rand.Rand) float64 { return math.Ldexp(within(1)(r), r.IntN(100)-50) }
func nearOne(r *rand.Rand) float64  { return 1 + math.Ldexp(within(1)(r), -r.IntN(53)) }
func nearAxis(r *rand.Rand) float64 { return float64(r.Int64N(2<<r.IntN(40))) * (math.Pi / 2) }

func within(size float64) func(*rand.Rand) float64 { return between(-size, size) }

func between(low, high float64) func(*rand.Rand) float64 {
	return func(r *rand.Rand) float64 { return low + (high-low)*r.Float64() }
}

func twoSides(r *rand.Rand) point {
	x := pick(r, anyFloat, moderate, within(0x1p-1022))(r)
	return point{x, pick(r, anyFloat(r), x*within(4)(r), x*moderate(r))}
}

// baseAndExponent aims at results all over the range, whose ends magnify the error of the logarithm.
func baseAndExponent(r *rand.Rand) point {
	x := pick(r, positive, nearOne, between(0.5, 2), between(0, 100))(r)
	y := pick(r, within(750), within(5), between(-711, -708))(r) / math.Log(x)
	return pick(r, point{x, y}, point{x, y}, point{-x, math.Round(y)})
}

func withSigns(sizes ...float64) (all []float64) {
	for _, x := range sizes {
		all = append(all, x, -x)
	}
	return all
}

var (
	corners = withSigns(0, math.Inf(1), math.NaN(), 0.5, 1, 2, 3, 0x1p53-1, 0x1p-1074, math.MaxFloat64)
	// Where a method changes or a result leaves the range, and the float closest to a multiple of π/2.
	edges = withSigns(0x1p-1022, 0x1p-27, 0.125, 0.375, math.Ln2/2, math.Pi/4, 1, math.Sqrt2, 1.5, math.Pi/2, 2.5, math.Pi,
		708.3964185322641, 709.782712893384, 710.4758600739439, 745.1332191019411, 1000, 1e9, 1e20, 1e22, 0x1p52, 0x1p63, 0.5, 6381956970095103*0x1p797)
)

func boundaryInputs(binary bool) (all []point) {
	for _, x := range corners {
		if all = append(all, point{x, 0}); binary {
			for _, y := range corners[1:] {
				all = append(all, point{x, y})
			}
		}
	}
	for _, x := range edges {
		all = append(all, point{math.Nextafter(x, 0), 2}, point{x, 2}, point{math.Nextafter(x, 2*x), 2})
	}
	return all
}

func (f function) inputs() []point {
	all, random := boundaryInputs(f.binary), seeded()
	for range 800 * *rounds {
		all = append(all, f.draw(random))
	}
	return all
}

func floatQuestion(name string, p point) string {
	return question("float", name, floatText(p.x, 64), floatText(p.y, 64))
}

func (f function) questions(inputs []point) (all []string) {
	for _, p := range inputs {
		all = append(all, floatQuestion(f.name, p))
	}
	return all
}

func (f function) isSpecial(p point) bool {
	special := func(x float64) bool { return x == 0 || math.IsInf(x, 0) || math.IsNaN(x) }
	return special(p.x) || f.binary && special(p.y) || math.IsNaN(f.special(p.x, p.y))
}

// statedBounds reads the bound of each function from the comment above it.
func statedBounds() map[string]float64 {
	_, source, _ := std.Source("std.math")
	unwrapped := strings.ReplaceAll(string(source), "\n; ", " ")
	bounds := map[string]float64{}
	for _, m := range regexp.MustCompile(`The error is at most (\d+\.\d+) ulp.*\n\(fn (\w+)`).FindAllStringSubmatch(unwrapped, -1) {
		bounds[m[2]], _ = strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
	}
	return bounds
}

// ulps measures an error in last places of the true result. An infinity stands for 2^1024.
func ulps(got float64, want *big.Float) float64 {
	if math.IsNaN(got) || math.Signbit(got) != want.Signbit() {
		return math.Inf(1)
	}
	limit := scale(one, 1024)
	size := func(x *big.Float) *big.Float { return slices.MinFunc([]*big.Float{abs(x), limit}, (*big.Float).Cmp) }
	lastPlace := -1074
	if want.Sign() != 0 {
		lastPlace = max(min(want.MantExp(nil), 1024)-53, lastPlace)
	}
	distance, _ := scale(sub(size(number(got)), size(want)), -lastPlace).Float64()
	return math.Abs(distance)
}

func TestErrorsKeepToTheStatedBounds(t *testing.T) {
	bounds := statedBounds()
	if len(bounds) != len(functions) {
		t.Errorf("%d functions are measured, but these state bounds: %v", len(functions), bounds)
	}
	for _, f := range functions {
		t.Run(f.name, func(t *testing.T) {
			inputs := f.inputs()
			worst, worstAt := 0.0, point{}
			for i, answer := range ask(t, engines.Default(), f.questions(inputs)) {
				p := inputs[i]
				if f.isSpecial(p) {
					if want := floatText(f.special(p.x, p.y), 64); answer != want {
						t.Errorf("at %v: got %s, want %s", p, answer, want)
					}
					continue
				}
				got, err := strconv.ParseFloat(answer, 64)
				if err != nil {
					t.Fatal(err)
				}
				if distance := ulps(got, f.reference(number(p.x), number(p.y))); distance > worst {
					worst, worstAt = distance, p
				}
			}
			t.Logf("the largest error in %d inputs is %.4f ulp, at %v", len(inputs), worst, worstAt)
			if worst > bounds[f.name] {
				t.Errorf("the stated bound is %v ulp", bounds[f.name])
			}
		})
	}
}

func exactQuiz() (q quiz) {
	inputs, random := boundaryInputs(false), seeded()
	for range 100 * *rounds {
		inputs = append(inputs, point{x: anyFloat(random)}, point{x: moderate(random)}, point{x: math.Round(moderate(random)) + 0.5})
	}
	for _, p := range inputs {
		for i, f := range []func(float64) float64{math.Abs, math.Trunc, math.Floor, math.Ceil, math.Round} {
			q.add(floatQuestion([]string{"abs", "trunc", "floor", "ceil", "round"}[i], p), floatText(f(p.x), 64))
		}
		if !math.IsNaN(p.x) {
			q.add(floatQuestion("copy_sign", point{-3, p.x}), floatText(math.Copysign(3, p.x), 64))
		}
	}
	for n := range 23 {
		q.add(floatQuestion("log10", point{x: math.Pow10(n)}), floatText(float64(n), 64))
		q.add(floatQuestion("pow", point{10, float64(n)}), floatText(math.Pow10(n), 64))
		q.add(floatQuestion("cbrt", point{x: float64(n * n * n)}), floatText(float64(n), 64))
	}
	for n := -1074; n < 1024; n += 9 {
		q.add(floatQuestion("log2", point{x: math.Ldexp(1, n)}), floatText(float64(n), 64))
		q.add(floatQuestion("pow", point{2, float64(n)}), floatText(math.Ldexp(1, n), 64))
	}
	return q
}

func TestExactResults(t *testing.T) {
	q := exactQuiz()
	q.check(t, engines.Default())
}
