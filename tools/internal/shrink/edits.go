package shrink

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"slovo.local/frontend/form"
)

// edits yields the programs that one change at the node at p makes of root, the boldest first.
func edits(root form.Node, p path) iter.Seq[form.Node] {
	n := p.find(root)
	if len(p) == 0 {
		return drops(n)
	}
	return func(yield func(form.Node) bool) {
		if n.Kind == form.Symbol && p[len(p)-1] == 0 {
			return // a head
		}
		var replacements [][]form.Node
		for _, simple := range slices.Concat(atoms(n, root.Items[p[0]]), descendants(n)) {
			replacements = append(replacements, []form.Node{simple})
		}
		for smaller := range drops(n) {
			replacements = append(replacements, []form.Node{smaller})
		}
		for i := 1; i < min(len(n.Items)-1, 4); i++ {
			replacements = append(replacements, n.Items[i:]) // a body takes the place of its form
		}
		for _, with := range replacements {
			if !yield(p.replace(root, with...)) {
				return
			}
		}
		for _, edited := range slices.Concat(editsOfName(root, p), editsOfNumber(root, n)) {
			if !yield(edited) {
				return
			}
		}
	}
}

// drops yields n without a run of its items: halves, quarters and so on. The last go first,
// because a use follows its declaration.
func drops(n form.Node) iter.Seq[form.Node] {
	return func(yield func(form.Node) bool) {
		first := 0
		if n.Head() != "" {
			first = 1
		}
		for size := len(n.Items) - first; size > 0; size /= 2 {
			for end := len(n.Items); end-size >= first; end -= size {
				if !yield(without(n, end-size, end)) {
					return
				}
			}
		}
	}
}

// descendants lists what may be hoisted in the place of n, the nearest first.
func descendants(n form.Node) (found []form.Node) {
	const reach = 3
	level := []form.Node{n}
	for range reach {
		var below []form.Node
		for _, parent := range level {
			below = append(below, operands(parent)...)
		}
		found, level = append(found, below...), below
	}
	return found
}

func operands(n form.Node) []form.Node {
	if n.Head() != "" {
		return n.Items[1:]
	}
	return n.Items
}

// atoms lists the literals and names that might stand for n, which is inside the form top.
func atoms(n, top form.Node) []form.Node {
	switch n.Kind {
	case form.Integer:
		return smallerIntegers(n.Number())
	case form.Float:
		suffix := n.Number().Suffix
		return []form.Node{{Kind: form.Float, Text: "0.0" + suffix}, {Kind: form.Float, Text: "1.0" + suffix}}
	case form.String:
		return []form.Node{{Kind: form.String, Text: `""`}, {Kind: form.String, Text: `"a"`}, {Kind: form.String, Text: `"b"`}}
	case form.Char:
		return []form.Node{{Kind: form.Char, Text: "'a'"}}
	}
	found := smallerIntegers(form.Number{})
	// Literals of other types, and variables, are borrowed from nearby.
	const most = 12
	walk(top, func(parent form.Node) {
		for _, atom := range operands(parent) {
			useful := atom.Kind != form.List && (atom.Kind != form.Integer || !atom.Number().Plain)
			if useful && len(found) < most && !slices.ContainsFunc(found, func(f form.Node) bool { return f.Text == atom.Text }) {
				found = append(found, atom)
			}
		}
	})
	return found
}

func smallerIntegers(n form.Number) (found []form.Node) {
	add := func(sign string, magnitude uint64) {
		found = append(found, form.Node{Kind: form.Integer, Text: sign + strconv.FormatUint(magnitude, 10) + n.Suffix})
	}
	add("", 0)
	add("", 1)
	if n.Magnitude == 0 {
		return found
	}
	sign := ""
	if n.Negative {
		sign = "-"
		add("", n.Magnitude)
	}
	add(sign, 2)
	add(sign, n.Magnitude/1000)
	// Steps that halve find a threshold as a binary search would.
	for step := n.Magnitude / 2; step > 0; step /= 2 {
		add(sign, n.Magnitude-step)
	}
	return found
}

// editsOfNumber lowers an integer wherever it stands, for when two must stay equal.
func editsOfNumber(root, n form.Node) (edited []form.Node) {
	if n.Kind != form.Integer {
		return nil
	}
	for _, smaller := range smallerIntegers(form.Number{Suffix: n.Number().Suffix}) {
		edited = append(edited, substitute(root, map[string]form.Node{n.Text: smaller}))
	}
	return edited
}

// editsOfName supposes that the form at p declares its second item, and changes it together with
// every use, which edits in one place cannot do.
func editsOfName(root form.Node, p path) (edited []form.Node) {
	n := p.find(root)
	if len(n.Items) < 3 || n.Items[1].Kind != form.Symbol {
		return nil
	}
	name, rest := n.Items[1].Text, p.replace(root)
	// The last item, a value or a body, takes the place of each mention or of each call.
	last := n.Items[len(n.Items)-1]
	edited = append(edited, substitute(rest, map[string]form.Node{name: last}), rewrite(rest, func(call form.Node) form.Node {
		if call.Head() != name {
			return call
		}
		arguments := map[string]form.Node{}
		for i, parameter := range n.Items[2].Items[:min(len(n.Items[2].Items), len(call.Items)-1)] {
			arguments[cmp.Or(parameter.Head(), parameter.Text)] = call.Items[i+1]
		}
		return substitute(last, arguments)
	}))
	// A parameter or a field goes, and with it the same operand of each use.
	dropOperand := func(declaration form.Node, i int) {
		edited = append(edited, rewrite(p.replace(root, declaration), func(use form.Node) form.Node {
			if use.Head() == name && i+1 < len(use.Items) {
				return without(use, i+1, i+2)
			}
			return use
		}))
	}
	if len(p) == 1 {
		for i := range n.Items[2].Items {
			dropOperand(path{2}.replace(n, without(n.Items[2], i, i+1)), i)
		}
		for i := range n.Items[2:] {
			dropOperand(without(n, i+2, i+3), i)
		}
	}
	return edited
}

// substitute replaces atoms, by their text.
func substitute(n form.Node, values map[string]form.Node) form.Node {
	return rewrite(n, func(use form.Node) form.Node {
		if value, named := values[use.Text]; named && use.Kind != form.List {
			return value
		}
		return use
	})
}
