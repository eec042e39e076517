package llvm

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// A Node refers to metadata in a module. The zero Node is none.
type Node int

// String returns the reference as IR.
func (n Node) String() string {
	if n == 0 {
		return "null"
	}
	return "!" + strconv.Itoa(int(n)-1)
}

// A Keyword is a bare word in debug information, such as DW_ATE_signed.
type Keyword string

// A Field is one part of a debug record. Its value is a string, an integer, a bool, a Keyword or a Node.
type Field struct {
	name  string
	value any
}

// F returns a Field.
func F(name string, value any) Field { return Field{name, value} }

type metadata struct {
	nodes []string
	known map[string]Node
	named []string
	size  int // of the nodes, as text

	// These are asked for at most instructions, and so are found without being spelled out.
	locations   map[location]Node
	aliases     map[[3]string]Note
	notNegative Note
}

type location struct {
	line, column int
	scope        Node
}

func newMetadata() metadata {
	return metadata{known: map[string]Node{}, locations: map[location]Node{}, aliases: map[[3]string]Note{}}
}

func (md *metadata) add(text string) Node {
	md.nodes, md.size = append(md.nodes, text), md.size+len(text)+len("!1234567 = \n")
	return Node(len(md.nodes))
}

func (md *metadata) intern(text string) Node {
	if md.known[text] == 0 {
		md.known[text] = md.add(text)
	}
	return md.known[text]
}

func (md *metadata) write(out *bytes.Buffer) {
	for _, line := range md.named {
		out.WriteString(line)
	}
	for i, text := range md.nodes {
		fmt.Fprintf(out, "%s = %s\n", Node(i+1), text)
	}
}

// Tuple returns the node that lists items, each a string, a constant Value or a Node.
func (m *Module) Tuple(items ...any) Node {
	texts := make([]string, len(items))
	for i, item := range items {
		if text, ok := item.(string); ok {
			item = "!" + quote(text)
		}
		texts[i] = fmt.Sprint(item)
	}
	return m.metadata.intern("!{" + strings.Join(texts, ", ") + "}")
}

// Name adds a named list of nodes, such as llvm.module.flags.
func (m *Module) Name(name string, nodes ...Node) {
	m.metadata.named = append(m.metadata.named, fmt.Sprintf("!%s = !{%s}\n", name, list(nodes)))
}

// Record returns the debug record of a kind such as DIFile. Equal records are one node.
func (m *Module) Record(kind string, fields ...Field) Node {
	return m.metadata.intern(record(kind, fields))
}

// Location returns the DILocation of a position in a scope.
func (m *Module) Location(line, column int, scope Node) Node {
	md, key := &m.metadata, location{line, column, scope}
	node := md.locations[key]
	if node == 0 {
		node = md.add(fmt.Sprintf("!DILocation(line: %d, column: %d, scope: %s)", line, column, scope))
		md.locations[key] = node
	}
	return node
}

// Distinct returns a debug record that has an identity of its own.
func (m *Module) Distinct(kind string, fields ...Field) Node {
	return m.metadata.add("distinct " + record(kind, fields))
}

func record(kind string, fields []Field) string {
	texts := make([]string, len(fields))
	for i, f := range fields {
		if text, ok := f.value.(string); ok {
			f.value = quote(text)
		}
		texts[i] = fmt.Sprintf("%s: %v", f.name, f.value)
	}
	return "!" + kind + "(" + strings.Join(texts, ", ") + ")"
}

// A Note is metadata on one instruction. The zero Note says nothing.
type Note struct {
	kind string
	node Node
}

// AliasClass returns the note for accesses to one class of memory, given by a path of up to three names
// from the root of a tree. LLVM takes two accesses to be disjoint unless one's path begins with the other's.
func (m *Module) AliasClass(path ...string) Note {
	var key [3]string
	if copy(key[:], path) < len(path) {
		panic("llvm: the path of an alias class is too long")
	}
	note, known := m.metadata.aliases[key]
	if !known {
		class, zero := m.Tuple("slovo"), Const(I64, 0)
		for _, name := range path {
			class = m.Tuple(name, class, zero)
		}
		note = Note{"tbaa", m.Tuple(class, class, zero)}
		m.metadata.aliases[key] = note
	}
	return note
}

// NotNegative returns the note for a load of an i64 that is at least 0.
func (m *Module) NotNegative() Note {
	if m.metadata.notNegative.node == 0 {
		m.metadata.notNegative = Note{"range", m.Tuple(Const(I64, 0), Const(I64, -1<<63))}
	}
	return m.metadata.notNegative
}

// AlignedLoop returns the note for one loop whose code starts at a multiple of bytes. LLVM heeds it from version 18.
func (m *Module) AlignedLoop(bytes int64) Note {
	property := m.Tuple("llvm.loop.align", Const(I32, bytes))
	self := Node(len(m.metadata.nodes) + 1)
	return Note{"llvm.loop", m.metadata.add(fmt.Sprintf("distinct !{%s, %s}", self, property))}
}

func attach(notes []Note) (text string) {
	for _, n := range notes {
		if n.node != 0 {
			text += ", !" + n.kind + " " + n.node.String()
		}
	}
	return text
}
