package numerics

import (
	"fmt"
	"math"
	"testing"
	"unicode/utf8"
)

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
	var q quiz
	for _, r := range append(codePoints(), -1, math.MinInt32) {
		q.add(fmt.Sprint(r), byteList(string(utf8.AppendRune(nil, r))))
	}
	q.checkPrinted(t, "i32", "(slice (to_string (cast char x)) 0 (len (to_string (cast char x))))")
}

func TestQuotedTextReadsBack(t *testing.T) {
	var chars, texts quiz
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
	chars.questions, texts.questions = printed(t, "(tuple char)", chars.questions, "x"), printed(t, "(tuple string)", texts.questions, "x")
	chars.checkPrinted(t, "(tuple char)", "(cast i32 (. x 0))")
	texts.checkPrinted(t, "(tuple string)", "(slice (. x 0) 0 (len (. x 0)))")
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
