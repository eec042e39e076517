package ir

import (
	"fmt"
	"strings"

	"slovo.local/core/source"
)

// A Kind is a family of types. Stage files know it by number, so new ones go at the end.
type Kind uint8

// The kinds. Those up to KindString have a single type each, which Basic returns.
const (
	KindUnit Kind = iota
	// KindNever has no values: an expression of this type does not finish. It turns into another
	// type only by being the last operand of a Block of that type.
	KindNever
	KindBool
	KindI8
	KindI16
	KindI32
	KindI64
	KindU8
	KindU16
	KindU32
	KindU64
	KindF32
	KindF64
	KindString
	KindArray
	KindVec
	// KindSlice is always a view, so only a Borrowed local can hold one, and no other type can.
	KindSlice
	KindCell
	KindFunc
	KindStruct
	KindEnum
	// KindPtr is a scalar that points to scalars.
	KindPtr
	kindCount
)

// The kinds that only a Module has.
const (
	KindChar Kind = 100 + iota
	KindParam
)

// A Type is compared by pointer: Types makes each structural type once, and a struct or enum is
// the same only as itself. Tuples are structs, and options and results are enums.
type Type struct {
	Kind Kind
	// Name is the spelling of a basic type, a struct or an enum.
	Name string
	// Elem is what an array, vec, slice, cell, pointer or string holds, or what a function gives.
	Elem     *Type
	Len      int // of an array; the number of a type parameter
	Params   []Param
	Fields   []StructField
	Variants []EnumVariant
	// Boxed marks an enum whose values live on the heap and are shared by their copies. An enum
	// that contains itself must be boxed.
	Boxed bool

	// These are only in a Module.

	// Module and Span say where a struct or enum is declared, and Arity is how many type parameters it has.
	Module *Module
	Span   source.Span
	Arity  int
	// Origin and Args make an instance of a generic declaration. See Expand.
	Origin     *Type
	Args       []*Type
	unexpanded *Types
	// Open is set if a type parameter is written anywhere in the type.
	Open bool

	// The rest is set by Finish.

	// Size counts the scalars and heap references that a value holds directly, an enum's tag too.
	Size int
	// Heap is set if a value can refer to the heap, so that copying or dropping it takes work.
	Heap bool
}

// MaxSize bounds Type.Size, and the length of an array.
const MaxSize = 1 << 24

// A Param is one parameter of a function type.
type Param struct {
	Type  *Type
	Inout bool
}

// A StructField is one field of a struct.
type StructField struct {
	Name string
	Type *Type
}

// An EnumVariant is one alternative of an enum.
type EnumVariant struct {
	Name    string
	Payload []*Type
}

// The basic types.
var (
	Unit   = &Type{Kind: KindUnit, Name: "unit", Size: 1}
	Never  = &Type{Kind: KindNever, Name: "never", Size: 1}
	Bool   = &Type{Kind: KindBool, Name: "bool", Size: 1}
	I8     = &Type{Kind: KindI8, Name: "i8", Size: 1}
	I16    = &Type{Kind: KindI16, Name: "i16", Size: 1}
	I32    = &Type{Kind: KindI32, Name: "i32", Size: 1}
	I64    = &Type{Kind: KindI64, Name: "i64", Size: 1}
	U8     = &Type{Kind: KindU8, Name: "u8", Size: 1}
	U16    = &Type{Kind: KindU16, Name: "u16", Size: 1}
	U32    = &Type{Kind: KindU32, Name: "u32", Size: 1}
	U64    = &Type{Kind: KindU64, Name: "u64", Size: 1}
	F32    = &Type{Kind: KindF32, Name: "f32", Size: 1}
	F64    = &Type{Kind: KindF64, Name: "f64", Size: 1}
	String = &Type{Kind: KindString, Name: "string", Elem: U8, Size: 1, Heap: true}

	basics = [...]*Type{Unit, Never, Bool, I8, I16, I32, I64, U8, U16, U32, U64, F32, F64, String}
)

// Basic returns the only type of kind k, or nil if k has many.
func Basic(k Kind) *Type {
	if int(k) < len(basics) {
		return basics[k]
	}
	if k == KindChar {
		return Char
	}
	return nil
}

// IsScalar reports whether values of t are plain bits, to which ownership does not apply.
func (t *Type) IsScalar() bool { return t.Kind <= KindF64 || t.Kind == KindPtr || t.Kind == KindChar }

// IsInteger reports whether t is a signed or unsigned integer.
func (t *Type) IsInteger() bool { return KindI8 <= t.Kind && t.Kind <= KindU64 }

// IsSigned reports whether t is a signed integer.
func (t *Type) IsSigned() bool { return KindI8 <= t.Kind && t.Kind <= KindI64 }

// IsFloat reports whether t is f32 or f64.
func (t *Type) IsFloat() bool { return t.Kind == KindF32 || t.Kind == KindF64 }

// IsNumber reports whether t is an integer or a float.
func (t *Type) IsNumber() bool { return t.IsInteger() || t.IsFloat() }

// IsSequence reports whether t is a string, an array, a vec or a slice.
func (t *Type) IsSequence() bool { return KindString <= t.Kind && t.Kind <= KindSlice }

// Width returns the number of bits in a number type.
func (t *Type) Width() int {
	if t.IsFloat() {
		return 32 << (t.Kind - KindF32)
	}
	return 8 << ((t.Kind - KindI8) % 4)
}

// String returns the type as Slovo source. A very large type is cut short.
func (t *Type) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t *Type) write(b *strings.Builder) {
	// Types share their parts, so the full text can be exponentially longer than the program.
	const longest = 400
	if b.Len() > longest {
		b.WriteString("...")
		return
	}
	switch t.Kind {
	case KindArray, KindVec, KindSlice, KindCell:
		b.WriteString([...]string{"(array ", "(vec ", "(slice ", "(cell "}[t.Kind-KindArray])
	case KindPtr:
		b.WriteString("(ptr ")
	case KindFunc:
		b.WriteString("(fn (")
		for i, p := range t.Params {
			if i > 0 {
				b.WriteByte(' ')
			}
			if p.Inout {
				b.WriteString("(inout ")
			}
			p.Type.write(b)
			if p.Inout {
				b.WriteByte(')')
			}
		}
		b.WriteString(") -> ")
	default:
		if t.Origin == nil {
			b.WriteString(t.Name)
			return
		}
		b.WriteString("(" + t.Name)
		for _, arg := range t.Args {
			b.WriteByte(' ')
			arg.write(b)
		}
		b.WriteByte(')')
		return
	}
	t.Elem.write(b)
	if t.Kind == KindArray {
		fmt.Fprintf(b, " %d", t.Len)
	}
	b.WriteByte(')')
}

// Parts calls visit for each type that t is directly made of.
func (t *Type) Parts(visit func(*Type)) {
	for _, p := range t.Params {
		visit(p.Type)
	}
	if t.Elem != nil {
		visit(t.Elem)
	}
	for _, f := range t.Fields {
		visit(f.Type)
	}
	for _, v := range t.Variants {
		for _, part := range v.Payload {
			visit(part)
		}
	}
}

// Types makes the structural types of one program. The zero value is ready to use.
type Types struct {
	made      map[typeKey]*Type
	instances map[instanceKey]*Func
}

// A typeKey names a type by its last part and the key of the rest, so that a function type of any
// arity is a short chain of map lookups.
type typeKey struct {
	kind       Kind
	elem, rest *Type
	n          int
	name       string
}

func (ts *Types) intern(key typeKey, t Type) *Type {
	found := ts.made[key]
	if found == nil {
		if ts.made == nil {
			ts.made = map[typeKey]*Type{}
		}
		found = new(t)
		ts.made[key] = found
	}
	return found
}

// Array returns (array elem n).
func (ts *Types) Array(elem *Type, n int) *Type {
	return ts.intern(typeKey{kind: KindArray, elem: elem, n: n}, Type{Kind: KindArray, Elem: elem, Len: n, Open: elem.Open})
}

// Of returns the vec, slice, cell or pointer of elem.
func (ts *Types) Of(kind Kind, elem *Type) *Type {
	return ts.intern(typeKey{kind: kind, elem: elem}, Type{Kind: kind, Elem: elem, Open: elem.Open})
}

// Func returns the type of functions from params to result.
func (ts *Types) Func(params []Param, result *Type) *Type {
	var rest *Type
	open := result.Open
	for _, p := range params {
		open = open || p.Type.Open
		key := typeKey{kind: kindCount, elem: p.Type, rest: rest}
		if p.Inout {
			key.n = 1
		}
		rest = ts.intern(key, Type{})
	}
	return ts.intern(typeKey{kind: KindFunc, elem: result, rest: rest}, Type{Kind: KindFunc, Elem: result, Params: params, Open: open})
}

// Signature returns f's parameters as those of a function type.
func (f *Func) Signature() []Param {
	params := make([]Param, len(f.Params))
	for i, p := range f.Params {
		params[i] = Param{p.Type, p.Mode == Inout}
	}
	return params
}
