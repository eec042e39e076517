package suay

import "strings"

func (p *parser) expression() *Node {
	e := p.binary(1)
	for p.at(ArmMark) {
		e = p.node(e.Span, Node{Kind: Dispatch, Args: p.arms(e, false)})
	}
	return e
}

var precedence = [tokenKinds]int{
	Or: 1, And: 2, Equal: 3, NotEqual: 3, Less: 3, AtMost: 3, Greater: 3, AtLeast: 3,
	Plus: 4, Minus: 4, Join: 4, Times: 5, Divide: 5, Modulo: 5,
}

// binary parses operators of a precedence and above. All associate to the left.
func (p *parser) binary(lowest int) *Node {
	e := p.prefixed(p.call)
	for precedence[p.tokens[0].Kind] >= lowest {
		op := p.take().Kind
		e = p.node(e.Span, Node{Kind: Binary, Op: op, Args: []*Node{e, p.binary(precedence[op] + 1)}})
	}
	return e
}

func (p *parser) prefixed(operand func() *Node) *Node {
	if !p.at(Not) && !p.at(Minus) {
		return operand()
	}
	op := p.take()
	return p.node(op.Span, Node{Kind: Unary, Op: op.Kind, Args: []*Node{operand()}})
}

func (p *parser) call() *Node {
	argument := func() *Node { return p.tagged(p.primary) }
	e := argument()
	if !p.at(CallMark) {
		return e
	}
	args := []*Node{e}
	if e.Kind == Call { // in parentheses, which change nothing
		args = e.Args
	}
	for p.accept(CallMark) {
		args = append(args, p.prefixed(argument))
	}
	return p.node(e.Span, Node{Kind: Call, Args: args})
}

// tagged parses a variant, or else just what its payload could be.
func (p *parser) tagged(payload func() *Node) *Node {
	if !p.at(Identifier) || p.tokens[1].Kind != VariantMark {
		return p.nested(payload)
	}
	tag, _ := p.take(), p.take()
	return p.node(tag.Span, Node{Kind: Variant, Text: tag.Text, Args: []*Node{p.nested(payload)}})
}

var (
	atoms = map[TokenKind]Kind{
		IntLiteral: Int, DecLiteral: Dec, TextLiteral: Text, UnitLiteral: Unit, TrueLiteral: True, FalseLiteral: False, Identifier: Name,
	}
	unescaper = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\"`, `"`, `\\`, `\`)
)

// atom parses a literal or a name.
func (p *parser) atom(wanted string) *Node {
	kind, isAtom := atoms[p.tokens[0].Kind]
	if !isAtom {
		p.unexpected(wanted)
		return &Node{Kind: Unit}
	}
	t := p.take()
	switch kind {
	case Text:
		t.Text = unescaper.Replace(t.Text[1 : len(t.Text)-1])
	case Unit, True, False:
		t.Text = ""
	}
	return p.node(t.Span, Node{Kind: kind, Text: t.Text})
}

func (p *parser) primary() *Node {
	first := p.tokens[0]
	made := func(kind Kind, args []*Node) *Node { return p.node(first.Span, Node{Kind: kind, Args: args}) }
	switch {
	case p.accept(OpenParen):
		return p.parenthesized(first, p.expression)
	case p.accept(OpenList):
		return made(List, p.items(CloseList, func() []*Node { return []*Node{p.expression()} }))
	case p.accept(OpenMap):
		return made(Map, p.items(CloseMap, p.entry))
	case p.accept(OpenBlock):
		body := p.lines(CloseBlock)
		if len(body) == 0 {
			p.fail(first.Span, "a block needs at least one expression")
		}
		return made(Block, body)
	case p.accept(LambdaMark):
		p.expect(OpenParen)
		params := p.items(CloseParen, func() []*Node { return []*Node{p.pattern()} })
		return made(Lambda, append(params, p.continued()))
	case p.accept(Loop):
		p.skip(Newline)
		return made(Cycle, p.arms(p.binary(1), true))
	}
	e := p.atom("an expression")
	switch {
	case e.Kind == Name && p.accept(BindArrow):
		return p.node(e.Span, Node{Kind: Bind, Text: e.Text, Args: []*Node{p.continued()}})
	case e.Kind == Name && p.accept(MutateArrow):
		return p.node(e.Span, Node{Kind: Mutate, Text: e.Text, Args: []*Node{p.continued()}})
	}
	return e
}

// continued parses an expression that may start on a later line.
func (p *parser) continued() *Node {
	p.skip(Newline)
	return p.expression()
}

func (p *parser) entry() []*Node {
	key := p.expression()
	p.expect(EntryArrow)
	return []*Node{key, p.expression()}
}

// arms returns the Args of a dispatch or a cycle.
func (p *parser) arms(subject *Node, ofCycle bool) []*Node {
	p.expect(ArmMark)
	p.expect(OpenBlock)
	all := []*Node{subject}
	for p.skip(Newline); p.before(CloseBlock); p.skip(Newline) {
		start := p.tokens[0].Span
		p.expect(ArmMark)
		arm := Node{Kind: Arm, Args: []*Node{p.pattern()}}
		if p.expect(ArmArrow); ofCycle && (p.at(Continue) || p.at(Finish)) {
			arm.Op = p.take().Kind
		} else if ofCycle {
			p.unexpected(symbolName(Continue) + " or " + symbolName(Finish))
		}
		arm.Args = append(arm.Args, p.nested(p.continued))
		all = append(all, p.node(start, arm))
	}
	return all
}
