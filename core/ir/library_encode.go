package ir

import (
	"slovo.local/core/source"
)

// A place says where another module's function or declaration is found.
type place struct {
	module *Module
	index  int
}

// How a library names a struct or enum: one of these, or firstModule plus a position in the closure.
const (
	optionType = iota
	resultType
	tupleType
	firstModule
)

type libraryEncoder struct {
	module    *Module
	positions map[*Module]int // in the closure
	funcs     map[*Func]place
	decls     map[*Type]int
}

func (u *Universe) encodeModule(m *Module) string {
	lib := &libraryEncoder{module: m, positions: map[*Module]int{}, funcs: map[*Func]place{}, decls: map[*Type]int{}}
	for i, each := range m.Closure() {
		lib.positions[each] = i
		for k, f := range each.Funcs {
			lib.funcs[f] = place{each, k}
		}
		for k, t := range each.Decls {
			lib.decls[t] = k
		}
	}
	enc := encoder{types: map[*Type]int{}, library: lib}
	nameless := m.Outline
	nameless.Files = []*source.File{{Lines: m.Files[0].Lines}}
	nameless.Encode(&enc.Writer)
	enc.Bool(m.KeepAll)
	enc.Int(len(m.Imports))
	for _, imported := range m.Imports {
		enc.Text(string(u.known[imported].digest[:]))
	}
	enc.Int(len(m.Decls))
	for _, t := range m.Decls {
		enc.Bool(t.Kind == KindEnum)
		enc.Text(t.Name)
		enc.Span(t.Span)
		enc.Int(t.Arity)
	}
	enc.typeTable(m.mentions())
	enc.Int(len(m.Funcs))
	for _, f := range m.Funcs {
		enc.signature(f)
		enc.Int(len(f.TypeParams))
		for _, p := range f.TypeParams {
			enc.Text(p.Name)
			enc.Bool(p.NeedsData)
		}
	}
	for _, f := range m.Funcs {
		enc.expr(f.Body)
	}
	enc.entries(m.Entries)
	enc.members(m.Members)
	return string(enc.Bytes())
}

// mentions lists, with repeats, the types that the encoding of m refers to.
func (m *Module) mentions() (types []*Type) {
	mention := func(t *Type) { types = append(types, t) }
	for _, t := range m.Decls {
		t.Parts(mention)
	}
	for _, f := range m.Funcs {
		f.mentions(mention)
	}
	for _, member := range m.Members {
		if member.Type != nil {
			mention(member.Type)
		}
	}
	return types
}

func (enc *encoder) members(members []Member) {
	enc.Int(len(members))
	for _, member := range members {
		enc.Text(member.Name)
		enc.Span(member.Span)
		enc.Bool(member.Exported)
		if enc.Bool(member.Func != nil); member.Func != nil {
			enc.declaredFunction(member.Func)
		} else {
			enc.typ(member.Type)
			enc.Int(member.Arity)
		}
	}
}

func (enc *encoder) linkableType(t *Type) {
	switch decl := t.Decl(); {
	case decl == Option:
		enc.Int(optionType)
	case decl == Result:
		enc.Int(resultType)
	case t.IsTuple():
		enc.Int(tupleType)
	default:
		enc.Int(firstModule + enc.library.positions[decl.Module])
		enc.Int(enc.library.decls[decl])
	}
	enc.typeList(t.Args)
}

func (enc *encoder) typeList(types []*Type) {
	enc.Int(len(types))
	for _, t := range types {
		enc.typ(t)
	}
}

func (enc *encoder) declaredFunction(f *Func) {
	at := enc.library.funcs[f]
	enc.Int(enc.library.positions[at.module])
	enc.Int(at.index)
}

func (enc *encoder) linkableFunction(f *Func) {
	if f.Generic != nil {
		enc.declaredFunction(f.Generic)
	} else {
		enc.declaredFunction(f)
	}
	enc.typeList(f.TypeArgs)
}
