// Package check resolves names and checks types, and builds the typed core as it goes.
//
// An expression that cannot be typed gets the type invalid, which fits everywhere and is never
// reported. So one run finds every independent error, and none that follows from another.
//
// The checker knows the general language. What edition v0 forbids is in edition_v0.go, as gates
// that the rest of the checker consults.
package check

import (
	"iter"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// File checks one module. The program is meaningful only if neither the parser nor the checker
// found an error, and it has not yet been through the ownership pass.
func File(file *syntax.File) (*ir.Program, diag.List) {
	c := &checker{
		file:     file,
		funcs:    make(map[string]*function, len(file.Funcs)),
		structs:  map[string]*structure{},
		wrappers: map[[2]*ir.Type]*ir.Type{},
		unsure:   map[string]bool{},
		locals:   map[string]*variable{},
		program: &ir.Program{
			Outline: engine.Outline{Module: file.Module.Name, Files: []*source.File{file.Source}, CallDepth: engine.DefaultCallDepth},
			Entries: make([]*ir.Func, 1),
		},
	}
	for _, n := range file.Skipped {
		c.gateTopLevel(n)
		c.doubt(n)
	}
	c.declarations()
	c.tests()
	return c.program, c.errs
}

type checker struct {
	file    *syntax.File
	program *ir.Program
	errs    diag.List

	types    ir.Types
	funcs    map[string]*function
	structs  map[string]*structure
	wrappers map[[2]*ir.Type]*ir.Type // options and results, by their payloads
	// unsure holds the names that a form which was not understood may have declared.
	unsure map[string]bool

	// The state of the body that is being checked.
	body     *form.Node // the whole function or test
	locals   map[string]*variable
	scope    []shadow
	inUnsafe bool

	slab []ir.Expr
}

// invalid is the type of whatever has already been reported.
var invalid = &ir.Type{Kind: ir.KindNever, Name: "?"}

type spanned interface{ Span() source.Span }

func (c *checker) fail(code diag.Code, at spanned, format string, args ...any) *diag.Diagnostic {
	return c.errs.Add(code, c.file.Source, at.Span(), format, args...)
}

// node returns a new expression. They are cut from a slab, because a program has millions.
func (c *checker) node(op ir.Op, t *ir.Type, span source.Span, args ...*ir.Expr) *ir.Expr {
	if len(c.slab) == 0 {
		c.slab = make([]ir.Expr, 128)
	}
	e := &c.slab[0]
	c.slab = c.slab[1:]
	e.Op, e.Type, e.Span, e.Args = op, t, span, args
	return e
}

func (c *checker) constant(t *ir.Type, span source.Span, bits uint64) *ir.Expr {
	e := c.node(ir.Const, t, span)
	e.Imm = bits
	return e
}

func (c *checker) text(span source.Span, s string) *ir.Expr {
	e := c.node(ir.Text, ir.String, span)
	e.Text = s
	return e
}

func (c *checker) bad(at spanned) *ir.Expr { return c.node(ir.Const, invalid, at.Span()) }

func (c *checker) doubt(n *form.Node) {
	if n.Kind == form.Symbol {
		c.unsure[n.Text] = true
	}
	for i := range n.Items {
		c.doubt(&n.Items[i])
	}
}

// unknown reports a name that is not declared, with the likeliest of the candidates. The
// diagnostic is not kept if an earlier error may be why the name is missing.
func (c *checker) unknown(code diag.Code, what string, at spanned, name string, candidates iter.Seq[string]) *diag.Diagnostic {
	if first, _, _ := strings.Cut(name, "."); c.unsure[first] {
		return &diag.Diagnostic{}
	}
	d := c.fail(code, at, "unknown %s `%s`", what, form.Brief(name))
	c.suggest(d, name, candidates)
	return d
}

// worthHints bounds the searches behind hints, which would take quadratic time in a file of nothing
// but errors.
func (c *checker) worthHints() bool { return len(c.errs) <= 2*diag.MaxShown }

func (c *checker) suggest(d *diag.Diagnostic, name string, candidates iter.Seq[string]) {
	if !c.worthHints() {
		return
	}
	if near := diag.Nearest(name, candidates); near != "" {
		d.Hintf("did you mean `%s`?", near)
	}
}

// both yields the names of a and then of b.
func both(a, b iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, names := range []iter.Seq[string]{a, b} {
			for name := range names {
				if !yield(name) {
					return
				}
			}
		}
	}
}
