package ir_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"slovo.local/core/ir"
)

func TestSubstituteReachesEveryKindOfType(t *testing.T) {
	var ts ir.Types
	shapes := func(a, b *ir.Type) []*ir.Type {
		return []*ir.Type{
			a, ts.Array(a, 3), ts.Of(ir.KindVec, b), ts.Of(ir.KindSlice, a), ts.Of(ir.KindCell, ts.Of(ir.KindVec, a)),
			ts.Func([]ir.Param{{Type: a, Inout: true}, {Type: ir.Bool}}, b), ts.Func(nil, a),
			ts.Tuple([]*ir.Type{b, ir.Char, a}), ts.Instance(ir.Result, []*ir.Type{a, ts.Instance(ir.Option, []*ir.Type{b})}),
		}
	}
	a, b := ts.Param(0, "A"), ts.Param(1, "B")
	// The second pair shows that what is put in is not substituted again.
	for _, args := range [][]*ir.Type{{ir.I32, ir.String}, {b, a}} {
		want := shapes(args[0], args[1])
		for i, generic := range shapes(a, b) {
			if got := ts.Substitute(generic, args); got != want[i] || !generic.Open || got.Open != args[0].Open {
				t.Errorf("%s with %s gives %s (open: %t), want %s", generic, args, got, got.Open, want[i])
			}
		}
	}
}

func TestMapVisitsASharedPartOnlyAFewTimes(t *testing.T) {
	var ts ir.Types
	generic, want := ts.Param(0, "T"), ir.U8
	for range 200 {
		generic, want = ts.Tuple([]*ir.Type{generic, generic}), ts.Tuple([]*ir.Type{want, want})
	}
	visits := 0
	got := ts.Map(generic, func(*ir.Type) *ir.Type {
		if visits++; visits > 1000 {
			t.Fatal("the walk is exponential")
		}
		return ir.U8
	})
	if got != want {
		t.Errorf("got %s", got)
	}
}

func TestExpandGoesOneLevelAtATime(t *testing.T) {
	var ts ir.Types
	param := ts.Param(0, "T")
	nest := &ir.Type{Kind: ir.KindEnum, Name: "Nest", Arity: 1, Module: &ir.Module{}}
	nest.Variants = []ir.EnumVariant{{Name: "Deeper", Payload: []*ir.Type{ts.Instance(nest, []*ir.Type{ts.Of(ir.KindVec, param)})}}}
	instance := ts.Instance(nest, []*ir.Type{ir.I32})
	inner := instance.Expand().Expand().Variants[0].Payload[0]
	if inner.String() != "(Nest (vec i32))" || inner.Decl() != nest || len(inner.Variants) != 0 || len(instance.Variants) != 1 {
		t.Errorf("%s has %d variants, and holds %s with %d", instance, len(instance.Variants), inner, len(inner.Variants))
	}
}

func TestTuples(t *testing.T) {
	var ts ir.Types
	var fields []string
	for _, f := range ts.Tuple([]*ir.Type{ir.I32, ir.Bool}).Expand().Fields {
		fields = append(fields, f.Name+" "+f.Type.String())
	}
	if diff := cmp.Diff([]string{"0 i32", "1 bool"}, fields); diff != "" {
		t.Error(diff)
	}
	if empty := ts.Tuple(nil); !empty.IsTuple() || empty.String() != "(tuple)" || ts.Instance(empty.Decl(), nil) != empty {
		t.Errorf("the empty tuple is %s", empty)
	}
	if (&ir.Type{Kind: ir.KindStruct, Name: "tuple", Module: &ir.Module{}}).IsTuple() {
		t.Error("a struct named tuple counts as one")
	}
}

func TestInstantiate(t *testing.T) {
	var ts ir.Types
	param := ts.Param(0, "T")
	generic := &ir.Func{
		TypeParams: []ir.TypeParam{{Name: "T"}}, Result: param,
		Params: []*ir.Local{{Type: ts.Of(ir.KindVec, param), Mode: ir.Inout}}, Captures: []*ir.Local{{Type: param, Mode: ir.Borrowed}},
	}
	f := ts.Instantiate(generic, []*ir.Type{ir.Char})
	if got := ts.Func(f.Signature(), f.Result).String(); got != "(fn ((inout (vec char))) -> char)" || f.Captures[0].Type != ir.Char {
		t.Errorf("the instance is %s, and captures %s", got, f.Captures[0].Type)
	}
	if f.Generic != generic || !generic.Params[0].Type.Open {
		t.Error("the instance has lost or changed its generic")
	}
	if ts.Instantiate(generic, []*ir.Type{ir.Char}) != f || ts.Instantiate(generic, []*ir.Type{ir.U32}) == f {
		t.Error("there is not one instance for each list of types")
	}
	if plain := new(ir.Func); ts.Instantiate(plain, nil) != plain {
		t.Error("a plain function is not its own instance")
	}
}
