package formatter

import (
	"strings"
	"testing"
)

func TestTopLevelComments(t *testing.T) {
	for _, r := range []rule{
		{"attached to the next form", "\n  ; a\n\n\n(module m)\n; b\n\n(struct P (x i32))", "; a\n(module m)\n\n; b\n(struct P\n  (x i32))\n"},
		{"paragraphs", "; a\n; b\n\n\n\n; c\n(module m)", "; a\n; b\n\n; c\n(module m)\n"},
		{"trailing", "(module m);a\n;b\n(struct P (x i32))      ;c", "(module m) ;a\n\n;b\n(struct P\n  (x i32)) ;c\n"},
		{"end of the file", "(module m)\n; a\n\n; b", "(module m)\n\n; a\n\n; b\n"},
		{"not reflowed", ";;;a\t b  (\" \t\n;\n(module m)", ";;;a\t b  (\"\n;\n(module m)\n"},
		{"any bytes", "; \xff\x00\xe9\u2028\xc2\xa0\n(module m)", "; \xff\x00\xe9\u2028\xc2\xa0\n(module m)\n"},
		{"inside the module form", "(module ; a\nm)", "(module ; a\n    m)\n"},
	} {
		t.Run(r.name, func(t *testing.T) { expect(t, r.input, r.want) })
	}
}

func TestCommentsInAHeader(t *testing.T) {
	long := strings.Repeat("n", maxHang)
	expectDeclarations(t, []rule{
		{"after it", "(fn f () -> i32 ; a\n0)", `
(fn f () -> i32 ; a
  0)`},
		{"within it", "(fn f ; a\n()\n; b\n-> i32 0)", `
(fn f ; a
    ()
    ; b
    -> i32
  0)`},
		{"before the head", "(; a\nfn f () -> i32 0)", `
( ; a
 fn f () -> i32
  0)`},
		{"between parameters, after a name of several bytes a letter", "(fn шаг ((a i32) ; a\n; b\n(b i32) (c i32)) -> i32 0)", `
(fn шаг ((a i32) ; a
         ; b
         (b i32)
         (c i32)) -> i32
  0)`},
		{"between parameters, after a long name", "(fn " + long + " ((a i32) ; a\n(b i32)) -> i32 0)", `
(fn ` + long + `
    ((a i32) ; a
     (b i32)) -> i32
  0)`},
		{"in an empty parameter list", "(fn f (\n; a\n) -> i32 0)", `
(fn f (
       ; a
       ) -> i32
  0)`},
		{"in a field", "(struct P (x ; a\ni32))", `
(struct P
  (x ; a
      i32))`},
	})
}

func TestCommentsInABody(t *testing.T) {
	expectBodyForms(t, []rule{
		{"between forms", "(g)    ; a\n\n      ; b\n\n; c\n\n(h)", `
(g) ; a
; b
; c
(h)`},
		{"between arguments", "(g 1 ; a\n2 3)", `
(g
  1 ; a
  2
  3)`},
		{"between operands", "(+ 1 ; a\n2)", `
(+ 1 ; a
   2)`},
		{"before a value", "(let a i32 ; a\n1)", `
(let a i32 ; a
  1)`},
		{"around a condition", "(if ; a\nc ; b\n1 2)", `
(if ; a
    c ; b
  1
  2)`},
		{"closing parentheses move ahead of a trailing comment", "(g (h 1 ; a\n)\n)", `
(g (h 1)) ; a`},
		{"but not if they have one too", "(g (h 1 ; a\n) ; b\n)", `
(g
  (h
    1 ; a
    )) ; b`},
		{"nor ahead of a full-line comment", "(unsafe 1\n; a\n)", `
(unsafe
  1
  ; a
  )`},
	})
}
