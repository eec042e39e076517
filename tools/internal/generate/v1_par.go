package generate

import "slices"

// The shares, in percent, of programs that have `par`, and of those whose main ends in a fault in a
// branch. The others must have none at all, because native code is compiled differently without it.
const (
	parallelShare    = 40
	branchFaultShare = 15
)

// inParallel returns productions that apply only in a program that may have `par`.
func inParallel(all choices) (gated choices) {
	for _, p := range all {
		gated = append(gated, production[*v1]{p.name, p.weight, func(g *v1, t *typ) *node {
			if !g.parallel || g.budget.exhausted() {
				return nil
			}
			return p.make(g, t)
		}})
	}
	return gated
}

func parStatements() choices {
	return choices{
		{"par", 10, (*v1).keptPar},
		{"par/nested", 3, (*v1).nestedPar},
		{"par/in-loop", 3, (*v1).parInLoop},
		{"par/in-lambda", 2, (*v1).parInLambda},
		{"par/shared-value", 6, (*v1).sharedValue},
		{"par/shared-slice", 2, (*v1).sharedSlice},
		{"par/cell-returned", 2, (*v1).returnedCell},
		{"par/map", 4, (*v1).parMap},
	}
}

func branchFaults() choices {
	return choices{
		{"trap/par-several", 5, (*v1).severalTraps},
		{"trap/par-before-endless", 3, (*v1).trapBeforeEndless},
		{"trap/par-cell-in-closure", 2, (*v1).cellInClosure},
		{"trap/par-cell-in-generic", 1, (*v1).cellInGeneric},
		{"trap/par-effect", 2, (*v1).otherEffect},
		{"trap/par-map", 2, (*v1).trapsInMap},
	}
}

// function returns the frame of the function, test or lambda that f is, or is a branch in.
func (f *frame) function() *frame {
	for f.forkedFrom != nil {
		f = f.forkedFrom
	}
	return f
}

// inBranch makes code that changes no outer variable, sees no outer cell and does not leave. It
// prints, since a log is an outer cell.
func (g *v1) inBranch(body func() *node) *node {
	outer := g.frame
	g.frame = &frame{generics: outer.generics, once: outer.once, forkedFrom: outer, branches: outer.branches + 1}
	g.budget.depth--
	defer func() { g.frame = outer; g.budget.depth++ }()
	defer g.closeScope(len(g.scope))
	return body()
}

// talkative gives a t, and often prints first.
func (g *v1) talkative(t *typ) *node {
	if g.constant || g.budget.exhausted() || g.chance(30) {
		return g.value(t)
	}
	return form("do", g.announce(), g.ending(t, g.below(2)))
}

// announce prints a line, sometimes after enough work for a later branch to overtake it.
func (g *v1) announce() *node {
	n := number(g.below(100))
	if g.frame.once && g.budget.runs == 1 && g.chance(25) {
		n = form(g.supply("dawdle"), number(pick(g, 30, 300, 3000)))
	}
	return form("println", n)
}

func (g *v1) par(types ...*typ) *node {
	n := form("par")
	for i, t := range types {
		n.add(g.inBranch(func() *node { return g.item(t, i == 0, g.talkative) }))
	}
	return n
}

func (g *v1) parTuple(t *typ) *node {
	if len(t.arguments) < 2 {
		return nil
	}
	return g.par(t.arguments...)
}

// parPart keeps one result and drops the other.
func (g *v1) parPart(t *typ) *node {
	types, kept := []*typ{g.component(), g.component()}, g.below(2)
	types[kept] = t
	return form(".", g.par(types...), number(kept))
}

func (g *v1) keptPar(*typ) *node {
	types := g.components(pick(g, 2, 2, 3, 3, 5))
	return g.kept(g.par(types...), tupleOf(types...))
}

func (g *v1) nestedPar(*typ) *node {
	types := g.components(2)
	inner := func() *node { return form("do", g.announce(), g.par(types...)) }
	return g.kept(form("par", g.inBranch(inner), g.inBranch(inner)), tupleOf(tupleOf(types...), tupleOf(types...)))
}

func (g *v1) parInLoop(*typ) *node {
	if !g.canLoop() {
		return nil
	}
	defer g.closeScope(len(g.scope))
	defer g.budget.repeat(rounds)()
	return form("for", g.introduce(i32, immutable).read(), number(0), number(rounds), g.keptPar(unit))
}

func (g *v1) parInLambda(*typ) *node {
	if !g.budget.affords(lambdaSteps) {
		return nil
	}
	g.budget.spend(lambdaSteps)
	t := tupleOf(g.components(2)...)
	leave := g.enter(&frame{result: t, generics: g.frame.generics, branches: g.frame.branches}, g.scope, lambdaSteps, 3)
	lambda := form("lambda", list(), atom("->"), t.written(), g.par(t.arguments...))
	leave()
	return g.kept(list(lambda), t)
}

// sharedValue has all branches copy and drop one value at once, and return copies of it.
func (g *v1) sharedValue(*typ) *node {
	t := g.someType(func(t *typ) bool {
		return !t.holds(ofKind(cellKind)) && (t.holds(ofKind(stringKind, functionKind)) || t.holds((*typ).isRecursive))
	})
	v, declaration := g.named(t, immutable, g.simple(t))
	n := form("par")
	for range 3 {
		n.add(form(g.supply("churn"), v.value(), number(pick(g, 1, 5, 20))))
	}
	g.budget.spend(60)
	return sequence(declaration, g.kept(n, tupleOf(t, t, t)))
}

func (g *v1) sharedSlice(*typ) *node {
	t := vecOf(g.dataType())
	v, declaration := g.named(t, immutable, g.simple(t))
	return sequence(declaration, g.kept(form(g.supply("both_halves"), g.window(v)), tupleOf(t, t)))
}

// returnedCell uses a cell in the branch that makes it, and then outside.
func (g *v1) returnedCell(*typ) *node {
	t := cellOf(g.dataType())
	maker := func() *node {
		c, declaration := g.named(t, immutable, g.newCell(t))
		return form("do", declaration, g.output(form("cell_swap", c.value(), g.simple(t.element()))), c.value())
	}
	return g.kept(form("par", g.inBranch(maker), g.inBranch(maker)), tupleOf(t, t))
}

func (g *v1) parMap(*typ) *node {
	count := pick(g, 0, 1, 2, 3, 5)
	if !g.budget.affords(count * lambdaSteps) {
		return nil
	}
	g.budget.spend(count * lambdaSteps)
	from, to := g.dataType(), g.someType(func(t *typ) bool { return !t.holds((*typ).isRecursive) })
	items := g.elements(vecOf(from), count)
	f := g.inBranch(func() *node { return g.build(functionOf(to, from)) })
	return g.kept(form("std.par.map", items, f), vecOf(to))
}

// parRecursion counts its first argument down in both branches.
func (g *v1) parRecursion(*typ) *node {
	if !g.parallel {
		return nil
	}
	t := g.someType(func(t *typ) bool { return !t.holds(ofKind(cellKind)) })
	f := g.routine(t, i32, t)
	f.depth = 2
	return g.declareFunction(f, 4, func() *node {
		defer g.budget.repeat(1<<(f.depth+1) - 1)()
		n := g.scope[0]
		stop := form("if", form("<=", n.read(), number(0)), form("return", g.simple(t)))
		recur := func() *node {
			return form("do", g.output(n.read()), form(f.name, form("-", n.read(), number(1)), g.value(t)))
		}
		return sequence(stop, g.kept(form("par", g.inBranch(recur), g.inBranch(recur)), tupleOf(t, t)), g.value(t))
	})
}

func (g *v1) parGeneric(*typ) *node {
	if !g.parallel {
		return nil
	}
	t := tupleOf(typeU, vecOf(typeT))
	f := g.routine(t, typeT, typeU, sliceOf(typeT))
	f.generics = []*typ{typeT, typeU}
	return g.declareFunction(f, 5, func() *node { return g.par(t.arguments...) })
}

// withRoom makes a statement that main must have, whatever it has spent.
func (g *v1) withRoom(from choices) *node {
	defer func(forms int) { g.budget.forms = forms }(g.budget.forms)
	g.budget.forms = 5
	return g.choice(from, unit)
}

// Faults in branches.

func (g *v1) branchFault() *node {
	if !g.parallel || !g.chance(branchFaultShare) {
		return nothing()
	}
	return g.withRoom(g.rules.branchFaults)
}

// among returns a par of the given branches, which may follow one that ends well and precede one more.
func (g *v1) among(branches ...func() *node) *node {
	if g.chance(50) {
		branches = slices.Insert(branches, 0, g.announce)
	}
	if len(branches) == 1 || g.chance(30) {
		branches = append(branches, g.announce)
	}
	n := form("par")
	for _, b := range branches {
		n.add(g.inBranch(b))
	}
	return n
}

func (g *v1) trappingBranch() *node {
	if g.frame.branches < 3 && g.chance(20) {
		return form("do", g.announce(), g.severalTraps(unit))
	}
	return form("do", g.announce(), g.choice(g.rules.traps, unit), g.announce())
}

func (g *v1) severalTraps(*typ) *node {
	return g.among(slices.Repeat([]func() *node{g.trappingBranch}, g.between(2, 3))...)
}

func (g *v1) trapBeforeEndless(*typ) *node {
	return g.among(g.trappingBranch, func() *node {
		round := pick(g, form("do"), form("println", number(0)), form(g.supply("churn"), form("to_string", number(0)), number(1)),
			form("par", number(0), form("print", number(1))))
		return form("while", atom("true"), round)
	})
}

func (g *v1) cellInClosure(*typ) *node {
	defer g.closeScope(len(g.scope))
	t := g.dataType()
	c, declaration := g.named(cellOf(t), immutable, form("cell", g.simple(t)))
	use := pick(g, form("cell_get", c.read()), form("cell_set", c.read(), g.instead(t)()), form("cell_swap", c.read(), g.instead(t)()))
	f, closure := g.named(functionOf(unit), immutable, form("lambda", list(), atom("->"), unit.written(), use, form("do")))
	call := func() *node { return form("do", g.announce(), list(f.read())) }
	return form("do", declaration, closure, g.among(call, call))
}

func (g *v1) cellInGeneric(*typ) *node {
	return form("std.par.map", atom(`(vec (cell i32) (cell 1) (cell 2))`), atom(`(lambda ((held (cell i32))) -> i32 (println 0) (cell_get held))`))
}

func (g *v1) otherEffect(*typ) *node {
	return g.among(func() *node {
		return form("do", g.announce(), atom(pick(g, `(std.env.args)`, `(std.env.exit 3)`, `(std.fs.exists "x")`,
			`(std.io.read_line (std.io.stdin))`, `(std.io.print_error "x")`)))
	})
}

func (g *v1) trapsInMap(*typ) *node {
	items := form("vec", i32.written())
	for range g.between(2, 8) {
		items.add(number(g.below(4)))
	}
	return form("std.par.map", items.add(number(0)), atom(`(lambda ((item i32)) -> i32 (println item) (/ 6 item))`))
}
