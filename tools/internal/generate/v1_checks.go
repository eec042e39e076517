package generate

import "slices"

// What a program checks of itself, by the name of the construct:
//
//	copy             changing a copy leaves the original alone, and the reverse
//	immutable        a let, a parameter or a binding outlasts any change
//	earlier-operand  an operand, or with earlier-index an index, keeps its value when a later one changes it
//	beside-inout     an argument keeps its value when the call assigns its variable
//	capture          a lambda keeps the value that it captured
//	twins            a body logs the same as its twin, in which every read goes through a call and so is a copy
//
// Most programs observe values by their hash, which native code builds faster than text.

// FailedCheck is in the message of the panic by which a program says that value semantics broke.
const FailedCheck = "self-check failed"

// fixed holds the functions that programs share, each declared when it is first needed.
var fixed = map[string]string{
	"check": `((x T) (y T)) -> unit (if (!= x y) (do (println x " became " y) (panic "` + FailedCheck + `")))`,
	"note":  `((log (cell string)) (line string)) -> unit (cell_set log (concat (cell_get log) line "\n"))`,
	"stir":  `((log (cell u64)) (n u64)) -> unit (cell_set log (+ (* (cell_get log) 31) n))`,
	"same":  `((x T)) -> T x`,
	"first": `((x T) (y unit)) -> T x`,
	"swap":  `((inout x T) (inout y T)) -> unit (set x (replace (inout y) x))`,
	"reset": `((x T) (inout y U) (z U)) -> T (set y z) x`,

	"dawdle":      `((n i32)) -> u64 (var sum 0u64) (for i 0 n (set sum (hash (tuple sum i)))) sum`,
	"churn":       `((x T) (n i32)) -> T (var copies (vec T)) (for _ 0 n (push (inout copies) x)) (index copies 0)`,
	"both_halves": `((xs (slice T))) -> (tuple (vec T) (vec T)) (let half (/ (len xs) 2)) (par (concat (slice xs 0 half) (vec T)) (concat (vec T) (slice xs half (len xs))))`,
}

func (g *v1) supply(name string) string {
	if !slices.Contains(g.supplied, name) {
		generics := map[string][]*typ{
			"check": {typeT}, "same": {typeT}, "first": {typeT}, "swap": {typeT}, "reset": {typeT, typeU},
			"churn": {typeT}, "both_halves": {typeT},
		}[name]
		g.supplied = append(g.supplied, name)
		g.declarations = append(g.declarations, form("fn", genericName(name, generics), atom(fixed[name])))
	}
	return name
}

// digest gives the hash or the text of a value, neither of which shares anything with it.
func (g *v1) digest(value *node) *node {
	if g.terse {
		return form("hash", value)
	}
	return form("to_string", value)
}

func (g *v1) note(log, value *node) *node {
	if g.terse {
		return form(g.supply("stir"), log, g.digest(value))
	}
	return form(g.supply("note"), log, g.digest(value))
}

// snapshot declares the digest of a value, and returns a way to compare another's with it.
func (g *v1) snapshot(value *node) (declaration *node, check func(*node) *node) {
	g.budget.spend(6)
	before := atom(g.topLevelName([]string{"before"}))
	return form("let", before, g.digest(value)), func(after *node) *node {
		return form(g.supply("check"), before, g.digest(after))
	}
}

// shortLived works on a variable that nothing needs afterwards, so that its last use can be a move.
func (g *v1) shortLived(*typ) *node {
	if g.budget.exhausted() {
		return nil
	}
	defer g.closeScope(len(g.scope))
	t := g.someType(func(t *typ) bool { return t.holds(ofKind(stringKind, vecKind)) })
	if g.chance(35) {
		t = vecOf(t)
	}
	v, declaration := g.named(t, mutable, g.simple(t))
	defer g.aim(v)()
	return form("do", declaration, g.choice(g.rules.stresses, unit), form("do"))
}

// upset spoils any view of v that is wrongly kept: it changes v, or a copy that may be a move.
func (g *v1) upset(v *variable) *node {
	if g.chance(55) {
		return g.change(v)
	}
	defer g.closeScope(len(g.scope))
	taken, declaration := g.named(v.typ, mutable, v.value())
	return form("do", declaration, g.change(taken), g.change(taken), form("do"))
}

// either makes an `if` that gives p, and has in its other branch some other part, if there is one.
func (g *v1) either(p *part) *node {
	other := g.find(func(v *variable) bool { return v != p.root && g.canRead(v) }, p.typ.is)
	setup := sequence()
	if other == nil || !other.isCertain() {
		defer g.closeScope(len(g.scope))
		v, declaration := g.named(p.typ, immutable, g.instead(p.typ)())
		other, setup = &part{root: v}, declaration
	}
	a, b := p.show(plainIndex), other.show(plainIndex)
	return form("do", setup, pick(g, form("if", atom("true"), a, b), form("if", atom("false"), b, a)))
}

// unchanged checks that v is the same after a change to another variable.
func (g *v1) unchanged(v, other *variable) *node {
	defer pin(v)()
	declaration, check := g.snapshot(v.read())
	return sequence(declaration, g.upset(other), check(v.value()))
}

// disturb changes the subject of a `match` or an `each`, whose bindings start at a position in the scope.
func (g *v1) disturb(subject *variable, position int) *node {
	if subject == nil || !g.canChange(subject) || position == len(g.scope) || g.budget.depth < 0 || g.chance(25) {
		return nothing()
	}
	if v := pick(g, g.scope[position:]...); v.typ.isData() && g.chance(60) {
		return g.unchanged(v, subject)
	}
	return g.upset(subject)
}

// certainData chooses a part that exists and can be printed, of a variable that can be changed.
func (g *v1) certainData() *part {
	if p := g.writable(func(t *typ) bool { return t.isData() && t.kind != integerKind }); p != nil && p.isCertain() && !g.budget.exhausted() {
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
	read, later := p.show(plainIndex), form("do", g.upset(p.root), form("do"))
	if g.chance(30) {
		read = g.either(p)
	}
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

// checkEarlierIndex changes the variable that is a place's index, before the place is written.
func (g *v1) checkEarlierIndex(*typ) *node {
	defer g.closeScope(len(g.scope))
	t := g.dataType()
	t = pick(g, vecOf(t), arrayOf(t, 2))
	items, first := g.named(t, counter, form(t.name, t.element().written(), g.simple(t.element()), g.simple(t.element())))
	width := pick(g, i64, i64, i32)
	i, second := g.named(width, counter, suffixed(width, 0))
	bystander, place := form("index", items.read(), number(1)), form("index", items.read(), i.value())
	declaration, check := g.snapshot(bystander)
	value := form("do", increment(i), g.simple(t.element()))
	write := pick(g, form("set", place, value), form("replace", form("inout", place), value))
	return form("do", first, second, declaration, write, check(bystander), g.showing(items), form("do"))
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
	content, empty := text, atom(`""`)
	if g.terse {
		content, empty = integerType(64, true), atom("1u64")
	}
	run := func(name string, body *node) *node {
		signature := list(form("log", cellOf(content).written()))
		g.declarations = append(g.declarations, form("fn", atom(name), signature, atom("->"), t.written()).add(body.items...))
		log := atom(name + "-log")
		return sequence(form("let", log, form("cell", empty)), g.note(log, form(name, log)))
	}
	plain, copying := form("cell_get", atom("plain-log")), form("cell_get", atom("copying-log"))
	return sequence(run("plain", body), form("println", plain), run("copying", g.copying(body)), form(g.supply("check"), copying, plain), g.lastWords(), number(0))
}

// lastWords may end the main of twins with a fault in a branch.
func (g *v1) lastWords() *node {
	defer g.enter(&frame{once: true}, nil, routineSteps, 5)()
	return g.branchFault()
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
