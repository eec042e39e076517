package check

import (
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

func (c *checker) lambda(e *syntax.Lambda) *ir.Expr {
	f := &frame{Func: c.newFunc(c.owner.Name+".lambda", e, e.Signature), name: "this lambda"}
	c.callableBody(f, e.Signature, e.Body)
	x := c.node(ir.Closure, c.functionType(f.Signature(), f.Result), e.Span())
	x.Func = c.Types.Instantiate(f.Func, c.typeParams)
	for _, v := range f.sources {
		x.Args = append(x.Args, c.get(c.frame.reach(v), e.Span()))
	}
	return x
}

func (c *checker) functionType(params []ir.Param, result *ir.Type) *ir.Type {
	if result == invalid || slices.ContainsFunc(params, func(p ir.Param) bool { return p.Type == invalid }) {
		return invalid
	}
	return c.Types.Func(params, result)
}

// reach returns the local through which f sees a variable, capturing it if it is an outer frame's.
func (f *frame) reach(v *variable) *ir.Local {
	if v.frame == f {
		return v.Local
	}
	if f.captured[v] == nil {
		if f.captured == nil {
			f.captured = map[*variable]*ir.Local{}
		}
		f.captured[v] = &ir.Local{Name: v.Name, Type: v.Type, Mode: ir.Borrowed}
		f.Captures, f.sources = append(f.Captures, f.captured[v]), append(f.sources, v)
	}
	return f.captured[v]
}

// functionValue checks the name of a function that is not being called.
func (c *checker) functionValue(name syntax.Name, f *ir.Func) *ir.Expr {
	if isForeign(f) {
		c.fail(diag.UnsafeRequired, name, "the C function `%s` can only be called, inside `unsafe`", name.Written()).
			Hintf("to pass it, wrap the call in a `lambda`")
		return c.bad(name)
	}
	args := c.freshList(len(f.TypeParams), name)
	x := c.node(ir.Closure, c.Types.Substitute(c.functionType(f.Signature(), f.Result), args), name.Span())
	c.refer(x, f, args)
	return x
}
