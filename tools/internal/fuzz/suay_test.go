package fuzz

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/generate"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/observe"
	"slovo.local/tools/internal/suaytest"
)

var (
	suayPrograms = flag.Int("suay.n", 0, "compare this many programs of Suay, in place of the slice")
	suaySeed     = flag.Uint64("suay.seed", 1, "the seed of those programs")
	suayOut      = flag.String("suay.out", "", "keep the summary and the findings in this folder")
	suayEngines  = flag.Int("suay.engines", 3, "compare this many of the interpreter, the VM and native code")
	suayOptimize = flag.Int("suay.optimize-every", 10, "build one batch in this many with -O2")
)

func evaluate(files differ.Files, stdin string) observe.Observation {
	return suaytest.Observe(differ.SuayName, files, stdin)
}

func suayCampaign(t *testing.T, n int, engines ...differ.Engine) Campaign {
	c := generated(t, n, engines...)
	c.Tester.Suay, c.Tester.Stdin, c.Constructs = true, generate.SuayInput, generate.Constructs(generate.Suay)
	c.Generate = func(seed uint64, index int) generate.Case { return generate.Program(seed, index, generate.Suay) }
	return c
}

func TestSuayAgreesWithItsDirectEvaluator(t *testing.T) {
	all := engines(t)[:*suayEngines]
	c := suayCampaign(t, *suayPrograms, append(all, differ.Engine{Name: "direct", Evaluate: evaluate})...)
	if c.N == 0 {
		indices := slice(generate.Suay, 20)
		c.N, c.Shrink = len(indices), 0
		c.Generate = func(seed uint64, i int) generate.Case { return generate.Program(seed, indices[i], generate.Suay) }
	} else {
		c.Seed, c.Workers, c.Shrink, c.OptimizeEvery = *suaySeed, runtime.GOMAXPROCS(0), 3, *suayOptimize
	}
	if *suayOut != "" {
		c.Out = *suayOut
	}
	s := run(t, c)
	t.Log("\n" + s.Brief())
	for _, f := range s.Differences {
		explanation, _ := os.ReadFile(filepath.Join(c.Out, f.Folder, "original.txt")) // only a difference has one
		t.Errorf("%s: %s\n%s", f.Folder, f.Problem, explanation)
	}
	if *suayPrograms == 0 { // the slice is picked for its rare constructs, most of which are faults
		requireCoverage(t, generate.Suay, s)
	} else if ok := int(s.Terminations[string(observe.OK)]); 100*ok < 70*s.Programs {
		t.Errorf("%d of %d programs finish ok, want 70%%", ok, s.Programs)
	}
	for i := range c.N {
		checkRespelling(t, i, c.Generate(c.Seed, i))
	}
}

func TestSuayAgreesWithItsDirectEvaluatorWhereTheGeneratorDoesNotGo(t *testing.T) {
	huge := "1" + strings.Repeat("0", 400)
	modules := map[string]string{
		"lib/lender.suay": "lent ← link\nhalf ← link · \"near\"",
		"lib/near.suay":   `place ← "lib"`,
		"near.suay":       `place ← "top"`,
		".dotted.suay":    `place ← "dotted"`,
	}
	programs := []string{
		huge + " ÷ 0.0",
		huge + " % −0.0",
		`link · "lib/lender" · "half" · "place"`,
		`(link · "near" · "place", link · "lib/lender" · "lent" · "near" · "place")`,
		"use ← link\nuse · \"near\" · \"place\"",
		`link · ".dotted" · "place"`,
	}
	c := suayCampaign(t, len(programs), engines(t)[0], differ.Engine{Name: "direct", Evaluate: evaluate})
	c.Generate = func(_ uint64, i int) generate.Case {
		return generate.Case{Edition: generate.Suay, Source: programs[i], Imports: modules}
	}
	s := run(t, c)
	for _, f := range s.Differences {
		t.Errorf("%s: %s", f.Folder, f.Problem)
	}
	if ok := int(s.Terminations[string(observe.OK)]); ok != 4 {
		t.Errorf("%d programs finish ok, want the 4 that link", ok)
	}
}

func TestTheSanitizersAllowSuayItsCyclesOfClosures(t *testing.T) {
	all := enginesWith(t, native.Options{Sanitize: true})
	const ring = "map · (⌁(n) ⟪self ← ø\nself ⇐ ⌁(_) self\nn⟫) · [1 2 3 4 5 6 7 8]"
	results, err := differ.Tester{Engines: all, Suay: true}.CompareSources(t.Context(), []string{ring})
	if err != nil {
		t.Fatal(err)
	}
	if verdict, why := results[0].Judge(); verdict != differ.Agree {
		t.Error(why)
	}
}

// Each fault makes the evaluator run a slightly different program, as a wrong lowering would.
func TestPlantedFaultsInSuayAreFoundAndShrunk(t *testing.T) {
	interp := engines(t)[0]
	for name, wrong := range map[string]*strings.Replacer{
		"take for drop":       strings.NewReplacer("drop", "take"),
		"or for and":          strings.NewReplacer("∧", "∨", "&&", "||"),
		"rounding at 2^53":    strings.NewReplacer("9007199254740993", "9007199254740992"),
		"a column of a fault": strings.NewReplacer("missing", " missing"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			faulty := func(files differ.Files, stdin string) observe.Observation {
				return evaluate(differ.Files{differ.SuayName: wrong.Replace(files[differ.SuayName])}, stdin)
			}
			// The evaluator alone is far faster at finding a short program that the fault affects.
			var shown generate.Case
			for i := range 400 {
				program := generate.Program(2, i, generate.Suay)
				if program.Mutated || len(program.Imports) > 0 || shown.Source != "" && len(program.Source) > len(shown.Source) {
					continue
				}
				files := differ.Files{differ.SuayName: program.Source}
				if right := evaluate(files, generate.SuayInput); right.Code != "E-STACK" && observe.Compare(right, faulty(files, generate.SuayInput)) != observe.Same {
					shown = program
				}
			}
			c := suayCampaign(t, 1, interp, differ.Engine{Name: "faulty", Evaluate: faulty})
			c.Generate = func(uint64, int) generate.Case { return shown }
			s := run(t, c)
			if len(s.Differences) != 1 || !strings.HasPrefix(s.Differences[0].Problem, "faulty differs") {
				t.Fatalf("the findings are %v, want one of the faulty engine", s.Differences)
			}
			small, err := os.ReadFile(filepath.Join(c.Out, s.Differences[0].Folder, "shrunk.suay"))
			if err != nil || len(small) > 120 || len(small) >= len(shown.Source) {
				t.Errorf("the shrunk program is %q (%v), want at most 120 bytes", small, err)
			}
		})
	}
}
