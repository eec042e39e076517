package check

import (
	"maps"
	"math"
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// A role is the place where a type is written. Edition v0 allows different types in each.
type role uint8

const (
	parameterType role = iota
	resultType
	letType
	varType
	fieldType
	elementType
	optionPayload
	resultPayload
)

// builtinTypes names the types that the language defines, in any edition.
var builtinTypes = []string{
	"i32", "i8", "i16", "i64", "u8", "u16", "u32", "u64", "f32", "f64", "bool", "char", "string", "unit", "never",
	"array", "option", "result", "vec", "slice", "tuple", "cell", "ptr", "fn",
}

// fits reports whether a value of type found can stand where want is needed.
func fits(found, want *ir.Type) bool { return found == want || found == invalid || want == invalid }

func (c *checker) isType(name string) bool {
	return c.structs[name] != nil || slices.Contains(builtinTypes, name)
}

// typeOf resolves a written type.
func (c *checker) typeOf(t *syntax.Type, r role) *ir.Type {
	switch {
	case t.Name == "":
		return invalid
	case t.Form.Is("i32"):
		return ir.I32
	case !c.isType(t.Name):
		d := c.unknown(diag.UnknownType, "type", t, t.Name, both(maps.Keys(c.structs), slices.Values(builtinTypes[:1])))
		if t.Name == "int" || t.Name == "integer" {
			d.Hintf("did you mean `i32`?")
		} else if d.Hint == "" {
			d.Hintf("it is neither built in nor a struct of this module; the integer type is `i32`")
		}
		return invalid
	case c.gateType(t, r):
		return invalid
	case t.Name == "array":
		return c.arrayType(t)
	case t.Name == "option":
		return c.wrapper(c.typeOf(t.Args[0], optionPayload), nil)
	}
	return c.wrapper(c.typeOf(t.Args[0], resultPayload), c.typeOf(t.Args[1], resultPayload))
}

func (c *checker) arrayType(t *syntax.Type) *ir.Type {
	elem, length := c.typeOf(t.Args[0], elementType), c.literal(*t.Len)
	if elem == invalid || length.Type == invalid || c.gateLength(t, length.Imm) {
		return invalid
	}
	return c.types.Array(elem, int(min(length.Imm, math.MaxInt32)))
}

// wrapper returns (option value) or, given a failure type, (result value failure).
func (c *checker) wrapper(value, failure *ir.Type) *ir.Type {
	if value == invalid || failure == invalid {
		return invalid
	}
	key := [2]*ir.Type{value, failure}
	if c.wrappers[key] == nil {
		t := &ir.Type{Kind: ir.KindEnum, Name: "(option " + value.String() + ")"}
		t.Variants = []ir.EnumVariant{{Name: "none"}, {Name: "some", Payload: []*ir.Type{value}}}
		if failure != nil {
			t.Name = "(result " + value.String() + " " + failure.String() + ")"
			t.Variants = []ir.EnumVariant{{Name: "ok", Payload: []*ir.Type{value}}, {Name: "err", Payload: []*ir.Type{failure}}}
		}
		c.wrappers[key] = t
	}
	return c.wrappers[key]
}
