package own

import (
	"slices"

	"slovo.local/core/ir"
)

// maxSunkOperands bounds how much deeper sinking makes an expression: a level for each operand.
const maxSunkOperands = 3

// sink moves an operation into the arms of a match that it only reads, or returns nil. A Match
// gives a fresh value, so (len (try x)) would copy the payload; inside the arm, len can view it.
func sink(e *ir.Expr) *ir.Expr {
	if len(e.Args) > maxSunkOperands {
		return nil
	}
	// The match moves ahead of the operands before it, so those must be indifferent to that.
	i := slices.IndexFunc(e.Args, func(arg *ir.Expr) bool { return !isFixed(arg) })
	if i < 0 || e.Use(i) != ir.Borrow || e.Args[i].Type.IsScalar() {
		return nil
	}
	match, repeatable := e.Args[i], len(e.Args) == 1
	for match.Op == ir.Field || match.Op == ir.Index || match.Op == ir.Slice {
		match, repeatable = match.Args[0], repeatable && len(match.Args) == 1
	}
	if match.Op != ir.Match {
		return nil
	}
	giving, viewable := 0, false
	for j := range match.Args[1:] {
		if body := *armBody(match, j); !leaves(body) {
			giving, viewable = giving+1, viewable || canView(body)
		}
	}
	if !viewable || giving > 1 && !repeatable {
		return nil
	}
	for j, arm := range match.Args[1:] {
		if body := armBody(match, j); leaves(*body) {
			(*body).Type = e.Type
		} else {
			*body = replacing(e, i, match, *body)
		}
		if arm.Op == ir.Case {
			arm.Type = e.Type
		}
	}
	match.Type = e.Type
	return match
}

// isFixed reports whether e does nothing, and gives the same whenever it is evaluated.
func isFixed(e *ir.Expr) bool {
	return e.Op == ir.Const || e.Op == ir.Text || e.Op == ir.Get && e.Local.Mode == ir.Borrowed
}

// leaves reports whether e is a block that ends by going elsewhere, and so may have any type.
func leaves(e *ir.Expr) bool { return e.Op == ir.Block && e.Imm == 0 && e.Last().Type == ir.Never }

func armBody(match *ir.Expr, number int) **ir.Expr {
	if arm := match.Args[1+number]; arm.Op == ir.Case {
		return &arm.Args[len(arm.Args)-1]
	}
	return &match.Args[1+number]
}

// replacing returns a copy of e with another expression for old, which its operand i starts from.
func replacing(e *ir.Expr, i int, old, with *ir.Expr) *ir.Expr {
	if e == old {
		return with
	}
	copied := *e
	copied.Args = slices.Clone(e.Args)
	copied.Args[i] = replacing(e.Args[i], 0, old, with)
	return &copied
}
