package fuzz

import (
	"encoding/json"
	"flag"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/generate"
	"slovo.local/tools/internal/native"
)

func engines(t *testing.T) []differ.Engine { return enginesWith(t, native.Options{}) }

func enginesWith(t *testing.T, o native.Options) []differ.Engine {
	t.Helper()
	o.CacheDir = t.TempDir()
	all, err := differ.Engines(o)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func generated(t *testing.T, n int, engines ...differ.Engine) Campaign {
	return Campaign{
		Tester:     differ.Tester{Engines: engines, Steps: Steps},
		Generate:   func(seed uint64, index int) generate.Case { return generate.Program(seed, index, generate.V0) },
		Constructs: generate.Constructs(generate.V0),
		Seed:       1, Seeds: 1, N: n, Workers: 2, Shrink: 1, Out: t.TempDir(),
	}
}

func run(t *testing.T, c Campaign) *Summary {
	t.Helper()
	summary, err := c.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

// slice returns the first programs of seed 1, and the next one with each construct that is too rare
// to be among those.
func slice(edition generate.Edition, first int) (indices []int) {
	const searched = 20_000
	covered, all := map[string]bool{}, len(generate.Constructs(edition))
	for i := 0; i < first || i < searched && len(covered) < all; i++ {
		program, before := generate.Program(1, i, edition), len(covered)
		for _, name := range program.Constructs {
			if exercises(program, name) {
				covered[name] = true
			}
		}
		if i < first || len(covered) > before {
			indices = append(indices, i)
		}
	}
	return indices
}

func firstIndices(n int) (indices []int) {
	for i := range n {
		indices = append(indices, i)
	}
	return indices
}

func requireAgreement(t *testing.T, edition generate.Edition, indices []int, engines []differ.Engine) *Summary {
	t.Helper()
	c := generated(t, len(indices), engines...)
	c.Constructs, c.Shrink = generate.Constructs(edition), 0
	c.Generate = func(seed uint64, i int) generate.Case { return generate.Program(seed, indices[i], edition) }
	s := run(t, c)
	t.Log("\n" + s.Brief())
	for _, f := range s.Differences {
		t.Errorf("program %d: %s; `glagol fuzz --edition=%s --n %d` saves it", indices[f.Index], f.Problem, edition, indices[f.Index]+1)
	}
	if s.RanShare < 0.75 {
		t.Errorf("%d of %d programs ran, want 75%%", s.Ran, s.Programs)
	}
	return s
}

func requireCoverage(t *testing.T, edition generate.Edition, s *Summary) {
	t.Helper()
	for _, name := range generate.Constructs(edition) {
		if s.Constructs[name] == 0 {
			t.Errorf("no program covers %s", name)
		}
	}
}

func TestTheEnginesAgreeOnASeededSlice(t *testing.T) {
	all := engines(t)
	for edition, first := range map[generate.Edition]int{generate.V0: 150, generate.V1: 80} {
		t.Run(string(edition), func(t *testing.T) {
			t.Parallel()
			s := requireAgreement(t, edition, slice(edition, first), all)
			requireCoverage(t, edition, s)
			if edition == generate.V1 && s.RanPar < s.Programs/4 {
				t.Errorf("%d of %d programs executed a par, want a quarter", s.RanPar, s.Programs)
			}
			if s.Opcodes.covered() == 0 {
				t.Error("no opcode was counted")
			}
		})
	}
}

func TestTheSanitizersAreSilentOnASeededSlice(t *testing.T) {
	requireAgreement(t, generate.V1, firstIndices(16), enginesWith(t, native.Options{Sanitize: true}))
}

func TestThreadSanitizerIsSilentOnASeededSlice(t *testing.T) {
	requireAgreement(t, generate.Par, firstIndices(12), enginesWith(t, native.Options{SanitizeThreads: true}))
}

var parPrograms = flag.Int("par.n", 60, "how many programs with par to run on the VM")

// This one builds nothing, and is meant for `go test -race`.
func TestTheVMAgreesOnPar(t *testing.T) {
	if s := requireAgreement(t, generate.Par, firstIndices(*parPrograms), engines(t)[:2]); s.RanPar < s.Programs*3/4 {
		t.Errorf("%d of %d programs executed a par, want 75%%", s.RanPar, s.Programs)
	}
}

func TestAFailedCheckIsAFindingAndKeepsItsImports(t *testing.T) {
	const library = `(module text (edition v1) (export fail)) (fn fail () -> i32 (panic "` + generate.FailedCheck + `"))`
	c := generated(t, 2, engines(t)[:2]...)
	c.Generate = func(_ uint64, index int) generate.Case {
		return generate.Case{
			Edition: generate.V1, Mutated: index == 1, Imports: map[string]string{"util/text.slo": library},
			Source: "(module main (edition v1)) (import util.text) (fn main () -> i32 (text.fail))",
		}
	}
	s := run(t, c)
	want := []Finding{{1, 0, "a generated program fails a check of its own, on every engine", "seed-1-program-0", false}}
	if diff := cmp.Diff(want, s.Differences); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
	if saved := read(t, c.Out, "seed-1-program-0", "util", "text.slo"); saved != library {
		t.Errorf("saved %q", saved)
	}
	if s.Ran != 1 {
		t.Errorf("%d programs ran, want only the one that is no mutant", s.Ran)
	}
}

func TestTheSummaryDoesNotDependOnTheWorkers(t *testing.T) {
	all := engines(t)
	var written []string
	for _, workers := range []int{1, 5} {
		c := generated(t, 110, all[:2]...)
		c.Seeds, c.Workers = 3, workers
		run(t, c)
		written = append(written, read(t, c.Out, "summary.json")+read(t, c.Out, "summary.txt"))
	}
	if diff := cmp.Diff(written[0], written[1]); diff != "" {
		t.Errorf("(-one worker +five):\n%s", diff)
	}
}

func TestTheSummaryCountsEachEnd(t *testing.T) {
	const (
		start   = "(module main) (fn main () -> i32 "
		endless = start + "(var i i32 0) (while (< 0 1) (set i 1)) 0)"
	)
	cases := []generate.Case{
		{Source: start + `0) (test "t" (= (/ 1 0) 0))`, Constructs: []string{"a"}},
		{Source: start + "(/ 1 0))", Constructs: []string{"b"}, Mutated: true},
		{Source: start + "#", Constructs: []string{"b", "mutate/c"}, Mutated: true},
		{Source: start, Mutated: true},
		{Source: endless, Mutated: true},
		{Source: "(module main)", Mutated: true},
		{Source: start + "(f))", Constructs: []string{"b"}},
		{Source: endless, Constructs: []string{"b"}},
	}
	c := generated(t, 4, engines(t)[:2]...)
	c.Seed, c.Seeds, c.Constructs, c.Tester.Steps = 8, 2, []string{"a", "b", "mutate/c"}, 100
	c.Generate = func(seed uint64, index int) generate.Case {
		program := cases[4*int(seed-8)+index]
		program.Edition = generate.V0
		return program
	}
	run(t, c)
	var got Summary
	if err := json.Unmarshal([]byte(read(t, c.Out, "summary.json")), &got); err != nil {
		t.Fatal(err)
	}
	want := Summary{
		Seeds: []uint64{8, 9}, PerSeed: 4, Engines: []string{"interp", "vm"},
		Programs: 8, Mutated: 5, Ran: 2, RanShare: 0.25, Runs: 3,
		Terminations: counts{"ok": 1, "runtime": 1, "lex": 1, "parse": 1, "check": 1, "internal": 0, "unfinished": 2, nothingToRun: 1},
		Codes:        counts{"DivisionByZero": 2, "UnexpectedCharacter": 1, "UnclosedForm": 1, "UnknownFunction": 1},
		Constructs:   counts{"a": 1, "b": 0, "mutate/c": 1},
		Opcodes:      got.Opcodes,
		Editions:     counts{"v0": 8},
		Differences: []Finding{
			{9, 2, "a generated program does not compile: check: UnknownFunction at program.slo:1:35", "seed-9-program-2", false},
			{9, 3, "a generated program does not end", "seed-9-program-3", false},
		},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if saved := read(t, c.Out, "seed-9-program-3", "original.slo"); saved != endless {
		t.Errorf("saved %q", saved)
	}
}
