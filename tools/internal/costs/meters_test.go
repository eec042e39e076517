package costs

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"slovo.local/checker"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/llvmgen"
	runtimec "slovo.local/runtime_c"
	"slovo.local/tools/internal/native"
	"slovo.local/vm"
)

// A usage is what one run took, in bytes. Only native code reports what was resident.
type usage struct{ allocated, resident int64 }

// A meter runs one test of a program, which must pass.
type meter func(t *testing.T, test int) usage

var meters = map[string]func(*testing.T, *ir.Program) meter{
	"interp": func(_ *testing.T, p *ir.Program) meter { return goMeter(interp.New(p)) },
	"vm":     func(t *testing.T, p *ir.Program) meter { return goMeter(must(vm.Compile(p))(t)) },
	"native": nativeMeter,
}

// goMeter counts for the whole process, so no test here may be parallel.
func goMeter(p engine.Program) meter {
	return func(t *testing.T, test int) usage {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		pass(t, p, test)
		runtime.ReadMemStats(&after)
		return usage{allocated: int64(after.TotalAlloc - before.TotalAlloc)}
	}
}

func nativeMeter(t *testing.T, p *ir.Program) meter {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, runtimec.Sources()))
	check(t, os.WriteFile(filepath.Join(dir, "counted_memory.c"), must(os.ReadFile("testdata/counted_memory.c"))(t), 0o666))
	check(t, os.WriteFile(filepath.Join(dir, "program.ll"), must(llvmgen.Generate(p, llvmgen.Options{Entry: llvmgen.EntryTests}))(t), 0o666))
	args := []string{"-O2", "-Wno-override-module", "program.ll", "-lpthread", "-o", "program"}
	for _, name := range must(fs.Glob(runtimec.Sources(), "*.c"))(t) {
		if name == "memory.c" {
			name = "counted_memory.c"
		}
		args = append(args, name)
	}
	clang := exec.Command(must(native.FindClang())(t).Path, args...)
	clang.Dir = dir
	if said, err := clang.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	program := must(native.Open(p, filepath.Join(dir, "program")))(t)
	return func(t *testing.T, test int) (u usage) {
		must(fmt.Fscan(pass(t, program, test), &u.allocated, &u.resident))(t)
		return u
	}
}

func pass(t *testing.T, p engine.Program, test int) *bytes.Buffer {
	t.Helper()
	var out bytes.Buffer
	if outcome := must(p.Run(engine.TestEntry(test), engine.Host{Stdout: &out}))(t); outcome.Value != 1 {
		t.Fatalf("the program failed: %+v", outcome)
	}
	return &out
}

// compile returns the prelude's module with a test for each body.
func compile(t *testing.T, bodies ...string) *ir.Program {
	t.Helper()
	text := must(os.ReadFile("testdata/prelude.slo"))(t)
	for i, body := range bodies {
		text = fmt.Appendf(text, "(test \"%d\" %s)\n", i, body)
	}
	return must(checker.Compile(must(form.Read("costs.slo", text))(t), checker.Config{}))(t)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		check(t, err)
		return value
	}
}
