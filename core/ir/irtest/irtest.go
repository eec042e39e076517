// Package irtest builds typed core by hand, for the tests of code that cannot import the checker.
// Its names are meant to be dot-imported. It works out result types but checks nothing: that is
// left to Finish.
//
// It is public only for the tests of the toolchain's other modules. Its API is no promise.
package irtest

import (
	"math"
	"slices"
	"testing"

	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
)

// Program returns an unfinished program of main, of tests named like their functions, and of all
// that they mention. Its file, "test.slo", has one line.
func Program(main *ir.Func, tests ...*ir.Func) *ir.Program {
	file := source.NewFile("test.slo", "")
	p := &ir.Program{
		Outline: engine.Outline{Module: "test", Files: []*source.File{file}, CallDepth: engine.DefaultCallDepth},
		Entries: append([]*ir.Func{main}, tests...),
	}
	if main == nil {
		p.Start = engine.MainMissing
	}
	for _, test := range tests {
		p.Tests = append(p.Tests, engine.Test{Name: test.Name, Span: test.Body.Span})
	}
	mention := func(f *ir.Func) {
		if f != nil && !slices.Contains(p.Funcs, f) {
			f.File = file
			p.Funcs = append(p.Funcs, f)
		}
	}
	for _, f := range p.Entries {
		mention(f)
	}
	for i := 0; i < len(p.Funcs); i++ {
		p.Funcs[i].Body.Walk(func(e *ir.Expr) bool {
			mention(e.Func)
			return true
		})
	}
	return p
}

// Finished finishes p and returns it, or ends the test if p does not verify.
func Finished(t testing.TB, p *ir.Program) *ir.Program {
	t.Helper()
	if err := p.Finish(); err != nil {
		t.Fatal(err)
	}
	return p
}

// Fn returns a function that gives what its body does.
func Fn(name string, body *ir.Expr, params ...*ir.Local) *ir.Func {
	return &ir.Func{Name: name, Params: params, Result: body.Type, Body: body}
}

// Main returns a function that runs statements and gives 0.
func Main(statements ...*ir.Expr) *ir.Func {
	return Fn("main", Block(append(slices.Clip(statements), I32(0))...))
}

// Struct returns a new struct type whose fields are named a, b, c...
func Struct(name string, fields ...*ir.Type) *ir.Type {
	t := &ir.Type{Kind: ir.KindStruct, Name: name}
	for i, field := range fields {
		t.Fields = append(t.Fields, ir.StructField{Name: string(rune('a' + i)), Type: field})
	}
	return t
}

// Enum returns a new enum type whose variants are named A, B, C...
func Enum(name string, payloads ...[]*ir.Type) *ir.Type {
	t := &ir.Type{Kind: ir.KindEnum, Name: name}
	for i, payload := range payloads {
		t.Variants = append(t.Variants, ir.EnumVariant{Name: string(rune('A' + i)), Payload: payload})
	}
	return t
}

// Owned returns a new local of that mode.
func Owned(name string, t *ir.Type) *ir.Local { return &ir.Local{Name: name, Type: t, Mode: ir.Owned} }

// Borrowed returns a new local of that mode.
func Borrowed(name string, t *ir.Type) *ir.Local {
	return &ir.Local{Name: name, Type: t, Mode: ir.Borrowed}
}

// Inout returns a new local of that mode.
func Inout(name string, t *ir.Type) *ir.Local { return &ir.Local{Name: name, Type: t, Mode: ir.Inout} }

// Op returns any operation.
func Op(op ir.Op, t *ir.Type, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: op, Type: t, Args: args}
}

// OpN returns any operation that has an Imm.
func OpN(op ir.Op, n uint64, t *ir.Type, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: op, Type: t, Args: args, Imm: n}
}

// At puts e at a column of the file's only line.
func At(column uint32, e *ir.Expr) *ir.Expr {
	e.Span = source.Span{Start: column - 1, End: column}
	return e
}

// Const returns the scalar with these bits.
func Const(t *ir.Type, bits uint64) *ir.Expr { return OpN(ir.Const, bits, t) }

// Unit returns that constant.
func Unit() *ir.Expr { return Const(ir.Unit, 0) }

// True returns that constant.
func True() *ir.Expr { return Const(ir.Bool, 1) }

// False returns that constant.
func False() *ir.Expr { return Const(ir.Bool, 0) }

// I32 returns a constant.
func I32(n int32) *ir.Expr { return Const(ir.I32, uint64(n)) }

// I64 returns a constant.
func I64(n int64) *ir.Expr { return Const(ir.I64, uint64(n)) }

// F32 returns a constant.
func F32(f float32) *ir.Expr { return Const(ir.F32, uint64(math.Float32bits(f))) }

// F64 returns a constant.
func F64(f float64) *ir.Expr { return Const(ir.F64, math.Float64bits(f)) }

// Text returns a constant.
func Text(s string) *ir.Expr { return &ir.Expr{Op: ir.Text, Type: ir.String, Text: s} }

// Math returns arithmetic or a comparison.
func Math(op ir.Op, args ...*ir.Expr) *ir.Expr {
	if op.IsComparison() {
		return Op(op, ir.Bool, args...)
	}
	return Op(op, args[0].Type, args...)
}

// Get views a local.
func Get(l *ir.Local) *ir.Expr { return &ir.Expr{Op: ir.Get, Type: l.Type, Local: l} }

// Move empties a local.
func Move(l *ir.Local) *ir.Expr { return &ir.Expr{Op: ir.Move, Type: l.Type, Local: l} }

// Let declares a local.
func Let(l *ir.Local, value *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Let, Type: ir.Unit, Local: l, Args: []*ir.Expr{value}}
}

// Copy copies a view.
func Copy(view *ir.Expr) *ir.Expr { return Op(ir.Copy, view.Type, view) }

// Field views a struct's field.
func Field(of *ir.Expr, n uint64) *ir.Expr { return OpN(ir.Field, n, of.Type.Fields[n].Type, of) }

// Index views an element.
func Index(of, i *ir.Expr) *ir.Expr { return Op(ir.Index, of.Type.Elem, of, i) }

// Len measures a sequence.
func Len(of *ir.Expr) *ir.Expr { return Op(ir.Len, ir.I64, of) }

// Ref makes a view a place.
func Ref(place *ir.Expr) *ir.Expr { return Op(ir.Ref, place.Type, place) }

// Set assigns to a place.
func Set(place, value *ir.Expr) *ir.Expr { return Op(ir.Set, ir.Unit, Ref(place), value) }

// Push adds to the vec at a place.
func Push(place, value *ir.Expr) *ir.Expr { return Op(ir.Push, ir.Unit, Ref(place), value) }

// Pop takes from the vec at a place.
func Pop(place *ir.Expr) *ir.Expr { return Op(ir.Pop, place.Type.Elem, Ref(place)) }

// Print writes strings and integers, with a space after each.
func Print(args ...*ir.Expr) *ir.Expr {
	var statements []*ir.Expr
	for _, arg := range args {
		statements = append(statements, Op(ir.Print, ir.Unit, arg), Op(ir.Print, ir.Unit, Text(" ")))
	}
	return Block(statements...)
}

// Block gives what its last operand does.
func Block(args ...*ir.Expr) *ir.Expr { return Op(ir.Block, args[len(args)-1].Type, args...) }

// If chooses between two fresh values.
func If(condition, a, b *ir.Expr) *ir.Expr { return Op(ir.If, a.Type, condition, a, b) }

// While repeats statements.
func While(condition *ir.Expr, body ...*ir.Expr) *ir.Expr {
	return Op(ir.Loop, ir.Unit, condition, Op(ir.Block, ir.Unit, body...), Unit())
}

// For declares the i64 local i and repeats statements while it counts from 0 up to n.
func For(i *ir.Local, n int64, body ...*ir.Expr) *ir.Expr {
	step := Set(Get(i), Math(ir.Add, Get(i), I64(1)))
	return Block(Let(i, I64(0)), Op(ir.Loop, ir.Unit, Math(ir.Lt, Get(i), I64(n)), Op(ir.Block, ir.Unit, body...), step))
}

// Par makes a branch of each call.
func Par(calls ...*ir.Expr) *ir.Expr {
	var results []*ir.Type
	for _, call := range calls {
		call.Op, results = ir.Branch, append(results, call.Type)
	}
	return Op(ir.Par, Struct("results", results...), calls...)
}

// Call calls a function by name.
func Call(f *ir.Func, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Call, Type: f.Result, Func: f, Args: args}
}

// Closure makes a function value.
func Closure(types *ir.Types, f *ir.Func, captured ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Closure, Type: types.Func(f.Signature(), f.Result), Func: f, Args: captured}
}

// Match chooses among cases.
func Match(subject *ir.Expr, cases ...*ir.Expr) *ir.Expr {
	return Op(ir.Match, cases[0].Type, append([]*ir.Expr{subject}, cases...)...)
}

// Case handles a variant, binding its payload to the locals that are not nil.
func Case(variant uint64, body *ir.Expr, payload ...*ir.Local) *ir.Expr {
	var args []*ir.Expr
	for i, l := range payload {
		if l != nil {
			args = append(args, &ir.Expr{Op: ir.Bind, Type: ir.Unit, Imm: uint64(i), Local: l})
		}
	}
	return OpN(ir.Case, variant, body.Type, append(args, body)...)
}
