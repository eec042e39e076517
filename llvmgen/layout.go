package llvmgen

import (
	"slices"
	"strconv"

	"slovo.local/core/ir"
	"slovo.local/llvmgen/internal/llvm"
)

// How values are stored:
//
//	struct, array  its parts, as in C
//	enum           a tag of 1 or 4 bytes, then the payload
//	vec, slice     {data, length, capacity}; {data, length}. A buffer has one owner, so a write checks only the bounds
//	string         a pointer to {count, length, bytes}
//	cell           a pointer to {count, content}, with the branch that made it in a program that has par
//	function       a pointer to {count, code, destroy, captures}
//	boxed enum     a pointer to {count, tag, payload}, with no tag if one variant alone has a payload.
//	               A variant without one is its number
//
// A copy of what has a count adds to it. A move leaves zero bits, which own nothing.

// A class says how lowering holds a value.
type class uint8

const (
	// A value of no bytes is not held at all. Its stand-in, and its address, is nothing.
	empty class = iota
	// Numbers, bools and counted references are held as LLVM values.
	register
	// Everything else is held by its address.
	memory
)

var nothing = llvm.Null

const (
	word = 8

	// A vec is its data, length and capacity. A slice is the first two.
	vecData, vecLen, vecCap = 0, word, 2 * word

	// What follows the count in each kind of object.
	stringLen, stringBytes                   = word, 2 * word
	cellMaker                                = word
	closureCode, closureDestroy, closureVars = word, 2 * word, 3 * word
	boxTag                                   = word

	// No object lies below this address, so smaller numbers can stand for a boxed enum's variants.
	firstAddress = 4096

	// maxPieces is how many registers one aggregate may take in a call.
	maxPieces = 4
)

// A layout is the representation of a type. In all of them, zero bits own nothing.
type layout struct {
	typ         *ir.Type
	id          int
	class       class
	size, align int64
	// primitive is the type of a register value in memory. It differs from its own only for a bool.
	primitive llvm.Type
	// alias is the class of memory that a whole value is in; see memory.go.
	alias llvm.Note
	// hasVec is set if a value holds the header of a vec or slice directly.
	hasVec bool
	// pieces lists the primitives of a small aggregate, which is passed in registers.
	pieces []piece
	fields record      // of a struct
	enum   *enumLayout // see generator.variants
}

// A piece is one primitive in an aggregate.
type piece struct {
	offset int64
	typ    llvm.Type
	buffer bool // it points to the elements of a vec or slice
}

// A record is values side by side: a struct's fields, a variant's payload or a closure's captures.
type record struct {
	members     []member
	size, align int64
}

type member struct {
	*layout
	offset int64
}

type enumLayout struct {
	tag      llvm.Type
	variants []record
	// sole is the only variant of a boxed enum that is an object, and so needs no tag; else -1.
	sole int
}

// owns reports whether copying or dropping a value takes more than its bytes.
func (l *layout) owns() bool { return l.typ.Heap && l.size > 0 }

// counted reports whether a value is a reference to an object with a count.
func (l *layout) counted() bool { return l.class == register && l.typ.Heap }

// held returns the type of the LLVM value that holds a value which is not empty.
func (l *layout) held() llvm.Type {
	switch {
	case l.typ == ir.Bool:
		return llvm.I1
	case l.class == register:
		return l.primitive
	}
	return llvm.Ptr
}

func (r record) owns() bool { return slices.ContainsFunc(r.members, member.owns) }

func (g *generator) layout(t *ir.Type) *layout {
	if l := g.layouts[t]; l != nil {
		return l
	}
	l := &layout{typ: t, id: len(g.layouts), class: memory, align: 1}
	g.layouts[t] = l
	switch {
	case t == ir.Unit || t == ir.Never:
	case t.IsScalar() || t == ir.String || t.Kind == ir.KindCell || t.Kind == ir.KindFunc || t.Boxed:
		l.class, l.primitive = register, primitive(t)
		l.size, l.align = l.primitive.Bytes(), l.primitive.Bytes()
		l.pieces = []piece{{typ: l.primitive}}
	case t.Kind == ir.KindVec || t.Kind == ir.KindSlice:
		l.pieces = []piece{{vecData, llvm.Ptr, true}, {vecLen, llvm.I64, false}}
		if t.Kind == ir.KindVec {
			l.pieces = append(l.pieces, piece{vecCap, llvm.I64, false})
		}
		l.size, l.align, l.hasVec = int64(len(l.pieces))*word, word, true
	case t.Kind == ir.KindArray:
		elem := g.layout(t.Elem)
		l.include(g.record(0, slices.Repeat([]*ir.Type{t.Elem}, min(t.Len, maxPieces+1))))
		l.size = elem.size * int64(t.Len)
	case t.Kind == ir.KindStruct:
		types := make([]*ir.Type, len(t.Fields))
		for i, f := range t.Fields {
			types[i] = f.Type
		}
		l.fields = g.record(0, types)
		l.include(l.fields)
	default:
		enum := g.variants(l)
		l.size, l.align = enum.tag.Bytes(), enum.tag.Bytes()
		l.pieces = []piece{{typ: enum.tag}}
		l.include(enum.variants...)
	}
	if l.size == 0 {
		l.class = empty
	}
	l.alias = g.aliasClass(l)
	return l
}

func primitive(t *ir.Type) llvm.Type {
	switch {
	case t == ir.Bool:
		return llvm.I8
	case t == ir.F32:
		return llvm.Float
	case t == ir.F64:
		return llvm.Double
	case t.IsInteger():
		return llvm.Int(t.Width())
	}
	return llvm.Ptr
}

// record lays out types in order, as C would, from offset start.
func (g *generator) record(start int64, types []*ir.Type) record {
	r := record{size: start, align: 1}
	for _, t := range types {
		l := g.layout(t)
		offset := roundUp(r.size, l.align)
		r.members = append(r.members, member{l, offset})
		r.size, r.align = offset+l.size, max(r.align, l.align)
	}
	return r
}

func roundUp(n, multiple int64) int64 { return (n + multiple - 1) / multiple * multiple }

// include makes room in l for any one of records. It keeps l's pieces only if they are few and the
// records agree on them, as the variants of an option do.
func (l *layout) include(records ...record) {
	small := true
	for _, r := range records {
		l.size, l.align = max(l.size, r.size), max(l.align, r.align)
		for _, m := range r.members {
			l.hasVec = l.hasVec || m.hasVec
			small = small && (m.pieces != nil || m.size == 0)
			for _, p := range m.pieces {
				p.offset += m.offset
				small = small && l.addPiece(p)
			}
		}
	}
	if l.size = roundUp(l.size, l.align); !small {
		l.pieces = nil
	}
}

func (l *layout) addPiece(p piece) bool {
	for _, q := range l.pieces {
		if p.offset < q.offset+q.typ.Bytes() && q.offset < p.offset+p.typ.Bytes() {
			return p == q
		}
	}
	l.pieces = append(l.pieces, p)
	return len(l.pieces) <= maxPieces
}

// variants returns the layout of an enum's tag and payloads: in the value itself, or in its box. A
// box is laid out only on demand, because it may hold the very type whose layout asked for l.
func (g *generator) variants(l *layout) *enumLayout {
	if l.enum != nil {
		return l.enum
	}
	t := l.typ
	enum := &enumLayout{tag: llvm.I8, sole: -1}
	if len(t.Variants) > 1<<8 {
		enum.tag = llvm.I32
	}
	start := enum.tag.Bytes()
	if t.Boxed {
		var objects []int
		for i := range t.Variants {
			if !isImmediate(t, i) {
				objects = append(objects, i)
			}
		}
		if start += boxTag; len(objects) == 1 {
			start, enum.sole = boxTag, objects[0]
		}
	}
	for _, v := range t.Variants {
		enum.variants = append(enum.variants, g.record(start, v.Payload))
	}
	l.enum = enum
	return enum
}

// isImmediate reports whether a variant of a boxed enum is held as its number instead of an address.
func isImmediate(t *ir.Type, variant int) bool {
	return len(t.Variants[variant].Payload) == 0 && variant < firstAddress
}

// captures returns the layout of a closure of f.
func (g *generator) captures(f *ir.Func) record {
	types := make([]*ir.Type, len(f.Captures))
	for i, l := range f.Captures {
		types[i] = l.Type
	}
	return g.record(closureVars, types)
}

// label returns a name for the type that is short and unique in the module.
func (l *layout) label() string { return "type " + strconv.Itoa(l.id) }
