package generate

import "slices"

// deepest is the nesting of constructors from which each makes its smallest value.
const deepest = 3

// item makes an operand of a constructor. Only the first may hold the whole, so that a recursive
// value does not double.
func (g *v1) item(t *typ, first bool, typed func(*typ) *node) *node {
	if !first && t.holds((*typ).isRecursive) {
		return g.bounded(t)
	}
	return typed(t)
}

func (t *typ) isRecursive() bool {
	return t.declared != nil && slices.ContainsFunc(t.declared.members, func(m member) bool { return m.holds(t.declared) })
}

func (m member) holds(d *declaration) bool {
	return slices.ContainsFunc(m.types, func(t *typ) bool { return t.holds(func(t *typ) bool { return t.declared == d }) })
}

func (g *v1) elements(t *typ, n int) *node {
	made := form(t.name, t.element().written())
	for i := range n {
		made.add(g.item(t.element(), i == 0, g.expected))
	}
	return made
}

func (g *v1) newArray(t *typ) *node {
	if t.length > 3 {
		return g.annotated(t, g.repeatedArray(t))
	}
	return g.elements(t, t.length)
}

func (g *v1) repeatedArray(t *typ) *node {
	if t.kind != arrayKind {
		return nil
	}
	return form("repeat", number(t.length), g.item(t.element(), false, g.value))
}

func (g *v1) newVec(t *typ) *node {
	if g.building > deepest {
		return g.elements(t, 0)
	}
	if t.element().size(3) > 4 {
		return g.elements(t, g.between(1, 2))
	}
	return g.elements(t, pick(g, 0, 1, 2, 2, 3, 3))
}

func (g *v1) repeatedVec(t *typ) *node {
	if g.building > deepest {
		return nil
	}
	return form("repeat", suffixed(pick(g, integers...), g.below(4)), g.item(t.element(), false, g.value))
}

func (g *v1) newTuple(t *typ) *node {
	n := form("tuple")
	for i, part := range t.arguments {
		n.add(g.item(part, i == 0, g.value))
	}
	return n
}

func (g *v1) newStruct(t *typ) *node {
	n, typed := form(t.name), g.expected
	if len(t.arguments) > 0 {
		typed = g.value
	}
	for _, m := range t.members() {
		n.add(form(m.name, typed(m.types[0])))
	}
	return n
}

// variant returns a constructor's name and its payloads.
func (g *v1) variant(t *typ, typed func(*typ) *node) (string, *node) {
	members := t.members()
	m, payloads := members[0], sequence()
	if g.building <= deepest {
		m = members[max(g.below(len(members)), g.below(len(members)))]
	}
	for i, payload := range m.types {
		payloads.add(g.item(payload, i == len(m.types)-1, typed))
	}
	return m.name, payloads
}

func (g *v1) newVariant(t *typ) *node {
	if t.declared != option && t.declared != result && len(t.arguments) > 0 {
		name, payloads := g.variant(t, g.value)
		if len(payloads.items) == 0 {
			return g.annotated(t, form(name))
		}
		return form(name, payloads)
	}
	name, payloads := g.variant(t, g.expected)
	n := form(name)
	for _, argument := range t.arguments {
		n.add(argument.written())
	}
	return n.add(payloads)
}

func (g *v1) bareVariant(t *typ) *node {
	if t.kind != enumKind || len(t.arguments) == 0 {
		return nil
	}
	g.building++
	g.budget.depth--
	defer func() { g.building--; g.budget.depth++ }()
	return form(g.variant(t, g.value))
}

// annotated gives its type to an expression that cannot infer it.
func (g *v1) annotated(t *typ, n *node) *node {
	defer g.closeScope(len(g.scope))
	v := g.introduce(t, immutable)
	return form("do", form("let", v.read(), t.written(), n), v.value())
}

// witness reads the parameter that every type parameter has.
func (g *v1) witness(t *typ) *node {
	return g.variable(func(v *variable) bool { return v.typ.is(t) && v.role == parameter }).value()
}

// partOfTemporary selects from a value that may have no name, and may be an `if` or a `do`.
func (g *v1) partOfTemporary(t *typ) *node {
	var found []*part
	for _, whole := range g.palette {
		for _, p := range parts(&variable{typ: whole}, t.is) {
			if len(p.steps) > 0 && p.isCertain() {
				found = append(found, p)
			}
		}
	}
	if len(found) == 0 {
		return nil
	}
	p := g.withIndices(pick(g, found...))
	return p.from(g.value(p.root.typ), g.position)
}

func (g *v1) sequenceType() *typ { return g.someType(ofKind(vecKind, arrayKind, stringKind)) }

func (g *v1) length(t *typ) *node {
	if v := g.sliceVariable(); v != nil {
		return converted(t, i64, form("len", v.read()))
	}
	return converted(t, i64, form("len", g.value(g.sequenceType())))
}

func (g *v1) byteOfString(t *typ) *node {
	return converted(t, u8, form("index", form("concat", g.value(text), atom(`"xyz"`)), g.position(step{index: g.below(3), of: text})))
}

func (g *v1) concat(t *typ) *node {
	n, open := form("concat"), g.below(2)
	for i := range pick(g, 2, 2, 3) {
		if i == open {
			n.add(g.value(t))
		} else {
			n.add(g.bounded(t))
		}
	}
	return n
}

func (g *v1) sliceVariable() *variable {
	return g.variable(func(v *variable) bool { return v.typ.kind == sliceKind && g.canRead(v) })
}

// window slices a variable, within its bounds.
func (g *v1) window(v *variable) *node {
	size := form("len", v.read())
	half := form("/", size, number(2))
	return pick(g, form("slice", v.read(), number(0), size), form("slice", v.read(), half, size), form("slice", v.read(), number(0), half))
}

func (g *v1) sliceable(element *typ, taken []*variable) *variable {
	return g.variable(func(v *variable) bool {
		return ofKind(vecKind, arrayKind, sliceKind, stringKind)(v.typ) && v.typ.element().is(element) && g.canRead(v) && !slices.Contains(taken, v)
	})
}

func (g *v1) concatSlices(t *typ) *node {
	v := g.sliceable(t.element(), nil)
	if v == nil {
		return nil
	}
	return g.eitherWay("concat", g.window(v), g.bounded(t))
}

func (g *v1) newCell(t *typ) *node { return form("cell", g.value(t.element())) }

func (g *v1) cellGet(t *typ) *node {
	if c := g.someType(cellOf(t).is); c != nil {
		return form("cell_get", g.value(c))
	}
	return nil
}

func (g *v1) cellSwap(t *typ) *node {
	if p := g.readable(cellOf(t).is); p != nil {
		return form("cell_swap", g.reading(p), g.expected(t))
	}
	return nil
}

func (g *v1) cellSet(*typ) *node {
	if p := g.readable(ofKind(cellKind)); p != nil {
		return form("cell_set", g.reading(p), g.expected(p.typ.element()))
	}
	return nil
}
