package check

import (
	"strings"

	"slovo.local/checker/index"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/syntax"
)

// When the checker comes to the name at an editor's cursor, it lists what would be in scope there.

// atCursor reports whether a name is the one at the cursor, and if so starts its choices afresh.
func (c *checker) atCursor(name source.Span) bool {
	if c.Notes != c.Index.Main || int(name.Start) != c.Index.Cursor {
		return false
	}
	c.Notes.Choices = map[string]*index.Symbol{}
	return true
}

func (c *checker) offer(name string, s *index.Symbol, otherwise index.Kind) {
	if s == nil {
		s = &index.Symbol{Name: name, Kind: otherwise}
	}
	c.Notes.Choices[name] = s
}

func (c *checker) offerNames(at source.Span, name string) {
	if !c.atCursor(at) {
		return
	}
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && !c.v0 {
		if q := c.qualifier(name[:dot]); q != nil {
			c.offerExports(q)
		}
		if m, _ := c.find(span(at), name[:dot]); m != nil && m.typ != nil && m.typ.Kind == ir.KindEnum {
			c.offerAll(c.Index.parts(m.typ))
		}
		return
	}
	for prefix, q := range c.qualifiers {
		if !strings.Contains(prefix, ".") {
			c.offer(prefix, c.Index.module(q.module), index.Module)
		}
	}
	for name, m := range c.members {
		c.offer(name, c.Index.member(m), index.Function)
	}
	for _, p := range c.typeParams {
		c.offer(p.Name, nil, index.TypeParameter)
	}
	for name, v := range c.locals {
		if name != wildcard {
			c.offer(name, c.Notes.Mentions[v.name.Span()], index.Variable)
		}
	}
}

func (c *checker) offerExports(q *qualifier) {
	for name := range q.names() {
		if m := q.members[name]; m != nil {
			c.offer(name, c.Index.symbolAt(q.module.Files[0], m.Span), index.Function)
		} else {
			c.offer(name, nil, index.Builtin)
		}
	}
}

func (c *checker) offerParts(at source.Span, t *ir.Type) {
	if c.atCursor(at) {
		for _, f := range t.Fields {
			c.offer(f.Name, nil, index.Field)
		}
		c.offerAll(c.Index.parts(t))
	}
}

func (c *checker) offerAll(symbols []*index.Symbol) {
	for _, s := range symbols {
		c.Notes.Choices[s.Name] = s
	}
}

// offerTopLevel serves a cursor that the checker never came to, as in a signature that has no body yet.
func (c *checker) offerTopLevel() {
	if c.Index == nil || c.Notes != c.Index.Main || c.Notes.Choices != nil || c.Index.Cursor < 0 {
		return
	}
	if path := c.Notes.Tree.At(uint32(c.Index.Cursor)); len(path) > 0 {
		name := syntax.Name{Node: syntax.Node{Form: path[len(path)-1]}}
		c.typeParams = nil
		c.offerNames(name.Span(), name.Text())
	}
}
