package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/syntax"
)

// block checks a body, which is a scope. Its last form gives its value.
func (c *checker) block(span source.Span, body []syntax.Expr, want *ir.Type) *ir.Expr {
	if len(body) == 0 {
		return c.unit(span)
	}
	defer c.closeScope(len(c.scope))
	forms := make([]*ir.Expr, len(body))
	last := len(body) - 1
	for i, e := range body[:last] {
		forms[i] = c.statement(e)
	}
	if let, ok := body[last].(*syntax.Let); ok {
		forms[last] = c.let(let)
	} else {
		forms[last] = c.tail(body[last], want)
	}
	return c.node(ir.Block, forms[last].Type, span, forms...)
}

// tail checks the form that gives a block or a branch its value. The whole is judged by its consumer.
func (c *checker) tail(e syntax.Expr, want *ir.Type) *ir.Expr {
	x := c.expr(e, want)
	if want != invalid && c.escapes(e, x.Type) || x.Type.Kind == ir.KindSlice {
		return c.bad(e)
	}
	return x
}

// statement checks a form whose value is not used.
func (c *checker) statement(e syntax.Expr) *ir.Expr {
	if let, ok := e.(*syntax.Let); ok {
		return c.let(let)
	}
	x := c.settled(e)
	if c.gateStatement(e, x) {
		return c.bad(e)
	}
	if x.Type.Kind == ir.KindSlice {
		return c.node(ir.Len, ir.I64, x.Span, x) // its bounds are still checked
	}
	return x
}

// discarding returns a block of statements that gives unit.
func (c *checker) discarding(span source.Span, statements ...*ir.Expr) *ir.Expr {
	if n := len(statements); n == 0 || statements[n-1].Type != ir.Unit {
		statements = append(statements, c.unit(span))
	}
	return c.node(ir.Block, ir.Unit, span, statements...)
}

func (c *checker) condition(e syntax.Expr, code diag.Code, head string) *ir.Expr {
	x := c.value(e, ir.Bool)
	if !c.fit(&x, ir.Bool) {
		found := c.resolve(x.Type)
		d := c.fail(code, e, "the condition of `%s` must be a bool, not %s", head, found).Want("bool", found.String())
		if found.IsInteger() {
			d.Hintf("numbers are neither true nor false; compare it, as in `(> %s 0)`", e.Written())
		} else if found.Origin == ir.Option || found.Origin == ir.Result {
			d.Hintf("look inside it with `match`")
		}
	}
	return x
}

func (c *checker) conditional(e *syntax.If, want *ir.Type) *ir.Expr {
	condition := c.condition(e.Condition, diag.IfConditionNotBool, "if")
	if c.gateOneBranch(e) {
		return c.abandon(e, e.Then)
	}
	if e.Else == nil {
		then := c.tail(e.Then, nil)
		if w := c.head(want); w != nil && w != ir.Unit && w != invalid && !isUnknown(w) && c.unify(then.Type, w) && then.Type != invalid {
			c.fail(diag.IfBranchTypeMismatch, e, "this `if` has only one branch, so it gives no value").Want(c.show(w), "unit").
				Hintf("add the branch for when the condition is false")
			return c.bad(e)
		}
		return c.node(ir.If, ir.Unit, e.Span(), condition, c.discarding(then.Span, then), c.unit(e.Span()))
	}
	then := c.tail(e.Then, want)
	otherwise := c.tail(e.Else, c.hint(want, then.Type))
	t := then.Type
	if c.head(t) == ir.Never {
		t = otherwise.Type
	}
	if then.Type == invalid || otherwise.Type == invalid {
		return c.bad(e)
	}
	if !c.fit(&then, t) || !c.fit(&otherwise, t) {
		d := c.fail(diag.IfBranchTypeMismatch, e, "the branches of this `if` have different types").
			Want(c.show(then.Type), c.show(otherwise.Type)).
			Also(e.Then.Span(), "this is "+c.show(then.Type)).Also(e.Else.Span(), "this is "+c.show(otherwise.Type))
		if !c.v0 && (then.Type == ir.Unit || otherwise.Type == ir.Unit) {
			d.Hintf("to drop a branch's value, write `(do form (do))`")
		}
		return c.bad(e)
	}
	return c.node(ir.If, t, e.Span(), condition, then, otherwise)
}

// hint returns what a later branch should be: what the context wants, or else what an earlier one is.
func (c *checker) hint(want, earlier *ir.Type) *ir.Type {
	if w := c.head(want); c.v0 || w != nil && !isUnknown(w) || c.head(earlier) == ir.Never {
		return want
	}
	return earlier
}

func (c *checker) logic(e *syntax.Keyword) *ir.Expr {
	operands := make([]*ir.Expr, len(e.Args))
	for i, arg := range e.Args {
		operands[i], _ = c.expect(arg, ir.Bool)
	}
	if e.Head.Text() == "not" {
		return c.node(ir.Not, ir.Bool, e.Span(), operands...)
	}
	return c.shortCircuit(e, operands)
}

// shortCircuit nests its operands by halves, so that any number of them stays shallow.
func (c *checker) shortCircuit(e *syntax.Keyword, operands []*ir.Expr) *ir.Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	first, rest := c.shortCircuit(e, operands[:len(operands)/2]), c.shortCircuit(e, operands[len(operands)/2:])
	if e.Head.Text() == "and" {
		return c.node(ir.If, ir.Bool, e.Span(), first, rest, c.boolean(e, false))
	}
	return c.node(ir.If, ir.Bool, e.Span(), first, c.boolean(e, true), rest)
}

func (c *checker) blockForm(e *syntax.Block, want *ir.Type) *ir.Expr {
	defer func(outer bool) { c.inUnsafe = outer }(c.inUnsafe)
	c.inUnsafe = c.inUnsafe || e.Unsafe
	x := c.block(e.Span(), e.Body, want)
	if e.Unsafe && c.gateUnsafeResult(e) {
		return c.bad(e)
	}
	return x
}
