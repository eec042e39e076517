package link

import "slovo.local/core/ir"

// This file builds core, all placed at the form that is being linked.

func (l *linker) node(op ir.Op, t *ir.Type, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: op, Type: t, Span: l.at, Args: args}
}

func (l *linker) numbered(op ir.Op, n int, t *ir.Type, args ...*ir.Expr) *ir.Expr {
	e := l.node(op, t, args...)
	e.Imm = uint64(n)
	return e
}

func (l *linker) constant(t *ir.Type, n int) *ir.Expr { return l.numbered(ir.Const, n, t) }

func (l *linker) unit() *ir.Expr { return l.constant(ir.Unit, 0) }

func (l *linker) text(s string) *ir.Expr {
	return &ir.Expr{Op: ir.Text, Type: ir.String, Span: l.at, Text: s}
}

func (l *linker) cast(t *ir.Type, x *ir.Expr) *ir.Expr { return l.node(ir.Cast, t, x) }

func (l *linker) block(steps ...*ir.Expr) *ir.Expr {
	return l.node(ir.Block, steps[len(steps)-1].Type, steps...)
}

func (l *linker) choice(condition, a, b *ir.Expr) *ir.Expr {
	return l.node(ir.If, a.Type, condition, a, b)
}

func (l *linker) when(condition, then *ir.Expr) *ir.Expr {
	return l.choice(condition, l.node(ir.Block, ir.Unit, then), l.unit())
}

// A value makes a new expression for the same thing each time that it is needed.
type value func() *ir.Expr

func (l *linker) get(local *ir.Local) value {
	t := local.Type
	return func() *ir.Expr { return &ir.Expr{Op: ir.Get, Type: t, Span: l.at, Local: local} }
}

func (l *linker) variable(x *ir.Expr) (let *ir.Expr, v value) {
	let = l.node(ir.Let, ir.Unit, x)
	let.Local = &ir.Local{Type: x.Type}
	return let, l.get(let.Local)
}

func (l *linker) ref(v value) *ir.Expr { return l.node(ir.Ref, v().Type, v()) }

func (l *linker) set(v value, x *ir.Expr) *ir.Expr { return l.node(ir.Set, ir.Unit, l.ref(v), x) }

func (l *linker) length(sequence value) *ir.Expr { return l.node(ir.Len, ir.I64, sequence()) }

func (l *linker) element(sequence, i value) value {
	return func() *ir.Expr { return l.node(ir.Index, sequence().Type.Elem, sequence(), i()) }
}

func (l *linker) fields(whole value) []value {
	var fields []value
	for i, f := range whole().Type.Expand().Fields {
		fields = append(fields, func() *ir.Expr { return l.numbered(ir.Field, i, f.Type, whole()) })
	}
	return fields
}

// counting returns a loop that runs body for each i from 0 up to end.
func (l *linker) counting(end *ir.Expr, body func(i value) *ir.Expr) *ir.Expr {
	letEnd, last := l.variable(end)
	let, i := l.variable(l.constant(ir.I64, 0))
	step := l.set(i, l.node(ir.Add, ir.I64, i(), l.constant(ir.I64, 1)))
	return l.block(letEnd, let, l.node(ir.Loop, ir.Unit, l.node(ir.Lt, ir.Bool, i(), last()), body(i), step))
}

// variantCase returns a Case that binds the whole payload.
func (l *linker) variantCase(t *ir.Type, number int, body func(payload []value) *ir.Expr) *ir.Expr {
	var binds []*ir.Expr
	var payload []value
	for i, part := range t.Expand().Variants[number].Payload {
		bind := l.numbered(ir.Bind, i, ir.Unit)
		bind.Local = &ir.Local{Type: part, Mode: ir.Borrowed}
		binds, payload = append(binds, bind), append(payload, l.get(bind.Local))
	}
	result := body(payload)
	return l.numbered(ir.Case, number, result.Type, append(binds, result)...)
}

// eachVariant returns a Match with a Case for every variant.
func (l *linker) eachVariant(subject value, result *ir.Type, body func(number int, payload []value) *ir.Expr) *ir.Expr {
	match := l.node(ir.Match, result, subject())
	t := subject().Type
	for i := range t.Expand().Variants {
		match.Args = append(match.Args, l.variantCase(t, i, func(payload []value) *ir.Expr { return body(i, payload) }))
	}
	return match
}

func (l *linker) call(f *ir.Func, result *ir.Type, args ...*ir.Expr) *ir.Expr {
	e := l.node(ir.Call, result, args...)
	e.Func = f
	return e
}

// library calls a function of the standard library.
func (l *linker) library(module, name string, args ...*ir.Expr) *ir.Expr {
	f := l.runtime(module, name)
	if f == nil {
		l.bug("the standard library has no %s.%s", module, name)
		return l.unit()
	}
	return l.call(f, f.Result, args...)
}

// A derivation is a function that the linker writes for a type.
type derivation struct {
	name string
	t    *ir.Type
}

// derive calls a derived function, writing it first if this is its first use.
func (l *linker) derive(d derivation, result *ir.Type, args []*ir.Expr, body func(params []value) *ir.Expr) *ir.Expr {
	if l.derived[d] == nil {
		f := &ir.Func{Name: d.name + "<" + d.t.String() + ">", File: l.fn.File, Span: l.at, Result: result, Derived: true}
		for _, arg := range args {
			mode := ir.Borrowed
			if arg.Op == ir.Ref {
				mode = ir.Inout
			}
			f.Params = append(f.Params, &ir.Local{Type: arg.Type, Mode: mode})
		}
		// The body waits its turn, so a long chain of types does not recurse here.
		params := mapped(f.Params, l.get)
		l.derived[d], l.unwritten[f] = f, func() *ir.Expr { return body(params) }
		if kind := d.t.Kind; kind == ir.KindFunc || kind == ir.KindCell || kind == ir.KindPtr {
			l.bug("%s is not data", d.t)
		}
	}
	return l.call(l.derived[d], result, args...)
}
