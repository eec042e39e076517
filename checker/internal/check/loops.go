package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// A loop holds the labels that break and continue leave by, which are 0 until one is used.
type loop struct{ whole, round uint64 }

func (c *checker) label() uint64 {
	c.labels++
	return c.labels
}

// repeat checks the body of a loop, and returns the loop after its setup.
func (c *checker) repeat(at spanned, setup []*ir.Expr, condition *ir.Expr, each []*ir.Expr, body []syntax.Expr, step *ir.Expr) *ir.Expr {
	f, labels := c.frame, &loop{}
	defer func(outer *loop) { f.loop = outer }(f.loop)
	defer c.closeScope(len(c.scope))
	f.loop = labels
	for _, e := range body {
		each = append(each, c.statement(e))
		c.gateLoopBody(e, each[len(each)-1])
	}
	round := c.discarding(at.Span(), each...)
	x := c.node(ir.Loop, ir.Unit, at.Span(), condition, round, step)
	if round.Imm = labels.round; labels.whole != 0 || setup != nil {
		x = c.discarding(at.Span(), append(setup, x)...)
		x.Imm = labels.whole
	}
	return x
}

func (c *checker) while(e *syntax.While) *ir.Expr {
	return c.repeat(e, nil, c.condition(e.Condition, diag.WhileConditionNotBool, "while"), nil, e.Body, c.unit(e.Span()))
}

// counting returns the test and the step of a loop that counts i up to end.
func (c *checker) counting(i *ir.Local, end *ir.Expr, at spanned) (condition, step *ir.Expr) {
	s := at.Span()
	next := c.node(ir.Add, i.Type, s, c.get(i, s), c.constant(i.Type, s, 1))
	return c.node(ir.Lt, ir.Bool, s, c.get(i, s), end), c.node(ir.Set, ir.Unit, s, c.node(ir.Ref, i.Type, s, c.get(i, s)), next)
}

func (c *checker) forLoop(e *syntax.For) *ir.Expr {
	defer c.closeScope(len(c.scope))
	start := c.mark()
	t := c.fresh(number, e)
	from, d := c.expect(e.From, t)
	if d != nil {
		t = invalid
	}
	to, d := c.expect(e.To, t)
	if d != nil {
		d.Also(e.From.Span(), "the other bound is "+c.show(t))
	}
	if t = c.resolve(t); t.IsFloat() {
		c.fail(diag.TypeMismatch, e.From, "the bounds of `for` are integers, not %s", t).Want("an integer", t.Name).Hintf("count in integers, and `cast` inside the loop")
	}
	c.settle(start)

	i := c.introduce(e.Name, t, bound, ir.Owned)
	setup := []*ir.Expr{c.letNode(i, from, e.Name.Span())}
	if to.Op != ir.Const {
		to = c.temporary(&setup, to, ir.Borrowed)()
	}
	condition, step := c.counting(i, to, e.Name)
	return c.repeat(e, setup, condition, nil, e.Body, step)
}

func (c *checker) each(e *syntax.Each) *ir.Expr {
	defer c.closeScope(len(c.scope))
	items := c.settled(e.Sequence)
	if items.Type == ir.Never {
		c.fit(&items, c.Types.Of(ir.KindVec, ir.Never))
	}
	elem, at := invalid, e.Name.Span()
	if t := items.Type; t.IsSequence() {
		elem = t.Elem
	} else if t != invalid {
		d := c.fail(diag.TypeMismatch, e.Sequence, "`each` cannot go over %s", t).Want(aSequence, t.String())
		explainCollection(d, t, "entries", "items")
		if t.IsInteger() {
			d.Hintf("to count, write `(for %s 0 %s ...)`", e.Name.Written(), e.Sequence.Written())
		}
	}
	var setup []*ir.Expr
	sequence := c.temporary(&setup, items, ir.Borrowed)
	position := c.temporary(&setup, c.constant(ir.I64, at, 0), ir.Owned)
	length := c.temporary(&setup, c.node(ir.Len, ir.I64, at, sequence()), ir.Borrowed)
	condition, step := c.counting(position().Local, length(), e.Name)
	item := c.letNode(c.introduce(e.Name, elem, bound, ir.Borrowed), c.node(ir.Index, elem, at, sequence(), position()), at)
	return c.repeat(e, setup, condition, []*ir.Expr{item}, e.Body, step)
}

func (c *checker) leaveLoop(e *syntax.Keyword) *ir.Expr {
	l := c.frame.loop
	for f := c.frame; l == nil && f.isBranch; f = f.outer {
		if f.outer.loop != nil {
			return c.leavesBranch(e)
		}
	}
	if l == nil {
		d := c.fail(diag.OutsideLoop, e, "`%s` can stand only in the body of a loop", e.Head.Text()).Hintf("to leave the function, use `return`")
		if outer := c.frame.outer; outer != nil && outer.loop != nil {
			d.Hintf("a lambda cannot leave the loop around it; `return` leaves the lambda")
		}
		return c.bad(e)
	}
	label := &l.round
	if e.Head.Text() == "break" {
		label = &l.whole
	}
	if *label == 0 {
		*label = c.label()
	}
	x := c.node(ir.Exit, ir.Never, e.Span(), c.unit(e.Span()))
	x.Imm = *label
	return x
}
