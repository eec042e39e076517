package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

func (c *checker) tests() {
	seen := map[string]*syntax.Test{}
	for _, t := range c.file.Tests {
		name := t.Name.Form.Value()
		switch first := seen[name]; {
		case name == "":
			c.fail(diag.InvalidTestName, t.Name, "a test's name cannot be empty").Hintf("say what the test shows")
		case c.gateTestName(t.Name):
		case first != nil:
			c.fail(diag.DuplicateTestName, t.Name, "two tests are named %s", t.Name.Written()).
				Also(first.Name.Span(), "first used here").Hintf("give each test a name of its own")
		default:
			seen[name] = t
		}
		f := &ir.Func{Name: "test " + name, File: c.file.Source, Span: t.Span(), Result: ir.Bool, Body: c.testBody(t)}
		c.program.Funcs = append(c.program.Funcs, f)
		c.program.Entries = append(c.program.Entries, f)
		c.program.Tests = append(c.program.Tests, engine.Test{Name: name, Span: t.Body[len(t.Body)-1].Span()})
	}
}

func (c *checker) testBody(t *syntax.Test) *ir.Expr {
	c.body = t.Form
	body := c.block(t.Span(), t.Body, ir.Bool)
	c.gateTestStatements(t, body)
	if last := t.Body[len(t.Body)-1]; !c.gateFlow(last, body) && !fits(body.Type, ir.Bool) {
		c.fail(diag.TestExpressionNotBool, last, "a test must end with a bool, not %s", body.Type).
			Want("bool", body.Type.String()).Hintf("end it with a comparison, such as `(= actual expected)`")
	}
	c.showOperands(body)
	return body
}

// showOperands makes the comparison that decides a test report its operands when it is false.
func (c *checker) showOperands(e *ir.Expr) {
	switch {
	case e.Op == ir.Block:
		c.showOperands(e.Last())
	case e.Op == ir.If:
		c.showOperands(e.Args[1])
		c.showOperands(e.Args[2])
	case e.Op.IsComparison():
		left, right := &ir.Local{Type: e.Args[0].Type}, &ir.Local{Type: e.Args[1].Type}
		at := e.Span
		report := c.node(ir.Compared, ir.Unit, at, c.toString(c.get(left, at)), c.toString(c.get(right, at)))
		verdict := c.node(ir.If, ir.Bool, at,
			c.node(e.Op, ir.Bool, at, c.get(left, at), c.get(right, at)),
			c.constant(ir.Bool, at, 1),
			c.node(ir.Block, ir.Bool, at, report, c.constant(ir.Bool, at, 0)))
		*e = *c.node(ir.Block, ir.Bool, at, c.declare(left, e.Args[0], at), c.declare(right, e.Args[1], at), verdict)
	}
}

func (c *checker) toString(x *ir.Expr) *ir.Expr {
	if x.Type == ir.Bool {
		return c.node(ir.If, ir.String, x.Span, x, c.text(x.Span, "true"), c.text(x.Span, "false"))
	}
	return c.node(ir.Decimal, ir.String, x.Span, x)
}
