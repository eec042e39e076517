package check

import (
	"maps"
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

var operators = map[string]ir.Op{
	"+": ir.Add, "-": ir.Sub, "*": ir.Mul, "/": ir.Div,
	"=": ir.Eq, "<": ir.Lt, "<=": ir.Le, ">": ir.Gt, ">=": ir.Ge,
}

// builtinHeads are the words that a misspelled head may have been meant as.
var builtinHeads = both(maps.Keys(operators), slices.Values([]string{
	"print_i32", "let", "var", "set", "if", "while", "unsafe", "array", "index", "some", "none", "ok", "err",
}))

func isIntrinsic(name string) bool {
	_, isOperator := operators[name]
	return isOperator || name == "print_i32"
}

func (c *checker) intrinsic(e *syntax.Call) *ir.Expr {
	op, isOperator := operators[e.Head.Text()]
	switch {
	case !isOperator:
		return c.printI32(e)
	case len(e.Args) != 2:
		if !c.gateNegation(e) {
			if d := c.wrongArity(e, 2); len(e.Args) > 2 && !op.IsComparison() {
				d.Hintf("nest the operations: `(%s (%[1]s a b) c)`", e.Head.Text())
			}
		}
		return c.abandon(e, e.Args...)
	case op == ir.Eq:
		return c.equality(e)
	}
	left, _ := c.expect(e.Args[0], ir.I32)
	right, _ := c.expect(e.Args[1], ir.I32)
	if op.IsComparison() {
		return c.node(op, ir.Bool, e.Span(), left, right)
	}
	return c.node(op, ir.I32, e.Span(), left, right)
}

func (c *checker) equality(e *syntax.Call) *ir.Expr {
	left, right := c.expr(e.Args[0], nil), c.expr(e.Args[1], nil)
	var d *diag.Diagnostic
	switch {
	case c.gateEquality(e, left, right):
	case left.Type == ir.Bool || left.Type == ir.I32:
		d = c.require(e.Args[1], right, left.Type)
	case c.require(e.Args[0], left, ir.I32) == nil && right.Type != ir.Bool:
		c.require(e.Args[1], right, ir.I32)
	}
	if d != nil {
		d.Also(left.Span, "this is "+left.Type.String())
	}
	return c.node(ir.Eq, ir.Bool, e.Span(), left, right)
}

func (c *checker) printI32(e *syntax.Call) *ir.Expr {
	if len(e.Args) != 1 {
		c.wrongArity(e, 1)
		return c.abandon(e, e.Args...)
	}
	x, at := c.expr(e.Args[0], ir.I32), e.Span()
	if !c.gatePrint(e.Args[0], x) {
		c.require(e.Args[0], x, ir.I32)
	}
	return c.node(ir.Block, ir.Unit, at, c.node(ir.Print, ir.Unit, at, x), c.node(ir.Print, ir.Unit, at, c.text(at, "\n")))
}
