// Package fuzz compares the engines on generated programs, and keeps what goes wrong.
//
// Workers generate and compare batches of programs, one build of native code for each. Their
// results are taken in the order of the programs, and no time is recorded, so all that a run
// writes depends on its seeds alone.
package fuzz

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"sync"

	"slovo.local/tools/internal/differ"
	"slovo.local/tools/internal/generate"
)

// Steps is a budget for the reference that every generated program should meet.
const Steps = 5_000_000

// batchSize is where the fixed cost of running clang and the linker stops mattering.
const batchSize = 100

// A Campaign is one run of the fuzzer.
type Campaign struct {
	Tester differ.Tester
	// Generate makes a program, and Constructs lists all that it can put in one.
	Generate   func(seed uint64, index int) generate.Case
	Constructs []string
	// Each of Seeds consecutive seeds, from Seed on, gives N programs.
	Seed     uint64
	Seeds, N int
	Workers  int
	// Shrink is how many differences are shrunk. Later ones are only saved.
	Shrink int
	// Of each OptimizeEvery batches of Suay, only the first is optimised by clang, which would
	// otherwise take most of the time. 0 means 1.
	OptimizeEvery int
	// Out is the folder for the summary and the findings.
	Out string
	// Progress, if it is set, is called after each batch and each finding.
	Progress func(*Summary)
}

// A trial is one generated program and what became of it.
type trial struct {
	generate.Case
	seed   uint64
	index  int
	result *differ.Result
	// unoptimized says how it was built natively, and so how it must be while it shrinks.
	unoptimized bool
}

type batch struct {
	trials []trial
	err    error
	done   chan struct{}
}

// Run runs the campaign and writes its summary. What it finds is in the summary and is no error.
// It returns only when no worker has a temporary file left.
func (c Campaign) Run(ctx context.Context) (*Summary, error) {
	if c.N > math.MaxInt/c.Seeds || c.Seed > math.MaxUint64-uint64(c.Seeds-1) {
		return nil, errors.New("too many programs, or seeds beyond 64 bits")
	}
	if err := os.MkdirAll(c.Out, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder for the results: %w", err)
	}
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	summary := newSummary(c)
	for b := range c.start(ctx, &workers) {
		if <-b.done; b.err != nil {
			return nil, b.err
		}
		for _, t := range b.trials {
			summary.count(t)
			if problem := t.problem(); problem != "" {
				finding, err := c.keep(ctx, t, problem, summary.shrunk() < c.Shrink)
				if err != nil {
					return nil, err
				}
				summary.Differences = append(summary.Differences, finding)
				c.report(summary)
			}
		}
		c.report(summary)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return summary, summary.write(c.Out)
}

func (c Campaign) report(s *Summary) {
	if c.Progress != nil {
		c.Progress(s)
	}
}

// start returns the batches in order, each as soon as a worker has taken it up.
func (c Campaign) start(ctx context.Context, workers *sync.WaitGroup) <-chan *batch {
	batches, busy := make(chan *batch, 4*c.Workers), make(chan struct{}, c.Workers)
	workers.Go(func() {
		defer close(batches)
		for first, total := 0, c.Seeds*c.N; first < total; first += batchSize {
			busy <- struct{}{}
			b := &batch{done: make(chan struct{})}
			select {
			case batches <- b:
			case <-ctx.Done():
				return
			}
			workers.Go(func() {
				b.trials, b.err = c.try(ctx, first, min(batchSize, total-first))
				close(b.done)
				<-busy
			})
		}
	})
	return batches
}

func (c Campaign) try(ctx context.Context, first, count int) ([]trial, error) {
	trials, subjects := make([]trial, count), make([]differ.Subject, count)
	unoptimized := first/batchSize%max(1, c.OptimizeEvery) != 0
	for i := range trials {
		seed, index := c.Seed+uint64((first+i)/c.N), (first+i)%c.N
		trials[i] = trial{Case: c.Generate(seed, index), seed: seed, index: index, unoptimized: unoptimized}
		var err error
		if subjects[i], err = c.Tester.Compile(trials[i].Source, trials[i].Imports); err != nil {
			return nil, err
		}
		// No budget of steps bounds the memory that a valid mutant of v1 may take.
		if trials[i].Mutated && trials[i].Edition == generate.V1 {
			subjects[i] = subjects[i].Idle()
		}
	}
	tester := c.Tester
	tester.Profile, tester.Unoptimized = true, unoptimized
	results, err := tester.Compare(ctx, subjects)
	for i, result := range results {
		trials[i].result = result
	}
	return trials, err
}

// problem says what is wrong, if anything. The generator promises that a program which it has not
// mutated compiles, ends and passes its own checks.
func (t trial) problem() string {
	switch differences := t.result.Differences(); {
	case len(differences) > 0:
		return differences[0].String()
	case !t.Mutated && slices.ContainsFunc(t.result.Runs, failsItsCheck):
		return "a generated program fails a check of its own, on every engine"
	case t.Mutated || t.result.Ran():
		return ""
	case t.result.Rejected != nil:
		return "a generated program does not compile: " + t.result.Rejected.String()
	case t.result.Unfinished:
		return "a generated program does not end"
	}
	return "a generated program has nothing to run"
}

func failsItsCheck(run differ.Run) bool {
	return strings.Contains(run.Seen[0].Message, generate.FailedCheck)
}
