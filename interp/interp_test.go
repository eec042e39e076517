package interp_test

import (
	"errors"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/engine/enginetest"
	"slovo.local/core/ir"
	. "slovo.local/core/ir/irtest"
	"slovo.local/interp"
)

func TestEngine(t *testing.T) {
	enginetest.Run(t, func(p *ir.Program) (engine.Program, error) { return interp.New(p), nil })
}

// The verifier does not follow moves, so the interpreter is what holds the checker to them.
func TestReadAfterMoveIsABug(t *testing.T) {
	var types ir.Types
	ints := types.Of(ir.KindVec, ir.I64)
	table, option := types.Of(ir.KindVec, ints), Enum("Option", nil, []*ir.Type{ir.I64, ints})
	n, v, w, o := Owned("n", ir.I64), Owned("v", ints), Owned("w", ints), Owned("o", option)
	rows, view := Owned("rows", table), Borrowed("view", types.Of(ir.KindSlice, ints))
	vec := func() *ir.Expr { return Op(ir.Make, ints, I64(1)) }
	moved := func(then *ir.Expr) []*ir.Expr { return []*ir.Expr{Let(v, vec()), Let(w, Move(v)), then} }
	take := func() *ir.Expr { return Match(Get(o), Case(1, Unit(), nil, Owned("taken", ints)), Unit()) }
	taken := func(then *ir.Expr) []*ir.Expr {
		return []*ir.Expr{Let(o, OpN(ir.Variant, 1, option, I64(0), vec())), take(), then}
	}
	for _, c := range []struct {
		op   string
		main []*ir.Expr
	}{
		{"get", []*ir.Expr{Let(n, I64(1)), Move(n), Get(n)}},
		{"get", moved(Len(Get(v)))},
		{"move", moved(Set(Get(w), Move(v)))},
		{"push", moved(Push(Get(v), I64(1)))},
		{"index", moved(Set(Index(Get(v), I64(0)), I64(1)))},
		{"bind", taken(take())},
		{"copy", taken(Let(Owned("p", option), Copy(Get(o))))},
		// Nor can the verifier see that a vec changes under a view of it.
		{"index", []*ir.Expr{
			Let(rows, Op(ir.Make, table, vec())), Let(view, Op(ir.Slice, view.Type, Get(rows), I64(0), I64(1))),
			Let(v, Pop(Get(rows))), Len(Index(Get(view), I64(0))),
		}},
	} {
		p := Finished(t, Program(Main(c.main...)))
		want := "internal error: test.slo:1:1: " + c.op + ` in the function "main" reads a value that was moved away`
		if _, err := interp.New(p).Run(engine.Main, engine.Host{}); !errors.As(err, new(*engine.Bug)) || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
