package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// expr checks e. The type that the context wants, or nil, is a hint: the caller judges the result.
func (c *checker) expr(e syntax.Expr, want *ir.Type) *ir.Expr {
	switch e := e.(type) {
	case syntax.Bad:
		c.noteMalformed(e.Form)
		return c.bad(e)
	case syntax.Literal:
		return c.literal(e, want)
	case syntax.Name:
		return c.variable(e)
	case *syntax.Call:
		return c.call(e, want)
	case *syntax.Undecided:
		return c.undecided(e, want)
	case *syntax.Apply:
		return c.apply(e, e.Callee, c.value(e.Callee, nil), e.Args)
	case *syntax.Lambda:
		return c.lambda(e)
	case *syntax.Let:
		return c.misplacedLet(e)
	case *syntax.Set:
		return c.set(e)
	case *syntax.If:
		return c.conditional(e, want)
	case *syntax.Block:
		return c.blockForm(e, want)
	case *syntax.While:
		return c.while(e)
	case *syntax.For:
		return c.forLoop(e)
	case *syntax.Each:
		return c.each(e)
	case *syntax.Match:
		return c.match(e, want)
	case *syntax.Keyword:
		return c.keyword(e, want)
	case *syntax.Cast:
		return c.cast(e)
	case *syntax.RawOperation:
		return c.rawOperation(e)
	case *syntax.Construct:
		return c.construct(e, want)
	case *syntax.Select:
		return c.selectField(e)
	case *syntax.Array:
		return c.array(e, want)
	case *syntax.Index:
		return c.index(e)
	case *syntax.Wrap:
		return c.wrap(e, want)
	case *syntax.Foreign:
		c.gateForeign(e)
		return c.bad(e)
	}
	panic(engine.Bugf("the checker does not know %T", e))
}

func (c *checker) keyword(e *syntax.Keyword, want *ir.Type) *ir.Expr {
	switch e.Head.Text() {
	case "break", "continue":
		return c.leaveLoop(e)
	case "return":
		return c.returnForm(e)
	case "try":
		return c.try(e, want)
	case "and", "or", "not":
		return c.logic(e)
	case "tuple":
		return c.tuple(e, want)
	case "slice":
		return c.slice(e)
	case "par":
		return c.par(e, want)
	}
	c.fail(diag.InoutMismatch, e, "`inout` marks the argument of an inout parameter, and this is not one").
		Hintf("write `%s` alone", e.Args[0].Written())
	return c.abandon(e, e.Args...)
}

// value checks an expression whose value is passed on.
func (c *checker) value(e syntax.Expr, want *ir.Type) *ir.Expr {
	x := c.expr(e, want)
	if want != invalid && c.gateFlow(e, x) {
		return c.bad(e)
	}
	return x
}

// stored checks an expression whose value is kept, which a slice cannot be.
func (c *checker) stored(e syntax.Expr, want *ir.Type) *ir.Expr {
	if x := c.value(e, want); !c.escapes(e, x.Type) {
		return x
	}
	return c.bad(e)
}

// expect checks that e has the type want. It returns the diagnostic if not, for the caller to add to.
func (c *checker) expect(e syntax.Expr, want *ir.Type) (*ir.Expr, *diag.Diagnostic) {
	x := c.stored(e, want)
	d := c.require(e, &x, want)
	return x, d
}

// fit makes *x a value of type want, if it is one or never gives a value at all.
func (c *checker) fit(x **ir.Expr, want *ir.Type) bool {
	if c.head((*x).Type) != ir.Never || c.head(want) == ir.Never {
		return c.unify((*x).Type, want)
	}
	if w := c.head(want); isUnknown(w) {
		c.state(w).class = max(c.state(w).class, anyOrNever)
	}
	*x = c.node(ir.Block, want, (*x).Span, *x)
	return true
}

func (c *checker) require(at spanned, x **ir.Expr, want *ir.Type) *diag.Diagnostic {
	if c.fit(x, want) {
		return nil
	}
	found := (*x).Type
	return c.mismatch(diag.TypeMismatch, at, want, found, "expected %s, found %s", c.show(want), c.show(found))
}

// mismatch reports a value of the wrong type, with the usual way to get the right one.
func (c *checker) mismatch(code diag.Code, at spanned, want, found *ir.Type, format string, args ...any) *diag.Diagnostic {
	want, found = c.resolve(want), c.resolve(found)
	d := c.fail(code, at, format, args...).Want(want.String(), found.String())
	wrapper := func(t *ir.Type) bool { return t.Origin == ir.Option || t.Origin == ir.Result }
	switch {
	case found == ir.Unit && code == diag.ReturnTypeMismatch:
		d.Hintf("this form gives no value; add the result after it")
	case found == ir.Unit:
		d.Hintf("this form is run for its effect, and gives no value")
	case found == ir.Bool && want.IsInteger():
		d.Hintf("turn a bool into a number with `(if condition 1 0)`")
	case c.v0:
		if want.IsInteger() && code == diag.TypeMismatch {
			d.Hintf("use an integer value; nothing is converted implicitly")
		}
	case want == ir.Unit:
		d.Hintf("to drop the value, follow it with `(do)`")
	case want.IsInteger() && found.IsFloat():
		d.Hintf("nothing is converted implicitly; `(cast %s ...)` drops the fraction, so you may want %s throughout", want, found)
	case want == ir.I32 && found == ir.I64:
		d.Hintf("nothing is converted implicitly; write `(cast i32 ...)`, or use i64 throughout, as in `(var n i64 0)`")
	case isCastable(want) && isCastable(found):
		d.Hintf("nothing is converted implicitly; write `(cast %s ...)`", want)
	case wrapper(want) && want.Args[0] == found:
		constructor := "ok"
		if want.Origin == ir.Option {
			constructor = "some"
		}
		d.Hintf("wrap it: `(%s ...)`", constructor)
	case wrapper(found) && found.Args[0] == want:
		d.Hintf("take the value out with `match`, or with `try`")
	case found.Kind == ir.KindCell && found.Elem == want:
		d.Hintf("read the cell with `(cell_get ...)`")
	case want == ir.String && found.IsScalar():
		d.Hintf("make a string of it with `(to_string ...)`")
	case want.IsNumber() && found == ir.String:
		d.Hintf("read a number from it with `std.string.%s`", parserOf(want))
	case want == ir.String && isBytes(found), found == ir.String && isBytes(want):
		d.Hintf("convert with `std.string.from_bytes` or `std.string.to_bytes`; `std.string.substring` gives part of a string")
	case found.Kind == ir.KindFunc && len(found.Params) == 0 && found.Elem == want:
		d.Hintf("this is a function; call it in parentheses")
	case want.String() == found.String():
		d.Hintf("two modules each declare a type with this name")
	}
	return d
}

// abandon gives up on the form at, but still looks for errors of their own in its operands.
func (c *checker) abandon(at spanned, operands ...syntax.Expr) *ir.Expr {
	for _, e := range operands {
		if place := inoutPlace(e); place != nil {
			e = place
		}
		c.expr(e, invalid)
	}
	return c.bad(at)
}
