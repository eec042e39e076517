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
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path/filepath"
	"strings"
	"time"

	"slovo.local/checker"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/tools/internal/native"
	"slovo.local/tools/internal/observe"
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

// firstSteps is enough for most generated programs.
const firstSteps = 10_000

// The limits of the other engines, which only a fault should reach.
const (
	stepFactor  = 100 // an engine may count more things as steps than the reference does
	spareOutput = 64 << 10
	spareTime   = 10 * time.Second
	timeFactor  = 10
)

// A Subject is what the front end made of a program: a core, or else an observed failure.
type Subject struct {
	core    *ir.Program
	failure observe.Observation
	idle    bool
	// A program of Suay that was given as text keeps its source files and its lowered tree.
	files   Files
	lowered *form.Tree
}

// Load returns the subject that compile makes. Its error is one that observe.Failure declines.
func Load(compile func() (*ir.Program, error)) (s Subject, err error) {
	err = observe.Protect(func() (err error) {
		s.core, err = compile()
		return err
	})
	if failure, observed := observe.Failure(err); observed {
		return Subject{failure: failure}, nil
	}
	return s, err
}

// Idle returns the subject with nothing to run, so that only a failure of the front end remains.
func (s Subject) Idle() Subject {
	s.idle = true
	return s
}

// SourceName is the file name in the positions of a program that was given as text.
const SourceName = "program.slo"

// Files holds source texts by their paths, which have forward slashes.
type Files map[string]string

func (f Files) read(name string) ([]byte, error) {
	if text, ok := f[filepath.ToSlash(name)]; ok {
		return []byte(text), nil
	}
	return nil, fs.ErrNotExist
}

// Compile returns the subject of source text, which can import nothing but the given files and std.
func Compile(text string, imports Files) (Subject, error) {
	return Load(func() (*ir.Program, error) {
		tree, err := form.Read(SourceName, []byte(text))
		if err != nil {
			return nil, err
		}
		return checker.Compile(tree, checker.Config{ReadFile: imports.read})
	})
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

func (t Tester) runEntries(ctx context.Context, e Engine, program engine.Program, r *Result) {
	for i := range r.Runs {
		run := &r.Runs[i]
		if _, unchecked := program.(process); unchecked && len(run.Seen) > 0 && run.Seen[0].Code == diag.InvalidMemoryAccess {
			continue // native code may do anything from there on
		}
		seen := Sighting{Engine: e.Name}
		switch {
		case len(run.Seen) == 0:
			seen.Observation, run.limits = t.runReference(ctx, program, run.entry)
			r.Unfinished = seen.Termination == observe.Unfinished
		case r.parallel && e.Threaded:
			seen.Observation, seen.Threads = t.runRepeatedly(ctx, program, run)
		default:
			seen.Observation = t.observe(ctx, program, run.entry, run.limits)
		}
		run.Seen = append(run.Seen, seen)
		if r.Unfinished || ctx.Err() != nil {
			r.Runs = r.Runs[:i+1]
			return
		}
		if p, ok := program.(profiler); ok && t.Profile && seen.Termination != observe.Unfinished {
			r.profile(p, run.entry, t.host(run.limits))
		}
	}
}

// runReference also returns the limits for the other engines. An engine does not say how many
// steps it took, so the budget starts small and grows until it is enough.
func (t Tester) runReference(ctx context.Context, program engine.Program, entry engine.Entry) (observe.Observation, limits) {
	most := min(cmp.Or(t.Steps, math.MaxInt64), math.MaxInt64/stepFactor)
	for steps := min(firstSteps, most); ; steps = min(10*steps, most) {
		start := time.Now()
		seen := t.observe(ctx, program, entry, limits{steps: steps, output: observe.MaxOutput, time: math.MaxInt64})
		if seen.Termination != observe.Unfinished || steps == most || len(seen.Stdout) == observe.MaxOutput {
			return seen, limits{steps: stepFactor * steps, output: len(seen.Stdout) + spareOutput, time: cmp.Or(t.patience, spareTime) + timeFactor*time.Since(start)}
		}
	}
}

// runRepeatedly returns the first run that differs from the reference, with its number of threads,
// or else any run and 0. If two runs differ from each other, one of them is such a run.
func (t Tester) runRepeatedly(ctx context.Context, program engine.Program, run *Run) (seen observe.Observation, threads int) {
	l := run.limits
	for _, l.threads = range []int{1, 2, 2, 8} {
		if seen = t.observe(ctx, program, run.entry, l); observe.Compare(run.Seen[0].Observation, seen) != observe.Same {
			return seen, l.threads
		}
	}
	return seen, 0
}

type limits struct {
	threads int
	steps   int64
	output  int
	time    time.Duration // for a process, which cannot count steps
}

// A process is a program that runs outside this one, and can be killed.
type process interface {
	engine.Program
	RunContext(context.Context, engine.Entry, engine.Host) (engine.Outcome, error)
}

type killable struct {
	process
	ctx context.Context
}

func (k killable) Run(entry engine.Entry, host engine.Host) (engine.Outcome, error) {
	outcome, err := k.RunContext(k.ctx, entry, host)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("the program did not end in time: %w", err)
	}
	return outcome, err
}

// observe gives a meaningless result once ctx has ended.
func (t Tester) observe(ctx context.Context, program engine.Program, entry engine.Entry, l limits) observe.Observation {
	if p, ok := program.(process); ok {
		ctx, cancel := context.WithTimeout(ctx, l.time)
		defer cancel()
		return observe.Run(killable{p, ctx}, entry, t.host(l), l.output)
	}
	// An engine in this process cannot be stopped, but it owns no temporary files, so it can be left behind.
	done := make(chan observe.Observation, 1)
	go func() { done <- observe.Run(program, entry, t.host(l), l.output) }()
	select {
	case seen := <-done:
		return seen
	case <-ctx.Done():
		return observe.Observation{}
	}
}

func (t Tester) host(l limits) engine.Host {
	return engine.Host{Stdin: strings.NewReader(t.Stdin), Stdout: io.Discard, Args: t.Args, NoFiles: !t.AllowFiles, Steps: l.steps, Threads: l.threads, Display: t.Display}
}

type profiler interface {
	Profile(engine.Entry, engine.Host, map[string]uint64) (engine.Outcome, error)
}

// profile is a second run, so that the one that is compared takes the path that users get.
func (r *Result) profile(p profiler, entry engine.Entry, host engine.Host) {
	if r.Opcodes == nil {
		r.Opcodes = map[string]uint64{}
	}
	_ = observe.Protect(func() error { // the first run has shown any fault
		_, err := p.Profile(entry, host, r.Opcodes)
		return err
	})
}
