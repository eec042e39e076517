package native_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/core/source"
	"slovo.local/llvmgen"
	"slovo.local/tools/internal/native"
)

func build(t *testing.T, p *ir.Program, o native.Options) string {
	t.Helper()
	if o.CacheDir == "" {
		o.CacheDir = cacheDir
	}
	exe := filepath.Join(t.TempDir(), "program")
	if err := native.Build(p, exe, o); err != nil {
		t.Fatal(err)
	}
	return exe
}

// alone runs a command without a host, and returns all that it writes and its status.
func alone(command ...string) string {
	cmd := exec.Command(command[0], command[1:]...)
	said, _ := cmd.CombinedOutput() // the status tells
	return fmt.Sprintf("%s[%d]", said, cmd.ProcessState.ExitCode())
}

func TestATrapIsShownAsByPackageDiag(t *testing.T) {
	text := "%d \"q\" \\ ж😀\t\n\x00\x1b[2J\x7f\u0085\u061c\u200e\u2028\u202e\u2069\u206a \xff\xc0\x80\xed\xa0\x80\xf4\x90\x80\x80\xe2\x82" + strings.Repeat("long", 600) + "\xf0"
	span := source.Span{Start: 8, End: 12}
	trap := OpN(ir.Trap, uint64(engine.ProgramPanic), ir.Never, Text(text))
	trap.Span = span
	p := finish(t, "odd", Program(Main(Print(Text("before")), trap)))
	file := p.Files[0]
	file.Name, file.Lines = "a\"\n%s.slo", source.NewFile("", strings.Repeat("\n", 20)).Lines

	want := engine.ProgramPanic.At(file, span, text)
	shown := bytes.NewBufferString("before ")
	if err := (diag.Printer{}).Print(shown, diag.List{want.Diagnostic()}); err != nil {
		t.Fatal(err)
	}
	exe := build(t, p, native.Options{Debug: true})
	expectEqual(t, "alone", shown.String()+"[101]", alone(exe))

	hosted, err := native.Open(p, exe)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := hosted.Run(engine.Main, engine.Host{})
	if err := errors.Join(err, hosted.Close()); err != nil {
		t.Fatal(err)
	}
	expectEqual(t, "hosted", want, outcome.Trap)
	if _, err := os.Stat(exe); err != nil {
		t.Errorf("Close removed a file that it did not make: %v", err)
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	cmd := exec.Command(build(t, check(t, "a.slo", endless), native.Options{}))
	var said strings.Builder
	cmd.Stdout, cmd.Stderr = closedPipe(t), &said
	expectEqual(t, "end", "exit status 141", fmt.Sprint(cmd.Run(), said.String()))
}

func TestTestsRunWithoutAHost(t *testing.T) {
	expectEqual(t, "report", `1
pass  passes
2
fail  fails
0
error[DivisionByZero]: division by zero
 --> suite.slo:5:18
error traps
1 passed, 2 failed
[1]`, alone(load(t, native.Options{}, check(t, "suite.slo", suite))[0].Path()))
}

// Each frame is larger than the guard, which only probing can then find.
func TestAnExhaustedStackIsATrap(t *testing.T) {
	big := types.Array(ir.I64, 1<<20)
	outer, inner, first := Inout("outer", big), Owned("inner", big), Owned("first", big)
	deeper := &ir.Func{Name: "deeper", Params: []*ir.Local{outer}, Result: ir.Unit}
	anywhere := func() *ir.Expr { return Index(Get(inner), Index(Get(outer), I64(1))) }
	deeper.Body = Block(Let(inner, Copy(Get(outer))), Set(Index(Get(inner), I64(7)), Math(ir.Add, anywhere(), I64(1))),
		Call(deeper, Ref(Get(inner))), Print(anywhere()))
	p := finish(t, "deep", Program(Main(Print(I64(1)), Let(first, Op(ir.Repeat, big, I64(0))), Call(deeper, Ref(Get(first))))))
	for _, o := range []native.Options{{}, {Debug: true}} {
		expectEqual(t, "end", "1 error[StackExhausted]: the stack is exhausted\n --> test.slo:1:1\n[101]",
			alone("sh", "-c", `ulimit -v 400000; "$0"`, build(t, p, o)))
	}
}

// A view outlives what it views: the checker never writes that, and the verifier cannot see it.
func TestTheSanitizersWatchGeneratedCode(t *testing.T) {
	v, view := Owned("v", ints), Borrowed("view", types.Of(ir.KindSlice, ir.I64))
	p := finish(t, "stale", Program(Main(Let(v, vec(1)), Let(view, slice(Get(v))), Set(Get(v), vec()), Print(Index(Get(view), I64(0))))))
	_, err := load(t, native.Options{Sanitize: true}, p)[0].Run(engine.Main, engine.Host{})
	if bug := new(engine.Bug); !errors.As(err, &bug) || !strings.Contains(err.Error(), "heap-use-after-free") {
		t.Errorf("got %v", err)
	}
}

func TestRejectedIRIsABug(t *testing.T) {
	_, err := native.Compile([]byte("define nonsense"), native.Options{CacheDir: cacheDir})
	if bug := new(engine.Bug); !errors.As(err, &bug) {
		t.Errorf("got %v", err)
	}
}

func TestIRWithoutMainCompilesSilently(t *testing.T) {
	clang, err := native.FindClang()
	if err != nil {
		t.Fatal(err)
	}
	target, err := exec.Command(clang.Path, "-dumpmachine").Output()
	if err != nil {
		t.Fatal(err)
	}
	text, err := llvmgen.Generate(check(t, "a.slo", suite), llvmgen.Options{Debug: true, Target: strings.TrimSpace(string(target))})
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(clang.Path, "-x", "ir", "-c", "-", "-o", filepath.Join(t.TempDir(), "a.o"))
	cmd.Stdin = bytes.NewReader(text)
	if said, err := cmd.CombinedOutput(); err != nil || len(said) > 0 {
		t.Errorf("%v\n%s", err, said)
	}
}
