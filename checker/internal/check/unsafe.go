package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// isRaw reports whether C and raw memory can hold a value of t.
func isRaw(t *ir.Type) bool {
	return t == invalid || isCastable(t) || t == ir.Bool || t.Kind == ir.KindPtr
}

// requireRaw reports a type that raw memory or a C signature cannot hold.
func (c *checker) requireRaw(at spanned, t *ir.Type, who string) bool {
	if !isRaw(t) {
		d := c.fail(diag.InvalidRawType, at, "%s holds only numbers, bools, chars and pointers, not %s", who, t).Want("a scalar or a pointer", t.String())
		if t == ir.String {
			d.Hintf("use `(ptr u8)`; `std.c` converts between that and a string")
		} else {
			d.Hintf("pass its parts one by one, or copy them into memory from `alloc`")
		}
	}
	return isRaw(t) && t != invalid
}

func (c *checker) pointerTo(at spanned, t *ir.Type) *ir.Type {
	if !c.requireRaw(at, t, "raw memory") {
		return invalid
	}
	return c.of(ir.KindPtr, t)
}

// needUnsafe reports a form that stands outside unsafe.
func (c *checker) needUnsafe(e spanned, head syntax.Name, what string) *diag.Diagnostic {
	if c.inUnsafe {
		return nil
	}
	return c.fail(diag.UnsafeRequired, e, "`%s` can be used only inside `unsafe`", head.Written()).
		Also(head.Span(), what).Hintf("wrap the operation in an `unsafe` block")
}

func (c *checker) rawOperation(e *syntax.RawOperation) *ir.Expr {
	if d := c.needUnsafe(e, e.Head, "an unsafe operation"); d != nil {
		if m := c.members[e.Head.Text()]; m != nil {
			m.also(d, "the name is reserved, so this function cannot be called; rename it")
		}
		return c.bad(e)
	}
	if c.gateRawOperation(e) {
		return c.bad(e)
	}
	if e.Problem != nil {
		c.errs = append(c.errs, e.Problem)
		return c.bad(e)
	}
	at := e.Span()
	switch e.Head.Text() {
	case "alloc":
		return c.node(ir.Alloc, c.pointerTo(e.Type, c.typeOf(e.Type, otherType)), at, c.integer(e.Args[0], diag.TypeMismatch, "a count"))
	case "reinterpret":
		return c.reinterpret(e)
	case "unchecked_index":
		x := c.index(&syntax.Index{Node: e.Node, Sequence: e.Args[0], Position: e.Args[1]})
		if x.Op == ir.Index {
			x.Imm = 1
		}
		return x
	case "ffi_call":
		return c.ffiCall(e)
	}
	p := c.value(e.Args[0], nil)
	t := c.shape(p)
	switch {
	case t == ir.Never:
		return p
	case t.Kind != ir.KindPtr:
		if t != invalid {
			c.fail(diag.TypeMismatch, e.Args[0], "`%s` needs a pointer, not %s", e.Head.Text(), c.show(t)).Want("a pointer", c.show(t))
		}
		return c.abandon(e, e.Args[1:]...)
	case e.Head.Text() == "dealloc":
		return c.node(ir.Dealloc, ir.Unit, at, p)
	case e.Head.Text() == "load":
		return c.node(ir.Load, t.Elem, at, p)
	case e.Head.Text() == "store":
		value, _ := c.expect(e.Args[1], t.Elem)
		return c.node(ir.Store, ir.Unit, at, p, value)
	}
	return c.node(ir.PtrAdd, t, at, p, c.integer(e.Args[1], diag.TypeMismatch, "an offset"))
}

// unsignedLike returns the unsigned integer type that is as wide as a scalar, or nil.
func unsignedLike(t *ir.Type) *ir.Type {
	switch {
	case t == ir.Bool:
		return ir.U8
	case t == ir.Char:
		return ir.U32
	case t.IsNumber():
		return basicTypes["u"+t.Name[1:]]
	}
	return nil
}

// reinterpret goes through the unsigned integer of the same width.
func (c *checker) reinterpret(e *syntax.RawOperation) *ir.Expr {
	to, x, at := c.typeOf(e.Type, otherType), c.value(e.Args[0], nil), e.Span()
	if c.head(x.Type) == ir.Never {
		c.fit(&x, to)
	}
	from, bits := c.shape(x), unsignedLike(to)
	switch {
	case to == invalid || from == invalid:
		return c.bad(e)
	case bits == nil || bits != unsignedLike(from):
		c.fail(diag.InvalidCast, e, "cannot reinterpret %s as %s; both must be scalars of one size", c.show(from), to).
			Want(to.String(), c.show(from)).Hintf("`cast` converts a number's value, and a suffix such as `1u64` chooses a literal's size")
		return c.node(ir.Const, to, at)
	case from == ir.Bool:
		x = c.node(ir.If, bits, at, x, c.constant(bits, at, 1), c.constant(bits, at, 0))
	case from.IsFloat():
		x = c.node(ir.Bits, bits, at, x)
	default:
		x = c.node(ir.Cast, bits, at, x)
	}
	switch {
	case to == ir.Bool:
		return c.node(ir.Ne, to, at, x, c.constant(bits, at, 0))
	case to.IsFloat():
		return c.node(ir.Bits, to, at, x)
	}
	return c.node(ir.Cast, to, at, x)
}

// foreignFunction gives an import_c a body that makes the call. That body only carries the name and
// the signature, to other modules too: each call is made in place, so that it is reported there.
func (c *checker) foreignFunction(m *member) {
	decl, f := m.decl, m.fn
	if !ir.IsCName(m.name) {
		c.fail(diag.ReservedName, decl.Name, "`%s` cannot name a C function", decl.Name.Written()).
			Hintf("write its name as C has it; `main` and `slo_...` belong to the runtime")
	}
	f.Body = c.node(ir.CallC, f.Result, f.Span)
	f.Body.Text = m.name
	for i, p := range decl.Params {
		if p.Inout {
			c.fail(diag.InvalidRawType, p, "a C function has no inout parameters").Hintf("take a `(ptr %s)`", f.Params[i].Type)
		} else {
			c.requireRaw(p.Type, f.Params[i].Type, "a C signature")
		}
		f.Body.Args = append(f.Body.Args, c.get(f.Params[i], f.Span))
	}
	if f.Result != ir.Unit && f.Result != ir.Never {
		c.requireRaw(decl.Result, f.Result, "a C signature")
	}
}

func isForeign(f *ir.Func) bool { return f.Body != nil && f.Body.Op == ir.CallC }

func (c *checker) ffiCall(e *syntax.RawOperation) *ir.Expr {
	name, _ := e.Args[0].(syntax.Name)
	switch m, _ := c.lookup(name, name.Text()); {
	case m == nil:
		c.unknown(diag.UnknownFunction, "C function", name, name.Text(), c.memberNames(name.Text(), (*member).isFunction)).
			Hintf("declare it with `(import_c %s ((name Type)...) -> Result)`", name.Written())
	case m.kind == brokenMember || m.kind == functionMember && m.fn == nil:
	case m.fn == nil || !isForeign(m.fn):
		m.also(c.fail(diag.NotCallable, name, "`%s` is not a C function", name.Written()), "declared here").Hintf("use it without `ffi_call`")
	default:
		return c.callFunction(&syntax.Call{Node: e.Node, Head: name, Args: e.Args[1:]}, m, nil)
	}
	return c.abandon(e, e.Args[1:]...)
}
