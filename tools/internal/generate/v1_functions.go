package generate

import (
	"fmt"
	"slices"
	"strings"
)

var routineNames = strings.Fields(`f g step mix exit printf malloc free abort write memcpy _start slo_main a-b? a_b? go! корень 数`)

// The most forms that one call may evaluate. A call of a function value is charged valueSteps, and
// a lambda can afford only one, so a chain of closures costs no more than its length.
const (
	routineSteps = 250
	valueSteps   = 40
	lambdaSteps  = 70
)

// enter starts a body, until the returned function is called.
func (g *v1) enter(f *frame, visible scope, steps, forms int) (leave func()) {
	outer, scope, budget, focus, building := g.frame, g.scope, g.budget, g.focus, g.building
	g.frame, g.scope, g.budget, g.focus = f, slices.Clip(visible), newBudget(steps, forms), nil
	return func() { g.frame, g.scope, g.budget, g.focus, g.building = outer, scope, budget, focus, building }
}

func (g *v1) parameterList(types []*typ) *node {
	n := list()
	for _, t := range types {
		if t.kind == inoutKind {
			n.add(form("inout", g.introduce(t.element(), mutable).read(), t.element().written()))
		} else {
			n.add(list(g.introduce(t, parameter).read(), t.written()))
		}
	}
	return n
}

func (g *v1) routine(result *typ, parameters ...*typ) *function {
	return &function{name: g.topLevelName(routineNames), parameters: parameters, result: result}
}

// declareFunction makes f, and lets later code call it.
func (g *v1) declareFunction(f *function, forms int, body func() *node) *node {
	defer g.enter(&frame{result: f.result, generics: f.generics}, nil, routineSteps, forms)()
	n := form("fn", genericName(f.name, f.generics), g.parameterList(f.parameters), atom("->"), f.result.written(), body())
	f.steps = g.budget.spent + 1
	g.functions = append(g.functions, f)
	return n
}

func (g *v1) withBody(f *function) *node {
	return g.declareFunction(f, 6, func() *node {
		first := sequence()
		for _, v := range slices.Clone(g.scope) {
			if v.role == mutable {
				first.add(g.change(v))
			} else if g.chance(30) {
				first.add(g.showing(v))
			}
		}
		return first.add(g.ending(f.result, g.below(3)))
	})
}

func (g *v1) someParameters(first ...*typ) []*typ {
	for range g.below(3) {
		first = slices.Insert(first, g.below(len(first)+1), g.anyType())
	}
	return first
}

func (g *v1) ordinaryFunction(*typ) *node {
	return g.withBody(g.routine(g.anyType(), g.someParameters()...))
}

func (g *v1) inoutFunction(*typ) *node {
	t := g.anyType()
	parameters := pick(g, []*typ{inoutOf(t)}, []*typ{t, inoutOf(t)}, []*typ{inoutOf(t), t}, []*typ{inoutOf(t), inoutOf(g.anyType())})
	return g.withBody(g.routine(pick(g, unit, t, g.anyType()), parameters...))
}

func (g *v1) sliceFunction(*typ) *node {
	t := g.sequenceType().element()
	return g.withBody(g.routine(pick(g, t, vecOf(t), g.anyType()), g.someParameters(sliceOf(t))...))
}

func (g *v1) fallibleFunction(*typ) *node {
	t := g.someType(func(t *typ) bool { return t.declared == option || t.declared == result })
	if t == nil {
		t = pick(g, option.of(g.anyType()), result.of(g.anyType(), text))
	}
	return g.withBody(g.routine(t, g.someParameters(t)...))
}

// genericFunction takes a value of each type parameter, so that its body can always make one.
func (g *v1) genericFunction(*typ) *node {
	generics := pick(g, []*typ{typeT}, []*typ{typeT}, []*typ{typeT, typeU})
	last := generics[len(generics)-1]
	shapes := []*typ{typeT, last, vecOf(typeT), option.of(last), tupleOf(last, typeT), functionOf(last, typeT)}
	if len(g.generics) > 0 {
		d := pick(g, g.generics...)
		shapes = append(shapes, d.of([]*typ{typeT, last}[:len(d.parameters)]...))
	}
	extra := pick(g, pick(g, shapes...), inoutOf(typeT), sliceOf(typeT), inoutOf(vecOf(last)))
	f := g.routine(pick(g, shapes...), append(slices.Clone(generics), extra)...)
	f.generics = generics
	return g.withBody(f)
}

// recursiveFunction counts its first argument down, and keeps values alive across the call.
func (g *v1) recursiveFunction(*typ) *node {
	t := g.anyType()
	f := g.routine(t, i32, t)
	f.depth = 2
	return g.declareFunction(f, 5, func() *node {
		defer g.budget.repeat(f.depth + 1)()
		n := g.scope[0]
		stop := form("if", form("<=", n.read(), number(0)), form("return", g.simple(t)))
		before := g.steps(g.below(2))
		_, recur := g.named(t, mutable, form(f.name, form("-", n.read(), number(1)), g.value(t)))
		return sequence(stop, before, recur, g.ending(t, g.below(2)))
	})
}

func (g *v1) functionOfType(*typ) *node {
	t := g.someType(ofKind(functionKind))
	if t == nil {
		return nil
	}
	return g.declareFunction(g.routine(t.result(), t.parameters()...), 2, func() *node { return g.ending(t.result(), g.below(2)) })
}

// arithmeticFunction works on its parameters, so that boundary values meet in registers.
func (g *v1) arithmeticFunction(*typ) *node {
	t := pick(g, g.scalar(), pick(g, f32, f64), pick(g, integers...), pick(g, i64, integerType(64, true)))
	return g.declareFunction(g.routine(t, t, t), 12, func() *node {
		own := g.rules.operations[t.kind]
		own = own[:len(own)-len(g.rules.anything)]
		g.budget.depth = 1
		a, b := g.scope[0].read(), g.scope[1].read()
		return sequence(g.output(form(g.relation(), a, b)), g.output(g.choice(own, t)), g.output(g.choice(own, t)), g.choice(own, t))
	})
}

func (g *v1) testCase(*typ) *node {
	g.tests++
	defer g.enter(&frame{once: true}, nil, routineSteps, 5)()
	t := g.printable()
	return form("test", atom(fmt.Sprintf(`"case %d"`, g.tests)), g.steps(g.below(3)), form(g.relation(), g.value(t), g.value(t)))
}

func (g *v1) lambda(t *typ) *node {
	forms := min(g.budget.forms, 3)
	if g.constant || g.building > 2 {
		forms = 0
	}
	g.budget.forms -= max(forms, 0)
	defer g.enter(&frame{result: t.result(), generics: g.frame.generics, log: g.frame.log, branches: g.frame.branches}, g.scope, lambdaSteps, forms)()
	outer := len(g.scope)
	n := form("lambda", g.parameterList(t.parameters()), atom("->"), t.result().written())
	if forms <= 0 {
		return n.add(g.value(t.result()))
	}
	if outer < len(g.scope) && g.canChange(g.scope[outer]) {
		n.add(g.change(g.scope[outer]))
	}
	return n.add(g.ending(t.result(), g.below(2)))
}

func (f *function) typ() *typ { return functionOf(f.result, f.parameters...) }

func (g *v1) functionValue(t *typ) *node {
	f := pickMatching(g, g.functions, func(f *function) bool {
		return f.depth == 0 && f.steps < valueSteps && bindings{}.unify(f.typ(), t)
	})
	switch {
	case t.is(functionOf(t.result(), t.result())) && g.chance(50):
		return g.annotated(t, atom(g.supply("same")))
	case f == nil:
		return nil
	case f.generics != nil:
		return g.annotated(t, atom(f.name))
	}
	return atom(f.name)
}

// invoke writes a call. Its inout and slice arguments have different variables, which it declares
// if it finds none, and nothing changes a variable after it is sliced.
func (g *v1) invoke(t *typ, inferring bool, head func() *node, given ...*node) *node {
	defer g.closeScope(len(g.scope))
	var (
		parameters = t.parameters()[len(given):]
		places     = make([]*part, len(parameters))
		needed     []*part
		taken      []*variable
		setup      = sequence()
	)
	for i, p := range parameters {
		if p.kind != inoutKind {
			continue
		}
		if places[i] = g.writable(p.element().is); places[i] == nil || slices.Contains(taken, places[i].root) {
			v, declaration := g.named(p.element(), mutable, g.simple(p.element()))
			places[i] = &part{root: v, typ: v.typ}
			setup.add(declaration)
		}
		needed, taken = append(needed, places[i]), append(taken, places[i].root)
	}
	if len(taken) > 0 {
		defer g.aim(taken[0])()
	}
	call := list(head()).add(given...)
	for i, p := range parameters {
		switch {
		case p.kind == inoutKind:
			call.add(g.inout(places[i]))
		case p.kind == sliceKind:
			if v := g.sliceable(p.element(), taken); v != nil {
				defer pin(v)()
				call.add(pick(g, v.read(), g.window(v)))
			} else {
				call.add(g.build(pick(g, vecOf(p.element()), arrayOf(p.element(), 2))))
			}
		case inferring:
			call.add(g.value(p))
		default:
			call.add(g.expected(p))
		}
	}
	call = guarded(call, g.instead(t.result()), needed...)
	if len(setup.items) == 0 {
		return call
	}
	v, declaration := g.named(t.result(), immutable, call)
	return form("do", setup, declaration, g.showing(taken[len(taken)-1]), v.value())
}

// instance calls f, with data for the type parameters that are not bound yet.
func (g *v1) instance(f *function, b bindings) (*node, *typ) {
	g.budget.spend(f.steps)
	g.budget.depth--
	defer func() { g.budget.depth++ }()
	for _, p := range f.generics {
		if b[p] == nil {
			b[p] = g.dataType()
		}
	}
	var given []*node
	if f.depth > 0 {
		given = append(given, number(f.depth))
	}
	t := b.apply(f.typ())
	return g.invoke(t, f.generics != nil, func() *node { return atom(f.name) }, given...), t.result()
}

func (g *v1) callable(wanted func(*function) bool) *function {
	return pickMatching(g, g.functions, func(f *function) bool { return g.budget.affords(f.steps) && wanted(f) })
}

func (g *v1) callFor(t *typ) *node {
	f := g.callable(func(f *function) bool { return bindings{}.unify(f.result, t) })
	if f == nil {
		return nil
	}
	b := bindings{}
	b.unify(f.result, t)
	call, _ := g.instance(f, b)
	return call
}

// kept names the result of a call, and shows it.
func (g *v1) kept(call *node, t *typ) *node {
	v, declaration := g.named(t, pick(g, mutable, immutable), call)
	return sequence(declaration, g.showing(v))
}

func (g *v1) callStatement(*typ) *node {
	if f := g.callable(func(*function) bool { return true }); f != nil && !g.budget.exhausted() {
		return g.kept(g.instance(f, bindings{}))
	}
	return nil
}

func (g *v1) changingCall(*typ) *node {
	f := g.callable(func(f *function) bool {
		return slices.ContainsFunc(f.parameters, func(p *typ) bool { return p.kind == inoutKind && g.writable(p.element().is) != nil })
	})
	if f == nil || f.generics != nil || g.budget.exhausted() {
		return nil
	}
	call, _ := g.instance(f, bindings{})
	return call
}

// callValue calls a function value of a wanted type, and returns that type.
func (g *v1) callValue(wanted func(*typ) bool) (*node, *typ) {
	isWanted := func(t *typ) bool { return t.kind == functionKind && wanted(t.result()) }
	t := g.someType(isWanted)
	if p := g.readable(isWanted); p != nil {
		t = p.typ
	}
	if t == nil || g.budget.exhausted() || !g.budget.affords(valueSteps) {
		return nil, nil
	}
	g.budget.spend(valueSteps)
	g.budget.depth--
	defer func() { g.budget.depth++ }()
	return g.invoke(t, false, func() *node { return g.value(t) }), t.result()
}

func (g *v1) callValueFor(t *typ) *node {
	call, _ := g.callValue(t.is)
	return call
}

func (g *v1) callValueStatement(*typ) *node {
	if call, t := g.callValue(whatever); call != nil {
		return g.kept(call, t)
	}
	return nil
}
