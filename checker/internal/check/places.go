package check

import (
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

func (c *checker) set(e *syntax.Set) *ir.Expr {
	place := c.place(e.Place, "assign to")
	value, d := c.expect(e.Value, place.Type)
	if d != nil {
		d.Also(place.Span, "this is "+c.show(place.Type))
	}
	return c.node(ir.Set, ir.Unit, e.Span(), place, value)
}

// inoutPlace returns the operand of (inout place), or nil if e is any other form.
func inoutPlace(e syntax.Expr) syntax.Expr {
	if k, ok := e.(*syntax.Keyword); ok && k.Head.Text() == "inout" {
		return k.Args[0]
	}
	return nil
}

// inout checks the argument of an inout parameter.
func (c *checker) inout(e syntax.Expr) *ir.Expr {
	if place := inoutPlace(e); place != nil {
		return c.place(place, "change")
	}
	reported := len(c.errs) // a literal takes the invalid type without an error
	if x := c.expr(e, invalid); (x.Type != invalid || len(c.errs) == reported) && !c.v0 {
		c.fail(diag.InoutMismatch, e, "this argument is changed by the call, and must say so").Hintf("write `(inout %s)`", e.Written())
	}
	return c.bad(e)
}

// place checks something that is about to be changed, and returns its Ref.
func (c *checker) place(e syntax.Expr, verb string) *ir.Expr {
	if c.gatePlace(e) {
		return c.bad(e)
	}
	root := e
	for more := true; more; {
		switch part := root.(type) {
		case *syntax.Select:
			root = part.Value
		case *syntax.Index:
			root = part.Sequence
		default:
			more = false
		}
	}
	name, isName := root.(syntax.Name)
	if isName && c.locals[name.Text()] == nil {
		c.unknownVariable(name)
		return c.bad(e)
	}
	x := c.expr(e, nil)
	if !isName {
		if x.Type != invalid {
			c.fail(diag.NotAPlace, e, "cannot %s this, because it is not a variable or a part of one", verb).
				Hintf("keep the value in a `var` first")
		}
		return c.bad(e)
	}
	if c.writable(e, x) {
		c.mutable(name, verb)
	}
	return c.node(ir.Ref, x.Type, x.Span, x)
}

// writable reports a place inside a string or a slice.
func (c *checker) writable(e syntax.Expr, x *ir.Expr) bool {
	for ; x.Op == ir.Field || x.Op == ir.Index; x = x.Args[0] {
		switch x.Args[0].Type.Kind {
		case ir.KindString:
			c.fail(diag.NotAPlace, e, "a string never changes").Hintf("build a new one with `concat`, or work on a `(vec u8)`")
			return false
		case ir.KindSlice:
			c.fail(diag.NotAPlace, e, "a slice is read-only").Hintf("make the parameter `(inout name (vec %s))`", x.Args[0].Type.Elem)
			return false
		}
	}
	return true
}

func (c *checker) mutable(name syntax.Name, verb string) {
	switch v := c.locals[name.Text()]; {
	case v.frame != c.frame && c.frame.isBranch:
		c.fail(diag.ParBranchEscapes, name, "a branch of `par` cannot %s `%s`, which is declared outside it", verb, name.Written()).
			Also(v.name.Span(), "declared here").Hintf("a branch sees a snapshot; let it give the new value, and assign that after the `par`")
	case v.frame != c.frame:
		c.fail(diag.CannotAssignCaptured, name, "cannot %s `%s`, which this lambda has captured", verb, name.Written()).
			Also(v.name.Span(), "declared outside the lambda").Hintf("a lambda holds a copy; to share a value that changes, keep it in a `cell`")
	case v.kind == parameter && v.Mode != ir.Inout:
		d := c.fail(diag.CannotAssignParameter, name, "cannot %s the parameter `%s`", verb, name.Written()).
			Also(v.name.Span(), "parameters never change").Hintf("copy it into a `var`, and assign to that")
		if !c.v0 {
			d.Hintf("declare it `(inout %s %s)` to change the caller's variable, or copy it into a `var`", name.Written(), v.Type)
		}
	case v.kind == immutable:
		c.fail(diag.CannotAssignImmutableLocal, name, "cannot %s `%s`, which is declared with `let`", verb, name.Written()).
			Also(v.name.Span(), "declared here").Hintf("declare it with `var` instead")
	case v.kind == bound:
		c.fail(diag.CannotAssignImmutableLocal, name, "cannot %s `%s`, which a loop or a pattern binds", verb, name.Written()).
			Also(v.name.Span(), "bound here").Hintf("copy it into a `var`, or change the value that it came from")
	}
}

// exclusive checks that nothing else among the arguments of a call reaches an inout place, and
// that nothing changes what an earlier argument slices.
func (c *checker) exclusive(args []syntax.Expr, operands []*ir.Expr) {
	type claim struct {
		at      syntax.Expr
		path    ir.Path
		isSlice bool
	}
	claims, anySlice := map[*ir.Local][]claim{}, false
	conflict := func(at spanned, p ir.Path, wanted func(claim) bool, problem string) bool {
		i := slices.IndexFunc(claims[p.Root], func(k claim) bool { return wanted(k) && k.path.Overlaps(p) })
		if i >= 0 {
			earlier, how := claims[p.Root][i], "passed as inout here"
			if earlier.isSlice {
				how = "sliced here"
			}
			c.fail(diag.OverlappingInout, at, problem, p.Root.Name).
				Also(earlier.at.Span(), how).
				Hintf("copy one of them into a variable of its own first; only different fields are known not to overlap")
		}
		return i >= 0
	}
	for i, x := range operands {
		reported := false
		if anySlice {
			x.Walk(func(inner *ir.Expr) bool {
				if inner.Op == ir.Ref && !reported {
					reported = conflict(span(inner.Span), inner.Path(), func(k claim) bool { return k.isSlice }, "this changes `%s` while a slice of it is in use")
				}
				return true
			})
		}
		isSlice := x.Type.Kind == ir.KindSlice
		if p := x.Path(); p.Root != nil && (isSlice || x.Op == ir.Ref) && !reported {
			conflict(args[i], p, func(k claim) bool { return !k.isSlice }, "this may overlap a part of `%s` that the call changes")
			claims[p.Root], anySlice = append(claims[p.Root], claim{args[i], p, isSlice}), anySlice || isSlice
		}
	}
}
