package formatter

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/stage"
	"slovo.local/frontend/form"
)

const (
	messy  = "(module m)\n\n(fn f () -> i32 0) ; zero\n"
	tidy   = "(module m)\n\n(fn f () -> i32\n  0) ; zero\n"
	broken = "(module m"
)

type files = map[string]string

// enter moves the test to a new folder that holds the files.
func enter(t *testing.T, content files) {
	t.Chdir(t.TempDir())
	for name, text := range content {
		must(t, errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)))
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectFiles(t *testing.T, want files) {
	t.Helper()
	got := files{}
	must(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		got[path] = string(data)
		return err
	}))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}

// An invocation is a run of the command and how it should end.
type invocation struct {
	paths   string
	options Options
	stdin   string
	status  stage.Status
	stdout  string
	stderr  []string // parts of it; none if it must be empty
}

func (in invocation) expect(t *testing.T) {
	t.Helper()
	var stdout, stderr strings.Builder
	console := &stage.Console{Name: "fmt", Stdin: strings.NewReader(in.stdin), Stdout: &stdout, Stderr: &stderr}
	if status := console.Run(func() error { return Run(console, strings.Fields(in.paths), in.options) }); status != in.status {
		t.Errorf("status %d, want %d", status, in.status)
	}
	if diff := cmp.Diff(in.stdout, stdout.String()); diff != "" {
		t.Errorf("standard output (-want +got):\n%s", diff)
	}
	if len(in.stderr) == 0 && stderr.Len() > 0 {
		t.Errorf("unexpected standard error:\n%s", &stderr)
	}
	for _, part := range in.stderr {
		if !strings.Contains(stderr.String(), part) {
			t.Errorf("standard error lacks %q:\n%s", part, &stderr)
		}
	}
}

func TestCommandsThatChangeNoFile(t *testing.T) {
	tree := string(form.Encode(mustRead(t, messy)))
	content := files{
		"src/messy.slo": messy, "src/tidy.slo": tidy, "broken.slo": broken, "tree.slt": tree, "docs/page.md": "",
		"windows.slo": "\ufeff(module m)\r\n", "wide.slo": inUTF16(tidy, binary.LittleEndian),
	}
	const diff = `--- src/messy.slo.orig
+++ src/messy.slo
@@ -1,3 +1,4 @@
 (module m)
` + " " + `
-(fn f () -> i32 0) ; zero
+(fn f () -> i32
+  0) ; zero
`
	check, write := Options{Check: true}, Options{Write: true}
	for name, in := range map[string]invocation{
		"print":              {paths: "src/messy.slo", stdout: tidy},
		"print a folder":     {paths: "src", stdout: tidy + tidy},
		"no path":            {stdin: messy, stdout: tidy},
		"dashes":             {paths: "-", options: Options{Output: "-"}, stdin: messy, stdout: tidy},
		"a tree":             {paths: "tree.slt", stdout: tidy},
		"a piped tree":       {stdin: tree, stdout: tidy},
		"a truncated tree":   {stdin: tree[:30], status: stage.Misuse, stderr: []string{"<stdin>: the tree file is truncated"}},
		"check a clean file": {paths: "src/tidy.slo", options: check},
		"check a folder":     {paths: "src", options: check, status: stage.Failure, stdout: diff},
		"check UTF-16": {paths: "wide.slo", options: check, status: stage.Failure,
			stdout: "wide.slo: is UTF-16; canonical source is UTF-8\n"},
		"check invisible differences": {paths: "windows.slo", options: check, status: stage.Failure,
			stdout: "windows.slo: starts with a byte-order mark; canonical source has none\n" +
				"windows.slo: has CRLF or CR line ends; canonical source has LF\n" +
				"--- windows.slo.orig\n+++ windows.slo\n@@ -1 +1 @@\n-\ufeff(module m)\r\n+(module m)\n"},
		"bad source": {paths: "broken.slo src/messy.slo", status: stage.Failure, stdout: tidy, stderr: []string{"UnclosedForm"}},
		"the worst status wins": {paths: "docs gone.slo broken.slo src/tidy.slo", status: stage.Misuse, stdout: tidy,
			stderr: []string{"no .slo or .suay files in docs", "cannot read gone.slo: no such file", "UnclosedForm"}},
		"check and write":   {paths: "src", options: Options{Check: true, Write: true}, status: stage.Misuse, stderr: []string{"together"}},
		"write a pipe":      {paths: "src -", options: write, stdin: messy, status: stage.Misuse, stderr: []string{"not standard input"}},
		"write a tree":      {paths: "tree.slt", options: write, status: stage.Misuse, stderr: []string{"is a tree file"}},
		"-o with write":     {paths: "src/messy.slo", options: Options{Write: true, Output: "out"}, status: stage.Misuse, stderr: []string{"-o cannot"}},
		"-o for two files":  {paths: "src", options: Options{Output: "out"}, status: stage.Misuse, stderr: []string{"one input file, got 2"}},
		"-o over its input": {paths: "tree.slt", options: Options{Output: "./tree.slt"}, status: stage.Misuse, stderr: []string{"refusing"}},
		"-o for bad source": {paths: "broken.slo", options: Options{Output: "src/tidy.slo"}, status: stage.Failure, stderr: []string{"UnclosedForm"}},
	} {
		t.Run(name, func(t *testing.T) {
			enter(t, content)
			in.expect(t)
			expectFiles(t, content)
		})
	}
}

func TestOutputFile(t *testing.T) {
	enter(t, files{"a.slo": messy})
	invocation{paths: "a.slo", options: Options{Output: "b.slo"}}.expect(t)
	expectFiles(t, files{"a.slo": messy, "b.slo": tidy})
}

func TestWrite(t *testing.T) {
	enter(t, files{"a.slo": broken, "locked.slo": messy, "private.slo": messy, "target": messy, "tidy.slo": tidy})
	must(t, errors.Join(os.Chmod("locked.slo", 0o444), os.Chmod("private.slo", 0o600), os.Symlink("target", "link.slo")))
	stat := func(name string) fs.FileInfo {
		info, err := os.Lstat(name)
		must(t, err)
		return info
	}
	before := stat("tidy.slo")

	invocation{paths: ".", options: Options{Write: true}, status: stage.Misuse,
		stderr: []string{"UnclosedForm", "cannot write locked.slo: it is read-only"}}.expect(t)

	expectFiles(t, files{"a.slo": broken, "locked.slo": messy, "private.slo": tidy, "link.slo": tidy, "target": tidy, "tidy.slo": tidy})
	if after := stat("tidy.slo"); !os.SameFile(before, after) || !before.ModTime().Equal(after.ModTime()) {
		t.Error("a canonical file was written")
	}
	if perm := stat("private.slo").Mode().Perm(); perm != 0o600 {
		t.Errorf("permissions became %v", perm)
	}
	if stat("link.slo").Mode().Type() != fs.ModeSymlink {
		t.Error("a link was replaced")
	}
}

type closedPipe struct{ writes int }

func (p *closedPipe) Write([]byte) (int, error) {
	p.writes++
	return 0, syscall.EPIPE
}

func TestClosedPipeEndsTheCommand(t *testing.T) {
	enter(t, files{"a.slo": tidy, "b.slo": tidy})
	var pipe closedPipe
	err := Run(&stage.Console{Stdout: &pipe, Stderr: &pipe}, []string{"."}, Options{})
	if !errors.Is(err, stage.PipeClosed) || pipe.writes != 1 {
		t.Errorf("got %v after %d writes, want %v after one", err, pipe.writes, stage.PipeClosed)
	}
}
