package generate

import "strings"

// A layout writes forms in one of many styles, so that engines must agree on varied positions.
type layout struct {
	*generator
	out             strings.Builder
	newline, indent string
	// width is the size in atoms above which a list is broken over lines.
	width int
}

func (g *generator) layOut(file *node) string {
	l := &layout{generator: g, newline: "\n", indent: pick(g, "  ", "  ", "  ", " ", "\t"), width: g.between(6, 20)}
	if g.chance(5) {
		l.newline = "\r\n"
	}
	for i, n := range file.items {
		if i > 0 {
			l.out.WriteString(l.newline)
		}
		l.write(n, 0)
		l.endLine()
	}
	return l.out.String()
}

func (l *layout) endLine() {
	if l.chance(2) {
		l.out.WriteString(pick(l.generator, " ; note", " ; (unbalanced \"", " ;; слово"))
	}
	l.out.WriteString(l.newline)
}

func (l *layout) write(n *node, depth int) {
	if !n.isList() {
		l.out.WriteString(n.text)
		return
	}
	broken := depth == 0 || n.atoms() > l.width || l.chance(3)
	l.out.WriteByte('(')
	for i, item := range n.items {
		if broken && i >= onFirstLine(n.head()) {
			l.endLine()
			l.out.WriteString(strings.Repeat(l.indent, depth+1))
		} else if i > 0 {
			l.out.WriteByte(' ')
		}
		l.write(item, depth+1)
	}
	l.out.WriteByte(')')
}

// onFirstLine is how many items of a broken list stay beside its parenthesis.
func onFirstLine(head string) int {
	switch head {
	case "fn":
		return 5
	case "lambda", "for":
		return 4
	case "let", "var", "each":
		return 3
	case "module", "struct", "test", "if", "while", "set", "array", "vec", "match", "enum", "type", "import":
		return 2
	}
	return 1
}

func (n *node) atoms() int {
	if !n.isList() {
		return 1
	}
	count := 0
	for _, item := range n.items {
		count += item.atoms()
	}
	return count
}
