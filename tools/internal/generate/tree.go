package generate

import "strconv"

// A node is an atom, which has text, or a list, which has none.
type node struct {
	text  string
	items []*node
	// spliced marks several statements, which take their places in the list that receives them.
	spliced bool
	// reads marks a variable, or a part of one, that is read as a value.
	reads bool
	// needsNext marks a declaration that must stay in one module with the next.
	needsNext bool
}

func atom(text string) *node { return &node{text: text} }

func number[T int | int64](n T) *node { return atom(strconv.FormatInt(int64(n), 10)) }

func list(items ...*node) *node { return new(node).add(items...) }

func form(head string, operands ...*node) *node { return list(atom(head)).add(operands...) }

func sequence(statements ...*node) *node { return (&node{spliced: true}).add(statements...) }

func (n *node) add(items ...*node) *node {
	for _, item := range items {
		if item.spliced {
			n.items = append(n.items, item.items...)
		} else {
			n.items = append(n.items, item)
		}
	}
	return n
}

func (n *node) isList() bool { return n.text == "" }

// head returns the atom that begins a list, or "".
func (n *node) head() string {
	if len(n.items) == 0 {
		return ""
	}
	return n.items[0].text
}

// find returns the nodes inside n that match, in source order.
func (n *node) find(match func(*node) bool) []*node {
	var found []*node
	for _, item := range n.items {
		if match(item) {
			found = append(found, item)
		}
		found = append(found, item.find(match)...)
	}
	return found
}
