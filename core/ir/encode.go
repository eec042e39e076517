package ir

import (
	"slovo.local/core/source"
	"slovo.local/core/stagefile"
)

// Encode returns the .slc file of a finished program: the outline, the types, the signatures, the
// bodies in prefix order, and the entries. What Finish derives is left out.
func Encode(p *Program) []byte {
	enc := encoder{types: map[*Type]int{}, files: map[*source.File]int{}}
	enc.Bool(false) // a linked program, not a library
	p.Encode(&enc.Writer)
	for i, f := range p.Files {
		enc.files[f] = i
	}
	enc.typeTable(p.types)
	enc.Int(len(p.Funcs))
	for _, f := range p.Funcs {
		enc.signature(f)
	}
	for _, f := range p.Funcs {
		enc.expr(f.Body)
	}
	enc.entries(p.Entries)
	return stagefile.Core.Seal(enc.Bytes())
}

type encoder struct {
	stagefile.Writer
	types map[*Type]int
	files map[*source.File]int
	// library is set while a Module is being written.
	library *libraryEncoder
}

func (enc *encoder) typ(t *Type) { enc.Int(enc.types[t]) }

func (enc *encoder) function(f *Func) {
	if enc.library != nil {
		enc.linkableFunction(f)
	} else {
		enc.Int(f.Index)
	}
}

func (enc *encoder) entries(entries []*Func) {
	for _, f := range entries {
		if f != nil {
			enc.function(f)
		}
	}
}

// typeTable writes each structural type after its parts, so that a reader can make it at once.
// Structs and enums may form cycles, so their contents follow the whole table.
func (enc *encoder) typeTable(types []*Type) {
	var order []*Type
	var place func(t *Type)
	place = func(t *Type) {
		if _, placed := enc.types[t]; placed {
			return
		}
		t.Operands(place)
		enc.types[t] = len(order)
		order = append(order, t)
	}
	for _, t := range types {
		place(t)
	}
	enc.Int(len(order))
	for _, t := range order {
		enc.typeHead(t)
	}
	if enc.library != nil {
		order = enc.library.module.Decls
	}
	for _, t := range order {
		enc.typeContents(t)
	}
}

func (enc *encoder) typeHead(t *Type) {
	enc.Int(int(t.Kind))
	switch t.Kind {
	case KindArray:
		enc.typ(t.Elem)
		enc.Int(t.Len)
	case KindVec, KindSlice, KindCell, KindPtr:
		enc.typ(t.Elem)
	case KindFunc:
		enc.Int(len(t.Params))
		for _, p := range t.Params {
			enc.typ(p.Type)
			enc.Bool(p.Inout)
		}
		enc.typ(t.Elem)
	case KindStruct, KindEnum:
		if enc.library != nil {
			enc.linkableType(t)
		} else {
			enc.Text(t.Name)
		}
	case KindParam:
		enc.Int(t.Len)
		enc.Text(t.Name)
	}
}

func (enc *encoder) typeContents(t *Type) {
	switch t.Kind {
	case KindStruct:
		enc.Int(len(t.Fields))
		for _, f := range t.Fields {
			enc.Text(f.Name)
			enc.typ(f.Type)
		}
	case KindEnum:
		enc.Bool(t.Boxed)
		enc.Int(len(t.Variants))
		for _, v := range t.Variants {
			enc.Text(v.Name)
			enc.Int(len(v.Payload))
			for _, part := range v.Payload {
				enc.typ(part)
			}
		}
	}
}

func (enc *encoder) signature(f *Func) {
	enc.Text(f.Name)
	enc.Int(enc.files[f.File])
	enc.Span(f.Span)
	for _, locals := range [][]*Local{f.Params, f.Captures} {
		enc.Int(len(locals))
		for _, l := range locals {
			enc.local(l)
		}
	}
	enc.typ(f.Result)
}

func (enc *encoder) local(l *Local) {
	enc.Text(l.Name)
	enc.typ(l.Type)
	enc.Int(int(l.Mode))
}

func (enc *encoder) expr(e *Expr) {
	enc.Int(int(e.Op))
	enc.typ(e.Type)
	enc.Span(e.Span)
	info := &ops[e.Op]
	if info.fields&hasImm != 0 {
		enc.Uint(e.Imm)
	}
	switch {
	case info.fields&hasText != 0:
		enc.Text(e.Text)
	case info.fields&hasLocal != 0:
		enc.Int(e.Local.Index)
	case info.fields&declares != 0:
		enc.local(e.Local)
	case info.fields&hasFunc != 0:
		enc.function(e.Func)
	}
	if info.min != info.max {
		enc.Int(len(e.Args))
	}
	for _, arg := range e.Args {
		enc.expr(arg)
	}
}
