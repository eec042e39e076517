package shrink

import (
	"slices"

	"slovo.local/frontend/form"
)

// Trees are never changed in place: a candidate shares with its origin all that it leaves alone.

// A path leads from the root to a node, by the index of an item at each level.
type path []int

func list(items []form.Node) form.Node { return form.Node{Kind: form.List, Items: items} }

func walk(n form.Node, visit func(form.Node)) {
	visit(n)
	for _, item := range n.Items {
		walk(item, visit)
	}
}

// paths lists the nodes in prefix order, so that large parts are tried before their details.
func paths(root form.Node) (all []path) {
	var descend func(form.Node, path)
	descend = func(n form.Node, p path) {
		all = append(all, p)
		for i, item := range n.Items {
			descend(item, append(slices.Clip(p), i))
		}
	}
	descend(root, nil)
	return all
}

func (p path) find(n form.Node) form.Node {
	for _, i := range p {
		n = n.Items[i]
	}
	return n
}

// replace puts any number of nodes in the place of the one at p, which is not the root.
func (p path) replace(n form.Node, with ...form.Node) form.Node {
	if len(p) > 1 {
		with = []form.Node{p[1:].replace(n.Items[p[0]], with...)}
	}
	return list(slices.Concat(n.Items[:p[0]], with, n.Items[p[0]+1:]))
}

func without(n form.Node, from, to int) form.Node {
	return list(slices.Concat(n.Items[:from], n.Items[to:]))
}

// rewrite applies change to every node, items first.
func rewrite(n form.Node, change func(form.Node) form.Node) form.Node {
	if n.Kind == form.List {
		items := make([]form.Node, len(n.Items))
		for i, item := range n.Items {
			items[i] = rewrite(item, change)
		}
		n = list(items)
	}
	return change(n)
}
