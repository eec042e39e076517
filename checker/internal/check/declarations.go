package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// declarations enters every name, then resolves every type, and only then checks the bodies, so
// that declarations may come in any order.
func (c *checker) declarations() {
	file := c.file
	funcs := each(file.Funcs, func(decl *syntax.Func) *member {
		m := c.declare(functionMember, decl.Header)
		m.decl = decl
		return m
	})
	structs := each(file.Structs, func(decl *syntax.Struct) *member { return c.declareNominal(structMember, ir.KindStruct, decl.Header) })
	enums := each(file.Enums, func(decl *syntax.Enum) *member { return c.declareNominal(enumMember, ir.KindEnum, decl.Header) })
	aliases := each(file.Aliases, func(decl *syntax.Alias) *member {
		m := c.declare(aliasMember, decl.Header)
		if m.alias = decl; !c.checkTypeParams(decl.Header) || decl.Broken {
			m.typ = invalid
		}
		return m
	})
	for _, m := range aliases {
		c.typeOfMember(m)
	}
	for i, m := range structs {
		c.structFields(m, file.Structs[i])
	}
	for i, m := range enums {
		c.enumVariants(m, file.Enums[i])
	}
	c.finiteTypes()
	for _, m := range funcs {
		c.signature(m)
	}
	for _, m := range funcs {
		switch {
		case m.fn == nil || m.decl.Foreign:
		case c.Defer:
			c.Deferred.add(c, m)
		case c.Sketch:
			c.sketchedBody(m)
		default:
			c.functionBody(m)
		}
	}
	c.findMain()
}

func each[D any](decls []D, declare func(D) *member) []*member {
	members := make([]*member, len(decls))
	for i, decl := range decls {
		members[i] = declare(decl)
	}
	return members
}

func (c *checker) declareNominal(kind memberKind, of ir.Kind, h syntax.Header) *member {
	m := c.declare(kind, h)
	if m.typ = invalid; !c.checkTypeParams(h) || h.Broken {
		return m
	}
	decl := &ir.Type{Kind: of, Name: m.name, Module: c.module, Span: h.Name.Span(), Arity: m.arity}
	c.module.Decls = append(c.module.Decls, decl)
	c.enterGeneric(h)
	m.typ = c.Types.Instance(decl, c.typeParams)
	return m
}

// typeOfMember returns the type that a name stands for, resolving an alias on its first use.
func (c *checker) typeOfMember(m *member) *ir.Type {
	switch {
	case m.typ != nil:
	case m.resolving:
		c.fail(diag.RecursiveType, m.alias.Name, "the alias `%s` stands for itself", m.alias.Name.Written()).
			Hintf("only an enum or a struct can be recursive; declare one of those")
		m.typ = invalid
	default:
		defer func(outer []*ir.Type) { c.typeParams = outer }(c.typeParams)
		c.enterGeneric(m.alias.Header)
		m.resolving = true
		m.typ = c.typeOf(m.alias.Type, aliasedType)
	}
	return m.typ
}

// instantiate returns a type member with an unknown for each parameter, as near to want as it can be.
func (c *checker) instantiate(m *member, at spanned, want *ir.Type) *ir.Type {
	t := c.Types.Substitute(c.typeOfMember(m), c.freshList(m.arity, at))
	c.lean(t, want)
	return t.Expand()
}

// lean lets the expected type decide the unknowns in t, before the operands are looked at.
func (c *checker) lean(t, want *ir.Type) {
	if w := c.head(want); w != nil && t.Open && w.Kind != ir.KindSlice {
		c.unify(t, w)
	}
}

// position returns the number of a field or a variant of t.
func (c *checker) position(t *ir.Type, name string) (int, bool) {
	decl := t.Decl()
	positions := c.positions[decl]
	if positions == nil {
		positions = map[string]int{}
		for i, f := range decl.Fields {
			positions[f.Name] = i
		}
		for i, v := range decl.Variants {
			positions[v.Name] = i
		}
		c.positions[decl] = positions
	}
	i, ok := positions[name]
	return i, ok
}

// declaredAt shows where a struct or an enum is declared.
func declaredAt(d *diag.Diagnostic, t *ir.Type) *diag.Diagnostic {
	what := "struct"
	if t.Kind == ir.KindEnum {
		what = "enum"
	}
	if decl := t.Decl(); decl.Module != nil {
		d.Related = append(d.Related, diag.Related{File: decl.Module.Files[0], Span: decl.Span, Message: "the " + what + " is declared here"})
	}
	return d
}
