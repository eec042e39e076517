package generate

import "slices"

func (g *generator) arrayType(element *typ) *typ { return arrayOf(element, pick(g, 1, 2, 3, 3, 4, 9)) }

func (g *generator) array(t *typ) *node {
	n := form("array", t.arguments[0].written())
	for range t.length {
		n.add(g.expression(t.arguments[0]))
	}
	return n
}

func (g *generator) arrayLocal(*typ) *node {
	t := g.arrayType(g.storable())
	_, declaration := g.declare(t, immutable, g.expression(t))
	return declaration
}

func (g *generator) element(array *node, t *typ) *node {
	return form("index", array, number(g.below(t.length)))
}

func (g *generator) indexLocal(t *typ) *node {
	v := g.variable(func(v *variable) bool { return v.typ.kind == arrayKind && v.typ.arguments[0].is(t) })
	if v == nil {
		return nil
	}
	return g.element(v.read(), v.typ)
}

func (g *generator) indexConstructor(element *typ) *node {
	t := g.arrayType(element)
	return g.element(g.expression(t), t)
}

func (g *generator) structure(*typ) *node {
	t := &typ{kind: structKind, name: g.topLevelName(structNames)}
	n := form("struct", atom(t.name))
	for range g.between(1, 4) {
		f := field{typ: g.storable(), name: g.fresh(localNames, func(name string) bool {
			return slices.ContainsFunc(t.fields, func(f field) bool { return f.name == name })
		})}
		t.fields = append(t.fields, f)
		n.add(form(f.name, f.typ.written()))
	}
	g.structs = append(g.structs, t)
	return n
}

func (g *generator) construct(t *typ) *node {
	n := form(t.name)
	for _, f := range t.fields {
		n.add(form(f.name, g.expression(f.typ)))
	}
	return n
}

func (g *generator) selection(t *typ) *node {
	if len(g.structs) == 0 {
		return nil
	}
	s := pick(g, g.structs...)
	f := pick(g, s.fields...)
	if !f.typ.is(t) {
		return nil
	}
	return form(".", g.expression(s), atom(f.name))
}

// wrapping makes a variant of option or result. Its payload has the type argument at the given
// position, and -1 means that it has none.
func wrapping(enum, variant string, payload int) func(*generator, *typ) *node {
	return func(g *generator, t *typ) *node {
		if t.name != enum {
			return nil
		}
		n := form(variant, t.written().items[1:]...)
		if payload >= 0 {
			n.add(g.expression(t.arguments[payload]))
		}
		return n
	}
}
