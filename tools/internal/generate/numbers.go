package generate

func (g *generator) smallLiteral(*typ) *node { return number(g.between(-9, 20)) }

func (g *generator) anyLiteral(t *typ) *node { return number(t.wrap(int64(g.stream.Uint64()))) }

func (g *generator) boundaryLiteral(t *typ) *node { return number(g.boundary(t)) }

// boundary returns a value at which arithmetic, or the encoding of an immediate, changes its ways.
func (g *generator) boundary(t *typ) int64 {
	if g.chance(60) {
		return pick(g, 0, 1, -1, -1, 2, t.min(), t.min(), t.min()+1, t.max(), t.max(), t.max()-1)
	}
	return t.wrap(pick[int64](g, 1, 1, -1)<<g.below(t.bits) + pick[int64](g, -1, 0, 0, 1))
}

func (g *generator) nonZeroLiteral(t *typ) *node {
	if n := g.boundary(t); n != 0 && g.chance(60) {
		return number(n)
	}
	return number(pick(g, -1, -1, 2, -2, 3, 7, -7, 10))
}

func (g *generator) oddNumber(t *typ) *node {
	return form("-", form("*", g.expression(t), number(2)), number(1))
}

func (g *generator) nonZeroVariable(t *typ) *node {
	v := g.variable(func(v *variable) bool { return v.typ.is(t) })
	if v == nil {
		return nil
	}
	return form("if", g.eitherWay("=", v.read(), number(0)), g.nonZeroLiteral(t), v.read())
}

// eitherWay applies an operator to two operands in a random order.
func (g *generator) eitherWay(operator string, a, b *node) *node {
	if g.chance(50) {
		a, b = b, a
	}
	return form(operator, a, b)
}

func arithmetic(operator string) func(*generator, *typ) *node {
	return func(g *generator, t *typ) *node { return form(operator, g.expression(t), g.expression(t)) }
}

func (g *generator) division(t *typ) *node {
	return form("/", g.expression(t), g.produce(g.grammar.divisors, t))
}

func (g *generator) guardedDivision(t *typ) *node {
	defer g.closeScope(len(g.scope))
	divisor, declaration := g.declare(t, immutable, g.expression(t))
	return form("unsafe", declaration, unlessZero(divisor, g.leaf(t), form("/", g.expression(t), divisor.read())))
}

func unlessZero(v *variable, instead, value *node) *node {
	return form("if", form("=", v.read(), number(0)), instead, value)
}

var comparisons = []string{"=", "<", "<=", ">", ">="}

func comparison(operator string) func(*generator, *typ) *node {
	return func(g *generator, _ *typ) *node {
		t := g.integer()
		if g.chance(20) {
			// Unrelated operands are seldom equal, which is the one case that tells < from <=.
			n := g.boundary(t)
			near := number(t.wrap(n + pick[int64](g, -1, 0, 0, 1)))
			return g.eitherWay(operator, g.throughVariable(t, number(n)), near)
		}
		return form(operator, g.expression(t), g.expression(t))
	}
}

// throughVariable keeps a constant from being an immediate.
func (g *generator) throughVariable(t *typ, value *node) *node {
	defer g.closeScope(len(g.scope))
	v, declaration := g.declare(t, pick(g, immutable, mutable), value)
	return form("unsafe", declaration, v.read())
}

func (g *generator) anyComparison(*typ) *node {
	t := g.integer()
	return form(pick(g, comparisons...), g.leaf(t), g.leaf(t))
}

func (g *generator) boolEquality(t *typ) *node { return form("=", g.expression(t), g.expression(t)) }
