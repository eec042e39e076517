package endtoend

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestCtrlCWhileEnginesAreCompared(t *testing.T) {
	dir := t.TempDir()
	clang, program := filepath.Join(dir, "clang"), filepath.Join(folderWith(t, "(module main) (fn main () -> i32 0)"), "main.slo")
	if err := os.WriteFile(clang, []byte(interruptedClang), 0o777); err != nil {
		t.Fatal(err)
	}
	// The fuzzer gets one batch: a second clang would send a second signal, which skips the cleaning up.
	for _, args := range [][]string{{"observe", program, "--engine=native"}, {"diff", program}, {"fuzz", "--n=5", "--out", filepath.Join(dir, "out")}} {
		t.Run(args[0], func(t *testing.T) {
			j := newJob(t, args...)
			j.Env = append(j.Env, "GLAGOL_CLANG="+clang)
			if err := j.Start(); err != nil {
				t.Fatal(err)
			}
			j.endsCleanly(t, syscall.SIGINT)
		})
	}
}
