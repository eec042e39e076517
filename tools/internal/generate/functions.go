package generate

type function struct {
	name       string
	parameters []*typ
	result     *typ
	// steps is what one call may cost, callees included.
	steps int
	// depth, unless it is 0, is the most that the first argument may be: the function recurs on it.
	depth int
	// generics are its type parameters.
	generics []*typ
}

func (g *generator) signature(result *typ, parameters ...*typ) *function {
	return &function{name: g.topLevelName(functionNames), parameters: parameters, result: result}
}

func (g *generator) parameterTypes() []*typ {
	// Nine arguments do not fit in the registers of a native call.
	types := make([]*typ, pick(g, 0, 1, 1, 1, 2, 2, 2, 3, 3, 9))
	for i := range types {
		types[i] = g.storable()
	}
	return types
}

// define makes the declaration of f around a body, and adds the body's cost to f. It may be called
// in the middle of another body.
func (g *generator) define(f *function, body func(parameters scope) *node) *node {
	defer func(s scope, b budget) { g.scope, g.budget = s, b }(g.scope, g.budget)
	g.scope, g.budget = nil, newBudget(functionSteps, 18)
	parameters := list()
	for _, t := range f.parameters {
		parameters.add(form(g.bind(t, parameter).name, t.written()))
	}
	n := form("fn", atom(f.name), parameters, atom("->"), f.result.written(), body(g.scope))
	f.steps += g.budget.spent + 1
	return n
}

func (g *generator) plainFunction(*typ) *node {
	f := g.signature(g.storable(), g.parameterTypes()...)
	n := g.define(f, func(scope) *node { return g.block(f.result, g.below(4)) })
	g.functions = append(g.functions, f)
	return n
}

// operatorFunction applies one operator to its parameters, so that the boundary values of its
// callers meet in registers.
func (g *generator) operatorFunction(*typ) *node {
	t := g.integer()
	f := g.signature(t, t, t)
	g.functions = append(g.functions, f)
	return g.define(f, func(p scope) *node {
		g.budget.spend(6)
		a, b := p[0].read(), p[1].read()
		switch g.below(3) {
		case 0:
			return unlessZero(p[1], p[0].read(), form("/", a, b))
		case 1:
			return form("if", form(pick(g, comparisons...), a, b), number(1), number(0))
		}
		return form(pick(g, "+", "-", "*"), a, b)
	})
}

// wrapperFunction returns an option or a result. Edition v0 can compile one but not call it.
func (g *generator) wrapperFunction(*typ) *node {
	t := pick(g, enumOf("option", g.storable()), enumOf("result", g.storable(), g.storable()))
	return g.define(g.signature(t, g.parameterTypes()...), func(scope) *node { return g.expression(t) })
}

// recursion makes a ring of functions, each of which calls the next once or twice.
func recursion(members, calls int) func(*generator, *typ) *node {
	return func(g *generator, _ *typ) *node {
		depth := g.between(2, 12)
		runs := depth + 1
		if calls == 2 {
			depth = g.between(2, 4)
			runs = 2 << depth
		}
		t, ring := g.integer(), make([]*function, members)
		for i := range ring {
			ring[i] = g.signature(t, append([]*typ{g.integer()}, g.parameterTypes()...)...)
		}
		declarations, steps := sequence(), 0
		for i, f := range ring {
			declarations.add(g.define(f, func(p scope) *node {
				defer g.budget.repeat(runs)()
				return g.recursiveBody(p[0], ring[(i+1)%members], calls)
			}))
			steps = max(steps, f.steps)
		}
		for _, f := range ring {
			f.steps, f.depth = steps, depth
		}
		g.functions = append(g.functions, ring...)
		return declarations
	}
}

func (g *generator) recursiveBody(n *variable, next *function, calls int) *node {
	g.budget.spend(4 * calls)
	recur := func(by int) *node { return g.apply(next, form("-", n.read(), number(by))) }
	t, step := next.result, recur(1)
	switch {
	case calls == 2:
		step = g.eitherWay(pick(g, "+", "-"), step, recur(g.between(1, 2)))
	case g.chance(70): // otherwise it is a tail call
		step = g.eitherWay(pick(g, "+", "-", "*"), step, g.expression(t))
	}
	if g.chance(50) {
		return form("if", g.ordered(1, false, number(0), n.read()), step, g.expression(t))
	}
	return form("if", g.ordered(1, true, n.read(), number(0)), g.expression(t), step)
}

// apply calls f with the given arguments, and makes the rest.
func (g *generator) apply(f *function, given ...*node) *node {
	n := form(f.name, given...)
	for _, t := range f.parameters[len(given):] {
		n.add(g.expression(t))
	}
	return n
}

func (g *generator) call(f *function) *node {
	g.budget.spend(f.steps)
	if f.depth > 0 {
		return g.apply(f, number(f.depth-g.below(3)))
	}
	return g.apply(f)
}

func (g *generator) anyCall(t *typ) *node {
	f := pickMatching(g, g.functions, func(f *function) bool { return f.result.is(t) && g.budget.affords(f.steps) })
	if f == nil {
		return nil
	}
	return g.call(f)
}
