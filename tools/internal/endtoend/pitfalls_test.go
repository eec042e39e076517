package endtoend

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// What programs mean is tested by tests/conformance. These are the faults that only a command can show.

var trapReport = regexp.MustCompile(`^error\[(\w+)\]: .*\n +--> (\S+)\n`)

func TestATrapKeepsTheOutputAndSaysWhere(t *testing.T) {
	for code, failing := range map[string]string{"DivisionByZero": "(/ 1 n)", "CallDepthExceeded": "(fail n)"} {
		t.Run(code, func(t *testing.T) {
			t.Parallel()
			program := "(module main)\n(fn fail ((n i32)) -> i32\n  " + failing + ")\n(fn main () -> i32 (print_i32 6) (fail 0))"
			eachWayToRun(t, folderWith(t, program), "main.slo", func(t *testing.T, got result) {
				if report := trapReport.FindStringSubmatch(got.Stderr); report != nil {
					got.Stderr = report[1] + " at " + report[2]
				}
				same(t, result{Stdout: "6\n", Stderr: code + " at main.slo:3:3", Status: 101}, got)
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
