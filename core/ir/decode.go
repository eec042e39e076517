package ir

import (
	"errors"
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

// Decode reads, finishes and verifies a .slc file.
func Decode(data []byte) (*Program, error) {
	if isLibrary(data) {
		return nil, errors.New("this is a library, not a program; pass it to `slo-check --dep` or `glagol --lib`")
	}
	p := &Program{}
	err := stagefile.Core.Read(data, func(r *stagefile.Reader) {
		r.Index(1) // not a library
		p.Outline = engine.DecodeOutline(r)
		dec := decoder{Reader: r, files: p.Files, interner: &Types{}}
		dec.typeTable()
		for range r.Count() {
			dec.funcs = append(dec.funcs, dec.signature())
		}
		dec.bodies()
		p.Funcs, p.Entries = dec.funcs, dec.entries(&p.Outline)
		if err := p.Finish(); err != nil {
			r.Fail("%v", err)
		}
	})
	if err != nil {
		return nil, err
	}
	return p, nil
}

type decoder struct {
	*stagefile.Reader
	files    []*source.File
	interner *Types
	types    []*Type
	funcs    []*Func
	locals   []*Local
	// library is set while a Module is being read.
	library *libraryDecoder
}

func (dec *decoder) typ() *Type { return dec.types[dec.Index(len(dec.types))] }

func (dec *decoder) function() *Func {
	if dec.library != nil {
		return dec.linkableFunction()
	}
	return dec.funcs[dec.Index(len(dec.funcs))]
}

func (dec *decoder) bodies() {
	for _, f := range dec.funcs {
		dec.locals = slices.Concat(f.Params, f.Captures)
		f.Body = dec.expr(0)
	}
}

func (dec *decoder) entries(o *engine.Outline) []*Func {
	entries := make([]*Func, 1+len(o.Tests))
	for i := range entries {
		if o.Has(engine.Entry(i)) {
			entries[i] = dec.function()
		}
	}
	return entries
}

func (dec *decoder) typeTable() {
	depth := map[*Type]int{}
	for range dec.Count() {
		t := dec.typeHead()
		t.Operands(func(part *Type) { depth[t] = max(depth[t], depth[part]+1) })
		if depth[t] > MaxDepth {
			dec.Fail("a type is nested too deeply")
		}
		dec.types = append(dec.types, t)
	}
	declared := dec.types
	if dec.library != nil {
		declared = dec.library.module.Decls
	}
	for _, t := range declared {
		dec.typeContents(t)
	}
}

func (dec *decoder) typeHead() *Type {
	kind := Kind(dec.Index(int(KindParam) + 1))
	if kind >= kindCount && (dec.library == nil || kind < KindChar) {
		dec.Fail("there is no kind of type %d", kind)
	}
	switch kind {
	case KindArray:
		return dec.interner.Array(dec.typ(), dec.Index(MaxSize+1))
	case KindVec, KindSlice, KindCell, KindPtr:
		return dec.interner.Of(kind, dec.typ())
	case KindFunc:
		var params []Param
		for range dec.Count() {
			params = append(params, Param{dec.typ(), dec.Bool()})
		}
		return dec.interner.Func(params, dec.typ())
	case KindStruct, KindEnum:
		if dec.library != nil {
			return dec.linkableType()
		}
		return &Type{Kind: kind, Name: dec.Text()}
	case KindParam:
		return dec.interner.Param(dec.Index(MaxSize), dec.Text())
	default:
		return Basic(kind)
	}
}

func (dec *decoder) typeContents(t *Type) {
	switch t.Kind {
	case KindStruct:
		for range dec.Count() {
			t.Fields = append(t.Fields, StructField{dec.Text(), dec.typ()})
		}
	case KindEnum:
		t.Boxed = dec.Bool()
		for range dec.Count() {
			v := EnumVariant{Name: dec.Text()}
			for range dec.Count() {
				v.Payload = append(v.Payload, dec.typ())
			}
			t.Variants = append(t.Variants, v)
		}
	}
}

func (dec *decoder) signature() *Func {
	f := &Func{Name: dec.Text(), File: dec.files[dec.Index(len(dec.files))], Span: dec.Span()}
	for range dec.Count() {
		f.Params = append(f.Params, dec.local())
	}
	for range dec.Count() {
		f.Captures = append(f.Captures, dec.local())
	}
	f.Result = dec.typ()
	return f
}

func (dec *decoder) local() *Local {
	return &Local{Name: dec.Text(), Type: dec.typ(), Mode: Mode(dec.Index(int(Inout) + 1))}
}

func (dec *decoder) expr(depth int) *Expr {
	if depth >= MaxDepth {
		dec.Fail("an expression is nested too deeply")
	}
	e := &Expr{Op: Op(dec.Index(int(opLimit))), Type: dec.typ(), Span: dec.Span()}
	info := &ops[e.Op]
	if info.name == "" {
		dec.Fail("there is no operation %d", e.Op)
	}
	if info.fields&hasImm != 0 {
		e.Imm = dec.Uint()
	}
	switch {
	case info.fields&hasText != 0:
		e.Text = dec.Text()
	case info.fields&hasLocal != 0:
		e.Local = dec.locals[dec.Index(len(dec.locals))]
	case info.fields&declares != 0:
		e.Local = dec.local()
		dec.locals = append(dec.locals, e.Local)
	case info.fields&hasFunc != 0:
		e.Func = dec.function()
	}
	count := info.min
	if info.min != info.max {
		count = dec.Count()
	}
	// The operands are appended, not allocated ahead: each level of a forged file could claim them all.
	e.Args = make([]*Expr, 0, min(count, 8))
	for range count {
		e.Args = append(e.Args, dec.expr(depth+1))
	}
	return e
}
