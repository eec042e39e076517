package native_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/native"
)

func TestACachedExecutableIsOnlyAShortcut(t *testing.T) {
	dir := t.TempDir()
	run := func(status int, cache string) {
		t.Helper()
		core := check(t, "a.slo", fmt.Sprintf("(module a) (fn main () -> i32 %d)", status))
		p, err := native.Load(core, native.Options{CacheDir: cache, Cached: true})
		if err != nil {
			t.Fatal(err)
		}
		outcome, err := p.Run(engine.Main, engine.Host{})
		if closeErr := p.Close(); err != nil || closeErr != nil {
			t.Fatal(err, closeErr)
		}
		expectEqual(t, "status", status, int(outcome.Value))
	}
	entry := func() (string, os.FileInfo) {
		t.Helper()
		run(1, dir)
		paths, err := filepath.Glob(filepath.Join(dir, "program-*"))
		if err != nil || len(paths) != 1 {
			t.Fatalf("the cache holds %v, %v", paths, err)
		}
		info, err := os.Stat(paths[0])
		if err != nil {
			t.Fatal(err)
		}
		return paths[0], info
	}
	path, first := entry()
	_, second := entry()
	expectEqual(t, "the entry is reused", true, os.SameFile(first, second))

	if err := os.Truncate(path, first.Size()/2); err != nil {
		t.Fatal(err)
	}
	_, repaired := entry()
	expectEqual(t, "the size of a repaired entry", first.Size(), repaired.Size())
	run(2, dir)
	run(3, filepath.Join(path, "not a folder"))
}
