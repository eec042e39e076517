package llvmgen_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/llvmgen"
)

// What the IR does is tested where it can be run, in tools/internal/native.

func generate(t *testing.T, p *ir.Program, o llvmgen.Options) string {
	t.Helper()
	text, err := llvmgen.Generate(Finished(t, p), o)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// exits returns a program with n strings in scope at each of n early returns.
func exits(n int) *ir.Program {
	var lets, returns []*ir.Expr
	for i := range int32(n) {
		s := Owned("s", ir.String)
		lets = append(lets, Let(s, Op(ir.Decimal, ir.String, I32(i))))
		leave := Op(ir.Block, ir.Unit, Op(ir.Return, ir.Never, I32(i)))
		returns = append(returns, If(Math(ir.Eq, Len(Get(s)), I64(9)), leave, Unit()))
	}
	return Program(Main(append(lets, returns...)...))
}

func TestEntry(t *testing.T) {
	library := func() *ir.Program { return Program(nil, Fn("a test", True())) }
	for _, c := range []struct {
		program *ir.Program
		entry   llvmgen.Entry
		hasMain bool
	}{
		{Program(Main()), "", true},
		{Program(Main()), llvmgen.EntryMain, true},
		{library(), "", false},
		{library(), llvmgen.EntryTests, true},
	} {
		text := generate(t, c.program, llvmgen.Options{Entry: c.entry})
		if got := strings.Contains(text, "define i32 @main("); got != c.hasMain {
			t.Errorf("entry %q: has a C main = %v", c.entry, got)
		}
	}
	var list diag.List
	if _, err := llvmgen.Generate(library(), llvmgen.Options{Entry: llvmgen.EntryMain}); !errors.As(err, &list) || list[0].Code != diag.MissingMain {
		t.Errorf("got %v, want MissingMain", err)
	}
}

func TestEqualInputGivesEqualBytes(t *testing.T) {
	o := llvmgen.Options{Debug: true}
	if diff := cmp.Diff(generate(t, exits(20), o), generate(t, exits(20), o)); diff != "" {
		t.Error(diff)
	}
}

func TestSourceDirIsOnlyForDebuggers(t *testing.T) {
	for _, debug := range []bool{false, true} {
		text := generate(t, exits(1), llvmgen.Options{Debug: debug, SourceDir: "/some/where"})
		if got := strings.Contains(text, "/some/where"); got != debug {
			t.Errorf("with Debug %v, the folder is recorded = %v", debug, got)
		}
	}
}

func TestExitsShareTheirDrops(t *testing.T) {
	const n = 200
	if drops := strings.Count(generate(t, exits(n), llvmgen.Options{}), "call void @slo.release.string("); drops != 2*n {
		t.Errorf("%d drops of %d values, want one at the end and one for all exits", drops, n)
	}
}

// variants returns a program that copies, matches and drops an enum of n variants that own something.
func variants(n int) *ir.Program {
	payloads := make([][]*ir.Type, n)
	var arms []*ir.Expr
	for i := range payloads {
		s := Borrowed("s", ir.String)
		payloads[i], arms = []*ir.Type{ir.String}, append(arms, Case(uint64(i), Print(Get(s)), s))
	}
	enum := Enum("E", payloads...)
	a, b := Owned("a", enum), Owned("b", enum)
	return Program(Main(Let(a, OpN(ir.Variant, 0, enum, Text("x"))), Let(b, Copy(Get(a))), Match(Get(b), arms...)))
}

func TestWorkIsLinear(t *testing.T) {
	for name, program := range map[string]func(int) *ir.Program{"exits": exits, "variants": variants} {
		for _, debug := range []bool{false, true} {
			cost := func(n int) (lines int, allocations float64) {
				allocations = testing.AllocsPerRun(1, func() {
					lines = strings.Count(generate(t, program(n), llvmgen.Options{Debug: debug}), "\n")
				})
				return lines, allocations
			}
			lines, allocations := cost(300)
			if moreLines, more := cost(3000); moreLines > 11*lines || more > 11*allocations {
				t.Errorf("%s, Debug %v: from %d to %d lines, and %.0f to %.0f allocations", name, debug, lines, moreLines, allocations, more)
			}
		}
	}
}

// LLVM recurses through scopes, and crashes on 20,000 of them.
func TestDebugScopesAreShallow(t *testing.T) {
	text := generate(t, exits(500), llvmgen.Options{Debug: true})
	if scopes, locals := strings.Count(text, "DILexicalBlock"), strings.Count(text, "call void @llvm.dbg.declare"); scopes != 100 || locals != 500 {
		t.Errorf("%d scopes for %d locals", scopes, locals)
	}
}

func TestOnlyTheLoopAroundAJumpTableIsAligned(t *testing.T) {
	for n, want := range map[int]int{2: 0, 8: 1} {
		var arms []*ir.Expr
		for i := range n {
			arms = append(arms, Case(uint64(i), Print(I64(int64(i)))))
		}
		enum := Enum("E", make([][]*ir.Type, n)...)
		e := Owned("e", enum)
		loops := For(Owned("i", ir.I64), 2, For(Owned("j", ir.I64), 2, Match(Get(e), arms...)))
		text := generate(t, Program(Main(Let(e, OpN(ir.Variant, 0, enum)), loops)), llvmgen.Options{})
		if got := strings.Count(text, ", !llvm.loop "); got != want {
			t.Errorf("with %d arms, %d loops are aligned, want %d", n, got, want)
		}
	}
}

func TestConstantsNeedNoAllocation(t *testing.T) {
	var types ir.Types
	list := Enum("List", nil, []*ir.Type{ir.I64})
	list.Boxed = true
	function := Closure(&types, Fn("f", Unit()))
	text := generate(t, Program(Main(Let(Owned("s", ir.String), Text("text")), Let(Owned("f", function.Type), function),
		Let(Owned("end", list), OpN(ir.Variant, 0, list)), Let(Owned("none", types.Of(ir.KindVec, ir.I64)), Op(ir.Make, types.Of(ir.KindVec, ir.I64))),
	)), llvmgen.Options{})
	const allocator = "@slo_new"
	if strings.Contains(text, allocator) {
		t.Errorf("something is allocated:\n%s", text)
	}
	if text := generate(t, Program(Main(Let(Owned("link", list), OpN(ir.Variant, 1, list, I64(1))))), llvmgen.Options{}); !strings.Contains(text, allocator) {
		t.Errorf("an allocation does not show as %s:\n%s", allocator, text)
	}
}

func TestLargeValuesStayInMemory(t *testing.T) {
	var types ir.Types
	big := types.Array(ir.I64, 100_000)
	p, a, b := Borrowed("p", big), Owned("a", big), Owned("b", big)
	text := generate(t, Program(Main(Let(a, Op(ir.Repeat, big, I64(1))), Let(b, Call(Fn("same", Copy(Get(p)), p), Get(a))))), llvmgen.Options{})
	for line := range strings.Lines(text) {
		if strings.Contains(line, "[800000 x") && !strings.Contains(line, "alloca") {
			t.Errorf("the array is a value in: %s", line)
		}
	}
	if want := "ptr readonly noalias nocapture align 8 dereferenceable(800000) %p2"; !strings.Contains(text, want) {
		t.Errorf("no parameter is %q:\n%s", want, text)
	}
}

func TestOnlyRecursiveFunctionsAreAligned(t *testing.T) {
	again := Fn("again", I32(0))
	again.Body = Call(again)
	text := generate(t, Program(Main(Call(again))), llvmgen.Options{})
	var aligned []string
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "define") && strings.Contains(line, " align 64 ") {
			aligned = append(aligned, line)
		}
	}
	if len(aligned) != 1 || !strings.Contains(aligned[0], "@slo.fn.again(") {
		t.Errorf("these are aligned: %q", aligned)
	}
}
