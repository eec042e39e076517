package check

import (
	"fmt"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

func (c *checker) array(e *syntax.Array, want *ir.Type) *ir.Expr {
	if name := e.Elem.Name; !c.isType(name) && (c.locals[name] != nil || c.funcs[name] != nil || isIntrinsic(name)) {
		c.fail(diag.InvalidArrayElementType, e.Elem, "the element type must come before an array's values").
			Want("i32", e.Elem.Written()).Hintf("name it first, as in `(array i32 value...)`")
		return c.abandon(e, e.Values...)
	}
	elem := c.typeOf(e.Elem, elementType)
	values := make([]*ir.Expr, len(e.Values))
	for i, v := range e.Values {
		values[i], _ = c.expect(v, elem)
	}
	if elem == invalid || c.gateEmptyArray(e) {
		return c.bad(e)
	}
	if want != nil && want.Kind == ir.KindArray && want.Len != len(values) {
		c.fail(diag.ArrayLengthMismatch, e, "the length of this array is %d, but its type says %d", len(values), want.Len).
			Want(fmt.Sprint(want.Len), fmt.Sprint(len(values))).Hintf("change the elements, or the length in the type")
		return c.bad(e)
	}
	return c.node(ir.Make, c.types.Array(elem, len(values)), e.Span(), values...)
}

func (c *checker) index(e *syntax.Index) *ir.Expr {
	sequence, position := c.expr(e.Sequence, nil), c.value(e.Position, ir.I32)
	t := sequence.Type
	if t.Kind == ir.KindArray {
		c.gateIndexBase(e)
	} else if t != invalid {
		c.fail(diag.IndexOnNonArray, e.Sequence, "%s cannot be indexed", t).Want("(array i32 N)", t.String())
	}
	switch {
	case position.Type == invalid:
	case position.Type != ir.I32:
		c.fail(diag.ArrayIndexNotI32, e.Position, "an index must be an i32, not %s", position.Type).Want("i32", position.Type.String())
	case c.gateDynamicIndex(e):
	case t.Kind == ir.KindArray && position.Imm >= uint64(t.Len):
		c.fail(diag.ArrayIndexOutOfBounds, e.Position, "index %s is out of bounds for length %d", e.Position.Written(), t.Len).
			Want(fmt.Sprintf("0 <= index < %d", t.Len), e.Position.Written()).Hintf("the first element is 0, and the last is %d", t.Len-1)
	}
	if t.Kind != ir.KindArray {
		return c.bad(e)
	}
	return c.node(ir.Index, t.Elem, e.Span(), sequence, c.constant(ir.I64, position.Span, position.Imm))
}
