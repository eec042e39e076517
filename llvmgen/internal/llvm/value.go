// Package llvm builds LLVM IR text, for LLVM 15 and later. It is the only code that knows the syntax.
//
// Values carry their types, and an instruction whose operands do not fit panics where it is built,
// which is easier to trace than clang's complaint. The builder also keeps three invariants for its
// user: every alloca is in the entry block, code that cannot be reached is left out, and any text
// is escaped. Pointers are opaque, and memory is addressed in bytes with explicit alignment, so the
// output does not depend on a data layout.
package llvm

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Type is an LLVM type. Types are equal if they are spelled alike.
type Type struct {
	name string
	bits int
}

// The primitive types.
var (
	Void   = Type{"void", 0}
	I1     = Int(1)
	I8     = Int(8)
	I32    = Int(32)
	I64    = Int(64)
	Float  = Type{"float", 32}
	Double = Type{"double", 64}
	Ptr    = Type{"ptr", 64}
)

// Int returns the integer type of a width.
func Int(bits int) Type { return Type{"i" + strconv.Itoa(bits), bits} }

// Array returns the type of n elements.
func Array(n int64, elem Type) Type { return Type{name: fmt.Sprintf("[%d x %s]", n, elem)} }

// Struct returns the type with these fields, laid out as C would.
func Struct(fields ...Type) Type { return Type{name: "{ " + list(fields) + " }"} }

// String returns the type as IR.
func (t Type) String() string { return t.name }

// Bytes returns the size, and so the alignment, of a primitive type in memory.
func (t Type) Bytes() int64 { return int64(t.bits+7) / 8 }

// suffix returns the type as it stands in the name of an intrinsic.
func (t Type) suffix() string {
	if t == Float || t == Double {
		return "f" + strconv.Itoa(t.bits)
	}
	return t.name
}

// A Value is a constant, a symbol, a parameter or the result of an instruction.
type Value struct {
	Type Type
	text string
}

// Null is the null pointer.
var Null = Value{Ptr, "null"}

// String returns the value as an operand, with its type.
func (v Value) String() string { return v.Type.name + " " + v.text }

// Const returns the integer of type t that has the low bits of n.
func Const(t Type, n int64) Value {
	if t == I1 {
		return Value{t, strconv.FormatBool(n&1 != 0)}
	}
	spare := 64 - t.bits
	return Value{t, strconv.FormatInt(n<<spare>>spare, 10)}
}

// ConstFloat returns the Float or Double x, which t must hold exactly.
func ConstFloat(t Type, x float64) Value {
	return Value{t, fmt.Sprintf("0x%016X", math.Float64bits(x))}
}

// ConstPointer returns the pointer whose address is n.
func ConstPointer(n int64) Value {
	if n == 0 {
		return Null
	}
	return Value{Ptr, fmt.Sprintf("inttoptr (i64 %d to ptr)", n)}
}

// ConstBytes returns an array of i8.
func ConstBytes(text string) Value { return Value{Array(int64(len(text)), I8), "c" + quote(text)} }

// ConstArray returns an array of constants of type elem.
func ConstArray(elem Type, elems ...Value) Value {
	for _, e := range elems {
		expect(e, elem)
	}
	return Value{Array(int64(len(elems)), elem), "[" + list(elems) + "]"}
}

// ConstStruct returns a struct of constants.
func ConstStruct(fields ...Value) Value {
	return Value{Struct(typesOf(fields)...), "{ " + list(fields) + " }"}
}

func typesOf(values []Value) []Type {
	types := make([]Type, len(values))
	for i, v := range values {
		types[i] = v.Type
	}
	return types
}

func expect(v Value, t Type) {
	if v.Type != t {
		panic(fmt.Sprintf("llvm: the operand %q is not of type %s", v, t))
	}
}

func list[T fmt.Stringer](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, ", ")
}

func quote(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			fmt.Fprintf(&b, `\%02X`, c)
		} else {
			b.WriteByte(c)
		}
	}
	b.WriteByte('"')
	return b.String()
}
