package check

import (
	"slices"

	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// A Prompt is one statement that was typed at a prompt, in the scope of the main module.
//
// It becomes a function that takes the earlier variables and gives a tuple of those that it may have
// changed or declared. It works on copies, so one that traps has changed none.
type Prompt struct {
	Statement *form.Node
	Earlier   []PromptVariable

	// The rest is set by the checker.

	Func *ir.Func
	// Taken holds those of Earlier that are still good, which are the parameters of Func. Given
	// describes the parts of its result.
	Taken, Given []PromptVariable
	// Type is that of the statement.
	Type *ir.Type
}

// A PromptVariable outlives the statement that declares it.
type PromptVariable struct {
	Name    *form.Node
	Type    *ir.Type // of the compilation that last saw it
	Mutable bool
}

func (c *checker) prompt() {
	p, at := c.Prompt, c.Prompt.Statement.Span
	statement, errs := c.file.Statement(p.Statement)
	c.errs, c.typeParams = append(c.errs, errs...), nil
	p.Func = c.declareFunc("prompt", statement)
	c.enterBody(p.Func, p.Statement)
	p.Func.Result, c.frame = ir.Unit, &frame{Func: p.Func, name: "the prompt"}
	defer c.closeScope(len(c.scope))

	var steps, given []*ir.Expr
	var types []*ir.Type
	give := func(v *variable) {
		given, types = append(given, c.get(v.Local, at)), append(types, v.Type)
		p.Given = append(p.Given, PromptVariable{v.name.Form, v.Type, v.kind == mutable})
	}
	carrier := c.newCarrier()
	for _, earlier := range p.Earlier {
		name := syntax.Name{Node: syntax.Node{Form: earlier.Name}}
		if earlier.Type = carrier.carry(earlier.Type); earlier.Type == nil {
			continue
		}
		param := &ir.Local{Name: name.Text(), Type: earlier.Type, Mode: ir.Borrowed}
		p.Func.Params, p.Taken = append(p.Func.Params, param), append(p.Taken, earlier)
		v := &variable{Local: param, name: name, kind: immutable, earlier: true}
		if earlier.Mutable && mentions(p.Statement, name.Text()) {
			v.Local, v.kind = &ir.Local{Name: param.Name, Type: param.Type}, mutable
			steps = append(steps, c.letNode(v.Local, c.get(param, at), at))
			give(v)
		}
		c.bind(v)
	}
	if let, declares := statement.(*syntax.Let); declares {
		steps, p.Type = append(steps, c.let(let)), ir.Unit
		give(c.locals[let.Name.Text()])
	} else {
		x := c.settled(statement)
		steps, p.Type = append(steps, c.shown(x)), x.Type
	}
	p.Func.Result = c.Types.Tuple(types)
	p.Func.Body = c.node(ir.Block, p.Func.Result, at, append(steps, c.node(ir.Make, p.Func.Result, at, given...))...)
}

func mentions(n *form.Node, symbol string) bool {
	return n.Is(symbol) || slices.ContainsFunc(n.Items, func(item form.Node) bool { return mentions(&item, symbol) })
}

// shown prints a value as the source that would build it, or else its type.
func (c *checker) shown(x *ir.Expr) *ir.Expr {
	line := func(text *ir.Expr) *ir.Expr {
		return c.discarding(x.Span, c.node(ir.Print, ir.Unit, x.Span, text), c.node(ir.Print, ir.Unit, x.Span, c.text(x.Span, "\n")))
	}
	switch {
	case x.Type == ir.Unit || x.Type.Kind == ir.KindNever:
		return x
	case c.notData(x.Type, func(int) {}) != nil:
		text := c.text(x.Span, "<"+x.Type.String()+">")
		if x.Type.Kind == ir.KindSlice {
			x = c.node(ir.Len, ir.I64, x.Span, x) // as in statement
		}
		return c.discarding(x.Span, x, line(text))
	}
	text := c.node(ir.Show, ir.String, x.Span, x)
	text.Imm = 1 // with quotes
	return line(text)
}
