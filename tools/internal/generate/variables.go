package generate

import "slices"

type role uint8

const (
	parameter role = iota
	immutable
	mutable
	// counter is a var that only its loop may assign.
	counter
)

type variable struct {
	name string
	typ  *typ
	role role
	// frame is the function or lambda that declares it, in edition v1.
	frame *frame
	// pinned counts the reasons why nothing may change it at this point.
	pinned int
}

func (v *variable) read() *node { return atom(v.name) }

func (v *variable) set(value *node) *node { return form("set", v.read(), value) }

// A scope holds the visible variables, oldest first.
type scope []*variable

func (g *generator) bind(t *typ, r role) *variable {
	return g.addVariable(localNames, &variable{typ: t, role: r})
}

// addVariable brings v into scope, under a name from the pool that hides no other.
func (g *generator) addVariable(pool []string, v *variable) *variable {
	v.name = g.fresh(pool, func(name string) bool {
		return slices.ContainsFunc(g.scope, func(other *variable) bool { return other.name == name })
	})
	g.scope = append(g.scope, v)
	return v
}

// declaration writes the let or var of v, with what follows its name.
func (v *variable) declaration(rest ...*node) *node {
	if v.role == immutable {
		return form("let", v.read()).add(rest...)
	}
	return form("var", v.read()).add(rest...)
}

func (g *generator) closeScope(length int) { g.scope = g.scope[:length] }

// variable chooses a visible variable that matches, or returns nil.
func (g *generator) variable(match func(*variable) bool) *variable {
	return pickMatching(g, g.scope, match)
}

func (g *generator) assignable() *variable {
	return g.variable(func(v *variable) bool { return v.role == mutable })
}

func (g *generator) declare(t *typ, r role, value *node) (*variable, *node) {
	v := g.bind(t, r)
	return v, v.declaration(t.written(), value)
}

func declaring(r role) func(*generator, *typ) *node {
	return func(g *generator, _ *typ) *node {
		t := g.storable()
		_, declaration := g.declare(t, r, g.expression(t))
		return declaration
	}
}

func reading(r role) func(*generator, *typ) *node {
	return func(g *generator, t *typ) *node {
		if v := g.variable(func(v *variable) bool { return v.role == r && v.typ.is(t) }); v != nil {
			return v.read()
		}
		return nil
	}
}

func (g *generator) assignment(*typ) *node {
	if v := g.assignable(); v != nil {
		return v.set(g.expression(v.typ))
	}
	return nil
}

// accumulation keeps the old value in the new, so that no iteration of a loop is masked by the next.
func (g *generator) accumulation(*typ) *node {
	v := g.assignable()
	if v == nil || v.typ.kind != integerKind {
		return nil
	}
	old := v.read()
	if g.chance(40) {
		old = form("*", old, number(pick(g, 3, 31, -1)))
	}
	return v.set(g.eitherWay(pick(g, "+", "-"), old, g.expression(v.typ)))
}
