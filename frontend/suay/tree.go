package suay

import (
	"bytes"
	"fmt"

	"slovo.local/core/diag"
	"slovo.local/core/source"
)

// A Tree is one source file.
type Tree struct {
	File *source.File
	Body []*Node
}

// A Node is an expression, an arm or a pattern. A pattern is made of the kinds from Int to List,
// with Wildcard and Rest.
type Node struct {
	Kind Kind
	// Span starts where errors point: at the first token, not counting parentheses that only group.
	Span source.Span
	Text string
	Op   TokenKind
	Args []*Node

	height int
}

// A Kind is a sort of node.
type Kind uint8

// The kinds of node, each with its Args and the other fields that it uses.
const (
	Int      Kind = iota // Text has the digits
	Dec                  // likewise
	Text                 // Text has the characters, with escapes replaced
	Unit                 // ()
	True                 // ()
	False                // ()
	Name                 // Text
	Variant              // (payload), tagged Text
	Tuple                // (items...)
	List                 // (items...)
	Map                  // (key value key value...)
	Bind                 // (value), to the name Text
	Mutate               // (value), to the name Text
	Lambda               // (patterns... body)
	Call                 // (function arguments...), which are passed one at a time
	Unary                // (operand), with Op
	Binary               // (left right), with Op
	Block                // (expressions...)
	Dispatch             // (subject arms...)
	Cycle                // (seed arms...)
	Arm                  // (pattern body); in a cycle, Op is Continue or Finish
	Wildcard             // ()
	Rest                 // (Name or Wildcard), as the last item of a list pattern
)

var kindNames = [...]string{
	"int", "dec", "text", "unit", "true", "false", "name", "variant", "tuple", "list", "map", "bind", "mutate",
	"lambda", "call", "unary", "binary", "block", "dispatch", "cycle", "arm", "wildcard", "rest",
}

// Last returns the last of the node's Args.
func (n *Node) Last() *Node { return n.Args[len(n.Args)-1] }

// Walk calls visit for n and then, if that returns true, for each node inside it.
func (n *Node) Walk(visit func(*Node) bool) {
	if visit(n) {
		for _, arg := range n.Args {
			arg.Walk(visit)
		}
	}
}

// Dump returns the tree as text: a node on each line, with its position and its span in bytes.
func Dump(t *Tree) []byte {
	out := bytes.NewBufferString("file " + diag.Quote(t.File.Name) + "\n")
	// Nodes come in the order of their starts, so each column is counted on from the last.
	at, counted := source.Position{}, uint32(0)
	var write func(nodes []*Node, depth int)
	write = func(nodes []*Node, depth int) {
		for _, n := range nodes {
			if line := t.File.Position(n.Span.Start).Line; line != at.Line {
				at, counted = source.Position{Line: line, Column: 1}, t.File.Lines[line-1]
			}
			at.Column, counted = at.Column+len([]rune(t.File.Text[counted:n.Span.Start])), n.Span.Start
			fmt.Fprintf(out, "%*s%s @%d:%d [%d,%d)\n", 2*depth, "", n.label(), at.Line, at.Column, n.Span.Start, n.Span.End)
			write(n.Args, depth+1)
		}
	}
	write(t.Body, 1)
	return out.Bytes()
}

func (n *Node) label() string {
	switch name := kindNames[n.Kind]; {
	case n.Kind == Text:
		return name + " " + diag.Quote(n.Text)
	case n.Text != "" || n.Op != End:
		return name + " " + n.Text + n.Op.In(Unicode)
	default:
		return name
	}
}
