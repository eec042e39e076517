package suay

import (
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
)

// tallest bounds a tree's height, which a chain of operators adds to though it does not nest.
const tallest = 10 * form.MaxDepth

// Parse returns the tree of a source file. Its error is a diag.List.
func Parse(name string, data []byte) (tree *Tree, err error) {
	file, err := Open(name, data)
	if err != nil {
		return nil, err
	}
	tokens, err := Lex(file)
	if err != nil {
		return nil, err
	}
	p := parser{file: file, tokens: slices.DeleteFunc(tokens, func(t Token) bool { return t.Kind == Comment })}
	tree = &Tree{File: file, Body: p.lines(End)}
	if p.err != nil {
		return nil, p.err
	}
	return tree, nil
}

// After an error a parser sees only End, so every loop and recursion runs out by itself.
type parser struct {
	file   *source.File
	tokens []Token // that are left
	end    uint32  // of the last one taken
	depth  int
	err    error
}

func (p *parser) at(kind TokenKind) bool { return p.tokens[0].Kind == kind }

func (p *parser) take() Token {
	t := p.tokens[0]
	if t.Kind != End {
		p.tokens, p.end = p.tokens[1:], t.Span.End
	}
	return t
}

func (p *parser) accept(kind TokenKind) bool {
	found := p.at(kind)
	if found {
		p.take()
	}
	return found
}

func (p *parser) skip(kinds ...TokenKind) {
	for slices.Contains(kinds, p.tokens[0].Kind) {
		p.take()
	}
}

// before reports whether more must come before a closer, and otherwise takes that.
func (p *parser) before(closer TokenKind) bool {
	if p.at(End) && closer != End {
		p.expect(closer)
	}
	return p.err == nil && !p.accept(closer)
}

func (p *parser) expect(kind TokenKind) {
	if !p.accept(kind) {
		p.unexpected(symbolName(kind))
	}
}

// symbolName gives a symbol in the two official spellings.
func symbolName(kind TokenKind) string {
	if kind.In(Unicode) == kind.In(ASCII) {
		return "`" + kind.In(ASCII) + "`"
	}
	return "`" + kind.In(Unicode) + "` (`" + kind.In(ASCII) + "`)"
}

func (p *parser) unexpected(wanted string) {
	found := "`" + form.Brief(p.tokens[0].Text) + "`"
	if p.at(End) {
		found = "the end of the file"
	} else if p.at(Newline) {
		found = "the end of the line"
	}
	p.fail(p.tokens[0].Span, "expected %s, but found %s", wanted, found)
}

func (p *parser) fail(span source.Span, format string, args ...any) {
	if p.err == nil {
		p.err, p.tokens = errorAt(diag.SuaySyntax, p.file, span, format, args...), p.tokens[len(p.tokens)-1:]
	}
}

// node finishes a node that runs from start to the last token taken.
func (p *parser) node(start source.Span, n Node) *Node {
	n.Span = source.Span{Start: start.Start, End: p.end}
	for _, arg := range n.Args {
		n.height = max(n.height, arg.height+1)
	}
	if n.height > tallest {
		p.fail(start, "this expression chains more than %d operations; name a part of it", tallest)
	}
	return &n
}

// nested guards the recursion of parse.
func (p *parser) nested(parse func() *Node) *Node {
	if p.depth++; p.depth > form.MaxDepth {
		p.fail(p.tokens[0].Span, "expressions nest more than %d levels deep; name a part", form.MaxDepth)
	}
	defer func() { p.depth-- }()
	return parse()
}

// lines parses the expressions of a file or a block, and its closer.
func (p *parser) lines(closer TokenKind) (body []*Node) {
	for p.skip(Newline); p.before(closer); p.skip(Newline) {
		if body = append(body, p.expression()); !p.at(closer) && !p.at(Newline) && !p.at(End) {
			p.unexpected("a new line")
		}
	}
	return body
}

// items parses what a list, a map or the parameters of a lambda hold, and the closer.
func (p *parser) items(closer TokenKind, item func() []*Node) (all []*Node) {
	for p.skip(Newline); p.before(closer); p.skip(Comma, Newline) {
		all = append(all, item()...)
	}
	return all
}

// parenthesized parses a group or a tuple, of expressions or of patterns.
func (p *parser) parenthesized(open Token, item func() *Node) *Node {
	var all []*Node
	comma := false
	for p.skip(Newline); p.before(CloseParen); p.skip(Newline) {
		all = append(all, item())
		comma = p.accept(Comma)
	}
	if len(all) == 1 && !comma {
		return all[0]
	}
	return p.node(open.Span, Node{Kind: Tuple, Args: all})
}

// TooDeep returns the error of an expression that nests too deeply once it is lowered.
func TooDeep(file *source.File, n *Node) error {
	return errorAt(diag.SuaySyntax, file, n.Span, "this expression nests too deeply to compile; name a part of it")
}
