package explain

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/tools/internal/golden"
)

func TestOneEntryForEachCode(t *testing.T) {
	var explained []diag.Code
	for e := range entries() {
		explained = append(explained, e.code)
	}
	slices.Sort(explained)
	if diff := cmp.Diff(diag.Codes(), explained); diff != "" {
		t.Errorf("entries (-code without an entry, +entry without a code):\n%s", diff)
	}
}

// diagnose runs a program, and the modules that follow it, as the golden runner does.
func diagnose(code diag.Code, program string) (diag.List, error) {
	main, separator := "example.slo", "\n; In "
	if strings.HasPrefix(string(code), "E-") {
		main, separator = "example.suay", "\n# In "
	}
	parts := strings.Split(program, separator)
	modules := fstest.MapFS{}
	for _, part := range parts[1:] {
		name, text, _ := strings.Cut(part, ":\n")
		modules[name] = &fstest.MapFile{Data: []byte(text)}
	}
	data, err := golden.Expand([]byte(parts[0]))
	if err != nil {
		return nil, err
	}
	return golden.Diagnose(main, data, modules.ReadFile)
}

func TestExamplesFailAndFixesWork(t *testing.T) {
	for e := range entries() {
		t.Run(string(e.code), func(t *testing.T) {
			if list, err := diagnose(e.code, e.example); err != nil || len(list) != 1 || list[0].Code != e.code {
				t.Errorf("the example gives: %v (failure: %v)", list, err)
			}
			list, err := diagnose(e.code, e.fix)
			// A fix needs a main only if its example fails when it is run.
			if e.code.Phase() != diag.Runtime && e.code != diag.MissingMain {
				list = slices.DeleteFunc(list, func(d *diag.Diagnostic) bool { return d.Code == diag.MissingMain })
			}
			if err != nil || len(list) > 0 {
				t.Errorf("the fix gives: %v (failure: %v)", list, err)
			}
		})
	}
}

func TestEntriesFitATerminal(t *testing.T) {
	for e := range entries() {
		if e.meaning == "" {
			t.Errorf("%s does not say what it means", e.code)
		}
		for line := range strings.SplitSeq(e.text(), "\n") {
			if utf8.RuneCountInString(line) > 80 {
				t.Errorf("%s has a line of more than 80 characters: %s", e.code, line)
			}
		}
	}
}

func TestText(t *testing.T) {
	const want = `DuplicateParameter

Two parameters of one function have the same name, so the body could reach only
one of them.

Example:

    (module main)

    (fn add ((n i32) (n i32)) -> i32
      (+ n n))

Fix:

    (module main)

    (fn add ((m i32) (n i32)) -> i32
      (+ m n))
`
	got, ok := Text(diag.DuplicateParameter)
	if diff := cmp.Diff(want, got); diff != "" || !ok {
		t.Errorf("found=%t, text (-want +got):\n%s", ok, diff)
	}
	if got, ok := Text("NoSuchCode"); ok {
		t.Errorf("an unknown code is explained:\n%s", got)
	}
}
