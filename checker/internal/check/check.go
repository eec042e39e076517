// Package check resolves names and checks types, and builds the typed core as it goes.
//
// An expression that cannot be typed gets the type invalid, which fits everywhere and is never
// reported. So one run finds every independent error, and none that follows from another.
//
// Types flow down as hints and up as results. What neither gives at once (the type of a literal,
// the arguments of a generic) is an unknown, which unification settles by the end of the statement.
//
// The checker knows the general language. What edition v0 forbids is in edition_v0.go, as gates
// that the rest of the checker consults.
package check

import (
	"cmp"
	"iter"
	"strconv"
	"strings"

	"slovo.local/checker/index"
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// An Importer finds and checks the modules that a file imports. It reports its own errors.
type Importer interface {
	// Import returns nil if the module could not be read.
	Import(*syntax.Import) *ir.Module
	// Std returns the standard module with a dotted name, or nil if there is none. An internal one
	// is only for a module that may use it, unless anyway is set.
	Std(name string, anyway bool) *ir.Module
}

// A Config is the setting that a file is checked in.
type Config struct {
	Types    *ir.Types
	Importer Importer
	// Standard is set for a module of the standard library, which may use std.primitive.
	Standard bool
	// Deferred is shared by the modules of a compilation. If Defer is set, this module leaves its
	// functions there, and its tests unchecked.
	Deferred *Deferred
	Defer    bool
	// Skimmed is set, with Defer, if the file is from form.Skim.
	Skimmed bool
	// Sketch leaves of each function only what linking judges, so the module cannot be run.
	Sketch bool
	// Index, if it is set, is shared by the modules of a compilation, and Notes is this one's part of it.
	Index *Index
	Notes *index.File
	// Prompt, if it is set, is checked after the module's declarations.
	Prompt *Prompt
}

// File checks one module. If the parser or the checker found an error, only the module's members
// are meaningful.
func File(file *syntax.File, config Config) (*ir.Module, diag.List) {
	c := &checker{
		Config:     config,
		file:       file,
		v0:         !file.Module.V1,
		members:    make(map[string]*member, len(file.Funcs)),
		qualifiers: map[string]*qualifier{},
		positions:  map[*ir.Type]map[string]int{},
		unsure:     map[string]bool{},
		locals:     map[string]*variable{},
		module: &ir.Module{
			Outline: engine.Outline{
				Module: file.Module.Name, Files: []*source.File{file.Source},
				CallDepth: cmp.Or(file.Module.CallDepth, engine.DefaultCallDepth),
			},
			Entries: make([]*ir.Func, 1),
			KeepAll: !file.Module.V1,
		},
	}
	for _, n := range file.Skipped {
		c.gateTopLevel(n)
		c.doubt(n)
	}
	c.noteModule()
	c.imports()
	c.declarations()
	if !c.Defer {
		c.tests()
	}
	if c.Prompt != nil {
		c.prompt()
	}
	c.finishBodies()
	c.exports()
	c.offerTopLevel()
	return c.module, c.errs
}

type checker struct {
	Config
	file   *syntax.File
	v0     bool
	module *ir.Module
	errs   diag.List

	members    map[string]*member
	declared   []*member // by this module, in order
	qualifiers map[string]*qualifier
	positions  map[*ir.Type]map[string]int // of the fields or variants of a declaration
	// unsure holds the names that a form which was not understood may have declared.
	unsure map[string]bool
	// named lists the functions that had no body yet when they were named.
	named []*ir.Func

	// The state of the declaration that is being checked.
	owner      *ir.Func   // the top-level function or test
	body       *form.Node // its form
	typeParams []*ir.Type
	frame      *frame
	locals     map[string]*variable
	scope      []shadow
	inUnsafe   bool
	labels     uint64

	inference
	obligations
	sketcher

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
	if t.Open {
		c.open = append(c.open, e)
	}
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

func (c *checker) unit(span source.Span) *ir.Expr { return c.constant(ir.Unit, span, 0) }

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
	if first, _, _ := strings.Cut(name, "."); c.unsure[first] || c.unsure[name] {
		return &diag.Diagnostic{}
	}
	d := c.fail(code, at, "unknown %s `%s`", what, form.Brief(name))
	c.suggest(d, name, candidates)
	return d
}

// worthHints bounds the searches behind hints, which would take quadratic time in a file of nothing
// but errors.
func (c *checker) worthHints() bool {
	const mostNamesSearched = 1_000_000
	return len(c.errs) <= 2*diag.MaxShown && (len(c.errs)-1)*(len(c.members)+len(c.locals)) <= mostNamesSearched
}

func (c *checker) suggest(d *diag.Diagnostic, name string, candidates iter.Seq[string]) {
	if !c.worthHints() {
		return
	}
	if near := diag.Nearest(name, candidates); near != "" {
		d.Hintf("did you mean `%s`?", near)
	}
}

// chain yields the names of each list in turn.
func chain(lists ...iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, names := range lists {
			for name := range names {
				if !yield(name) {
					return
				}
			}
		}
	}
}

// count writes a number of things.
func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return strconv.Itoa(n) + " " + thing + "s"
}

// list names the first few of n things, for a hint.
func list(n int, name func(int) string) string {
	const most = 6
	var names []string
	for i := range min(n, most) {
		names = append(names, "`"+form.Brief(name(i))+"`")
	}
	if n > most {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}
