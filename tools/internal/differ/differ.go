// Package differ runs programs on several engines and finds where they disagree.
//
// The first engine is the reference, and runs first, on a budget of steps. What it needed sets the
// limits for the others, so a faulty engine that never ends shows as a difference and not as a hang.
// A program with `par` is run several times, on one thread and on more.
// The engines share the front end: a program that it rejects is observed once and runs nowhere.
// Nor does one that calls C, which only one engine could run.
package differ

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/tools/internal/native"
)

// A Tester compares engines. It may be used from several goroutines.
type Tester struct {
	Engines []Engine
	// Steps is the reference's budget for each run. 0 means none.
	Steps int64
	// Profile asks for Result.Opcodes.
	Profile bool
	// Imports are the modules beside the programs that are given as text.
	Imports Files
	// Suay says that the programs that are given as text are in that language.
	Suay bool
	// Unoptimized builds those of Suay natively with -O0.
	Unoptimized bool
	// Stdin and Args are given to every run.
	Stdin string
	Args  []string
	// AllowFiles lets programs use the file system. Without it, as for generated ones, every path is refused.
	AllowFiles bool
	// Display, if it is set, opens a new display for each run.
	Display func() (engine.Display, error)

	patience time.Duration // replaces spareTime, unless it is 0
}

// Compare runs main and each test of every subject on every engine. Its error means that the
// machine cannot do so, or that ctx has ended; either way no temporary file is left.
func (t Tester) Compare(ctx context.Context, subjects []Subject) ([]*Result, error) {
	results := make([]*Result, len(subjects))
	for i, s := range subjects {
		results[i] = newResult(s)
	}
	for _, e := range t.Engines {
		var (
			live  []*Result
			given []Subject
		)
		for i, r := range results {
			if r.Ran() {
				live, given = append(live, r), append(given, subjects[i])
			}
		}
		if len(live) == 0 || ctx.Err() != nil {
			break
		}
		if e.Evaluate != nil {
			for i, r := range live {
				r.Runs[0].Seen = append(r.Runs[0].Seen, Sighting{Engine: e.Name, Observation: e.evaluate(given[i].files, t.Stdin, r.Runs[0].Seen[0].Observation)})
			}
			continue
		}
		programs, err := e.load(given, t.Unoptimized)
		if err != nil {
			return nil, err
		}
		for i, program := range programs {
			t.runEntries(ctx, e, program, live[i])
		}
		if err := closeAll(programs); err != nil {
			return nil, err
		}
	}
	return results, ctx.Err()
}

// CompareSources is Compare for programs that are given as text.
func (t Tester) CompareSources(ctx context.Context, programs []string) ([]*Result, error) {
	subjects, err := each(programs, func(text string) (Subject, error) { return t.Compile(text, t.Imports) })
	if err != nil {
		return nil, err
	}
	return t.Compare(ctx, subjects)
}

// An Input is what one run of a program is given.
type Input struct {
	Args  []string
	Stdin string
}

// CompareInputs is Compare for one program with many inputs, as an evaluator of another language
// has. Each engine loads the program once.
func (t Tester) CompareInputs(ctx context.Context, core *ir.Program, inputs []Input) ([]*Result, error) {
	subject := Subject{core: core}
	results := make([]*Result, len(inputs))
	for i := range results {
		results[i] = newResult(subject)
	}
	for _, e := range t.Engines {
		programs, err := e.load([]Subject{subject}, false)
		if err != nil {
			return nil, err
		}
		for i, r := range results {
			if t.Args, t.Stdin = inputs[i].Args, inputs[i].Stdin; r.Ran() && ctx.Err() == nil {
				t.runEntries(ctx, e, programs[0], r)
			}
		}
		if err := closeAll(programs); err != nil || ctx.Err() != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
	}
	return results, nil
}

func newResult(s Subject) *Result {
	if s.core == nil {
		return &Result{Rejected: &s.failure}
	}
	r := &Result{parallel: s.core.Parallel}
	if s.idle {
		return r
	}
	if r.CallsC = native.CallsC(s.core); r.CallsC {
		return r
	}
	if s.core.Has(engine.Main) {
		r.Runs = append(r.Runs, Run{Name: "main", entry: engine.Main})
	}
	for i, test := range s.core.Tests {
		r.Runs = append(r.Runs, Run{Name: fmt.Sprintf("test %q", test.Name), entry: engine.TestEntry(i)})
	}
	return r
}
