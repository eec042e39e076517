package generate

func printed(value *node) *node { return form("print_i32", value) }

func (g *generator) printing(*typ) *node { return printed(g.expression(i32)) }

// show prints the variables from a position in the scope on, so that a wrong value is seen even if
// nothing else depends on it.
func (g *generator) show(from int) *node {
	prints := sequence()
	for _, v := range g.scope[from:] {
		switch v.typ.kind {
		case integerKind:
			prints.add(printed(v.read()))
		case arrayKind:
			prints.add(printed(g.element(v.read(), v.typ)))
		}
	}
	g.budget.spend(len(prints.items))
	return prints
}

// printingOperand shows an intermediate value, and when it was computed.
func (g *generator) printingOperand(t *typ) *node {
	outer := len(g.scope)
	defer g.closeScope(outer)
	v, declaration := g.declare(t, immutable, g.expression(t))
	return form("unsafe", declaration, g.show(outer), v.read())
}

func (g *generator) assigningOperand(t *typ) *node {
	if set := g.assignment(unit); set != nil {
		return form("unsafe", set, g.expression(t))
	}
	return nil
}

// interfering makes an operation in which one operand assigns the variable that the other reads.
func (g *generator) interfering(t *typ, operator string) *node {
	v := g.variable(func(v *variable) bool { return v.role == mutable && v.typ.is(t) })
	if v == nil {
		return nil
	}
	return g.eitherWay(operator, v.read(), form("unsafe", v.set(g.expression(t)), g.leaf(t)))
}

func (g *generator) interferingArithmetic(t *typ) *node {
	return g.interfering(t, pick(g, "+", "-", "*"))
}

func (g *generator) interferingComparison(*typ) *node {
	return g.interfering(g.integer(), pick(g, comparisons...))
}
