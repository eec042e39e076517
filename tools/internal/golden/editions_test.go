package golden

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
	"slovo.local/interp"
	"slovo.local/tools/internal/conformance"
)

var (
	commentOrString = regexp.MustCompile(`;.*|"(?:[^"\\]|\\.)*"`)
	atom            = regexp.MustCompile(`[^\s()]+`)
	moduleOfV0      = regexp.MustCompile(`\(module\s+[^\s()]+\s*\)`)
)

func transcript(t *testing.T, text string) string {
	t.Helper()
	tree, err := form.Read("program.slo", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	program, err := checker.Compile(tree, checker.Config{})
	if err != nil {
		t.Fatal(err)
	}
	got, err := conformance.Transcript(interp.New(program))
	if err != nil {
		t.Fatal(err)
	}
	return got
}

// The one exception is a program that uses as its own a name that v1 reserves.
func TestV0MeansTheSameInV1(t *testing.T) {
	for _, dir := range []string{"../../../tests/conformance", "../../../examples/supported"} {
		files, compared := os.DirFS(dir), 0
		err := fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(name, caseExt) || strings.Contains(name, libraryFolder+"/") {
				return err
			}
			data, err := fs.ReadFile(files, name)
			v0 := string(data)
			atoms := atom.FindAllString(commentOrString.ReplaceAllString(v0, " "), -1)
			if err != nil || !moduleOfV0.MatchString(v0) || slices.ContainsFunc(atoms, syntax.IsReservedInV1) {
				return err
			}
			compared++
			v1 := moduleOfV0.ReplaceAllStringFunc(v0, func(module string) string {
				return strings.TrimSuffix(module, ")") + " (edition v1))"
			})
			t.Run(name, func(t *testing.T) {
				if diff := cmp.Diff(transcript(t, v0), transcript(t, v1)); diff != "" {
					t.Errorf("(-v0 +v1):\n%s", diff)
				}
			})
			return nil
		})
		if err != nil || compared == 0 {
			t.Errorf("compared %d programs in %s: %v", compared, dir, err)
		}
	}
}
