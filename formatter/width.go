package formatter

import "slices"

// fits reports whether a form can be printed on one line from a column. In v0 no line is too long.
func (p *printer) fits(b *box, column, trail int) bool {
	return !b.broken && (!p.v1 || column+b.width+trail <= lineWidth)
}

// trail returns how many columns must follow item i on its line, if so many follow the list.
func (l *plannedList) trail(i, opening, trail int) (columns int) {
	// The `-> Result` of a signature stays with the parameters.
	if i+2 < opening && l.items[i+1].node.Is("->") && !l.items[i+2].broken {
		columns, i = min(len(" -> ")+l.items[i+2].width, lineWidth/2), i+2
	}
	if i == len(l.items)-1 && len(l.closing) == 0 {
		columns += 1 + trail
	}
	return columns
}

// leavesHeader reports whether an item of a header, whose list opens at a column, goes on the next line.
func (p *printer) leavesHeader(item *box, open, trail int) bool {
	hang := p.column - open
	switch {
	case p.fits(item, p.column+1, trail):
		return false
	case !p.v1 || hang >= maxHang:
		return hang >= maxHang
	case item.list == nil:
		return hang >= 2*headerIndent // or else it would gain too little
	}
	// A list breaks where it is, unless that leaves too little room for its items.
	tooWide := func(b box) bool { return !b.broken && p.column+2+b.width > lineWidth }
	return hang >= 4*headerIndent && slices.ContainsFunc(item.list.items, tooWide)
}

func allAtoms(items []box) bool {
	return !slices.ContainsFunc(items, func(b box) bool { return b.list != nil })
}

// callLayout chooses the first of these that a broken call has room for:
//
//	(f a b c        (f (g a)        (f a (g b)      (f
//	   d e)            (h b))         (lambda         (g a)
//	                                    ...))         (h b))
func (p *printer) callLayout(b *box, trail int) *layout {
	const longestHead = 24
	items := b.list.items
	if len(items) < 2 || items[0].list != nil {
		return call
	}
	under, aligned, header := p.column+len("(")+items[0].width+1, items[0].width <= longestHead, true
	end := under
	for i := 1; i < len(items); i++ {
		item := &items[i]
		aligned = aligned && p.fits(item, under, b.list.trail(i, 0, trail))
		if i < len(items)-1 {
			header = header && len(item.before) == 0 && p.fits(item, end, 0)
			end += item.width + 1
		}
	}
	switch last := &items[len(items)-1]; {
	case aligned && allAtoms(items):
		return filled
	case aligned:
		return operator
	case header && last.list != nil:
		return lastOperand
	}
	return call
}

var lastOperand = &layout{header: allButLast}
