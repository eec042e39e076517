package suaytest

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/tools/internal/generate"
	"slovo.local/tools/internal/observe"
)

func TestTheEvaluatorFollowsTheLanguage(t *testing.T) {
	for program, want := range map[string]string{
		"x ← 1\n⟪see ← ⌁(_) x\nwas ← see · ø\nx ← 2\n(was, see · ø)⟫": "ok: (1 2)",
		"(−7 % 3, 6.0 % −3, 0 ÷ −5, 1 ÷ 80000)":                       "ok: (2 -0.0 -0.0 1.25e-05)",
		"9007199254740993 > 9007199254740992.0":                       "ok: ⊤",
		"⟦2 ↦ 1, ⊤ ↦ 2, 2.0 ↦ 3, 1 ↦ 4⟧":                              "ok: ⟦2 ↦ 3, ⊤ ↦ 2, 1 ↦ 4⟧",
		"add ← ⌁(a b) a\ntext · (add · 1, take · 1)":                  "ok: (<⌁ add> <builtin take>)",
		"(1, (2, 3)) ▷ ⟪▷ (a (b b)) ⇒ 1⟫":                             "runtime: E-RUNTIME at main.suay:1:21",
		`link · "main" · "x"`:                                         "runtime: E-IMPORT-CYCLE at main.suay:1:1",
	} {
		if diff := cmp.Diff(want, Observe("main.suay", map[string]string{"main.suay": program}, "").String()); diff != "" {
			t.Errorf("%s (-want +got)\n%s", program, diff)
		}
	}
}

func TestMostGeneratedProgramsFinishAndTheRestCoverEveryError(t *testing.T) {
	const n = 4000
	ends := map[string]int{}
	for i := range n {
		program := generate.Program(1, i, generate.Suay)
		program.Imports["program.suay"] = program.Source
		seen := Observe("program.suay", program.Imports, generate.SuayInput)
		if ran := seen.Termination == observe.OK || seen.Termination == observe.Runtime; ran == program.Mutated {
			t.Fatalf("program %d (mutated: %t) ends with %s: %s\n%s", i, program.Mutated, seen, seen.Message, program.Source)
		}
		ends[string(seen.Code)]++
	}
	t.Log(ends)
	if ends[""] < n*75/100 {
		t.Errorf("%d of %d programs finish, want 75%%", ends[""], n)
	}
	for _, code := range []string{"E-LEX", "E-ESC", "E-UTF8", "E-SYNTAX", "E-NAME", "E-TYPE", "E-DIV0", "E-NOMATCH", "E-RUNTIME", "E-IMPORT", "E-IMPORT-CYCLE", "E-STACK"} {
		if ends[code] == 0 {
			t.Errorf("no program ends with %s", code)
		}
	}
}
