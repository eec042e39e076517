package check

import (
	"sort"
	"strings"

	"slovo.local/checker/index"
	"slovo.local/core/ir"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
)

// For an editor, the checker notes what each name means as it resolves it. The note methods are
// all that the rest of the checker knows of this, and do nothing unless there is an Index.

// An Index is shared by the modules of a compilation.
type Index struct {
	// Files holds each module's notes, by the name of its file.
	Files map[string]*index.File
	// Cursor is where the name that is being typed starts in the main module, or -1.
	Cursor int
	Main   *index.File
}

// Open returns the place for the notes on a module. The first is the main one.
func (x *Index) Open(tree *form.Tree) *index.File {
	f := &index.File{Tree: tree, Mentions: map[source.Span]*index.Symbol{}}
	if x.Main == nil {
		x.Main, x.Files = f, map[string]*index.File{}
	}
	if x.Files[tree.File.Name] == nil {
		x.Files[tree.File.Name] = f
	}
	return f
}

// symbolAt returns what the name at a span means, or nil if its file came from a library.
func (x *Index) symbolAt(file *source.File, at source.Span) *index.Symbol {
	if file == nil || x.Files[file.Name] == nil {
		return nil
	}
	return x.Files[file.Name].Mentions[at]
}

func (x *Index) member(m *member) *index.Symbol { return x.symbolAt(m.at.File, m.at.Span) }

func (x *Index) module(m *ir.Module) *index.Symbol {
	if m == nil || x.Files[m.Files[0].Name] == nil {
		return nil
	}
	return x.Files[m.Files[0].Name].Module
}

// parts returns the fields or the variants of a declared type.
func (x *Index) parts(t *ir.Type) []*index.Symbol {
	if decl := t.Decl(); decl.Module != nil {
		if owner := x.symbolAt(decl.Module.Files[0], decl.Span); owner != nil {
			return owner.Parts
		}
	}
	return nil
}

func (c *checker) note(at source.Span, s *index.Symbol) {
	if s != nil {
		c.Notes.Mentions[at] = s
	}
}

func (c *checker) noteDeclaration(name syntax.Name, kind index.Kind) *index.Symbol {
	if s := c.Notes.Mentions[name.Span()]; s == nil || s.Tree != c.Notes.Tree || s.Span != name.Span() {
		c.note(name.Span(), &index.Symbol{Name: name.Text(), Kind: kind, Tree: c.Notes.Tree, Span: name.Span()})
	}
	return c.Notes.Mentions[name.Span()]
}

func (c *checker) noteModule() {
	if c.Index != nil {
		c.Notes.Module = &index.Symbol{Name: c.file.Module.Name, Kind: index.Module, Tree: c.Notes.Tree, Span: c.file.Module.Span}
		c.Notes.V1 = !c.v0
	}
}

var memberKinds = map[memberKind]index.Kind{functionMember: index.Function, structMember: index.Struct, enumMember: index.Enum, aliasMember: index.Alias}

func (c *checker) noteMember(kind memberKind, h syntax.Header) {
	if c.Index == nil {
		return
	}
	c.noteDeclaration(h.Name, memberKinds[kind])
	for _, name := range h.TypeParams {
		c.noteDeclaration(name, index.TypeParameter)
	}
}

// notePart declares the next field or variant of owner.
func (c *checker) notePart(owner *member, name syntax.Name, kind index.Kind) {
	if c.Index != nil {
		s := c.Notes.Mentions[owner.at.Span]
		s.Parts = append(s.Parts, c.noteDeclaration(name, kind))
	}
}

var variableKinds = [...]index.Kind{parameter: index.Parameter, immutable: index.Constant, mutable: index.Variable, bound: index.Constant}

// noteVariable notes the declaration of v, or a use.
func (c *checker) noteVariable(name syntax.Name, v *variable) {
	if c.Index == nil {
		return
	}
	s := c.noteDeclaration(v.name, variableKinds[v.kind])
	s.Local = v.Local
	if c.note(name.Span(), s); name != v.name {
		c.offerNames(name.Span(), name.Text())
	}
}

func (c *checker) noteTypeParam(t *syntax.Type, p *ir.Type) {
	if c.Index == nil {
		return
	}
	forms := c.Notes.Tree.Forms
	declaration := forms[sort.Search(len(forms), func(i int) bool { return forms[i].Span.Start > t.Span().Start })-1]
	c.note(nameSpan(t), c.Notes.Mentions[declaration.Items[1].Items[1+p.Len].Span])
}

// noteField notes a name that should be a field of t.
func (c *checker) noteField(name syntax.Name, t *ir.Type) {
	if c.Index != nil {
		c.noteOneOf(name.Span(), name.Text(), t)
		c.offerParts(name.Span(), t)
	}
}

func (c *checker) noteOneOf(at source.Span, name string, t *ir.Type) {
	if i, known := c.position(t, name); known && i < len(c.Index.parts(t)) {
		c.note(at, c.Index.parts(t)[i])
	}
}

// noteName notes the result of a lookup, a part at a time from the right.
func (c *checker) noteName(at spanned, name string, m *member, variant string) {
	if c.Index == nil {
		return
	}
	whole := nameSpan(at)
	if c.offerNames(whole, name); m == nil {
		return
	}
	last := func(part string) source.Span {
		end := whole.Start + uint32(len(name))
		name = name[:max(0, len(name)-len(part)-1)]
		return source.Span{Start: end - uint32(len(part)), End: end}
	}
	if variant != "" {
		if part := last(variant); m.typ != nil && m.typ.Kind == ir.KindEnum {
			c.noteOneOf(part, variant, m.typ)
		}
	}
	if c.members[name] != nil {
		c.note(last(name), c.Index.member(m))
		return
	}
	c.note(last(name[strings.LastIndexByte(name, '.')+1:]), c.Index.member(m))
	if q := c.qualifiers[name]; q != nil {
		c.note(last(name), c.Index.module(q.module))
	}
}

func (c *checker) noteImport(imp *syntax.Import, q *qualifier) {
	if c.Index == nil {
		return
	}
	c.note(imp.Target.Span(), c.Index.module(q.module))
	for _, name := range imp.Names {
		if m := q.members[name.Text()]; m != nil {
			c.note(name.Span(), c.Index.symbolAt(q.module.Files[0], m.Span))
		}
		if c.atCursor(name.Span()) {
			c.offerExports(q)
		}
	}
}

// noteExport also leads whoever imports a name that is passed on to where it is declared.
func (c *checker) noteExport(name syntax.Name) {
	if m := c.members[name.Text()]; c.Index != nil && m != nil {
		c.note(name.Span(), c.Index.member(m))
	}
}

// noteMalformed looks into a form that is half written, as if its operands were all expressions.
func (c *checker) noteMalformed(n *form.Node) {
	if c.Index != nil {
		c.abandon(syntax.Node{Form: n}, c.file.Operands(n)...)
	}
}

// noteOperands looks into operands that are otherwise passed over, because their errors would mislead.
func (c *checker) noteOperands(at spanned, operands []syntax.Expr) {
	if c.Index != nil {
		c.abandon(at, operands...)
	}
}

// nameSpan returns the span of a name, or of the name in a written type.
func nameSpan(at spanned) source.Span {
	if t, isType := at.(*syntax.Type); isType && t.Form.Head() != "" {
		return t.Form.Items[0].Span
	}
	return at.Span()
}
