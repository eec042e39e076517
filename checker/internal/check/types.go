package check

import (
	"iter"
	"maps"
	"slices"
	"strings"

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
	aliasedType
	otherType
)

var basicTypes = func() map[string]*ir.Type {
	types := map[string]*ir.Type{ir.Char.Name: ir.Char}
	for k := ir.KindUnit; k <= ir.KindString; k++ {
		types[ir.Basic(k).Name] = ir.Basic(k)
	}
	return types
}()

// typeConstructors gives how many types each takes, or -1 for any number.
var typeConstructors = map[string]int{"array": 1, "vec": 1, "slice": 1, "cell": 1, "ptr": 1, "option": 1, "result": 2, "tuple": -1, "fn": -1}

// typeSynonyms are what other languages call a type.
var typeSynonyms = map[string]string{
	"int": "i32", "integer": "i32", "long": "i64", "usize": "i64", "byte": "u8", "float": "f64", "double": "f64",
	"boolean": "bool", "str": "string", "void": "unit", "list": "vec",
}

func (c *checker) isType(name string) bool {
	_, isConstructor := typeConstructors[name]
	m := c.members[name]
	return isConstructor || basicTypes[name] != nil || m != nil && m.isType() || c.typeParam(name) != nil
}

func (c *checker) typeParam(name string) *ir.Type {
	if i := slices.IndexFunc(c.typeParams, func(p *ir.Type) bool { return p.Name == name }); i >= 0 {
		return c.typeParams[i]
	}
	return nil
}

// typeOf resolves a written type.
func (c *checker) typeOf(t *syntax.Type, r role) *ir.Type {
	switch {
	case t.Name == "":
		return invalid
	case t.Form.Is("i32"):
		return ir.I32
	case c.isType(t.Name) && c.gateType(t, r):
		return invalid
	}
	found := c.namedType(t)
	if r != aliasedType && (r != parameterType || t.Inout) && c.escapes(t, found) {
		return invalid
	}
	return found
}

// escapes reports a slice that stands where a value would be kept.
func (c *checker) escapes(at spanned, t *ir.Type) bool {
	if t.Kind == ir.KindSlice {
		d := c.fail(diag.SliceEscapes, at, "a slice can only be read or passed to a function, not kept").Want("", c.show(t)).
			Hintf("use a vec, which owns its elements; `(concat (vec %s) items)` makes one of a slice", c.show(t.Elem))
		if c.head(t.Elem) == ir.U8 {
			d.Hint += ", and `std.string.from_bytes` a string"
		}
	}
	return t.Kind == ir.KindSlice
}

func (c *checker) namedType(t *syntax.Type) *ir.Type {
	if p := c.typeParam(t.Name); p != nil {
		c.noteTypeParam(t, p)
		return c.applied(t, 0, func([]*ir.Type) *ir.Type { return p })
	}
	if m, variant := c.lookup(t, t.Name); m != nil && m.isType() && variant == "" {
		declared := c.typeOfMember(m)
		if declared == invalid {
			return invalid
		}
		return c.applied(t, m.arity, func(args []*ir.Type) *ir.Type { return c.Types.Substitute(declared, args) })
	}
	if basic := basicTypes[t.Name]; basic != nil {
		return c.applied(t, 0, func([]*ir.Type) *ir.Type { return basic })
	}
	if arity, ok := typeConstructors[t.Name]; ok {
		return c.applied(t, arity, func(args []*ir.Type) *ir.Type { return c.builtinType(t, args) })
	}
	c.unknownType(t)
	return invalid
}

func (c *checker) unknownType(t *syntax.Type) {
	builtins := chain(maps.Keys(basicTypes), maps.Keys(typeConstructors), c.typeParamNames())
	if c.v0 {
		builtins = slices.Values([]string{"i32"})
	}
	d := c.unknown(diag.UnknownType, "type", t, t.Name, chain(c.memberNames(t.Name, (*member).isType), builtins))
	switch synonym := typeSynonyms[t.Name]; {
	case synonym == "i32" || synonym != "" && !c.v0:
		d.Hintf("did you mean `%s`?", synonym)
	case c.v0 && d.Hint == "":
		d.Hintf("it is neither built in nor a struct of this module; the integer type is `i32`")
	case !c.v0 && len(t.Name) == 1:
		d.Hintf("a type parameter is declared with the name, as in `(fn (first %s) ...)`", t.Name)
	case !c.v0 && c.worthHints():
		c.explainModule(d, t.Name)
		if dot := strings.LastIndexByte(t.Name, '.'); dot > 0 && d.Hint == "" && !strings.HasPrefix(t.Name, "std.") && c.members[t.Name[:dot]] == nil {
			d.Hintf("if `%s` is a module, add `(import %[1]s)`", t.Name[:dot])
		}
	}
}

func (c *checker) typeParamNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, p := range c.typeParams {
			if !yield(p.Name) {
				return
			}
		}
	}
}

// applied resolves the operands of a written type, which must be that many, and builds it of them.
func (c *checker) applied(t *syntax.Type, arity int, build func([]*ir.Type) *ir.Type) *ir.Type {
	bare := t.Form.Head() == ""
	if arity >= 0 && len(t.Args) != arity || bare != (arity == 0) {
		d := c.fail(diag.TypeArityMismatch, t, "`%s` takes %s, but is given %d", t.Name, count(max(arity, 0), "type"), len(t.Args)).
			Hintf("write `(%s Type...)`", t.Name)
		if arity == 0 {
			d.Message, d.Hint = "`"+t.Name+"` takes no types", "write it without parentheses"
		} else if arity < 0 {
			d.Message = "`" + t.Name + "` needs the types that it is made of"
		}
		return invalid
	}
	args := make([]*ir.Type, len(t.Args))
	for i, arg := range t.Args {
		r := argumentRoles[t.Name]
		if r == parameterType && (t.Name != "fn" || i == len(args)-1) {
			r = otherType
		}
		args[i] = c.typeOf(arg, r)
	}
	if t.Len != nil && c.length(t) < 0 || slices.Contains(args, invalid) {
		return invalid
	}
	return build(args)
}

func (c *checker) builtinType(t *syntax.Type, args []*ir.Type) *ir.Type {
	switch t.Name {
	case "array":
		return c.Types.Array(args[0], c.length(t))
	case "vec":
		return c.Types.Of(ir.KindVec, args[0])
	case "slice":
		return c.Types.Of(ir.KindSlice, args[0])
	case "cell":
		return c.Types.Of(ir.KindCell, args[0])
	case "option":
		return c.Types.Instance(ir.Option, args)
	case "result":
		return c.Types.Instance(ir.Result, args)
	case "tuple":
		return c.Types.Tuple(args)
	case "fn":
		params := make([]ir.Param, len(args)-1)
		for i := range params {
			params[i] = ir.Param{Type: args[i], Inout: t.Args[i].Inout}
		}
		return c.Types.Func(params, args[len(params)])
	}
	return c.pointerTo(t.Args[0], args[0])
}

// length returns the N of an array type, or -1 after reporting it.
func (c *checker) length(t *syntax.Type) int {
	n := c.literal(*t.Len, ir.I32)
	if n.Type == invalid || c.gateLength(t, n.Imm) {
		return -1
	}
	if n.Imm > ir.MaxSize && !c.v0 {
		c.fail(diag.TypeTooLarge, t, "an array holds at most %d elements", ir.MaxSize).Hintf("use a vec, which lives on the heap")
		return -1
	}
	return int(n.Imm)
}

// of returns the vec, slice or cell of elem.
func (c *checker) of(kind ir.Kind, elem *ir.Type) *ir.Type {
	if elem == invalid {
		return invalid
	}
	return c.Types.Of(kind, elem)
}

// argumentRoles holds the type constructors whose arguments edition v0 restricts.
var argumentRoles = map[string]role{"array": elementType, "option": optionPayload, "result": resultPayload}
