package native_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slovo.local/tools/internal/native"
)

func TestFindClang(t *testing.T) {
	install := func(banners map[string]string) string {
		dir := t.TempDir()
		for name, banner := range banners {
			if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\necho "+banner+"\n"), 0o777); err != nil {
				t.Fatal(err)
			}
		}
		return dir
	}
	old := install(map[string]string{"clang": "Debian clang version 14.0.6", "clang-format": "clang version 99"})
	recent := install(map[string]string{"clang": "clang version 20.1.0", "clang-16": "clang version 16.0.0", "clang-30": "broken"})
	both := old + string(os.PathListSeparator) + recent

	for _, c := range []struct{ path, chosen, want string }{
		{both, "", filepath.Join(recent, "clang")},
		{both, "clang-16", filepath.Join(recent, "clang-16")},
		{old, "", "needs clang 15 or later, and the newest on PATH is 14"},
		{"", "", "needs clang 15 or later, and there is none on PATH"},
		{both, "clang", "cannot use GLAGOL_CLANG=clang: it is clang 14"},
		{both, "clang-30", "cannot use GLAGOL_CLANG=clang-30: it does not answer --version"},
		{both, "absent", "cannot use GLAGOL_CLANG=absent: executable file not found"},
	} {
		t.Setenv("PATH", c.path)
		t.Setenv("GLAGOL_CLANG", c.chosen)
		clang, err := native.FindClang()
		if err == nil && clang.Path != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, %v; want %s", clang, err, c.want)
		}
	}
}
