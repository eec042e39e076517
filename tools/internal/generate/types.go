package generate

import "slices"

type kind uint8

const (
	unitKind kind = iota
	boolKind
	integerKind
	arrayKind
	structKind
	enumKind
	floatKind
	charKind
	stringKind
	vecKind
	tupleKind
	cellKind
	functionKind // its arguments are the parameters and then the result
	sliceKind
	inoutKind // of a parameter
	variableKind
	kinds
)

// A typ is a Slovo type. Two are the same if they are written the same.
type typ struct {
	kind kind
	name string
	// arguments are the types written after the name.
	arguments []*typ
	bits      int // of a number
	unsigned  bool
	length    int // of an array
	fields    []field
	// declared holds the members of a struct or an enum of edition v1.
	declared *declaration
	// alias, if it is set, is another way to write the type.
	alias *node
}

type field struct {
	name string
	typ  *typ
}

var (
	unit    = &typ{kind: unitKind, name: "unit"}
	boolean = &typ{kind: boolKind, name: "bool"}
	i32     = &typ{kind: integerKind, name: "i32", bits: 32}
)

func arrayOf(element *typ, length int) *typ {
	return &typ{kind: arrayKind, name: "array", arguments: []*typ{element}, length: length}
}

func enumOf(name string, payloads ...*typ) *typ {
	return &typ{kind: enumKind, name: name, arguments: payloads}
}

func (t *typ) is(u *typ) bool {
	return t.name == u.name && t.length == u.length && slices.EqualFunc(t.arguments, u.arguments, (*typ).is)
}

func (t *typ) max() int64 { return 1<<(t.bits-1) - 1 }

func (t *typ) min() int64 { return -t.max() - 1 }

func (t *typ) wrap(n int64) int64 { return n << (64 - t.bits) >> (64 - t.bits) }

func (t *typ) written() *node {
	if t.alias != nil {
		return t.alias
	}
	if t.kind == functionKind {
		parameters := list()
		for _, p := range t.parameters() {
			parameters.add(p.written())
		}
		return form("fn", parameters, atom("->"), t.result().written())
	}
	if len(t.arguments) == 0 {
		return atom(t.name)
	}
	n := form(t.name)
	for _, argument := range t.arguments {
		n.add(argument.written())
	}
	if t.kind == arrayKind {
		n.add(number(t.length))
	}
	return n
}

// storable chooses the type of a parameter, a result, a field, an element or a variable.
func (g *generator) storable() *typ { return pick(g, g.grammar.storable...) }

// integer chooses the type of a counter or of a comparison's operands.
func (g *generator) integer() *typ { return pick(g, g.grammar.integers...) }
