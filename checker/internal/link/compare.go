package link

import "slovo.local/core/ir"

// How two values compare. They are unordered if the first parts that differ involve a NaN.
const (
	below = iota
	same
	above
	unordered
)

func isPrimitive(t *ir.Type) bool {
	return t.IsNumber() || t == ir.Bool || t == ir.Char || t == ir.String
}

// comparison returns what stands for (op a b), or nil if engines have it.
func (l *linker) comparison(op ir.Op, a, b *ir.Expr) *ir.Expr {
	switch {
	case isPrimitive(a.Type):
		return nil
	case op == ir.Eq:
		return l.equal(a, b)
	case op == ir.Ne:
		return l.node(ir.Not, ir.Bool, l.equal(a, b))
	case op == ir.Ge:
		return l.node(ir.Le, ir.Bool, l.node(ir.Sub, ir.U8, l.order(a, b), l.constant(ir.U8, same)), l.constant(ir.U8, above-same))
	case op == ir.Gt:
		return l.node(ir.Eq, ir.Bool, l.order(a, b), l.constant(ir.U8, above))
	}
	return l.node(op, ir.Bool, l.order(a, b), l.constant(ir.U8, same))
}

func (l *linker) leave(x *ir.Expr) *ir.Expr { return l.node(ir.Return, ir.Never, x) }

// pairwise takes a step for each pair of parts of two structs or enums, in order, and then gives
// alike. Values of different variants have no such pairs, and give apart.
func (l *linker) pairwise(a, b value, step func(a, b value) *ir.Expr, alike, apart value) *ir.Expr {
	all := func(left, right []value, last *ir.Expr) (steps []*ir.Expr) {
		for i := range left {
			steps = append(steps, step(left[i], right[i]))
		}
		return append(steps, last)
	}
	t := a().Type
	if t.Kind != ir.KindEnum {
		return l.block(all(l.fields(a), l.fields(b), alike())...)
	}
	return l.block(l.eachVariant(a, ir.Unit, func(number int, left []value) *ir.Expr {
		return l.node(ir.Match, ir.Unit, b(), l.variantCase(t, number, func(right []value) *ir.Expr {
			return l.node(ir.Block, ir.Unit, all(left, right, l.leave(alike()))...)
		}), l.unit())
	}), apart())
}

func (l *linker) equal(a, b *ir.Expr) *ir.Expr {
	t := a.Type
	return l.derive(derivation{"equal", t}, ir.Bool, []*ir.Expr{a, b}, func(p []value) *ir.Expr {
		yes, no := func() *ir.Expr { return l.constant(ir.Bool, 1) }, func() *ir.Expr { return l.constant(ir.Bool, 0) }
		require := func(a, b value) *ir.Expr { return l.when(l.node(ir.Ne, ir.Bool, a(), b()), l.leave(no())) }
		if !t.IsSequence() {
			return l.pairwise(p[0], p[1], require, yes, no)
		}
		return l.block(
			l.when(l.node(ir.Ne, ir.Bool, l.length(p[0]), l.length(p[1])), l.leave(no())),
			l.counting(l.length(p[0]), func(i value) *ir.Expr { return require(l.element(p[0], i), l.element(p[1], i)) }),
			yes())
	})
}

// order compares part by part, like a dictionary. Variants go in the order of their declaration.
func (l *linker) order(a, b *ir.Expr) *ir.Expr {
	t := a.Type
	return l.derive(derivation{"order", t}, ir.U8, []*ir.Expr{a, b}, func(p []value) *ir.Expr {
		outcome := func(n int) *ir.Expr { return l.constant(ir.U8, n) }
		decide := func(a, b value) *ir.Expr {
			let, first := l.variable(l.order(a(), b()))
			return l.block(let, l.when(l.node(ir.Ne, ir.Bool, first(), outcome(same)), l.leave(first())))
		}
		switch {
		case isPrimitive(t):
			holds := func(op ir.Op) *ir.Expr { return l.node(op, ir.Bool, p[0](), p[1]()) }
			return l.choice(holds(ir.Eq), outcome(same), l.choice(holds(ir.Lt), outcome(below), l.choice(holds(ir.Gt), outcome(above), outcome(unordered))))
		case t.IsSequence():
			shorter := l.choice(l.node(ir.Lt, ir.Bool, l.length(p[0]), l.length(p[1])), l.length(p[0]), l.length(p[1]))
			return l.block(
				l.counting(shorter, func(i value) *ir.Expr { return decide(l.element(p[0], i), l.element(p[1], i)) }),
				l.order(l.length(p[0]), l.length(p[1])))
		}
		byVariant := func() *ir.Expr { return l.order(l.tag(p[0]()), l.tag(p[1]())) }
		return l.pairwise(p[0], p[1], decide, func() *ir.Expr { return outcome(same) }, byVariant)
	})
}

func (l *linker) tag(x *ir.Expr) *ir.Expr {
	return l.derive(derivation{"tag", x.Type}, ir.I64, []*ir.Expr{x}, func(p []value) *ir.Expr {
		return l.eachVariant(p[0], ir.I64, func(number int, _ []value) *ir.Expr { return l.constant(ir.I64, number) })
	})
}

// hash mixes x into the state, which is a u64.
func (l *linker) hash(state, x *ir.Expr) *ir.Expr {
	switch t := x.Type; {
	case t == ir.String:
		return l.library(hashModule, "mix_string", state, x)
	case t.IsFloat():
		return l.library(hashModule, "mix_float", state, l.cast(ir.F64, x))
	case t == ir.Bool:
		return l.hash(state, l.choice(x, l.constant(ir.U64, 1), l.constant(ir.U64, 0)))
	case isPrimitive(t):
		return l.library(hashModule, "mix", state, l.cast(ir.U64, x))
	}
	return l.derive(derivation{"hash", x.Type}, ir.U64, []*ir.Expr{state, x}, func(p []value) *ir.Expr {
		let, sum := l.variable(p[0]())
		mix := func(part value) *ir.Expr { return l.set(sum, l.hash(sum(), part())) }
		var steps []*ir.Expr
		switch t := p[1]().Type; {
		case t.IsSequence():
			steps = append(steps, l.set(sum, l.hash(sum(), l.length(p[1]))),
				l.counting(l.length(p[1]), func(i value) *ir.Expr { return mix(l.element(p[1], i)) }))
		case t.Kind == ir.KindEnum:
			steps = append(steps, l.eachVariant(p[1], ir.Unit, func(number int, payload []value) *ir.Expr {
				return l.block(append([]*ir.Expr{l.set(sum, l.hash(sum(), l.constant(ir.U64, number)))}, mapped(payload, mix)...)...)
			}))
		default:
			steps = mapped(l.fields(p[1]), mix)
		}
		return l.block(append(append([]*ir.Expr{let}, steps...), sum())...)
	})
}
