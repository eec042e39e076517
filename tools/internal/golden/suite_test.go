package golden

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/stage"
)

const (
	unmarked = "(module main)\n(fn main () -> i32\n  missing)"
	marked   = unmarked + " ; error: UnknownVariable\n"
)

type files map[string]string

func (f files) write(t *testing.T) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for name, text := range f {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// run runs the suite in dir, and requires the outcome and a piece of the report.
func run(t *testing.T, dir string, update bool, outcome error, want string) {
	t.Helper()
	cases, err := Find(dir, []string{"."})
	if err != nil {
		t.Fatal(err)
	}
	var report strings.Builder
	if err := RunSuite(&report, cases, update); !errors.Is(err, outcome) || !strings.Contains(report.String(), want) {
		t.Errorf("with update=%t got %v and\n%swant %v and %q", update, err, &report, outcome, want)
	}
}

func TestUpdateWritesAndRefreshes(t *testing.T) {
	dir := files{"topic/a.slo": marked}.write(t)
	run(t, dir, false, stage.Failure, "has no golden file")
	run(t, dir, true, nil, "updated ")
	run(t, dir, false, nil, "1 passed, 0 failed")

	path := filepath.Join(dir, "topic", "a.golden")
	golden, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"--> a.slo:3:3", `(span "a.slo"`, `"file":"a.slo"`} {
		if !strings.Contains(string(golden), want) {
			t.Errorf("the golden file lacks %s:\n%s", want, golden)
		}
	}
	if err := os.WriteFile(path, append(golden, "stale\n"...), 0o666); err != nil {
		t.Fatal(err)
	}
	run(t, dir, false, stage.Failure, "stale")
	run(t, dir, true, nil, "updated ")
	run(t, dir, false, nil, "1 passed, 0 failed")
}

func TestUpdateCannotBless(t *testing.T) {
	for name, test := range map[string]struct {
		files files
		want  string
	}{
		"empty suite":       {files{"notes.txt": ""}, "no cases"},
		"only a library":    {files{"lib/a.slo": marked}, "no cases"},
		"orphan golden":     {files{"b.golden": ""}, "b.golden has no case"},
		"no diagnostic":     {files{"a.slo": "(module main) (fn main () -> i32 0)"}, "gives no diagnostic"},
		"no mark":           {files{"a.slo": unmarked}, "line 3: no `; error: UnknownVariable`"},
		"wrong code":        {files{"a.slo": unmarked + " ; error: TypeMismatch"}, "line 3: TypeMismatch is marked but not"},
		"wrong line":        {files{"a.slo": unmarked + "\n; error: UnknownVariable"}, "line 4: UnknownVariable is marked but not"},
		"one mark too many": {files{"a.slo": unmarked + " ; error: UnknownVariable, UnknownVariable"}, "marked but not"},
		"malformed repeat":  {files{"a.slo": `{{"x" times 3}}`}, "a directive is"},
		"malformed escape":  {files{"a.slo": `{{"\q"}}`}, "invalid syntax"},
		"repeated newline":  {files{"a.slo": `{{"\n" * 2}}`}, "line break"},
		"enormous repeat":   {files{"a.slo": `{{"xy" * 9000000000000000000}}`}, "larger than"},
		"loop with no end":  {files{"a.slo": "(module main) (fn main () -> i32 (var n i32 0) (while (< 0 1) (set n 0)) n)"}, "step"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := test.files.write(t)
			run(t, dir, true, stage.Failure, test.want)
			if _, err := os.Stat(filepath.Join(dir, "a.golden")); !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("a golden file was written, or its absence is unclear: %v", err)
			}
		})
	}
}

func TestFind(t *testing.T) {
	dir := files{"x/a.slo": "", "x/a.golden": "", "x/lib/m.slo": "", "x/y/b.slo": "", "c.slo": "", "d.slo": "", "notes.txt": ""}.write(t)
	got, err := Find(dir, []string{"x", "x/a.golden", "x/lib/m.slo", filepath.Join(dir, "c.slo")})
	if err != nil {
		t.Fatal(err)
	}
	want := []Case{Case(filepath.Join(dir, "c")), Case(filepath.Join(dir, "x/a")), Case(filepath.Join(dir, "x/y/b"))}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("cases (-want +got):\n%s", diff)
	}
	for _, path := range []string{"absent", "notes.txt"} {
		if _, err := Find(dir, []string{path}); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("Find(%s) gave the error %v, want one that names it", path, err)
		}
	}
}

func TestExpand(t *testing.T) {
	for written, want := range map[string]string{
		`a{{"\xe9"}}b`:             "a\xe9b",
		`{{"(" * 3}}x{{")" * 3}}`:  "(((x)))",
		`{{"\"}}" * 2}}`:           `"}}"}}`,
		`{{"x" * 0}}{{"" * 5}}end`: "end",
		`{{"{{\"a\"}}"}}`:          `{{"a"}}`,
		`{{braces}}`:               `{{braces}}`,
	} {
		if got, err := Expand([]byte(written)); err != nil || string(got) != want {
			t.Errorf("Expand(%s) = %q, %v; want %q", written, got, err, want)
		}
	}
}
