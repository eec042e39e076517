package generate

import (
	"fmt"
	"slices"
)

// A module holds what has been declared so far.
type module struct {
	declarations []*node
	names        []string
	functions    []*function
	structs      []*typ
	tests        int
	inTest       bool
}

// file makes a whole program, as a list of top-level forms.
func (g *generator) file() *node {
	for range g.between(2, 6) {
		g.emit(g.produce(g.grammar.declarations, unit))
	}
	g.emit(g.define(&function{name: "main", result: i32}, g.mainBody))
	return list(form("module", atom(pick(g, moduleNames...)))).add(g.declarations...)
}

// emit puts declarations anywhere in the file, since a use may come before them.
func (g *generator) emit(n *node) {
	for _, declaration := range list(n).items {
		g.declarations = slices.Insert(g.declarations, g.below(len(g.declarations)+1), declaration)
	}
}

// mainBody prints first, so that every trap has output to lose, and then calls every function.
func (g *generator) mainBody(scope) *node {
	g.budget.limit, g.budget.forms = entrySteps, 35
	body := sequence(printed(g.leaf(i32)))
	for range g.between(1, 2) {
		t := g.storable()
		_, declaration := g.declare(t, mutable, g.leaf(t))
		body.add(declaration)
	}
	body.add(g.statements(g.grammar.statements, g.between(1, 4)))
	for _, f := range g.functions {
		body.add(printed(g.call(f)))
	}
	g.budget.forms = max(g.budget.forms, 10)
	body.add(g.statements(g.grammar.statements, g.below(3)), g.show(0))
	if g.trapping {
		body.add(g.certainTrap())
	}
	return body.add(g.expression(i32))
}

func (g *generator) test(*typ) *node {
	g.tests++
	name := fmt.Sprintf(`"%s %d"`, pick(g, "case", "100%s %n", "a; (b)", "<&> 'x'", "main"), g.tests)
	g.inTest, g.budget = true, newBudget(entrySteps, 12)
	defer func() { g.inTest = false }()
	return form("test", atom(name), g.block(boolean, g.below(4)))
}
