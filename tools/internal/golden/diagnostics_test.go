package golden

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slovo.local/core/diag"
	"slovo.local/tools/internal/golden/trapcore"
)

var update = flag.Bool("update", false, "rewrite the golden files of tests/diagnostics and of testdata")

const suite = "../../../tests/diagnostics"

func suiteCases(t *testing.T) []Case {
	t.Helper()
	cases, err := Find("", []string{suite})
	if err != nil || len(cases) == 0 {
		t.Fatalf("found %d cases in %s: %v", len(cases), suite, err)
	}
	return cases
}

// The cases run one at a time, because the interpreter's memory limit counts the whole process.
func TestDiagnostics(t *testing.T) {
	for _, c := range suiteCases(t) {
		t.Run(strings.TrimPrefix(filepath.ToSlash(string(c)), suite+"/"), func(t *testing.T) {
			if _, err := c.Run(*update); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestTrapsBeyondV0(t *testing.T) {
	for _, trap := range trapcore.All() {
		t.Run(trap.Name, func(t *testing.T) {
			if list, err := Diagnose(trap.Name+caseExt, []byte(trap.Source())); err != nil {
				t.Fatal(err)
			} else if len(list) == 0 || list[0].Code.Phase() == diag.Runtime {
				t.Fatal("the source compiles now; move it from trapcore to tests/diagnostics/traps")
			}
			program, err := trap.Program()
			if err != nil {
				t.Fatal(err)
			}
			list, err := DiagnoseCore(program)
			if err != nil || len(list) != 1 || list[0].Code != trap.Code {
				t.Fatalf("got %v and error %v, want %s", list, err, trap.Code)
			}
			if _, err := Case(filepath.Join("testdata", trap.Name)).compare(list, *update); err != nil {
				t.Errorf("%v\n(for this case, run `go test -update`)", err)
			}
		})
	}
}

// A mark counts as a case, because TestDiagnostics fails unless every mark is reported.
func TestEveryCodeHasACase(t *testing.T) {
	shown := map[diag.Code]bool{}
	for _, c := range suiteCases(t) {
		written, err := os.ReadFile(c.Source())
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range readMarks(written) {
			shown[m.code] = true
		}
	}
	for _, trap := range trapcore.All() {
		shown[trap.Code] = true
	}
	for _, code := range diag.Codes() {
		if !shown[code] {
			t.Errorf("%s has no case in tests/diagnostics", code)
		}
	}
}
