package generate

// iterationSteps is the least that must be left in the budget for each iteration of a new loop.
const iterationSteps = 8

func (g *generator) affordsLoop(iterations int) bool {
	return !g.budget.exhausted() && g.budget.affords((iterations+1)*iterationSteps)
}

// loop makes a while of at most the given iterations. Its counters are advanced by step, which
// mostly comes last, where a VM can fuse it with the condition.
func (g *generator) loop(iterations int, condition, step *node) *node {
	defer g.budget.repeat(iterations + 1)()
	g.budget.spend(4)
	if g.chance(12) {
		condition = form("if", condition, g.expression(boolean), form("<", number(1), number(0)))
	}
	body := g.statements(g.grammar.loopStatements, g.between(1, 3))
	if g.chance(20) {
		return form("while", condition, step, body)
	}
	return form("while", condition, body, step)
}

// advance adds to a counter, in any of the ways to write that.
func (g *generator) advance(v *variable, by int64) *node {
	if g.chance(70) == (by < 0) {
		return v.set(form("-", v.read(), number(-by)))
	}
	if g.chance(20) {
		return v.set(form("+", number(by), v.read()))
	}
	return v.set(form("+", v.read(), number(by)))
}

// ordered says that a comes before b, going up (+1) or down (-1).
func (g *generator) ordered(direction int64, orEqual bool, a, b *node) *node {
	if g.chance(25) {
		direction, a, b = -direction, b, a
	}
	operator := "<"
	if direction < 0 {
		operator = ">"
	}
	if orEqual {
		operator += "="
	}
	return form(operator, a, b)
}

// counting makes loops that step towards a bound, and may stop on the last value of their type.
func counting(direction int64) func(*generator, *typ) *node {
	return func(g *generator, _ *typ) *node {
		iterations := g.below(13)
		if !g.affordsLoop(iterations) {
			return nil
		}
		t, stride := g.integer(), pick[int64](g, 1, 1, 1, 1, 2, 3, 7)
		span := int64(iterations) * stride
		low := pick(g, 0, 0, 0, 1, -span/2, t.min()+1, t.max()-span)
		start, end := low, low+span
		if direction < 0 {
			start, end = end-1, start-1
		}
		orEqual := g.chance(35)
		if orEqual {
			end -= direction
		}
		forms, bound := sequence(), number(end)
		if g.chance(50) {
			v, declaration := g.declare(t, immutable, bound)
			forms, bound = sequence(declaration), v.read()
		}
		i, declaration := g.declare(t, counter, number(start))
		defer release(i)
		condition := g.ordered(direction, orEqual, i.read(), bound)
		return forms.add(declaration, g.loop(iterations, condition, g.advance(i, direction*stride)))
	}
}

// release lets any code assign a counter whose loop has ended.
func release(v *variable) { v.role = mutable }

// wrappingLoop ends only because its counter overflows, which an optimiser must not assume away.
func (g *generator) wrappingLoop(*typ) *node {
	iterations := g.between(1, 6)
	if !g.affordsLoop(iterations) {
		return nil
	}
	t, direction := g.integer(), pick[int64](g, 1, -1)
	start := t.max() - int64(iterations-1)
	if direction < 0 {
		start = t.min() + int64(iterations-1)
	}
	i, declaration := g.declare(t, counter, number(start))
	defer release(i)
	condition := g.ordered(direction, g.chance(50), number(0), i.read())
	return sequence(declaration, g.loop(iterations, condition, g.advance(i, direction)))
}

// dividingLoop runs as often as an arbitrary number has digits.
func (g *generator) dividingLoop(*typ) *node {
	t, shift := g.integer(), pick(g, 1, 3, 4, 8)
	iterations := t.bits/shift + 1
	if !g.affordsLoop(iterations) {
		return nil
	}
	n, declaration := g.declare(t, counter, g.leaf(t))
	defer release(n)
	condition := form("=", form("=", n.read(), number(0)), form("<", number(1), number(0)))
	if g.chance(60) {
		condition = g.ordered(1, false, number(0), n.read())
	}
	step := n.set(form("/", n.read(), number(1<<shift+g.below(3))))
	return sequence(declaration, g.loop(iterations, condition, step))
}

// convergingLoop moves its bound as well as its counter.
func (g *generator) convergingLoop(*typ) *node {
	gap := g.below(12)
	iterations := gap/2 + 1
	if !g.affordsLoop(iterations) {
		return nil
	}
	t := g.integer()
	low, first := g.declare(t, counter, number(0))
	defer release(low)
	high, second := g.declare(t, counter, number(gap))
	defer release(high)
	condition := g.ordered(1, g.chance(50), low.read(), high.read())
	return sequence(first, second, g.loop(iterations, condition, sequence(g.advance(high, -1), g.advance(low, 1))))
}

// steppingLoop advances its counter inside the condition, before or after reading it.
func (g *generator) steppingLoop(*typ) *node {
	iterations := g.below(8)
	if !g.affordsLoop(iterations) {
		return nil
	}
	i, declaration := g.declare(g.integer(), counter, number(0))
	defer release(i)
	condition := g.ordered(1, false, i.read(), form("unsafe", g.advance(i, 1), number(iterations)))
	return sequence(declaration, g.loop(iterations, condition, sequence()))
}
