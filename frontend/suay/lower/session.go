package lower

import (
	"maps"
	"path/filepath"

	"slovo.local/core/source"
	"slovo.local/core/stage"
	"slovo.local/frontend/form"
	"slovo.local/frontend/suay"
)

// A Session lowers the expressions that are typed at a prompt. Each is a module of one growing program,
// and becomes statements of Slovo that keep the runtime's Machine in a variable.
type Session struct {
	l        *lowerer
	spelling suay.Spelling
}

// A Runner runs a statement in the scope of some declarations, and of the variables of earlier
// statements. One that fails must leave those as they were.
type Runner = func(declarations *form.Tree, statement *form.Node) error

// NewSession returns a session that prints results in a spelling.
func NewSession(spelling suay.Spelling) *Session {
	l := newLowerer(stage.ReadSource)
	l.shared, l.linkers = map[sharedName]int{}, map[string]bool{}
	return &Session{l, spelling}
}

// Enter has run evaluate an expression of a file, and print its result.
func (s *Session) Enter(file *source.File, e *suay.Node, run Runner) error {
	if len(s.l.modules) == 0 {
		// The first module stores the builtins, so it must be one that cannot fail.
		empty := source.NewFile(file.Name, "")
		if err := run(s.l.tree(empty, nil), new(s.l.f("var", "machine", s.l.f(runtime+"prompt.start")))); err != nil {
			return err
		}
		if err := s.enter(empty, &suay.Node{Kind: suay.Unit}, run); err != nil {
			return err
		}
	}
	return s.enter(file, e, run)
}

func (s *Session) enter(file *source.File, e *suay.Node, run Runner) (err error) {
	l, entry := s.l, &module{name: file.Name, path: filepath.ToSlash(file.Name), tree: &suay.Tree{File: file, Body: []*suay.Node{e}}, typed: true}
	// A file that may have been at fault is read again when it is next linked.
	defer func() {
		maps.DeleteFunc(l.known, func(_ string, m *module) bool { return m.problem != "" || err != nil && m.number > entry.number })
	}()
	l.functions, l.err = nil, nil
	added, machine := l.lowerFrom(entry), l.f("inout", "machine")
	// The modules are added on their own, since a closure of an entry that fails can live on in a cell.
	if err = l.err; err == nil {
		extend := l.f(runtime+"prompt.extend", machine, l.globals, l.f("vec", "string", l.texts(l.names)), l.f("vec", "Module", added))
		err = run(l.tree(file, l.functions), &extend)
	}
	if err != nil {
		l.modules = l.modules[:entry.number]
		return err
	}
	return run(l.tree(file, nil), new(l.f(runtime+"prompt.run", machine, entry.number, s.symbols())))
}

func (s *Session) symbols() form.Node {
	field := func(name, before string, kind suay.TokenKind, after string) form.Node {
		return s.l.f(name, s.l.text(before+kind.In(s.spelling)+after))
	}
	return s.l.f(runtime+"printing.Symbols",
		field("nothing", "", suay.UnitLiteral, ""), field("yes", "", suay.TrueLiteral, ""), field("no", "", suay.FalseLiteral, ""),
		field("open_map", "", suay.OpenMap, ""), field("close_map", "", suay.CloseMap, ""), field("arrow", " ", suay.EntryArrow, " "),
		field("tag", "", suay.VariantMark, ""), field("function", "<", suay.LambdaMark, " "))
}

type sharedName struct {
	name    string
	builtin bool
}

// share makes a variable of the top scope for each name in an entry. Any other entry, earlier or
// later, may bind or change it, so nothing is known of it.
func (r *resolver) share(m *module) {
	for _, e := range m.tree.Body {
		e.Walk(func(n *suay.Node) bool {
			if n.Kind == suay.Name || n.Kind == suay.Mutate {
				r.declare(n.Text)
			}
			return true
		})
	}
	for _, v := range m.top.variables {
		v.state, v.early, v.mutated, v.shared = inDoubt, true, true, true
	}
	for _, v := range m.builtins.variables {
		v.mutated, v.shared = true, true
	}
}
