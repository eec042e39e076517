package ir

import (
	"slices"
	"strconv"
)

// Char is the type of Unicode scalars. Linking turns it into U32.
var Char = &Type{Kind: KindChar, Name: "char"}

// The generic enums that the language declares, and the numbers of their variants.
var (
	Option = builtin("option", []EnumVariant{None: {"none", nil}, Some: {"some", builtinParams[:1]}}, 1)
	Result = builtin("result", []EnumVariant{Ok: {"ok", builtinParams[:1]}, Err: {"err", builtinParams[1:]}}, 2)

	builtinParams = []*Type{{Kind: KindParam, Name: "T", Open: true}, {Kind: KindParam, Name: "E", Len: 1, Open: true}}
)

// The variants of Option and of Result.
const (
	None, Some = 0, 1
	Ok, Err    = 0, 1
)

func builtin(name string, variants []EnumVariant, arity int) *Type {
	return &Type{Kind: KindEnum, Name: name, Variants: variants, Arity: arity}
}

// MaxTypeParams is the most type parameters that a declaration has.
const MaxTypeParams = 1000

const tupleName = "tuple"

// Param returns type parameter number index.
func (ts *Types) Param(index int, name string) *Type {
	return ts.intern(typeKey{kind: KindParam, n: index, name: name}, Type{Kind: KindParam, Len: index, Name: name, Open: true})
}

// Tuple returns (tuple parts...), an instance of a struct whose fields are named 0, 1...
func (ts *Types) Tuple(parts []*Type) *Type {
	decl := ts.intern(typeKey{kind: KindStruct, n: len(parts), name: tupleName}, Type{Kind: KindStruct, Name: tupleName, Arity: len(parts)})
	for i := len(decl.Fields); i < len(parts); i++ {
		decl.Fields = append(decl.Fields, StructField{strconv.Itoa(i), ts.Param(i, "T")})
	}
	return ts.instance(decl, parts)
}

// Instance returns a declared struct or enum with types for its parameters, if it has any.
func (ts *Types) Instance(decl *Type, args []*Type) *Type {
	if decl.Arity == 0 && !decl.IsTuple() {
		return decl
	}
	return ts.instance(decl, args)
}

func (ts *Types) instance(decl *Type, args []*Type) *Type {
	return ts.intern(typeKey{kind: decl.Kind, elem: decl, rest: ts.list(args)},
		Type{Kind: decl.Kind, Name: decl.Name, Origin: decl, Args: args, Open: slices.ContainsFunc(args, isOpen), unexpanded: ts})
}

func isOpen(t *Type) bool { return t.Open }

// list returns a pointer that stands for a list of types in a map key.
func (ts *Types) list(types []*Type) (key *Type) {
	for _, t := range types {
		key = ts.intern(typeKey{kind: kindCount, elem: t, rest: key}, Type{})
	}
	return key
}

// Decl returns the declaration of a struct or enum: its Origin, or itself.
func (t *Type) Decl() *Type {
	if t.Origin != nil {
		return t.Origin
	}
	return t
}

// IsTuple reports whether t is a tuple of a Module. In a Program a tuple is a plain struct.
func (t *Type) IsTuple() bool {
	return t.Kind == KindStruct && t.Decl().Module == nil && t.Name == tupleName
}

// Expand fills in the Fields or Variants of an instance, and returns t. It is done on demand
// because an instance may mention ever larger ones.
func (t *Type) Expand() *Type {
	ts := t.unexpanded
	if ts == nil {
		return t
	}
	t.unexpanded = nil
	for _, f := range t.Origin.Fields {
		t.Fields = append(t.Fields, StructField{f.Name, ts.Substitute(f.Type, t.Args)})
	}
	for _, v := range t.Origin.Variants {
		payload := make([]*Type, len(v.Payload))
		for i, part := range v.Payload {
			payload[i] = ts.Substitute(part, t.Args)
		}
		t.Variants = append(t.Variants, EnumVariant{v.Name, payload})
	}
	return t
}

// Operands calls visit for each type that is written inside t. Unlike Parts, it does not look into
// the declaration of a struct or enum.
func (t *Type) Operands(visit func(*Type)) {
	if t.Kind != KindStruct && t.Kind != KindEnum {
		t.Parts(visit)
	}
	for _, arg := range t.Args {
		visit(arg)
	}
}

// Substitute returns t with args in place of the type parameters.
func (ts *Types) Substitute(t *Type, args []*Type) *Type {
	if !t.Open {
		return t
	}
	return ts.Map(t, func(p *Type) *Type {
		if 0 <= p.Len && p.Len < len(args) {
			return args[p.Len]
		}
		return p
	})
}

// Map returns t with each type parameter p replaced by replace(p).
func (ts *Types) Map(t *Type, replace func(p *Type) *Type) *Type {
	m := mapper{ts: ts, replace: replace}
	return m.apply(t)
}

type mapper struct {
	ts      *Types
	replace func(*Type) *Type
	visits  int
	done    map[*Type]*Type // only for a large type, whose parts may be shared exponentially often
}

func (m *mapper) apply(t *Type) (result *Type) {
	switch {
	case !t.Open:
		return t
	case t.Kind == KindParam:
		return m.replace(t)
	case m.done[t] != nil:
		return m.done[t]
	}
	switch t.Kind {
	case KindArray:
		result = m.ts.Array(m.apply(t.Elem), t.Len)
	case KindFunc:
		params := slices.Clone(t.Params)
		for i := range params {
			params[i].Type = m.apply(params[i].Type)
		}
		result = m.ts.Func(params, m.apply(t.Elem))
	case KindStruct, KindEnum:
		args := slices.Clone(t.Args)
		for i := range args {
			args[i] = m.apply(args[i])
		}
		result = m.ts.instance(t.Origin, args)
	default:
		result = m.ts.Of(t.Kind, m.apply(t.Elem))
	}
	if m.visits++; m.visits == 32 {
		m.done = map[*Type]*Type{}
	}
	if m.done != nil {
		m.done[t] = result
	}
	return result
}

// Instantiate returns what a Call or Closure names to use f with these types: f itself, or if it is
// generic, a function with no body and with the signature that results.
func (ts *Types) Instantiate(f *Func, args []*Type) *Func {
	if len(f.TypeParams) == 0 {
		return f
	}
	key := instanceKey{f, ts.list(args)}
	if ts.instances[key] == nil {
		substitute := func(locals []*Local) (result []*Local) {
			for _, l := range locals {
				result = append(result, &Local{Name: l.Name, Type: ts.Substitute(l.Type, args), Mode: l.Mode})
			}
			return result
		}
		if ts.instances == nil {
			ts.instances = map[instanceKey]*Func{}
		}
		ts.instances[key] = &Func{
			Name: f.Name, File: f.File, Span: f.Span, Generic: f, TypeArgs: args,
			Params: substitute(f.Params), Captures: substitute(f.Captures), Result: ts.Substitute(f.Result, args),
		}
	}
	return ts.instances[key]
}

type instanceKey struct {
	generic *Func
	args    *Type
}
