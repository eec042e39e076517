package ir

import (
	"slices"

	"slovo.local/core/engine"
	"slovo.local/core/stagefile"
)

type libraryDecoder struct {
	module  *Module
	closure []*Module
}

func (u *Universe) decodeModule(r *stagefile.Reader, name string) *Module {
	m := &Module{Outline: engine.DecodeOutline(r), KeepAll: r.Bool()}
	m.Files[0].Name = name
	for range r.Count() {
		var sum digest
		copy(sum[:], r.Text())
		if u.byDigest[sum] == nil {
			r.Fail("a module imports one that does not precede it")
		}
		m.Imports = append(m.Imports, u.byDigest[sum])
	}
	for range r.Count() {
		t := &Type{Kind: KindStruct, Module: m}
		if r.Bool() {
			t.Kind = KindEnum
		}
		t.Name, t.Span, t.Arity = r.Text(), r.Span(), r.Index(MaxTypeParams+1)
		m.Decls = append(m.Decls, t)
	}
	dec := decoder{Reader: r, files: m.Files, interner: &u.Types, library: &libraryDecoder{m, m.Closure()}}
	dec.typeTable()
	for range r.Count() {
		f := dec.signature()
		for range r.Count() {
			f.TypeParams = append(f.TypeParams, TypeParam{r.Text(), r.Bool()})
		}
		m.Funcs = append(m.Funcs, f)
	}
	dec.funcs = m.Funcs
	dec.bodies()
	m.Entries = dec.entries(&m.Outline)
	for range r.Count() {
		member := Member{Name: r.Text(), Span: r.Span(), Exported: r.Bool()}
		if r.Bool() {
			member.Func = dec.declaredFunction()
		} else {
			member.Type, member.Arity = dec.typ(), r.Index(MaxTypeParams+1)
		}
		m.Members = append(m.Members, member)
	}
	if slices.ContainsFunc(m.Decls, func(t *Type) bool { return t.Boxed }) {
		r.Fail("an enum is boxed before linking")
	}
	if err := m.verify(); err != nil {
		r.Fail("%v", err)
	}
	return m
}

func (dec *decoder) linkableType() *Type {
	var decl *Type
	switch which := dec.Index(firstModule + len(dec.library.closure)); which {
	case optionType:
		decl = Option
	case resultType:
		decl = Result
	case tupleType:
		return dec.interner.Tuple(dec.typeList(-1))
	default:
		decls := dec.library.closure[which-firstModule].Decls
		decl = decls[dec.Index(len(decls))]
	}
	return dec.interner.Instance(decl, dec.typeList(decl.Arity))
}

// typeList reads type arguments: that many, unless arity is negative.
func (dec *decoder) typeList(arity int) (types []*Type) {
	for range dec.Count() {
		types = append(types, dec.typ())
	}
	if arity >= 0 && len(types) != arity {
		dec.Fail("%d types are given for %d parameters", len(types), arity)
	}
	if slices.ContainsFunc(types, func(t *Type) bool { return t.Kind == KindSlice }) {
		dec.Fail("a slice is a type argument")
	}
	return types
}

func (dec *decoder) declaredFunction() *Func {
	funcs := dec.library.closure[dec.Index(len(dec.library.closure))].Funcs
	return funcs[dec.Index(len(funcs))]
}

func (dec *decoder) linkableFunction() *Func {
	f := dec.declaredFunction()
	return dec.interner.Instantiate(f, dec.typeList(len(f.TypeParams)))
}
