package differ

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/observe"
)

// A fickle program gives a wrong value on one of its runs.
type fickle struct {
	engine.Program
	wrong   int
	threads *[]int
}

func (f fickle) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	outcome, err := f.Program.Run(entry, host)
	if *f.threads = append(*f.threads, host.Threads); len(*f.threads) == f.wrong {
		outcome.Value++
	}
	return outcome, err
}

func TestOnlyProgramsWithParAreRepeated(t *testing.T) {
	reference := realEngines(t)[0]
	for _, c := range []struct {
		body    string
		wrong   int
		threads []int
		explain string
	}{
		{"7", 0, []int{0}, ""},
		{"(. (par 7 8) 0)", 0, []int{1, 2, 2, 8}, ""},
		{"(. (par 7 8) 0)", 3, []int{1, 2, 2}, "main: fickle differs in value\n  interp  ok: 7\n  fickle  ok: 8\n          with SLOVO_THREADS=2\n"},
	} {
		var threads []int
		faulty := Engine{Name: "fickle", Threaded: true, Load: func(cores []*ir.Program) ([]engine.Program, error) {
			programs, err := reference.Load(cores)
			return []engine.Program{fickle{programs[0], c.wrong, &threads}}, err
		}}
		results, err := Tester{Engines: []Engine{reference, faulty}}.CompareSources(t.Context(), []string{"(module main (edition v1)) (fn main () -> i32 " + c.body + ")"})
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(c.threads, threads) + cmp.Diff(c.explain, results[0].Explain()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.body, diff)
		}
	}
}

// Nothing checks a pointer that a function value hides, so these branches race. Each is long enough
// for another thread to start the other, and the result does not depend on the race.
const race = `(module main (edition v1))
(fn main () -> i32
  (let p (unsafe (alloc i32 1)))
  (let scribble (lambda () -> unit
    (for i 0 300_000
      (unsafe (store p (cast i32 (len (to_string i))))))))
  (par (scribble) (scribble))
  0)`

func TestAReportOfThreadSanitizerIsADifference(t *testing.T) {
	all := enginesWith(t, native.Options{SanitizeThreads: true})
	results, err := Tester{Engines: []Engine{all[0], all[2]}}.CompareSources(t.Context(), []string{race})
	if err != nil {
		t.Fatal(err)
	}
	explanation := results[0].Explain()
	if diff := cmp.Diff([]Difference{{"native", observe.Crash}}, results[0].Differences()); diff != "" || !strings.Contains(explanation, "data race") {
		t.Errorf("(-want +got):\n%s\n%s", diff, explanation)
	}
}
