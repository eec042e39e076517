package differ

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestFilesAreRefusedUnlessAllowed(t *testing.T) {
	dir := t.TempDir()
	subject, err := Compile(fmt.Sprintf(`(module main (edition v1)) (import std.fs)
(fn main () -> i32
  (let dir %q)
  (let path (concat dir "/new"))
  (println (fs.write path "x") (fs.read path) (fs.rename path path) (fs.make_folder path) (fs.list dir) (fs.remove dir))
  (println (fs.exists dir))
  0)`, dir), nil)
	if err != nil {
		t.Fatal(err)
	}
	all := realEngines(t)
	results, err := Tester{Engines: all}.Compare(t.Context(), []Subject{subject})
	if err != nil || !results[0].Ran() || len(results[0].Runs[0].Seen) != len(all) {
		t.Fatalf("the program did not run everywhere: %v", err)
	}
	for _, seen := range results[0].Runs[0].Seen {
		if strings.Count(seen.Stdout, "PermissionDenied") != 6 || !strings.HasSuffix(seen.Stdout, "false\n") {
			t.Errorf("%s printed %s", seen.Engine, seen.Stdout)
		}
	}
	if entries, err := os.ReadDir(dir); err != nil || len(entries) > 0 {
		t.Errorf("the folder holds %v (%v)", entries, err)
	}
}
