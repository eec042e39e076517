package check

import (
	"fmt"
	"maps"

	"slovo.local/core/diag"
	"slovo.local/core/engine"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// A function is a top-level function. Its signature is nil if its declaration is broken.
type function struct {
	decl *syntax.Func
	*ir.Func
}

// declarations checks all signatures before any body, so that declarations may come in any order.
func (c *checker) declarations() {
	funcs := make([]*function, len(c.file.Funcs))
	for i, decl := range c.file.Funcs {
		funcs[i] = c.declareFunction(decl)
	}
	c.declareStructs()
	for _, f := range funcs {
		if !f.decl.Broken {
			c.signature(f)
		}
	}
	for _, f := range funcs {
		if !f.decl.Broken {
			c.functionBody(f)
		}
	}
	c.findMain()
}

func (c *checker) declareFunction(decl *syntax.Func) *function {
	f, name := &function{decl: decl}, decl.Name.Text()
	if first := c.funcs[name]; first != nil {
		c.fail(diag.DuplicateFunction, decl.Name, "the function `%s` is declared twice", decl.Name.Written()).
			Also(first.decl.Name.Span(), "first declared here").Hintf("rename or remove one of them")
	} else if !c.reserved(decl.Name, "function") {
		c.funcs[name] = f
	}
	return f
}

// reserved reports a declaration whose name could never be used as the head of a form.
func (c *checker) reserved(name syntax.Name, what string) bool {
	if !syntax.IsSpecialForm(name.Text()) && !isIntrinsic(name.Text()) {
		return false
	}
	c.fail(diag.ReservedName, name, "`%s` is part of the language, and cannot name a %s", name.Text(), what).
		Hintf("choose another name")
	return true
}

func (c *checker) signature(f *function) {
	decl := f.decl
	f.Func = &ir.Func{Name: decl.Name.Text(), File: c.file.Source, Span: decl.Span(), Params: make([]*ir.Local, len(decl.Params))}
	for i, p := range decl.Params {
		f.Params[i] = &ir.Local{Name: p.Name.Text(), Type: c.typeOf(p.Type, parameterType), Mode: ir.Borrowed}
	}
	f.Result = c.typeOf(decl.Result, resultType)
	c.program.Funcs = append(c.program.Funcs, f.Func)
}

func (c *checker) functionBody(f *function) {
	c.body = f.decl.Form
	defer c.closeScope(len(c.scope))
	for i, p := range f.decl.Params {
		if first := c.locals[p.Name.Text()]; first != nil {
			c.fail(diag.DuplicateParameter, p.Name, "the parameter `%s` is declared twice", p.Name.Written()).
				Also(first.name.Span(), "first declared here").Hintf("rename one of them")
		}
		c.bind(&variable{Local: f.Params[i], name: p.Name, kind: parameter})
	}
	f.Body = c.block(f.Span, f.decl.Body, f.Result)
	if c.gateResult(f, f.Body) || fits(f.Body.Type, f.Result) {
		return
	}
	switch d := c.returnMismatch(diag.ReturnTypeMismatch, f); {
	case f.Body.Type == ir.Unit:
		d.Hintf("this form gives no value; add the result after it")
	case f.Body.Type == ir.Bool && f.Result.IsInteger():
		d.Hintf(boolToNumber)
	}
}

func (c *checker) returnMismatch(code diag.Code, f *function) *diag.Diagnostic {
	last, found := f.decl.Body[len(f.decl.Body)-1], f.Body.Type
	return c.fail(code, last, "`%s` must return %s, but its last expression is %s", f.decl.Name.Written(), f.Result, found).
		Want(f.Result.String(), found.String()).Also(f.decl.Result.Span(), "the return type is declared here")
}

func (c *checker) findMain() {
	p := c.program
	main := c.funcs["main"]
	switch {
	case main == nil || main.Func == nil:
		p.Start, p.StartSpan = engine.MainMissing, c.file.Module.Span
	case len(main.Params) > 0 || main.Result != ir.I32:
		p.Start, p.StartSpan = engine.MainMistyped, main.decl.Name.Span().To(main.decl.Result.Span())
	default:
		p.Entries[engine.Main], p.StartSpan = main.Func, main.decl.Name.Span()
	}
}

func (c *checker) call(e *syntax.Call) *ir.Expr {
	name := e.Head.Text()
	f := c.funcs[name]
	if f == nil {
		if isIntrinsic(name) {
			return c.intrinsic(e)
		}
		return c.unknownCall(e)
	}
	if f.Func == nil {
		return c.abandon(e, e.Args...)
	}
	if len(e.Args) != len(f.Params) {
		c.wrongArity(e, len(f.Params)).Also(f.decl.Name.Span(), "declared here")
		return c.abandon(e, e.Args...)
	}
	args := make([]*ir.Expr, len(e.Args))
	for i, arg := range e.Args {
		var d *diag.Diagnostic
		if args[i], d = c.expect(arg, f.Params[i].Type); d != nil {
			d.Also(f.decl.Params[i].Type.Span(), "the parameter's type")
		}
	}
	x := c.node(ir.Call, f.Result, e.Span(), args...)
	x.Func = f.Func
	return x
}

func (c *checker) wrongArity(e *syntax.Call, want int) *diag.Diagnostic {
	plural := "s"
	if want == 1 {
		plural = ""
	}
	return c.fail(diag.ArityMismatch, e, "`%s` takes %d argument%s, but is given %d", e.Head.Written(), want, plural, len(e.Args)).
		Want(fmt.Sprint(want), fmt.Sprint(len(e.Args)))
}

func (c *checker) unknownCall(e *syntax.Call) *ir.Expr {
	name := e.Head.Text()
	if c.gateBuiltin(e) {
		return c.bad(e)
	}
	d := c.unknown(diag.UnknownFunction, "function", e.Head, name, both(both(maps.Keys(c.funcs), maps.Keys(c.structs)), builtinHeads))
	if v := c.locals[name]; v != nil {
		d.Hintf("`%s` is a variable; write it without parentheses, and put an operator before its operands", e.Head.Written())
		return c.bad(e)
	}
	if near := diag.Nearest(name, builtinHeads); syntax.IsSpecialForm(near) {
		for _, arg := range e.Args {
			if declared, ok := arg.(syntax.Name); ok {
				c.doubt(declared.Form)
			}
		}
		return c.bad(e) // the operands of a misspelled special form are not expressions
	}
	return c.abandon(e, e.Args...)
}
