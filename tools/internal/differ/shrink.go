package differ

import (
	"context"
	"slices"
	"time"

	"slovo.local/formatter"
	"slovo.local/tools/internal/shrink"
)

// Shrink returns a small program that shows the same difference as text does. It runs only the
// reference and the engine that differs, so clang is not called unless native code is at fault.
func (t Tester) Shrink(ctx context.Context, text string, d Difference) (string, error) {
	pair := Tester{Engines: t.Engines[:1:1], Steps: t.Steps, Imports: t.Imports, Suay: t.Suay, Unoptimized: t.Unoptimized, Stdin: t.Stdin, patience: time.Second}
	for _, e := range t.Engines[1:] {
		if e.Name == d.Engine {
			pair.Engines = append(pair.Engines, e)
		}
	}
	// Many candidates loop for ever, and each costs the whole budget. Take the least that will do.
	for steps := int64(1000); steps < t.Steps; steps *= 8 {
		tight := pair
		tight.Steps = steps
		found, err := tight.firstShowing(ctx, d, []string{text})
		if err != nil {
			return "", err
		}
		if found == 0 {
			pair = tight
			break
		}
	}
	test := func(candidates []string) (int, error) { return pair.firstShowing(ctx, d, candidates) }
	if t.Suay {
		return shrink.Suay(text, test)
	}
	small, err := shrink.Source(text, test)
	if err != nil {
		return "", err
	}
	// The difference may depend on the layout.
	if neat, err := formatter.Source(SourceName, []byte(small)); err == nil {
		if found, err := pair.firstShowing(ctx, d, []string{string(neat)}); err != nil || found == 0 {
			return string(neat), err
		}
	}
	return small, nil
}

// firstShowing returns the index of the first of the programs that has the difference, or -1.
func (t Tester) firstShowing(ctx context.Context, d Difference, programs []string) (int, error) {
	size := 1
	if t.Engines[len(t.Engines)-1].Batched {
		size = len(programs)
	}
	passed := 0
	for batch := range slices.Chunk(programs, size) {
		results, err := t.CompareSources(ctx, batch)
		if err != nil {
			return -1, err
		}
		if i := slices.IndexFunc(results, func(r *Result) bool { return slices.Contains(r.Differences(), d) }); i >= 0 {
			return passed + i, nil
		}
		passed += len(batch)
	}
	return -1, nil
}
