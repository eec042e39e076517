package formatter

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// Each case is canonical, and must come out the same from a single line. WIDE is a name of 30 letters.
func TestLayoutOfV1(t *testing.T) {
	for name, want := range map[string]string{
		"an enum and a match": `
(enum (List T)
  Nil
  (Cons T (List T)))

(fn (first T) ((list (List T)) (inout seen i32)) -> (option T)
  (match list
    ((List.Nil) (none))
    ((List.Cons head _)
      (set seen 1)
      (some head))))`,
		"imports stand together": `
(import a (x y))
(import b.c)

(import_c abs ((n i32)) -> i32)

(type Row (vec i32))`,
		"a long import": `
(import somewhere
  (WIDE WIDE WIDE
   WIDE))`,
		"a long signature": `
(fn f ((WIDE i32)
       (WIDE i32)
       (WIDE i32)) -> unit
  (do))`,
		"an if breaks as a statement and not as an operand": `
(test "t"
  (let n (if a 1 2))
  (for i 0 n
    (if (g (if a 1 2))
      (break)))
  (map xs (lambda ((x i32)) -> i32 (if a x 0))))`,
		"a long if as an operand": `
(test "t"
  (let n
    (if WIDE
      WIDE
      (if WIDE 1 2))))`,
		"calls": `
(test "t"
  (f WIDE WIDE WIDE
     WIDE)
  (f (g WIDE)
     (g WIDE)
     (g WIDE))
  (f xs
    (lambda () -> unit
      (g)
      (h)))
  (WIDE
    (g WIDE)
    (g WIDE)
    (g WIDE)))`,
		"operators and constructors": `
(test "t"
  (and WIDE
       WIDE
       WIDE
       x)
  (other.Point
    (if WIDE)
    (match WIDE)
    (do WIDE)))`,
		"elements": `
(test "t"
  (vec i32
    WIDE WIDE WIDE
    WIDE))`,
		"closing parentheses count": `
(test "t"
  (f WIDE WIDE WIDE x)
  (f WIDE WIDE WIDE
     x))`,
	} {
		want = "(module m (edition v1))\n" + strings.ReplaceAll(want, "WIDE", strings.Repeat("ж", 30)) + "\n"
		t.Run(name, func(t *testing.T) { expect(t, strings.Join(strings.Fields(want), " "), want) })
	}
}

func TestBlankLinesInABodyAreKept(t *testing.T) {
	expect(t, "(module m (edition v1)) (test \"t\"\n\n(a)\n\n\n(b) ; x\n\n; y\n(c 1\n\n2))",
		"(module m (edition v1))\n\n(test \"t\"\n  (a)\n\n  (b) ; x\n\n  ; y\n  (c 1 2))\n")
}

func TestLinesOfV1FitUnlessDeeplyIndented(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generator{t: t, v1: true}
		formatted := mustFormat(t, strings.Join(g.program(), " "))
		for line := range strings.Lines(formatted) {
			code := strings.TrimLeft(line, " ")
			if utf8.RuneCountInString(line)-1 > lineWidth && len(line)-len(code) < lineWidth/3 && !strings.Contains(line, "longlong") {
				t.Fatalf("the line %q is too long in:\n%s", line, formatted)
			}
		}
		if diff := cmp.Diff(formatted, mustFormat(t, formatted)); diff != "" {
			t.Fatal(diff)
		}
	})
}
