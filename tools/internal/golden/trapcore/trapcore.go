// Package trapcore builds typed core for the traps that no edition v0 source can reach, so that
// tests can still show them. Each program comes with the edition v1 source that it stands for.
package trapcore

import (
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
)

// A Trap is a program whose main is a single form that traps.
type Trap struct {
	Name string
	Code diag.Code
	form string
	core func() *ir.Expr
}

// All returns the programs.
func All() []Trap {
	return []Trap{
		{"index-past-the-end", diag.IndexOutOfBounds, "(index (vec i32 2 3 5) 3)", indexPastTheEnd},
		{"false-assertion", diag.AssertionFailed, "(assert (< 2 1))", falseAssertion},
		{"panic", diag.Panic, `(panic "not written yet")`, func() *ir.Expr { return trap(engine.ProgramPanic, "not written yet") }},
	}
}

// Source returns the text that the program's spans point into.
func (t Trap) Source() string {
	return "(module main (edition v1))\n\n(fn main () -> i32\n  " + t.form + "\n  0)\n"
}

// Program returns the verified core.
func (t Trap) Program() (*ir.Program, error) {
	file := source.NewFile(t.Name+".slo", t.Source())
	start := strings.Index(file.Text, t.form)
	span := source.Span{Start: uint32(start), End: uint32(start + len(t.form))}
	body := node(ir.Block, ir.I32, t.core(), constant(ir.I32, 0))
	body.Walk(func(e *ir.Expr) bool {
		e.Span = span
		return true
	})
	main := &ir.Func{Name: "main", File: file, Span: span, Result: ir.I32, Body: body}
	p := &ir.Program{
		Outline: engine.Outline{Module: "main", Files: []*source.File{file}, CallDepth: engine.DefaultCallDepth},
		Funcs:   []*ir.Func{main},
		Entries: []*ir.Func{main},
	}
	return p, p.Finish()
}

func indexPastTheEnd() *ir.Expr {
	vec := new(ir.Types).Of(ir.KindVec, ir.I32)
	primes := &ir.Local{Type: vec}
	let := node(ir.Let, ir.Unit, node(ir.Make, vec, constant(ir.I32, 2), constant(ir.I32, 3), constant(ir.I32, 5)))
	get := node(ir.Get, vec)
	let.Local, get.Local = primes, primes
	return node(ir.Block, ir.I32, let, node(ir.Index, ir.I32, get, constant(ir.I64, 3)))
}

func falseAssertion() *ir.Expr {
	holds := node(ir.Lt, ir.Bool, constant(ir.I32, 2), constant(ir.I32, 1))
	fail := node(ir.Block, ir.Unit, trap(engine.FalseAssertion, "assertion failed"))
	return node(ir.If, ir.Unit, holds, constant(ir.Unit, 0), fail)
}

func node(op ir.Op, t *ir.Type, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: op, Type: t, Args: args}
}

func constant(t *ir.Type, bits uint64) *ir.Expr { return &ir.Expr{Op: ir.Const, Type: t, Imm: bits} }

func trap(fault engine.Fault, message string) *ir.Expr {
	e := node(ir.Trap, ir.Never, &ir.Expr{Op: ir.Text, Type: ir.String, Text: message})
	e.Imm = uint64(fault)
	return e
}
