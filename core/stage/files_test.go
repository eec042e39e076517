package stage

import (
	"os"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); string(got) != want || err != nil {
		t.Errorf("%s holds %q (%v), want %q", name, got, err, want)
	}
}

func TestReadFileStopsAtTheLimit(t *testing.T) {
	if data, err := ReadFile("/dev/zero", 10); len(data) != 10 || err != nil {
		t.Errorf("got %d bytes and %v", len(data), err)
	}
}

func TestWriteFileReplacesAndKeepsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("private", []byte("old"), 0o600))
	must(t, os.Link("private", "before"))
	must(t, WriteFile("private", []byte("new"), 0o766))
	wantContent(t, "private", "new")
	wantContent(t, "before", "old")
	info, err := os.Stat("private")
	must(t, err)
	entries, err := os.ReadDir(".")
	must(t, err)
	if info.Mode() != 0o700 || len(entries) != 2 {
		t.Errorf("the mode is %v, and the folder holds %v", info.Mode(), entries)
	}
}

func TestWriteFileFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o777))
	must(t, os.Symlink("a/b", "short"))
	must(t, os.Symlink("../target", "a/b/link"))
	for _, text := range []string{"the target is new", "the target exists"} {
		must(t, WriteFile("short/link", []byte(text), 0o666))
		wantContent(t, "a/target", text)
	}
	must(t, os.Symlink("loop", "loop"))
	if WriteFile("loop", nil, 0o666) == nil {
		t.Error("wrote through a loop of links")
	}
}
