package formatter

import (
	"strings"
	"unicode/utf8"

	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// A box is a form with its layout decided and its comments attached.
type box struct {
	node *form.Node
	// before holds the comments between the previous token and the form.
	before []comment
	// width is that of the form on one line, and broken is set if it cannot be printed so.
	width  int
	broken bool
	// apart is set if a blank line comes directly before the form.
	apart bool
	// list is nil for an atom, and for a form of v0 that is not broken.
	list *plannedList
}

type plannedList struct {
	layout *layout
	items  []box
	// closing holds the comments between the last item and the closing parenthesis.
	closing []comment
}

type planner struct {
	comments []comment // not yet attached
	structs  map[string]bool
	text     string
	v1       bool
}

// plan returns the boxes of the top-level forms, and the comments after the last.
func plan(tree *form.Tree, file *syntax.File) ([]box, []comment) {
	p := planner{comments: placeComments(tree), structs: map[string]bool{}, text: tree.File.Text, v1: file.Module.V1}
	for _, s := range file.Structs {
		p.structs[s.Name.Text()] = true
	}
	boxes := make([]box, len(tree.Forms))
	for i := range tree.Forms {
		boxes[i] = p.box(&tree.Forms[i], declaration)
	}
	return boxes, p.comments
}

// box breaks a list if it is a block, or if it holds a comment or a broken list.
func (p *planner) box(n *form.Node, r role) box {
	b := box{node: n, before: p.commentsUpTo(n.Span.Start), width: utf8.RuneCountInString(n.Text)}
	if r == statement || r == arm {
		earlier := p.text[:n.Span.Start]
		b.apart = lineBreaks(earlier[len(strings.TrimRight(earlier, whiteSpace)):]) > 1
	}
	if n.Kind != form.List {
		return b
	}
	l := layoutOf(n, r, p.structs)
	if p.v1 {
		l = layoutOfV1(n, r, p.structs)
	}
	opening := l.opening(len(n.Items))
	body := len(n.Items) - opening
	b.broken, b.width = l.block && body > 0 || l.severalBreak && body > 1, max(len(n.Items), 1)+1
	items := make([]box, len(n.Items))
	for i := range n.Items {
		itemRole := l.bodyRole
		if i < opening {
			itemRole = l.headerRole
		} else if l.severalBreak && body == 1 && r != arm {
			itemRole = expression // a lambda or block of one form is read as one expression
		}
		items[i] = p.box(&n.Items[i], itemRole)
		b.broken, b.width = b.broken || items[i].broken || len(items[i].before) > 0, b.width+items[i].width
	}
	closing := p.commentsUpTo(n.Span.End - 1)
	if b.broken = b.broken || len(closing) > 0; b.broken || p.v1 {
		b.list = &plannedList{layout: l, items: items, closing: closing}
	}
	return b
}

func (p *planner) commentsUpTo(offset uint32) []comment {
	n := 0
	for n < len(p.comments) && p.comments[n].at <= offset {
		n++
	}
	taken := p.comments[:n]
	p.comments = p.comments[n:]
	return taken
}
