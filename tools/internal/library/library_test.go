package library

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/stage"
	"slovo.local/formatter"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func compile(t *testing.T, name string, text []byte) *ir.Program {
	t.Helper()
	tree, err := form.Read(name, text)
	check(t, err)
	program, err := checker.Compile(tree, checker.Config{})
	check(t, err)
	return program
}

func TestOnEveryEngine(t *testing.T) {
	paths, err := filepath.Glob("../../../std/tests/*.slo")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no tests: %v", err)
	}
	var cores []*ir.Program
	engines := map[string][]engine.Program{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		check(t, err)
		if canonical, err := formatter.Source(path, text); err != nil || string(canonical) != string(text) {
			t.Errorf("%s is not formatted (%v)", path, err)
		}
		core := compile(t, path, text)
		code, err := vm.Compile(core)
		check(t, err)
		cores, engines["interp"], engines["vm"] = append(cores, core), append(engines["interp"], interp.New(core)), append(engines["vm"], code)
	}
	for name, sanitize := range map[string]bool{"native": false, "sanitized": true} {
		batch, err := native.LoadBatch(cores, native.Options{Sanitize: sanitize, CacheDir: t.TempDir()})
		check(t, err)
		for _, p := range batch {
			engines[name] = append(engines[name], p)
			t.Cleanup(func() { check(t, p.Close()) })
		}
	}
	t.Chdir(t.TempDir()) // some of the tests make files
	for name, programs := range engines {
		var report strings.Builder
		run := stage.TestRun{Console: &stage.Console{Stdout: &report, Stderr: &report}}
		for _, p := range programs {
			check(t, run.Run(p))
		}
		if err := run.Finish(); err != nil || len(run.Results) < len(programs) {
			t.Errorf("%s:\n%s", name, report.String())
		}
	}
}

func TestAProgramPaysOnlyForWhatItUses(t *testing.T) {
	program := compile(t, "main.slo", []byte(`(module main (edition v1)) (import std.map) (import std.json)
		(fn main () -> i32 (println (std.string.trim_end "a ")) 0)`))
	var linked []string
	for _, f := range program.Funcs {
		linked = append(linked, f.Name)
	}
	want := []string{"main", "trim_end", "is_space", "substring"}
	if diff := cmp.Diff(want, linked); diff != "" {
		t.Errorf("(-want +linked):\n%s", diff)
	}
}
