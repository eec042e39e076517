package differ

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/tools/internal/observe"
)

// firstSteps is enough for most generated programs.
const firstSteps = 10_000

// The limits of the other engines, which only a fault should reach.
const (
	stepFactor  = 100 // an engine may count more things as steps than the reference does
	spareOutput = 64 << 10
	spareTime   = 10 * time.Second
	timeFactor  = 10
)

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
