package generate

import (
	"slices"
	"strings"
)

// A library is a generated module that others import.
type library struct {
	path, name, declared string
	exports              []string
}

// terseShare is in percent.
const terseShare = 80

// program returns the main file, and the text of those that it imports.
func (g *v1) program() (*node, map[string]string) {
	g.palette, g.terse = []*typ{i32}, g.chance(terseShare)
	for range g.between(1, 2) {
		g.choice(g.rules.scalars, unit)
	}
	g.palette = append(g.palette, text)
	for range g.between(2, 4) {
		g.choice(g.rules.types, unit)
	}
	var tests []*node
	for range g.below(3) {
		if n := g.choice(g.rules.functions, unit); n.head() == "test" {
			tests = append(tests, n)
		} else {
			g.declarations = append(g.declarations, n)
		}
	}
	shared := len(g.declarations)
	main := form("fn", atom("main"), list(), atom("->"), i32.written(), g.choice(mains(), i32))
	rest := slices.Concat(g.declarations, tests, []*node{main})

	// A declaration seldom needs a later one, so any first few can move to a library.
	var libraries []*library
	texts := map[string]string{}
	for _, l := range []*library{{"util/text.slo", "util.text", "words", nil}, {"geometry.slo", "geometry", "geometry", nil}} {
		if shared == 0 || !g.chance(25) {
			continue
		}
		n := g.between(1, shared)
		if rest[n-1].needsNext {
			n++
		}
		exports := form("export")
		for _, d := range rest[:n] {
			name := d.items[1].text + d.items[1].head()
			l.exports = append(l.exports, name)
			exports.add(atom(name))
		}
		texts[l.path] = g.layOut(g.moduleFile(l.declared, exports, libraries, rest[:n]))
		libraries, rest, shared = append(libraries, l), rest[n:], shared-n
	}
	limit := pick(g, nothing(), nothing(), nothing(), form("max_call_depth", number(300_000)))
	return g.moduleFile(pick(g, moduleNames...), limit, libraries, rest), texts
}

func mains() choices { return choices{{"main", 55, (*v1).plainMain}, {"check/twins", 45, (*v1).twins}} }

// opening declares the variables that a body then works on. In a parallel program it runs a `par` too.
func (g *v1) opening() *node {
	forms := sequence()
	for _, t := range []*typ{g.palette[len(g.palette)-1], g.anyType()} {
		_, declaration := g.named(t, mutable, g.simple(t))
		forms.add(declaration)
	}
	if g.parallel {
		forms.add(g.withRoom(g.rules.pars))
	}
	return forms
}

func (g *v1) plainMain(*typ) *node {
	defer g.enter(&frame{once: true}, nil, entrySteps, 14)()
	body := sequence(g.opening(), g.steps(g.between(1, 3)))
	g.budget.forms = max(g.budget.forms, 4)
	for _, f := range g.functions {
		body.add(g.kept(g.instance(f, bindings{})))
	}
	body.add(g.steps(g.between(1, 2)), g.showFrom(0, 70), g.branchFault())
	if g.trapping {
		body.add(g.choice(g.rules.traps, unit))
	}
	return body.add(g.value(i32))
}

// moduleFile writes the declarations in any order, since a use may come before them.
func (g *v1) moduleFile(name string, clause *node, libraries []*library, declarations []*node) *node {
	file, body := list(form("module", atom(name), form("edition", atom("v1")), clause)), list()
	for _, d := range declarations {
		body.items = slices.Insert(body.items, g.below(len(body.items)+1), d)
	}
	for _, g.imported = range libraries {
		file.add(g.choice(g.rules.imports, unit))
		body = g.imported.qualify(body, g.qualifier)
	}
	return file.add(body.items...)
}

func byName(l *library) string { return l.name }
func byPath(l *library) string { return `"./` + l.path + `"` }

// The qualifiers of a library's names.
func listed(*library) string           { return "" }
func byFullName(l *library) string     { return l.name + "." }
func byLastPart(l *library) string     { return l.name[strings.LastIndexByte(l.name, '.')+1:] + "." }
func byDeclaredName(l *library) string { return l.declared + "." }

func importing(target, qualifier func(*library) string) func(*v1, *typ) *node {
	return func(g *v1, _ *typ) *node {
		n := form("import", atom(target(g.imported)))
		if g.qualifier = qualifier(g.imported); g.qualifier != "" {
			return n
		}
		names := list()
		for _, name := range g.imported.exports {
			names.add(atom(name))
		}
		return n.add(names)
	}
}

// qualify returns n with a prefix on each name that l exports. No local or field has such a name.
func (l *library) qualify(n *node, prefix string) *node {
	if name, _, _ := strings.Cut(n.text, "."); slices.Contains(l.exports, name) {
		return atom(prefix + n.text)
	}
	qualified := &node{text: n.text}
	for _, item := range n.items {
		qualified.add(l.qualify(item, prefix))
	}
	return qualified
}
