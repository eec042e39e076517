package runtimec_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	runtimec "slovo.local/runtime_c"
)

func findClang(t *testing.T) string {
	t.Helper()
	names := []string{os.Getenv("GLAGOL_CLANG")}
	for version := 40; version >= 15; version-- {
		names = append(names, "clang-"+strconv.Itoa(version))
	}
	for _, name := range append(names, "clang") {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatal("there is no clang on PATH")
	return ""
}

// buildDriver links testdata/driver.c with the embedded sources, which must compile without a warning.
func buildDriver(t *testing.T, flags ...string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, runtimec.Sources()); err != nil {
		t.Fatal(err)
	}
	sources, err := fs.Glob(runtimec.Sources(), "*.c")
	if err != nil {
		t.Fatal(err)
	}
	exe := filepath.Join(dir, "driver")
	args := append(flags, "-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror", "-I", dir, "-o", exe, "testdata/driver.c")
	for _, name := range sources {
		args = append(args, filepath.Join(dir, name))
	}
	if said, err := exec.Command(findClang(t), append(args, "-lpthread")...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	return exe
}

// expect runs a shell script in which $0 is the driver, and compares all that it writes.
func expect(t *testing.T, exe, script, want string) {
	t.Helper()
	got, err := exec.Command("sh", "-c", script+`; echo "[$?]"`, exe).CombinedOutput()
	if err != nil || strings.TrimSpace(string(got)) != want {
		t.Errorf("%s: %v\ngot  %q\nwant %q", script, err, got, want)
	}
}

const where = "\n  --> a.slo:9:3\n[101]"

func expectServices(t *testing.T, exe string) {
	t.Helper()
	expect(t, exe, `"$0" strings`, "1 -922337203685477580818446744073709551615 0 [7]")
	expect(t, exe, `"$0" objects`, "1 0 [7]")
	expect(t, exe, `"$0" threads`, "1 0 [7]")
	expect(t, exe, `"$0" postponed`, "1 150 [7]")
	expect(t, exe, `"$0" trap`, "1 error[Code]: -1 and 2"+where)
	expect(t, exe, `"$0" overflow`, "1 error[Heap]: full"+where)
}

func TestOptimised(t *testing.T) {
	exe := buildDriver(t, "-O2")
	expectServices(t, exe)
	expect(t, exe, `ulimit -v 100000; "$0" recurse`, "1 error[Stack]: full"+where)
	expect(t, exe, `"$0" >&-`, "error: cannot write to standard output: Bad file descriptor\n[2]")
	expect(t, exe, `SLOVO_HOST='3 1 0' "$0"`, "error: SLOVO_HOST=\"3 1 0\" names no entry of this executable\n[2]")
}

func TestSanitized(t *testing.T) {
	expectServices(t, buildDriver(t, "-fsanitize=address,undefined", "-fno-sanitize-recover=all"))
}
