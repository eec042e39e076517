package generate

import "slices"

// A production is one way to make a form.
type production[G any] struct {
	name   string
	weight int
	// make returns a form of the given type. If it cannot apply here, it returns nil before it has
	// made any operand.
	make func(G, *typ) *node
}

// A table holds alternatives, at least one of which always applies.
type table = []production[*generator]

// A grammar is all that can be generated in edition v0.
type grammar struct {
	storable, integers []*typ
	// leaves and compounds give the expressions of each kind of type. Leaves end the descent.
	leaves, compounds [kinds]table
	// statements may stand in a body, and loopStatements directly in a loop.
	statements, loopStatements table

	declarations, divisors, traps, mutations table
}

func newGrammar() *grammar {
	type g = generator
	loopStatements := table{
		{"set", 25, (*g).assignment},
		{"set/accumulate", 25, (*g).accumulation},
		{"statement/unit", 30, func(g *g, _ *typ) *node { return g.expression(unit) }},
	}
	return &grammar{
		storable: []*typ{i32},
		integers: []*typ{i32},
		leaves: [kinds]table{
			unitKind: {{"print_i32", 1, (*g).printing}},
			boolKind: {{"compare/leaves", 1, (*g).anyComparison}},
			integerKind: {
				{"literal/small", 12, (*g).smallLiteral},
				{"literal/boundary", 20, (*g).boundaryLiteral},
				{"literal/any", 5, (*g).anyLiteral},
				{"read/parameter", 30, reading(parameter)},
				{"read/let", 20, reading(immutable)},
				{"read/var", 35, reading(mutable)},
				{"read/counter", 30, reading(counter)},
				{"index/local", 12, (*g).indexLocal},
			},
			arrayKind:  {{"array", 1, (*g).array}},
			structKind: {{"struct/construct", 1, (*g).construct}},
			enumKind: {
				{"some", 1, wrapping("option", "some", 0)},
				{"none", 1, wrapping("option", "none", -1)},
				{"ok", 1, wrapping("result", "ok", 0)},
				{"err", 1, wrapping("result", "err", 1)},
			},
		},
		compounds: [kinds]table{
			unitKind: {
				{"print_i32", 12, (*g).printing},
				{"if/unit", 2, (*g).conditional},
				{"unsafe/unit", 2, (*g).unsafe},
			},
			boolKind: {
				{"=", 8, comparison("=")},
				{"<", 8, comparison("<")},
				{"<=", 8, comparison("<=")},
				{">", 8, comparison(">")},
				{">=", 8, comparison(">=")},
				{"=/bool", 3, (*g).boolEquality},
				{"if/bool", 4, (*g).conditional},
				{"unsafe/bool", 2, (*g).unsafe},
				{"operand/assigns-compared", 4, (*g).interferingComparison},
			},
			integerKind: {
				{"+", 16, arithmetic("+")},
				{"-", 14, arithmetic("-")},
				{"*", 12, arithmetic("*")},
				{"/", 12, (*g).division},
				{"divisor/guarded", 3, (*g).guardedDivision},
				{"if", 10, (*g).conditional},
				{"unsafe", 4, (*g).unsafe},
				{"call", 18, (*g).anyCall},
				{"field", 5, (*g).selection},
				{"index/constructor", 3, (*g).indexConstructor},
				{"operand/prints", 4, (*g).printingOperand},
				{"operand/assigns", 6, (*g).assigningOperand},
				{"operand/assigns-sibling", 8, (*g).interferingArithmetic},
				{"trap/nested", 3, (*g).nestedTrap},
			},
		},
		loopStatements: loopStatements,
		statements: slices.Concat(loopStatements, table{
			{"let", 20, declaring(immutable)},
			{"var", 30, declaring(mutable)},
			{"let/array", 8, (*g).arrayLocal},
			{"statement/discarded", 4, (*g).discarded},
			{"while/up", 12, counting(+1)},
			{"while/down", 7, counting(-1)},
			{"while/wrapping", 2, (*g).wrappingLoop},
			{"while/dividing", 2, (*g).dividingLoop},
			{"while/converging", 2, (*g).convergingLoop},
			{"while/stepping-condition", 2, (*g).steppingLoop},
		}),
		declarations: table{
			{"fn", 40, (*g).plainFunction},
			{"fn/operator", 15, (*g).operatorFunction},
			{"fn/recursive", 10, recursion(1, 1)},
			{"fn/tree-recursive", 5, recursion(1, 2)},
			{"fn/mutually-recursive", 5, recursion(2, 1)},
			{"fn/option-result", 8, (*g).wrapperFunction},
			{"struct", 18, (*g).structure},
			{"test", 12, (*g).test},
		},
		divisors: table{
			{"divisor/literal", 6, (*g).nonZeroLiteral},
			{"divisor/odd", 2, (*g).oddNumber},
			{"divisor/chosen", 3, (*g).nonZeroVariable},
		},
		traps: table{
			{"trap/literal-zero", 25, (*g).divideByLiteralZero},
			{"trap/computed-zero", 30, (*g).divideByComputedZero},
			{"trap/in-callee", 20, (*g).divideInCallee},
			{"trap/in-loop", 20, (*g).divideInLoop},
			{"trap/endless-recursion", 2, endless(1)},
			{"trap/endless-mutual-recursion", 2, endless(2)},
		},
		mutations: mutations(),
	}
}

func (r *grammar) tables() []table {
	return slices.Concat(r.leaves[:], r.compounds[:],
		[]table{r.statements, r.loopStatements, r.declarations, r.divisors, r.traps, r.mutations})
}

func (g *generator) produce(from table, t *typ) *node { return draw(g, g, "", from, t) }

// draw chooses from a table, by weight, until a production applies, and records its name.
func draw[G any](g *generator, maker G, prefix string, from []production[G], t *typ) *node {
	total := 0
	for _, p := range from {
		total += p.weight
	}
	for {
		i := 0
		for roll := g.below(total); roll >= from[i].weight; i++ {
			roll -= from[i].weight
		}
		if n := from[i].make(maker, t); n != nil {
			g.used[prefix+from[i].name] = true
			return n
		}
	}
}

// expression makes a value of type t.
func (g *generator) expression(t *typ) *node {
	compounds := g.grammar.compounds[t.kind]
	if len(compounds) == 0 || g.budget.exhausted() || t.kind == integerKind && g.chance(25) {
		return g.leaf(t)
	}
	g.budget.spend(1)
	g.budget.forms--
	g.budget.depth--
	defer func() { g.budget.depth++ }()
	return g.produce(compounds, t)
}

func (g *generator) leaf(t *typ) *node {
	g.budget.spend(1)
	return g.produce(g.grammar.leaves[t.kind], t)
}
