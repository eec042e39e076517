package generate

// nestedTrap divides by zero wherever an expression may stand, and so may never be reached.
func (g *generator) nestedTrap(t *typ) *node {
	if !g.trapping {
		return nil
	}
	if g.chance(50) {
		return g.divideByLiteralZero(t)
	}
	return g.divideByComputedZero(t)
}

// certainTrap makes a statement that traps, even if nothing uses its value.
func (g *generator) certainTrap() *node {
	trap := g.produce(g.grammar.traps, i32)
	switch g.below(3) {
	case 0:
		return trap
	case 1:
		return printed(g.eitherWay(pick(g, "+", "*"), trap, g.expression(i32)))
	}
	return printed(trap)
}

func (g *generator) divideByLiteralZero(t *typ) *node { return form("/", g.expression(t), number(0)) }

func (g *generator) divideByComputedZero(t *typ) *node {
	n := g.boundary(t)
	zero := pick(g,
		form("-", g.throughVariable(t, number(n)), number(n)),
		form("*", g.throughVariable(t, number(t.min())), number(2)),
		g.throughVariable(t, number(0)))
	return form("/", g.expression(t), zero)
}

func (g *generator) divideInCallee(t *typ) *node {
	f := g.signature(t, t, t)
	g.emit(g.define(f, func(p scope) *node { return form("/", p[0].read(), p[1].read()) }))
	return g.apply(f, g.expression(t), number(0))
}

// divideInLoop counts a divisor down through zero.
func (g *generator) divideInLoop(t *typ) *node {
	defer g.closeScope(len(g.scope))
	i, declaration := g.declare(t, counter, number(g.between(1, 4)))
	loop := form("while", form(">", i.read(), number(-3)), printed(form("/", g.leaf(t), i.read())), g.advance(i, -1))
	return form("unsafe", declaration, loop, i.read())
}

// endless makes a ring of functions that recur for ever. They do next to nothing else, because
// they run until the limit on the depth of calls.
func endless(members int) func(*generator, *typ) *node {
	return func(g *generator, t *typ) *node {
		ring := make([]*function, members)
		for i := range ring {
			ring[i] = g.signature(t, t)
		}
		for i, f := range ring {
			g.emit(g.define(f, func(p scope) *node {
				call := g.apply(ring[(i+1)%members], form("+", p[0].read(), number(1)))
				return pick(g, call, g.eitherWay("+", call, p[0].read()))
			}))
		}
		return g.apply(ring[0])
	}
}
