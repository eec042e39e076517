package generate

func (g *v1) trappingOperand(t *typ) *node {
	if !g.trapping {
		return nil
	}
	return form("do", g.choice(g.rules.traps, unit), g.simple(t))
}

func (g *v1) panicking(*typ) *node { return form("panic", g.value(text)) }

func (g *v1) falseAssertion(*typ) *node {
	return form("assert", form("and", g.condition(), atom("false")))
}

func (g *v1) zeroDivisor(*typ) *node {
	t := pick(g, integers...)
	return form(pick(g, "/", "%"), g.value(t), form("bit_and", g.value(t), number(0)))
}

// outOfBounds is no literal, which the checker would refuse as an array's index.
func (g *v1) outOfBounds() *node {
	return form("+", atom(pick(g, "-1i8", "0xffffffffffffffffu64", "0x100000000i64")), number(0))
}

func (g *v1) badIndex(*typ) *node { return form("index", g.value(g.sequenceType()), g.outOfBounds()) }

func (g *v1) badSlice(*typ) *node {
	return form("len", form("slice", g.value(g.sequenceType()), number(pick(g, 0, 1)), g.outOfBounds()))
}

func (g *v1) negativeCount(*typ) *node { return form("repeat", number(-1), g.value(g.anyType())) }

// vanishingPlace assigns to an element that the assigned value removes.
func (g *v1) vanishingPlace(*typ) *node {
	defer g.closeScope(len(g.scope))
	t := g.anyType()
	v, declaration := g.named(vecOf(t), counter, form("vec", t.written(), g.value(t)))
	return form("do", declaration, form("set", form("index", v.read(), number(0)), form("do", form("pop", form("inout", v.read())), g.value(t))))
}
