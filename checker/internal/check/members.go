package check

import (
	"iter"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// A member is what a top-level name means.
type member struct {
	kind memberKind
	name string
	// at is where it is declared, for a related span.
	at diag.Related
	// imported is the name in an import list that brought it here.
	imported *syntax.Name

	fn   *ir.Func // nil if its declaration is broken
	decl *syntax.Func

	typ   *ir.Type // in terms of the first arity type parameters; nil until an alias is resolved
	arity int
	alias *syntax.Alias
	// resolving is set while the alias is being resolved.
	resolving bool
}

type memberKind string

const (
	functionMember memberKind = "function"
	builtinMember  memberKind = "builtin function"
	structMember   memberKind = "struct"
	enumMember     memberKind = "enum"
	aliasMember    memberKind = "type"
	// brokenMember stands for anything whose error has been reported.
	brokenMember memberKind = "name"
)

var broken = &member{kind: brokenMember, typ: invalid}

func (m *member) isFunction() bool { return m.kind == functionMember || m.kind == builtinMember }
func (m *member) isType() bool     { return !m.isFunction() }

// also shows where m is declared.
func (m *member) also(d *diag.Diagnostic, message string) *diag.Diagnostic {
	if m.at.File != nil {
		d.Related = append(d.Related, diag.Related{File: m.at.File, Span: m.at.Span, Message: message})
	}
	return d
}

// lookup resolves a name that may be qualified by a module, and may end with an enum's variant.
func (c *checker) lookup(at spanned, name string) (m *member, variant string) {
	m, variant = c.find(at, name)
	c.noteName(at, name, m, variant)
	return m, variant
}

func (c *checker) find(at spanned, name string) (m *member, variant string) {
	dot := strings.LastIndexByte(name, '.')
	if m = c.members[name]; m != nil || c.v0 || dot <= 0 || dot == len(name)-1 || strings.Count(name, ".") > 32 {
		return m, ""
	}
	prefix, last := name[:dot], name[dot+1:]
	q := c.qualifier(prefix)
	if m = c.members[prefix]; m != nil && m.isType() && (q == nil || !q.has(last)) {
		return m, last
	}
	if q != nil {
		return c.exported(at, q, last), ""
	}
	if m, variant = c.find(at, prefix); m != nil && m.isType() && variant == "" {
		return m, last
	}
	return nil, ""
}

// memberNames yields the top-level names that pass a test, as a misspelled name could have been
// meant: qualified, if that is.
func (c *checker) memberNames(misspelled string, wanted func(*member) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, m := range c.members {
			if wanted(m) && !yield(name) {
				return
			}
		}
		for prefix, q := range c.qualifiers {
			for name := range q.names() {
				if name == misspelled || strings.Contains(misspelled, ".") {
					if !yield(prefix + "." + name) {
						return
					}
				}
			}
		}
	}
}

func anyMember(*member) bool { return true }

// reserved reports a declaration whose name the language keeps for itself.
func (c *checker) reserved(name syntax.Name, what string) bool {
	text := name.Text()
	taken := !c.v0 && syntax.IsReservedInV1(text)
	if what != "variable" {
		taken = taken || syntax.IsSpecialForm(text) || isIntrinsic(text) && (c.v0 || text != "print_i32")
	}
	if taken {
		article := "a"
		if what == "enum" {
			article = "an"
		}
		c.fail(diag.ReservedName, name, "`%s` is part of the language, and cannot name %s %s", text, article, what).Hintf("choose another name")
		c.doubt(name.Form)
	}
	return taken
}

// declare enters a name of this module's. The result is usable even if the name is refused.
func (c *checker) declare(kind memberKind, h syntax.Header) *member {
	name := h.Name
	m := &member{kind: kind, name: name.Text(), at: diag.Related{File: c.file.Source, Span: name.Span()}, arity: len(h.TypeParams)}
	c.noteMember(kind, h)
	const clash = "a constructor is written like a call, so they cannot share a name"
	switch first := c.members[m.name]; {
	case first == nil && kind == structMember && isIntrinsic(m.name):
		c.fail(diag.StructNameConflictsCallable, name, "the struct `%s` has the name of a builtin function", name.Written()).Hintf(clash)
	case first == nil:
		if !c.reserved(name, string(kind)) {
			c.members[m.name], c.declared = m, append(c.declared, m)
		}
	case first.imported != nil:
		c.fail(diag.DuplicateName, name, "`%s` is both imported and declared", name.Written()).
			Also(first.imported.Span(), "imported here").Hintf("rename it, or drop it from the import and qualify it with its module")
	case first.kind == kind && (kind == functionMember || kind == structMember):
		code := diag.DuplicateFunction
		if kind == structMember {
			code = diag.DuplicateStruct
		}
		first.also(c.fail(code, name, "the %s `%s` is declared twice", kind, name.Written()), "first declared here").
			Hintf("rename or remove one of them")
	case first.kind == functionMember && kind == structMember:
		first.also(c.fail(diag.StructNameConflictsCallable, name, "the struct `%s` has the name of a function", name.Written()),
			"the function is declared here").Hintf(clash)
		c.members[m.name] = broken // its uses could mean either
	default:
		first.also(c.fail(diag.DuplicateName, name, "the name `%s` is declared twice", name.Written()), "the "+string(first.kind)+" is declared here").
			Hintf("functions and types share one set of names; rename one of them")
		c.members[m.name] = broken
	}
	return m
}

// enterGeneric makes the type parameters of a declaration the ones in scope.
func (c *checker) enterGeneric(h syntax.Header) {
	c.typeParams = make([]*ir.Type, len(h.TypeParams))
	for i, name := range h.TypeParams {
		c.typeParams[i] = c.Types.Param(i, name.Text())
	}
}

// checkTypeParams reports what is wrong with the type parameters of a declaration.
func (c *checker) checkTypeParams(h syntax.Header) (ok bool) {
	if len(h.TypeParams) == 0 || c.gateGeneric(h) {
		return len(h.TypeParams) == 0
	}
	if len(h.TypeParams) > ir.MaxTypeParams {
		c.fail(diag.TypeTooLarge, h.Name, "a declaration has at most %d type parameters", ir.MaxTypeParams)
		return false
	}
	seen := map[string]syntax.Name{}
	for _, name := range h.TypeParams {
		_, isConstructor := typeConstructors[name.Text()]
		if first, twice := seen[name.Text()]; twice {
			c.fail(diag.DuplicateName, name, "the type parameter `%s` is declared twice", name.Written()).
				Also(first.Span(), "first declared here").Hintf("rename one of them")
		} else if basicTypes[name.Text()] != nil || isConstructor {
			c.fail(diag.ReservedName, name, "`%s` is a builtin type, and cannot name a type parameter", name.Text()).
				Hintf("choose a name such as `T`; the types themselves are inferred at each use")
		}
		seen[name.Text()] = name
	}
	return true
}
