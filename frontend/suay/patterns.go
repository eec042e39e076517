package suay

func (p *parser) pattern() *Node { return p.tagged(p.untaggedPattern) }

func (p *parser) untaggedPattern() *Node {
	switch first := p.tokens[0]; {
	case p.accept(Underscore):
		return p.node(first.Span, Node{Kind: Wildcard})
	case p.accept(OpenParen):
		return p.parenthesized(first, p.pattern)
	case p.accept(OpenList):
		return p.node(first.Span, Node{Kind: List, Args: p.items(CloseList, p.listItem)})
	}
	return p.atom("a pattern")
}

func (p *parser) listItem() []*Node {
	mark := p.tokens[0]
	if !p.accept(RestMark) {
		return []*Node{p.pattern()}
	}
	name := p.nested(p.untaggedPattern)
	if name.Kind != Name && name.Kind != Wildcard {
		p.fail(name.Span, "the rest of a list must be a name or `_`")
	}
	rest := p.node(mark.Span, Node{Kind: Rest, Args: []*Node{name}})
	if p.skip(Newline); !p.at(CloseList) {
		p.unexpected(symbolName(CloseList))
	}
	return []*Node{rest}
}
