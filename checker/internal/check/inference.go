package check

import (
	"cmp"
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// inference is the state of the statements that are being checked, outermost first. A statement
// sees only variables whose types are settled, so no unknown outlives the statement that made it.
type inference struct {
	unknowns []unknown
	open     []*ir.Expr           // whose types may hold unknowns
	waiting  []func()             // what cannot be done until they are settled
	trail    []saved              // what the current unification has changed
	joined   map[[2]*ir.Type]bool // the compound types that it has met, so that shared parts are joined once
}

// An unknown is a type that is not known yet. In an ir.Type it is a parameter with a negative number.
type unknown struct {
	bound *ir.Type
	class class
	// fallback, if set, is its default.
	fallback *ir.Type
	at       spanned
}

// A class limits what an unknown can become, and gives its default.
type class uint8

const (
	anyType class = iota
	anyOrNever
	number // of an integer literal: i32 by default
	float  // f64 by default
)

func (u *unknown) byDefault() *ir.Type {
	return cmp.Or(u.fallback, [...]*ir.Type{anyOrNever: ir.Never, number: ir.I32, float: ir.F64}[u.class])
}

type saved struct {
	index int
	unknown
}

func isUnknown(t *ir.Type) bool { return t.Kind == ir.KindParam && t.Len < 0 }

func (c *checker) fresh(k class, at spanned) *ir.Type {
	c.unknowns = append(c.unknowns, unknown{class: k, at: at})
	return c.Types.Param(-len(c.unknowns), "_")
}

func (c *checker) freshList(n int, at spanned) []*ir.Type {
	types := make([]*ir.Type, n)
	for i := range types {
		types[i] = c.fresh(anyType, at)
	}
	return types
}

func (c *checker) state(t *ir.Type) *unknown { return &c.unknowns[-t.Len-1] }

// head returns t, or what it is known to be if it is an unknown. It passes nil through.
func (c *checker) head(t *ir.Type) *ir.Type {
	for t != nil && isUnknown(t) && c.state(t).bound != nil {
		t = c.state(t).bound
	}
	return t
}

// resolve returns t as far as it is known, with defaults for the rest. It decides nothing.
func (c *checker) resolve(t *ir.Type) *ir.Type {
	if !t.Open {
		return t
	}
	return c.resolveOnce(t, map[*ir.Type]*ir.Type{})
}

// resolveOnce visits each bound unknown once: written out, a type can be exponentially large.
func (c *checker) resolveOnce(t *ir.Type, done map[*ir.Type]*ir.Type) *ir.Type {
	return c.Types.Map(t, func(p *ir.Type) *ir.Type {
		switch h := c.head(p); {
		case h != p && !isUnknown(h):
			if done[h] == nil {
				done[h] = c.resolveOnce(h, done)
			}
			return done[h]
		case isUnknown(h) && c.state(h).class >= number:
			return c.state(h).byDefault()
		default:
			return h
		}
	})
}

// show returns a type as a message names it.
func (c *checker) show(t *ir.Type) string { return c.resolve(t).String() }

// shape returns the type of x for a form that must know now what kind of type that is.
func (c *checker) shape(x *ir.Expr) *ir.Type {
	if t := c.head(x.Type); isUnknown(t) {
		c.decide(c.state(t), true)
	}
	return c.head(x.Type).Expand()
}

func (c *checker) decide(u *unknown, report bool) {
	if u.bound = u.byDefault(); u.bound != nil {
		return
	}
	if u.bound = invalid; report {
		c.fail(diag.CannotInferType, u.at, "nothing says what type this has").
			Hintf("write the type where the value is declared, as in `(let x (option i32) (none))`")
	}
}

// excuse lets the unknowns in t stay so without an error, because what would have settled them already has one.
func (c *checker) excuse(t *ir.Type) {
	if !t.Open {
		return
	}
	c.Types.Map(t, func(p *ir.Type) *ir.Type {
		if h := c.head(p); isUnknown(h) && c.state(h).byDefault() == nil {
			c.state(h).fallback = invalid
		}
		return p
	})
}

// unify makes two types equal if it can, and changes nothing if it cannot.
func (c *checker) unify(a, b *ir.Type) bool {
	if a == b {
		return true
	}
	c.trail, c.joined = c.trail[:0], nil
	if c.join(a, b) {
		return true
	}
	for _, s := range slices.Backward(c.trail) {
		c.unknowns[s.index] = s.unknown
	}
	return false
}

func (c *checker) join(a, b *ir.Type) bool {
	a, b = c.head(a), c.head(b)
	switch {
	case a == b:
		return true
	case isUnknown(a) && (!isUnknown(b) || c.state(a).class <= c.state(b).class):
		return c.bindUnknown(a, b)
	case isUnknown(b):
		return c.bindUnknown(b, a)
	case a == invalid || b == invalid:
		c.excuse(a)
		c.excuse(b)
		return true
	case a.Kind != b.Kind || a.Len != b.Len || a.Origin != b.Origin:
		return false
	case c.joined[[2]*ir.Type{a, b}]:
		return true // a failure would have ended the unification
	}
	if c.joined == nil {
		c.joined = map[[2]*ir.Type]bool{}
	}
	c.joined[[2]*ir.Type{a, b}] = true
	if a.Origin != nil {
		return slices.EqualFunc(a.Args, b.Args, c.join)
	}
	return a.Elem != nil && c.join(a.Elem, b.Elem) &&
		slices.EqualFunc(a.Params, b.Params, func(p, q ir.Param) bool { return p.Inout == q.Inout && c.join(p.Type, q.Type) })
}

func (c *checker) bindUnknown(v, t *ir.Type) bool {
	u := c.state(v)
	if !isUnknown(t) && t != invalid && (u.class == number && !t.IsNumber() || u.class == float && !t.IsFloat() || c.occurs(v, t, map[*ir.Type]bool{})) {
		return false
	}
	c.trail = append(c.trail, saved{-v.Len - 1, *u})
	if u.bound = t; isUnknown(t) && c.state(t).class == u.class {
		c.state(t).fallback = cmp.Or(c.state(t).fallback, u.fallback)
	}
	return true
}

func (c *checker) occurs(v, t *ir.Type, seen map[*ir.Type]bool) (found bool) {
	if !t.Open || seen[t] {
		return false
	}
	seen[t] = true
	c.Types.Map(t, func(p *ir.Type) *ir.Type {
		h := c.head(p)
		found = found || h == v || h != p && c.occurs(v, h, seen)
		return p
	})
	return found
}

// whenKnown calls use with t, as soon as that is settled.
func (c *checker) whenKnown(t *ir.Type, use func(*ir.Type)) {
	if t.Open {
		c.later(func() { use(c.resolve(t)) })
	} else {
		use(t)
	}
}

func (c *checker) later(do func()) { c.waiting = append(c.waiting, do) }

// A mark is the start of a statement.
type mark struct{ unknowns, open, waiting, errs int }

func (c *checker) mark() mark { return mark{len(c.unknowns), len(c.open), len(c.waiting), len(c.errs)} }

// settle gives every unknown since the mark its final type, and writes that into the core.
func (c *checker) settle(m mark) {
	for i := m.unknowns; i < len(c.unknowns); i++ {
		if u := &c.unknowns[i]; u.bound == nil {
			c.decide(u, len(c.errs) == m.errs && len(c.unsure) == 0)
		}
	}
	for _, x := range c.open[m.open:] {
		x.Type = c.resolve(x.Type)
		if x.Local != nil {
			x.Local.Type = c.resolve(x.Local.Type)
		}
	}
	for _, do := range c.waiting[m.waiting:] {
		do()
	}
	c.unknowns, c.open, c.waiting = c.unknowns[:m.unknowns], c.open[:m.open], c.waiting[:m.waiting]
}

// settled checks an expression whose type the context has no say in, and settles it.
func (c *checker) settled(e syntax.Expr) *ir.Expr {
	defer c.settle(c.mark())
	return c.value(e, nil)
}
