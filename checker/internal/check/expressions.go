package check

import (
	"math"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// expr checks e. The type that the context wants, or nil, is a hint: the caller judges the result.
func (c *checker) expr(e syntax.Expr, want *ir.Type) *ir.Expr {
	switch e := e.(type) {
	case syntax.Bad:
		return c.bad(e)
	case syntax.Literal:
		return c.literal(e)
	case syntax.Name:
		return c.variable(e)
	case *syntax.Call:
		return c.call(e)
	case *syntax.Let:
		return c.misplacedLet(e)
	case *syntax.Set:
		return c.set(e)
	case *syntax.If:
		return c.conditional(e, want)
	case *syntax.While:
		return c.while(e)
	case *syntax.Unsafe:
		return c.unsafe(e, want)
	case *syntax.RawOperation:
		return c.rawOperation(e)
	case *syntax.Construct:
		return c.construct(e)
	case *syntax.Select:
		return c.selectField(e)
	case *syntax.Array:
		return c.array(e, want)
	case *syntax.Index:
		return c.index(e)
	case *syntax.Wrap:
		return c.wrap(e)
	case *syntax.Foreign:
		c.gateForeign(e)
		return c.bad(e)
	}
	panic(engine.Bugf("the checker does not know %T", e))
}

// value checks an expression whose value is passed on.
func (c *checker) value(e syntax.Expr, want *ir.Type) *ir.Expr {
	x := c.expr(e, want)
	if want != invalid && c.gateFlow(e, x) {
		return c.bad(e)
	}
	return x
}

// expect checks that e has the type want. It returns the diagnostic if not, for the caller to add to.
func (c *checker) expect(e syntax.Expr, want *ir.Type) (*ir.Expr, *diag.Diagnostic) {
	x := c.value(e, want)
	return x, c.require(e, x, want)
}

const boolToNumber = "turn a bool into a number with `(if condition 1 0)`"

func (c *checker) require(at spanned, x *ir.Expr, want *ir.Type) *diag.Diagnostic {
	if fits(x.Type, want) {
		return nil
	}
	d := c.fail(diag.TypeMismatch, at, "expected %s, found %s", want, x.Type).Want(want.String(), x.Type.String())
	switch {
	case x.Type == ir.Unit:
		d.Hintf("this form is run for its effect, and gives no value")
	case x.Type == ir.Bool && want.IsInteger():
		d.Hintf(boolToNumber)
	case want.IsInteger():
		d.Hintf("use an integer value; nothing is converted implicitly")
	}
	return d
}

// abandon gives up on the form at, but still looks for errors of their own in its operands.
func (c *checker) abandon(at spanned, operands ...syntax.Expr) *ir.Expr {
	for _, e := range operands {
		c.expr(e, invalid)
	}
	return c.bad(at)
}

func (c *checker) literal(e syntax.Literal) *ir.Expr {
	if e.Form.Kind == form.String {
		return c.text(e.Span(), e.Form.Value())
	}
	if c.gateLiteral(e) {
		return c.bad(e)
	}
	n := e.Form.Number()
	bits, limit := n.Magnitude, uint64(math.MaxInt32)
	if n.Negative {
		bits, limit = -bits, limit+1
	}
	if n.Huge || n.Magnitude > limit {
		c.fail(diag.IntegerOutOfRange, e, "%s does not fit in i32", e.Written()).
			Want("i32", e.Written()).Hintf("i32 holds %d to %d", math.MinInt32, math.MaxInt32)
		return c.bad(e)
	}
	return c.constant(ir.I32, e.Span(), bits)
}
