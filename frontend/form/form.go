// Package form reads source bytes into a lossless tree of forms: lists, atoms and comments, each
// with its span. The tree knows nothing of what a form means. The formatter prints it, the syntax
// package interprets it, and a .slt file stores it.
package form

import (
	"sort"

	"slovo.local/core/source"
)

// MaxDepth is how deeply lists may nest. It lets every later stage recurse over the tree.
const MaxDepth = 1000

// MaxLoweredDepth is MaxDepth for a tree that is Lowered.
const MaxLoweredDepth = 6000

// A Tree is one source file.
type Tree struct {
	File  *source.File
	Forms []Node
	// Comments holds the span of each comment, from its semicolon to the end of its line, in source
	// order. They are kept apart so that no reader of forms has to step over them.
	Comments []source.Span
	// Lowered is set if File is in another language, and the forms were made from it. They may
	// import that language's runtime. The main module of the AOS evaluator is marked for that right too.
	Lowered bool
}

// At returns the nodes that hold the byte at an offset, outermost first.
func (t *Tree) At(offset uint32) (path []*Node) {
	for items := t.Forms; ; {
		i := sort.Search(len(items), func(i int) bool { return items[i].Span.End > offset })
		if i == len(items) || items[i].Span.Start > offset {
			return path
		}
		path, items = append(path, &items[i]), items[i].Items
	}
}

// A Kind is a sort of node. A .slt file knows it by number.
type Kind uint8

// The kinds of node.
const (
	List Kind = iota
	Symbol
	Integer
	Float
	String
	Char
	kindCount
)

// A Node is a list or an atom.
type Node struct {
	Kind Kind
	Span source.Span
	// Text is an atom as it is written, quotes and escapes included.
	Text  string
	Items []Node
}

// Head returns the symbol that a list starts with, or "".
func (n *Node) Head() string {
	if len(n.Items) > 0 && n.Items[0].Kind == Symbol {
		return n.Items[0].Text
	}
	return ""
}

// Is reports whether n is the given symbol.
func (n *Node) Is(symbol string) bool { return n.Kind == Symbol && n.Text == symbol }

// String returns the node on one line, without comments.
func (n *Node) String() string {
	if n.Kind != List {
		return n.Text
	}
	return string(n.appendText(nil))
}

func (n *Node) appendText(text []byte) []byte {
	if n.Kind != List {
		return append(text, n.Text...)
	}
	text = append(text, '(')
	for i := range n.Items {
		if i > 0 {
			text = append(text, ' ')
		}
		text = n.Items[i].appendText(text)
	}
	return append(text, ')')
}
