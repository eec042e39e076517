package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// A frame is a function, a test, a lambda or a branch of par whose body is being checked.
type frame struct {
	*ir.Func
	outer  *frame
	name   string       // as a message calls it
	result *syntax.Type // nil in a test
	loop   *loop
	// patternTests counts the inner tests of the patterns whose arms are being checked.
	patternTests int
	isBranch     bool
	// captured maps each variable of an outer frame that the body uses to its place in the closure.
	captured map[*variable]*ir.Local
	sources  []*variable // of Captures
}

func (c *checker) signature(m *member) {
	decl := m.decl
	if !c.checkTypeParams(decl.Header) || decl.Broken {
		return
	}
	c.enterGeneric(decl.Header)
	if m.fn = c.newFunc(m.name, decl, decl.Signature); decl.Foreign {
		c.foreignFunction(m)
	}
}

// declareFunc adds a function that has the type parameters in hand.
func (c *checker) declareFunc(name string, at spanned) *ir.Func {
	f := &ir.Func{Name: name, File: c.file.Source, Span: at.Span()}
	for _, p := range c.typeParams {
		f.TypeParams = append(f.TypeParams, ir.TypeParam{Name: p.Name})
	}
	c.module.Funcs = append(c.module.Funcs, f)
	return f
}

func (c *checker) newFunc(name string, at spanned, s syntax.Signature) *ir.Func {
	f := c.declareFunc(name, at)
	f.Params = make([]*ir.Local, len(s.Params))
	for i, p := range s.Params {
		l := &ir.Local{Name: p.Name.Text(), Type: c.typeOf(p.Type, parameterType), Mode: ir.Borrowed}
		if p.Inout {
			if l.Mode = ir.Inout; c.gateInout(p) || c.escapes(p.Type, l.Type) {
				l.Type = invalid
			}
		}
		f.Params[i] = l
	}
	f.Result = c.typeOf(s.Result, resultType)
	return f
}

// enterBody starts on a top-level function or test.
func (c *checker) enterBody(f *ir.Func, n *form.Node) { c.owner, c.body, c.labels = f, n, 0 }

func (c *checker) functionBody(m *member) {
	c.enterGeneric(m.decl.Header)
	c.enterBody(m.fn, m.decl.Form)
	c.callableBody(&frame{Func: m.fn, name: "`" + m.decl.Name.Written() + "`"}, m.decl.Signature, m.decl.Body)
}

func (c *checker) callableBody(f *frame, s syntax.Signature, body []syntax.Expr) {
	f.outer, f.result, c.frame = c.frame, s.Result, f
	defer func() { c.frame = f.outer }()
	defer c.closeScope(len(c.scope))
	defer c.settle(c.mark())
	for i, p := range s.Params {
		switch first := c.locals[p.Name.Text()]; {
		case first != nil && first.frame == f && (c.v0 || p.Name.Text() != wildcard):
			c.fail(diag.DuplicateParameter, p.Name, "the parameter `%s` is declared twice", p.Name.Written()).
				Also(first.name.Span(), "first declared here").Hintf("rename one of them")
		case first != nil:
			c.checkFresh(p.Name)
		default:
			c.reserved(p.Name, "variable")
		}
		c.bind(&variable{Local: f.Params[i], name: p.Name, kind: parameter})
	}
	last := body[len(body)-1]
	f.Body = c.block(f.Span, body, f.Result)
	if !c.gateResult(f, body) && !c.fit(&f.Body, f.Result) {
		c.returnMismatch(diag.ReturnTypeMismatch, last, f.Body.Type, "its last expression is")
	}
}

func (c *checker) returnMismatch(code diag.Code, at spanned, found *ir.Type, what string) *diag.Diagnostic {
	f := c.frame
	d := c.mismatch(code, at, f.Result, found, "%s must return %s, but %s %s", f.name, f.Result, what, c.show(found))
	if f.result != nil {
		d.Also(f.result.Span(), "the return type is declared here")
	}
	return d
}

func (c *checker) returnForm(e *syntax.Keyword) *ir.Expr {
	if c.frame.isBranch {
		return c.leavesBranch(e)
	}
	if c.Prompt != nil && c.frame.Func == c.Prompt.Func {
		c.fail(diag.ReturnTypeMismatch, e, "there is no function to return from")
		return c.abandon(e, e.Args...)
	}
	x, at := c.unit(e.Span()), spanned(e)
	if len(e.Args) == 1 {
		x, at = c.stored(e.Args[0], c.frame.Result), e.Args[0]
	}
	if !c.fit(&x, c.frame.Result) {
		if d := c.returnMismatch(diag.ReturnTypeMismatch, at, x.Type, "this is"); len(e.Args) == 0 {
			d.Hintf("give `return` the value")
		}
	}
	return c.node(ir.Return, ir.Never, e.Span(), x)
}

func (c *checker) findMain() {
	m := c.module
	switch main := c.members["main"]; {
	case main == nil || main.decl == nil || main.fn == nil:
		m.Start, m.StartSpan = engine.MainMissing, c.file.Module.Span
	case len(main.fn.Params)+len(main.fn.TypeParams) > 0 || main.fn.Result != ir.I32:
		m.Start, m.StartSpan = engine.MainMistyped, main.decl.Name.Span().To(main.decl.Result.Span())
	default:
		m.Entries[engine.Main], m.StartSpan = main.fn, main.decl.Name.Span()
	}
}
