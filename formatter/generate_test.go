package formatter

import (
	"strings"

	"pgregory.net/rapid"
)

// A generator draws the tokens of a well-formed program. Names and types need not agree.
type generator struct {
	t      *rapid.T
	tokens []string
	v1     bool
}

func drawProgram(t *rapid.T) []string {
	g := generator{t: t, v1: rapid.Bool().Draw(t, "v1")}
	return g.program()
}

func (g *generator) program() []string {
	if g.v1 {
		g.emit("( module m ( edition v1 ) ( export f P ) ) ( import a ( b c ) ) ( import d.e )")
		g.emit("( enum ( E T ) A ( B T ( vec T ) ) ) ( type F ( fn ( ( inout i32 ) string ) -> unit ) )")
	} else {
		g.emit("( module m )")
	}
	g.emit("( struct P ( x i32 ) ( if i32 ) ( while i32 ) ( unsafe i32 ) )")
	g.repeat(0, 3, g.declaration)
	return g.tokens
}

func (g *generator) emit(tokens string) { g.tokens = append(g.tokens, strings.Fields(tokens)...) }

func (g *generator) oneOf(choices ...string) {
	g.emit(rapid.SampledFrom(choices).Draw(g.t, "tokens"))
}

func (g *generator) repeat(least, most int, part func()) {
	for range rapid.IntRange(least, most).Draw(g.t, "count") {
		part()
	}
}

func (g *generator) declaration() {
	if rapid.Bool().Draw(g.t, "test") {
		g.tokens = append(g.tokens, "(", "test", `"a ;  (name"`)
	} else {
		g.oneOf("( fn f (", "( fn шаг (", "( fn "+strings.Repeat("long", 20)+" (")
		g.repeat(0, 3, func() { g.oneOf("( a i32 )", "( if i32 )", "( unsafe i32 )", "( b ( array i32 2 ) )") })
		g.oneOf(") -> i32", ") -> ( option i32 )", ") -> ( result i32 i32 )")
	}
	g.body(3)
	g.emit(")")
}

func (g *generator) body(depth int) {
	g.repeat(0, 2, func() {
		g.template(depth, "( let a i32 _ )", "( var b i32 _ )", "( let c ( array i32 2 ) ( array i32 _ _ ) )",
			"( set b _ )", "( print_i32 _ )", "( while _ ( set b _ ) ( print_i32 _ ) )")
	})
	g.expression(depth)
}

func (g *generator) expression(depth int) {
	if depth <= 0 || rapid.Bool().Draw(g.t, "leaf") {
		g.oneOf("0", "-7", "2147483647", "a", "ready?", "слово", "( g )", "( none i32 )")
		return
	}
	if g.v1 && rapid.Bool().Draw(g.t, "v1 form") {
		g.template(depth, "( if _ _ )", "( do ... )", "( do )", "( for i _ _ ... )", "( each x _ ... )", "( and _ _ _ )", "( try _ )",
			"( match _ ( ( E.B 1 ( some y ) ) ... ) ( z _ ) )", "( lambda ( ( x i32 ) ( inout y F ) ) -> ( vec F ) ... )", "( ( g ) _ )",
			"( a_function_with_a_long_name _ a_variable_with_a_long_name _ a_variable_with_a_long_name )", "( cast u8 _ )",
			"( vec i32 _ _ _ )", "( println _ a_variable_with_a_long_name _ _ )", "( d.e.Q ( if _ ) ( match _ ) )", "( return _ )")
		return
	}
	g.template(depth, "( if _ _ _ )", "( unsafe ... )", "( + _ _ )", "( <= _ _ )", "( g _ )", "( h _ _ _ )",
		"( . ( P ( x _ ) ( if _ ) ( while 1 ) ( unsafe _ ) ) x )", "( index ( array i32 _ _ ) 0 )",
		"( some i32 _ )", "( ok i32 i32 _ )", "( err i32 i32 _ )")
}

// template emits one of the choices, with an expression for each "_" and a body for "...".
func (g *generator) template(depth int, choices ...string) {
	for token := range strings.FieldsSeq(rapid.SampledFrom(choices).Draw(g.t, "form")) {
		switch token {
		case "_":
			g.expression(depth - 1)
		case "...":
			g.body(depth - 1)
		default:
			g.emit(token)
		}
	}
}

var (
	space       = rapid.SampledFrom([]string{"", " ", "\n", "\t", "   ", "\r\n", "\r", "\n\n\n  ", " \f\v"})
	lineEnd     = rapid.SampledFrom([]string{"\n", "\r\n", "\r", " \t\n"})
	commentByte = rapid.OneOf(rapid.SampledFrom([]byte("a ;()\"\t")), rapid.Byte()).
			Filter(func(b byte) bool { return b != '\n' && b != '\r' })
)

// scatter joins tokens with random white space, and puts comments in about the given percentage of
// the gaps. It returns the comments too, without their trailing white space.
func scatter(t *rapid.T, tokens []string, percent int) (text string, comments []string) {
	var b strings.Builder
	b.WriteString(rapid.SampledFrom([]string{"", "\ufeff"}).Draw(t, "mark"))
	for i := range len(tokens) + 1 {
		gap := space.Draw(t, "space")
		for n := 0; n < 3 && rapid.IntRange(0, 99).Draw(t, "comment") >= 100-percent; n++ {
			comment := ";" + string(rapid.SliceOfN(commentByte, 0, 6).Draw(t, "text"))
			comments = append(comments, strings.TrimRight(comment, " \t\f\v"))
			gap += comment + lineEnd.Draw(t, "line end") + space.Draw(t, "space")
		}
		if i == len(tokens) {
			b.WriteString(strings.TrimSuffix(gap, "\n"))
			break
		}
		if gap == "" && i > 0 && !strings.Contains("()", tokens[i-1]) && !strings.Contains("()", tokens[i]) {
			gap = " "
		}
		b.WriteString(gap + tokens[i])
	}
	return b.String(), comments
}
