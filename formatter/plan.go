package formatter

import (
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// A box is a form with its layout decided and its comments attached.
type box struct {
	node *form.Node
	// before holds the comments between the previous token and the form.
	before []comment
	// broken is nil for a form that is printed on one line.
	broken *brokenList
}

type brokenList struct {
	layout *layout
	items  []box
	// closing holds the comments between the last item and the closing parenthesis.
	closing []comment
}

type planner struct {
	comments []comment // not yet attached
	structs  map[string]bool
}

// plan returns the boxes of the top-level forms, and the comments after the last.
func plan(tree *form.Tree, structs []*syntax.Struct) ([]box, []comment) {
	p := planner{comments: placeComments(tree), structs: map[string]bool{}}
	for _, s := range structs {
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
	b := box{node: n, before: p.commentsUpTo(n.Span.Start)}
	if n.Kind != form.List {
		return b
	}
	l := layoutOf(n, r, p.structs)
	opening := l.opening(len(n.Items))
	breaks := l.block && len(n.Items) > opening
	items := make([]box, len(n.Items))
	for i := range n.Items {
		itemRole := l.bodyRole
		if i < opening {
			itemRole = l.headerRole
		}
		items[i] = p.box(&n.Items[i], itemRole)
		breaks = breaks || items[i].broken != nil || len(items[i].before) > 0
	}
	if closing := p.commentsUpTo(n.Span.End - 1); breaks || len(closing) > 0 {
		b.broken = &brokenList{layout: l, items: items, closing: closing}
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
