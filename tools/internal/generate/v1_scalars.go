package generate

import (
	"slices"
	"strconv"
	"strings"
)

var (
	ordinaryFloats = strings.Fields(`0.0 -0.0 1.0 -1.0 0.5 2.5 -3.75 0.1 3.14 1e-9 1e16 1e15 0.0001 1e-5 255.9 -128.5 1_000.25`)
	extremeSingles = strings.Fields(`1e-45 1.1754942e-38 1.17549435e-38 3.4028235e38 -3.4028235e38 16777217.0 2147483648.0 4294967296.0
		9223372036854775808.0 1.8446744e19`)
	extremeDoubles = strings.Fields(`5e-324 2.225073858507201e-308 2.2250738585072014e-308 1.7976931348623157e308 -1e308 9007199254740993.0
		2147483647.5 -2147483649.0 9223372036854775808.0 -9223372036854775808.0 18446744073709551616.0 55296.0 1e23`)

	chars = []string{`'a'`, `'Z'`, `' '`, `'ж'`, `'数'`, `'\n'`, `'\0'`, `'\''`, `'"'`, `'\\'`, `'\u{7f}'`, `'\u{D7FF}'`, `'\u{1F600}'`, `'\u{10FFFF}'`}
	texts = []string{`""`, `"a"`, `"ab"`, `"b"`, `"слово"`, `"%s %n"`, `"a\0b"`, `"\t\r\n"`, `"\"q\" \\ \'"`, `"\u{1F600}"`, `"a text that is too long to be kept in line"`}
)

// small and extreme give the bits of an integer, which may be wider than its type.
func small(g *v1, t *typ) int64 {
	if t.unsigned {
		return int64(g.below(12))
	}
	return int64(g.between(-4, 12))
}

func extreme(g *v1, t *typ) int64 { return g.boundary(t) }

func decimal(n uint64) string { return strconv.FormatUint(n, 10) }

func hexadecimal(n uint64) string { return "0x" + strconv.FormatUint(n, 16) }

func grouped(n uint64) string {
	digits := decimal(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "_" + digits[i:]
	}
	return digits
}

func spellInteger(t *typ, n int64, digits func(uint64) string) string {
	if t.unsigned {
		return digits(uint64(n) << (64 - t.bits) >> (64 - t.bits))
	}
	if n < 0 {
		return "-" + digits(-uint64(n))
	}
	return digits(uint64(n))
}

func suffixed(t *typ, n int) *node { return atom(strconv.Itoa(n) + t.name) }

func integerLiteral(choose func(*v1, *typ) int64, digits func(uint64) string) func(*v1, *typ) *node {
	return func(g *v1, t *typ) *node { return atom(spellInteger(t, choose(g, t), digits) + t.name) }
}

func floatLiteral(singles, doubles []string) func(*v1, *typ) *node {
	return func(g *v1, t *typ) *node {
		if t.bits == 32 {
			return atom(pick(g, singles...) + t.name)
		}
		return atom(pick(g, doubles...) + t.name)
	}
}

func (g *v1) notFinite(t *typ) *node {
	return form("/", atom(pick(g, "0.0", "1.0", "-1.0")+t.name), atom("0.0"))
}

func (g *v1) bareNumber(t *typ) *node {
	switch t.kind {
	case integerKind:
		return atom(spellInteger(t, pick(g, small, extreme)(g, t), pick(g, decimal, decimal, hexadecimal, grouped)))
	case floatKind:
		return atom(pick(g, pick(g, ordinaryFloats...), "7", "-2"))
	}
	return nil
}

// allocatedString is on the heap, unlike a literal, so that a wrong drop shows.
func (g *v1) allocatedString(*typ) *node {
	return form("concat", atom(pick(g, texts...)), atom(pick(g, texts[1:]...)))
}

func unary(operators ...string) func(*v1, *typ) *node {
	return func(g *v1, t *typ) *node { return form(pick(g, operators...), g.value(t)) }
}

func binaryOf(operators ...string) func(*v1, *typ) *node {
	return func(g *v1, t *typ) *node { return form(pick(g, operators...), g.value(t), g.expected(t)) }
}

func (g *v1) quotient(t *typ) *node {
	n := form(pick(g, "/", "%"), g.value(t))
	if g.chance(50) {
		return n.add(form("bit_or", g.value(t), number(1)))
	}
	divisor := pick(g, g.boundary(t), -1, 2, 3, 8, 10)
	if divisor == 0 {
		divisor = 7
	}
	return n.add(atom(spellInteger(t, divisor, decimal)))
}

func (g *v1) shift(t *typ) *node {
	n := form(pick(g, "shl", "shr"), g.value(t))
	if g.chance(50) {
		return n.add(number(g.below(70)))
	}
	return n.add(g.value(pick(g, t, pick(g, integers...))))
}

func (g *v1) cast(t *typ) *node {
	from := g.scalar()
	if g.chance(50) {
		from = pick(g, slices.Concat(integers, []*typ{f32, f64, f32, f64, char})...)
	}
	return form("cast", t.written(), g.value(from))
}

func converted(t, from *typ, n *node) *node {
	if t.is(from) {
		return n
	}
	return form("cast", t.written(), n)
}

func (g *v1) hash(t *typ) *node {
	return converted(t, integerType(64, true), form("hash", g.value(g.dataType())))
}

func (g *v1) toString(*typ) *node {
	t := g.printable()
	if t.holds(ofKind(stringKind, variableKind)) {
		return form("to_string", g.bounded(t))
	}
	return form("to_string", g.value(t))
}

func (g *v1) relation() string { return pick(g, "=", "!=", "<", "<=", ">", ">=") }

func comparing(choose func(*v1) *typ) func(*v1, *typ) *node {
	return func(g *v1, _ *typ) *node {
		t := choose(g)
		return form(g.relation(), g.value(t), g.value(t))
	}
}

// compareWithChanged compares a variable with itself after a change, so the two are nearly equal.
func (g *v1) compareWithChanged(*typ) *node {
	v := g.variable(func(v *variable) bool { return g.canChange(v) && v.typ.isData() })
	if v == nil {
		return nil
	}
	return form(g.relation(), v.value(), form("do", g.change(v), v.value()))
}

func connective(word string) func(*v1, *typ) *node {
	return func(g *v1, t *typ) *node {
		n := form(word)
		for range g.between(2, 3) {
			n.add(g.value(t))
		}
		return n
	}
}

// condition is seldom a constant, which would leave one branch dead.
func (g *v1) condition() *node {
	if p := g.readable(ofKind(integerKind)); p != nil && g.chance(50) {
		return form(g.relation(), g.reading(p), number(g.below(4)))
	}
	return g.value(boolean)
}
