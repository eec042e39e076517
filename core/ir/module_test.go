package ir_test

import (
	"slices"
	"strings"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
)

func TestPaths(t *testing.T) {
	on := func(op ir.Op, n uint64, e *ir.Expr) *ir.Expr { return &ir.Expr{Op: op, Imm: n, Args: []*ir.Expr{e}} }
	x, y, fresh := &ir.Expr{Op: ir.Get, Local: new(ir.Local)}, &ir.Expr{Op: ir.Get, Local: new(ir.Local)}, &ir.Expr{Op: ir.Call}
	deep := on(ir.Ref, 0, on(ir.Field, 1, on(ir.Index, 0, on(ir.Slice, 0, on(ir.Field, 2, x)))))
	if got := deep.Path(); got.Root != x.Local || !slices.Equal(got.Steps, []int{2, ir.AnyElement, 1}) {
		t.Errorf("got the path %v", got)
	}
	for name, c := range map[string]struct {
		a, b *ir.Expr
		want bool
	}{
		"a local and its part":       {x, deep, true},
		"two locals":                 {x, y, false},
		"two fields":                 {on(ir.Field, 0, x), on(ir.Field, 1, x), false},
		"two elements":               {on(ir.Index, 0, x), on(ir.Index, 0, x), true},
		"a slice and an element":     {on(ir.Slice, 0, x), on(ir.Index, 0, x), true},
		"two fields of two elements": {on(ir.Field, 0, on(ir.Index, 0, x)), on(ir.Field, 1, on(ir.Index, 0, x)), false},
		"parts of no local":          {on(ir.Field, 0, fresh), on(ir.Field, 0, fresh), false},
	} {
		if a, b := c.a.Path(), c.b.Path(); a.Overlaps(b) != c.want || b.Overlaps(a) != c.want {
			t.Errorf("%s: want %t both ways", name, c.want)
		}
	}
}

func TestClosureListsADiamondOnce(t *testing.T) {
	base := new(ir.Module)
	left, right := &ir.Module{Imports: []*ir.Module{base}}, &ir.Module{Imports: []*ir.Module{base}}
	top := &ir.Module{Imports: []*ir.Module{left, right, base}}
	if got := top.Closure(); !slices.Equal(got, []*ir.Module{base, left, right, top}) {
		t.Errorf("got %v", got)
	}
}

func TestVerifyRefusesAnIllFormedType(t *testing.T) {
	var ts ir.Types
	slice, second := ts.Of(ir.KindSlice, ir.U8), ts.Param(1, "U")
	field := func(t *ir.Type) []*ir.Type {
		return []*ir.Type{{Kind: ir.KindStruct, Arity: 1, Fields: []ir.StructField{{Type: t}}}}
	}
	for _, c := range []struct {
		module ir.Module
		want   string
	}{
		{ir.Module{Decls: field(slice)}, "escapes"},
		{ir.Module{Decls: field(ts.Of(ir.KindVec, slice))}, "escapes"},
		{ir.Module{Decls: field(ts.Func(nil, slice))}, "escapes"},
		{ir.Module{Decls: field(ts.Func([]ir.Param{{Type: slice, Inout: true}}, ir.Unit))}, "escapes"},
		{ir.Module{Decls: field(ts.Tuple([]*ir.Type{second}))}, "from elsewhere"},
		{ir.Module{Decls: []*ir.Type{{Kind: ir.KindEnum, Variants: make([]ir.EnumVariant, 2)}}}, "two parts of one name"},
		{ir.Module{Members: []ir.Member{{Type: second, Arity: 1}}}, "from elsewhere"},
		{ir.Module{Funcs: []*ir.Func{{Result: second, Body: &ir.Expr{Type: second}}}}, "from elsewhere"},
	} {
		m := c.module
		m.Outline, m.Entries = engine.Outline{Files: []*source.File{source.NewFile("m.slo", "")}, Start: engine.MainMissing}, []*ir.Func{nil}
		if err := m.Verify(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
