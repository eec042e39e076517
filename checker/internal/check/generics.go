package check

import (
	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/core/source"
)

// obligations are what can be judged only once every body of the module has been seen.
type obligations struct {
	demands []demand
	uses    []genericUse
	opaque  map[*ir.Type]*ir.Type // by declaration: a function, cell or pointer type that it holds, or nil
}

// A demand asks that a type be data: that it hold no function, cell or pointer.
type demand struct {
	owner *ir.Func
	t     *ir.Type
	at    spanned
	verb  string
}

// A genericUse is a mention of a generic function.
type genericUse struct {
	owner, callee *ir.Func
	args          []*ir.Type
	at            span
}

type span source.Span

func (s span) Span() source.Span { return source.Span(s) }

// refer makes x name f with these type arguments, once they are settled.
func (c *checker) refer(x *ir.Expr, f *ir.Func, args []*ir.Type) {
	if f.Body == nil {
		c.named = append(c.named, f)
	}
	if x.Func = f; len(args) == 0 {
		return
	}
	owner := c.owner
	c.later(func() {
		for i := range args {
			if args[i] = c.resolve(args[i]); c.escapes(span(x.Span), args[i]) {
				args[i] = invalid
			}
		}
		x.Func = c.Types.Instantiate(f, args)
		c.uses = append(c.uses, genericUse{owner, f, args, span(x.Span)})
	})
}

// demandData asks that values of t can be compared, hashed and printed.
func (c *checker) demandData(at spanned, t *ir.Type, verb string) {
	if owner := c.owner; ir.Basic(t.Kind) == nil {
		c.whenKnown(t, func(t *ir.Type) { c.demands = append(c.demands, demand{owner, t, at, verb}) })
	}
}

func (c *checker) generics() {
	c.propagateDemands()
	for _, d := range c.demands {
		if inner := c.notData(d.t, func(int) {}); inner != nil {
			c.fail(diag.NotData, d.at, "%s cannot be %s%s", d.t, d.verb, because(d.t, inner)).Want("data", d.t.String()).Hint = dataHint(inner)
		}
	}
	for _, u := range c.uses {
		for i, p := range u.callee.TypeParams {
			if inner := c.notData(u.args[i], func(int) {}); inner != nil && p.NeedsData {
				d := c.fail(diag.NotData, u.at, "`%s` compares, hashes or prints its `%s`, which here is %s%s",
					u.callee.Name, p.Name, u.args[i], because(u.args[i], inner)).Want("data", u.args[i].String())
				d.Hint, d.Related = dataHint(inner), []diag.Related{{File: u.callee.File, Span: u.callee.Span, Message: "the generic function"}}
			}
		}
	}
	c.finiteInstances()
}

func isOpaque(t *ir.Type) bool {
	return t.Kind == ir.KindFunc || t.Kind == ir.KindCell || t.Kind == ir.KindPtr
}

func because(t, inner *ir.Type) string {
	if t == inner {
		return ""
	}
	return ", because it holds " + inner.String()
}

func dataHint(inner *ir.Type) string {
	if inner.Kind == ir.KindCell {
		return "a cell is not data; use its content, which `cell_get` gives"
	}
	if inner.Kind == ir.KindPtr {
		return "a pointer is not data; use what `load` gives"
	}
	return "a function is not data; call it, or use something that stands for it"
}

// propagateDemands finds which type parameters of the module's functions must be data.
func (c *checker) propagateDemands() {
	usesOf := map[*ir.Func][]genericUse{}
	for _, u := range c.uses {
		usesOf[u.callee] = append(usesOf[u.callee], u)
	}
	var need func(owner *ir.Func, t *ir.Type)
	need = func(owner *ir.Func, t *ir.Type) {
		c.notData(t, func(i int) {
			if p := &owner.TypeParams[i]; !p.NeedsData {
				p.NeedsData = true
				for _, u := range usesOf[owner] {
					need(u.owner, u.args[i])
				}
			}
		})
	}
	for _, d := range c.demands {
		need(d.owner, d.t)
	}
	for _, u := range c.uses {
		for i, p := range u.callee.TypeParams {
			if p.NeedsData {
				need(u.owner, u.args[i])
			}
		}
	}
}

// notData returns a function, cell or pointer type that t holds, if there is one, and reports the type
// parameters that are written in t.
func (c *checker) notData(t *ir.Type, param func(index int)) (found *ir.Type) {
	walkType(t, func(t *ir.Type) {
		switch {
		case t.Kind == ir.KindParam && !isUnknown(t):
			param(t.Len)
		case found != nil:
		case isOpaque(t):
			found = t
		case t.Decl().Module != nil:
			found = c.opaquePart(t.Decl())
		}
	})
	return found
}

// opaquePart is notData for a declaration and all that it mentions, whatever their arguments.
func (c *checker) opaquePart(decl *ir.Type) (found *ir.Type) {
	if found, known := c.opaque[decl]; known {
		return found
	}
	if c.opaque == nil {
		c.opaque = map[*ir.Type]*ir.Type{}
	}
	reached, seen := []*ir.Type{decl}, map[*ir.Type]bool{decl: true}
	for i := 0; i < len(reached) && found == nil; i++ {
		reached[i].Parts(func(part *ir.Type) {
			walkType(part, func(t *ir.Type) {
				inner, known := c.opaque[t.Decl()]
				if isOpaque(t) {
					inner = t
				} else if t = t.Decl(); t.Module != nil && !known && !seen[t] {
					reached, seen[t] = append(reached, t), true
				}
				if found == nil {
					found = inner
				}
			})
		})
	}
	if c.opaque[decl] = found; found == nil {
		for _, t := range reached {
			c.opaque[t] = nil
		}
	}
	return found
}

// walkType visits, once each, t and the types that are written inside it.
func walkType(t *ir.Type, visit func(*ir.Type)) {
	seen := map[*ir.Type]bool{}
	var walk func(*ir.Type)
	walk = func(t *ir.Type) {
		if !seen[t] {
			seen[t] = true
			visit(t)
			t.Operands(walk)
		}
	}
	walk(t)
}
