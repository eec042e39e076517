package checker_test

import (
	"errors"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/frontend/form"
)

const v1 = "(module m (edition v1)) "

// repeated writes each line n times, with # counting from 0.
func repeated(n int, lines ...string) string {
	var out strings.Builder
	for _, line := range lines {
		for i := range n {
			out.WriteString(strings.ReplaceAll(line, "#", strconv.Itoa(i)) + "\n")
		}
	}
	return out.String()
}

func allocated(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryGrowsInStepWithTheProgram(t *testing.T) {
	main := func(body string) string { return "(fn main () -> i32 (var all (vec string)) " + body + " 0)" }
	for name, shape := range map[string]struct {
		text  func(n int) string
		wrong bool
	}{
		"live owned locals between branches": {text: func(n int) string {
			return main(repeated(n, `(let s# "")`, `(if true (push (inout all) s#))`))
		}},
		"owned locals between loops": {text: func(n int) string {
			return main(repeated(n, `(let v# (vec i32)) (each x v# (break))`))
		}},
		"arguments that change another field": {text: func(n int) string {
			return main(`(var t (tuple "" "")) (concat ` + repeated(n, `(. t 0) (replace (inout (. t 1)) "")`) + ")")
		}},
		"a wide pattern": {text: func(n int) string {
			return main("(match (tuple " + repeated(n, "#") + ") ((tuple " + repeated(n, "x#") + ") 0))")
		}},
		"unknown variants": {wrong: true, text: func(n int) string {
			return "(enum E " + repeated(n, "V#") + ") (fn f ((e E)) -> i32 (match e " + repeated(n, "((W#) 0)") + "))"
		}},
	} {
		cost := func(n int) float64 {
			text := v1 + shape.text(n)
			return allocated(func() {
				if _, err := compile(text); (err != nil) != shape.wrong {
					t.Fatalf("%s: the error is %v", name, err)
				}
			})
		}
		if ratio := cost(10_000) / cost(1_000); ratio > 13 {
			t.Errorf("%s: ten times the program allocates %.1f times as much", name, ratio)
		}
	}
}

// Check keeps only a sketch of each body, and must still find what only linking does.
func TestCheckFindsWhatCompileDoes(t *testing.T) {
	const huge = "(type Row (array u8 10_000)) (type Huge (array Row 10_000)) (struct Holder (all (vec Huge))) "
	for text, wrong := range map[string]bool{
		`(fn main () -> i32 (let x (vec Huge)) 0)`:                                                                            true,
		`(fn main () -> i32 ((lambda () -> i32 (let x (vec Huge)) 0)))`:                                                       true,
		`(fn f () -> unit (let x (vec Huge))) (fn main () -> i32 (let g f) 0)`:                                                true,
		`(fn (f T) ((x T)) -> unit (let y (vec (array T 10_000)))) (fn main () -> i32 (let r Row (repeat 10_000 0)) (f r) 0)`: true,
		`(fn main () -> i32 (let x (vec Holder)) (println x) 0)`:                                                              true,
		`(fn main () -> i32 ` + repeated(1000, "(let x# #)") + ` (let x (vec Huge)) 0)`:                                       true,
		`(test "t" (= (vec Huge) (vec Huge)))`:                                                                                true,
		`(fn unreached () -> unit (let x (vec Huge))) (fn main () -> i32 0)`:                                                  false,
	} {
		checked, compiled := checkAndCompile(t, huge+text)
		if (compiled != nil) != wrong || wrong && compiled[0].Code != diag.TypeTooLarge {
			t.Errorf("%.100s: the errors are %v", text, compiled)
		}
		if diff := cmp.Diff(compiled, checked); diff != "" {
			t.Errorf("%.100s (-Compile +Check):\n%s", text, diff)
		}
	}
}

// checkAndCompile returns the diagnostics of Check and of Compile. Any other error ends the test.
func checkAndCompile(t *testing.T, text string) (checked, compiled diag.List) {
	t.Helper()
	tree, err := form.Read("t.slo", []byte(v1+text))
	if err != nil {
		t.Fatal(err)
	}
	if err := checker.Check(tree, checker.Config{}); err != nil && !errors.As(err, &checked) {
		t.Fatalf("Check: %v", err)
	}
	if _, err := checker.Compile(tree, checker.Config{}); err != nil && !errors.As(err, &compiled) {
		t.Fatalf("Compile: %v", err)
	}
	return checked, compiled
}

func TestNestedWidePatternsStayWithinTheDepthOfTheCore(t *testing.T) {
	// Beneath the matches, forms that the ownership pass deepens nest nearly as far as they may.
	program := func(matches int) string {
		const calls = 950
		return `(fn f ((a string) (b string) (c string)) -> string c)
			(fn g ((o (option string))) -> (option string) (let t (tuple ` + repeated(500, "o") + ")) (some " +
			repeated(matches, "(match t ((tuple "+repeated(500, "(some _)")+")") +
			repeated(calls, "(f (try o) (try o)") + `""` + repeated(calls, ")") + repeated(matches, `) (_ ""))`) + `))
			(fn main () -> i32 (g (none)) 0)`
	}
	if checked, compiled := checkAndCompile(t, program(6)); checked != nil || compiled != nil {
		t.Errorf("at the limit, Check gives %v, and Compile %v", checked, compiled)
	}
	checked, compiled := checkAndCompile(t, program(20))
	for _, list := range []diag.List{checked, compiled} {
		if len(list) != 1 || list[0].Code != diag.MatchTooComplex {
			t.Errorf("beyond the limit, the errors are %v", list)
		}
	}
}
