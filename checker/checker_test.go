package checker_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
)

// The wording and span of every diagnostic are held by tests/diagnostics. These tests are about
// the checker as a whole.

func compile(text string) (*ir.Program, error) {
	tree, err := form.Read("t.slo", []byte(text))
	if err != nil {
		return nil, err
	}
	return checker.Compile(tree, checker.Config{})
}

const sample = `(module m)
(struct P (x i32) (y i32))
(fn wrap ((v i32)) -> (result i32 i32) (err i32 i32 v))
(fn main () -> i32
  (var n i32 (. (P (x 1) (y 2)) y))
  (let a (array i32 2) (array i32 n 4))
  (while (< n 9) (set n (+ n (index a 1))) (print_i32 n))
  (if (= n 10) (unsafe (let z i32 0) z) (main)))
(test "t" (>= (main) 0))`

func TestCoreSurvivesItsFile(t *testing.T) {
	program, err := compile(sample)
	if err != nil {
		t.Fatal(err)
	}
	data := ir.Encode(program)
	loaded, err := ir.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(ir.Dump(program)), string(ir.Dump(loaded))); diff != "" {
		t.Errorf("(-compiled +loaded):\n%s", diff)
	}
	if !bytes.Equal(data, ir.Encode(loaded)) {
		t.Error("the loaded core encodes differently")
	}
}

func TestOnlyIndependentErrorsAreReported(t *testing.T) {
	for text, want := range map[string][]diag.Code{
		`(fn f () -> i32 (+ (* nope 2) (g 1))) (fn h () -> i32 (if 1 2 3))`: {diag.UnknownVariable, diag.UnknownFunction, diag.IfConditionNotBool},
		`(fn f (x) -> i32 x) (fn g () -> i32 (f 1 2))`:                      {diag.MalformedFunctionForm},
		`(fn f () -> i32 (let x Nope 1) (+ x x))`:                           {diag.UnknownType},
		`(struct P (x i32)) (fn f () -> i32 (let p P (P (x 1))) (. p x))`:   {diag.UnsupportedStructLocal},
		`(enum Shape Dot) (fn f ((s Shape)) -> i32 (Shape.Dot))`:            {diag.EditionRequired},
	} {
		_, err := compile("(module m) " + text)
		var list diag.List
		errors.As(err, &list)
		var got []diag.Code
		for _, d := range list {
			got = append(got, d.Code)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", text, diff)
		}
	}
}

func TestDeepestNestingCompiles(t *testing.T) {
	const n = form.MaxDepth - 1
	if _, err := compile("(module m) (fn main () -> i32 " + strings.Repeat("(+ 1 ", n) + "1" + strings.Repeat(")", n+1)); err != nil {
		t.Error(err)
	}
}

// FuzzCompile holds that any text gives a valid core or diagnostics, never an internal error.
func FuzzCompile(f *testing.F) {
	f.Add(sample)
	for _, seed := range []string{
		`(enum (L T) N (C T (L T))) (fn main () -> i32 (match (L.C 1 (L.N)) ((L.C x _) x) ((L.N) 0)))`,
		`(fn (k T) ((x T)) -> (fn () -> T) (lambda () -> T x)) (fn main () -> i32 (println ((k (some 1u8)))) 0)`,
		`(fn f ((inout a (vec u8)) (b (slice u8))) -> (option u8) (each x b (push (inout a) x)) (some (try (pop (inout a)))))
		 (fn main () -> i32 (var a (repeat 2 0u8)) (for i 0 2 (f (inout a) (slice "ab" 0 i)) (break)) (cast i32 (len a)))`,
		`(struct (B T) (v T)) (type A (B (tuple f32 char))) (fn main () -> i32 (var b (A (v (tuple 1 'a')))) (set (. (. b v) 0) (return 1)) 0)`,
	} {
		f.Add("(module m (edition v1)) " + seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var list diag.List
		if _, err := compile(text); err != nil && !errors.As(err, &list) {
			t.Fatal(err)
		}
	})
}
