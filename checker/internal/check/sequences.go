package check

import (
	"cmp"
	"fmt"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

const aSequence = "an array, a vec, a slice or a string"

func (c *checker) array(e *syntax.Array, want *ir.Type) *ir.Expr {
	name := e.Elem.Name
	if m := c.members[name]; !c.isType(name) && (c.locals[name] != nil || m != nil || builtins[name].check != nil) {
		whose := "an array's"
		if e.Vec {
			whose = "a vec's"
		}
		c.fail(diag.InvalidArrayElementType, e.Elem, "the element type must come before %s values", whose).
			Want("i32", e.Elem.Written()).Hintf("name it first, as in `(%s i32 value...)`", e.Form.Head())
		return c.abandon(e, e.Values...)
	}
	elem := c.typeOf(e.Elem, elementType)
	values := make([]*ir.Expr, len(e.Values))
	for i, v := range e.Values {
		values[i], _ = c.expect(v, elem)
	}
	switch want = c.head(want); {
	case elem == invalid || c.gateEmptyArray(e):
		return c.bad(e)
	case e.Vec:
		return c.node(ir.Make, c.of(ir.KindVec, elem), e.Span(), values...)
	case want != nil && want.Kind == ir.KindArray && want.Len != len(values):
		return c.wrongLength(e, want, uint64(len(values)))
	}
	return c.node(ir.Make, c.Types.Array(elem, len(values)), e.Span(), values...)
}

func (c *checker) wrongLength(e spanned, want *ir.Type, length uint64) *ir.Expr {
	c.fail(diag.ArrayLengthMismatch, e, "the length of this array is %d, but its type says %d", int64(length), want.Len).
		Want(fmt.Sprint(want.Len), fmt.Sprint(int64(length))).Hintf("change the elements, or the length in the type")
	return c.bad(e)
}

// integer checks an index or a count, which may be of any integer type, and gives it as an i64.
func (c *checker) integer(e syntax.Expr, code diag.Code, what string) *ir.Expr {
	x := c.value(e, nil) // with no hint, which would bind a literal before it met an operand of another type
	if c.fit(&x, ir.I64); c.head(x.Type) == invalid {
		return c.bad(e)
	}
	switch t := c.shape(x); {
	case !t.IsInteger() && c.v0:
		c.fail(code, e, "%s must be an i32, not %s", what, t).Want("i32", t.String())
	case !t.IsInteger():
		c.fail(code, e, "%s must be an integer, not %s", what, c.show(t)).Want("an integer", c.show(t))
	case t == ir.I64:
		return x
	case x.Op == ir.Const:
		return c.constant(ir.I64, x.Span, x.Imm)
	default:
		return c.node(ir.Cast, ir.I64, x.Span, x)
	}
	return c.bad(e)
}

func (c *checker) index(e *syntax.Index) *ir.Expr {
	sequence := c.expr(e.Sequence, nil)
	t, position := c.shape(sequence), c.integer(e.Position, diag.ArrayIndexNotI32, "an index")
	indexable := t.Kind == ir.KindArray || t.IsSequence() && !c.v0
	switch {
	case indexable:
		c.gateIndexBase(e)
	case t == ir.Never:
		return sequence
	case t != invalid && c.v0:
		c.fail(diag.IndexOnNonArray, e.Sequence, "%s cannot be indexed", t).Want("(array i32 N)", t.String())
	case t != invalid:
		if d := c.fail(diag.IndexOnNonArray, e.Sequence, "%s cannot be indexed", c.show(t)).Want(aSequence, c.show(t)); t.IsTuple() {
			d.Hintf("a tuple's parts are fields: `(. %s 0)`", e.Sequence.Written())
		} else {
			explainCollection(d, t, "get", "items")
		}
	}
	if position.Type != invalid && !c.gateDynamicIndex(e) && t.Kind == ir.KindArray && position.Op == ir.Const && position.Imm >= uint64(t.Len) {
		d := c.fail(diag.ArrayIndexOutOfBounds, e.Position, "index %s is out of bounds for length %d", e.Position.Written(), t.Len).
			Want(fmt.Sprintf("0 <= index < %d", t.Len), e.Position.Written())
		if t.Len > 0 {
			d.Hintf("the first element is 0, and the last is %d", t.Len-1)
		}
	}
	if !indexable {
		return c.bad(e)
	}
	return c.node(ir.Index, t.Elem, e.Span(), sequence, position)
}

// sequence checks an operand that must be a sequence, and returns its element type or invalid.
func (c *checker) sequence(e syntax.Expr) (x *ir.Expr, elem *ir.Type) {
	x = c.value(e, nil)
	if c.shape(x) == ir.Never {
		c.fit(&x, ir.String)
	}
	t := c.shape(x)
	if t.IsSequence() {
		return x, t.Elem
	}
	if t != invalid {
		d := c.fail(diag.TypeMismatch, e, "expected %s, found %s", aSequence, c.show(t)).Want(aSequence, c.show(t))
		explainCollection(d, t, "size", "size")
	}
	return x, invalid
}

func (c *checker) slice(e *syntax.Keyword) *ir.Expr {
	x, elem := c.sequence(e.Args[0])
	return c.node(ir.Slice, c.of(ir.KindSlice, elem), e.Span(), x,
		c.integer(e.Args[1], diag.TypeMismatch, "a slice's bound"), c.integer(e.Args[2], diag.TypeMismatch, "a slice's bound"))
}

// sliceArgument checks the argument of a slice parameter, which may be any sequence.
func (c *checker) sliceArgument(e syntax.Expr, want *ir.Type) (*ir.Expr, *diag.Diagnostic) {
	x := c.value(e, want)
	if c.head(x.Type) == ir.Never {
		c.fit(&x, c.of(ir.KindVec, want.Elem))
	}
	switch t := c.shape(x); {
	case t == invalid:
		return x, nil
	case !t.IsSequence() || !c.unify(t.Elem, want.Elem):
		return c.bad(e), c.mismatch(diag.TypeMismatch, e, want, t, "expected %s, found %s", c.show(want), c.show(t))
	case t.Kind == ir.KindSlice:
		return x, nil
	}
	return c.node(ir.Slice, want, x.Span, x), nil
}

func (c *checker) sequenceLength(e *syntax.Call, _ *ir.Type) *ir.Expr {
	x, _ := c.sequence(e.Args[0])
	return c.node(ir.Len, ir.I64, e.Span(), x)
}

func (c *checker) repeated(e *syntax.Call, want *ir.Type) *ir.Expr {
	n, elem := c.integer(e.Args[0], diag.TypeMismatch, "a count"), c.fresh(anyType, e)
	if want = c.head(want); want == invalid {
		elem = invalid
	} else if want != nil && want.IsSequence() && want != ir.String {
		c.unify(elem, want.Elem)
	}
	value, _ := c.expect(e.Args[1], elem)
	switch {
	case want == nil || want.Kind != ir.KindArray:
		return c.node(ir.Repeat, c.of(ir.KindVec, elem), e.Span(), n, value)
	case n.Type == invalid:
		return c.bad(e)
	case n.Op != ir.Const:
		c.fail(diag.ArrayLengthMismatch, e.Args[0], "an array is expected here, so the count must be the literal %d", want.Len).
			Want(fmt.Sprint(want.Len), e.Args[0].Written()).Hintf("for a length that is known only at run time, use a vec")
		return c.bad(e)
	case n.Imm != uint64(want.Len):
		return c.wrongLength(e, want, n.Imm)
	}
	return c.node(ir.Repeat, want, e.Span(), value)
}

// vecPlace checks the first argument of a builtin that changes a vec.
func (c *checker) vecPlace(e *syntax.Call) (ref *ir.Expr, elem *ir.Type) {
	ref = c.inout(e.Args[0])
	if t := ref.Type; t.Kind == ir.KindVec {
		return ref, t.Elem
	} else if t != invalid {
		d := c.fail(diag.TypeMismatch, e.Args[0], "`%s` needs a vec, not %s", e.Head.Text(), t).Want("a vec", t.String())
		if t == ir.String {
			d.Hintf("a string never changes; build a new one with `concat`")
		} else if t.Kind == ir.KindArray {
			d.Hintf("an array has a fixed length; use `(vec %s)`", t.Elem)
		}
	}
	return ref, invalid
}

func (c *checker) push(e *syntax.Call, _ *ir.Type) *ir.Expr {
	ref, elem := c.vecPlace(e)
	value, _ := c.expect(e.Args[1], elem)
	return c.node(ir.Push, ir.Unit, e.Span(), ref, value)
}

func (c *checker) pop(e *syntax.Call, _ *ir.Type) *ir.Expr {
	ref, elem := c.vecPlace(e)
	if elem == invalid {
		return c.bad(e)
	}
	var steps []*ir.Expr
	place, at := c.reusable(&steps, ref.Args[0]), e.Span()
	t := c.Types.Instance(ir.Option, []*ir.Type{elem})
	empty := c.node(ir.Eq, ir.Bool, at, c.node(ir.Len, ir.I64, at, place()), c.constant(ir.I64, at, 0))
	last := c.node(ir.Pop, elem, at, c.node(ir.Ref, ref.Type, ref.Span, place()))
	return c.node(ir.Block, t, at, append(steps, c.node(ir.If, t, at, empty, c.variantNode(t, ir.None, e), c.variantNode(t, ir.Some, e, last)))...)
}

// reusable evaluates the indices of a place once, and returns a way to name it again and again.
func (c *checker) reusable(steps *[]*ir.Expr, place *ir.Expr) func() *ir.Expr {
	if place.Op == ir.Get {
		return func() *ir.Expr { return c.get(place.Local, place.Span) }
	}
	parts := []func() *ir.Expr{c.reusable(steps, place.Args[0])}
	if place.Op == ir.Index {
		parts = append(parts, c.temporary(steps, place.Args[1], ir.Borrowed))
	}
	return func() *ir.Expr {
		x := c.node(place.Op, place.Type, place.Span)
		x.Imm = place.Imm
		for _, part := range parts {
			x.Args = append(x.Args, part())
		}
		return x
	}
}

func (c *checker) concat(e *syntax.Call, want *ir.Type) *ir.Expr {
	first := c.value(e.Args[0], want)
	if c.head(first.Type) == ir.Never {
		c.fit(&first, cmp.Or(want, ir.String))
	}
	t, at := c.shape(first), e.Span()
	switch {
	case t == ir.String:
		operands := []*ir.Expr{first}
		for _, arg := range e.Args[1:] {
			x, _ := c.expect(arg, t)
			operands = append(operands, x)
		}
		return c.node(ir.Concat, t, at, operands...)
	case t.Kind != ir.KindVec && t.Kind != ir.KindSlice:
		if t != invalid {
			c.mismatch(diag.TypeMismatch, e.Args[0], ir.String, t, "`concat` joins strings or vecs, not %s", c.show(t)).Expected = "a string or a vec"
		}
		return c.abandon(e, e.Args[1:]...)
	}
	t = c.of(ir.KindVec, t.Elem)
	var steps []*ir.Expr
	var whole func() *ir.Expr
	extend := func(x *ir.Expr) {
		steps = append(steps, c.node(ir.Append, ir.Unit, at, c.node(ir.Ref, t, at, whole()), x))
	}
	if first.Type.Kind == ir.KindSlice {
		whole = c.temporary(&steps, c.node(ir.Make, t, at), ir.Owned)
		extend(first)
	} else {
		whole = c.temporary(&steps, first, ir.Owned)
	}
	for _, arg := range e.Args[1:] {
		x := c.value(arg, t)
		if x.Type.Kind != ir.KindSlice || !c.unify(x.Type.Elem, t.Elem) {
			c.require(arg, &x, t)
		}
		extend(x)
	}
	return c.node(ir.Block, t, at, append(steps, whole())...)
}
