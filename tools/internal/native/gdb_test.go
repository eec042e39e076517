package native_test

import (
	"os"
	"os/exec"
	"regexp"
	"testing"

	"slovo.local/tools/internal/native"
)

func TestGDB(t *testing.T) {
	const text = `(module shapes)

(fn area ((width i32) (height i32)) -> i32
  (let product i32 (* width height))
  (var total i32 (+ product 1))
  (set total (* total 2))
  total)

(fn main () -> i32
  (let sides (array i32 2) (array i32 6 7))
  (print_i32 (area (index sides 0) 7))
  0)
`
	t.Chdir(t.TempDir())
	if err := os.WriteFile("shapes.slo", []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	exe := build(t, check(t, "shapes.slo", text), native.Options{Debug: true})
	t.Chdir(t.TempDir())

	args, pattern := []string{"-batch", "-nx", exe}, "(?s)"
	for _, step := range [][2]string{
		{"break shapes.slo:11", "line 11."},
		{"break area", "line 4."},
		{"run", "main () at shapes.slo:11"},
		{"print sides", "= {6, 7}"},
		{"continue", "area (width=6, height=7) at shapes.slo:4"},
		{"next", "5\t  (var total"},
		{"next", "6\t  (set total"},
		{"info locals", "total = 43\nproduct = 42"},
		{"backtrace 2", "in main () at shapes.slo:11"},
		{"finish", "= 86"},
		{"continue", "exited normally"},
	} {
		args, pattern = append(args, "-ex", step[0]), pattern+regexp.QuoteMeta(step[1])+".*"
	}
	said, err := exec.Command("gdb", args...).CombinedOutput()
	if err != nil || !regexp.MustCompile(pattern).Match(said) {
		t.Errorf("%v\ngot:\n%s\nwant: %s", err, said, pattern)
	}
}
