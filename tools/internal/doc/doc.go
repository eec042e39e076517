// Package doc turns the comments above a module's exported names into Markdown.
//
// Read collects what a module says about itself, and Markdown lays that out. A comment is prose and
// not Markdown: only paragraphs, lists, indented blocks and code in backticks are recognised, and all
// else is escaped, so nothing in a source file can put markup into the page.
package doc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
	"slovo.local/std"
)

// A Module is the documentation of one source file.
type Module struct {
	Name    string
	Comment []string // its lines, without their semicolons
	Entries []Entry  // in source order
}

// An Entry is an exported name.
type Entry struct {
	Name    string
	Comment []string
	// Declaration is a function without its body, a type as it is written, or the import of a name that
	// the module passes on.
	Declaration string
	start       uint32
	from        string // the module that it is imported from, if it is
}

// Read returns the documentation of a module. Its error is a diag.List.
func Read(tree *form.Tree) (*Module, error) {
	file, problems := syntax.Parse(tree)
	if len(problems) > 0 {
		return nil, problems
	}
	m := &Module{Name: file.Module.Name, Comment: topComment(tree)}
	exported := map[string]bool{}
	for _, name := range file.Module.Exports {
		exported[name.Text()] = true
	}
	add := func(name syntax.Name, n *form.Node, declaration string) {
		if exported[name.Text()] {
			delete(exported, name.Text())
			m.Entries = append(m.Entries, Entry{name.Text(), commentAbove(tree, n), declaration, n.Span.Start, ""})
		}
	}
	addType := func(h syntax.Header) { add(h.Name, h.Form, text(tree, h.Span())) }
	for _, f := range file.Funcs {
		add(f.Name, f.Form, Signature(f.Form))
	}
	for _, s := range file.Structs {
		addType(s.Header)
	}
	for _, e := range file.Enums {
		addType(e.Header)
	}
	for _, a := range file.Aliases {
		addType(a.Header)
	}
	for _, i := range file.Imports {
		for _, name := range i.Names {
			add(name, i.Form, fmt.Sprintf("(import %s (%s))", i.Target.Form, name.Text()))
			if last := len(m.Entries) - 1; last >= 0 && m.Entries[last].Name == name.Text() {
				m.Entries[last].from = i.Target.Form.Text
			}
		}
	}
	slices.SortStableFunc(m.Entries, func(a, b Entry) int { return cmp.Compare(a.start, b.start) })
	return m, nil
}

// Signature returns the form of a function on one line, without its body.
func Signature(function *form.Node) string {
	const parts = 5 // fn, the name, the parameters, -> and the result
	head := form.Node{Items: function.Items[:min(parts, len(function.Items))]}
	return head.String()
}

// Library returns the documentation of a module of the standard library, or of all the public ones if
// the name is "std".
func Library(name string) (modules []*Module, err error) {
	public := std.Public()
	for _, candidate := range public {
		if name != candidate && name != "std" {
			continue
		}
		m, err := readLibrary(candidate)
		if err != nil {
			return nil, err
		}
		modules = append(modules, m)
	}
	if len(modules) == 0 {
		return nil, fmt.Errorf("the library has no module %s; it has %s", name, strings.Join(public, ", "))
	}
	return modules, nil
}

// readLibrary documents a name that comes from an internal module as if it were declared here.
func readLibrary(name string) (*Module, error) {
	file, data, _ := std.Source(name)
	tree, err := form.Read(file, data)
	if err != nil {
		return nil, err
	}
	m, err := Read(tree)
	if err != nil {
		return nil, err
	}
	m.Name = name
	for i, entry := range m.Entries {
		if strings.HasPrefix(entry.from, std.Internal) {
			origin, err := readLibrary(entry.from)
			if err != nil {
				return nil, err
			}
			m.Entries[i] = origin.Entries[slices.IndexFunc(origin.Entries, func(e Entry) bool { return e.Name == entry.Name })]
		}
	}
	return m, nil
}
