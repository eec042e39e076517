package endtoend

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// The kinds of fault that compilers are known to ship. A program that must trap has a « before
// the form at which it must.
var pitfalls = []struct{ name, program, stdout, trap string }{
	{
		name: "the least integer divided by minus one wraps",
		program: `
(fn quotient ((top i32) (bottom i32)) -> i32 (/ top bottom))
(fn main () -> i32
  (print_i32 (/ -2147483648 -1))
  (var by i32 -2)
  (while (< by 0)
    (print_i32 (quotient (+ 2147483647 1) by))
    (set by (+ by 1)))
  (print_i32 (quotient -7 2))
  0)`,
		stdout: "-2147483648\n1073741824\n-2147483648\n-3\n",
	},
	{
		name: "overflow wraps, so the optimiser may not assume that it never happens",
		program: `
(fn grows ((n i32)) -> i32 (if (> (+ n 1) n) 1 0))
(fn main () -> i32
  (print_i32 (grows 2147483647))
  (print_i32 (* 65536 65536))
  (print_i32 (- 0 -2147483648))
  (var n i32 1)
  (var doublings i32 0)
  (while (> n 0)
    (set n (* n 2))
    (set doublings (+ doublings 1)))
  (print_i32 doublings)
  0)`,
		stdout: "0\n0\n-2147483648\n31\n",
	},
	{
		name: "functions may have the names of symbols in libc and in the runtime",
		program: `
(fn write ((n i32)) -> i32 (+ n 1))
(fn malloc ((n i32)) -> i32 (* n 2))
(fn abs ((n i32)) -> i32 n)
(fn memcpy () -> i32 3)
(fn _start () -> i32 4)
(fn exit () -> i32 5)
(fn pthread_create () -> i32 6)
(fn slo_main () -> i32 7)
(fn main () -> i32
  (print_i32 (write (malloc (abs -10))))
  (print_i32 (+ (* (memcpy) (_start)) (* (exit) (+ (pthread_create) (slo_main)))))
  0)`,
		stdout: "-19\n77\n",
	},
	{
		name: "an operand keeps its value when a later one assigns it",
		program: `
(struct Pair (first i32) (second i32))
(fn minus ((a i32) (b i32)) -> i32 (- a b))
(fn main () -> i32
  (var n i32 3)
  (print_i32 (* n (unsafe (set n 5) n)))
  (print_i32 (minus n (unsafe (set n 7) n)))
  (print_i32 (if (< n (unsafe (set n 9) 8)) 1 0))
  (print_i32 (index (array i32 n (unsafe (set n 11) n)) 0))
  (print_i32 (. (Pair (first n) (second (unsafe (set n 13) n))) first))
  (print_i32 n)
  0)`,
		stdout: "15\n-2\n1\n9\n11\n13\n",
	},
	{
		name: "a temporary in a long loop does not grow the stack",
		program: `
(fn main () -> i32
  (var turn i32 0)
  (var total i32 0)
  (while (< turn 1000000)
    (set total (+ total (unsafe (let row (array i32 6) (array i32 turn turn 3 turn turn turn)) (index row 2))))
    (set turn (+ turn 1)))
  (print_i32 total)
  0)`,
		stdout: "3000000\n",
	},
	{
		name: "output is flushed before a trap",
		program: `
(fn main () -> i32
  (var left i32 2)
  (while (> left -2)
    (print_i32 «(/ 12 left))
    (set left (- left 1)))
  0)`,
		stdout: "6\n12\n", trap: "DivisionByZero",
	},
	{
		name: "a division traps even if nothing uses its result",
		program: `
(fn discard ((n i32)) -> i32 (let unused i32 «(/ 1 n)) 0)
(fn main () -> i32 (discard 0))`,
		trap: "DivisionByZero",
	},
	{
		name: "endless tail recursion traps, although it could become a loop",
		program: `
(fn again () -> i32 «(again))
(fn main () -> i32 (print_i32 1) (again))`,
		stdout: "1\n", trap: "CallDepthExceeded",
	},
	{
		// ping is active at every odd depth, so call 250,001 is pong's call of it.
		name: "endless mutual recursion traps at the same call",
		program: `
(fn ping ((n i32)) -> i32 (+ 1 (pong n)))
(fn pong ((n i32)) -> i32 (+ 1 «(ping n)))
(fn main () -> i32 (ping 0))`,
		trap: "CallDepthExceeded",
	},
	{
		name: "250,000 calls may be active, again and again, and one more may not",
		program: `
(fn depth ((n i32)) -> i32 (if (= n 1) 1 (+ 1 «(depth (- n 1)))))
(fn main () -> i32
  (print_i32 (depth 250000))
  (print_i32 (depth 250000))
  (print_i32 (depth 250001))
  0)`,
		stdout: "250000\n250000\n", trap: "CallDepthExceeded",
	},
}

var trapReport = regexp.MustCompile(`^error\[(\w+)\]: .*\n +--> (\S+)\n`)

func TestPitfalls(t *testing.T) {
	for _, c := range pitfalls {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			before, after, _ := strings.Cut("(module main)"+c.program, "«")
			want := result{Stdout: c.stdout}
			if c.trap != "" {
				line, column := strings.Count(before, "\n")+1, len(before)-strings.LastIndex(before, "\n")
				want.Stderr, want.Status = fmt.Sprintf("%s at main.slo:%d:%d", c.trap, line, column), 101
			}
			eachWayToRun(t, folderWith(t, before+after), "main.slo", func(t *testing.T, got result) {
				if report := trapReport.FindStringSubmatch(got.Stderr); report != nil {
					got.Stderr = report[1] + " at " + report[2]
				}
				same(t, want, got)
			})
		})
	}
}

func TestFormattingKeepsACommentAnywhere(t *testing.T) {
	var text strings.Builder
	var want []string
	for i, token := range strings.Fields("( module m ) ( fn f ( ( n i32 ) ) -> i32 ( if ( < n 0 ) 0 ( + n 1 ) ) )") {
		want = append(want, fmt.Sprintf("; note %d", i))
		fmt.Fprintf(&text, "%s %s\n", token, want[i])
	}
	want = append(want, "; note 99")
	got := run(t, folderWith(t, text.String()+"; note 99"), "glagol", "fmt", "main.slo")
	same(t, want, regexp.MustCompile(`;.*`).FindAllString(got.Stdout, -1))
	same(t, result{}, run(t, folderWith(t, got.Stdout), "glagol", "check", "main.slo"))
}

func TestAMillionOpeningParentheses(t *testing.T) {
	dir := folderWith(t, strings.Repeat("(", 1_000_000))
	for _, name := range []string{"run", "build", "test", "check", "fmt", "tree"} {
		got := run(t, dir, "glagol", name, "main.slo")
		if got.Status != 1 || !strings.HasPrefix(got.Stderr, "error[NestingTooDeep]") || len(got.Stderr) > 1000 {
			t.Errorf("glagol %s gave %+v", name, got)
		}
	}
}

func TestTheDeepestNestingRuns(t *testing.T) {
	const sums = 998 // inside fn and print_i32, which makes 1,000 levels
	program := "(module main) (fn main () -> i32 (print_i32 " + strings.Repeat("(+ 1 ", sums) + "0" + strings.Repeat(")", sums) + ") 0)"
	eachWayToRun(t, folderWith(t, program), "main.slo", func(t *testing.T, got result) {
		same(t, result{Stdout: "998\n"}, got)
	})
}
