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
		f := &ir.Func{Name: "test " + name, File: c.file.Source, Span: t.Span(), Result: ir.Bool}
		c.module.Funcs = append(c.module.Funcs, f)
		c.module.Entries = append(c.module.Entries, f)
		c.testBody(t, f)
		c.module.Tests = append(c.module.Tests, engine.Test{Name: name, Span: t.Body[len(t.Body)-1].Span()})
	}
}

func (c *checker) testBody(t *syntax.Test, f *ir.Func) {
	c.enterBody(f, t.Form)
	c.typeParams, c.frame = nil, &frame{Func: f, name: "a test"}
	start := c.mark()
	f.Body = c.block(t.Span(), t.Body, ir.Bool)
	c.gateTestStatements(t, f.Body)
	if last := t.Body[len(t.Body)-1]; !c.gateFlow(last, f.Body) && !c.fit(&f.Body, ir.Bool) {
		c.fail(diag.TestExpressionNotBool, last, "a test must end with a bool, not %s", c.show(f.Body.Type)).
			Want("bool", c.show(f.Body.Type)).Hintf("end it with a comparison, such as `(= actual expected)`")
	}
	c.settle(start)
	c.showOperands(f.Body)
}

// showOperands makes the comparison that decides a test report its operands when it is false.
func (c *checker) showOperands(e *ir.Expr) {
	switch {
	case e.Op == ir.Block && e.Imm != 0: // a match of nested patterns, whose arms leave it
		e.Walk(func(inner *ir.Expr) bool {
			isArm := inner.Op == ir.Exit && inner.Imm == e.Imm
			if isArm {
				c.showOperands(inner.Args[0])
			}
			return !isArm
		})
	case e.Op == ir.Block || e.Op == ir.Case:
		c.showOperands(e.Last())
	case e.Op == ir.If || e.Op == ir.Match:
		for _, branch := range e.Args[1:] {
			c.showOperands(branch)
		}
		if otherwise := e.Last(); e.Op == ir.If && otherwise.Op == ir.Const && otherwise.Imm == 0 {
			c.showOperands(e.Args[0]) // it is an `and`
		}
	case e.Op.IsComparison():
		var steps []*ir.Expr
		left, right := c.temporary(&steps, e.Args[0], ir.Borrowed), c.temporary(&steps, e.Args[1], ir.Borrowed)
		at := e.Span
		quoted := func(x *ir.Expr) *ir.Expr {
			shown := c.node(ir.Show, ir.String, at, x)
			shown.Imm = 1
			return shown
		}
		failure := c.node(ir.Block, ir.Bool, at, c.node(ir.Compared, ir.Unit, at, quoted(left()), quoted(right())), c.boolean(span(at), false))
		verdict := c.node(ir.If, ir.Bool, at, c.node(e.Op, ir.Bool, at, left(), right()), c.boolean(span(at), true), failure)
		*e = *c.node(ir.Block, ir.Bool, at, append(steps, verdict)...)
	}
}
