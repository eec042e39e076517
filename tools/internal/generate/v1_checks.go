package generate

import "slices"

// FailedCheck is in the message of the panic by which a program says that value semantics broke.
const FailedCheck = "self-check failed"

// fixed holds the functions that programs share, each declared when it is first needed.
var fixed = map[string]string{
	"check": `((before string) (after string)) -> unit (if (!= before after) (panic (concat "` + FailedCheck + `: " before " became " after)))`,
	"note":  `((log (cell string)) (line string)) -> unit (cell_set log (concat (cell_get log) line "\n"))`,
	"same":  `((x T)) -> T x`,
	"first": `((x T) (y unit)) -> T x`,
	"swap":  `((inout x T) (inout y T)) -> unit (set x (replace (inout y) x))`,
	"reset": `((x T) (inout y U) (z U)) -> T (set y z) x`,
}

func (g *v1) supply(name string) string {
	if !slices.Contains(g.supplied, name) {
		generics := map[string][]*typ{"same": {typeT}, "first": {typeT}, "swap": {typeT}, "reset": {typeT, typeU}}[name]
		g.supplied = append(g.supplied, name)
		g.declarations = append(g.declarations, form("fn", genericName(name, generics), atom(fixed[name])))
	}
	return name
}

// snapshot declares the text of a value, and returns a way to compare another's with it.
func (g *v1) snapshot(value *node) (declaration *node, check func(*node) *node) {
	g.budget.spend(6)
	before := atom(g.topLevelName([]string{"before"}))
	return form("let", before, form("to_string", value)), func(after *node) *node {
		return form(g.supply("check"), before, form("to_string", after))
	}
}

// unchanged checks that v is the same after a change to another variable.
func (g *v1) unchanged(v, other *variable) *node {
	defer pin(v)()
	declaration, check := g.snapshot(v.read())
	return sequence(declaration, g.change(other), check(v.value()))
}

// disturb changes the subject of a `match` or an `each`, whose bindings start at a position in the scope.
func (g *v1) disturb(subject *variable, position int) *node {
	if subject == nil || !g.canChange(subject) || position == len(g.scope) || g.budget.depth < 0 || g.chance(40) {
		return nothing()
	}
	if v := pick(g, g.scope[position:]...); v.typ.isData() && g.chance(60) {
		return g.unchanged(v, subject)
	}
	return g.change(subject)
}

// certainData chooses a part that exists and can be printed, of a variable that can be changed.
func (g *v1) certainData() *part {
	if p := g.writable((*typ).isData); p != nil && p.isCertain() && !g.budget.exhausted() {
		return p
	}
	return nil
}

// checkCopy changes a copy or its original, and looks at the other.
func (g *v1) checkCopy(*typ) *node {
	p := g.certainData()
	if p == nil {
		return nil
	}
	copied, declaration := g.named(p.typ, mutable, p.show(plainIndex))
	if p.root.typ.isData() && g.chance(50) {
		return sequence(declaration, g.unchanged(p.root, copied), g.showing(copied))
	}
	return sequence(declaration, g.unchanged(copied, p.root))
}

func (g *v1) checkImmutable(*typ) *node {
	v := g.variable(func(v *variable) bool { return (v.role == immutable || v.role == parameter) && v.typ.isData() })
	if p := g.writable(whatever); v != nil && p != nil && !g.budget.exhausted() {
		return g.unchanged(v, p.root)
	}
	return nil
}

// checkEarlierOperand reads a part, and changes its variable in a later operand.
func (g *v1) checkEarlierOperand(*typ) *node {
	p := g.certainData()
	if p == nil {
		return nil
	}
	declaration, check := g.snapshot(p.show(plainIndex))
	read, later := p.show(plainIndex), form("do", g.change(p.root), form("do"))
	read = pick(g, read, read, form("do", read), form("if", atom("true"), read, read))
	switch g.below(3) {
	case 0:
		return sequence(declaration, check(form(".", form("tuple", read, later), number(0))))
	case 1:
		return sequence(declaration, check(form("index", form("vec", p.typ.written(), read), form("do", later, number(0)))))
	}
	return sequence(declaration, check(form(g.supply("first"), read, later)))
}

// checkBesideInout passes a part by value to a call that assigns its whole variable.
func (g *v1) checkBesideInout(*typ) *node {
	p := g.certainData()
	if p == nil {
		return nil
	}
	declaration, check := g.snapshot(p.show(plainIndex))
	return sequence(declaration, check(form(g.supply("reset"), p.show(plainIndex), form("inout", p.root.read()), g.simple(p.root.typ))))
}

// checkCapture changes a variable after a lambda has captured it.
func (g *v1) checkCapture(*typ) *node {
	p := g.certainData()
	if p == nil {
		return nil
	}
	declaration, check := g.snapshot(p.show(plainIndex))
	f, closure := g.named(functionOf(p.typ), immutable, form("lambda", list(), atom("->"), p.typ.written(), p.show(plainIndex)))
	return sequence(declaration, closure, g.change(p.root), check(list(f.read())))
}

// twins makes a main that runs one body twice: as it is, and with each variable that it reads passed
// through a function. The second has a fresh copy wherever the first has a view or a move, so it
// hardly depends on the analysis of ownership. Both must log the same.
func (g *v1) twins(*typ) *node {
	t := g.dataType()
	if g.chance(30) {
		t = option.of(t)
	}
	leave := g.enter(&frame{result: t, once: true, log: atom("log")}, nil, entrySteps, 11)
	body := list(g.opening(), g.steps(g.between(2, 4)), g.showFrom(0, 60), g.value(t))
	leave()
	run := func(name string, body *node) *node {
		signature := list(form("log", cellOf(text).written()))
		g.declarations = append(g.declarations, form("fn", atom(name), signature, atom("->"), t.written()).add(body.items...))
		log := atom(name + "-log")
		return sequence(form("let", log, form("cell", atom(`""`))), form(g.supply("note"), log, form("to_string", form(name, log))))
	}
	plain, copying := form("cell_get", atom("plain-log")), form("cell_get", atom("copying-log"))
	return sequence(run("plain", body), form("print", plain), run("copying", g.copying(body)), form(g.supply("check"), copying, plain), number(0))
}

func (g *v1) copying(n *node) *node {
	if n.reads {
		return form(g.supply("same"), atom(n.text))
	}
	twin := &node{text: n.text}
	for _, item := range n.items {
		twin.add(g.copying(item))
	}
	return twin
}
