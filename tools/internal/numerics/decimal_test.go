package numerics

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"slovo.local/tools/internal/engines"
)

// floatText is how Slovo prints a float of some width.
func floatText(x float64, bits int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	}
	text := strconv.FormatFloat(x, 'e', -1, bits)
	// Of two shortest forms that are equally near, Go takes the even one only if told how many digits.
	even := strconv.FormatFloat(x, 'e', max(strings.IndexByte(strings.TrimPrefix(text, "-"), 'e')-2, 0), bits)
	if back, _ := strconv.ParseFloat(even, bits); back == x {
		text = even
	}
	digits, power, _ := strings.Cut(text, "e")
	exponent, _ := strconv.Atoi(power)
	if exponent < -4 || exponent >= 16 {
		return text
	}
	_, fraction, _ := strings.Cut(digits, ".")
	value, _, _ := big.ParseFloat(text, 10, precision, big.ToNearestEven)
	return value.Text('f', max(len(fraction)-exponent, 1))
}

func randomDigits(random *rand.Rand, count int) string {
	digits := make([]byte, count)
	for i := range digits {
		digits[i] = byte('0' + random.IntN(10))
	}
	return string(digits)
}

// aroundHalf spells the midpoint of two floats exactly, and numbers a hair to each side of it.
func aroundHalf(low, high *big.Float) []string {
	digits, power, _ := strings.Cut(scale(add(low, high), -1).Text('e', 780), "e")
	digits = strings.TrimRight(digits, "0")
	texts := []string{digits + "0e" + power, digits + strings.Repeat("0", 800) + "1e" + power}
	if last := len(digits) - 1; digits[last] != '.' {
		texts = append(texts, digits[:last]+string(digits[last]-1)+strings.Repeat("9", 30)+"e"+power)
	}
	return texts
}

func decimalQuiz() (q quiz) {
	both := func(texts ...string) {
		for _, text := range texts {
			for _, bits := range []int{32, 64} {
				x, _ := strconv.ParseFloat(text, bits) // out of range, it gives the infinity
				q.add(question("text", fmt.Sprint("f", bits), text, ""), option(floatText(x, bits), true))
			}
		}
	}
	both(strings.Fields(`0 -0 +0.0 -0e999 007 1E+2 inf -inf +inf nan 1e22 1e23 1e-22 1e-23 9007199254740991 9007199254740993
		16777217 1e10 1e11 1.7976931348623157e308 1.7976931348623159e308 1e309 2.2250738585072011e-308 2.47e-324 2.48e-324
		1e-400 1e99999999999999999999999 1e-99999999999999999999999 1e18446744073709551616 1e00000000000000000000000001`)...)
	for _, text := range []string{"", " 1", "1 ", "+", "-", ".", "1.", ".5", "1.e5", "1e", "1e+", "e5", "1e5.0", "1.2.3", "--1", "1e--1", "0x10", "1_0", "Inf", "infinity", "nan0", "1/", "1:", "١"} {
		q.add(question("text", "f64", text, ""), "(none)")
		q.add(question("text", "f32", text, ""), "(none)")
	}
	// strconv gives up on exponents this long, but the values are plain.
	zeros := strings.Repeat("0", 200_000)
	q.add(question("text", "f64", "15"+zeros+"e-200001", ""), "(some 1.5)")
	q.add(question("text", "f64", "0."+zeros+"15e200001", ""), "(some 1.5)")
	q.add(question("text", "f64", "9007199254740993."+zeros+"1", ""), "(some 9007199254740994.0)")

	both(aroundHalf(number(math.MaxFloat64), scale(number(1), 1024))...)
	both(aroundHalf(number(math.MaxFloat32), number(0x1p128))...)
	above := func(x float64, narrow float32) {
		both(aroundHalf(number(x), number(math.Nextafter(x, math.Inf(1))))...)
		both(aroundHalf(number(float64(narrow)), number(float64(math.Nextafter32(narrow, math.MaxFloat32))))...)
	}
	for i := range uint32(4) {
		above(math.Float64frombits(uint64(i)), math.Float32frombits(i))
		above(math.Float64frombits(1<<52-2+uint64(i)), math.Float32frombits(1<<23-2+i))
	}
	random := seeded()
	for range 60 * *rounds {
		above(math.Abs(anyFloat(random)), math.Float32frombits(random.Uint32N(0x7f7fffff)))
		both("0." + randomDigits(random, 1+random.IntN(1500)) + fmt.Sprint("e", random.IntN(660)-330))
	}
	for range 600 * *rounds {
		both(fmt.Sprint(anyFloat(random)), fmt.Sprint(math.Float64frombits(random.Uint64()>>(12+random.IntN(52)))))
		both(fmt.Sprint(randomDigits(random, 1+random.IntN(10)), ".", randomDigits(random, 1+random.IntN(10)), "e", random.IntN(90)-45))
		both(fmt.Sprint(randomDigits(random, 1+random.IntN(17)), "e", random.IntN(50)-25))
	}
	return q
}

func TestFloatsParseAsStrconvDoes(t *testing.T) {
	q := decimalQuiz()
	q.check(t, engines.Default())
}
