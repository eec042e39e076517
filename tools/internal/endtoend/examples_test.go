package endtoend

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"slovo.local/tools/internal/engines"
)

var exampleFolders = []string{"examples/supported", "examples/formatter"}

func TestTheFixturesOfV0Exist(t *testing.T) {
	for _, folder := range exampleFolders {
		for name := range strings.FieldsSeq("add top-level-test local-variables if while struct array option-result unsafe") {
			if _, err := os.Stat(filepath.Join(repository, folder, name+".slo")); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestAddPrints42(t *testing.T) {
	eachWayToRun(t, filepath.Join(repository, "examples/supported"), "add.slo", func(t *testing.T, got result) {
		same(t, result{Stdout: "42\n"}, got)
	})
}

func TestExamples(t *testing.T) {
	for _, folder := range exampleFolders {
		paths, err := filepath.Glob(filepath.Join(repository, folder, "*.slo"))
		if err != nil || len(paths) == 0 {
			t.Fatalf("no examples in %s: %v", folder, err)
		}
		for _, path := range paths {
			dir, file := filepath.Split(path)
			t.Run(folder+"/"+file, func(t *testing.T) {
				t.Parallel()
				data, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				t.Run("is canonical", func(t *testing.T) {
					same(t, result{Stdout: string(data)}, run(t, dir, "glagol", "fmt", file))
				})
				t.Run("tests", func(t *testing.T) { testsPassAlike(t, dir, file, string(data)) })
				if strings.Contains(string(data), "\n(fn main ") {
					t.Run("main", func(t *testing.T) { mainRunsAlike(t, dir, file) })
				}
			})
		}
	}
}

var verdicts = regexp.MustCompile(`(?m)^pass `)

func testsPassAlike(t *testing.T, dir, file, text string) {
	want := run(t, dir, "glagol", "test", file, "--engine=interp")
	if passed := len(verdicts.FindAllString(want.Stdout, -1)); want.Status != 0 || passed != strings.Count(text, "\n(test ") {
		t.Fatalf("not every test passes in the interpreter: %+v", want)
	}
	for _, e := range engines.All() {
		t.Run(e.Name, func(t *testing.T) { same(t, want, run(t, dir, "glagol", "test", file, "--engine="+e.Name)) })
	}
}

func mainRunsAlike(t *testing.T, dir, file string) {
	want := run(t, dir, "glagol", "run", file, "--engine=interp")
	if want.Stderr != "" {
		t.Fatalf("main fails in the interpreter: %+v", want)
	}
	for _, e := range engines.All() {
		t.Run(e.Name, func(t *testing.T) { same(t, want, run(t, dir, "glagol", "run", file, "--engine="+e.Name)) })
	}
}
