package generate

// steps makes n statements, which declare their variables in the present scope.
func (g *v1) steps(n int) *node {
	forms := sequence()
	for range n {
		g.budget.spend(1)
		g.budget.forms--
		forms.add(g.choice(g.rules.statements, unit))
	}
	return forms
}

// body makes up to n statements in a scope of their own, and shows some of the variables from a
// position on. The others have their last use earlier.
func (g *v1) body(from, n int) *node {
	defer g.closeScope(from)
	g.budget.depth--
	defer func() { g.budget.depth++ }()
	if g.budget.forms <= 0 || g.budget.depth < 0 {
		return sequence(g.effect(), g.showFrom(from, 60))
	}
	return sequence(g.steps(g.between(1, n)), g.showFrom(from, 60))
}

// ending makes n statements and then a value, which may use their variables.
func (g *v1) ending(t *typ, n int) *node {
	outer := len(g.scope)
	defer g.closeScope(outer)
	return sequence(g.steps(n), g.showFrom(outer, 40), g.value(t))
}

// output prints or logs a value of any type of data.
func (g *v1) output(value *node) *node {
	switch {
	case g.frame.log != nil:
		return g.note(g.frame.log, value)
	case g.terse:
		value = g.digest(value)
	}
	return form("println", value)
}

// showing prints a variable, or some data inside it. It returns no statement if it finds none.
func (g *v1) showing(v *variable) *node {
	g.budget.spend(2)
	if v.typ.isData() {
		return g.output(v.value())
	}
	if v.typ.kind == sliceKind && v.typ.element().isData() {
		return g.output(v.read())
	}
	p := g.find(func(other *variable) bool { return other == v }, func(t *typ) bool {
		return t.isData() || t.kind == cellKind && t.element().isData()
	})
	if p == nil {
		return nothing()
	}
	if p.typ.kind == cellKind {
		return guarded(g.output(form("cell_get", p.show(plainIndex))), nothing, p)
	}
	return guarded(g.output(p.show(plainIndex)), nothing, p)
}

func (g *v1) showFrom(position, percent int) *node {
	forms := sequence()
	for _, v := range g.scope[position:] {
		if g.chance(percent) {
			forms.add(g.showing(v))
		}
	}
	return forms
}

func (g *v1) report(*typ) *node {
	if g.frame.log != nil || g.chance(40) {
		return g.output(g.value(g.dataType()))
	}
	return form(pick(g, "print", "println", "std.builtin.println"), g.value(g.printable()), atom(`" "`), g.value(g.printable()))
}

func (g *v1) printable() *typ {
	if g.terse {
		return g.someType(ofKind(integerKind, boolKind, stringKind))
	}
	return g.dataType()
}

func (g *v1) printI32(*typ) *node { return printed(g.value(i32)) }

func (g *v1) assert(*typ) *node {
	n := form("assert", form("or", g.condition(), atom("true")))
	if g.chance(50) {
		n.add(g.value(text))
	}
	return n
}

func (g *v1) discard(*typ) *node { return g.value(g.anyType()) }

func (g *v1) choose(t *typ) *node { return form("if", g.condition(), g.value(t), g.value(t)) }

func (g *v1) scoped(t *typ) *node {
	return form(pick(g, "do", "do", "unsafe"), g.ending(t, g.below(3)))
}

func (g *v1) branch(*typ) *node {
	if g.budget.exhausted() {
		return nil
	}
	n := form("if", g.condition())
	for range g.between(1, 2) {
		n.add(form("do", g.body(len(g.scope), 2), form("do")))
	}
	return n
}

// rounds is the most that a loop runs.
const rounds = 3

func (g *v1) canLoop() bool { return g.budget.runs <= rounds && g.affordsLoop(rounds) }

func (g *v1) loopBody(from int) *node {
	defer g.budget.repeat(rounds)()
	defer func(outer bool) { g.frame.inLoop = outer }(g.frame.inLoop)
	g.frame.inLoop = true
	return g.body(from, 3)
}

func increment(v *variable) *node { return v.set(form("+", v.read(), number(1))) }

// while steps first, so that `continue` cannot skip that.
func (g *v1) while(*typ) *node {
	if !g.canLoop() {
		return nil
	}
	i, declaration := g.named(i32, counter, number(0))
	condition := form("<", i.read(), number(g.between(2, rounds)))
	if g.chance(30) {
		end := g.budget.repeat(rounds)
		condition = form("and", condition, form("or", g.value(boolean), atom("true")))
		end()
	}
	return sequence(declaration, form("while", condition, increment(i), g.loopBody(len(g.scope))))
}

func (g *v1) forLoop(*typ) *node {
	if !g.canLoop() {
		return nil
	}
	t, outer := pick(g, i32, g.someType(ofKind(integerKind))), len(g.scope)
	from, to := number(0), form("bit_and", g.value(t), number(rounds))
	if g.chance(70) {
		top := t.max()
		if t.unsigned {
			top = -1
		}
		end := pick(g, rounds, rounds, top)
		from, to = atom(spellInteger(t, end-int64(g.between(2, rounds)), decimal)), atom(spellInteger(t, end, decimal)+t.name)
	}
	return form("for", g.introduce(t, immutable).read(), from, to, g.loopBody(outer))
}

// subject makes the operand of `match` or `each`, and returns the variable that it is a part of, if any.
func (g *v1) subject(wanted func(*typ) bool) (*node, *typ, *variable) {
	p := g.writable(wanted)
	if p == nil || g.chance(25) {
		p = g.readable(wanted)
	}
	if p == nil {
		t := g.someType(wanted)
		return g.value(t), t, nil
	}
	defer g.aim(p.root)()
	switch g.below(10) {
	case 0:
		return form("if", g.condition(), g.reading(p), g.simple(p.typ)), p.typ, p.root
	case 1:
		return form("do", g.effect(), g.reading(p)), p.typ, p.root
	case 2:
		return g.value(p.typ), p.typ, p.root
	case 3, 4:
		if p.isCertain() {
			return g.either(p), p.typ, p.root
		}
	}
	return g.reading(p), p.typ, p.root
}

// each counts its rounds, unless the sequence is a short array.
func (g *v1) each(*typ) *node {
	if !g.canLoop() {
		return nil
	}
	var (
		items *node
		t     *typ
	)
	root := g.sliceVariable()
	if root != nil {
		items, t = root.read(), root.typ
	} else if g.readable(ofKind(vecKind, arrayKind)) != nil && g.chance(90) {
		items, t, root = g.subject(ofKind(vecKind, arrayKind))
	} else if g.chance(25) {
		items, t, root = g.subject(ofKind(stringKind))
	} else {
		return nil
	}
	if root != nil && root.typ.is(t) && g.chance(20) {
		items = g.window(root)
	}
	defer g.aim(root)()
	before, limit := sequence(), sequence()
	if t.kind != arrayKind || t.length > rounds {
		// It is declared before the subject, so its name must be none of the subject's own.
		n := &variable{name: g.topLevelName([]string{"round"})}
		before.add(form("var", n.read(), number(0)))
		limit.add(form("if", form("=", n.read(), number(rounds)), form("break")), increment(n))
	}
	outer := len(g.scope)
	item := g.introduce(t.element(), immutable)
	end := g.budget.repeat(rounds)
	disturbance := g.disturb(root, outer)
	end()
	return before.add(form("each", item.read(), items, limit, disturbance, g.loopBody(outer)))
}

func (g *v1) returning(*typ) *node {
	switch t := g.frame.result; {
	case t == nil:
		return nil
	case t.is(unit) && g.chance(70):
		return form("return")
	default:
		return form("return", g.expected(t))
	}
}

func leaving(word string) func(*v1, *typ) *node {
	return func(g *v1, _ *typ) *node {
		if !g.frame.inLoop {
			return nil
		}
		return form(word)
	}
}

func (g *v1) unreachedPanic(*typ) *node { return form("panic", atom(`"unreached"`)) }

// exit returns a form that leaves, and a condition for taking it.
func (g *v1) exit() (condition, exit *node) {
	condition, exit = g.condition(), g.choice(g.rules.exits, unit)
	if exit.head() == "panic" {
		condition = form("and", condition, atom("false"))
	}
	return condition, exit
}

func (g *v1) exitStatement(*typ) *node {
	if g.budget.exhausted() {
		return nil
	}
	condition, exit := g.exit()
	return form("if", condition, exit)
}

// exitingOperand may leave while the operands before it wait, and adds one such itself.
func (g *v1) exitingOperand(t *typ) *node {
	condition, exit := g.exit()
	n := form("if", condition, exit, g.value(t))
	if g.chance(50) {
		return form(".", form("tuple", g.value(g.anyType()), n), number(1))
	}
	return n
}

// bareExit is an operand of type never.
func (g *v1) bareExit(*typ) *node {
	if g.constant || g.budget.exhausted() {
		return nil
	}
	g.budget.forms--
	g.budget.depth--
	defer func() { g.budget.depth++ }()
	if g.frame.inLoop {
		return form(pick(g, "break", "continue"))
	}
	return g.returning(unit)
}

func (g *v1) try(t *typ) *node {
	r := g.frame.result
	if r == nil || r.declared != option && r.declared != result {
		return nil
	}
	return form("try", g.value(r.declared.of(append([]*typ{t}, r.arguments[1:]...)...)))
}
