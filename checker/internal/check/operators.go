package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// operand checks the first operand of an arithmetic form, which decides the type of the form.
func (c *checker) operand(e *syntax.Call, op ir.Op, want *ir.Type) *ir.Expr {
	arg := e.Args[0]
	if c.v0 {
		x, _ := c.expect(arg, ir.I32)
		x.Type = ir.I32
		return x
	}
	onBits := op >= ir.And && op <= ir.Shr
	if want = c.head(want); want != nil && want != invalid && !want.IsInteger() && (onBits || !want.IsFloat()) {
		want = nil
	}
	x := c.value(arg, want)
	t := c.head(x.Type)
	if t == ir.Never || isUnknown(t) {
		c.fit(&x, c.fresh(number, e))
	} else if !c.numeric(e, t, onBits) {
		return c.bad(arg)
	}
	if t.Open && onBits {
		c.whenKnown(t, func(t *ir.Type) { c.numeric(e, t, true) })
	}
	return x
}

// numeric reports an operator that is applied to the wrong kind of type.
func (c *checker) numeric(e *syntax.Call, t *ir.Type, onBits bool) bool {
	if t == invalid || t.IsInteger() || t.IsFloat() && !onBits {
		return true
	}
	needed := "a number"
	if onBits {
		needed = "an integer"
	}
	d := c.fail(diag.TypeMismatch, e.Args[0], "`%s` needs %s, not %s", e.Head.Text(), needed, c.show(t)).Want(needed, c.show(t))
	switch {
	case t == ir.String && e.Head.Text() == "+":
		d.Hintf("join strings with `concat`")
	case t == ir.Char:
		d.Hintf("take its number with `(cast i32 ...)`")
	case t == ir.Bool && onBits:
		d.Hintf("bools have `and`, `or`, `not` and `!=`")
	case t.Kind == ir.KindParam:
		d.Hintf("a type parameter may stand for any type; take the operation as a function parameter")
	case t.Origin == ir.Option || t.Origin == ir.Result:
		d.Hintf("take the value out with `match`, or with `try`")
	}
	return false
}

func arithmetic(op ir.Op) checkBuiltin {
	return func(c *checker, e *syntax.Call, want *ir.Type) *ir.Expr {
		if c.gateNegation(e) {
			return c.abandon(e, e.Args...)
		}
		left := c.operand(e, op, want)
		if len(e.Args) == 1 {
			if op == ir.Sub {
				return c.node(ir.Neg, left.Type, e.Span(), left)
			}
			return c.node(op, left.Type, e.Span(), left)
		}
		right, d := c.expect(e.Args[1], left.Type)
		if d != nil && !c.v0 {
			d.Also(left.Span, "this is "+c.show(left.Type))
		}
		return c.node(op, left.Type, e.Span(), left, right)
	}
}

// shift lets the count have any integer type: a cast keeps it the same modulo the width.
func shift(op ir.Op) checkBuiltin {
	return func(c *checker, e *syntax.Call, want *ir.Type) *ir.Expr {
		left := c.operand(e, op, want)
		count := c.value(e.Args[1], nil)
		if t, shifted := c.head(count.Type), c.head(left.Type); t == ir.Never || isUnknown(t) {
			c.fit(&count, ir.I64)
		} else if isUnknown(shifted) && t.IsInteger() && c.state(shifted).class == number {
			c.state(shifted).fallback = t
		}
		if t := c.shape(count); !t.IsInteger() && t != invalid {
			c.fail(diag.TypeMismatch, e.Args[1], "a shift's count must be an integer, not %s", c.show(t)).Want("an integer", c.show(t))
		}
		x := c.node(op, left.Type, e.Span(), left, c.node(ir.Cast, left.Type, count.Span, count))
		if count.Op == ir.Const {
			c.later(func() { x.Args[1] = &ir.Expr{Op: ir.Const, Type: x.Type, Span: count.Span, Imm: count.Imm & 63} })
		}
		return x
	}
}

func comparison(op ir.Op) checkBuiltin {
	return func(c *checker, e *syntax.Call, _ *ir.Type) *ir.Expr {
		if c.v0 && op != ir.Eq {
			left, _ := c.expect(e.Args[0], ir.I32)
			right, _ := c.expect(e.Args[1], ir.I32)
			return c.node(op, ir.Bool, e.Span(), left, right)
		}
		left := c.expr(e.Args[0], nil)
		right := c.expr(e.Args[1], c.hint(nil, left.Type))
		if c.gateEquality(e, left, right) {
			return c.boolean(e, false)
		}
		t := left.Type
		if c.head(t) == ir.Never {
			t = right.Type
			c.fit(&left, t)
		}
		if d := c.require(e.Args[1], &right, t); d != nil {
			d.Also(left.Span, "this is "+c.show(t))
		} else {
			c.demandData(e, t, "compared")
		}
		return c.node(op, ir.Bool, e.Span(), left, right)
	}
}

func isCastable(t *ir.Type) bool { return t.IsNumber() || t == ir.Char }

func (c *checker) cast(e *syntax.Cast) *ir.Expr {
	t := c.typeOf(e.Type, otherType)
	// A literal is an i32 here as anywhere, unless only the target could hold it.
	var want *ir.Type
	if literal, ok := e.Value.(syntax.Literal); ok && literal.Form.Kind == form.Integer && !holds(ir.I32, literal.Form.Number()) && t.IsNumber() {
		want = t
	}
	x := c.value(e.Value, want)
	if c.head(x.Type) == ir.Never {
		c.fit(&x, t)
	}
	from := c.shape(x)
	if t == invalid || from == invalid || isCastable(t) && isCastable(from) {
		return c.node(ir.Cast, t, e.Span(), x)
	}
	d := c.fail(diag.InvalidCast, e, "cannot cast %s to %s; only numbers and chars convert", c.show(from), t).Want("a number or a char", "")
	switch {
	case t == ir.String:
		d.Hintf("use `(to_string ...)`")
	case from == ir.String && t.IsNumber():
		d.Hintf("read a number from it with `std.string.%s`", parserOf(t))
	case t == ir.Bool:
		d.Hintf("compare it: `(!= ... 0)`")
	case from == ir.Bool:
		d.Hintf("use `(if condition 1 0)`")
	}
	return c.node(ir.Const, t, e.Span())
}
