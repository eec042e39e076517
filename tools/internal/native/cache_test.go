package native_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/tools/internal/native"
)

// expectOnlyAShortcut sees that the one entry of a cache that matches the pattern is reused and
// repaired, and that use also works where there can be no cache. It returns the cache's folder.
func expectOnlyAShortcut(t *testing.T, pattern string, use func(cache string)) string {
	t.Helper()
	dir := t.TempDir()
	entry := func() (string, os.FileInfo) {
		t.Helper()
		use(dir)
		paths, err := filepath.Glob(filepath.Join(dir, pattern))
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

	use(filepath.Join(path, "not a folder"))
	return dir
}

func TestACachedRuntimeIsOnlyAShortcut(t *testing.T) {
	p := check(t, "a.slo", "(module a) (fn main () -> i32 300)")
	expectOnlyAShortcut(t, "*", func(cache string) {
		expectEqual(t, "status", "[44]", alone(build(t, p, native.Options{CacheDir: cache})))
	})
}

func TestACachedExecutableIsOnlyAShortcut(t *testing.T) {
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
	dir := expectOnlyAShortcut(t, "program-*", func(cache string) { run(1, cache) })
	run(2, dir) // another program is not taken for the cached one
}
