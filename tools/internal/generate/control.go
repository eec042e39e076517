package generate

// statementDepth is how deep the expressions in a body's own statements may nest.
const statementDepth = 3

func (g *generator) statements(from table, n int) *node {
	forms := sequence()
	for range n {
		g.budget.spend(1)
		g.budget.forms--
		forms.add(g.produce(from, unit))
	}
	return forms
}

// block makes n statements, prints their variables, and ends with a value of type t.
func (g *generator) block(t *typ, n int) *node {
	outer := len(g.scope)
	defer g.closeScope(outer)
	return sequence(g.statements(g.grammar.statements, n), g.show(outer), g.expression(t))
}

func (g *generator) unsafe(t *typ) *node { return form("unsafe", g.block(t, g.below(3))) }

func (g *generator) conditional(t *typ) *node {
	return form("if", g.expression(boolean), g.expression(t), g.expression(t))
}

// discarded computes a value for its effects alone, which a test may not do.
func (g *generator) discarded(*typ) *node {
	if g.inTest {
		return nil
	}
	return g.expression(pick(g, g.storable(), boolean))
}
