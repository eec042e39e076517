package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/syntax"
)

// block checks a body, which is a scope. Its last form gives its value.
func (c *checker) block(span source.Span, body []syntax.Expr, want *ir.Type) *ir.Expr {
	defer c.closeScope(len(c.scope))
	forms := make([]*ir.Expr, len(body))
	last := len(body) - 1
	for i, e := range body[:last] {
		forms[i] = c.statement(e)
	}
	if let, ok := body[last].(*syntax.Let); ok {
		forms[last] = c.let(let)
	} else {
		forms[last] = c.expr(body[last], want)
	}
	return c.node(ir.Block, forms[last].Type, span, forms...)
}

// statement checks a form whose value is not used.
func (c *checker) statement(e syntax.Expr) *ir.Expr {
	if let, ok := e.(*syntax.Let); ok {
		return c.let(let)
	}
	x := c.value(e, nil)
	if c.gateStatement(e, x) {
		return c.bad(e)
	}
	return x
}

func (c *checker) condition(e syntax.Expr, code diag.Code, head string) *ir.Expr {
	x := c.value(e, ir.Bool)
	if !fits(x.Type, ir.Bool) {
		d := c.fail(code, e, "the condition of `%s` must be a bool, not %s", head, x.Type).Want("bool", x.Type.String())
		if x.Type.IsInteger() {
			d.Hintf("numbers are neither true nor false; compare it, as in `(> %s 0)`", e.Written())
		}
	}
	return x
}

func (c *checker) conditional(e *syntax.If, want *ir.Type) *ir.Expr {
	condition := c.condition(e.Condition, diag.IfConditionNotBool, "if")
	if c.gateOneBranch(e) {
		return c.abandon(e, e.Then)
	}
	then, otherwise := c.expr(e.Then, want), c.expr(e.Else, want)
	if then.Type == invalid || otherwise.Type == invalid {
		return c.bad(e)
	}
	if then.Type != otherwise.Type {
		c.fail(diag.IfBranchTypeMismatch, e, "the branches of this `if` have different types").
			Want(then.Type.String(), otherwise.Type.String()).
			Also(e.Then.Span(), "this is "+then.Type.String()).Also(e.Else.Span(), "this is "+otherwise.Type.String())
		return c.bad(e)
	}
	return c.node(ir.If, then.Type, e.Span(), condition, then, otherwise)
}

func (c *checker) while(e *syntax.While) *ir.Expr {
	condition := c.condition(e.Condition, diag.WhileConditionNotBool, "while")
	defer c.closeScope(len(c.scope))
	body := make([]*ir.Expr, len(e.Body))
	for i, s := range e.Body {
		body[i] = c.statement(s)
		c.gateLoopBody(s, body[i])
		if let, ok := s.(*syntax.Let); ok {
			c.doubt(let.Name.Form) // later code may use the refused local, or declare it again
		}
	}
	at := e.Span()
	return c.node(ir.Loop, ir.Unit, at, condition, c.node(ir.Block, ir.Unit, at, body...), c.constant(ir.Unit, at, 0))
}

func (c *checker) unsafe(e *syntax.Unsafe, want *ir.Type) *ir.Expr {
	defer func(outer bool) { c.inUnsafe = outer }(c.inUnsafe)
	c.inUnsafe = true
	x := c.block(e.Span(), e.Body, want)
	if c.gateUnsafeResult(e) {
		return c.bad(e)
	}
	return x
}

func (c *checker) rawOperation(e *syntax.RawOperation) *ir.Expr {
	if c.inUnsafe {
		c.gateRawOperation(e)
		return c.bad(e)
	}
	d := c.fail(diag.UnsafeRequired, e, "`%s` can be used only inside `unsafe`", e.Head.Text()).
		Also(e.Head.Span(), "an unsafe operation").Hintf("wrap the operation in an `unsafe` block")
	if f := c.funcs[e.Head.Text()]; f != nil {
		d.Also(f.decl.Name.Span(), "the name is reserved, so this function cannot be called; rename it")
	}
	return c.bad(e)
}
