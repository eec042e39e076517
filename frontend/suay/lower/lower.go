// Package lower turns a Suay program into one Slovo module, which calls the runtime in std's
// internal/suay folder. From the checker on, no stage knows that it was Suay.
//
// It takes three steps. modules.go gathers the files that the program links. resolve.go finds the
// variables that each name may mean, and storage.go decides where each variable lives. The other
// files write the forms, with each intermediate value in a local of its own.
//
// Each lambda becomes a function of the module, which takes the runtime's Machine, the count of
// active calls, the variables that it captures and then all of its arguments.
package lower

import (
	"fmt"
	"path"

	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// Program lowers a file together with the modules that it links, which read finds by their paths.
// A module that is missing or faulty is no error until it is linked. Any error is a diag.List.
func Program(entry *suay.Tree, read func(path string) ([]byte, error)) (*form.Tree, error) {
	l, name := newLowerer(read), source.PortableName(entry.File.Name)
	modules := l.lowerFrom(&module{name: name, path: path.Base(name), tree: entry})
	main := l.f("fn", "main", l.f(), "->", "i32",
		l.f("modules.run", l.globals, l.f("vec", "string", l.texts(l.names)), l.f("vec", "Module", modules)))
	return l.tree(entry.File, append([]form.Node{main}, l.functions...)), l.err
}

func newLowerer(read func(path string) ([]byte, error)) *lowerer {
	return &lowerer{program: &program{read: read, known: map[string]*module{}}, names: []string{""}, numbers: map[string]int{}}
}

// lowerFrom defines the functions of a module and of the new ones that it links, and describes each.
func (l *lowerer) lowerFrom(entry *module) (described []form.Node) {
	for _, m := range l.gather(entry) {
		described = append(described, l.lowerModule(m))
	}
	l.span = source.Span{}
	return described
}

// tree returns a module of Slovo that imports the runtime.
func (l *lowerer) tree(file *source.File, declarations []form.Node) *form.Tree {
	forms := []form.Node{l.f("module", "suay", l.f("edition", "v1"), l.f("max_call_depth", 1<<31-1))}
	forms = append(forms, l.f("import", runtime+"values", l.f("Value", "Object", "Machine", "Module")))
	for _, name := range []string{"builtins", "calls", "compare", "errors", "maps", "modules", "numbers"} {
		forms = append(forms, l.f("import", runtime+name))
	}
	return &form.Tree{File: file, Forms: append(forms, declarations...), Lowered: true}
}

const runtime = "std.internal.suay."

type lowerer struct {
	*program
	builder
	module    *module
	functions []form.Node
	// names holds each tag and each name of a closure, by its number. 0 is no name.
	names   []string
	numbers map[string]int
	err     error
}

func (l *lowerer) number(name string) int {
	if l.numbers[name] == 0 {
		l.numbers[name], l.names = len(l.names), append(l.names, name)
	}
	return l.numbers[name]
}

// site returns where a node starts, counted through the texts of all the modules.
func (l *lowerer) site(n *suay.Node) int { return l.module.start + int(n.Span.Start) }

// fallible calls a function of the runtime that may fail at a node.
func (l *lowerer) fallible(function string, at *suay.Node, args ...any) form.Node {
	return l.f(append([]any{function, "m", "depth", l.site(at)}, args...)...)
}

// effectful is fallible for a function that may also run Suay code.
func (l *lowerer) effectful(function string, at *suay.Node, args ...any) form.Node {
	return l.f(append([]any{function, l.f("inout", "m"), "depth", l.site(at)}, args...)...)
}

// define adds a function. Its parameters are Values, or cells of them, after the two that all have.
func (l *lowerer) define(name string, at *suay.Node, params []form.Node, body func()) {
	f := l.f("fn", name, l.f(l.f("inout", "m", "Machine"), l.f("depth", "i64"), params), "->", "Value",
		l.block(body), l.value("Unbound", 0)) // every path has returned before that
	if depthOf(&f) > form.MaxLoweredDepth && l.err == nil {
		l.err = suay.TooDeep(l.module.tree.File, at)
	}
	l.functions = append(l.functions, f)
}

// lowerModule defines the functions of a module, and returns the runtime's description of it.
func (l *lowerer) lowerModule(m *module) form.Node {
	l.module = m
	// Native compilers are slow on huge functions, so the top level is cut into parts.
	const part = 40
	var run, members, links []form.Node
	for first := 0; first < len(m.tree.Body); first += part {
		name, body := fmt.Sprintf("module%d_%d", m.number, first), m.tree.Body[first:min(first+part, len(m.tree.Body))]
		l.define(name, body[0], nil, func() {
			if first == 0 && (!m.typed || m.number == 0) {
				l.openBuiltins(m.builtins)
			}
			l.sequence(body, l.returning)
		})
		run = append(run, l.f(name, l.f("inout", "m"), "depth"))
	}
	if l.span = (source.Span{}); len(run) == 0 {
		run = append(run, l.value("Unit", 0))
	}
	for _, v := range m.top.variables {
		members = append(members, l.f("tuple", l.text(v.name), v.slot))
	}
	for _, link := range m.links {
		links = append(links, l.f("tuple", l.text(link.path), link.module.number))
	}
	table := l.f("tuple", "string", "i64")
	return l.f("Module", l.f("name", l.text(m.name)), l.f("path", l.text(m.path)), l.f("source", l.text(m.tree.File.Text)),
		l.f("start", m.start), l.f("problem", l.text(m.problem)),
		l.f("members", l.f("vec", table, members)), l.f("links", l.f("vec", table, links)),
		l.f("run", l.f("lambda", l.f(l.f("inout", "m", "Machine"), l.f("depth", "i64")), "->", "Value", run)),
		l.f("state", l.f("values.State.Unloaded")))
}
