package generate

import "slices"

// A pattern writes itself, and brings its names into scope.
type pattern func() *node

const mostArms = 4

// cases returns patterns that cover a type, each of which matches something that no earlier one does.
func (g *v1) cases(t *typ, depth int) (all []pattern) {
	rest := func() *node {
		if g.chance(20) {
			return atom("_")
		}
		return g.introduce(t, immutable).read()
	}
	literals := func(spellings ...string) {
		for _, s := range spellings {
			all = append(all, func() *node { return atom(s) })
		}
	}
	if depth == 0 {
		return []pattern{rest}
	}
	switch t.kind {
	case enumKind:
		for _, m := range t.members() {
			all = append(all, g.compound(m.name, m.types, depth)...)
		}
		return all
	case tupleKind:
		return g.compound("tuple", t.arguments, depth)
	case boolKind:
		literals("true", "false")
		return all
	case integerKind:
		literals("1", "0", spellInteger(t, pick(g, 2, t.min(), t.max()), decimal))
	case floatKind:
		literals("0.0", "2.5", "-1.0")
	case charKind:
		literals(chars[g.below(len(chars)-1):][:2]...)
	case stringKind:
		literals(texts[g.below(len(texts)-1):][:2]...)
	}
	return append(all[:min(len(all), g.between(1, 3))], rest)
}

// compound returns every combination of the cases of some operands.
func (g *v1) compound(head string, operands []*typ, depth int) []pattern {
	all := []pattern{func() *node { return form(head) }}
	for _, t := range operands {
		inner := 0
		if len(all) < mostArms && g.chance(40) {
			inner = depth - 1
		}
		var longer []pattern
		cases := g.cases(t, inner)
		for _, before := range all {
			for _, last := range cases {
				longer = append(longer, func() *node { return before().add(last()) })
			}
		}
		all = longer
	}
	return all
}

func (g *v1) matching(arm func(outer int) *node) *node {
	wanted := ofKind(enumKind, tupleKind)
	if g.someType(wanted) == nil || g.chance(15) {
		wanted = whatever
	}
	subject, t, root := g.subject(wanted)
	if g.chance(15) {
		other := g.anyType()
		if g.chance(50) {
			subject, t = form("tuple", subject, g.simple(other)), tupleOf(t, other)
		} else {
			subject, t = form("some", subject), option.of(t)
		}
	}
	defer g.aim(root)()
	cases := g.cases(t, 3)
	if keep := g.between(2, mostArms); len(cases) > keep {
		cases = slices.Concat(cases[:keep-1], g.cases(t, 0))
	}
	n := form("match", subject)
	for _, p := range cases {
		outer := len(g.scope)
		n.add(list(p(), g.disturb(root, outer), arm(outer)))
		g.closeScope(outer)
	}
	return n
}

func (g *v1) match(t *typ) *node { return g.matching(func(int) *node { return g.value(t) }) }

func (g *v1) matchStatement(*typ) *node {
	if g.budget.exhausted() {
		return nil
	}
	return g.matching(func(outer int) *node {
		if outer == len(g.scope) && g.chance(60) {
			return form("do")
		}
		return sequence(g.body(outer, 1), form("do"))
	})
}
