package fuzz

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/generate"
	"slovo.local/tools/internal/native"
)

func engines(t *testing.T) []differ.Engine {
	t.Helper()
	all, err := differ.Engines(native.Options{CacheDir: t.TempDir()})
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

// slice returns the indices of a seed's first programs, and of the next one with each construct
// that is too rare to be among those.
func slice(c Campaign) (indices []int) {
	const first, searched = 300, 20_000
	covered := map[string]bool{}
	for i := 0; i < first || i < searched && len(covered) < len(c.Constructs); i++ {
		program, before := c.Generate(c.Seed, i), len(covered)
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

func TestTheEnginesAgreeOnASeededSlice(t *testing.T) {
	c := generated(t, 0, engines(t)...)
	indices, program := slice(c), c.Generate
	c.N, c.Generate = len(indices), func(seed uint64, i int) generate.Case { return program(seed, indices[i]) }
	s := run(t, c)
	t.Log("\n" + s.Brief())
	for _, f := range s.Differences {
		t.Errorf("program %d: %s; `glagol fuzz --seed %d --n %d` saves it", indices[f.Index], f.Problem, f.Seed, indices[f.Index]+1)
	}
	if s.RanShare < 0.8 {
		t.Errorf("%d of %d programs ran, want 80%%", s.Ran, s.Programs)
	}
	for _, name := range generate.Constructs(generate.V0) {
		if s.Constructs[name] == 0 {
			t.Errorf("no program covers %s", name)
		}
	}
	if s.Opcodes.covered() == 0 {
		t.Error("no opcode was counted")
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
