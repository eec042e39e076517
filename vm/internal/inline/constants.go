package inline

import (
	"slices"

	"slovo.local/core/ir"
)

// An expanded body often meets a constant argument, which decides some of its tests. The VM's
// compiler folds a constant condition itself, so what is left to do here is to bring constants to light.

var nothing = &ir.Expr{Op: ir.Const, Type: ir.Unit}

// isConstant reports whether e is a scalar constant, a variant without a payload, or a pair of those.
func isConstant(e *ir.Expr) bool {
	if e.Op == ir.Make && e.Type.Kind == ir.KindStruct && e.Type.Size <= 2 && len(e.Args) <= 2 {
		return !slices.ContainsFunc(e.Args, func(field *ir.Expr) bool { return field.Op == ir.Make || !isConstant(field) })
	}
	return e.Op == ir.Const || e.Op == ir.Variant && len(e.Args) == 0 && e.Type.Size == 1
}

// fold returns what stands for e, whose operands are folded already.
func fold(e *ir.Expr) *ir.Expr {
	if len(e.Args) == 0 || !isConstant(e.Args[0]) {
		return e
	}
	switch first := e.Args[0]; e.Op {
	case ir.Copy:
		return first
	case ir.Shl, ir.Or: // which pack several numbers into one
		if second := e.Args[1]; e.Type == ir.I64 && second.Op == ir.Const {
			packed := first.Imm | second.Imm
			if e.Op == ir.Shl {
				packed = first.Imm << (second.Imm % 64)
			}
			return &ir.Expr{Op: ir.Const, Type: ir.I64, Imm: packed}
		}
	case ir.Field:
		return first.Args[e.Imm]
	case ir.Match:
		arms := e.Args[1:]
		arm := arms[len(arms)-1]
		if i := slices.IndexFunc(arms, func(a *ir.Expr) bool { return a.Op == ir.Case && a.Imm == first.Imm }); i >= 0 {
			arm = arms[i]
		}
		if arm.Op == ir.Case {
			return arm.Last()
		}
		return arm
	}
	return e
}
