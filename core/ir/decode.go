package ir

import (
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/stagefile"
)

// Decode reads, finishes and verifies a .slc file.
func Decode(data []byte) (*Program, error) {
	p := &Program{}
	err := stagefile.Core.Read(data, func(r *stagefile.Reader) {
		if r.Bool() {
			r.Fail("it is a library, not a linked program")
		}
		p.Outline = engine.DecodeOutline(r)
		dec := decoder{Reader: r, program: p}
		dec.typeTable()
		for range r.Count() {
			p.Funcs = append(p.Funcs, dec.signature())
		}
		for _, f := range p.Funcs {
			dec.locals = slices.Concat(f.Params, f.Captures)
			f.Body = dec.expr(0)
		}
		p.Entries = make([]*Func, 1+len(p.Tests))
		for i := range p.Entries {
			if p.Has(engine.Entry(i)) {
				p.Entries[i] = dec.function()
			}
		}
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
	program  *Program
	interner Types
	types    []*Type
	locals   []*Local
}

func (dec *decoder) typ() *Type      { return dec.types[dec.Index(len(dec.types))] }
func (dec *decoder) function() *Func { return dec.program.Funcs[dec.Index(len(dec.program.Funcs))] }

func (dec *decoder) typeTable() {
	depth := map[*Type]int{}
	for range dec.Count() {
		t := dec.typeHead()
		t.Parts(func(part *Type) { depth[t] = max(depth[t], depth[part]+1) })
		if depth[t] > MaxDepth {
			dec.Fail("a type is nested too deeply")
		}
		dec.types = append(dec.types, t)
	}
	for _, t := range dec.types {
		dec.typeContents(t)
	}
}

func (dec *decoder) typeHead() *Type {
	switch kind := Kind(dec.Index(int(kindCount))); kind {
	case KindArray:
		return dec.interner.Array(dec.typ(), dec.Index(MaxSize+1))
	case KindVec, KindSlice, KindCell:
		return dec.interner.Of(kind, dec.typ())
	case KindFunc:
		var params []Param
		for range dec.Count() {
			params = append(params, Param{dec.typ(), dec.Bool()})
		}
		return dec.interner.Func(params, dec.typ())
	case KindStruct, KindEnum:
		return &Type{Kind: kind, Name: dec.Text()}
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
	files := dec.program.Files
	f := &Func{Name: dec.Text(), File: files[dec.Index(len(files))], Span: dec.Span()}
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
	e := &Expr{Op: Op(dec.Index(int(OpCount))), Type: dec.typ(), Span: dec.Span()}
	info := &ops[e.Op]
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
