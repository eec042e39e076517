package machine

import (
	"errors"
	"io"
	"testing"

	"slovo.local/core/engine"
	bc "slovo.local/vm/internal/bytecode"
)

func TestForgedForksEndCleanly(t *testing.T) {
	self, other, join := instr{Op: bc.Fork, C: 1, X: 1}, instr{Op: bc.Fork, B: 1, C: 1, X: 1}, instr{Op: bc.Join}
	for name, c := range map[string]struct {
		main, other []instr
		steps       int64
		want        error
		traps       bool
	}{
		"a join without a fork":     {main: []instr{join}, want: ErrInvalid},
		"a fork without a join":     {main: []instr{other}},
		"a branch misuses a value":  {main: []instr{other, other, join}, other: []instr{{Op: bc.Const, B: 9}, {Op: bc.LoadByte, A: 1, C: 2}}, want: ErrInvalid},
		"endless forks on a budget": {main: []instr{self, self, join}, steps: 1000, want: engine.ErrOutOfSteps},
		"endless forks":             {main: []instr{self, self, join}, traps: true},
	} {
		outcome, err := forged(t, name, c.main, c.other).Run(engine.Main, engine.Host{Stdout: io.Discard, Steps: c.steps, Memory: 64 << 20, Threads: 3}, nil)
		if !errors.Is(err, c.want) || (outcome.Trap != nil) != c.traps {
			t.Errorf("%s: got %+v and %v, want %v", name, outcome.Trap, err, c.want)
		}
	}
}
