package ir

import (
	"errors"
	"fmt"
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/source"
)

// verify checks structure, scopes, types, and that views and fresh values stand where they may.
// It does not follow the flow of control, so a read of a moved local is left for the interpreter,
// which refuses it when it happens.
func (p *Program) verify() error {
	for _, t := range p.types {
		if err := verifyType(t); err != nil {
			return err
		}
	}
	if err := verifyEntries(&p.Outline, p.Entries, p.has); err != nil {
		return err
	}
	for _, f := range p.Funcs {
		v := verifier{files: p.Files, known: p.has}
		if err := v.function(f); err != nil {
			return err
		}
	}
	return nil
}

func verifyEntries(o *engine.Outline, entries []*Func, known func(*Func) bool) error {
	if len(entries) != 1+len(o.Tests) || (entries[engine.Main] != nil) != o.Has(engine.Main) {
		return errors.New("the entries do not match the outline")
	}
	for i, f := range entries {
		result := Bool
		if engine.Entry(i) == engine.Main {
			if result = I32; f == nil {
				continue
			}
		}
		if f == nil || !known(f) || len(f.Params)+len(f.Captures) > 0 || f.Result != result {
			return fmt.Errorf("entry %d is not a function from nothing to %s", i, result)
		}
	}
	return nil
}

func verifyType(t *Type) (err error) {
	if t.Kind >= kindCount || t.Origin != nil {
		return fmt.Errorf("the type %q is not linked", t)
	}
	if t.Kind == KindPtr && !isRaw(t.Elem) {
		return fmt.Errorf("the type %q does not point to a scalar", t)
	}
	if t.Kind == KindFunc {
		if t.Elem.Kind == KindSlice || slices.ContainsFunc(t.Params, func(p Param) bool { return p.Inout && p.Type.Kind == KindSlice }) {
			return fmt.Errorf("the type %q lets a slice escape", t)
		}
		return nil
	}
	t.Parts(func(part *Type) {
		if part.Kind == KindSlice {
			err = fmt.Errorf("the type %q holds a slice", t)
		}
	})
	return err
}

type verifier struct {
	files    []*source.File
	known    func(*Func) bool
	unlinked bool // the function is of a Module

	fn      *Func
	inScope []bool           // by Local.Index
	scope   []*Local         // innermost last
	labels  map[uint64]*Expr // the enclosing labelled blocks
	depth   int
	err     error
}

// require records the first broken rule, and reports whether all have held so far.
func (v *verifier) require(ok bool, e *Expr, problem string) bool {
	if !ok && v.err == nil {
		v.err = fmt.Errorf("%s at byte %d %s", e.Op, e.Span.Start, problem)
	}
	return v.err == nil
}

func (v *verifier) function(f *Func) error {
	v.fn, v.inScope = f, make([]bool, len(f.Locals))
	if v.body(f); v.err != nil {
		return fmt.Errorf("in the function %q: %w", f.Name, v.err)
	}
	return nil
}

func (v *verifier) body(f *Func) {
	for i, l := range f.Locals {
		// Finish gave a local that is declared twice the index of its last declaration.
		if !v.require(l.Index == i, f.Body, "declares a local twice") {
			return
		}
	}
	v.require(slices.Contains(v.files, f.File), f.Body, "is in an unknown file")
	for _, l := range f.Params {
		v.require(l.Mode == Borrowed || l.Mode == Inout && l.Type.Kind != KindSlice, f.Body, "has a parameter of the wrong mode")
		v.declare(l)
	}
	for _, l := range f.Captures {
		v.require(l.Mode == Borrowed, f.Body, "has a capture that is not borrowed")
		v.declare(l)
	}
	v.operand(nil, f.Body, Own)
	v.require(f.Body.Type == f.Result && f.Result.Kind != KindSlice, f.Body, "does not give the function's result")
}

func (v *verifier) declare(l *Local) {
	v.inScope[l.Index] = true
	v.scope = append(v.scope, l)
}

func (v *verifier) visible(l *Local) bool {
	return l.Index < len(v.inScope) && v.fn.Locals[l.Index] == l && v.inScope[l.Index]
}

func (v *verifier) operand(parent, e *Expr, use Use) {
	v.require((use == Place) == (e.Op == Ref), e, "is misplaced")
	if home, bound := homes[e.Op]; bound {
		v.require(parent != nil && parent.Op == home, e, "is misplaced")
	}
	if v.unlinked {
		v.require(e.Op != Copy && e.Op != Move && e.Op != Choose, e, "is misplaced")
		v.require(e.Op != Bind || e.Local.Mode == Borrowed, e, "is misplaced")
		v.require(use != Own || e.Type.Kind != KindSlice, e, "lets a slice escape")
	} else if !e.Type.IsScalar() && use == Borrow {
		v.require(e.IsView(), e, "is fresh where a view is needed")
	} else if !e.Type.IsScalar() && use == Own {
		v.require(e.IsFresh() && e.Type.Kind != KindSlice, e, "is a view where a fresh value is needed")
	}
	v.expr(e)
}

// homes lists the operations that can stand only directly inside one other.
var homes = map[Op]Op{Let: Block, Case: Match, Bind: Case, Branch: Par}

func (v *verifier) expr(e *Expr) {
	info := &ops[e.Op]
	v.require(len(e.Args) >= info.min && (info.max == many || len(e.Args) <= info.max), e, "has the wrong number of operands")
	v.require(info.fields&hasLocal == 0 || v.visible(e.Local), e, "uses a local outside its scope")
	v.require(info.fields&hasFunc == 0 || v.known(e.Func), e, "names an unknown function")
	if !v.require(v.depth < MaxDepth, e, "is nested too deeply") {
		return
	}
	labelled := e.Op == Block && e.Imm != 0
	if labelled {
		v.require(v.labels[e.Imm] == nil, e, "reuses a label")
		if v.labels == nil {
			v.labels = map[uint64]*Expr{}
		}
		v.labels[e.Imm] = e
	}
	outer := len(v.scope)
	v.depth++
	for i, arg := range e.Args {
		v.operand(e, arg, e.Use(i))
	}
	v.depth--
	for _, l := range v.scope[outer:] {
		v.inScope[l.Index] = false
	}
	v.scope = v.scope[:outer]
	if labelled {
		delete(v.labels, e.Imm)
	}
	if v.err == nil {
		v.require(v.wellTyped(e), e, "is ill-typed")
	}
	if e.Op.Declares() {
		v.require(e.Local.Mode != Inout, e, "declares an inout local")
		v.declare(e.Local)
	}
}
