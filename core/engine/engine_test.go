package engine

import (
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

func TestFaults(t *testing.T) {
	for f := range FaultCount {
		// That an engine cannot call C is its own lack, and no trap of the program.
		if (f.At(source.NewFile("a.slo", ""), source.Span{}).Phase() == diag.Runtime) == (f == CannotCallC) || f.Format() == "" {
			t.Errorf("fault %d has the code %q and the message %q", f, f.Code(), f.Format())
		}
	}
	trap := BadIndex.At(source.NewFile("a.slo", "\n  x"), source.Span{Start: 3, End: 4}, -1, 2)
	if diff := cmp.Diff("a.slo:2:3: IndexOutOfBounds: index -1 is out of bounds for length 2", trap.Error()); diff != "" {
		t.Error(diff)
	}
}

func TestOutlineRoundTrip(t *testing.T) {
	want := Outline{
		Module: "m", Files: []*source.File{{Name: "m.slo", Lines: []uint32{0, 9}}}, CallDepth: MaxCallDepth,
		Start: MainMistyped, StartSpan: source.Span{Start: 1, End: 2}, Tests: []Test{{"t", source.Span{Start: 3, End: 5}}},
	}
	var w stagefile.Writer
	want.Encode(&w)
	var got Outline
	err := stagefile.Core.Read(stagefile.Core.Seal(w.Bytes()), func(r *stagefile.Reader) { got = DecodeOutline(r) })
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestRequireMain(t *testing.T) {
	for start, want := range map[Start]string{
		Runnable:     "<nil>",
		MainMissing:  "m.slo:1:1: MissingMain: module `m` has no function `main` to run",
		MainMistyped: "m.slo:1:1: MissingMain: this `main` cannot start a program",
	} {
		o := Outline{Module: "m", Files: []*source.File{source.NewFile("m.slo", "")}, Start: start}
		if got := fmt.Sprint(o.RequireMain()); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOutputIsBuffered(t *testing.T) {
	for terminal, want := range map[bool][]string{false: {"", "", "ab\n"}, true: {"", "ab\n", "ab\n"}} {
		var host strings.Builder
		var got []string
		out := NewSystem(Host{Stdout: &host, Terminal: terminal}, nil)
		note := func(err error) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, host.String())
		}
		note(out.Print("a"))
		note(out.Print("b\n"))
		note(out.Flush())
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("terminal %v (-want +got):\n%s", terminal, diff)
		}
	}
}

func TestMemoryGuard(t *testing.T) {
	const limit, piece = 32 << 20, 64 << 10
	guard := NewMemoryGuard(Host{Memory: limit})
	var held [][]byte
	for len(held) < 2*limit/piece && guard.Allow(piece) {
		held = append(held, make([]byte, piece))
	}
	if size := len(held) * piece; size < limit/2 || size > limit+measureEvery {
		t.Errorf("the guard allowed %d bytes under a limit of %d", size, limit)
	}
	runtime.KeepAlive(held)
	if !guard.Allow(limit / 2) {
		t.Error("the guard counts garbage")
	}
	if guard.Allow(math.MaxInt64) || guard.AllowEach(1<<60, 16) || !guard.Allow(1) {
		t.Error("a huge request must be refused, and leave the guard usable")
	}
}

func TestMemoryLimitHeedsGo(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(math.MaxInt64))
	machine := NewMemoryGuard(Host{})
	if limit := machine.Limit(); limit < 64<<20 || limit > 1<<50 {
		t.Errorf("the machine's limit is %d", limit)
	}
	debug.SetMemoryLimit(50 << 20)
	lowered := NewMemoryGuard(Host{})
	if limit := lowered.Limit(); limit != 50<<20 {
		t.Errorf("under GOMEMLIMIT=50MiB the limit is %d", limit)
	}
}
