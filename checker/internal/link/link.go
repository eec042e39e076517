// Package link makes one program of a main module and all that it imports.
//
// It keeps what main and the tests can reach, gives each use of a generic its own instance, and
// rewrites what only a module has (chars, and comparing, hashing and printing any data) in terms of
// what every engine has. The result is ready for the ownership pass.
//
// Linking uses the modules up: a function that is not generic is rewritten in place.
package link

import (
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/core/source"
)

// A Runtime returns a function of the standard library's internal modules, or nil.
type Runtime func(module, name string) *ir.Func

// maxInstances bounds the work that a few lines of generics can ask for.
const maxInstances = 200_000

// Program links main, whose types were made by types, and returns what made the program's own.
// It keeps the roots too. If the program is at fault, the error is a diag.List.
func Program(main *ir.Module, types *ir.Types, runtime Runtime, roots ...*ir.Func) (*ir.Program, *ir.Types, error) {
	l := &linker{
		source: types, runtime: runtime,
		program: &ir.Program{Outline: main.Outline, Entries: make([]*ir.Func, len(main.Entries))},
		linked:  map[*ir.Func]*ir.Func{}, derived: map[derivation]*ir.Func{}, unwritten: map[*ir.Func]func() *ir.Expr{}, lowered: map[*ir.Type]*ir.Type{},
		fn: &ir.Func{File: main.Files[0]}, at: main.StartSpan,
	}
	l.program.Files = slices.Clone(main.Files)
	if main.KeepAll {
		for _, f := range main.Funcs {
			l.function(f)
		}
	}
	for _, f := range roots {
		l.function(f)
	}
	for i, f := range main.Entries {
		if f != nil {
			l.program.Entries[i] = l.function(f)
		}
	}
	for i := 0; i < len(l.program.Funcs) && l.err == nil; i++ {
		l.body(l.program.Funcs[i])
	}
	for _, f := range l.program.Funcs {
		l.signature(f)
	}
	if l.err == nil {
		l.layOut()
	}
	return l.program, &l.types, l.err
}

type linker struct {
	source  *ir.Types // of the modules
	types   ir.Types  // of the program
	runtime Runtime
	program *ir.Program
	err     error

	linked    map[*ir.Func]*ir.Func // by a function that is not generic, or by an instance
	instances int
	derived   map[derivation]*ir.Func
	unwritten map[*ir.Func]func() *ir.Expr // the bodies of derived functions
	lowered   map[*ir.Type]*ir.Type
	compounds []compound

	// What is being linked, which is also where an error or a derived function is placed.
	fn *ir.Func
	at source.Span
}

func (l *linker) fail(code diag.Code, hint, format string, args ...any) {
	if l.err == nil {
		l.err = diag.List{diag.New(code, l.fn.File, l.at, format, args...).Hintf("%s", hint)}
	}
}

// bug is for what only a forged library, or a fault in the checker, can cause.
func (l *linker) bug(format string, args ...any) {
	if l.err == nil {
		l.err = engine.Bugf("cannot link: "+format, args...)
	}
}

// function returns the program's function for f, which is linked later if it is new.
func (l *linker) function(f *ir.Func) *ir.Func {
	if l.linked[f] != nil {
		return l.linked[f]
	}
	linked := f
	if f.Generic != nil {
		if l.instances++; l.instances > maxInstances {
			l.fail(diag.InfiniteInstantiation, "pass fewer different types to generic functions", "the program needs more than %d instances of its generics", maxInstances)
		}
		linked = l.instance(f)
	}
	l.linked[f], l.program.Funcs = linked, append(l.program.Funcs, linked)
	if !slices.Contains(l.program.Files, f.File) {
		l.program.Files = append(l.program.Files, f.File)
	}
	return linked
}

// instance copies a generic function with types in place of its parameters.
func (l *linker) instance(stub *ir.Func) *ir.Func {
	generic, args := stub.Generic, stub.TypeArgs
	locals := map[*ir.Local]*ir.Local{nil: nil}
	local := func(old *ir.Local) *ir.Local {
		if _, copied := locals[old]; !copied {
			locals[old] = &ir.Local{Name: old.Name, Type: l.source.Substitute(old.Type, args), Mode: old.Mode}
		}
		return locals[old]
	}
	substitute := func(t *ir.Type) *ir.Type { return l.source.Substitute(t, args) }
	var clone func(*ir.Expr) *ir.Expr
	clone = func(old *ir.Expr) *ir.Expr {
		e := *old
		e.Type, e.Local, e.Args = substitute(e.Type), local(e.Local), mapped(e.Args, clone)
		if e.Func != nil && e.Func.Generic != nil {
			e.Func = l.source.Instantiate(e.Func.Generic, mapped(e.Func.TypeArgs, substitute))
		}
		return &e
	}
	return &ir.Func{
		Name: generic.Name + "<" + strings.Join(mapped(args, (*ir.Type).String), " ") + ">", File: generic.File, Span: generic.Span,
		Params: mapped(generic.Params, local), Captures: mapped(generic.Captures, local), Result: stub.Result, Body: clone(generic.Body),
	}
}

func mapped[A, B any](list []A, f func(A) B) []B {
	out := make([]B, len(list))
	for i, a := range list {
		out[i] = f(a)
	}
	return out
}

// body rewrites a function in two walks: the first needs the modules' types, and the second replaces them.
func (l *linker) body(f *ir.Func) {
	if l.fn, l.at = f, f.Span; f.Body == nil {
		f.Body = l.unwritten[f]()
	}
	f.Body.Walk(func(e *ir.Expr) bool {
		l.at = e.Span
		if l.expand(e); e.Func != nil {
			e.Func = l.function(e.Func)
		}
		return l.err == nil
	})
	f.Body.Walk(func(e *ir.Expr) bool {
		l.at = e.Span
		if e.Type = l.lower(e.Type, 0); e.Op.Declares() {
			e.Local.Type = l.lower(e.Local.Type, 0)
		}
		return l.err == nil
	})
}

// signature replaces the types that f takes and gives. It must wait for all the bodies, because one
// of them may need a function of the library that has yet to be checked against these types.
func (l *linker) signature(f *ir.Func) {
	l.fn, l.at = f, f.Span
	for _, locals := range [][]*ir.Local{f.Params, f.Captures} {
		for _, local := range locals {
			local.Type = l.lower(local.Type, 0)
		}
	}
	f.Result = l.lower(f.Result, 0)
}
