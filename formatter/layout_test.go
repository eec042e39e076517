package formatter

import (
	"strings"
	"testing"
)

func TestDeclarations(t *testing.T) {
	expect(t, "  (\nmodule\n\tm\n)", "(module m)\n")
	expectDeclarations(t, []rule{
		{"function", "(fn\nf\n( ( a i32 )\n(b\ni32) )\n->\ni32 (g a)\n\n\nb\n)", `
(fn f ((a i32) (b i32)) -> i32
  (g a)
  b)`},
		{"no parameters", "(fn f ( \n ) -> i32 0)", `
(fn f () -> i32
  0)`},
		{"compound result type", "(fn f () -> (result\ni32\ni32) (ok i32 i32 0))", `
(fn f () -> (result i32 i32)
  (ok i32 i32 0))`},
		{"test", "(test\n\"a  ; (b)\" (let a i32 1) (= a 1))", `
(test "a  ; (b)"
  (let a i32 1)
  (= a 1))`},
		{"struct", "(struct\nP (x i32) (y\ni32))", `
(struct P
  (x i32)
  (y i32))`},
		{"one blank line between", "(struct A (x i32))(struct B (x i32))\n\n\n\n   (struct C (x i32))", `
(struct A
  (x i32))

(struct B
  (x i32))

(struct C
  (x i32))`},
		{"parameters named like blocks", "(fn f ((if i32) (while i32) (unsafe i32)) -> i32 0)", `
(fn f ((if i32) (while i32) (unsafe i32)) -> i32
  0)`},
		{"fields named like blocks, used before they are declared",
			"(fn f () -> i32 (. (K (if 1) (while 2) (unsafe 3)) if)) (struct K (if i32) (while i32) (unsafe i32))", `
(fn f () -> i32
  (. (K (if 1) (while 2) (unsafe 3)) if))

(struct K
  (if i32)
  (while i32)
  (unsafe i32))`},
	})
}

func TestInlineForms(t *testing.T) {
	var rules []rule
	for _, text := range []string{
		"(let a i32 (+ 1 2))", "(var a i32 -7)", "(set a (g (h) 007))", "(print_i32 (g 1 2))",
		"(. (P (x 1) (y 2)) x)", "(let a (array i32 2) (array i32 1 2))", "(index (array i32 1 2) 0)",
		"(some i32 1)", "(none i32)", "(ok i32 i32 1)", "(err i32 i32 1)",
		"(do 1 2)", "(match 1 2)", // ordinary names in v0
		"(wide" + strings.Repeat(" argument", 40) + ")",
	} {
		scattered := strings.NewReplacer(" ", "\n\t", "(", "( ", ")", "\n)").Replace(text)
		rules = append(rules, rule{strings.Fields(scattered)[1], scattered, text})
	}
	expectBodyForms(t, rules)
}

func TestBlocks(t *testing.T) {
	expectBodyForms(t, []rule{
		{"if", "(if\n(< a b) a (if c b 0))", `
(if (< a b)
  a
  (if c
    b
    0))`},
		{"while", "(while (< i 3) (print_i32 i) (set i (+ i 1)))", `
(while (< i 3)
  (print_i32 i)
  (set i (+ i 1)))`},
		{"unsafe", "(unsafe (let a i32 1) (unsafe a))", `
(unsafe
  (let a i32 1)
  (unsafe
    a))`},
	})
}

func TestFormsThatHoldABlock(t *testing.T) {
	expectBodyForms(t, []rule{
		{"call", "(g 1 (h (if c 2 3)) 4)", `
(g
  1
  (h
    (if c
      2
      3))
  4)`},
		{"operator", "(<= (if c 1 2) (+ 3 (unsafe 4)))", `
(<= (if c
      1
      2)
    (+ 3
       (unsafe
         4)))`},
		{"let", "(let a i32 (if c 1 2))", `
(let a i32
  (if c
    1
    2))`},
		{"set", "(set a (unsafe 1))", `
(set a
  (unsafe
    1))`},
		{"condition of if", "(if (if a b c) 1 2)", `
(if (if a
      b
      c)
  1
  2)`},
		{"condition of while", "(while (unsafe c) (g))", `
(while (unsafe
         c)
  (g))`},
		{"constructor", "(. (P (x 1) (y (unsafe 2))) y)", `
(. (P
     (x 1)
     (y
       (unsafe
         2)))
   y)`},
		{"array", "(index (array i32 1 (unsafe 2)) 0)", `
(index
  (array i32
    1
    (unsafe
      2))
  0)`},
		{"payload", "(err i32 i32 (unsafe 1))", `
(err i32 i32
  (unsafe
    1))`},
	})
}
