package check

import (
	"slices"

	"slovo.local/core/diag"
	"slovo.local/core/ir"
	"slovo.local/frontend/syntax"
)

// Each branch of a par becomes a function whose parameters are the outer variables that it uses.
// Nothing can change those until the par ends, so its snapshot is made of views and copies nothing.

func (c *checker) par(e *syntax.Keyword, want *ir.Type) *ir.Expr {
	if want = c.head(want); want == invalid {
		return c.abandon(e, e.Args...)
	}
	branches, types := make([]*ir.Expr, len(e.Args)), make([]*ir.Type, len(e.Args))
	for i, arg := range e.Args {
		var hint *ir.Type
		if want != nil && want.IsTuple() && len(want.Args) == len(e.Args) {
			hint = want.Args[i]
		}
		branches[i] = c.branch(arg, hint)
		types[i] = branches[i].Type
	}
	if slices.Contains(types, invalid) {
		return c.bad(e)
	}
	return c.node(ir.Par, c.Types.Tuple(types), e.Span(), branches...)
}

func (c *checker) branch(e syntax.Expr, want *ir.Type) *ir.Expr {
	f := &frame{Func: c.declareFunc(c.owner.Name+".branch", e), outer: c.frame, isBranch: true}
	f.Result, c.frame = invalid, f
	if f.Body = c.stored(e, want); want != nil {
		c.fit(&f.Body, want) // a misfit is reported for the whole tuple
	}
	c.frame = f.outer
	f.Params, f.Captures = f.Captures, nil

	x := c.node(ir.Branch, f.Body.Type, e.Span())
	for _, v := range f.sources {
		x.Args = append(x.Args, c.get(c.frame.reach(v), e.Span()))
	}
	typeParams := c.typeParams
	c.whenKnown(x.Type, func(t *ir.Type) {
		f.Result = t
		x.Func = c.Types.Instantiate(f.Func, typeParams)
	})
	return x
}

// mayReach checks the use of a variable that is declared outside the frame in hand.
func (c *checker) mayReach(name syntax.Name, v *variable) bool {
	lambda, branch := false, false
	for f := c.frame; f != v.frame; f = f.outer {
		lambda, branch = lambda || !f.isBranch, branch || f.isBranch && f.captured[v] == nil
	}
	if lambda && c.escapes(name, v.Type) {
		return false
	}
	if !branch {
		return true
	}
	if shared := sharedPart(v.Type); shared != nil {
		c.fail(diag.SharedStateInPar, name, "a branch of `par` cannot use `%s`, whose type is %s%s", name.Written(), v.Type, because(v.Type, shared)).
			Also(v.name.Span(), "declared outside the `par`").
			Hintf("branches run at the same time; read what they need before the `par`, and store their results after it")
	}
	return true
}

// sharedPart returns a cell or pointer type that values of t hold, or nil. What a function value or
// a type parameter hides is left to a check at run time.
func sharedPart(t *ir.Type) *ir.Type {
	// A type whose instances never end is reported later, so the search must end without that.
	const most = 100_000
	reached, seen := []*ir.Type{t}, map[*ir.Type]bool{t: true}
	for i := 0; i < min(len(reached), most); i++ {
		switch t := reached[i]; {
		case t.Kind == ir.KindCell || t.Kind == ir.KindPtr:
			return t
		case t.Kind != ir.KindFunc:
			t.Expand().Parts(func(part *ir.Type) {
				if !seen[part] {
					reached, seen[part] = append(reached, part), true
				}
			})
		}
	}
	return nil
}

// leavesBranch reports a return, try, break or continue that would leave a branch.
func (c *checker) leavesBranch(e *syntax.Keyword) *ir.Expr {
	c.fail(diag.ParBranchEscapes, e, "`%s` cannot leave a branch of `par`", e.Head.Text()).
		Hintf("let the branch give a value, such as an option or a result, and act on that after the `par`")
	return c.abandon(e, e.Args...)
}
