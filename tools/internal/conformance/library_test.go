package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"slovo.local/checker"
	"slovo.local/frontend/form"
	"slovo.local/vm"
)

// These tests hold the internal modules of std to Go's library. The modules are Slovo, and the same
// for every engine, so one engine will do.

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// printed evaluates an expression for each x of a type, and returns the line that each printed.
func printed(t *testing.T, typ string, xs []string, expression string) []string {
	t.Helper()
	text := fmt.Sprintf("(module main (edition v1)) (fn main () -> i32 (each x (vec %s %s) (println %s)) 0)", typ, strings.Join(xs, " "), expression)
	core := must(checker.Compile(must(form.Read("main.slo", []byte(text)))(t), checker.Config{}))(t)
	out, ended := strings.CutSuffix(must(Transcript(must(vm.Compile(core))(t)))(t), "\n=> exit 0\n")
	lines := strings.Split(out, "\n")
	if !ended || len(lines) != len(xs) {
		t.Fatalf("got %d lines for %d values, the last %q", len(lines), len(xs), lines[max(len(lines)-2, 0):])
	}
	return lines
}

// A table pairs values, as source, with what each must print.
type table struct{ xs, want []string }

func (tb *table) add(x, want string) { tb.xs, tb.want = append(tb.xs, x), append(tb.want, want) }

func (tb *table) check(t *testing.T, typ, expression string) {
	t.Helper()
	faults := 0
	for i, got := range printed(t, typ, tb.xs, expression) {
		if got != tb.want[i] {
			t.Errorf("%s of %s is %q, want %q", expression, tb.xs[i], got, tb.want[i])
			if faults++; faults == 10 {
				t.FailNow()
			}
		}
	}
}

func floatSource(x float64) string {
	switch {
	case math.IsNaN(x):
		return "(/ 0.0 0.0)"
	case math.IsInf(x, 0):
		return fmt.Sprintf("(/ %.1f 0.0)", math.Copysign(1, x))
	}
	return strconv.FormatFloat(x, 'e', 17, 64)
}

func floatText(x float64, bits int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	}
	text := strconv.FormatFloat(x, 'e', -1, bits)
	// Of two shortest forms that are equally near, Slovo takes the even one. Go does so only when
	// it is told how many digits to give.
	even := strconv.FormatFloat(x, 'e', max(strings.IndexByte(strings.TrimPrefix(text, "-"), 'e')-2, 0), bits)
	if back, _ := strconv.ParseFloat(even, bits); back == x {
		text = even
	}
	if exponent, _ := strconv.Atoi(text[strings.IndexByte(text, 'e')+1:]); exponent < -4 || exponent >= 16 {
		return text
	}
	digits, _ := strconv.ParseFloat(text, 64)
	if text = strconv.FormatFloat(digits, 'f', -1, 64); !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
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
			var tb table
			add := func(x float64) { tb.add(floatSource(x), floatText(x, bits)) }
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
				around(must(strconv.ParseFloat(fmt.Sprint("1e", min(power, 308)), 64))(t))
			}
			random := seeded()
			for range 1000 {
				add(format.fromBits(random.Uint64()))
				add(format.fromBits(random.Uint64() >> random.IntN(64))) // often subnormal
				add(format.fromBits(format.toBits(float64(random.IntN(1e6)) / 1000)))
			}
			tb.check(t, fmt.Sprint("f", bits), "x")
		})
	}
}

func TestRemainderIsMathMod(t *testing.T) {
	var wide, narrow table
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
	wide.check(t, "(tuple f64 f64)", "(% (. x 0) (. x 1))")
	narrow.check(t, "(tuple f32 f32)", "(% (. x 0) (. x 1))")
}

// codePoints returns each end of each length of UTF-8 and of the surrogates, and others at random.
func codePoints() (all []rune) {
	for r := range rune(0x100) {
		all = append(all, r)
	}
	for _, edge := range []rune{0x800, 0x2029, 0xd800, 0xe000, 0xfeff, 0x10000, utf8.MaxRune + 1} {
		all = append(all, edge-1, edge)
	}
	random := seeded()
	for range 1000 {
		all = append(all, random.Int32N(1<<21)>>random.IntN(12))
	}
	return all
}

// byteList is how a slice of the bytes prints.
func byteList(s string) string {
	list := "(vec u8"
	for _, b := range []byte(s) {
		list += fmt.Sprint(" ", b)
	}
	return list + ")"
}

func TestCharsAreUTF8(t *testing.T) {
	var tb table
	for _, r := range append(codePoints(), -1, math.MinInt32) {
		tb.add(fmt.Sprint(r), byteList(string(utf8.AppendRune(nil, r))))
	}
	tb.check(t, "i32", "(slice (to_string (cast char x)) 0 (len (to_string (cast char x))))")
}

func TestQuotedTextReadsBack(t *testing.T) {
	var chars, texts table
	points, random := codePoints(), seeded()
	escaped := func(s string) (source string) {
		for _, r := range s {
			source += fmt.Sprintf(`\u{%x}`, r)
		}
		return source
	}
	for _, r := range points {
		text := string([]rune{r, points[random.IntN(0x80)], points[random.IntN(len(points))]})
		chars.add("(tuple '"+escaped(string(r))+"')", fmt.Sprint([]rune(string(r))[0]))
		texts.add(`(tuple "`+escaped(text)+`")`, byteList(text))
	}
	chars.xs, texts.xs = printed(t, "(tuple char)", chars.xs, "x"), printed(t, "(tuple string)", texts.xs, "x")
	chars.check(t, "(tuple char)", "(cast i32 (. x 0))")
	texts.check(t, "(tuple string)", "(slice (. x 0) 0 (len (. x 0)))")
}

// Few enough values are drawn that most come up several times, spelled in different ways.
func TestEqualValuesAndNoOthersHashAlike(t *testing.T) {
	random := seeded()
	var xs, meanings []string
	for range 2000 {
		var x, meaning string
		for _, choices := range [][][]string{
			{{"0.0", "-0.0"}, {"1.5", "(+ 1.0 0.5)"}},
			{{"(none)"}, {"(some 0.0)", "(some -0.0)"}},
			{{`""`, `(concat "" "")`}, {`"ab"`, `(concat "a" "b")`}, {`"ba"`}},
			{{"(vec u8)", "(repeat 0 1)"}, {"(vec u8 0)"}, {"(vec u8 0 0)", "(repeat 2 0)"}},
			{{"(vec u8)"}, {"(vec u8 0)", "(concat (vec u8) (vec u8 0))"}},
			{{"(ok true)"}, {"(ok false)"}, {`(err '\0')`, "(err (cast char 0))"}},
		} {
			spellings := choices[random.IntN(len(choices))]
			x, meaning = x+" "+spellings[random.IntN(len(spellings))], meaning+" "+spellings[0]
		}
		xs, meanings = append(xs, "(tuple"+x+")"), append(meanings, meaning)
	}
	hashOf, meaningOf := map[string]string{}, map[string]string{}
	for i, hash := range printed(t, "(tuple f64 (option f32) string (vec u8) (vec u8) (result bool char))", xs, "(hash x)") {
		if other, seen := hashOf[meanings[i]]; seen && other != hash {
			t.Fatalf("%s hashes to %s, and an equal value to %s", xs[i], hash, other)
		}
		if other, seen := meaningOf[hash]; seen && other != meanings[i] {
			t.Fatalf("%s hashes as (tuple%s) does", xs[i], other)
		}
		hashOf[meanings[i]], meaningOf[hash] = hash, meanings[i]
	}
}
