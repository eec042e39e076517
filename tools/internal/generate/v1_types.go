package generate

import (
	"fmt"
	"slices"
	"strings"
)

var (
	i64  = integerType(64, false)
	u8   = integerType(8, true)
	f32  = &typ{kind: floatKind, name: "f32", bits: 32}
	f64  = &typ{kind: floatKind, name: "f64", bits: 64}
	char = &typ{kind: charKind, name: "char"}
	text = &typ{kind: stringKind, name: "string"}

	integers = []*typ{
		integerType(8, false), integerType(16, false), i32, i64,
		u8, integerType(16, true), integerType(32, true), integerType(64, true),
	}

	// The type parameters of declared types, and of functions.
	typeA, typeB = &typ{kind: variableKind, name: "A"}, &typ{kind: variableKind, name: "B"}
	typeT, typeU = &typ{kind: variableKind, name: "T"}, &typ{kind: variableKind, name: "U"}

	option = &declaration{enumKind, "option", []*typ{typeA}, []member{{"none", nil}, {"some", []*typ{typeA}}}}
	result = &declaration{enumKind, "result", []*typ{typeA, typeB}, []member{{"ok", []*typ{typeA}}, {"err", []*typ{typeB}}}}

	typeNames   = strings.Fields(`Point Pair Box FILE Main Точка Tree Shape Node List`)
	memberNames = strings.Fields(`head second left right item next fst поле match type`)
)

// A declaration is a struct or an enum. The first variant of an enum does not hold the enum.
type declaration struct {
	kind       kind
	name       string
	parameters []*typ
	members    []member
}

// A member is a variant with its payloads, or a field with its one type.
type member struct {
	name  string
	types []*typ
}

func (d *declaration) of(arguments ...*typ) *typ {
	return &typ{kind: d.kind, name: d.name, arguments: arguments, declared: d}
}

func integerType(bits int, unsigned bool) *typ {
	letter := "i"
	if unsigned {
		letter = "u"
	}
	return &typ{kind: integerKind, name: fmt.Sprint(letter, bits), bits: bits, unsigned: unsigned}
}

func vecOf(t *typ) *typ   { return &typ{kind: vecKind, name: "vec", arguments: []*typ{t}} }
func sliceOf(t *typ) *typ { return &typ{kind: sliceKind, name: "slice", arguments: []*typ{t}} }
func cellOf(t *typ) *typ  { return &typ{kind: cellKind, name: "cell", arguments: []*typ{t}} }
func inoutOf(t *typ) *typ { return &typ{kind: inoutKind, name: "inout", arguments: []*typ{t}} }

func tupleOf(parts ...*typ) *typ {
	t := &typ{kind: tupleKind, name: "tuple", arguments: parts}
	if len(parts) == 0 {
		t.alias = form("tuple")
	}
	return t
}

func functionOf(result *typ, parameters ...*typ) *typ {
	return &typ{kind: functionKind, name: "fn", arguments: append(slices.Clone(parameters), result)}
}

func (t *typ) element() *typ {
	if t.kind == stringKind {
		return u8
	}
	return t.arguments[0]
}

func (t *typ) parameters() []*typ { return t.arguments[:len(t.arguments)-1] }

func (t *typ) result() *typ { return t.arguments[len(t.arguments)-1] }

// members lists the variants of an enum, or the fields of a struct or a tuple.
func (t *typ) members() (members []member) {
	if t.kind == tupleKind {
		for i, part := range t.arguments {
			members = append(members, member{fmt.Sprint(i), []*typ{part}})
		}
	}
	if t.declared == nil {
		return members
	}
	if len(t.arguments) == 0 {
		return t.declared.members
	}
	b := bindings{}
	for i, p := range t.declared.parameters {
		b[p] = t.arguments[i]
	}
	for _, m := range t.declared.members {
		members = append(members, member{m.name, b.applyAll(m.types)})
	}
	return members
}

// bindings give types to type parameters.
type bindings map[*typ]*typ

func (b bindings) apply(t *typ) *typ {
	if bound := b[t]; bound != nil {
		return bound
	}
	if len(t.arguments) == 0 || t.alias != nil {
		return t
	}
	instance := *t
	instance.arguments = b.applyAll(t.arguments)
	return &instance
}

func (b bindings) applyAll(types []*typ) (applied []*typ) {
	for _, t := range types {
		applied = append(applied, b.apply(t))
	}
	return applied
}

// unify binds the type parameters in pattern so that it is t. They stand for data only.
func (b bindings) unify(pattern, t *typ) bool {
	if pattern.kind != variableKind {
		return pattern.name == t.name && pattern.length == t.length && slices.EqualFunc(pattern.arguments, t.arguments, b.unify)
	}
	if b[pattern] == nil && t.isData() {
		b[pattern] = t
	}
	return b[pattern] != nil && b[pattern].is(t)
}

// holds reports whether t, or any type inside it, matches.
func (t *typ) holds(match func(*typ) bool) bool {
	var (
		seen  []*declaration
		visit func(*typ) bool
	)
	visit = func(t *typ) bool {
		if match(t) || slices.ContainsFunc(t.arguments, visit) {
			return true
		}
		if t.declared == nil || slices.Contains(seen, t.declared) {
			return false
		}
		seen = append(seen, t.declared)
		return slices.ContainsFunc(t.declared.members, func(m member) bool { return slices.ContainsFunc(m.types, visit) })
	}
	return visit(t)
}

func ofKind(kinds ...kind) func(*typ) bool {
	return func(t *typ) bool { return slices.Contains(kinds, t.kind) }
}

// isData reports whether values of t can be compared and printed.
func (t *typ) isData() bool { return !t.holds(ofKind(functionKind, cellKind, sliceKind)) }

// size estimates how many forms it takes to write a value.
func (t *typ) size(depth int) int {
	n := 1
	if depth == 0 || t.kind == functionKind {
		return n
	}
	if t.kind == arrayKind || t.kind == vecKind || t.kind == cellKind {
		return n + 2*t.element().size(depth-1)
	}
	for _, m := range t.members() {
		sum := 0
		for _, part := range m.types {
			sum += part.size(depth - 1)
		}
		if t.kind == enumKind {
			n = max(n, 1+sum)
		} else {
			n += sum
		}
	}
	return n
}

// someType chooses from the palette, and favours the later and richer types.
func (g *v1) someType(match func(*typ) bool) *typ {
	all := g.palette
	if g.frame != nil {
		all = slices.Concat(all, g.frame.generics)
	}
	if later := pickMatching(g, all[g.below(len(all)):], match); later != nil {
		return later
	}
	return pickMatching(g, all, match)
}

func (g *v1) anyType() *typ { return g.someType(whatever) }

func (g *v1) dataType() *typ { return g.someType((*typ).isData) }

func (g *v1) scalar() *typ { return g.someType(ofKind(integerKind, floatKind, charKind)) }

func (g *v1) component() *typ { return g.someType(func(t *typ) bool { return t.size(4) <= 24 }) }

// components chooses types that are not too large together, and often the same twice.
func (g *v1) components(n int) (types []*typ) {
	for room := 26; len(types) < n; room -= types[len(types)-1].size(4) {
		t := g.someType(func(t *typ) bool { return t.size(4) <= max(room, 1) })
		if len(types) > 0 && types[0].size(4) <= room && g.chance(25) {
			t = types[0]
		}
		types = append(types, t)
	}
	return types
}

func adding(choose func(*v1) *typ) func(*v1, *typ) *node {
	return func(g *v1, _ *typ) *node {
		t := choose(g)
		if t == nil {
			return nil
		}
		g.palette = append(g.palette, t)
		return t.written()
	}
}

func scalarChoices() (all choices) {
	for _, t := range slices.Concat(integers, []*typ{f32, f64, char, boolean, unit}) {
		all = append(all, production[*v1]{"type/" + t.name, max(1, t.bits/32), adding(func(*v1) *typ { return t })})
	}
	return all
}

// cellType keeps functions out of cells. A type holds only earlier ones, so cells form no cycle.
func (g *v1) cellType() *typ {
	return cellOf(g.someType(func(t *typ) bool { return !t.holds(ofKind(functionKind)) }))
}

func (g *v1) functionType() *typ {
	parameters := g.components(g.below(3))
	if len(parameters) > 0 {
		parameters[0] = pick(g, parameters[0], parameters[0], inoutOf(parameters[0]), sliceOf(parameters[0]))
	}
	return functionOf(g.component(), parameters...)
}

func (g *v1) newDeclaration(k kind, parameters ...*typ) *declaration {
	d := &declaration{kind: k, name: g.topLevelName(typeNames), parameters: parameters}
	if len(parameters) > 0 {
		g.generics = append(g.generics, d)
	}
	return d
}

func genericName(name string, parameters []*typ) *node {
	return (&typ{name: name, arguments: parameters}).written()
}

func (g *v1) declareStruct(d *declaration, fields ...*typ) {
	n := form("struct", genericName(d.name, d.parameters))
	for _, t := range fields {
		name := g.fresh(memberNames, func(name string) bool {
			return slices.ContainsFunc(d.members, func(m member) bool { return m.name == name })
		})
		d.members = append(d.members, member{name, []*typ{t}})
		n.add(form(name, t.written()))
	}
	g.declarations = append(g.declarations, n)
}

func (g *v1) declareEnum(d *declaration, variants ...[]*typ) {
	n := form("enum", genericName(d.name, d.parameters))
	for i, payloads := range variants {
		name := fmt.Sprint("V", i)
		d.members = append(d.members, member{d.name + "." + name, payloads})
		n.add(genericName(name, payloads))
	}
	g.declarations = append(g.declarations, n)
}

func (g *v1) structOf(fields ...*typ) *typ {
	d := g.newDeclaration(structKind)
	g.declareStruct(d, fields...)
	return d.of()
}

func (g *v1) plainStruct() *typ { return g.structOf(g.components(pick(g, 0, 1, 2, 2, 2, 3, 3, 4))...) }

// wideStruct has more scalars than the VM keeps in line.
func (g *v1) wideStruct() *typ {
	fields := []*typ{arrayOf(g.scalar(), g.between(15, 19))}
	if g.chance(30) {
		fields = slices.Repeat([]*typ{g.scalar(), g.scalar()}, 8)
	}
	return g.structOf(slices.Insert(fields, g.below(2), g.components(g.between(1, 2))...)...)
}

func (g *v1) recursiveStruct() *typ {
	d := g.newDeclaration(structKind)
	g.declareStruct(d, g.component(), pick(g, vecOf(d.of()), vecOf(d.of()), option.of(d.of())))
	return d.of()
}

func (g *v1) genericStruct() *typ {
	d := g.newDeclaration(structKind, typeA, typeB)
	g.declareStruct(d, typeA, pick(g, typeB, vecOf(typeB), option.of(typeB)))
	return d.of(g.components(2)...)
}

func (g *v1) plainEnum() *typ {
	d, variants := g.newDeclaration(enumKind), make([][]*typ, g.between(1, 5))
	for i := range variants {
		variants[i] = g.components(pick(g, 0, 0, 1, 1, 2))
	}
	g.declareEnum(d, variants...)
	return d.of()
}

func (g *v1) largeEnum() *typ {
	d := g.newDeclaration(enumKind)
	g.declareEnum(d, g.components(1), []*typ{g.component(), arrayOf(g.scalar(), g.between(15, 19))}, nil)
	return d.of()
}

func recursiveEnum(generic bool) func(*v1) *typ {
	return func(g *v1) *typ {
		item := g.component()
		var parameters, arguments []*typ
		if generic {
			parameters, arguments, item = []*typ{typeA}, []*typ{item}, typeA
		}
		d := g.newDeclaration(enumKind, parameters...)
		self := d.of(parameters...)
		link := pick(g, self, self, self, vecOf(self), option.of(self), tupleOf(self, i32), arrayOf(self, 1))
		g.declareEnum(d, pick(g, nil, []*typ{item}), pick(g, []*typ{item, link}, []*typ{link, item, self}))
		return d.of(arguments...)
	}
}

// enumThroughStruct declares an enum and a struct that hold each other.
func (g *v1) enumThroughStruct() *typ {
	d, first := g.newDeclaration(enumKind), len(g.declarations)
	link := g.structOf(g.component(), d.of())
	g.declareEnum(d, nil, []*typ{link})
	g.declarations[first].needsNext = true
	g.palette = append(g.palette, link)
	return d.of()
}

func (g *v1) secondInstance() *typ {
	if len(g.generics) == 0 {
		return nil
	}
	d := pick(g, g.generics...)
	return d.of(g.components(len(d.parameters))...)
}

func (g *v1) plainAlias() *typ {
	t := *g.anyType()
	name := atom(g.topLevelName(typeNames))
	g.declarations = append(g.declarations, form("type", name, t.written()))
	t.alias = name
	return &t
}

func (g *v1) genericAlias() *typ {
	name, argument := g.topLevelName(typeNames), g.component()
	shape := pick(g, vecOf(typeA), tupleOf(typeA, text), option.of(typeA))
	g.declarations = append(g.declarations, form("type", form(name, typeA.written()), shape.written()))
	t := bindings{typeA: argument}.apply(shape)
	t.alias = form(name, argument.written())
	return t
}
