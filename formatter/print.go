package formatter

import (
	"unicode/utf8"

	"slovo.local/frontend/form"
)

// Distances in columns from a list's opening parenthesis.
const (
	bodyIndent = 2
	// headerIndent is for a header that a comment interrupts, and sets it off from the body.
	headerIndent = 4
	// maxHang is the furthest that a broken list may start in a header. Without a bound, one long
	// name would be paid for again on every line below it.
	maxHang = 60
)

type printer struct {
	out    []byte
	column int // in characters, from 0
	limit  int // of len(out); once past it, nothing more is written
	v1     bool
}

func (p *printer) full() bool { return len(p.out) > p.limit }

func (p *printer) write(text string) {
	if !p.full() {
		p.out = append(p.out, text...)
		p.column += utf8.RuneCountInString(text)
	}
}

func (p *printer) newline(indent int) {
	p.write("\n")
	for p.column = 0; p.column < indent && !p.full(); p.column++ {
		p.out = append(p.out, ' ')
	}
}

func (p *printer) file(forms []box, last []comment) {
	for i := range forms {
		rest := p.finishLine(forms[i].before)
		if i > 0 && len(rest) == 0 && p.v1 && isImport(forms[i-1].node) && forms[i].node.Head() == forms[i-1].node.Head() {
			p.newline(0)
		} else {
			p.blankLine()
		}
		p.paragraphs(rest)
		if len(rest) > 0 {
			p.newline(0)
		}
		p.box(&forms[i], 0)
	}
	if rest := p.finishLine(last); len(rest) > 0 {
		p.blankLine()
		p.paragraphs(rest)
	}
	p.newline(0)
}

func isImport(n *form.Node) bool { return n.Head() == "import" || n.Head() == "import_c" }

func (p *printer) blankLine() {
	if len(p.out) > 0 {
		p.newline(0)
		p.newline(0)
	}
}

// finishLine prints the first comment if it trails the current line, and returns the others.
func (p *printer) finishLine(comments []comment) []comment {
	if len(comments) == 0 || !comments[0].trailing {
		return comments
	}
	p.write(" ")
	p.write(comments[0].text)
	return comments[1:]
}

// paragraphs prints top-level comments, with one blank line wherever any stood between two of them.
func (p *printer) paragraphs(comments []comment) {
	for i, c := range comments {
		if i > 0 && c.apart {
			p.blankLine()
		} else if i > 0 {
			p.newline(0)
		}
		p.write(c.text)
	}
}

// breakLine prints the comments of a gap inside a list and starts the next line.
func (p *printer) breakLine(comments []comment, indent int) {
	for _, c := range p.finishLine(comments) {
		p.newline(indent)
		p.write(c.text)
	}
	p.newline(indent)
}

// nextStatement is breakLine between two forms of a body, where the author's blank lines are kept.
func (p *printer) nextStatement(item *box, indent int) {
	for _, c := range p.finishLine(item.before) {
		if c.apart {
			p.newline(0)
		}
		p.newline(indent)
		p.write(c.text)
	}
	if item.apart {
		p.newline(0)
	}
	p.newline(indent)
}

// box prints a form that trail more columns will follow on its last line.
func (p *printer) box(b *box, trail int) {
	list := b.list
	if list == nil || len(list.items) == 0 && !b.broken || p.fits(b, p.column, trail) {
		p.write(b.node.String())
		return
	}
	open, l := p.column, list.layout
	if l.free {
		l = p.callLayout(b, trail)
	}
	header, body := l.indents(b.node)
	opening := l.opening(len(list.items))
	fill := l.fill || l.fillAtoms && allAtoms(list.items[opening:])
	p.write("(")
	previousFits := true
	for i := range list.items {
		item, after := &list.items[i], list.trail(i, opening, trail)
		switch {
		case i == 0:
			if len(item.before) > 0 {
				p.breakLine(item.before, open+1)
			}
		case i < opening && (len(item.before) > 0 || p.leavesHeader(item, open, after)):
			p.breakLine(item.before, open+header)
		case i < opening, fill && (i > opening || l.aligned) && previousFits && len(item.before) == 0 && p.fits(item, p.column+1, after):
			p.write(" ")
		case i > opening && (l.bodyRole == statement || l.bodyRole == arm):
			p.nextStatement(item, open+body)
		default:
			p.breakLine(item.before, open+body)
		}
		previousFits = p.fits(item, p.column, after)
		p.box(item, after)
	}
	if len(list.closing) > 0 {
		p.breakLine(list.closing, open+body)
	}
	p.write(")")
}

// indents returns how far from a list's parenthesis the lines of its header and body start.
func (l *layout) indents(list *form.Node) (header, body int) {
	switch {
	case !l.aligned:
		return headerIndent, bodyIndent
	case l.header == 0:
		return len("("), len("(")
	}
	under := len("(" + list.Head() + " ")
	return under, under
}
