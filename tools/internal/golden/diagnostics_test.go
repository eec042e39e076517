package golden

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slovo.local/core/diag"
)

var update = flag.Bool("update", false, "rewrite the golden files of tests/diagnostics")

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

// A mark counts as a case, because TestDiagnostics fails unless every mark is reported.
func TestEveryCodeHasACase(t *testing.T) {
	shown := map[diag.Code]bool{}
	for _, c := range suiteCases(t) {
		written, err := os.ReadFile(c.Source())
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range readMarks(c.Source(), written) {
			shown[m.code] = true
		}
	}
	for _, code := range diag.Codes() {
		if !shown[code] {
			t.Errorf("%s has no case in tests/diagnostics", code)
		}
	}
}
