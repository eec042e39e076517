package suaytest

import (
	"path"
	"strings"

	"slovo.local/core/source"
	"slovo.local/frontend/suay"
)

type module struct {
	tree   *suay.Tree // nil if the file is missing or faulty
	scope  *scope     // nil until it is first linked
	loaded bool
}

func locate(from *source.File, name string) string {
	if _, file := path.Split(name); path.Ext(strings.TrimLeft(file, ".")) == "" {
		name += suay.Extension
	}
	return path.Join(path.Dir(from.Name), name)
}

// discover finds the modules of a program: those that are named by a literal after `link`, or after
// a name that the file binds to it.
func (m *machine) discover(tree *suay.Tree, files map[string]string) {
	links := map[string]bool{"link": true}
	for _, n := range tree.Body {
		n.Walk(func(n *suay.Node) bool {
			if n.Kind == suay.Bind && n.Args[0].Kind == suay.Name && links[n.Args[0].Text] {
				links[n.Text] = true
			}
			return true
		})
	}
	visit := func(n *suay.Node) bool {
		if n.Kind != suay.Call || n.Args[0].Kind != suay.Name || !links[n.Args[0].Text] || n.Args[1].Kind != suay.Text {
			return true
		}
		name := locate(tree.File, n.Args[1].Text)
		if text, exists := files[name]; exists && m.modules[name] == nil {
			m.modules[name] = &module{}
			if linked, err := suay.Parse(name, []byte(text)); err == nil {
				m.modules[name].tree = linked
				m.discover(linked, files)
			}
		}
		return true
	}
	for _, n := range tree.Body {
		n.Walk(visit)
	}
}

func (m *machine) link(at site, from *source.File, name, member string) value {
	at.require(!strings.HasPrefix(member, "_"), otherwise)
	linked := m.modules[locate(from, name)]
	at.require(linked != nil && linked.tree != nil, badImport)
	if linked.scope == nil {
		linked.scope = topLevel(linked.tree.File)
		m.sequence(linked.tree.Body, linked.scope)
		linked.loaded = true
	}
	at.require(linked.loaded, circular)
	v, found := linked.scope.names[member]
	at.require(found, otherwise)
	return v
}
