package frontend

import (
	_ "embed"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

// A unit is a few types and the functions on them, written in both languages. In its text, # is the
// unit's number and each $ is an expression of a and b, which differs from unit to unit.
var (
	//go:embed unit.slo.txt
	slovoUnit string
	//go:embed unit.c.txt
	cUnit string
)

// Twins are one program in two languages. The C needs -fwrapv to run, and includes no header.
type twins struct{ slovo, c string }

// generate returns a program of at least that many lines of Slovo, all of which main reaches.
func generate(lines int) twins {
	var slovo, c, slovoCalls, cCalls strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for n := range lines/(strings.Count(slovoUnit, "\n")+1) + 1 {
		s, k := strings.ReplaceAll(slovoUnit, "#", strconv.Itoa(n)), strings.ReplaceAll(cUnit, "#", strconv.Itoa(n))
		for strings.Contains(s, "$") {
			e := arithmetic(random)
			s, k = strings.Replace(s, "$", e.slovo, 1), strings.Replace(k, "$", e.c, 1)
		}
		slovo.WriteString(s)
		c.WriteString(k)
		fmt.Fprintf(&slovoCalls, "  (set state (+ (* state 31) (run%d state)))\n", n)
		fmt.Fprintf(&cCalls, "  state = state * 31 + run%d(state);\n", n)
	}
	return twins{
		slovo: v1 + slovo.String() + "(fn main () -> i32\n  (var state 1i64)\n" + slovoCalls.String() + "  (println state)\n  0)\n",
		c: "typedef long long i64;\nint printf(const char *, ...);\n\n" + c.String() +
			"int main(void) {\n  i64 state = 1;\n" + cCalls.String() + "  printf(\"%lld\\n\", state);\n}\n",
	}
}

// arithmetic returns an expression with two or three operators.
func arithmetic(random *rand.Rand) twins {
	operators := []twins{{"+", "+"}, {"-", "-"}, {"*", "*"}, {"bit_xor", "^"}}
	apply := func(left, right twins) twins {
		op := operators[random.IntN(len(operators))]
		return twins{"(" + op.slovo + " " + left.slovo + " " + right.slovo + ")", "(" + left.c + " " + op.c + " " + right.c + ")"}
	}
	adjusted := func(name string) twins {
		literal := strconv.Itoa(11 + random.IntN(89))
		return apply(twins{name, name}, twins{literal, literal})
	}
	if random.IntN(2) == 0 {
		return apply(adjusted("a"), twins{"b", "b"})
	}
	return apply(adjusted("a"), adjusted("b"))
}
