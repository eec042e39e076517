package generate

import (
	"slices"
	"strings"
)

var variableNames = strings.Fields(`a b c i j k n x y acc sum x-y x_y ok? done! entry tmp label null undef errno _x число é 値`)

func (g *v1) introduce(t *typ, r role) *variable {
	return g.addVariable(variableNames, &variable{typ: t, role: r, frame: g.frame})
}

// value reads a variable where any expression could stand.
func (v *variable) value() *node { return &node{text: v.name, reads: true} }

// canRead keeps a slice out of lambdas, and a cell out of branches.
func (g *v1) canRead(v *variable) bool {
	if v.frame.branches < g.frame.branches && v.typ.holds(ofKind(cellKind)) {
		return false
	}
	return v.typ.kind != sliceKind || v.frame.function() == g.frame.function()
}

func (g *v1) canChange(v *variable) bool {
	return v.role == mutable && v.frame == g.frame && v.pinned == 0
}

// pin keeps a variable as it is until the returned function is called.
func pin(v *variable) (release func()) {
	v.pinned++
	return func() { v.pinned-- }
}

// aim makes v the focus, if it can be changed, until the returned function is called.
func (g *v1) aim(v *variable) (release func()) {
	outer := g.focus
	if v != nil && g.canChange(v) {
		g.focus = v
	}
	return func() { g.focus = outer }
}

// A part is a variable, or a field or an element of one, however deep.
type part struct {
	root  *variable
	steps []step
	typ   *typ
}

// A step selects a field of a value, or else an element.
type step struct {
	of    *typ
	field string
	index int
}

func (s step) isCertain() bool { return s.of.kind != vecKind && s.of.kind != sliceKind }

// isCertain reports whether the part exists whatever the variable's value.
func (p *part) isCertain() bool {
	return !slices.ContainsFunc(p.steps, func(s step) bool { return !s.isCertain() })
}

// parts lists those of v that have a wanted type. The first element stands for all.
func parts(v *variable, wanted func(*typ) bool) (found []*part) {
	var visit func(t *typ, steps []step)
	visit = func(t *typ, steps []step) {
		if t.kind != sliceKind && wanted(t) {
			found = append(found, &part{v, steps, t})
		}
		switch steps = slices.Clip(steps); {
		case len(steps) == 3:
		case t.kind == structKind || t.kind == tupleKind:
			members := t.members()
			for _, m := range members[:min(len(members), 5)] {
				visit(m.types[0], append(steps, step{of: t, field: m.name}))
			}
		case t.kind == vecKind || t.kind == sliceKind || t.kind == arrayKind && t.length > 0:
			visit(t.element(), append(steps, step{of: t}))
		}
	}
	visit(v.typ, nil)
	return found
}

func (g *v1) withIndices(p *part) *part {
	chosen := &part{p.root, slices.Clone(p.steps), p.typ}
	for i, s := range chosen.steps {
		if s.of.kind == arrayKind {
			chosen.steps[i].index = g.below(s.of.length)
		} else {
			chosen.steps[i].index = pick(g, 0, 0, 0, 1)
		}
	}
	return chosen
}

// find chooses a variable, more often a recent one, and then a part of it. It may return nil.
func (g *v1) find(usable func(*variable) bool, wanted func(*typ) bool) *part {
	var found [][]*part
	for _, v := range g.scope {
		if !usable(v) {
			continue
		}
		if all := parts(v, wanted); len(all) > 0 {
			found = append(found, all)
		}
	}
	if len(found) == 0 {
		return nil
	}
	all := found[max(g.below(len(found)), g.below(len(found)))]
	return g.withIndices(all[min(g.below(len(all)), g.below(len(all)))])
}

func (g *v1) readable(wanted func(*typ) bool) *part { return g.find(g.canRead, wanted) }

// writable keeps to the focus, if there is one that can be changed here.
func (g *v1) writable(wanted func(*typ) bool) *part {
	if focus := g.focus; focus != nil && g.canChange(focus) {
		return g.find(func(v *variable) bool { return v == focus }, wanted)
	}
	return g.find(g.canChange, wanted)
}

func whatever(*typ) bool { return true }

// from writes the steps after a base.
func (p *part) from(base *node, index func(step) *node) *node {
	for _, s := range p.steps {
		if s.field != "" {
			base = form(".", base, atom(s.field))
		} else {
			base = form("index", base, index(s))
		}
	}
	return base
}

func plainIndex(s step) *node { return number(s.index) }

// position writes an index in any integer type, sometimes computed or with an effect.
func (g *v1) position(s step) *node {
	n := pick(g, number(s.index), suffixed(pick(g, integers...), s.index))
	if s.of.kind == arrayKind && !g.constant && !s.of.holds(ofKind(vecKind)) && g.chance(40) {
		if v := g.variable(func(v *variable) bool { return v.typ.kind == integerKind }); v != nil {
			n = form("%", converted(u8, v.typ, v.value()), number(s.of.length))
		}
	}
	if g.constant || g.budget.exhausted() || g.chance(70) {
		return n
	}
	return form("do", g.effect(), n)
}

func (g *v1) place(p *part) *node { return p.from(p.root.read(), g.position) }

func (g *v1) inout(p *part) *node { return form("inout", g.place(p)) }

// guarded runs a form only if the parts exist. The form's own effects can still remove one.
func guarded(n *node, otherwise func() *node, needed ...*part) *node {
	tests := form("and")
	for _, p := range needed {
		for i, s := range p.steps {
			if !s.isCertain() {
				whole := (&part{steps: p.steps[:i]}).from(p.root.read(), plainIndex)
				tests.add(form("<", number(s.index), form("len", whole)))
			}
		}
	}
	switch len(tests.items) {
	case 1:
		return n
	case 2:
		tests = tests.items[1]
	}
	return form("if", tests, n, otherwise())
}

func nothing() *node { return sequence() }

// instead returns a maker of the value that stands in for a missing part.
func (g *v1) instead(t *typ) func() *node {
	return func() *node {
		defer func(outer bool) { g.constant = outer }(g.constant)
		g.constant = true
		g.building += deepest - 1
		defer func() { g.building -= deepest - 1 }()
		return g.value(t)
	}
}

// show reads a part that is known to exist.
func (p *part) show(index func(step) *node) *node {
	base := p.root.read()
	base.reads = p.root.typ.kind != sliceKind
	return p.from(base, index)
}

func (g *v1) reading(p *part) *node { return guarded(p.show(g.position), g.instead(p.typ), p) }

// change makes a statement that changes v.
func (g *v1) change(v *variable) *node {
	defer g.aim(v)()
	g.budget.forms--
	g.budget.depth--
	defer func() { g.budget.depth++ }()
	return g.choice(g.rules.changes, unit)
}

// effect makes a statement for the middle of an expression.
func (g *v1) effect() *node {
	if p := g.writable(whatever); p != nil && g.chance(80) {
		return g.change(p.root)
	}
	g.budget.forms--
	return g.output(number(g.below(100)))
}

// changing makes a statement about a writable part, whose operands may change the same variable.
func (g *v1) changing(wanted func(*typ) bool, statement func(*part) *node) *node {
	p := g.writable(wanted)
	if p == nil {
		return nil
	}
	defer g.aim(p.root)()
	return guarded(statement(p), nothing, p)
}

func (g *v1) assign(*typ) *node {
	return g.changing(whatever, func(p *part) *node { return form("set", g.place(p), g.expected(p.typ)) })
}

// assignPart writes in place, which anything that wrongly shares the storage will see.
func (g *v1) assignPart(*typ) *node {
	whole := g.writable(ofKind(vecKind, arrayKind, structKind, tupleKind))
	if whole == nil {
		return nil
	}
	defer g.aim(whole.root)()
	return g.changing(func(t *typ) bool { return !t.is(whole.root.typ) }, func(p *part) *node {
		return form("set", g.place(p), g.build(p.typ))
	})
}

// assignOwnPart assigns within one variable, so the target may hold the source or be inside it.
func (g *v1) assignOwnPart(*typ) *node {
	target := g.writable(whatever)
	if target == nil {
		return nil
	}
	sources := parts(target.root, target.typ.is)
	if len(sources) == 1 && len(target.steps) == 0 && g.chance(85) {
		return nil
	}
	source := g.withIndices(pick(g, sources...))
	return guarded(form("set", g.place(target), source.show(g.position)), nothing, target, source)
}

func (g *v1) push(*typ) *node {
	return g.changing(ofKind(vecKind), func(p *part) *node { return form("push", g.inout(p), g.expected(p.typ.element())) })
}

func (g *v1) shorten(*typ) *node {
	return g.changing(ofKind(vecKind), func(p *part) *node { return form("pop", g.inout(p)) })
}

func (g *v1) overwrite(*typ) *node {
	return g.changing(whatever, func(p *part) *node { return form("replace", g.inout(p), g.expected(p.typ)) })
}

func (g *v1) pop(t *typ) *node {
	if t.declared != option {
		return nil
	}
	if p := g.writable(vecOf(t.element()).is); p != nil {
		return guarded(form("pop", g.inout(p)), g.instead(t), p)
	}
	return nil
}

func (g *v1) keptPop(*typ) *node {
	p := g.writable(ofKind(vecKind))
	if p == nil {
		return nil
	}
	t := option.of(p.typ.element())
	return g.kept(g.pop(t), t)
}

func (g *v1) replace(t *typ) *node {
	if p := g.writable(t.is); p != nil {
		return guarded(form("replace", g.inout(p), g.expected(t)), g.instead(t), p)
	}
	return nil
}

// swapFields passes two fields of one value as inout arguments.
func (g *v1) swapFields(*typ) *node {
	whole := g.writable(ofKind(structKind, tupleKind))
	if whole == nil || !whole.isCertain() || slices.ContainsFunc(whole.steps, func(s step) bool { return s.field == "" }) {
		return nil
	}
	members := whole.typ.members()
	for i, m := range members {
		if j := slices.IndexFunc(members[:i], func(earlier member) bool { return earlier.types[0].is(m.types[0]) }); j >= 0 {
			field := func(name string) *node { return form("inout", form(".", g.place(whole), atom(name))) }
			return g.eitherWay(g.supply("swap"), field(m.name), field(members[j].name))
		}
	}
	return nil
}

func (g *v1) changingOperand(t *typ) *node {
	if g.writable(whatever) == nil {
		return nil
	}
	return form("do", g.effect(), g.value(t))
}

func (g *v1) named(t *typ, r role, value *node) (*variable, *node) {
	v := g.introduce(t, r)
	return v, v.declaration(value)
}

func local(r role) func(*v1, *typ) *node {
	return func(g *v1, _ *typ) *node {
		t := g.anyType()
		if g.chance(50) {
			_, n := g.named(t, r, g.value(t))
			return n
		}
		_, n := g.named(t, r, sequence(t.written(), g.expected(t)))
		return n
	}
}

func (g *v1) copyOfVariable(*typ) *node {
	p := g.readable(whatever)
	if p == nil {
		return nil
	}
	_, n := g.named(p.typ, pick(g, mutable, mutable, immutable), g.reading(p))
	return n
}
