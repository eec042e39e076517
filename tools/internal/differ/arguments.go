package differ

import (
	"cmp"
	"context"

	"slovo.local/core/ir"
)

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
