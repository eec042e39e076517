package generate_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/formatter"
	"slovo.local/frontend/form"
	"slovo.local/interp"
	"slovo.local/tools/internal/generate"
)

// Budgets of calls and iterations. Endless recursion must be let reach the limit on depth.
const (
	steps        = 1_000_000
	endlessSteps = 250_000 + steps
)

func program(i int, edition generate.Edition) generate.Case {
	return generate.Program(uint64(i%10), i/10, edition)
}

func compile(c generate.Case) (*ir.Program, error) {
	tree, err := form.Read("case.slo", []byte(c.Source))
	if err != nil {
		return nil, err
	}
	return checker.Compile(tree, checker.Config{ReadFile: func(name string) ([]byte, error) {
		if text, ok := c.Imports[filepath.ToSlash(name)]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}})
}

// A behaviour is what one entry does, without positions.
type behaviour struct {
	Output string
	Value  int32
	Trap   diag.Code
}

// run gives the behaviour of main and then of each test, in an unmutated case.
func run(t *testing.T, c generate.Case) []behaviour {
	t.Helper()
	core, err := compile(c)
	if err != nil {
		t.Fatalf("%v\n%s", err, c.Source)
	}
	budget := int64(steps)
	if slices.ContainsFunc(c.Constructs, func(name string) bool { return strings.HasPrefix(name, "trap/endless") }) {
		budget = endlessSteps
	}
	var all []behaviour
	for entry := range core.Entries {
		var out strings.Builder
		outcome, err := interp.New(core).Run(engine.Entry(entry), engine.Host{Stdout: &out, Steps: budget})
		if err != nil {
			t.Fatalf("entry %d: %v\n%s", entry, err, c.Source)
		}
		b := behaviour{Output: out.String(), Value: outcome.Value}
		if outcome.Trap != nil {
			b.Trap = outcome.Trap.Code
			if strings.Contains(outcome.Trap.Message, generate.FailedCheck) {
				t.Fatalf("entry %d fails its own check:\n%s\n%s", entry, b.Output, c.Source)
			}
		}
		all = append(all, b)
	}
	return all
}

func TestArgumentsAloneDecideTheProgram(t *testing.T) {
	seen := map[string]bool{}
	for i := range 300 {
		c := program(i, generate.Both)
		if diff := cmp.Diff(c, program(i, generate.Both)); diff != "" {
			t.Fatalf("program %d changed:\n%s", i, diff)
		}
		if seen[c.Source] {
			t.Fatalf("program %d repeats an earlier one", i)
		}
		seen[c.Source] = true
	}
}

func TestProgramsOfV0EndInTheirShares(t *testing.T) {
	const n = 3000
	mutated, size, ends := 0, 0, map[diag.Code]int{}
	for i := range n {
		c := program(i, generate.V0)
		size += len(c.Source)
		if c.Mutated {
			mutated++
			continue
		}
		main := run(t, c)[engine.Main]
		if main.Output == "" {
			t.Fatalf("main prints nothing:\n%s", c.Source)
		}
		ends[main.Trap]++
	}
	t.Logf("%d mutated, ends by trap %v, %d bytes on average", mutated, ends, size/n)
	for _, share := range []struct {
		what             string
		count, low, high int
	}{
		{"mutated", mutated, n * 8 / 100, n * 12 / 100},
		{"finished", ends[""], n * 73 / 100, n},
		{"divided by zero", ends[diag.DivisionByZero], n * 10 / 100, n * 15 / 100},
		{"recurred too deep", ends[diag.CallDepthExceeded], 1, n / 100},
	} {
		if share.count < share.low || share.count > share.high {
			t.Errorf("%d of %d programs %s, want %d to %d", share.count, n, share.what, share.low, share.high)
		}
	}
}

// The interpreter alone can try many more programs against their own checks than the engines' slice does.
func TestProgramsOfV1PassTheirChecks(t *testing.T) {
	const n = 1500
	finished, longest := 0, 0
	for i := range n {
		if c := program(i, generate.V1); !c.Mutated {
			main := run(t, c)[engine.Main]
			if longest = max(longest, len(main.Output)); main.Trap == "" {
				finished++
			}
		}
	}
	if finished < n*75/100 || longest > 1<<20 {
		t.Errorf("%d of %d programs finished, and one wrote %d bytes; want 75%% and at most 1 MiB", finished, n, longest)
	}
}

func TestEveryConstructOccurs(t *testing.T) {
	for _, edition := range []generate.Edition{generate.V0, generate.V1, generate.Both} {
		listed, seen := generate.Constructs(edition), map[string]bool{}
		for i := 0; i < 500 || i < 20_000 && len(seen) < len(listed); i++ {
			for _, name := range program(i, edition).Constructs {
				seen[name] = true
			}
		}
		if diff := cmp.Diff(listed, slices.Sorted(maps.Keys(seen))); diff != "" {
			t.Errorf("constructs of %s (-listed +made):\n%s", edition, diff)
		}
	}
}

func TestMutantsReachEveryPhase(t *testing.T) {
	total, phases, codes := 0, map[diag.Phase]int{}, map[diag.Code]bool{}
	for i := range 4000 {
		c := program(i, generate.Both)
		if !c.Mutated {
			continue
		}
		total++
		var found diag.List
		if _, err := compile(c); errors.As(err, &found) {
			phases[found[0].Code.Phase()]++
			codes[found[0].Code] = true
		} else if err != nil {
			t.Fatalf("internal error: %v\n%s", err, c.Source)
		}
	}
	t.Logf("%d mutants: %v, %d codes", total, phases, len(codes))
	for _, phase := range []diag.Phase{diag.Lex, diag.Parse, diag.Check} {
		if phases[phase] < total/10 {
			t.Errorf("only %d of %d mutants stop at %s", phases[phase], total, phase)
		}
	}
}

func TestFormattingKeepsBehaviour(t *testing.T) {
	for i := range 500 {
		c := program(i, generate.Both)
		if c.Mutated {
			continue
		}
		text, err := formatter.Source("case.slo", []byte(c.Source))
		if err != nil {
			t.Fatalf("%v\n%s", err, c.Source)
		}
		formatted := c
		formatted.Source = string(text)
		if diff := cmp.Diff(run(t, c), run(t, formatted)); diff != "" {
			t.Fatalf("behaviour (-before +after):\n%s\n%s", diff, c.Source)
		}
	}
}

// A seed in a bug report must mean the same program on every machine. The digest was recorded from
// the generator, and has to be renewed whenever the grammar changes.
func TestTextIsTheSameEverywhere(t *testing.T) {
	for edition, want := range map[generate.Edition]string{
		generate.V0: "08c4a1e6bbe8a6a58c5abdea55fb873d644a9a29d2fb2d9c10fe46cbb456b7b5",
		generate.V1: "b2069a0ae262242cf09f4d1da652bd515668cfa84b83f6ac0d406033ff3f981c",
	} {
		digest := sha256.New()
		for i := range 100 {
			digest.Write([]byte(program(i, edition).Source))
		}
		if got := fmt.Sprintf("%x", digest.Sum(nil)); got != want {
			t.Errorf("the first programs of %s have the digest %s, want %s", edition, got, want)
		}
	}
}
