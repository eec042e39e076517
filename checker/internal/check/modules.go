package check

import (
	"iter"
	"maps"
	"path"
	"slices"
	"strings"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/form"
	"slovo.local/frontend/syntax"
	"slovo.local/std"
)

// A qualifier is what stands before the last dot of a name: a module, or a set of builtins.
type qualifier struct {
	name     string
	module   *ir.Module
	members  map[string]*ir.Member
	builtins map[string]builtin
	// rivals are two imports that could both be meant by this short name.
	rivals []*syntax.Import
	from   *syntax.Import
}

func (q *qualifier) has(name string) bool {
	_, isBuiltin := q.builtins[name]
	return isBuiltin || q.members[name] != nil
}

func (q *qualifier) names() iter.Seq[string] {
	return chain(maps.Keys(q.builtins), func(yield func(string) bool) {
		for name, m := range q.members {
			if m.Exported && !yield(name) {
				return
			}
		}
	})
}

func (c *checker) use(name string, m *ir.Module) *qualifier {
	q := &qualifier{name: name, module: m}
	if m == nil {
		return q
	}
	if !slices.Contains(c.module.Imports, m) {
		c.module.Imports = append(c.module.Imports, m)
	}
	q.members = make(map[string]*ir.Member, len(m.Members))
	for i := range m.Members {
		q.members[m.Members[i].Name] = &m.Members[i]
	}
	return q
}

// qualifier returns what a prefix stands for, or nil. The standard library needs no import.
func (c *checker) qualifier(prefix string) *qualifier {
	q := c.qualifiers[prefix]
	switch {
	case q != nil || !strings.HasPrefix(prefix, "std."):
		return q
	case prefix == "std.builtin":
		q = &qualifier{name: prefix, builtins: builtins}
	case prefix == "std.primitive" && c.Standard:
		q = &qualifier{name: prefix, builtins: primitives}
	default:
		m := c.Importer.Std(prefix, false)
		if m == nil {
			return nil
		}
		q = c.use(prefix, m)
	}
	c.qualifiers[prefix] = q
	return q
}

func (c *checker) imports() {
	short := map[string]*qualifier{}
	for _, imp := range c.file.Imports {
		written := imp.Target.Form.Text
		names := []string{written[strings.LastIndexByte(written, '.')+1:]}
		q := c.qualifier(written)
		if imp.Target.Form.Kind == form.String {
			names = []string{strings.TrimSuffix(path.Base(imp.Target.Form.Value()), ".slo")}
		}
		if q == nil {
			q = c.use(form.Brief(strings.Trim(written, `"`)), c.Importer.Import(imp))
		}
		if q.from = imp; imp.Target.Form.Kind == form.Symbol {
			c.qualifiers[written] = q
		}
		if q.module != nil {
			names = append(names, q.module.Module)
		}
		for _, name := range names {
			if other := short[name]; other == nil {
				short[name] = q
			} else if other.module != q.module && other.rivals == nil {
				short[name] = &qualifier{name: name, rivals: []*syntax.Import{other.from, imp}}
			}
		}
		c.importNames(imp, q)
		c.noteImport(imp, q)
	}
	for name, q := range short {
		if c.qualifiers[name] == nil {
			c.qualifiers[name] = q
		}
	}
}

func (c *checker) importNames(imp *syntax.Import, q *qualifier) {
	for i, name := range imp.Names {
		m := *c.exported(name, q, name.Text())
		m.imported = &imp.Names[i]
		switch first := c.members[name.Text()]; {
		case first == nil:
			c.members[name.Text()] = &m
		case first.fn != m.fn || first.typ != m.typ:
			c.fail(diag.DuplicateName, name, "`%s` is imported twice, from different modules", name.Written()).
				Also(first.imported.Span(), "first imported here").Hintf("drop one from its list, and qualify it with its module")
		}
	}
}

// exported returns what a module exports under a name, after reporting it if that is nothing.
func (c *checker) exported(at spanned, q *qualifier, name string) *member {
	if _, isBuiltin := q.builtins[name]; isBuiltin {
		return &member{kind: builtinMember, name: name}
	}
	found := q.members[name]
	switch {
	case q.rivals != nil:
		c.failOnce(diag.DuplicateName, at, "`%s` could mean two modules", q.name).Also(q.rivals[0].Target.Span(), "this one").
			Also(q.rivals[1].Target.Span(), "or this one").Hintf("write the module's full dotted name, or import the name in a list")
		return broken
	case q.module == nil && q.builtins == nil:
		return broken
	case found == nil:
		d := c.failOnce(diag.NotExported, at, "the module `%s` has no `%s`", q.name, form.Brief(name))
		if !c.worthHints() {
			return broken
		}
		if names := slices.Sorted(q.names()); len(names) > 0 {
			d.Hintf("it exports %s", list(len(names), func(i int) string { return names[i] }))
		}
		isStandard := std.Exports()[q.name] != nil
		if isStandard {
			d.Hintf("`glagol doc %s` lists what it has", q.name)
		}
		if c.suggest(d, name, q.names()); isStandard {
			explainMissing(d, q, name)
		}
		return broken
	}
	m := &member{kind: aliasMember, name: name, at: declaration(q.module, found), fn: found.Func, typ: found.Type, arity: found.Arity}
	switch found.Type {
	case nil:
		m.kind = functionMember
	case invalid:
		m.kind = brokenMember
	}
	if !found.Exported {
		d := m.also(c.failOnce(diag.NotExported, at, "the module `%s` does not export `%s`", q.name, form.Brief(name)), "declared here").
			Hintf("add it to the module form: `(module %s (edition v1) (export %s))`", q.module.Module, form.Brief(name))
		if q.module.Files[0].Text == "" || strings.HasPrefix(q.name, "std.") {
			d.Hintf("it is private to that library")
		} else if slices.ContainsFunc(q.module.Members, func(m ir.Member) bool { return m.Exported }) {
			d.Hintf("add `%s` to the `export` clause of that module", form.Brief(name))
		}
	}
	return m
}

// declaration returns where a member is declared, though its module may only pass it on.
func declaration(m *ir.Module, member *ir.Member) diag.Related {
	if f := member.Func; f != nil && f.File != m.Files[0] {
		for _, imported := range m.Imports {
			if i := slices.IndexFunc(imported.Members, func(theirs ir.Member) bool { return theirs.Func == f }); i >= 0 {
				return declaration(imported, &imported.Members[i])
			}
		}
	}
	return diag.Related{File: m.Files[0], Span: member.Span}
}

// failOnce is fail for an error in a name, which may be looked up more than once.
func (c *checker) failOnce(code diag.Code, at spanned, format string, args ...any) *diag.Diagnostic {
	if n := len(c.errs); n > 0 && c.errs[n-1].Code == code && c.errs[n-1].Span == at.Span() {
		return &diag.Diagnostic{}
	}
	return c.fail(code, at, format, args...)
}

func (c *checker) exports() {
	if c.gateExports() {
		return
	}
	members, exported := c.declared, map[string]bool{}
	for _, name := range c.file.Module.Exports {
		c.noteExport(name)
		switch m := c.members[name.Text()]; {
		case m == nil || m.kind == builtinMember:
			c.unknown(diag.UnknownExport, "function or type", name, name.Text(), maps.Keys(c.members))
		case m.imported != nil && !exported[name.Text()]:
			again := *m
			again.name, again.at.Span = name.Text(), name.Span()
			members = append(members, &again)
		}
		exported[name.Text()] = true
	}
	c.module.Members = slices.Grow(c.module.Members, len(members))
	for _, m := range members {
		c.module.Members = append(c.module.Members, ir.Member{Name: m.name, Span: m.at.Span, Exported: exported[m.name], Func: m.fn, Type: m.typ, Arity: m.arity})
	}
}
