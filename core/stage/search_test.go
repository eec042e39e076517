package stage_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/stage"
)

func TestSourceFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{
		"src/z.slo", "src/a.slo", "src/lib/m.slo", "src/notes.txt", "src/.hidden/h.slo", "src/.#a.slo",
		"out/built.slo", "docs/page.md",
	} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, nil, 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	for link, target := range map[string]string{
		"src/bazel-bin": "../out", "src/cycle.slo": ".", "src/linked.slo": "../out/built.slo",
	} {
		if err := os.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
	}

	for _, test := range []struct {
		name        string
		paths, want []string
		err         string
	}{
		{"a folder", []string{"src"}, []string{"src/a.slo", "src/lib/m.slo", "src/linked.slo", "src/z.slo"}, ""},
		{"other paths stand for themselves", []string{"src/notes.txt", "gone.slo", "-"}, []string{"src/notes.txt", "gone.slo", "-"}, ""},
		{"a named folder is never skipped", []string{"src/.hidden", "src/bazel-bin"}, []string{"src/.hidden/h.slo", "src/bazel-bin/built.slo"}, ""},
		{"each file once", []string{"./src/lib/m.slo", "src/lib"}, []string{"./src/lib/m.slo"}, ""},
		{"a folder without source", []string{"docs", "out"}, []string{"out/built.slo"}, "no .slo or .suay files in docs"},
	} {
		t.Run(test.name, func(t *testing.T) {
			got, err := stage.SourceFiles(test.paths)
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Errorf("files (-want +got):\n%s", diff)
			}
			message := ""
			if err != nil {
				message = err.Error()
			}
			if message != test.err {
				t.Errorf("error = %q, want %q", message, test.err)
			}
		})
	}
}
