package check

import (
	"maps"

	"slovo.local/checker/index"
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

func (c *checker) enumVariants(m *member, e *syntax.Enum) {
	if m.typ == invalid {
		return
	}
	c.enterGeneric(e.Header)
	decl, declared := m.typ.Decl(), map[string]syntax.Name{}
	for _, v := range e.Variants {
		variant := ir.EnumVariant{Name: v.Name.Text()}
		for _, part := range v.Payload {
			variant.Payload = append(variant.Payload, c.payloadType(part))
		}
		if first, twice := declared[variant.Name]; twice {
			c.fail(diag.DuplicateName, v.Name, "`%s` has two variants named `%s`", e.Name.Written(), v.Name.Written()).
				Also(first.Span(), "first declared here").Hintf("rename or remove one of them")
			continue
		}
		declared[variant.Name], decl.Variants = v.Name, append(decl.Variants, variant)
		c.notePart(m, v.Name, index.Variant)
	}
}

func (c *checker) payloadType(t *syntax.Type) *ir.Type {
	if len(t.Args) == 1 && !c.isType(t.Name) && c.isType(t.Args[0].Name) {
		if m, _ := c.lookup(t, t.Name); m == nil && t.Name[0] >= 'a' {
			c.unknown(diag.UnknownType, "type", t, t.Name, maps.Keys(typeConstructors)).
				Hintf("a variant lists types without names: write `%s` alone", t.Args[0].Written())
			return invalid
		}
	}
	return c.typeOf(t, otherType)
}

func (c *checker) variantNode(t *ir.Type, number int, at spanned, payload ...*ir.Expr) *ir.Expr {
	x := c.node(ir.Variant, t, at.Span(), payload...)
	x.Imm = uint64(number)
	return x
}

// findVariant returns the number of a variant of t, after reporting it if there is none.
func (c *checker) findVariant(t *ir.Type, head syntax.Name, name string) (int, bool) {
	number, ok := c.position(t, name)
	if !ok {
		d := c.fail(diag.UnknownVariant, head, "`%s` has no variant `%s`", t.Name, form.Brief(name))
		if name == "" {
			d.Message = "`" + head.Written() + "` is an enum; name one of its variants, as in `(" + head.Written() + "." + t.Variants[0].Name + " ...)`"
		}
		declaredAt(d, t).Hintf("its variants are %s", list(len(t.Variants), func(i int) string { return t.Variants[i].Name }))
		c.suggest(d, name, maps.Keys(c.positions[t.Decl()]))
	}
	return number, ok
}

func (c *checker) variant(e *syntax.Call, t *ir.Type, name string) *ir.Expr {
	number, ok := c.findVariant(t, e.Head, name)
	if !ok {
		return c.abandon(e, e.Args...)
	}
	payload := t.Variants[number].Payload
	if len(e.Args) != len(payload) {
		declaredAt(c.wrongArity(e, e.Head, len(e.Args), len(payload)), t)
		return c.abandon(e, e.Args...)
	}
	values := make([]*ir.Expr, len(payload))
	for i, arg := range e.Args {
		values[i], _ = c.expect(arg, payload[i])
	}
	return c.variantNode(t, number, e, values...)
}

// wrapperOf returns the declaration that some, none, ok or err belongs to, or nil.
func wrapperOf(head string) *ir.Type {
	switch head {
	case "some", "none":
		return ir.Option
	case "ok", "err":
		return ir.Result
	}
	return nil
}

func (c *checker) wrap(e *syntax.Wrap, want *ir.Type) *ir.Expr {
	if c.gateUntypedWrap(e) {
		return c.bad(e)
	}
	decl, valid := wrapperOf(e.Head.Text()), true
	payload := resultPayload
	if decl == ir.Option {
		payload = optionPayload
	}
	var args []*ir.Type
	for _, written := range e.Types {
		args = append(args, c.typeOf(written, payload))
		valid = valid && args[len(args)-1] != invalid
	}
	if e.Types == nil {
		args = c.freshList(decl.Arity, e)
	}
	t := c.Types.Instance(decl, args).Expand()
	c.lean(t, want)
	number, _ := c.position(t, e.Head.Text())
	x := c.variantNode(t, number, e)
	if e.Value != nil {
		payload := t.Variants[number].Payload[0]
		if !valid {
			payload = invalid
		}
		value, _ := c.expect(e.Value, payload)
		x.Args = []*ir.Expr{value}
	}
	if !valid {
		return c.bad(e)
	}
	return x
}

func (c *checker) try(e *syntax.Keyword, want *ir.Type) *ir.Expr {
	f, at := c.frame, e.Span()
	if f.isBranch {
		return c.leavesBranch(e)
	}
	var hint *ir.Type
	if f.Result.Origin == ir.Option || f.Result.Origin == ir.Result {
		payload := c.fresh(anyOrNever, e)
		c.lean(payload, want)
		hint = c.Types.Instance(f.Result.Origin, append([]*ir.Type{payload}, f.Result.Args[1:]...))
	}
	subject := c.value(e.Args[0], hint)
	t := c.shape(subject)
	switch {
	case t == invalid || t == ir.Never:
		return subject
	case t.Origin != ir.Option && t.Origin != ir.Result:
		c.fail(diag.InvalidTry, e.Args[0], "`try` needs an option or a result, not %s", c.show(t)).Want("an option or a result", c.show(t)).
			Hintf("this cannot fail; use it without `try`")
		return c.bad(e)
	case f.Result != invalid && (f.Result.Origin != t.Origin || t.Origin == ir.Result && !c.unify(t.Args[1], f.Result.Args[1])):
		needed := "(option ...)"
		if t.Origin == ir.Result {
			needed = "(result ... " + c.show(t.Args[1]) + ")"
		}
		d := c.fail(diag.InvalidTry, e, "`try` passes the failure of %s on, but %s returns %s", c.show(t), f.name, f.Result).
			Want(needed, f.Result.String()).Hintf("return %s, or handle the failure here with `match`", needed)
		if f.result != nil {
			d.Also(f.result.Span(), "the return type is declared here")
		}
	}
	success, failure := ir.Some, ir.None
	if t.Origin == ir.Result {
		success, failure = ir.Ok, ir.Err
	}
	arm := func(number int, body func(payload ...*ir.Expr) *ir.Expr) *ir.Expr {
		x := c.node(ir.Case, t.Args[0], at)
		var payload []*ir.Expr
		for _, part := range t.Variants[number].Payload {
			bind := c.node(ir.Bind, ir.Unit, at)
			bind.Local = &ir.Local{Type: part, Mode: ir.Borrowed}
			x.Args, payload, c.open = append(x.Args, bind), append(payload, c.get(bind.Local, at)), append(c.open, bind)
		}
		x.Imm, x.Args = uint64(number), append(x.Args, body(payload...))
		return x
	}
	return c.node(ir.Match, t.Args[0], at, subject,
		arm(success, func(payload ...*ir.Expr) *ir.Expr { return payload[0] }),
		arm(failure, func(payload ...*ir.Expr) *ir.Expr {
			return c.node(ir.Block, t.Args[0], at, c.node(ir.Return, ir.Never, at, c.variantNode(f.Result, failure, e, payload...)))
		}))
}
